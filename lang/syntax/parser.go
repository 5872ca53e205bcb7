package syntax

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Word is a token as a grammar captures it.
type Word = lexer.Token

// Present says whether an optional word of a grammar was in the text.
func Present(word Word) bool { return word.Value != "" }

// IsName says whether word is a name.
func IsName(word Word) bool { return Present(word) && word.Type == lexer.TokenType(Name) }

// IsNumber says whether word is a number.
func IsNumber(word Word) bool { return word.Type == lexer.TokenType(Number) }

// A Parser reads a text as the participle grammar G.
type Parser[G any] struct {
	Lexicon *Lexicon
	Abridge func(start []Token) []Token // as for a Grammar

	once  sync.Once // a grammar is built on first use, for a quick start
	built *participle.Parser[G]
	build func() *participle.Parser[G] // nil unless it is a production of another grammar
}

// Production is a parser for one production P of a grammar.
func Production[P, G any](whole *Parser[G]) *Parser[P] {
	build := func() *participle.Parser[P] {
		production, err := participle.ParserForProduction[P](whole.participle())
		if err != nil {
			panic(err) // as for any other mistake in a grammar
		}
		return production
	}
	return &Parser[P]{Lexicon: whole.Lexicon, build: build}
}

// Parse gives the tree of tokens, or where and why there is none.
func (p *Parser[G]) Parse(file *source.File, tokens []Token) (*G, *Failure) {
	tree, failedAt := p.Read(tokens)
	if failedAt == Nowhere {
		return tree, nil
	}
	return nil, p.Grammar().Failure(file, tokens)
}

// Grammar is all that an Outline asks of the parser.
func (p *Parser[G]) Grammar() *Grammar {
	return &Grammar{Lexicon: p.Lexicon, FailsAt: p.failsAt, Abridge: p.Abridge}
}

// EBNF is the grammar, with one production on each line.
func (p *Parser[G]) EBNF() string { return p.participle().String() }

func (p *Parser[G]) participle() *participle.Parser[G] {
	p.once.Do(func() {
		if p.build != nil {
			p.built = p.build()
		} else {
			p.built = participle.MustBuild[G](participle.Lexer(tokenNames{}), participle.UseLookahead(0))
		}
	})
	return p.built
}

// Read gives the tree of tokens and Nowhere, or else the index of the token at which the parse fails.
func (p *Parser[G]) Read(tokens []Token) (tree *G, failedAt int) {
	words, _ := lexer.Upgrade(&wordFeed{tokens: tokens}) // a wordFeed cannot fail
	tree, err := p.participle().ParseFromLexer(words)
	if err == nil {
		return tree, Nowhere
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		return nil, max(0, indexOfWord(failure.Position()))
	}
	return nil, 0
}

func (p *Parser[G]) failsAt(tokens []Token) int {
	_, failedAt := p.Read(tokens)
	return failedAt
}

// A wordFeed hands participle the tokens that are already scanned. It gives a word's
// rank as its "line", so that a position tells which token it is.
type wordFeed struct {
	tokens []Token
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
	return Word{Type: lexer.TokenType(next.token().Kind), Value: next.Text(), Pos: position}, nil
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
	}
}

// Lex is never called: participle is given a wordFeed.
func (tokenNames) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// A Reader helps turn the concrete tree that a Parser gives into an abstract one. Of the errors found
// on the way, it keeps for each command the one that comes first in the text.
type Reader struct {
	File    *source.File
	Command int // tells the command being read from the others

	errors map[int]*source.Diagnostic // by command
}

// At is where word stands.
func (r *Reader) At(word Word) source.Span {
	return source.Span{File: r.File, Start: word.Pos.Offset, End: word.Pos.Offset + len(word.Value)}
}

// Report records err, which may be nil. Of two errors at one place, the first reported stays.
func (r *Reader) Report(err *source.Diagnostic) {
	if err == nil {
		return
	}
	if r.errors == nil {
		r.errors = map[int]*source.Diagnostic{}
	}
	if kept := r.errors[r.Command]; kept == nil || err.Span.Start < kept.Span.Start {
		r.errors[r.Command] = err
	}
}

// Reported is the errors that are kept, in the order of the text. Of two at
// one place, the one about the inner command, whose number is higher, is first.
func (r *Reader) Reported() []*source.Diagnostic {
	var errors []*source.Diagnostic
	for _, command := range slices.Backward(slices.Sorted(maps.Keys(r.errors))) {
		errors = append(errors, r.errors[command])
	}
	slices.SortStableFunc(errors, ByPlace)
	return errors
}

// ByPlace orders errors as the text does.
func ByPlace(a, b *source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

// Fail records a syntax error.
func (r *Reader) Fail(at source.Span, message, hint string) {
	r.Report(source.Syntax(at, message, hint))
}

// Number is the value of a numeral, which may have too many digits.
func (r *Reader) Number(numeral Word) machine.Value {
	value, err := ReadNumber(numeral.Value)
	if err != nil {
		r.Fail(r.At(numeral), err.Error(), "")
	}
	return value
}
