// Package aps is the front end of APS, from APS0 to APS3.
//
// grammar.go reads the text and parse.go makes the tree of ast.go. check*.go
// has one method for each typing rule and compile*.go one for each evaluation
// rule, with the rule as its comment. rules.go is the rules as :rules shows them.
package aps

import (
	"fmt"
	"strings"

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
	Parse: func(file *source.File, form front.Form) *source.Diagnostic {
		_, err := parse(file, form, anyLevel)
		return err
	},
	Translate: translate,
	Save:      save,
}

func translate(req front.Request) (*front.Unit, *source.Diagnostic) {
	p, err := parse(req.File, req.Form, levelNamed(req.Level))
	if err != nil {
		return nil, err
	}
	imports, t, err := check(req, p)
	if err != nil {
		return nil, err
	}
	unit := compile(req, p, imports)
	if t != nil {
		unit.Type = t
	}
	return unit, nil
}

// save joins the entries' commands in one block. An expression becomes a
// constant that nothing uses, since it may print or write.
func save(units []*front.Unit) (string, error) {
	var all strings.Builder
	for _, unit := range units {
		all.WriteString(unit.File.Text())
	}
	unused := "it"
	for strings.Contains(all.String(), unused) {
		unused += "X"
	}
	var commands []string
	for _, unit := range units {
		p, err := parse(unit.File, unit.Form, anyLevel)
		switch {
		case err != nil:
			return "", err
		case p.expr != nil:
			commands = append(commands, fmt.Sprintf("CONST %s %s%s", unused, annotation(unit.Type.(Type)), p.expr.span().Text()))
		case len(p.body.commands) > 0:
			list := p.body.commands
			commands = append(commands, source.Join(list[0].span(), list[len(list)-1].span()).Text())
		}
	}
	return "[\n  " + strings.Join(commands, ";\n  ") + "\n]\n", nil
}

// annotation is the type that a CONST needs when its expression leaves some of it open.
func annotation(t Type) string {
	if determined(t) {
		return ""
	}
	return strings.ReplaceAll(t.String(), "?", "int") + " "
}
