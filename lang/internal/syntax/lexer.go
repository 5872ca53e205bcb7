// Package syntax is what the three parsers share: a lexer, a driver for
// participle, and the means to explain a syntax error.
//
// The grammars are left-factored and run without lookahead, so a parse stops at
// the first token that no program could continue with. To word the error, the
// driver asks the grammar itself which other tokens would have done.
package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang/internal/source"
)

// TokenKind is the class of a Token.
type TokenKind int

// The kinds of Token.
const (
	Name TokenKind = iota
	Number
	Keyword
	Symbol
	Comment
	openComment // a comment that the text does not close
)

// A Token is a word of a text, and the offset at which it starts.
type Token struct {
	Kind  TokenKind
	Text  string
	Start int
}

// A Lexicon describes the words of a language.
type Lexicon struct {
	Keywords      []string
	Symbols       []string // those of several characters; any other character stands alone
	BlockComments bool
	SignedNumbers bool
	Reals         bool
	Open, Close   string // the brackets of a block
	Program       string // a word that starts a text which goes on to its main block
}

// Scan cuts text into tokens, comments included. It never fails: a character
// that the language has no use for is a Symbol that no rule accepts.
func (l *Lexicon) Scan(text string) []Token {
	var tokens []Token
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if !unicode.IsSpace(r) {
			var kind TokenKind
			kind, size = l.next(text[at:])
			tokens = append(tokens, Token{kind, text[at : at+size], at})
		}
		at += size
	}
	return tokens
}

func (l *Lexicon) next(text string) (TokenKind, int) {
	r, size := utf8.DecodeRuneInString(text)
	if l.BlockComments || r == '#' || strings.HasPrefix(text, "//") {
		if n, closed := source.CommentLength(text); !closed {
			return openComment, n
		} else if n > 0 {
			return Comment, n
		}
	}
	if r == '_' || unicode.IsLetter(r) {
		size = span(text, InName)
		if slices.Contains(l.Keywords, text[:size]) {
			return Keyword, size
		}
		return Name, size
	}
	if n := l.number(text); n > 0 {
		return Number, n
	}
	for _, symbol := range l.Symbols {
		if strings.HasPrefix(text, symbol) {
			return Symbol, len(symbol)
		}
	}
	return Symbol, size
}

func (l *Lexicon) number(text string) int {
	sign := 0
	if l.SignedNumbers && text[0] == '-' {
		sign = 1
	}
	n := sign + span(text[sign:], isDigit)
	if n == sign {
		return 0
	}
	if l.Reals && n+1 < len(text) && (text[n] == '.' || text[n] == ',') && isDigit(rune(text[n+1])) {
		n += 1 + span(text[n+1:], isDigit)
	}
	return n
}

// InName says whether r can continue a name.
func InName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// span is the length of the longest prefix of text whose characters pass.
func span(text string, pass func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, pass))
}
