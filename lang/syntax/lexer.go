// Package syntax is what the three parsers share: a lexer, the recovery from
// a syntax error, and the means to explain one.
//
// A text is read in three steps. A Lexicon cuts it into tokens. A parser gives their
// concrete tree: that of package term for APS, and a Parser, which drives participle, for
// the others. The language then turns that into its abstract tree, with the help of a Reader.
//
// The last two steps take one command at a time, as an Outline finds them. So
// a mistake costs only its own command, and the others are still read.
//
// A parse fails at the first token that no program could continue with: for that,
// participle's grammars are left-factored and run without lookahead. That is a Failure.
// To word it, a language tries the rows of its Mistakes in order. They look at the
// tokens around it through Cursors, and ask the grammar itself which
// other tokens would have done.
package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"apsrepl/lang/source"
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
	Folded      // stands for commands that are read apart: see Outline
)

// A Token is a word of a text, and the offset at which it starts.
type Token struct {
	Kind  TokenKind
	Text  string
	Start int
}

// End is the offset just after the token.
func (t Token) End() int { return t.Start + len(t.Text) }

// In is where the token stands in file.
func (t Token) In(file *source.File) source.Span {
	return source.Span{File: file, Start: t.Start, End: t.End()}
}

// A Lexicon describes the words of a language.
type Lexicon struct {
	Keywords      []string // the reserved words, which are never names
	Declarers     []string // the words that a declared name comes after
	Symbols       []string // those of several characters; any other character stands alone
	BlockComments bool
	SignedNumbers bool
	DecimalMarks  string // if it has reals
	Open, Close   string // the brackets of a block
	AlsoOpens     string // a word that starts something other than a block, which Close ends too
	Program       string // a word that starts a text which goes on to its main block

	// StartsCommand says whether a word could only be the first of a command.
	StartsCommand func(word Cursor) bool
	CommandNoun   string // what messages call a command

	// Unreserved keywords let a language grow without taking a name from its programs.
	// Such a word is a name, but where IsKeywordHere says otherwise, which it may only
	// where no name could stand. A grammar matches it there as `'word':Keyword`.
	Unreserved    []string
	IsKeywordHere func(word Cursor) bool
}

// AllKeywords lists the reserved words, then the others.
func (l *Lexicon) AllKeywords() []string { return slices.Concat(l.Keywords, l.Unreserved) }

// sample is one word as a token, to try on a grammar. Any keyword is taken as one.
func (l *Lexicon) sample(word string) Token {
	token := l.Scan(word)[0]
	if slices.Contains(l.Unreserved, word) {
		token.Kind = Keyword
	}
	return token
}

// Scan cuts text into tokens, comments included. It never fails: a character
// that the language has no use for is a Symbol that no rule accepts.
func (l *Lexicon) Scan(text string) []Token {
	tokens := slices.Collect(l.tokens(text))
	l.markUnreservedKeywords(tokens)
	return tokens
}

// tokens cuts text as far as it is asked to.
func (l *Lexicon) tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for offset := 0; offset < len(text); {
			r, size := utf8.DecodeRuneInString(text[offset:])
			if unicode.IsSpace(r) {
				offset += size
				continue
			}
			kind, length := l.firstToken(text[offset:])
			if !yield(Token{Kind: kind, Text: text[offset : offset+length], Start: offset}) {
				return
			}
			offset += length
		}
	}
}

func (l *Lexicon) markUnreservedKeywords(tokens []Token) {
	for i, token := range tokens {
		if slices.Contains(l.Unreserved, token.Text) && l.IsKeywordHere(CursorAt(tokens, i)) {
			tokens[i].Kind = Keyword
		}
	}
}

// firstToken is the kind and the length of the token that opens text.
func (l *Lexicon) firstToken(text string) (kind TokenKind, length int) {
	if kind, length := l.comment(text); length > 0 {
		return kind, length
	}
	if kind, length := l.word(text); length > 0 {
		return kind, length
	}
	if length := l.numberLength(text); length > 0 {
		return Number, length
	}
	return Symbol, l.symbolLength(text)
}

// comment measures the comment that opens text. The length is 0 if there is none.
func (l *Lexicon) comment(text string) (kind TokenKind, length int) {
	isLineComment := strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//")
	if !isLineComment && !l.BlockComments {
		return Comment, 0
	}
	length, closed := source.CommentLength(text)
	if !closed {
		return openComment, length
	}
	return Comment, length
}

// word measures the name or the keyword that opens text. The length is 0 if there is none.
func (l *Lexicon) word(text string) (kind TokenKind, length int) {
	first, _ := utf8.DecodeRuneInString(text)
	if first != '_' && !unicode.IsLetter(first) {
		return Name, 0
	}
	length = prefixLength(text, InName)
	if slices.Contains(l.Keywords, text[:length]) {
		return Keyword, length
	}
	return Name, length
}

// numberLength is 0 if no number opens text.
func (l *Lexicon) numberLength(text string) int {
	sign := 0
	if l.SignedNumbers && text[0] == '-' {
		sign = len("-")
	}
	digits := prefixLength(text[sign:], isDigit)
	if digits == 0 {
		return 0
	}
	length := sign + digits
	return length + l.fractionLength(text[length:])
}

// fractionLength is the length of the .5 or ,5 that opens text, or 0.
func (l *Lexicon) fractionLength(text string) int {
	if text == "" || !strings.Contains(l.DecimalMarks, text[:1]) {
		return 0
	}
	digits := prefixLength(text[1:], isDigit)
	if digits == 0 {
		return 0
	}
	return 1 + digits
}

func (l *Lexicon) symbolLength(text string) int {
	for _, symbol := range l.Symbols {
		if strings.HasPrefix(text, symbol) {
			return len(symbol)
		}
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}

// InName says whether r can continue a name.
func InName(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// prefixLength is the length of the longest prefix of text whose characters all pass.
func prefixLength(text string, pass func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, pass))
}
