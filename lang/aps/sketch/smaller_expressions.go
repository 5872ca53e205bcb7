package sketch

import (
	"slices"
	"strings"
)

// The methods that make an expression or a type smaller.

// asOperand replaces an expression by one that is inside it.
func asOperand(e, _ *Node) []*Node {
	const most = 24 // deeper ones come within reach in a later round
	if !e.isExpression() {
		return nil
	}
	var smaller []*Node
	for place := range placesIn(e) {
		inner := place.node
		if inner == e || !inner.isExpression() || inner.is(Name, primitives...) {
			continue
		}
		smaller = append(smaller, inner)
		if inner.applies("eq", "lt", "not", "and", "or") {
			smaller = append(smaller, asInteger(inner))
		}
		if len(smaller) >= most {
			break
		}
	}
	return distinct(smaller)
}

// asConstant replaces an expression or a block by the plainest of each type.
func asConstant(n, _ *Node) []*Node {
	switch {
	case n.Kind == Block:
		return []*Node{plainBlock(), New(Block, "", New(Command, "RETURN", number("0")))}
	case n.Kind == Number:
		return []*Node{number("0"), number("1"), number("-1"), number("2"), number("3")}
	case n.isExpression():
		parameters := New(Parameters, "", New(Parameter, "", New(Declared, "x"), New(Type, "int")))
		return []*Node{
			number("0"), number("1"), number("2"), number("-1"), New(Name, "true"), New(Name, "false"),
			New(Application, "", New(Name, "alloc"), number("1")),
			New(Application, "", New(Name, "alloc"), number("2")),
			New(Abstraction, "", parameters, number("0")),
		}
	default:
		return nil
	}
}

// asOtherName replaces an expression by a name, and a declared name by another, with all its uses.
func asOtherName(n, program *Node) []*Node {
	const most = 8 // a program with more has bolder cuts left
	names := declaredNames(program)
	if len(names) > most {
		return nil
	}
	var smaller []*Node
	for _, name := range names {
		if n.Kind == Application || n.Kind == Abstraction {
			smaller = append(smaller, New(Name, name))
		}
		if n.Kind == Block {
			smaller = append(smaller, withNameMerged(n, name)...)
		}
	}
	return smaller
}

func declaredNames(program *Node) []string {
	var names []string
	for node := range program.All() {
		if node.Kind == Declared && !slices.Contains(names, node.Word) {
			names = append(names, node.Word)
		}
	}
	return names
}

// withNameMerged takes out a declaration of a block. What used it then uses another name.
func withNameMerged(block *Node, other string) []*Node {
	var smaller []*Node
	for i, command := range block.Parts {
		if command.isDeclaration() && command.declaredName() != other {
			smaller = append(smaller, withReplacedFrom(block, i, New(Name, other)))
		}
	}
	return smaller
}

// withPlainType changes a type all through the program, since its places must agree. The values of
// constants, the results of functions and the arguments of calls may have to change with it.
func withPlainType(n, program *Node) []*Node {
	var smaller []*Node
	if n == program {
		smaller = withTypesReplaced(program)
	}
	isComplex := func(t *Node) bool { return t.Kind == Type && t.Word != "int" }
	switch {
	case isComplex(n):
		smaller = append(smaller, New(Type, "int"), New(Type, "bool"))
	case n.is(Command, "CONST", "FUN", "FUN REC") && isComplex(n.Parts[1]):
		asInt := n.withPart(1, New(Type, "int"))
		for _, value := range slices.Concat(asOperand(n.last(), program), []*Node{number("0")}) {
			smaller = append(smaller, asInt.withLast(value))
		}
	}
	return smaller
}

// withTypesReplaced makes integers of all the values of one type that a program writes out.
func withTypesReplaced(program *Node) []*Node {
	var smaller []*Node
	for node := range program.All() {
		if node.Kind == Type && node.Word != "int" {
			smaller = append(smaller, program.Rewritten(asIntegers(node.Word)))
		}
	}
	return distinct(smaller)
}

func asIntegers(typeText string) func(*Node) *Node {
	return func(n *Node) *Node {
		switch {
		case n.Kind == Type:
			return New(Type, strings.ReplaceAll(n.Word, typeText, "int"))
		case n.Kind == Abstraction && strings.Contains(typeText, "->"):
			return number("0")
		case n.applies("alloc") && typeText == "(vec int)":
			return number("0")
		default:
			return n
		}
	}
}
