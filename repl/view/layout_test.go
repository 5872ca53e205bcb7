package view

import (
	"slices"
	"testing"
)

func TestTextIsMadeSafeAndCut(t *testing.T) {
	colored := View{Color: true}
	tests := []struct{ name, got, want string }{
		{name: "tab", got: Safe("a\tb"), want: "a b"},
		{name: "escape", got: Safe("\x1b[2J"), want: "␛[2J"},
		{name: "change of direction", got: Safe("a\u202eb"), want: "a\ufffdb"},
		{name: "no colours", got: pipe.Strong("a\n"), want: "a␊"},
		{name: "colours", got: colored.Strong("a\n"), want: "\x1b[1ma␊\x1b[22m"},
		{name: "nothing to colour", got: colored.Strong(""), want: ""},
		{name: "just fits", got: Cut("abcd", 4), want: "abcd"},
		{name: "too long", got: Cut("abcde", 4), want: "abc…"},
		{name: "wide characters", got: Cut("变量变量", 4), want: "变…"},
		{name: "combining accents", got: Cut("e\u0301e\u0301", 2), want: "e\u0301e\u0301"},
		{name: "cut inside a colour", got: Cut(colored.Strong("abcde"), 4), want: "\x1b[1mabc\x1b[0m…"},
		{name: "code", got: CutCode("(add first second)", 15), want: "(add first …"},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, test.got, test.want)
		}
	}
}

func TestWrap(t *testing.T) {
	tests := []struct {
		width int
		line  string
		want  []string
	}{
		{width: 0, line: "one two three", want: []string{"one two three"}},
		{width: 7, line: "one two three", want: []string{"one two", "  three"}},
		{width: 10, line: " one two three", want: []string{" one two", "   three"}},
		{width: 6, line: "a bcdefgh", want: []string{"a bcde", "  fgh"}},
		{width: 1, line: "变量", want: []string{"变", "量"}},
	}
	for _, test := range tests {
		got := View{Width: test.width}.Wrap(test.line)
		if !slices.Equal(got, test.want) {
			t.Errorf("%q in %d columns: got %q, want %q", test.line, test.width, got, test.want)
		}
	}
}

func TestTableWrapsInItsSecondColumn(t *testing.T) {
	rows := []Row{{Name: ":step", Text: "go to the next command"}, {Name: ":up", Text: "go up"}}
	check(t, View{Width: 22}.Table(rows), `
:step  go to the next
       command
:up    go up`)
}

func TestSectionsShareTheirColumns(t *testing.T) {
	sections := []Section{
		{Title: "Frames", Rows: []Row{{Name: ":up", Text: "go up"}}},
		{Title: "Moves", Rows: []Row{{Name: ":step", Text: "go to the next command"}}},
	}
	check(t, View{Width: 24}.Sections(sections), `
Frames
  :up    go up
Moves
  :step  go to the next
         command`)
}

func TestGrid(t *testing.T) {
	check(t, View{Width: 15}.Grid([]string{"add", "eq", "lt", "mul"}), `
add  eq   lt
mul`)
	many := pipe.Grid(slices.Repeat([]string{"x"}, 125))
	check(t, lastOf(many, 1), "… and 5 more")
}
