package rule

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// Sort says what a Term stands for.
type Sort uint8

// The sorts.
const (
	Environment Sort = iota // ρ, or Γ
	Memory                  // σ
	Output                  // ω
	Value                   // what a judgement gives besides those: a value, or a type
	Code                    // a part of the program, such as the body of a function
	Name                    // a name in the program: see Subject
	Proposition             // a side condition
)

// A Term is a variable such as σ′, a constant such as 3, or an operator applied to terms.
// The terms of a rule have variables. In an instance of the rule none is left.
type Term struct {
	Sort     Sort
	Variable bool  // an instance of the rule replaces it, by the same thing everywhere
	optional bool  // a variable that may also stand for Nothing
	Form     *Form // the operator; nil for a variable or a constant
	Operands []*Term
	Text     string // of a variable or a constant; of a list, what separates its items
	letter   letter // of a variable

	// In an instance, at most one of these says what is written in place of the term.
	Abbreviation *Term  // a shorter one: ⟨f, ρ₁⟩ for a closure
	Label        *Label // a name such as σ₂

	Span *source.Span // of a constant that is a part of the program
}

// A Label has a tree write a term as a letter with a number, which its legend spells out.
// The pointer is its identity: states with the same contents share one Label, and so one name.
type Label struct{ Letter string }

// A Form is an operator. In each way of writing it, _ is the place of an operand.
type Form struct {
	Name    string // identifies it; for most it is their usual notation, such as "_ + _"
	Builds  bool   // it builds a thing that can be taken apart again, as inA does and + does not
	Short   string
	Lecture string // if it differs from Short
	Formal  string // likewise
}

// hole marks the place of an operand in a notation.
const hole = "_"

// underscore stands in a notation for a _ that is no hole, as in the keyword FOR_EACH.
const underscore = "\x00"

// Between is the notation that has a hole between each two pieces.
func Between(pieces []string) string {
	var escaped []string
	for _, piece := range pieces {
		escaped = append(escaped, strings.ReplaceAll(piece, hole, underscore))
	}
	return strings.Join(escaped, hole)
}

func unescaped(piece string) string { return strings.ReplaceAll(piece, underscore, hole) }

// Variable makes a letter that a rule uses for anything of a sort. It may have an index: see letter.go.
func Variable(sort Sort, text string) *Term {
	return &Term{Sort: sort, Text: text, Variable: true, letter: parseLetter(text)}
}

// Optional makes a variable for a value that may be Nothing.
func Optional(text string) *Term {
	variable := Variable(Value, text)
	variable.optional = true
	return variable
}

// IsOptional says whether t is a variable that may stand for Nothing.
func (t *Term) IsOptional() bool { return t.optional }

// Constant makes a term that stands for itself.
func Constant(sort Sort, text string) *Term { return &Term{Sort: sort, Text: text} }

// A Builder applies an operator to its operands.
type Builder func(operands ...*Term) *Term

// Operator makes an operator that computes something, such as "_ + _".
func Operator(sort Sort, notation string) Builder {
	return builder(sort, &Form{Name: notation, Short: notation})
}

// Constructor makes an operator that builds something, such as "inA(_)".
func Constructor(sort Sort, notation string) Builder {
	return builder(sort, &Form{Name: notation, Short: notation, Builds: true})
}

func builder(sort Sort, form *Form) Builder {
	arity := strings.Count(form.Name, hole)
	return func(operands ...*Term) *Term {
		if len(operands) != arity {
			panic(fmt.Sprintf("the operator %s is given %d operands", form.Name, len(operands)))
		}
		return &Term{Sort: sort, Form: form, Operands: operands}
	}
}

// WithNotation is the same operator, as another language writes it.
func WithNotation(operator Builder, notation string) Builder {
	return func(operands ...*Term) *Term {
		term := operator(operands...)
		term.Form = &Form{Name: term.Form.Name, Builds: term.Form.Builds, Short: notation}
		return term
	}
}

// AbbreviatedAs has t written as short, and gives t back.
func (t *Term) AbbreviatedAs(short *Term) *Term {
	t.Abbreviation = short
	return t
}

// Labelled gives t a new Label, and gives t back.
func (t *Term) Labelled(letter string) *Term {
	t.Label = &Label{Letter: letter}
	return t
}

// IsShortened says whether something else is written in place of t.
func (t *Term) IsShortened() bool { return t.Abbreviation != nil || t.Label != nil }

// Is says whether t, which may be nil, applies the operator of that name.
func (t *Term) Is(operator string) bool { return t != nil && t.Form != nil && t.Form.Name == operator }

// Same says whether two terms, which may be nil, stand for the same thing.
func Same(a, b *Term) bool {
	switch {
	case a == b:
		return true
	case a == nil || b == nil:
		return false
	case a.Sort != Value && a.IsShortened() && b.IsShortened():
		// States with the same contents are written alike, however they were made.
		return a.Label == b.Label && a.Abbreviation == b.Abbreviation
	case a.Span != nil && b.Span != nil:
		return *a.Span == *b.Span
	case a.Form == nil:
		return b.Form == nil && a.Text == b.Text
	default:
		return b.Is(a.Form.Name) && slices.EqualFunc(a.Operands, b.Operands, Same)
	}
}

// Find is the first part of t that passes test, or nil. It takes nil too.
func (t *Term) Find(test func(*Term) bool) *Term {
	if t == nil || test(t) {
		return t
	}
	for _, operand := range t.Operands {
		if found := operand.Find(test); found != nil {
			return found
		}
	}
	return nil
}

// String writes t, which may be nil for nothing, in the short notation.
func (t *Term) String() string { return Writer{}.Term(t) }
