// Package arith is the front end of the notes' first language: arithmetic on
// integers and exact reals, with names, binding and sequence.
package arith

import (
	"fmt"
	"strings"

	"apsrepl/lang/internal/arith/evaluation"
	"apsrepl/lang/internal/arith/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// Language is the language of arithmetic expressions.
var Language = &front.Language{
	Name:       "arith",
	Lexicon:    lexicon,
	Typing:     typing.System,
	Evaluation: evaluation.System,
	ByLine:     true,
	Parse: func(file *source.File, form front.Form) *source.Diagnostic {
		_, err := parse(file, form)
		return err
	},
	Translate: translate,
	Save:      save,
}

func translate(req front.Request) (*front.Unit, *source.Diagnostic) {
	lines, err := parse(req.File, req.Form)
	whole := source.Span{File: req.File, End: len(req.File.Text())}
	switch {
	case err != nil:
		return nil, err
	case req.Form == front.Place:
		return nil, source.Syntax(whole, "arith has no cells: its names are bound in ρ", ":display shows a name at each stop")
	case req.Form == front.Expression && len(lines) != 1:
		return nil, source.Syntax(whole, "expected one expression here", "")
	}
	c := checker{front.NewChecker(req)}
	c.lines(whole, lines)
	if err := c.Done("∅"); err != nil {
		return nil, err
	}
	b := compiler{machine.NewBuilder(whole, !req.Plain, c.Imports)}
	single := len(lines) == 1 && req.Form != front.Program
	result := b.lines(whole, lines, !single)
	unit := front.Finish(req, b.Builder, c.Imports)
	if single {
		unit.Type, unit.Result = lines[0].typ, result
	}
	return unit, nil
}

// save gives one line for each entry.
func save(units []*front.Unit) (string, error) {
	var out strings.Builder
	for _, unit := range units {
		fmt.Fprintln(&out, strings.TrimSpace(unit.File.Text()))
	}
	return out.String(), nil
}
