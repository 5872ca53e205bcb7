// Package bopl is the front end of BOPL, the course's object language, in both
// its dialects and with parallel composition.
//
// It is laid out as package aps is. An evaluation rule is named by its number
// in the notes and a word, as in "13 assign".
package bopl

import (
	"apsrepl/lang/internal/bopl/evaluation"
	"apsrepl/lang/internal/bopl/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// Language is BOPL.
var Language = &front.Language{
	Name:       "bopl",
	Lexicon:    lexicon,
	Typing:     typing.System,
	Evaluation: evaluation.System,
	Parse: func(file *source.File, form front.Form) *source.Diagnostic {
		_, err := parse(file, form)
		return err
	},
	Translate: translate,
	Save:      save,
}

func translate(req front.Request) (*front.Unit, *source.Diagnostic) {
	p, err := parse(req.File, req.Form)
	if err != nil {
		return nil, err
	}
	imports, t, err := check(req, p)
	if err != nil {
		return nil, err
	}
	unit := compile(req, p, imports)
	if _, isCall := p.expr.(*callExpr); !isCall || t != voidType || req.Form != front.Entry {
		unit.Type = t // a call that gives Void is entered as an instruction
	}
	return unit, nil
}
