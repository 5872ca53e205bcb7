package source

import "fmt"

// Kind is the sort of a Diagnostic, as printed.
type Kind string

// The kinds of Diagnostic.
const (
	SyntaxError  Kind = "syntax error"
	TypeError    Kind = "type error"
	RuntimeError Kind = "runtime error"
	Warning      Kind = "warning"
)

// A Diagnostic says what is wrong at a place in a program.
type Diagnostic struct {
	Kind       Kind
	Span       Span
	Message    string
	Rule       string // the rule that cannot apply and what it asks, as in "ECHO: Γ ⊢ e : int"
	Hint       string // the cure
	Calls      []Call // what led to a runtime error, innermost first
	Incomplete bool   // more text could mend it
}

// A Call is one link in the chain that led to a runtime error.
type Call struct {
	Text    string // the function and its arguments
	From    Span
	Skipped int // how many calls are left out after this one
}

// Error gives FILE:LINE:COL: KIND: message.
func (d *Diagnostic) Error() string { return fmt.Sprintf("%s: %s: %s", d.Span, d.Kind, d.Message) }

// Syntax makes a syntax error.
func Syntax(at Span, message, hint string) *Diagnostic {
	return &Diagnostic{Kind: SyntaxError, Span: at, Message: message, Hint: hint}
}
