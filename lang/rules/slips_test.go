package rules

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
)

// slipsOf lists those of a text, each as its place, its message and its hint.
func slipsOf(t *testing.T, text string, others ...string) []string {
	_, err := read(text, others...)
	slips, _ := errors.AsType[engine.Errors](err)
	var listed []string
	for _, slip := range slips {
		if !source.Is(slip, source.SyntaxError) {
			t.Errorf("%v is no syntax error", slip)
		}
		listed = append(listed, fmt.Sprintf("%s: %s. %s", slip.Span, slip.Message, slip.Hint))
	}
	return listed
}

// The file of mistakes describes its format.
func TestEachSlipHasItsPlaceAndItsCure(t *testing.T) {
	start := ""
	for line := range strings.SplitSeq(readFile(t, "../../testdata/rule-mistakes.txt"), "\n") {
		if heading, isHeading := strings.CutPrefix(line, "=="); isHeading {
			start = strings.TrimPrefix(heading+" ", " ")
		}
		end, words, isMistake := strings.Cut(line, " ⟹")
		if !isMistake || strings.HasPrefix(line, "#") {
			continue
		}
		marked := strings.ReplaceAll(start+strings.TrimSpace(end), "⏎", "\n")
		text := strings.ReplaceAll(marked, "‸", "")
		slips := slipsOf(t, text, "mine.rules", text)
		isRight := len(slips) == strings.Count(marked, "‸")
		place := source.Span{File: source.New("mine.rules", text)}
		for i, before := range strings.Split(marked, "‸")[:strings.Count(marked, "‸")] {
			place.Start += len(before)
			isRight = isRight && strings.HasPrefix(slips[i], place.String()+": ")
		}
		for want := range strings.SplitSeq(words, "¦") {
			isRight = isRight && strings.Contains(strings.Join(slips, "\n"), strings.TrimSpace(want))
		}
		if !isRight {
			t.Errorf("%s\nhas the slips %q", line, slips)
		}
	}
}

func TestASlipInABuiltInFileIsBlamedOnItsExtension(t *testing.T) {
	slips := slipsOf(t, "extends aps0-2022\nwithout Expr ::= (or Expr Expr)")
	if len(slips) == 0 || !strings.HasPrefix(slips[0], "aps0-2022:") || !strings.Contains(slips[0], "what mine.rules declares") {
		t.Errorf("got %q", slips)
	}
}

func TestACycleNamesItsFiles(t *testing.T) {
	slips := slipsOf(t, `extends "a.rules"`, "a.rules", `extends "b.rules"`, "b.rules", `extends "./a.rules"`)
	if len(slips) != 1 || !strings.Contains(slips[0], "b.rules:1:9: this makes a cycle: a.rules extends b.rules extends a.rules") {
		t.Errorf("got %q", slips)
	}
}

func TestAHugeFileIsSoonRead(t *testing.T) {
	const size = 1 << 20
	for _, c := range []struct{ section, piece string }{
		{"evaluation", "(a) ρ ⊢ x ⇝ 1\n"},
		{"evaluation", "ρ ⊢ x ⇝ v\n"},
		{"evaluation", "("},
		{"evaluation", "x_{"},
		{"evaluation", "“"},
		{"evaluation", "-"},
		{"evaluation", "7"},
		{"syntax", "Expr ::= Expr Expr\n"},
		{"letters", "x : ident\n"},
		{"letters", "# a comment\n"},
		{"letters", "without id\n"},
		{"letters", "extends aps0-2022\n"},
	} {
		t.Run(c.piece, func(t *testing.T) {
			slipsOf(t, "extends aps0-2022\n"+c.section+"\n"+strings.Repeat(c.piece, size/len(c.piece)))
		})
	}
}

// A file is either refused with places, or can be read back from its printed copy.
func FuzzRead(f *testing.F) {
	for _, name := range Names {
		f.Add(Text(name))
	}
	paths, _ := filepath.Glob("testdata/*" + Extension)
	for _, path := range paths {
		f.Add(readFile(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		system, err := read(text)
		if err != nil {
			slipsOf(t, text)
			return
		}
		mustRead(t, system.File())
	})
}
