package aps

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// save joins the entries' commands in one block. An expression becomes a
// constant that nothing uses, since it may print or write.
func save(units []*front.Unit) (string, error) {
	unused := unusedName(units)
	var commands []string
	for _, unit := range units {
		p, err := parse(withEveryType(unit.File), unit.Form, wholeLanguage)
		switch {
		case err != nil:
			return "", err
		case p.expr != nil:
			written := annotation(unit.Type.(Type)) + p.expr.span().Text()
			commands = append(commands, fmt.Sprintf("CONST %s %s", unused, written))
		case len(p.body.commands) > 0:
			commands = append(commands, textOf(p.body.commands))
		}
	}
	return "[\n  " + strings.Join(commands, ";\n  ") + "\n]\n", nil
}

// withEveryType writes VAR x int for the second lecture's VAR x, so that any rules can run the program.
func withEveryType(file *source.File) *source.File {
	tokens, _, _ := lexicon.Code(file) // it has been read before
	text := file.Text()
	for i, token := range slices.Backward(tokens) {
		if endsUntypedVar(tokens, i) {
			text = text[:token.End()] + " int" + text[token.End():]
		}
	}
	return source.New(file.Name(), text)
}

// unusedName is a name that stands in none of the entries.
func unusedName(units []*front.Unit) string {
	var all strings.Builder
	for _, unit := range units {
		all.WriteString(unit.File.Text())
	}
	name := "it"
	for strings.Contains(all.String(), name) {
		name += "X"
	}
	return name
}

// textOf is some commands as they were written, without any brackets around them.
func textOf(commands []command) string {
	first := commands[0].span()
	last := commands[len(commands)-1].span()
	return source.Join(first, last).Text()
}

// annotation is the type that a CONST needs when its expression leaves some of it open.
func annotation(t Type) string {
	if determined(t) {
		return ""
	}
	return strings.ReplaceAll(t.String(), "?", "int") + " "
}
