package rule

import (
	"fmt"
	"slices"
	"strings"
)

// Sort says what a Term stands for.
type Sort int

// The sorts.
const (
	Environment Sort = iota // ρ, or Γ
	Memory                  // σ
	Output                  // ω
	Value                   // what a judgement gives besides those: a value, or a type
	Code                    // a part of the program: a name, a body
	Proposition             // a side condition
)

// A Term is a variable such as σ′, a constant such as true, or an operator applied to terms.
type Term struct {
	Sort     Sort
	Notation string // how it is written, with a hole for each operand
	Operands []*Term
	Variable bool // an instance of the rule replaces it, by the same thing everywhere
}

// hole marks the place of an operand in a notation.
const hole = "_"

// Variable makes a letter that a rule uses for anything of a sort.
func Variable(sort Sort, letter string) *Term {
	return &Term{Sort: sort, Notation: letter, Variable: true}
}

// Constant makes a term that stands for itself.
func Constant(sort Sort, text string) *Term {
	return &Term{Sort: sort, Notation: text}
}

// Operator makes a function that builds terms of a sort. In the notation each _
// is the place of an operand, as in "_[_ := _]".
func Operator(sort Sort, notation string) func(operands ...*Term) *Term {
	return func(operands ...*Term) *Term {
		if len(operands) != strings.Count(notation, hole) {
			panic(fmt.Sprintf("the operator %s is given %d operands", notation, len(operands)))
		}
		return &Term{Sort: sort, Notation: notation, Operands: operands}
	}
}

const restriction = "_/_"

// The operators that every language uses.
var (
	Restrict = Operator(Memory, restriction) // σ/ρ: the cells of σ that are still reached
	Lookup   = Operator(Value, "_(_)")       // ρ(x), or σ(a)
	Equal    = Operator(Proposition, "_ = _")
	NotEqual = Operator(Proposition, "_ ≠ _")
)

// String writes t, which may be nil for nothing.
func (t *Term) String() string {
	if t == nil {
		return ""
	}
	var written strings.Builder
	for i, piece := range strings.Split(t.Notation, hole) {
		if i > 0 {
			written.WriteString(t.Operands[i-1].String())
		}
		written.WriteString(piece)
	}
	return written.String()
}

// restricts says whether t, which may be nil, has a σ/ρ in it.
func (t *Term) restricts() bool {
	if t == nil {
		return false
	}
	return t.Notation == restriction || slices.ContainsFunc(t.Operands, (*Term).restricts)
}
