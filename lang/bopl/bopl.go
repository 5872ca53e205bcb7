// Package bopl is the front end of BOPL, the course's object language, in both
// its dialects and with parallel composition.
//
// It is laid out as package aps is: it parses, checks, and translates to core.
// Its rules are in bopl.rules, and package evaluation names those that the machine runs.
package bopl

import (
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// Language is BOPL.
var Language = &front.Language{
	Name:       "bopl",
	Lexicon:    func() *syntax.Lexicon { return lexicon },
	Assigns:    "%s := %s",
	System:     system,
	TermOfType: termOfType,
	Parse:      checkSyntax,
	ToCore:     toCore,
	Examine:    examine,
	Save:       save,
}

func system() *engine.System { return rules.Builtin("bopl") }

func checkSyntax(req front.Request) *source.Diagnostic {
	_, err := parse(req.File, req.Form)
	return err
}

func toCore(req front.Request) (front.Meaning, *source.Diagnostic) {
	p, err := parseRequest(req)
	if err != nil {
		return front.Meaning{}, err
	}
	imports, t, err := check(req, p)
	if err != nil {
		return front.Meaning{}, err
	}
	program := translateProgram(req, p)
	program.Imports = imports

	// A call that gives Void is entered as an instruction: it has no value to show.
	_, isCall := p.expr.(*callExpr)
	if isCall && t == voidType && req.Form == front.Entry {
		return front.Meaning{Program: program}, nil
	}
	return front.Meaning{Program: program, Type: t}, nil
}

// examine finds every error of a text, and checks what does parse.
func examine(req front.Request) {
	tokens, _, err := lexicon.Code(req.File)
	p, outline := read(req.File, tokens, req.Form, front.ErrorsSought)
	req.Analysis.AddOutline(outline, err, explain)
	check(req, p)
}
