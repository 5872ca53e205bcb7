package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/internal/source"
)

// A Failure is a parse that stopped. Its methods take offsets from the token
// at which it did: 0 is that token, -1 the one before.
type Failure struct {
	lexicon *Lexicon
	file    *source.File
	tokens  []Token
	at      int
	stop    func([]Token) int
}

func newFailure(l *Lexicon, file *source.File, tokens []Token, at int, stop func([]Token) int) *Failure {
	tokens, at = relevant(l, tokens, at)
	return &Failure{l, file, tokens, at, stop}
}

// AtEnd says whether the text ended too soon.
func (f *Failure) AtEnd() bool { return f.at >= len(f.tokens) }

// Token is the token at offset. Outside the text it is an empty Symbol.
func (f *Failure) Token(offset int) Token {
	if i := f.at + offset; 0 <= i && i < len(f.tokens) {
		return f.tokens[i]
	}
	return Token{Kind: Symbol}
}

// Is says whether the token at offset is one of words.
func (f *Failure) Is(offset int, words ...string) bool {
	return slices.Contains(words, f.Token(offset).Text)
}

// Text is the token at offset, cut to fit a message.
func (f *Failure) Text(offset int) string { return source.Cut(f.Token(offset).Text, 30) }

// Span is where the token at offset stands; past the end, just after the last one.
func (f *Failure) Span(offset int) source.Span {
	token := f.Token(offset)
	if token.Text == "" && len(f.tokens) > 0 {
		last := f.tokens[len(f.tokens)-1]
		token.Start = last.Start + len(last.Text)
	}
	return source.Span{File: f.file, Start: token.Start, End: token.Start + len(token.Text)}
}

// Error is a syntax error at the token at offset.
func (f *Failure) Error(offset int, message, hint string) *source.Diagnostic {
	d := source.Syntax(f.Span(offset), message, hint)
	d.Incomplete = f.AtEnd()
	return d
}

// Accepts says whether word could stand where the parse stopped.
func (f *Failure) Accepts(word string) bool {
	stop := f.stop(append(slices.Clone(f.tokens[:f.at]), f.lexicon.Scan(word)...))
	return stop < 0 || stop > f.at
}

// Mends says whether the parse gets further once the token at offset is word.
func (f *Failure) Mends(offset int, word string) bool {
	tokens := slices.Clone(f.tokens)
	tokens[f.at+offset] = f.lexicon.Scan(word)[0]
	stop := f.stop(tokens)
	return stop < 0 || stop > f.at+max(0, offset+1) || stop == len(tokens) && stop > f.at
}

// Opener is the offset of the innermost bracket that is open where the parse stopped.
func (f *Failure) Opener() (offset int, found bool) {
	open := f.lexicon.unclosed(f.tokens[:f.at])
	if len(open) == 0 {
		return 0, false
	}
	return open[len(open)-1] - f.at, true
}

// Back is the offset of the latest of words before the stop, skipping brackets that are closed.
func (f *Failure) Back(words ...string) (offset int, found bool) {
	for depth := 0; f.at+offset > 0; {
		offset--
		depth = min(0, depth+f.lexicon.Nesting(f.Token(offset).Text))
		if depth == 0 && f.Is(offset, words...) {
			return offset, true
		}
	}
	return 0, false
}

// WrongKeyword looks near the stop for a word that was meant as a keyword: in
// the wrong case, misspelt, or one of habits, the words of other languages.
func (f *Failure) WrongKeyword(habits map[string]string) *source.Diagnostic {
	const reach = 6
	for offset := 0; offset > -reach && !f.AtEnd(); offset-- {
		token := f.Token(offset)
		if token.Kind != Name && token.Kind != Keyword {
			continue
		}
		for _, keyword := range f.lexicon.Keywords {
			if keyword != token.Text && strings.EqualFold(keyword, token.Text) && f.Mends(offset, keyword) {
				message := fmt.Sprintf("%s is in the wrong case here", token.Text)
				return f.Error(offset, message, "write "+keyword)
			}
		}
		meant := habits[strings.ToLower(token.Text)]
		if meant == "" && token.Kind == Name && len(token.Text) > 2 {
			meant = source.Nearest(token.Text, slices.Values(f.lexicon.Keywords))
		}
		if meant != "" && meant != token.Text && f.Mends(offset, meant) {
			return f.Error(offset, f.Text(offset)+" is not a keyword", "write "+meant)
		}
	}
	return nil
}

// Unbalanced explains a stop that comes from a missing or an extra bracket.
func (f *Failure) Unbalanced() *source.Diagnostic {
	opener, inside := f.Opener()
	closing := !f.AtEnd() && f.lexicon.Nesting(f.Token(0).Text) < 0
	if !inside {
		if closing && f.stop(f.tokens[:f.at]) < 0 {
			return f.Error(0, fmt.Sprintf("this %s closes nothing", f.Text(0)), "remove it, or add the opening one")
		}
		return nil
	}
	closer := f.lexicon.Close
	if f.Is(opener, "(") {
		closer = ")"
	}
	if f.Is(0, closer) || !f.Accepts(closer) {
		return nil
	}
	where := fmt.Sprintf("the %s of line %d, column %d", f.Text(opener), f.Span(opener).Line(), f.Span(opener).Column())
	switch {
	case f.AtEnd():
		return f.Error(opener, fmt.Sprintf("this %s is never closed", f.Text(opener)), "add the missing "+closer)
	case f.Is(0, ")"):
		return f.Error(0, "this ) closes nothing", fmt.Sprintf("remove it, or write %s to close %s", closer, where))
	case closer == ")" && (closing || f.Is(0, ";") || f.Token(0).Kind == Keyword):
		return f.Error(0, where+" is not closed", "add ) before "+f.Text(0))
	}
	return nil
}

// A Wanted is something that a grammar may expect, and a word that starts it.
type Wanted struct{ Sample, What string }

// Expected is the plain error: what could have stood here, and what does.
func (f *Failure) Expected(hint string, wanted ...Wanted) *source.Diagnostic {
	var options []string
	for _, w := range wanted {
		if f.Accepts(w.Sample) {
			options = append(options, w.What)
		}
	}
	found := f.Text(0)
	switch {
	case f.AtEnd():
		found = "the end of the text"
	case !unicode.IsGraphic([]rune(found)[0]):
		found = fmt.Sprintf("the character %U", []rune(found)[0])
	case f.Token(0).Kind == Symbol:
		found = `"` + found + `"`
	}
	if len(options) == 0 {
		return f.Error(0, "did not expect "+found+" here", hint)
	}
	return f.Error(0, fmt.Sprintf("expected %s, but found %s", strings.Join(options, " or "), found), hint)
}
