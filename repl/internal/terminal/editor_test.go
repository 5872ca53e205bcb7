package terminal

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// completeFrom is a hook that completes the last word from a list.
func completeFrom(words ...string) func(string) (int, []string) {
	return func(before string) (start int, matches []string) {
		start = strings.LastIndex(before, " ") + 1
		for _, word := range words {
			if strings.HasPrefix(word, before[start:]) {
				matches = append(matches, word)
			}
		}
		return start, matches
	}
}

func TestEdits(t *testing.T) {
	e := &editor{hooks: Hooks{Complete: completeFrom("alloc", "carré", "carrè")}}
	tests := []struct {
		edit       edit
		line, want string // | is the cursor
	}{
		{edit: insert("é"), line: "a|b", want: "aé|b"},
		{edit: deleteForward, line: "a|bc", want: "a|c"},
		{edit: deleteForward, line: "a|", want: "a|"},
		{edit: e.complete, line: "é al| 3", want: "é alloc| 3"},
		{edit: e.complete, line: "c|", want: "carr|"},
		{edit: e.complete, line: "z|", want: "z|"},
		{edit: e.complete, line: "|a", want: "  |a"},
	}
	for _, test := range tests {
		before, after, _ := strings.Cut(test.line, "|")
		line, cursor := test.edit([]rune(before+after), len([]rune(before)))
		if got := string(line[:cursor]) + "|" + string(line[cursor:]); got != test.want {
			t.Errorf("%q: got %q, want %q", test.line, got, test.want)
		}
	}
}

func TestPaintGetsLineEndsAndBytes(t *testing.T) {
	paint := func(line string, cursor int) string { return fmt.Sprintf("%q at %d", line, cursor) }
	e := &editor{hooks: Hooks{Paint: paint}}
	tests := []struct {
		line   string
		cursor int
		want   string
	}{
		{line: "é↵b", cursor: 2, want: `"é\nb" at 3`},
		{line: "a\n", cursor: 2, want: `"a" at -1` + "\n"},
	}
	for _, test := range tests {
		if got := string(e.Paint([]rune(test.line), test.cursor)); got != test.want {
			t.Errorf("%q: got %s, want %s", test.line, got, test.want)
		}
	}
}

func TestHistoryIsWarnedOfOnce(t *testing.T) {
	var warnings []string
	e := &editor{hooks: Hooks{Warn: func(message string) { warnings = append(warnings, message) }}}
	for _, err := range []error{nil, errors.New("first"), errors.New("second")} {
		e.warnOfHistory(err)
	}
	if len(warnings) != 1 || warnings[0] != "the history is not kept: first" {
		t.Errorf("got %q", warnings)
	}
}
