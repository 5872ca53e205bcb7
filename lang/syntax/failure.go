package syntax

import (
	"slices"

	"apsrepl/lang/source"
)

// A Cursor points at a token, and can look at those around it. It may point
// outside the text, where it is no word at all: looking never needs a bounds check.
type Cursor struct {
	tokens []Token
	index  int
}

// CursorAt points at tokens[index].
func CursorAt(tokens []Token, index int) Cursor { return Cursor{tokens: tokens, index: index} }

// Exists says whether the cursor is within the text.
func (c Cursor) Exists() bool { return 0 <= c.index && c.index < len(c.tokens) }

// token is an empty Symbol outside the text.
func (c Cursor) token() Token {
	if !c.Exists() {
		return Token{Kind: Symbol}
	}
	return c.tokens[c.index]
}

// Next points at the following token, comments apart.
func (c Cursor) Next() Cursor {
	c.index++
	for c.token().Kind == Comment {
		c.index++
	}
	return c
}

// Previous points at the token before, comments apart.
func (c Cursor) Previous() Cursor {
	c.index--
	for c.token().Kind == Comment {
		c.index--
	}
	return c
}

// In is where the token stands in file.
func (c Cursor) In(file *source.File) source.Span { return c.token().In(file) }

// Text is the token as written.
func (c Cursor) Text() string { return c.token().Text }

// String is the token, cut to fit a message.
func (c Cursor) String() string {
	const longest = 30
	return source.Cut(c.Text(), longest)
}

// Is says whether the token is one of words.
func (c Cursor) Is(words ...string) bool { return slices.Contains(words, c.Text()) }

// Follows says whether the token comes just after one of words.
func (c Cursor) Follows(words ...string) bool { return c.Previous().Is(words...) }

// Precedes says whether the token comes just before one of words.
func (c Cursor) Precedes(words ...string) bool { return c.Next().Is(words...) }

// IsFirst says whether no token comes before this one.
func (c Cursor) IsFirst() bool { return !c.Previous().Exists() }

// IsLast says whether no token comes after this one.
func (c Cursor) IsLast() bool { return !c.Next().Exists() }

// IsName says whether the token is a name.
func (c Cursor) IsName() bool { return c.token().Kind == Name }

// IsNumber says whether the token is a number.
func (c Cursor) IsNumber() bool { return c.token().Kind == Number }

// IsKeyword says whether the token is a keyword.
func (c Cursor) IsKeyword() bool { return c.token().Kind == Keyword }

// A Failure is a parse that failed. In `SET x = 1`, Found is the =, Before the x and After the 1.
type Failure struct {
	Before, Found, After Cursor

	lexicon  *Lexicon
	file     *source.File
	failsAt  func([]Token) int // parses other tokens, and gives the index at which that fails, or Nowhere
	accepted map[string]bool   // the answers of Accepts, since each costs a parse
}

// tokensAhead is how many tokens an explanation sees from the failure on.
const tokensAhead = 40

// Failure is that of tokens which are no text. If they are one, it is at their end.
func (g *Grammar) Failure(file *source.File, tokens []Token) *Failure {
	index := min(g.FailsAt(tokens), len(tokens))
	found := CursorAt(tokens[:min(len(tokens), index+tokensAhead)], index)
	return &Failure{
		Before:   found.Previous(),
		Found:    found,
		After:    found.Next(),
		lexicon:  g.Lexicon,
		file:     file,
		failsAt:  g.FailsAt,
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

// Accepts says whether word could stand where the parse failed.
func (f *Failure) Accepts(word string) bool {
	accepted, known := f.accepted[word]
	if !known {
		tokens := slices.Concat(f.read(), []Token{f.lexicon.sample(word)})
		accepted = f.failsAt(tokens) > f.Found.index
		f.accepted[word] = accepted
	}
	return accepted
}

// Mends says whether the parse gets further once the token at wrong is word. It must get
// past both the failure and the token after word, unless the text ends first.
func (f *Failure) Mends(wrong Cursor, word string) bool {
	tokens := slices.Clone(wrong.tokens)
	tokens[wrong.index] = f.lexicon.sample(word)
	failedAt := f.failsAt(tokens)
	if failedAt <= f.Found.index {
		return false
	}
	return failedAt > wrong.Next().index || failedAt == len(tokens)
}

// Opener is the innermost bracket that is open where the parse failed.
func (f *Failure) Opener() (opener Cursor, found bool) {
	open := f.lexicon.unclosed(f.read())
	if len(open) == 0 {
		return f.Found, false
	}
	return CursorAt(f.Found.tokens, open[len(open)-1]), true
}

// Latest is the last of words, which are keywords or symbols, before the failure.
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
