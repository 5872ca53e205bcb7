package syntax

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/source"
)

// toy reads texts like [say 1; say (x); [say 2]; name: say 3].
var toy = &Parser[toyCommand]{
	Lexicon: &Lexicon{Keywords: []string{"say"}, Open: "[", Close: "]", BlockComments: true},
}

type toyCommand struct {
	Said  *toyExpr      `parser:"  'say' @@"`
	Block []*toyCommand `parser:"| '[' @@ ( ';' @@ )* ']'"`
	Named *toyCommand   `parser:"| 'name' ':' @@"`
}

type toyExpr struct {
	Atom  Word     `parser:"  @( Name | Number )"`
	Inner *toyExpr `parser:"| '(' @@ ')'"`
}

func failureOf(t *testing.T, text string) *Failure {
	t.Helper()
	_, failure := toy.Parse(source.New("f", text), toy.Lexicon.Scan(text))
	if failure == nil {
		t.Fatalf("%q parses", text)
	}
	return failure
}

func TestParseCapturesWordsWithTheirPlaces(t *testing.T) {
	file := source.New("f", "name: say 12")
	tree, failure := toy.Parse(file, toy.Lexicon.Scan(file.Text()))
	if failure != nil {
		t.Fatalf("stopped at %s", failure.Found)
	}
	reader := Reader{File: file}
	atom := tree.Named.Said.Atom
	if !IsNumber(atom) || IsName(atom) || reader.At(atom).Text() != "12" {
		t.Errorf("got %#v", atom)
	}
}

func TestParseStopsAtTheFirstTokenThatCannotFit(t *testing.T) {
	tests := map[string]string{
		"":              "||",
		"say":           "say||",
		"say 1 2 3":     "1|2|3",
		"[say 1; name]": "name|]|",
	}
	for text, want := range tests {
		f := failureOf(t, text)
		if got := fmt.Sprintf("%s|%s|%s", f.Before, f.Found, f.After); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
		if incomplete := f.Error(f.Found, "", "").Incomplete; incomplete != strings.HasSuffix(want, "||") {
			t.Errorf("%q: Incomplete is %t", text, incomplete)
		}
	}
}

func TestFailureAnswers(t *testing.T) {
	f := failureOf(t, "[say 1; [say 2] say 3]")
	opener, _ := f.Opener()
	latest, _ := f.Latest("say")
	facts := map[string]bool{
		"a ; fits, and no number":        f.Accepts(";") && !f.Accepts("0"),
		"a ; in its place mends nothing": !f.Mends(f.Found, ";"),
		"the outer bracket is open":      f.Span(opener).Column() == 1,
		"a closed block is skipped":      f.Span(latest).Column() == 2,
		"a space keeps tokens apart":     !f.Touch(f.Before, f.Found) && f.Touch(f.After, f.After.Next()),
	}
	for fact, holds := range facts {
		if !holds {
			t.Errorf("false: %s", fact)
		}
	}
}

func TestSharedExplanations(t *testing.T) {
	wrongKeyword := WrongKeyword(map[string]string{"print": "say"})
	expected := func(f *Failure) *source.Diagnostic { return f.Expected("", Literally("say", "[", "(")...) }
	mistakes := Mistakes{Rows: []Mistake{{Explain: wrongKeyword}, {Explain: (*Failure).Unbalanced}, {Explain: expected}}}
	tests := map[string]string{
		"SAY 1":    "1: SAY is in the wrong case here",
		"sya 1":    "1: sya is not a keyword",
		"print 1":  "1: print is not a keyword",
		"[say 1":   "1: this [ is never closed",
		"say 1]":   "6: this ] closes nothing",
		"[say 1)":  "7: this ) closes nothing",
		"[say (1]": "8: the ( of line 1, column 6 is not closed",
		"print +":  `1: expected "say" or "[", but found print`,
		"say":      `4: expected "(", but found the end of the text`,
		"say 1 +":  `7: did not expect "+" here`,
		"say 1\a":  "6: did not expect the character U+0007 here",
	}
	for text, want := range tests {
		err := mistakes.Explain(failureOf(t, text))
		if got := fmt.Sprintf("%d: %s", err.Span.Column(), err.Message); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestReaderKeepsTheFirstErrorOfEachCommand(t *testing.T) {
	var reader Reader
	reader.Fail(source.Span{Start: 5}, "later", "")
	reader.Fail(source.Span{Start: 2}, "first", "")
	reader.Fail(source.Span{Start: 2}, "at the same place", "")
	reader.Report(nil)
	reader.Command++
	reader.Fail(source.Span{Start: 9}, "of the next command", "")
	kept := reader.Reported()
	if len(kept) != 2 || kept[0].Message != "first" || kept[1].Message != "of the next command" {
		t.Errorf("kept %v", kept)
	}
}

func TestATreeTooHighIsRefused(t *testing.T) {
	highest := Node(Word{}, &Expr{height: MaxNesting - 1}, &Expr{})
	if highest.TooDeep(nil) != nil {
		t.Fatal("a tree at the limit was refused")
	}
	if Node(Word{}, &Expr{}, highest).TooDeep(nil) == nil {
		t.Error("a tree past the limit was accepted")
	}
}

func TestAnUnreservedKeywordIsNotOfferedForAName(t *testing.T) {
	lexicon := &Lexicon{Keywords: []string{"say"}, Unreserved: []string{"until"}, IsKeywordHere: Cursor.IsFirst}
	grown := &Parser[toyCommand]{Lexicon: lexicon}
	_, f := grown.Parse(source.New("f", "say"), grown.Lexicon.Scan("say"))
	if !f.Accepts("x") || f.Accepts("until") {
		t.Errorf("a name fits: %t; until fits: %t", f.Accepts("x"), f.Accepts("until"))
	}
}
