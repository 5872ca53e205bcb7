package terminal

import (
	"errors"
	"io"
	"strings"
	"testing"
)

// What a terminal sends for some keys.
const (
	home         = "\x01"
	ctrlC        = "\x03"
	ctrlD        = "\x04"
	ctrlE        = "\x05"
	ctrlG        = "\x07"
	ctrlK        = "\x0b"
	ctrlL        = "\x0c"
	ctrlR        = "\x12"
	ctrlS        = "\x13"
	ctrlT        = "\x14"
	ctrlU        = "\x15"
	ctrlW        = "\x17"
	ctrlX        = "\x18"
	ctrlY        = "\x19"
	ctrlZ        = "\x1a"
	backspace    = "\x7f"
	up           = "\x1b[A"
	down         = "\x1b[B"
	right        = "\x1b[C"
	left         = "\x1b[D"
	deleteKey    = "\x1b[3~"
	wordLeft     = "\x1bb"
	wordRight    = "\x1bf"
	cutWordRight = "\x1bd"
)

// accented is one character of two runes.
const accented = "e\u0301"

// testHooks complete the last word from a short list, and colour the whole line.
func testHooks() Hooks {
	complete := func(before string) (start int, matches []string) {
		start = strings.LastIndex(before, " ") + 1
		for _, word := range []string{"alloc", "carré", "carrè"} {
			if strings.HasPrefix(word, before[start:]) {
				matches = append(matches, word)
			}
		}
		return start, matches
	}
	return Hooks{
		Complete: complete,
		Resized:  func() bool { return false },
		List:     func(words []string) []string { return words },
		Paint:    func(line string, _ int) string { return "\x1b[1m" + line + colorReset },
	}
}

func newTestReading(history ...string) *reading {
	return &reading{hooks: testHooks(), display: &display{out: io.Discard}, line: newLine(), recall: newRecall(history)}
}

// typeInto sends bytes one at a time, and gives the line with | at its cursor.
func typeInto(r *reading, typed string) string {
	k := newKeys()
	for _, one := range []byte(typed) {
		k.receive([]byte{one}, nil)
		for _, pressed := range drain(k) {
			r.press(pressed)
		}
	}
	before := r.line.beforeCursor()
	return before + "|" + strings.TrimPrefix(r.line.text(), before)
}

func TestEditing(t *testing.T) {
	tests := []struct{ typed, want string }{
		{typed: "ab" + left + "é", want: "aé|b"},
		{typed: "ab" + home + left + deleteKey, want: "|b"},
		{typed: "ab" + home + ctrlD + ctrlE + right + deleteKey, want: "b|"},
		{typed: backspace + ctrlT + ctrlW + ctrlU + ctrlK + ctrlY + cutWordRight, want: "|"},
		{typed: "a" + ctrlT + "b", want: "ab|"},
		{typed: "ab" + home + ctrlT, want: "|ab"},
		{typed: "abc" + left + left + ctrlT, want: "ba|c"},
		{typed: "变" + accented + ctrlT, want: accented + "变|"},
		{typed: "a" + accented + left, want: "a|" + accented},
		{typed: "a👍🏽" + backspace, want: "a|"},
		{typed: "\u0301" + home + "e", want: accented + "|"},
		{typed: "(carré 变量)" + wordLeft + wordLeft, want: "(|carré 变量)"},
		{typed: "(carré x)" + home + wordRight, want: "(carré| x)"},
		{typed: "ab cd" + home + wordRight + ctrlW, want: "| cd"},
		{typed: "ab cd" + home + cutWordRight + ctrlE + ctrlY, want: " cdab|"},
		{typed: "ab cd" + left + ctrlU + ctrlE + ctrlK + ctrlY, want: "dab c|"},
		{typed: "ab" + left + ctrlK + home + deleteKey + ctrlY, want: "b|"},
		{typed: "a" + ctrlX + "b" + home + ctrlE, want: "ab|"},
		{typed: "é al 3" + left + left + "\t", want: "é alloc| 3"},
		{typed: "c\t\t", want: "carr|"},
		{typed: "z\t", want: "z|"},
		{typed: "a" + home + "\t", want: "  |a"},
	}
	for _, test := range tests {
		r := newTestReading()
		if got := typeInto(r, test.typed); got != test.want || r.over {
			t.Errorf("%q: got %q, want %q; over: %t", test.typed, got, test.want, r.over)
		}
	}
}

