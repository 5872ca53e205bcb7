// Package front is what the three languages have in common:
//
//   - language.go: what a language offers, and what a request to it says;
//   - unit.go: the way from a text, through core, to instructions;
//   - checker.go and scope.go: the errors and Γ, for a type checker; requirement.go: the rule that an error quotes;
//   - analysis.go and index.go: every error and every name of a text, for check and for editors.
package front

import (
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A Language is a front end: text → tree → typed tree → core.
type Language struct {
	Name     string
	Lexicon  func() *syntax.Lexicon
	Builtins []string
	Levels   []string
	Assigns  string                                      // a format: the assignment of a value to a left value
	ByLine   bool                                        // every line is an entry, and an expression can bind names
	System   func() *engine.System                       // the rules that the machine runs
	Parse    func(Request) *source.Diagnostic            // only looks for a syntax error
	ToCore   func(Request) (Meaning, *source.Diagnostic) // parses, checks and translates
	Examine  func(Request)                               // fills in the request's Analysis
	Save     func([]*Unit) (string, error)               // the entries as one program

	TermOfType derivation.TermOfType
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
	File     *source.File
	Form     Form
	Level    string
	Rules    string // the name of the system under which the text is checked; "" for the language's own
	NoCheck  bool
	Plain    bool // code for speed alone, with no steps
	KeepCore bool // the unit is to have its core, which is otherwise dropped

	Rho      *machine.Env                  // the names already declared
	Lookup   func(key string) *machine.Env // finds one of them
	OnImport func(*machine.Slot)           // if set, is told of each that the text uses

	Analysis *Analysis // if set, is given every error, and not the first alone
}

// A Meaning is a text that has been checked and translated.
type Meaning struct {
	Program *core.Program
	Type    machine.Type // of an expression, else nil
}
