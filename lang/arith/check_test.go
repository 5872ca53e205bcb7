package arith

import (
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// verdict is the rule and the type of text's last line, or its error.
func verdict(t *testing.T, text string) string {
	t.Helper()
	request := front.Request{File: source.New("test", text), Form: front.Entry, Proof: &front.Proof{System: system}}
	lines, err := parse(request.File, request.Form)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	c := checker{Checker: front.NewChecker(request)}
	c.lines(source.Span{File: request.File, End: len(text)}, lines)
	if err := c.Done("∅"); err != nil {
		return strings.Join([]string{err.Rule, err.Message, err.Hint}, " | ")
	}
	return request.Proof.Tree.Root.Rule + " " + lines[len(lines)-1].typ.String()
}

func TestTyping(t *testing.T) {
	for text, want := range map[string]string{
		"1":                   "INT int",
		"1.0":                 "REAL real",
		"-1.5":                "NEG real",
		"1 + 2 * 3 - 4 / 5":   "OP int",
		"1 + 0.5":             "OP real",
		"0.5 * 2":             "OP real",
		"x <- 0.5":            "BIND real",
		"0.5 , 1":             "SEQ int",
		"(x <- 0.5) + x":      "OP real",
		"x <- 0.5\nx <- 1\nx": "LINES int",
		"x <- x":              "ID: Γ(x) = t | x is not bound | bind it first: x <- 0",
		"total <- 1, totla":   "ID: Γ(x) = t | totla is not bound | did you mean total?",
	} {
		if got := verdict(t, text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAnUnknownOperatorHasNoType(t *testing.T) {
	defer func() {
		message, _ := recover().(string)
		if !strings.Contains(message, `"^"`) {
			t.Errorf("the panic is %q, and should name the operator", message)
		}
	}()
	c := checker{Checker: front.NewChecker(front.Request{})}
	c.expr(&expr{operator: "^"})
}
