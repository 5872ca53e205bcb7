package arith

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax/syntaxtest"
)

func TestParseBuildsTheTree(t *testing.T) {
	tests := map[string]string{
		"1 - 2 - 3 * 4":     "((1 - 2) - (3 * 4))",
		"-(1 + x) / --2":    "((neg (1 + x)) / (neg (neg 2)))",
		"x <- y <- 1, 2, 3": "(((x <- (y <- 1)) , 2) , 3)",
		"1,5, 2":            "(1,5 , 2)",
		"x1,5 , 0,250":      "((x1 , 5) , 0,250)",
		"x <- 1,5,x, 0.5":   "(((x <- 1,5) , x) , 0.5)",
		"1\n\n# none\n-2":   "1; (neg 2)",
	}
	for text, want := range tests {
		lines, err := parse(source.New("f", text))
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		var sketches []string
		for _, line := range lines {
			sketches = append(sketches, sketch(line))
		}
		if got := strings.Join(sketches, "; "); got != want {
			t.Errorf("%q:\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	tests := map[string]string{
		"(1 + x) <- 2": "f:1:1: syntax error: only a name can be bound",
		"1 +\n2":       "f:1:4: syntax error: expected an operand, but found the end of the text",
		"1\n2 3":       "f:2:3: syntax error: expected an operator, but found 3",
	}
	for text, want := range tests {
		_, err := parse(source.New("f", text))
		if err == nil || err.Error() != want || err.Incomplete {
			t.Errorf("%q: got %#v, want %s", text, err, want)
		}
	}
}

func TestEachExplanationFitsItsExample(t *testing.T) {
	syntaxtest.CheckExamples(t, grammar.Grammar(), mistakes)
}

// sketch writes e with every operator in parentheses.
func sketch(e *expr) string {
	switch e.operator {
	case "number", "name":
		return e.at.Text()
	case "neg":
		return fmt.Sprintf("(neg %s)", sketch(e.right))
	}
	return fmt.Sprintf("(%s %s %s)", sketch(e.left), e.operator, sketch(e.right))
}
