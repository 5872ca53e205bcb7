package lang

import (
	"slices"

	"apsrepl/lang/syntax"
)

// TokenClass is what a Token is, for colouring.
type TokenClass string

// The classes of Token.
const (
	NameToken    TokenClass = "name"
	BuiltinToken TokenClass = "builtin"
	KeywordToken TokenClass = "keyword"
	NumberToken  TokenClass = "number"
	SymbolToken  TokenClass = "symbol"
	CommentToken TokenClass = "comment"
)

// A Token is a word of a text, from byte Start up to End.
type Token struct {
	Class      TokenClass
	Start, End int
	Nesting    int // +1 if it opens a bracket or a block, -1 if it closes one
}

// Scan cuts any text into tokens.
func (l *Language) Scan(text string) []Token {
	lexicon := l.front.Lexicon
	var tokens []Token
	for _, token := range lexicon.Scan(text) {
		tokens = append(tokens, Token{
			Class:   l.classOf(token),
			Start:   token.Start,
			End:     token.Start + len(token.Text),
			Nesting: lexicon.Nesting(token.Text),
		})
	}
	return tokens
}

func (l *Language) classOf(token syntax.Token) TokenClass {
	switch token.Kind {
	case syntax.Name:
		if slices.Contains(l.front.Builtins, token.Text) {
			return BuiltinToken
		}
		return NameToken
	case syntax.Keyword:
		return KeywordToken
	case syntax.Number:
		return NumberToken
	case syntax.Symbol:
		return SymbolToken
	default: // a comment, closed or not
		return CommentToken
	}
}
