package syntax

import (
	"errors"
	"io"
	"math"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/source"
)

// A Word is a token as a grammar captures it.
type Word = lexer.Token

// Present says whether an optional word of a grammar was in the text.
func Present(word Word) bool { return word.Value != "" }

// IsName says whether word is a name.
func IsName(word Word) bool { return Present(word) && word.Type == lexer.TokenType(Name) }

// IsNumber says whether word is a number.
func IsNumber(word Word) bool { return word.Type == lexer.TokenType(Number) }

// tagged is the type of a word that Parser.IsTagged has singled out. It is no TokenKind.
const tagged = lexer.TokenType(Folded + 1)

// A Parser reads a text as the participle grammar G.
type Parser[G any] struct {
	Lexicon *Lexicon

	// IsTagged, which may be nil, singles out tokens, for a choice that one token
	// cannot make. A grammar matches them as `'[':Tagged`.
	IsTagged func(token Cursor) bool

	// Abridge, which may be nil, shortens the start of a text without changing what may come next.
	Abridge func(start []Token) []Token

	once  sync.Once // a grammar is built on first use, for a quick start
	built *participle.Parser[G]
	build func() *participle.Parser[G] // nil unless it is a production of another grammar
}

// Production is a parser for one production P of a grammar.
func Production[P, G any](whole *Parser[G]) *Parser[P] {
	build := func() *participle.Parser[P] {
		production, err := participle.ParserForProduction[P](whole.grammar())
		if err != nil {
			panic(err) // as for any other mistake in a grammar
		}
		return production
	}
	return &Parser[P]{Lexicon: whole.Lexicon, IsTagged: whole.IsTagged, build: build}
}

// Parse gives the tree of tokens, or where and why there is none.
func (p *Parser[G]) Parse(file *source.File, tokens []Token) (*G, *Failure) {
	tree, stop := p.Read(tokens)
	if stop == noStop {
		return tree, nil
	}
	return nil, newFailure(p.Lexicon, file, CursorAt(tokens, stop), p.stopIn)
}

// EBNF is the grammar, with one production on each line.
func (p *Parser[G]) EBNF() string { return p.grammar().String() }

func (p *Parser[G]) grammar() *participle.Parser[G] {
	p.once.Do(func() {
		if p.build != nil {
			p.built = p.build()
		} else {
			p.built = participle.MustBuild[G](participle.Lexer(tokenNames{}), participle.UseLookahead(0))
		}
	})
	return p.built
}

// noStop is where a parse that succeeds stops: further than any token.
const noStop = math.MaxInt

// Read gives the tree of tokens and noStop, or else the index of the token at which the parse stops.
func (p *Parser[G]) Read(tokens []Token) (tree *G, stop int) {
	words, _ := lexer.Upgrade(&wordFeed{tokens: tokens, typeOf: p.typeOf}) // a wordFeed cannot fail
	tree, err := p.grammar().ParseFromLexer(words)
	if err == nil {
		return tree, noStop
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		return nil, max(0, indexOfWord(failure.Position()))
	}
	return nil, 0
}

func (p *Parser[G]) stopIn(tokens []Token) int {
	_, stop := p.Read(tokens)
	return stop
}

// typeOf is the type that a token has for the grammar.
func (p *Parser[G]) typeOf(token Cursor) lexer.TokenType {
	if p.IsTagged != nil && p.IsTagged(token) {
		return tagged
	}
	return lexer.TokenType(token.token().Kind)
}

// A wordFeed hands participle the tokens that are already scanned. It gives a word's
// rank as its "line", so that a position tells which token it is.
type wordFeed struct {
	tokens []Token
	typeOf func(Cursor) lexer.TokenType
	rank   int // of the last word given, from 1
}

func indexOfWord(position lexer.Position) int { return position.Line - 1 }

func (f *wordFeed) Next() (Word, error) {
	next := CursorAt(f.tokens, f.rank)
	f.rank++
	if !next.Exists() {
		return lexer.EOFToken(lexer.Position{Line: f.rank}), nil
	}
	position := lexer.Position{Offset: next.token().Start, Line: f.rank}
	return Word{Type: f.typeOf(next), Value: next.Text(), Pos: position}, nil
}

// tokenNames tells participle what a grammar calls each kind of token.
type tokenNames struct{}

func (tokenNames) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF":     lexer.EOF,
		"Name":    lexer.TokenType(Name),
		"Number":  lexer.TokenType(Number),
		"Keyword": lexer.TokenType(Keyword),
		"Folded":  lexer.TokenType(Folded),
		"Tagged":  tagged,
	}
}

// Lex is never called: participle is given a wordFeed.
func (tokenNames) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }
