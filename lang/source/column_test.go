package source

import (
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

// positionOfX is where the X of a text is said to be.
func positionOfX(data string) string {
	file := New("f", data)
	return Span{File: file, Start: strings.Index(file.Text(), "X")}.String()
}

func TestAColumnCountsTheLineAsItWasSaved(t *testing.T) {
	tests := []struct{ name, data, want string }{
		{"a ligature", "ﬁn X", "f:1:4"},
		{"arrows", "a → b ← X", "f:1:9"},
		{"a decomposed accent", "e\u0301 X", "f:1:4"},
		{"an invisible character just before", "a \u200bX", "f:1:4"},
		{"invisible characters that start a line", "a\n\u200b\u200bX", "f:2:3"},
		{"an invisible character just after", "a X\u200b", "f:1:3"},
		{"a byte-order mark, which no editor shows", "\ufeffa X", "f:1:3"},
		{"characters that stay", "…（ X", "f:1:4"},
		{"changes on other lines", "ﬃ\r\nab X\r\nﬃ", "f:2:4"},
		{"Windows-1252", "\xe9\x85\xd7 X", "f:1:5"},
	}
	for _, test := range tests {
		if got := positionOfX(test.data); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestTheLettersOfALigatureShareAColumn(t *testing.T) {
	file := New("f", "aﬃb")
	for offset, want := range []int{1, 2, 2, 2, 3, 4} {
		if got := (Span{File: file, Start: offset}).Column(); got != want {
			t.Errorf("offset %d is in column %d, want %d", offset, got, want)
		}
	}
}

func TestAColumnIsRightAfterAnyMixOfCharacters(t *testing.T) {
	mix := rapid.StringOf(rapid.RuneFrom([]rune("ae ﬁﬄ→×é…（\u0301\u0323\u200b\u00ad\u00a0\u1100\u1161")))
	rapid.Check(t, func(t *rapid.T) {
		before := mix.Draw(t, "before")
		file := New("f", mix.Draw(t, "above")+"\n"+before+"@"+mix.Draw(t, "after"))
		got := Span{File: file, Start: strings.Index(file.Text(), "@")}.Column()
		if want := utf8.RuneCountInString(before) + 1; got != want {
			t.Errorf("got column %d, want %d", got, want)
		}
	})
}
