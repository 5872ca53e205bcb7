package engine

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"apsrepl/lang/source"
)

// A token is a word, a number, a string or a sign of a rule file.
type token struct {
	text string // as on paper, if it is a sign that a keyboard spells otherwise
	span source.Span
	gap  int // the spaces before it
}

// wideGap is the gap that parts two premises. The first token of a line has it too.
const wideGap = 3

// tokens is a stretch of a rule file.
type tokens []token

// signs has those of several characters, and those that have another spelling.
var signs = []struct{ typed, meant string }{
	{"|->", "↦"}, {"|-", "⊢"}, {"~>", "⇝"}, {"↝", "⇝"}, {"⤳", "⇝"}, {"...", "…"}, {". . .", "…"}, {"⋯", "…"},
	{"::=", "::="}, {":=", ":="}, {"->", "->"}, {"!=", "!="}, {"<=", "<="}, {">=", ">="}, {"\\", "λ"}, {"λ", "λ"},
	{"(+)", "⊕"}, {"⩽", "≤"}, {"⩾", "≥"}, {": :=", "::="}, {"6=", "≠"}, {"6∈", "∉"}, // the last three are how a PDF copies them
}

// scan adds the tokens of a line to a list, and gives its comment.
func scan(list tokens, line source.Span) (longer tokens, comment string) {
	text := line.Text()
	start := len(list)
	gap := wideGap
	for at := 0; at < len(text) && len(list)-start <= longestItem; {
		rest := text[at:]
		switch {
		case rest[0] == ' ':
			gap++
			at++
			continue
		case rest[0] == '\t':
			gap += wideGap
			at++
			continue
		case rest[0] == '#' && (len(list) == start || !list.awaitsValue(rest)):
			return list, strings.TrimSpace(rest[1:])
		case len(list) == start && (rest[0] == '%' || strings.HasPrefix(rest, "//")):
			return list, strings.TrimSpace(strings.TrimLeft(rest, "%/"))
		}
		meant, length := firstToken(rest)
		span := source.Span{File: line.File, Start: line.Start + at, End: line.Start + at + length}
		list = append(list, token{text: meant, span: span, gap: gap})
		gap = 0
		at += length
	}
	return list, ""
}

// strayByte finds what is no text, or gives nil.
func (list tokens) strayByte() *source.Diagnostic {
	for _, t := range list {
		if strings.ContainsRune(t.text, utf8.RuneError) {
			return source.WrongEncoding(t.span)
		}
	}
	return nil
}

// awaitsValue tells the # of the lecture notation, as in #3 and #t, from that of a comment.
func (list tokens) awaitsValue(rest string) bool {
	isGlued := len(rest) > 1 && rest[1] != ' ' && rest[1] != '#'
	return isGlued && list.last().is("⇝", "=", "≠", "!=", "(", "{", ",", ":=")
}

func firstToken(text string) (meant string, length int) {
	for _, sign := range signs {
		if text[0] == sign.typed[0] && strings.HasPrefix(text, sign.typed) {
			return sign.meant, len(sign.typed)
		}
	}
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case first == '"' || first == '“' || first == '«':
		inside := text[size:]
		end := strings.IndexAny(inside, `"”»`)
		if end < 0 { // it ends with its line
			end = len(inside)
		}
		_, closer := utf8.DecodeRuneInString(inside[end:])
		return `"` + inside[:end], size + end + closer
	case '0' <= first && first <= '9':
		length = len(text) - len(strings.TrimLeft(text, "0123456789"))
		return text[:length], length
	case unicode.IsLetter(first):
		length = wordLength(text)
		return strings.Map(plainRune, text[:length]), length
	case isDash(first):
		dashes := text[:len(text)-len(strings.TrimLeftFunc(text, isDash))]
		if utf8.RuneCountInString(dashes) >= utf8.RuneCountInString(bar) {
			return bar, len(dashes)
		}
	}
	return text[:size], size
}

const (
	bar    = "────"
	primes = "'’′″‴"
)

func isDash(r rune) bool {
	return r == '─' || r == '-' || r == '—' || r == '━' || r == '_' || r == '='
}

