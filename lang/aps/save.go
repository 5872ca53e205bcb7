package aps

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// save joins the entries' commands in one block. An expression becomes a
// constant that nothing uses, since it may print or write.
func save(units []*front.Unit) (string, error) {
	unused := unusedName(units)
	var title front.Piece
	var body []front.Piece
	for i, unit := range units {
		file := WithEveryType(unit.File)
		isExpression := unit.Type != nil
		head, code, tail := front.Pieces(file, codeOf(file, isExpression)...)
		if isExpression {
			code[0].Code = fmt.Sprintf("CONST %s %s%s", unused, annotation(unit.Type), code[0].Code)
		}
		if i == 0 {
			title = head
		} else {
			body = append(body, head)
		}
		body = append(body, code...)
		body = append(body, tail)
	}
	return front.Lines("", "", title) + "[\n" + front.Lines("  ", ";", body...) + "]\n", nil
}

// WithEveryType writes VAR x int for the second lecture's VAR x, so that any rules can run the program.
func WithEveryType(file *source.File) *source.File {
	tokens, _, _ := lexicon().Code(file) // it has been read before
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

// codeOf is the one span of an entry without any brackets around it, or none if it is empty.
// It goes by the tokens, since a rule file may have added to the grammar.
func codeOf(file *source.File, isExpression bool) []source.Span {
	tokens, _, _ := lexicon().Code(file)
	if !isExpression && len(tokens) > 0 && tokens[0].Text == "[" {
		tokens = tokens[1 : len(tokens)-1]
	}
	if last := len(tokens) - 1; last >= 0 && tokens[last].Text == ";" {
		tokens = tokens[:last]
	}
	if len(tokens) == 0 {
		return nil
	}
	return []source.Span{source.Join(tokens[0].In(file), tokens[len(tokens)-1].In(file))}
}

// annotation is the type that a CONST needs when its expression leaves some of it open.
// One that a rule file has found is always written, since most chapters have no CONST without it.
func annotation(t machine.Type) string {
	if own, isOwn := t.(Type); isOwn && determined(own) {
		return ""
	}
	return strings.ReplaceAll(t.String(), "?", "int") + " "
}
