// Package arith is the front end of the notes' first language: arithmetic on
// integers and exact reals, with names, binding and sequence.
package arith

import (
	"fmt"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/core"
)

// Language is the language of arithmetic expressions.
var Language = &front.Language{
	Name:       "arith",
	Lexicon:    func() *syntax.Lexicon { return lexicon },
	System:     system,
	TermOfType: termOfType,
	ByLine:     true,
	Parse:      checkSyntax,
	ToCore:     toCore,
	Examine:    examine,
	Save:       save,
}

func system() *engine.System { return rules.Builtin("arith") }

func checkSyntax(req front.Request) *source.Diagnostic {
	_, err := parse(req.File)
	return err
}

func toCore(req front.Request) (front.Meaning, *source.Diagnostic) {
	lines, err := parse(req.File)
	if err != nil {
		return front.Meaning{}, err
	}
	whole := req.File.Whole()
	if err := checkForm(req.Form, whole, lines); err != nil {
		return front.Meaning{}, err
	}
	c := checker{front.NewChecker(req, system)}
	c.lines(lines)
	if err := c.FirstError(); err != nil {
		return front.Meaning{}, err
	}

	// An entry of one line has a value. Anything else prints the value of each line.
	program := &core.Program{Span: whole, Imports: c.Imports}
	if len(lines) == 1 && req.Form != front.Program {
		program.Result = translateLine(lines[0])
		return front.Meaning{Program: program, Type: lines[0].typ}, nil
	}
	program.Body = translateLines(whole, lines)
	return front.Meaning{Program: program}, nil
}

// examine finds every error of a text, and checks the lines that do parse.
func examine(req front.Request) {
	tokens, _, err := lexicon.Code(req.File)
	if err != nil {
		req.Analysis.AddSyntaxError(err)
	}
	lines, errors := read(req.File, tokens, front.ErrorsSought)
	for _, err := range errors {
		req.Analysis.AddSyntaxError(err)
	}
	c := checker{front.NewChecker(req, system)}
	c.lines(lines)
}

// checkForm refuses lines that are not what was asked for.
func checkForm(form front.Form, whole source.Span, lines []*expr) *source.Diagnostic {
	switch {
	case form == front.Place:
		const hint = ":display shows a name at each stop"
		return source.Syntax(whole, "arith has no cells: its names are bound in ρ", hint)
	case form == front.Expression && len(lines) != 1:
		return source.Syntax(whole, "expected one expression here", "")
	default:
		return nil
	}
}

// save gives one line for each entry.
func save(units []*front.Unit) (string, error) {
	var out strings.Builder
	for _, unit := range units {
		fmt.Fprintln(&out, strings.TrimSpace(unit.File.Text()))
	}
	return out.String(), nil
}
