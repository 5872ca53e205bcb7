package sketch

import "slices"

// The methods that do away with a name: that of a constant, a parameter or a function.

// substituted is n with a value wherever it uses a name. It stops where the name is declared again.
func substituted(n *Node, name string, value *Node) *Node {
	if n.is(Name, name) {
		return value
	}
	parts := slices.Clone(n.Parts)
	for i, part := range n.Parts {
		parts[i] = substituted(part, name, value)
		if declares(part, name) {
			break
		}
	}
	return n.withParts(parts)
}

// declares says whether a name means something else in what follows n.
func declares(n *Node, name string) bool {
	isIt := func(parameter *Node) bool { return parameter.declaredName() == name }
	if n.Kind == Parameters {
		return slices.ContainsFunc(n.Parts, isIt)
	}
	return n.isDeclaration() && isIt(n)
}

// withReplacedFrom takes a declaration out of a block, and has a value stand for its name.
func withReplacedFrom(block *Node, at int, value *Node) *Node {
	rest := block.withParts(block.Parts[at+1:])
	rest = substituted(rest, block.Parts[at].declaredName(), value)
	return block.spliced(at, len(block.Parts), rest.Parts...)
}

// withDeclarationsInlined replaces a constant, a function or a variable by its value.
func withDeclarationsInlined(block, _ *Node) []*Node {
	if block.Kind != Block {
		return nil
	}
	var smaller []*Node
	for i, command := range block.Parts {
		switch {
		case command.is(Command, "CONST"):
			smaller = append(smaller, withReplacedFrom(block, i, command.last()))
		case command.is(Command, "FUN") && command.last().isExpression():
			abstraction := New(Abstraction, "", command.parameters(), command.last())
			smaller = append(smaller, withReplacedFrom(block, i, abstraction))
		case command.is(Command, "VAR"):
			smaller = append(smaller, withVariableAsConstant(block, i)...)
		}
		if command.isDeclaration() {
			smaller = append(smaller, withReplacedFrom(block, i, number("0")), withReplacedFrom(block, i, number("1")))
		}
	}
	return smaller
}

// withVariableAsConstant makes one CONST of a VAR and a later SET.
func withVariableAsConstant(block *Node, at int) []*Node {
	variable := block.Parts[at]
	var smaller []*Node
	for i := at + 1; i < len(block.Parts); i++ {
		set := block.Parts[i]
		if set.is(Command, "SET") && set.Parts[0].is(Name, variable.declaredName()) {
			constant := New(Command, "CONST", variable.Parts[0], variable.last(), set.last())
			smaller = append(smaller, block.withPart(i, constant).withoutPart(at))
		}
	}
	return smaller
}

// withoutParameter takes one from a function of a block, and its argument from each call.
func withoutParameter(n, _ *Node) []*Node {
	if n.Kind == Application && n.Parts[0].Kind == Abstraction {
		return withoutOwnArgument(n)
	}
	if n.Kind != Block {
		return nil
	}
	var smaller []*Node
	for i, command := range n.Parts {
		if command.parameters() == nil {
			continue
		}
		count := len(command.parameters().Parts)
		for rank := range count {
			for _, change := range changesOfParameter(command, rank) {
				calls := change.inCallsOf(command.declaredName(), count)
				smaller = append(smaller, n.withPart(i, change.function).Rewritten(calls))
			}
		}
	}
	return smaller
}

// A parameterChange is a function with one parameter changed, and what then becomes of the argument.
type parameterChange struct {
	function *Node
	rank     int
	argument func(*Node) []*Node
}

// changesOfParameter takes a parameter out, makes it a plain integer, or takes its var away.
func changesOfParameter(function *Node, rank int) []parameterChange {
	parameter := function.parameters().Parts[rank]
	asInt := New(Parameter, "", parameter.Parts[0], New(Type, "int"))
	byValue := New(Parameter, "", parameter.Parts...)
	zero := func(*Node) []*Node { return []*Node{number("0")} }
	withoutAdr := func(argument *Node) []*Node {
		if argument.applies("adr") {
			return argument.Parts[1:]
		}
		return []*Node{argument}
	}
	changes := []parameterChange{
		{function: withParameter(function, rank, asInt), rank: rank, argument: zero},
		{function: withParameter(function, rank, byValue), rank: rank, argument: withoutAdr},
	}
	if len(function.parameters().Parts) > 1 {
		none := func(*Node) []*Node { return nil }
		changes = append(changes, parameterChange{function: withParameter(function, rank), rank: rank, argument: none})
	}
	return changes
}

// withParameter is a function with others in the place of one parameter.
func withParameter(function *Node, rank int, others ...*Node) *Node {
	parameters := function.parameters()
	at := slices.Index(function.Parts, parameters)
	return function.withPart(at, parameters.withPart(rank, others...))
}

func (c parameterChange) inCallsOf(name string, arity int) func(*Node) *Node {
	return func(n *Node) *Node {
		if !n.isCall() || !n.Parts[0].is(Name, name) || len(n.Parts) != 1+arity {
			return n
		}
		at := 1 + c.rank
		return n.withPart(at, c.argument(n.Parts[at])...)
	}
}

// withoutOwnArgument is withoutParameter for ([x:int, y:int] e a b).
func withoutOwnArgument(call *Node) []*Node {
	abstraction := call.Parts[0]
	if len(abstraction.parameters().Parts) != len(call.Parts)-1 {
		return nil
	}
	var smaller []*Node
	for rank := range abstraction.parameters().Parts {
		for _, change := range changesOfParameter(abstraction, rank) {
			changed := call.withPart(1+rank, change.argument(call.Parts[1+rank])...)
			smaller = append(smaller, changed.withPart(0, change.function))
		}
	}
	return smaller
}

// withCallsInlined replaces a call by the body of what it calls, with the arguments for the parameters.
func withCallsInlined(n, _ *Node) []*Node {
	if n.Kind == Application && n.Parts[0].Kind == Abstraction {
		return []*Node{appliedBody(n.Parts[0], n)}
	}
	if n.Kind != Block {
		return nil
	}
	var smaller []*Node
	for i, command := range n.Parts {
		if command.parameters() != nil {
			rest := n.withParts(n.Parts[i+1:]).Rewritten(inlining(command))
			smaller = append(smaller, n.spliced(i, len(n.Parts), rest.Parts...))
		}
	}
	return smaller
}

// inlining is the change that replaces each call of a function or a procedure.
func inlining(function *Node) func(*Node) *Node {
	callsIt := func(n *Node) bool { return n.isCall() && n.Parts[0].is(Name, function.declaredName()) }
	return func(n *Node) *Node {
		if n.Kind == Application && callsIt(n) && function.last().isExpression() {
			return appliedBody(function, n)
		}
		if n.Kind != Block || function.last().Kind != Block {
			return n
		}
		var commands []*Node
		for _, command := range n.Parts {
			if callsIt(command) {
				commands = append(commands, appliedBody(function, command).Parts...)
			} else {
				commands = append(commands, command)
			}
		}
		return n.withParts(commands)
	}
}

func appliedBody(function, call *Node) *Node {
	body := function.last()
	arguments := call.Parts[1:]
	for rank, parameter := range slices.Backward(function.parameters().Parts) {
		if rank >= len(arguments) {
			continue
		}
		argument := arguments[rank]
		if argument.applies("adr") {
			argument = argument.last()
		}
		body = substituted(body, parameter.declaredName(), argument)
	}
	return body
}
