package term

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"apsrepl/lang/source"
)

// productionOf reads "E: E + n". A capital is a sort, and the form puts parentheses around its symbols.
func productionOf(text string) *Production {
	sort, symbols, _ := strings.Cut(text, ":")
	p := &Production{Sort: sort, Form: &Form{Sort: sort, Pieces: []string{"("}}}
	for _, name := range strings.Fields(symbols) {
		isSort := unicode.IsUpper(rune(name[0]))
		p.Symbols = append(p.Symbols, Symbol{Name: name, IsSort: isSort})
		if isSort {
			p.Form.Parts = append(p.Form.Parts, name)
			p.Form.Pieces = append(p.Form.Pieces, "")
		} else {
			p.Form.Pieces[len(p.Form.Pieces)-1] += name
		}
	}
	p.Form.Pieces[len(p.Form.Pieces)-1] += ")"
	return p
}

func grammarOf(texts ...string) []*Production {
	var grammar []*Production
	for _, text := range texts {
		grammar = append(grammar, productionOf(text))
	}
	return grammar
}

// tokensOf makes a word of each character.
func tokensOf(text string) []Token {
	file := source.New("f", text)
	var tokens []Token
	for i, word := range strings.Split(text, "") {
		tokens = append(tokens, Token{Word: word, Span: source.Span{File: file, Start: i, End: i + 1}})
	}
	return tokens
}

// spell writes a term by its forms alone.
func spell(t Term) string {
	pieces := t.Form().Pieces
	text := pieces[0]
	for i, part := range PartsOf(t) {
		text += spell(part) + pieces[i+1]
	}
	return text
}

func TestParseReadsAnyGrammar(t *testing.T) {
	tests := map[string]struct {
		grammar    []string
		text, want string
	}{
		"left recursion":          {[]string{"S: S - n", "S: n"}, "n-n-n", "(((n)-n)-n)"},
		"right recursion":         {[]string{"S: n - S", "S: n"}, "n-n-n", "(n-(n-(n)))"},
		"left recursion, hidden":  {[]string{"S: A S b", "S: a", "A:"}, "abb", "(()(()(a)b)b)"},
		"an empty text":           {[]string{"S: A A", "A:"}, "", "(()())"},
		"empty between two words": {[]string{"S: a B B c", "B: C", "C:"}, "ac", "(a(())(())c)"},
		"a choice made late":      {[]string{"S: A x", "S: B y", "A: a a", "B: a B", "B: a"}, "aay", "((a(a))y)"},
	}
	for name, test := range tests {
		got, failure := NewParser(grammarOf(test.grammar...)).Parse("S", tokensOf(test.text))
		if failure != nil {
			t.Errorf("%s: %+v", name, failure)
		} else if spell(got) != test.want {
			t.Errorf("%s: got %s, want %s", name, spell(got), test.want)
		}
	}
}

func TestATokenMayBeAWholeTerm(t *testing.T) {
	tokens := tokensOf("[x]")
	tokens[1] = Token{Sort: "S", Term: Empty, Span: tokens[1].Span}
	got, failure := NewParser(grammarOf("S: [ S ]", "S: n")).Parse("S", tokens)
	if failure != nil || spell(got) != "([ε])" {
		t.Errorf("got %v, %+v", got, failure)
	}
}

func TestATermKeepsItsPlaceAfterAnotherParse(t *testing.T) {
	parser := NewParser(grammarOf("S: [ S ]", "S: n n"))
	first, _ := parser.Parse("S", tokensOf("[[nn]]"))
	parser.Parse("S", tokensOf("[nn]"))
	if got := PlaceOf(PartsOf(first)[0]).Text(); got != "[nn]" {
		t.Errorf("got %s", got)
	}
}

