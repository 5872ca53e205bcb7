// Package aps is the front end of APS, from APS0 to APS3.
//
// A text goes through three stages, each with one method for each construct:
//
//   - grammar.go reads it, and parse*.go makes the tree of ast.go;
//   - check*.go applies the rules of package typing, and resolves the names;
//   - translate*.go gives the nodes of core, with the rules of package evaluation.
//
// The other files word the errors, but for save.go, which joins entries into a program.
package aps

import (
	"apsrepl/lang/internal/aps/evaluation"
	"apsrepl/lang/internal/aps/typing"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// Language is APS.
var Language = &front.Language{
	Name:       "aps",
	Lexicon:    lexicon,
	Builtins:   builtinNames,
	Levels:     levelNames,
	Typing:     typing.System,
	Evaluation: evaluation.System,
	Parse:      checkSyntax,
	ToCore:     toCore,
	Save:       save,
}

func checkSyntax(file *source.File, form front.Form) *source.Diagnostic {
	_, err := parse(file, form, anyLevel)
	return err
}

func toCore(req front.Request) (front.Meaning, *source.Diagnostic) {
	p, err := parse(req.File, req.Form, levelNamed(req.Level))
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
