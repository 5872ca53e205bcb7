package arith

import (
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// verdict is the type of text's last line, or its error.
func verdict(t *testing.T, text string) string {
	t.Helper()
	request := front.Request{File: source.New("test", text), Form: front.Entry}
	lines, err := parse(request.File)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	c := checker{Checker: front.NewChecker(request, system)}
	c.lines(lines)
	if err := c.FirstError(); err != nil {
		return strings.Join([]string{err.Rule, err.Message, err.Hint}, " | ")
	}
	return lines[len(lines)-1].typ.String()
}

func TestTyping(t *testing.T) {
	for text, want := range map[string]string{
		"1":                   "int",
		"1.0":                 "real",
		"-1.5":                "real",
		"1 + 2 * 3 - 4 / 5":   "int",
		"1 + 0.5":             "real",
		"0.5 * 2":             "real",
		"x <- 0.5":            "real",
		"0.5 , 1":             "int",
		"(x <- 0.5) + x":      "real",
		"x <- 0.5\nx <- 1\nx": "int",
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
	c := checker{Checker: front.NewChecker(front.Request{}, system)}
	c.expr(&expr{operator: "^"})
}
