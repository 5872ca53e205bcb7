package view

import (
	"fmt"
	"strings"

	"apsrepl/lang"
)

// A region is the bytes of a text from start up to end.
type region struct{ start, end int }

func regionOf(token lang.Token) region { return region{start: token.Start, end: token.End} }

func (r region) contains(offset int) bool { return r.start <= offset && offset < r.end }

// within is the part of r that lies in outer. If there is none, it is empty, at the nearer end of outer.
func (r region) within(outer region) region {
	return region{start: clamp(r.start, outer.start, outer.end), end: clamp(r.end, outer.start, outer.end)}
}

func tokenStyle(class lang.TokenClass) style {
	switch class {
	case lang.KeywordToken:
		return keyword
	case lang.BuiltinToken:
		return builtin
	case lang.NumberToken:
		return number
	case lang.CommentToken:
		return faint
	case lang.NameToken, lang.SymbolToken:
		return plain
	default:
		panic(fmt.Sprintf("view: unknown class of token %q", class))
	}
}

// noLanguage stands for the language of code whose tokens are not to be coloured.
var noLanguage *lang.Language

// highlight marks a region of code. With a language, it also colours the tokens.
func (v View) highlight(l *lang.Language, code string, mark region) string {
	if !v.Color {
		return Safe(code)
	}
	var tokens []lang.Token
	if l != noLanguage {
		tokens = l.Scan(code)
	}
	var out strings.Builder
	at := 0
	for _, token := range tokens {
		out.WriteString(v.paintPart(plain, code, region{start: at, end: token.Start}, mark))
		out.WriteString(v.paintPart(tokenStyle(token.Class), code, regionOf(token), mark))
		at = token.End
	}
	out.WriteString(v.paintPart(plain, code, region{start: at, end: len(code)}, mark))
	return out.String()
}

// paintPart gives a part of code its style, except where the mark covers it.
func (v View) paintPart(s style, code string, part, mark region) string {
	mark = mark.within(part)
	before := v.paint(s, code[part.start:mark.start])
	inside := v.paint(marked, code[mark.start:mark.end])
	after := v.paint(s, code[mark.end:part.end])
	return before + inside + after
}

// NoCursor is the cursor of a line that is not being typed.
const NoCursor = -1

// Input colours a line as it is typed, and marks the bracket that matches the
// one at the cursor or just before it.
func (v View) Input(l *lang.Language, line string, cursor int) string {
	command := ""
	if strings.HasPrefix(line, ":") {
		command, _, _ = strings.Cut(line, " ")
	}
	code := line[len(command):]
	match := matchingBracket(l.Scan(code), cursor-len(command))
	colored := v.highlight(l, code, match)
	return v.Heading(command) + strings.ReplaceAll(colored, Safe("\n"), "↵")
}

// matchingBracket finds the partner of the bracket at the cursor, or else of a
// closing bracket just before the cursor. The region is empty if there is none.
func matchingBracket(tokens []lang.Token, cursor int) region {
	var match region
	for _, pair := range BracketPairs(tokens) {
		opening := regionOf(pair.Opening)
		closing := regionOf(pair.Closing)
		switch {
		case opening.contains(cursor):
			return closing
		case closing.contains(cursor):
			return opening
		case closing.end == cursor:
			match = opening
		}
	}
	return match
}

// A BracketPair is two words that open and close something, such as ( and ), or begin and end.
type BracketPair struct{ Opening, Closing lang.Token }

// BracketPairs leaves out the brackets that have no partner.
func BracketPairs(tokens []lang.Token) []BracketPair {
	var pairs []BracketPair
	var open []lang.Token
	for _, token := range tokens {
		switch {
		case token.Nesting > 0:
			open = append(open, token)
		case token.Nesting < 0 && len(open) > 0:
			last := len(open) - 1
			pairs = append(pairs, BracketPair{Opening: open[last], Closing: token})
			open = open[:last]
		}
	}
	return pairs
}
