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
