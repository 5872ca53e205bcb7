package syntax

import (
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/internal/source"
)

// A Word is a token as a grammar captures it.
type Word = lexer.Token

// Tagged is the type of a token that a language has singled out, for a choice
// that one token cannot make. A grammar matches it as `"[":Tagged`.
const Tagged = lexer.TokenType(openComment + 1)

// A Parser reads a text as the participle grammar G.
type Parser[G any] struct {
	Lexicon *Lexicon
	Tag     func(words []Word) // optional: marks words as Tagged

	once   sync.Once // a grammar is built on first use, for a quick start
	parser *participle.Parser[G]
}

// Code is the tokens of file without its comments, which come second.
func (l *Lexicon) Code(file *source.File) (code, comments []Token, err *source.Diagnostic) {
	depth := 0
	for _, token := range l.Scan(file.Text()) {
		at := source.Span{File: file, Start: token.Start, End: token.Start + len(token.Text)}
		switch token.Kind {
		case openComment:
			at.End = at.Start + 2
			closer := map[string]string{"/*": "*/", "(*": "*)"}[at.Text()]
			err = source.Syntax(at, "this comment is never closed", "end it with "+closer)
			err.Incomplete = true
			if closer == "*)" {
				err.Hint += "; a product is written (mul a b)"
			}
			return nil, nil, err
		case Comment:
			comments = append(comments, token)
		default:
			if depth = max(0, depth+l.Nesting(token.Text)); depth > MaxNesting {
				return nil, nil, TooDeep(at)
			}
			code = append(code, token)
		}
	}
	return code, comments, nil
}

// Parse gives the tree of tokens, or where and why there is none.
func (p *Parser[G]) Parse(file *source.File, tokens []Token) (*G, *Failure) {
	tree, at := p.parse(tokens)
	if at < 0 {
		return tree, nil
	}
	stop := func(tokens []Token) int { _, at := p.parse(tokens); return at }
	return nil, newFailure(p.Lexicon, file, tokens, at, stop)
}

// parse also gives the index of the token at which it stopped, or -1 on success.
func (p *Parser[G]) parse(tokens []Token) (*G, int) {
	p.once.Do(func() {
		p.parser = participle.MustBuild[G](participle.Lexer(definition{}), participle.UseLookahead(0))
	})
	words := make([]Word, len(tokens), len(tokens)+1)
	for i, token := range tokens {
		words[i] = Word{Type: lexer.TokenType(token.Kind), Value: token.Text, Pos: lexer.Position{Offset: token.Start, Line: i + 1}}
	}
	if p.Tag != nil {
		p.Tag(words)
	}
	words = append(words, lexer.EOFToken(lexer.Position{Line: len(words) + 1}))
	peeking, _ := lexer.Upgrade(&replay{words}) // a replay cannot fail
	tree, err := p.parser.ParseFromLexer(peeking)
	if err == nil {
		return tree, -1
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		return nil, max(0, failure.Position().Line-1) // the "line" is the word's rank
	}
	return nil, 0
}

// definition tells participle the names of the token kinds.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": lexer.TokenType(Name), "Number": lexer.TokenType(Number), "Tagged": Tagged,
	}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// replay hands participle the words that are already scanned.
type replay struct{ words []Word }

func (r *replay) Next() (Word, error) {
	word := r.words[0]
	r.words = r.words[1:]
	return word, nil
}

// relevant drops the finished commands of each open block before tokens[at]:
// they cannot matter to the error, and each question to the grammar is a parse.
func relevant(l *Lexicon, tokens []Token, at int) ([]Token, int) {
	const long, ahead = 2000, 40
	tokens = slices.Clone(tokens[:min(len(tokens), at+ahead)])
	open := l.unclosed(tokens[:at])
	for level := len(open) - 1; level >= 0 && at > long; level-- {
		first, end := open[level]+1, at
		if level+1 < len(open) {
			end = open[level+1]
		}
		cut, depth := first, 0
		for i := first; i < end && tokens[first-1].Text == l.Open; i++ {
			if depth += l.Nesting(tokens[i].Text); depth == 0 && tokens[i].Text == ";" {
				cut = i + 1
			}
		}
		tokens, at = slices.Delete(tokens, first, cut), at-(cut-first)
	}
	return tokens, at
}
