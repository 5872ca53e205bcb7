package syntax

import (
	"slices"

	"apsrepl/lang/source"
)

// A Failure is a parse that stopped. In `SET x = 1`, Found is the =, Before the x and After the 1.
type Failure struct {
	Before, Found, After Cursor

	lexicon  *Lexicon
	file     *source.File
	stopIn   func([]Token) int // parses other tokens, and gives the index at which that stops, or noStop
	accepted map[string]bool   // the answers of Accepts, since each costs a parse
}

// tokensAhead is how many tokens an explanation sees from the stop on.
const tokensAhead = 40

func newFailure(lexicon *Lexicon, file *source.File, stop Cursor, stopIn func([]Token) int) *Failure {
	kept := min(len(stop.tokens), stop.index+tokensAhead)
	found := CursorAt(stop.tokens[:kept], stop.index)
	return &Failure{
		Before:   found.Previous(),
		Found:    found,
		After:    found.Next(),
		lexicon:  lexicon,
		file:     file,
		stopIn:   stopIn,
		accepted: map[string]bool{},
	}
}

// AtEnd says whether the text ended too soon.
func (f *Failure) AtEnd() bool { return !f.Found.Exists() }

// read is the tokens that the parse got through.
func (f *Failure) read() []Token { return f.Found.tokens[:f.Found.index] }

// Span is where a token stands; outside the text, just after the last one.
func (f *Failure) Span(at Cursor) source.Span {
	if at.Exists() {
		return at.In(f.file)
	}
	last := CursorAt(at.tokens, len(at.tokens)-1)
	end := last.token().End()
	return source.Span{File: f.file, Start: end, End: end}
}

// Touch says whether nothing separates left from right, not even a space.
func (f *Failure) Touch(left, right Cursor) bool { return f.Span(left).End == f.Span(right).Start }

// OnOneLine says whether two tokens exist, and are on the same line.
func (f *Failure) OnOneLine(left, right Cursor) bool {
	return left.Exists() && right.Exists() && f.Span(left).Line() == f.Span(right).Line()
}

// Error is a syntax error at a token.
func (f *Failure) Error(at Cursor, message, hint string) *source.Diagnostic {
	err := source.Syntax(f.Span(at), message, unlessCut(hint))
	err.Incomplete = f.AtEnd()
	return err
}

// Accepts says whether word could stand where the parse stopped.
func (f *Failure) Accepts(word string) bool {
	accepted, known := f.accepted[word]
	if !known {
		tokens := slices.Concat(f.read(), []Token{f.lexicon.sample(word)})
		accepted = f.stopIn(tokens) > f.Found.index
		f.accepted[word] = accepted
	}
	return accepted
}

// Mends says whether the parse gets further once the token at wrong is word. It must get
// past both the stop and the token after word, unless the text ends first.
func (f *Failure) Mends(wrong Cursor, word string) bool {
	tokens := slices.Clone(wrong.tokens)
	tokens[wrong.index] = f.lexicon.sample(word)
	stop := f.stopIn(tokens)
	if stop <= f.Found.index {
		return false
	}
	return stop > wrong.Next().index || stop == len(tokens)
}

// Opener is the innermost bracket that is open where the parse stopped.
func (f *Failure) Opener() (opener Cursor, found bool) {
	open := f.lexicon.unclosed(f.read())
	if len(open) == 0 {
		return f.Found, false
	}
	return CursorAt(f.Found.tokens, open[len(open)-1]), true
}

// Latest is the last of words, which are keywords or symbols, before the stop.
// It does not look inside brackets that are closed.
func (f *Failure) Latest(words ...string) (latest Cursor, found bool) {
	closed := 0 // how many closed brackets the search is in
	for at := f.Before; at.Exists(); at = at.Previous() {
		closed = max(0, closed-f.lexicon.Nesting(at.Text()))
		if closed == 0 && at.Is(words...) && !at.IsName() {
			return at, true
		}
	}
	return f.Found, false
}