func TestRecallAndSearch(t *testing.T) {
	tests := []struct{ typed, want, prompt string }{
		{typed: up + up + up + up + up, want: "(add 1 2)|"},
		{typed: "new" + up + "!" + down + down, want: "new|"},
		{typed: up + "!" + up + down, want: "(mul 6 7)!|"},
		{typed: ctrlR + "add", want: "É (|ADD 3↵4)", prompt: "(search: add) "},
		{typed: ctrlR + "é", want: "|É (ADD 3↵4)", prompt: "(search: é) "},
		{typed: ctrlR + "add" + ctrlR, want: "(|add 1 2)", prompt: "(search: add) "},
		{typed: ctrlR + "add" + ctrlR + ctrlR, want: "(|add 1 2)", prompt: "(not found: add) "},
		{typed: ctrlR + "add" + ctrlR + ctrlS, want: "É (|ADD 3↵4)", prompt: "(search: add) "},
		{typed: ctrlR + "mx" + backspace, want: "(|mul 6 7)", prompt: "(search: m) "},
		{typed: "z" + ctrlR + "m" + backspace + backspace, want: "z|", prompt: "(search: ) "},
		{typed: ctrlR + "mul\tx", want: "(x|mul 6 7)"},
		{typed: ctrlR + "mul" + escape + "x", want: "(x|mul 6 7)"},
		{typed: ctrlR + "mul" + ctrlK, want: "(|"},
		{typed: ctrlR + "add" + down, want: "(mul 6 7)|"},
		{typed: "yz" + left + ctrlR + "mul" + ctrlG, want: "y|z"},
		{typed: "z" + ctrlR + "mul" + ctrlC, want: "z|"},
		{typed: ctrlR + ctrlD, want: "|"},
	}
	for _, test := range tests {
		r := newTestReading("(add 1 2)", "É (ADD 3↵4)", "É (ADD 3↵4)", "(mul 6 7)")
		got := typeInto(r, test.typed)
		prompt := ""
		if r.search != nil {
			prompt = r.search.prompt()
		}
		if got != test.want || prompt != test.prompt || r.over {
			t.Errorf("%q: got %q%q, want %q%q; over: %t", test.typed, prompt, got, test.prompt, test.want, r.over)
		}
	}
}

func TestIndentation(t *testing.T) {
	tests := []struct{ typed, want string }{
		{typed: "x]", want: "    x]|"},
		{typed: "]", want: "  ]|"},
		{typed: "))", want: "  ))|"},
		{typed: "end;", want: "  end;|"},
		{typed: "endroit", want: "    endroit|"},
		{typed: "]" + backspace + "]", want: "  ]|"},
		{typed: backspace, want: "  |"},
		{typed: backspace + "]", want: "]|"},
		{typed: backspace + backspace + backspace, want: "|"},
		{typed: " ]", want: "     ]|"},
		{typed: home + "x", want: "x|    "},
		{typed: up, want: "    ]|"},
		{typed: pasteStart + " ]" + pasteEnd, want: " ]|"},
	}
	for _, test := range tests {
		r := newTestReading("    ]")
		r.indent(4)
		if got := typeInto(r, test.typed); got != test.want {
			t.Errorf("%q: got %q, want %q", test.typed, got, test.want)
		}
	}
}

func TestPaintGetsLineEndsAndBytes(t *testing.T) {
	r := newTestReading("é↵b")
	var gotLine string
	var gotCursor int
	r.hooks.Paint = func(line string, cursor int) string {
		gotLine = line
		gotCursor = cursor
		return line
	}
	typeInto(r, up+left)
	r.draw()
	if gotLine != "é\nb" || gotCursor != 3 {
		t.Errorf("got %q at %d", gotLine, gotCursor)
	}
	typeInto(r, "\r")
	if gotCursor >= 0 {
		t.Errorf("a line that is entered has a cursor at %d", gotCursor)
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
