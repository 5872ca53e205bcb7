// Package aps is the front end of APS, from APS0 to APS3.
//
// A text goes through three stages, each with one method for each construct:
//
//   - parse*.go reads it by the grammar of full.rules, and makes the tree of ast.go;
//   - check*.go applies the typing rules, and resolves the names;
//   - translate*.go gives the nodes of core, each with its evaluation rule.
//
// dialect.go says what syntax goes with each chapter of the course. The other files word
// the errors, but for save.go, which joins entries into a program.
package aps

import (
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// Language is APS.
var Language = &front.Language{
	Name:       "aps",
	Lexicon:    lexicon,
	Builtins:   builtinNames,
	Levels:     levelNames,
	Assigns:    "SET %s %s",
	System:     system,
	TermOfType: termOfType,
	Parse:      checkSyntax,
	ToCore:     toCore,
	Examine:    examine,
	Save:       save,
}

func system() *engine.System { return rules.Builtin(rules.Full) }

func checkSyntax(req front.Request) *source.Diagnostic {
	_, err := parse(req.File, req.Form, dialectOf(req))
	return err
}

func toCore(req front.Request) (front.Meaning, *source.Diagnostic) {
	p, err := parse(req.File, req.Form, dialectOf(req))
	if err != nil {
		return front.Meaning{}, err
	}
	imports, t, err := check(req, p)
	if err != nil {
		return front.Meaning{}, err
	}
	program := translateProgram(req, p)
	program.Imports = imports
	return front.Meaning{Program: program, Type: t}, nil
}

// examine finds every error of a text, and checks what does parse.
func examine(req front.Request) {
	d := dialectOf(req)
	tokens, comments, err := scan(req.File, d)
	p, outline := read(req.File, tokens, comments, req.Form, d)
	req.Analysis.AddOutline(outline, err, explain)
	check(req, p)
}