func TestAmbiguityGivesBothReadings(t *testing.T) {
	_, failure := NewParser(grammarOf("S: a E", "E: E - E", "E: n")).Parse("S", tokensOf("an-n-n"))
	if failure == nil || len(failure.Readings) != 2 {
		t.Fatalf("got %+v", failure)
	}
	got := []string{spell(failure.Readings[0]), spell(failure.Readings[1])}
	slices.Sort(got)
	if want := []string{"(((n)-(n))-(n))", "((n)-((n)-(n)))"}; failure.At != 1 || !slices.Equal(got, want) {
		t.Errorf("got %v at %d, want %v at 1", got, failure.At, want)
	}
}

func TestTheHigherRankIsTaken(t *testing.T) {
	for higher, want := range []string{"(a(n))", "((a)n)"} {
		grammar := grammarOf("S: a N", "S: A n", "N: n", "A: a")
		grammar[higher].Rank = 1
		got, failure := NewParser(grammar).Parse("S", tokensOf("an"))
		if failure != nil || spell(got) != want {
			t.Errorf("got %v, %+v, want %s", got, failure, want)
		}
	}
}

func TestARefusedTextStillHasItsTerm(t *testing.T) {
	grammar := grammarOf("S: a N N", "S: a N", "N: n")
	grammar[0].Refusal = "one too many"
	got, failure := NewParser(grammar).Parse("S", tokensOf("ann"))
	if got != nil || failure.Refusal != "one too many" || failure.At != 2 || spell(failure.Refused) != "(a(n)(n))" {
		t.Errorf("got %v, %+v", got, failure)
	}
}

func TestAFailureIsAtTheFirstTokenThatCannotFit(t *testing.T) {
	parser := NewParser(grammarOf("S: [ L ]", "S: n", "L: S", "L: L , S"))
	tests := map[string]string{
		"":      "0 [S]",
		"?":     "0 [S]",
		"nn":    "1 []",
		"[n":    "2 [, ]]",
		"[nn]":  "2 [, ]]",
		"[n,]n": "3 [S]",
	}
	for text, want := range tests {
		_, failure := parser.Parse("S", tokensOf(text))
		var expected []string
		for _, symbol := range failure.Expected {
			expected = append(expected, symbol.Name)
		}
		slices.Sort(expected)
		if got := fmt.Sprint(failure.At, expected); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
		if index, fails := parser.FailsAt("S", tokensOf(text)); !fails || index != failure.At {
			t.Errorf("%q: FailsAt gives %d, %t", text, index, fails)
		}
	}
}

func TestWorkGrowsAsTheText(t *testing.T) {
	parser := NewParser(grammarOf("S:", "S: E", "S: E ; S", "E: n", "E: f E", "E: [ S ]", "E: ( L )", "L: E", "L: L E"))
	texts := map[string]func(n int) string{
		"a sequence":          func(n int) string { return strings.Repeat("n;", n) },
		"one that fails last": func(n int) string { return strings.Repeat("n;", n) + "?" },
		"a list":              func(n int) string { return "(" + strings.Repeat("n", n) + ")" },
		"prefixes":            func(n int) string { return strings.Repeat("f", n) + "n" },
		"brackets":            func(n int) string { return strings.Repeat("[n;", n) + strings.Repeat("]", n) },
	}
	work := func(text string) int {
		r := parser.start(tokensOf(text))
		r.recognise("S")
		return r.work
	}
	for name, text := range texts {
		if short, long := work(text(100)), work(text(1000)); long > 11*short {
			t.Errorf("%s: %d items, and %d for a text ten times as long", name, short, long)
		}
	}
}

func TestTooManyReadingsAreGivenUp(t *testing.T) {
	_, failure := NewParser(grammarOf("S: S S S", "S: n")).Parse("S", tokensOf(strings.Repeat("n", 1001)))
	if failure == nil || !failure.TooHard {
		t.Errorf("got %+v", failure)
	}
}

func TestCycle(t *testing.T) {
	if got := NewParser(grammarOf("S: S A", "S: n", "A:")).Cycle(); got != "S" {
		t.Errorf("got %q for a sort that can be itself", got)
	}
	if got := NewParser(grammarOf("S: S A", "S:", "A: a")).Cycle(); got != "" {
		t.Errorf("got %q for a list", got)
	}
}
