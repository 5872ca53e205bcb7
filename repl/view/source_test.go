package view

import (
	"strings"
	"testing"

	"apsrepl/lang/source"
)

func TestAroundPointsAtTheSpan(t *testing.T) {
	span := spanOf("VAR x int;\n\tSET x 1;\nECHO x;\nECHO 2", "SET x 1")
	check(t, pipe.Around(aps, span), `
  1 | VAR x int;
→ 2 |     SET x 1;
    |     ^^^^^^^
  3 | ECHO x;`)
}

func TestLongLineIsScrolledToItsMark(t *testing.T) {
	span := spanOf(strings.Repeat("a", 50)+" here "+strings.Repeat("b", 50), "here")
	check(t, View{Width: 30}.Around(aps, span), `
→ 1 | …aaaaaa here bbbbbbbbb…
    |         ^^^^`)
}

func TestDiagnostic(t *testing.T) {
	d := &source.Diagnostic{
		Kind:    source.TypeError,
		Span:    spanOf("(add 变量 true)", "true"),
		Message: "not an int",
		Rule:    "APP",
		Hint:    "write 1",
	}
	check(t, pipe.Diagnostic(d), `
test:1:9: type error: not an int
  1 | (add 变量 true)
    |           ^^^^
  rule APP
  hint: write 1`)
}

func TestMatchingBracket(t *testing.T) {
	// In each drawing, ^ is the cursor and * the bracket that is marked.
	const code = "((a)(b)) ("
	drawings := []string{
		"^      *  ",
		" * ^      ",
		"    ^ *   ",
		"*      ^  ",
		"*       ^ ",
		"  ^       ",
		"         ^",
	}
	for _, drawing := range drawings {
		var want region
		if at := strings.Index(drawing, "*"); at >= 0 {
			want = region{start: at, end: at + 1}
		}
		got := matchingBracket(aps.Scan(code), strings.Index(drawing, "^"))
		if got != want {
			t.Errorf("%q: got %v, want %v", drawing, got, want)
		}
	}
}

func TestInputIsColoured(t *testing.T) {
	v := View{Color: true}
	const line = ":why (add x\n1)"
	got := v.Input(aps, line, len(line))
	code := v.paint(marked, "(") + v.paint(builtin, "add") + " x↵" + v.paint(number, "1") + ")"
	want := v.Heading(":why") + " " + code
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
