package sketch

import (
	"slices"
	"strings"
)

// How each construct is recognised.

// operator is the construct of a primitive, or of a keyword such as if.
func operator(word, example string) Construct {
	isIt := func(n *Node) bool { return n.is(Name, word) || n.is(Keyword, word) }
	return Construct{Name: word, Example: example, IsIn: anywhere(isIt)}
}

func command(word, example string) Construct {
	isIt := func(n *Node) bool { return n.is(Command, word) }
	return Construct{Name: word, Example: example, IsIn: anywhere(isIt)}
}

func anywhere(test func(*Node) bool) func(program *Node) bool {
	return func(program *Node) bool { return program.has(test) }
}

func typeWith(text string) func(program *Node) bool {
	return anywhere(func(n *Node) bool { return n.Kind == Type && strings.Contains(n.Word, text) })
}

// variableWith finds a VAR, or a var parameter, with some text in its type.
func variableWith(text string) func(program *Node) bool {
	return anywhere(func(n *Node) bool {
		isVariable := n.is(Command, "VAR") || n.is(Parameter, "var")
		return isVariable && strings.Contains(n.last().Word, text)
	})
}

// echoesElsewhere is false only of a program whose one ECHO is its last command.
func echoesElsewhere(program *Node) bool {
	isEcho := func(n *Node) bool { return n.is(Command, "ECHO") }
	count := len(program.Parts)
	return count == 0 || !isEcho(program.last()) || program.withoutPart(count-1).has(isEcho)
}

func isNegative(n *Node) bool { return n.Kind == Number && strings.HasPrefix(n.Word, "-") }

func isSeveralParameters(n *Node) bool { return n.Kind == Parameters && len(n.Parts) > 1 }

func isAbstraction(n *Node) bool { return n.Kind == Abstraction }

var primitives = []string{"not", "eq", "lt", "add", "sub", "mul", "div"}

// passesPrimitive says whether a part of n is a primitive, and is not its operator.
func passesPrimitive(n *Node) bool {
	for i, part := range n.Parts {
		isOperator := n.Kind == Application && i == 0
		if part.is(Name, primitives...) && !isOperator {
			return true
		}
	}
	return false
}

func redefinesPrimitive(n *Node) bool { return n.is(Declared, primitives...) }

func isReference(n *Node) bool { return n.is(Parameter, "var") || n.applies("adr") }

func usesVectors(program *Node) bool {
	hasVectorType := typeWith("(vec")
	return hasVectorType(program) || program.has(func(n *Node) bool { return n.applies("alloc") })
}

func setsCell(n *Node) bool { return n.is(Command, "SET") && n.Parts[0].applies("nth") }

// readsCell says whether a part of n is an nth, and is not a left value.
func readsCell(n *Node) bool {
	operands := n.Parts
	switch {
	case n.is(Command, "SET"):
		operands = n.Parts[1:]
	case n.applies("adr"):
		operands = nil
	}
	return slices.ContainsFunc(operands, func(part *Node) bool { return part.applies("nth") })
}

func isVectorOfFunctions(n *Node) bool {
	withoutMatrices := strings.ReplaceAll(n.Word, "(vec (vec", "(vec")
	return n.Kind == Type && strings.Contains(withoutMatrices, "(vec (")
}

// isEmptyVector misses a size that is computed, which only a run can show.
func isEmptyVector(n *Node) bool { return n.applies("alloc") && n.last().is(Number, "0") }

func isAddressOfCell(n *Node) bool { return n.applies("adr") && n.last().applies("nth") }

func returns(n *Node) bool {
	return n.is(Command, "RETURN") || (n.is(Command, "FUN", "FUN REC") && n.last().Kind == Block)
}

func isRecursiveBlockFunction(n *Node) bool {
	return n.is(Command, "FUN REC") && n.last().Kind == Block
}
