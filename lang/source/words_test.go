package source

import (
	"slices"
	"testing"
)

func TestNearest(t *testing.T) {
	candidates := []string{"counter", "sum", "sub", "ECHO", "x"}
	tests := map[string]string{
		"conter":  "counter",
		"kountr":  "counter",
		"kowntr":  "",     // three slips
		"ehco":    "ECHO", // a swap is one slip, and case is none
		"sun":     "sub",  // the first in alphabetical order
		"y":       "",     // too short for a slip
		"counter": "",     // a word does not misspell itself
	}
	for word, want := range tests {
		if got := Nearest(word, slices.Values(candidates)); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestWording(t *testing.T) {
	tests := []struct{ got, want string }{
		{Cut("été", 3), "été"},
		{Cut("été", 2), "ét…"},
		{Syntax(New("f", "a\nb").Line(2), "wrong", "a hint").Error(), "f:2:1: syntax error: wrong"},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}
