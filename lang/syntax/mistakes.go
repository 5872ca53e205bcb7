package syntax

import (
	"os"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// A Mistake is one row of a language's table of beginners' mistakes. It fits a Failure if all the conditions that it sets hold.
//
// Tokens is a pattern such as "@<name> ^( !)|,", or several with " or " between them. Each word is for one token:
//
//	^(       the token at which the parse failed is a (
//	@x       the error points at this token, and not at that one
//	a|b      either of these; and !a|b, neither
//	_        any token, or none
//	<name>   a name; likewise <number>, <keyword>, <quote>, and the Classes of the table
//	<none>   no token: the text has not begun, or is over
//
// In Message and Hint, $found is the token at ^, and $before and $after are its neighbours. A table may add Variables.
type Mistake struct {
	Tokens  string
	Accepts string              // words that could each have stood at ^, or with a ! could not
	If      func(*Failure) bool // anything else
	Message string
	Hint    string
	Explain Explanation // in place of Message and Hint, where they take code. The row does not fit if it gives nil
}

// An Explanation recognises one mistake, and words it. For any other it gives nil.
type Explanation func(*Failure) *source.Diagnostic

// Mistakes is a language's table. The first row that fits wins, so the more particular come first, and the last must always fit.
type Mistakes struct {
	Rows      []Mistake
	Classes   map[string]func(Cursor) bool
	Variables map[string]func(*Failure) string
}

// Explain words a syntax error.
func (m *Mistakes) Explain(f *Failure) *source.Diagnostic {
	for _, row := range m.Rows {
		if err := m.Try(row, f); err != nil {
			return err
		}
	}
	panic("the last row of a table of mistakes must always fit")
}

// Try gives the error of row, or nil if it does not fit. It looks at the tokens first, since each question to the grammar is a parse.
func (m *Mistakes) Try(row Mistake, f *Failure) *source.Diagnostic {
	at, matches := m.match(row.Tokens, f.Found)
	if !matches || (row.If != nil && !row.If(f)) {
		return nil
	}
	for word := range strings.FieldsSeq(row.Accepts) {
		word, negated := strings.CutPrefix(word, "!")
		if f.Accepts(word) == negated {
			return nil
		}
	}
	if row.Explain != nil {
		return row.Explain(f)
	}
	return f.Error(at, m.fillIn(row.Message, f), m.fillIn(row.Hint, f))
}

// match gives the token to point at, if one of the patterns matches around found.
func (m *Mistakes) match(patterns string, found Cursor) (at Cursor, matches bool) {
	for pattern := range strings.SplitSeq(patterns, " or ") {
		before, _, _ := strings.Cut(pattern, "^")
		token := found
		for range strings.FieldsSeq(before) {
			token = token.Previous()
		}
		at, matches = found, true
		for word := range strings.FieldsSeq(pattern) {
			if strings.HasPrefix(word, "@") {
				at = token
			}
			word, negated := strings.CutPrefix(strings.TrimLeft(word, "^@"), "!")
			matches = matches && m.isOneOf(token, word) != negated
			token = token.Next()
		}
		if matches {
			break
		}
	}
	return at, matches
}

var commonClasses = map[string]func(Cursor) bool{
	"_":         func(Cursor) bool { return true },
	"<none>":    func(token Cursor) bool { return !token.Exists() },
	"<name>":    Cursor.IsName,
	"<number>":  Cursor.IsNumber,
	"<keyword>": Cursor.IsKeyword,
	"<quote>":   OneOf(`"`, "'", "“", "«", "‘"),
}

// OneOf is the class of some words.
func OneOf(words ...string) func(Cursor) bool {
	return func(token Cursor) bool { return slices.Contains(words, token.Text()) }
}

func (m *Mistakes) isOneOf(token Cursor, choices string) bool {
	for choice := range strings.SplitSeq(choices, "|") {
		inClass := commonClasses[choice]
		if inClass == nil {
			inClass = m.Classes[choice]
		}
		if token.Text() == choice || (inClass != nil && inClass(token)) {
			return true
		}
	}
	return false
}

func (m *Mistakes) fillIn(text string, f *Failure) string {
	return os.Expand(text, func(variable string) string {
		switch variable {
		case "before":
			return f.Before.String()
		case "found":
			return f.Found.String()
		case "after":
			return f.After.String()
		default:
			return m.Variables[variable](f)
		}
	})
}
