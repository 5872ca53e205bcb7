package core

// Questions about what sort of entry a Program is.

// OnlyAssigns says whether the program is one assignment or several, and nothing else.
func (p *Program) OnlyAssigns() bool { return p.Result == nil && onlyAssigns(p.Body) }

func onlyAssigns(command Command) bool {
	switch c := command.(type) {
	case *Assign, *WriteField:
		return true
	case *Main:
		return onlyAssigns(c.Body)
	case *Head:
		return onlyAssigns(c.First)
	case *Sequence:
		return allAssign(c.Commands)
	case *Block:
		return allAssign(c.Commands)
	default:
		return false
	}
}

func allAssign(commands []Command) bool {
	for _, command := range commands {
		if !onlyAssigns(command) {
			return false
		}
	}
	return len(commands) > 0
}

// IsLook says whether the program only reads a name, a cell or a field.
func (p *Program) IsLook() bool {
	if p.Body != nil {
		return false
	}
	switch e := p.Result.(type) {
	case *Name, *ReadField:
		return onlyReads(e)
	case *Operation:
		return e.Operator == Nth && onlyReads(e)
	default:
		return false
	}
}

// onlyReads says whether an expression is sure to call, allocate and change nothing.
func onlyReads(expr Expr) bool {
	switch e := expr.(type) {
	case *Constant, *Name:
		return true
	case *ReadField:
		return onlyReads(e.Object)
	case *Operation:
		for _, operand := range e.Operands {
			if !onlyReads(operand) {
				return false
			}
		}
		return e.Operator != SetNth
	default:
		return false
	}
}
