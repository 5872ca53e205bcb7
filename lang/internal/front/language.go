// Package front is what every language's front end has in common: the shape of
// a language, of a request to translate some text, and of the result; and the
// part of a type checker that is only about names.
package front

import (
	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A Language is a front end: text → tree → typed tree → instructions.
type Language struct {
	Name       string
	Lexicon    *syntax.Lexicon
	Builtins   []string
	Levels     []string
	ByLine     bool // every line is an entry, and an expression can bind names
	Typing     rule.System
	Evaluation rule.System
	Parse      func(*source.File, Form) *source.Diagnostic
	Translate  func(Request) (*Unit, *source.Diagnostic)
	Save       func([]*Unit) (string, error) // the entries as one program
}

// Form is what a text is meant to be.
type Form uint8

// The forms.
const (
	Program Form = iota // a file
	Entry               // what is typed at the prompt
	Expression
	Place // a left value; its value is the cell's address
)

// A Request asks for a text to be checked and compiled.
type Request struct {
	File    *source.File
	Form    Form
	Level   string
	NoCheck bool
	Plain   bool // code for speed alone, with no steps

	Rho    *machine.Env                  // the names already declared
	Lookup func(key string) *machine.Env // finds one of them
	Proof  *Proof                        // if set, is given the typing derivation
}

// A Unit is a compiled entry. It is a function of the names that it imports.
type Unit struct {
	File      *source.File
	Form      Form
	Proto     *machine.Proto
	Imports   []*machine.Slot
	Type      machine.Type    // of an expression, else nil
	Result    machine.Operand // where its value is at the end
	Lines     []int           // those on which a breakpoint can stop
	Functions []string
}

// Finish ends an entry's code.
func Finish(req Request, b *machine.Builder, imports []*machine.Slot) *Unit {
	b.Emit(machine.Halt, 0, 0, 0)
	return &Unit{File: req.File, Form: req.Form, Proto: b.Finish(), Imports: imports, Lines: b.Lines(), Functions: b.Functions()}
}

// A Proof receives a typing derivation.
type Proof struct {
	MaxDepth int
	Tree     *derivation.Tree // nil if the text did not parse
}
