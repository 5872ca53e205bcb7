package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"apsrepl/lang/source"
)

// A title or a sentence that lacks its # makes the parse fail wherever chance has it, so it is told by its line.

// pattern compiles when it is first needed, since a program with no error should not wait for it.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// marked starts as a comment of another language does, or as a heading: -- or % or == or 1.
	marked = pattern(`^(--|%|==|\*\*|\(\* |;+ *\pL{2}|` + "`" + `|\d+ ?[.):-] *\pL{2})`)

	// sentence starts with four words, or with a label such as "question 2 :".
	sentence = pattern(`^(\pL{2,}[ ,:'’-]+(\pL[ '’])*){3}\pL{2}|^\pL{3,} \d+ ?:`)

	// title starts as Exercice 1, TP3 or TODO: does. Any other capital may be that of a class or of a procedure.
	title = pattern(`^((?i:exerci[cs]e|exo|question|partie?|t[pd]|tme) ?\d|\p{Lu}[\pL ]+:)`)

	// codeSigns are rare in a text: ; [ { an assignment, f( or p.x, or a class's head
	codeSigns = pattern(`[;\[\]{}]|^[^:]*:?=|<-|^\w+\(|^\w+\.\w|^\w+ (is$|extends)`)
)

// Prose explains a failure in a line of text, or just after one.
func (f *Failure) Prose() *source.Diagnostic {
	if f.AtEnd() { // at the prompt, the next line may mend it
		return nil
	}
	for _, near := range []Cursor{f.Before, f.Found} {
		line := f.lineOf(near)
		if near.Exists() && f.isProse(line) {
			const hint = "remove it, or start it with # to make it a comment"
			return source.Syntax(line, "this looks like text, and not like code", hint)
		}
	}
	return nil
}

// lineOf is the line of a token without its comments, and without any command that ends before the token.
func (f *Failure) lineOf(token Cursor) source.Span {
	first := token
	for f.OnOneLine(first.Previous(), first) && !first.Follows(";") {
		first = first.Previous()
	}
	line := f.Span(first)
	rest := source.Span{File: f.file, Start: line.Start, End: f.file.Line(line.Line()).End}
	for word := range f.lexicon.tokens(rest.Text()) {
		if word.Kind != Comment {
			line.End = rest.Start + word.End()
		}
	}
	return line
}

func (f *Failure) isProse(line source.Span) bool {
	text := line.Text()
	if text == "" {
		return false
	}
	first := f.lexicon.sample(text)
	keywords := f.lexicon.AllKeywords()
	isKeyword := slices.ContainsFunc(keywords, func(keyword string) bool { return strings.EqualFold(keyword, first.Text) })
	switch {
	case f.comesBeforeProgram(line) && first.Kind != Keyword:
		return true
	case marked().MatchString(text):
		return first.Text != ";" || line.Column() == 1
	case isKeyword || codeSigns().MatchString(text) || f.Declares(first.Text):
		return false
	default:
		return sentence().MatchString(text) || title().MatchString(text)
	}
}

// comesBeforeProgram says whether line starts the text, and a later line starts the program.
func (f *Failure) comesBeforeProgram(line source.Span) bool {
	opener := cmp.Or(f.lexicon.Program, f.lexicon.Open)
	for token := range f.lexicon.tokens(f.file.Text()) {
		isBeforeLine := token.Start < line.Start && token.Kind != Comment
		if isBeforeLine || token.Text == ";" {
			return false
		}
		if token.Text == opener {
			return token.In(f.file).Line() > line.Line()
		}
	}
	return false
}

// Declares says whether the text seems to declare word somewhere.
func (f *Failure) Declares(word string) bool {
	previous := ""
	for token := range f.lexicon.tokens(f.file.Text()) {
		if token.Text == word && slices.Contains(f.lexicon.Declarers, previous) {
			return true
		}
		previous = token.Text
	}
	return false
}
