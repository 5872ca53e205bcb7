package syntaxtest

import (
	"os"
	"regexp"
	"slices"
	"testing"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// CheckExamples checks that each row of mistakes is the first to fit its example,
// which is the comment after its brace in the mistakes.go of the package under test.
func CheckExamples(t *testing.T, grammar *syntax.Grammar, mistakes *syntax.Mistakes) {
	t.Helper()
	code, err := os.ReadFile("mistakes.go")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile(`(?m)(?:\{|\}, )\{ // (.+?)\r?$`).FindAllStringSubmatch(string(code), -1)
	if len(examples) != len(mistakes.Rows) {
		t.Fatalf("%d rows have %d examples: put a text with the mistake after each brace", len(mistakes.Rows), len(examples))
	}
	for i, match := range examples {
		example := match[1]
		tokens := grammar.Lexicon.Scan(example)
		if grammar.FailsAt(tokens) == syntax.Nowhere {
			t.Errorf("the grammar accepts %q", example)
			continue
		}
		failure := grammar.Failure(source.New("example", example), tokens)
		fits := func(row syntax.Mistake) bool { return mistakes.Try(row, failure) != nil }
		if slices.IndexFunc(mistakes.Rows, fits) != i {
			t.Errorf("%q does not reach its row: %s", example, mistakes.Explain(failure))
		}
	}
}
