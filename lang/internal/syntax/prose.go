package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"apsrepl/lang/internal/source"
)

// A title or a sentence that lacks its # stops the parse wherever chance has it, so it is told by its line.

var (
	// marked starts as a comment of another language does, or as a heading: -- or % or == or 1.
	marked = regexp.MustCompile(`^(--|%|==|\*\*|\(\* |;+ *\pL{2}|` + "`" + `|\d+ ?[.):-] *\pL{2})`)

	// sentence starts with four words, or with a label such as "question 2 :".
	sentence = regexp.MustCompile(`^(\pL{2,}[ ,:'’-]+(\pL[ '’])*){3}\pL{2}|^\pL{3,} \d+ ?:`)

	// title starts with a word such as Exercice, TP3 or TODO:
	title = regexp.MustCompile(`^(\p{Lu}\p{Ll}|\p{Lu}{2} ?\d|\p{Lu}+ ?:)`)

	// codeSigns are rare in a text: ; [ { an assignment, f( or p.x, or a class's head
	codeSigns = regexp.MustCompile(`[;\[\]{}]|^[^:]*:?=|<-|^\w+\(|^\w+\.\w|^\w+ (is$|extends)`)
)

// Prose explains a stop in a line of text, or just after one. A line of code may start with a word of habits or of foreign.
func (f *Failure) Prose(habits, foreign map[string]string) *source.Diagnostic {
	if f.AtEnd() { // at the prompt, the next line may mend it
		return nil
	}
	for _, near := range []Cursor{f.Before, f.Found} {
		line := f.lineOf(near)
		if near.Exists() && f.isProse(line, habits, foreign) {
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

func (f *Failure) isProse(line source.Span, habits, foreign map[string]string) bool {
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
	case marked.MatchString(text):
		return first.Text != ";" || line.Column() == 1
	case isKeyword || codeSigns.MatchString(text) || f.Declares(first.Text):
		return false
	case sentence.MatchString(text):
		return true
	default:
		lower := strings.ToLower(first.Text)
		isNearlyCode := habits[lower] != "" || foreign[lower] != "" || nearestKeyword(first.Text, keywords) != ""
		return title.MatchString(text) && !isNearlyCode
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
