// Package sketch has an APS program as a plain tree of words, which is easy to cut and to rewrite.
//
// The checker's tree has a Go type for each construct, and knows what each name means. A sketch has
// one type of node, and knows neither types nor scopes. So a rewriting may well spoil a program:
// whoever asks for one checks the result.
//
//   - layout.go writes a sketch as text;
//   - constructs.go says which parts of the language it uses;
//   - smaller*.go list the ways to make it smaller.
package sketch

import (
	"iter"
	"slices"
)

// Kind says what a Node is, and so what its word and its parts are.
type Kind int

// The kinds.
const (
	Block       Kind = iota // its parts are commands
	Command                 // its word is CONST, FUN REC, …; its parts are what follows, in order
	Declared                // a name, where it is declared
	Type                    // its word is the whole type
	Parameters              // its parts are each a Parameter
	Parameter               // its word is var, or empty; its parts are a Declared and a Type
	Number                  // a numeral
	Name                    // a name, where it is used
	Keyword                 // if, and, or, adr
	Application             // anything in parentheses: its first part is the operator, or a Keyword
	Abstraction             // its parts are Parameters and a body
)

// A Node is a part of a program. It is never changed, so trees can share it.
type Node struct {
	Kind  Kind
	Word  string
	Parts []*Node
}

// New makes a node.
func New(kind Kind, word string, parts ...*Node) *Node {
	return &Node{Kind: kind, Word: word, Parts: parts}
}

// All yields n and all that is in it, in the order of the text.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) (goesOn bool) {
	if !yield(n) {
		return false
	}
	for _, part := range n.Parts {
		if !part.walk(yield) {
			return false
		}
	}
	return true
}

// has says whether n, or anything in it, passes a test.
func (n *Node) has(test func(*Node) bool) bool {
	for node := range n.All() {
		if test(node) {
			return true
		}
	}
	return false
}

func (n *Node) is(kind Kind, words ...string) bool {
	return n.Kind == kind && slices.Contains(words, n.Word)
}

// applies says whether n is in parentheses, and starts with one of some words.
func (n *Node) applies(words ...string) bool {
	return n.Kind == Application && slices.Contains(words, n.Parts[0].Word)
}

func (n *Node) isExpression() bool {
	return n.Kind == Number || n.Kind == Name || n.Kind == Application || n.Kind == Abstraction
}

func (n *Node) isDeclaration() bool { return n.Kind == Command && n.Parts[0].Kind == Declared }

// isCall is true of (f a b) and of CALL p a b, whose parts are alike.
func (n *Node) isCall() bool {
	return n.is(Command, "CALL") || (n.Kind == Application && n.Parts[0].Kind != Keyword)
}

// parameters is those of a function, a procedure or an abstraction. Otherwise it is nil.
func (n *Node) parameters() *Node {
	for _, part := range n.Parts {
		if part.Kind == Parameters {
			return part
		}
	}
	return nil
}

// declaredName is the name in a declaration or a Parameter.
func (n *Node) declaredName() string { return n.Parts[0].Word }

// last is the body of a function, the value of a CONST or a SET, or the last command of a block.
func (n *Node) last() *Node { return n.Parts[len(n.Parts)-1] }

// withParts is a node like n, with other parts.
func (n *Node) withParts(parts []*Node) *Node { return New(n.Kind, n.Word, parts...) }

// spliced is n with some nodes in place of its parts from one index up to another.
func (n *Node) spliced(from, to int, nodes ...*Node) *Node {
	return n.withParts(slices.Concat(n.Parts[:from], nodes, n.Parts[to:]))
}

// withPart is n with some nodes in place of one part.
func (n *Node) withPart(at int, nodes ...*Node) *Node { return n.spliced(at, at+1, nodes...) }

func (n *Node) withoutPart(at int) *Node { return n.spliced(at, at+1) }

// withLast is n with another body, or another value.
func (n *Node) withLast(node *Node) *Node { return n.withPart(len(n.Parts)-1, node) }

// Rewritten copies n from the leaves up, and passes each node through change.
func (n *Node) Rewritten(change func(*Node) *Node) *Node {
	var parts []*Node
	for _, part := range n.Parts {
		parts = append(parts, part.Rewritten(change))
	}
	return change(n.withParts(parts))
}
