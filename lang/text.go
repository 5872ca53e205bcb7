package lang

import (
	"math/bits"
	"slices"
	"strings"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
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
	var tokens []Token
	for _, t := range l.front.Lexicon.Scan(text) {
		class := CommentToken
		switch t.Kind {
		case syntax.Name:
			if class = NameToken; slices.Contains(l.front.Builtins, t.Text) {
				class = BuiltinToken
			}
		case syntax.Keyword:
			class = KeywordToken
		case syntax.Number:
			class = NumberToken
		case syntax.Symbol:
			class = SymbolToken
		}
		tokens = append(tokens, Token{class, t.Start, t.Start + len(t.Text), l.front.Lexicon.Nesting(t.Text)})
	}
	return tokens
}

// A Draft gathers the lines of an entry until it is complete.
type Draft struct {
	language *Language
	balance  syntax.Balance
	text     strings.Builder
	lines    uint
}

// NewDraft starts an entry.
func (l *Language) NewDraft() *Draft {
	return &Draft{language: l, balance: syntax.Balance{Lexicon: l.front.Lexicon}}
}

// Add takes one more line, and says whether the entry ends there. An open
// block is read to its end even if it holds an error, so that the rest of a
// pasted program is not taken for new entries.
func (d *Draft) Add(line string) (complete bool) {
	if d.lines++; !d.tooLarge() {
		if d.lines > 1 {
			d.text.WriteByte('\n')
		}
		d.text.WriteString(line)
	}
	b := &d.balance
	b.Add(line)
	switch {
	case d.language.front.ByLine:
		return true
	case b.InComment() || b.Prelude || b.Blocks > 0 || b.Parens > syntax.MaxNesting:
		return false
	case b.Words == 0 || d.tooLarge():
		return true
	case b.Parens > 0 && d.lines > 16 && bits.OnesCount(d.lines) > 1: // parsing at every line is quadratic
		return false
	}
	err := d.language.front.Parse(source.New("", d.Text()), front.Entry)
	return err == nil || !err.Incomplete
}

func (d *Draft) tooLarge() bool { return d.text.Len() > source.MaxSize }

// Blank says whether there is nothing but spaces and whole comments.
func (d *Draft) Blank() bool { return d.balance.Words == 0 && !d.balance.InComment() }

// InComment says whether the last line ended inside a comment.
func (d *Draft) InComment() bool { return d.balance.InComment() }

// Text is the lines so far.
func (d *Draft) Text() string { return d.text.String() }