// wordLength takes in the index and the primes of a letter, as in sigma_{n-1}'.
func wordLength(text string) int {
	rest := strings.TrimLeftFunc(text, inWord)
	word := text[:len(text)-len(rest)]
	if strings.HasSuffix(word, "_") && strings.HasPrefix(rest, "{") {
		end := strings.IndexByte(rest[:min(len(rest), source.LongestName)], '}')
		rest = strings.TrimLeft(rest[end+1:], primes)
	}
	if strings.HasPrefix(rest, `"`) || strings.HasPrefix(rest, "”") {
		if greek[word] != "" || unicode.Is(unicode.Greek, token{text: word}.first()) { // σ" is σ″
			rest = strings.TrimLeft(rest, `"”`)
		}
	}
	return len(text) - len(rest)
}

// plainRune undoes a word processor's italics in a word, and its other spellings.
func plainRune(r rune) rune {
	const firstItalic = '𝐀'
	switch {
	case r == '"' || r == '”':
		return '″'
	case r == 'ϵ' || r == 'ℎ' || r >= firstItalic:
		return token{text: norm.NFKC.String(string(r))}.first()
	default:
		return r
	}
}

func inWord(r rune) bool {
	isMark := r > unicode.MaxASCII && strings.ContainsRune("₊₋"+primes, r)
	return r == '_' || r == '\'' || isMark || unicode.IsLetter(r) || unicode.IsNumber(r)
}

func (t token) is(texts ...string) bool { return slices.Contains(texts, t.text) }

func (t token) first() rune {
	first, _ := utf8.DecodeRuneInString(t.text)
	return first
}

func (t token) isWord() bool   { return unicode.IsLetter(t.first()) && t.text != "λ" }
func (t token) isNumber() bool { return '0' <= t.first() && t.first() <= '9' }
func (t token) isString() bool { return t.first() == '"' }

// isSign is true of punctuation that can be a part of a longer sign, such as ++.
func (t token) isSign() bool {
	return t.nesting() == 0 && !t.isWord() && !t.isNumber() && !t.isString() && !t.is(",", ";", "…", "?", "λ")
}

func (t token) nesting() int {
	switch t.text {
	case "(", "[", "{", "⟨":
		return +1
	case ")", "]", "}", "⟩":
		return -1
	default:
		return 0
	}
}

// at is token i, or else one with no text.
func (list tokens) at(i int) token {
	if i < 0 || i >= len(list) {
		return token{}
	}
	return list[i]
}

func (list tokens) last() token { return list.at(len(list) - 1) }

func (list tokens) span() source.Span { return source.Join(list.at(0).span, list.last().span) }

// depth is how many brackets are left open.
func (list tokens) depth() int {
	depth := 0
	for _, t := range list {
		depth += t.nesting()
	}
	return depth
}

// spells says whether the tokens are just some words.
func (list tokens) spells(words ...string) bool {
	return slices.EqualFunc(list, words, func(t token, word string) bool { return t.text == word })
}

// outermost lists the indexes of the tokens outside all brackets that pass a test.
func (list tokens) outermost(test func(token) bool) []int {
	var found []int
	depth := 0
	for i, t := range list {
		if depth <= 0 && test(t) {
			found = append(found, i)
		}
		depth += t.nesting()
	}
	return found
}

// find lists the indexes of some words, outside all brackets.
func (list tokens) find(words ...string) []int {
	return list.outermost(func(t token) bool { return t.is(words...) })
}

// cut parts the tokens at the first of some words outside all brackets.
func (list tokens) cut(words ...string) (before, after tokens, found bool) {
	at := list.find(words...)
	if len(at) == 0 {
		return list, nil, false
	}
	return list[:at[0]], list[at[0]+1:], true
}

// split parts them at each, and leaves out the pieces that are empty.
func (list tokens) split(words ...string) []tokens { return list.splitAt(list.find(words...)) }

func (list tokens) splitAt(indexes []int) []tokens {
	var pieces []tokens
	start := 0
	for _, end := range append(indexes, len(list)) {
		if start < end {
			pieces = append(pieces, list[start:end])
		}
		start = end + 1
	}
	return pieces
}

// inside is what stands between two brackets that enclose all the tokens.
func (list tokens) inside(opener string) (inside tokens, isEnclosed bool) {
	isAny := func(token) bool { return true }
	if !list.at(0).is(opener) || list.depth() != 0 || len(list.outermost(isAny)) > 1 {
		return list, false
	}
	return list[1 : len(list)-1], true
}

// write puts the tokens on one line, each as spell has it.
func (list tokens) write(spell func(token) string) string {
	var text strings.Builder
	for i, t := range list {
		if i > 0 && t.gap > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(spell(t))
	}
	return text.String()
}

func (list tokens) String() string { return list.write(func(t token) string { return t.span.Text() }) }
