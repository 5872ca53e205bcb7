package syntax

import (
	"strings"
	"testing"

	"apsrepl/lang/source"
)

var kindLetters = map[TokenKind]string{
	Name: "n", Number: "d", Keyword: "k", Symbol: "s", Comment: "c", openComment: "o",
}

func TestScan(t *testing.T) {
	beforeBlock := func(name Cursor) bool { return name.Is("loop") && name.Precedes("[") }
	tests := []struct {
		lexicon    Lexicon
		text, want string
	}{
		{Lexicon{Keywords: []string{"if"}}, "if iffy _é1 1x", "k:if n:iffy n:_é1 d:1 n:x"},
		{Lexicon{Symbols: []string{":="}}, "x:=:§", "n:x s::= s:: s:§"},
		{Lexicon{}, "-1.5", "s:- d:1 s:. d:5"},
		{Lexicon{SignedNumbers: true}, "-1 -x", "d:-1 s:- n:x"},
		{Lexicon{DecimalMarks: ".,"}, "1.5 1,5 1, 5.", "d:1.5 d:1,5 d:1 s:, d:5 s:."},
		{Lexicon{}, "#a\n//b\n/*", "c:#a c://b s:/ s:*"},
		{Lexicon{BlockComments: true}, "/*a*/x(*b", "c:/*a*/ n:x o:(*b"},
		{
			Lexicon{Unreserved: []string{"loop"}, IsKeywordHere: beforeBlock},
			"loop loop #a\n[", "n:loop k:loop c:#a s:[",
		},
	}
	for _, test := range tests {
		var got []string
		for _, token := range test.lexicon.Scan(test.text) {
			got = append(got, kindLetters[token.Kind]+":"+test.text[token.Start:token.End()])
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%q: got %s, want %s", test.text, got, test.want)
		}
	}
}

func TestCodeSetsCommentsApart(t *testing.T) {
	code, comments, err := toy.Lexicon.Code(source.New("f", "a /* b */ c"))
	if len(code) != 2 || len(comments) != 1 || err != nil {
		t.Errorf("got %v, %v and %v", code, comments, err)
	}
}

func TestCodeRefuses(t *testing.T) {
	tests := []struct {
		text, want string
		incomplete bool
	}{
		{"a /* b", "f:1:3: syntax error: this comment is never closed", true},
		{strings.Repeat("(", MaxNesting+1), "f:1:5001: syntax error: this is nested more than 5000 deep", false},
	}
	for _, test := range tests {
		_, _, err := toy.Lexicon.Code(source.New("f", test.text))
		if err == nil || !strings.HasPrefix(err.Error(), test.want) || err.Incomplete != test.incomplete {
			t.Errorf("got %#v, want %s", err, test.want)
		}
	}
}

func TestCursorLooksAround(t *testing.T) {
	first := CursorAt(toy.Lexicon.Scan("say /* skipped */ 1"), 0)
	last := first.Next()
	outside := last.Next()
	facts := map[string]bool{
		"the first is the keyword":      first.IsFirst() && first.IsKeyword() && !first.IsLast(),
		"the last is the number":        last.IsLast() && last.IsNumber() && !last.IsFirst(),
		"they are neighbours":           first.Precedes("1") && last.Follows("x", "say"),
		"outside the text is no word":   !outside.Exists() && !outside.IsName() && outside.Text() == "",
		"one can come back from beyond": outside.Next().Previous().Follows("1"),
	}
	for fact, holds := range facts {
		if !holds {
			t.Errorf("false: %s", fact)
		}
	}
}

func TestBalance(t *testing.T) {
	lexicon := &Lexicon{Open: "begin", Close: "end", Program: "program", BlockComments: true}
	type state struct {
		blocks, parens     int
		prelude, inComment bool
	}
	tests := map[string]state{
		"begin (\nbegin end":            {blocks: 1, parens: 1},
		"end ) begin":                   {blocks: 1},
		"/* begin\nbegin":               {inComment: true},
		"/* begin\n*/ (":                {parens: 1},
		"program\nm() begin end":        {prelude: true},
		"program m() begin end\nbegin":  {blocks: 1},
		"program begin m() end\n# more": {},
	}
	for text, want := range tests {
		b := Balance{Lexicon: lexicon}
		for line := range strings.SplitSeq(text, "\n") {
			b.Add(line)
		}
		got := state{blocks: b.Blocks, parens: b.Parens, prelude: b.Prelude, inComment: b.InComment()}
		if got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}
