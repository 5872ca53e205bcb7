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
