package syntaxtest

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

var exampleComment = regexp.MustCompile(`(?m)^// (\w+) explains: (.+)$`)

// CheckExamples checks that each explanation is the first to fit the example in its comment,
// which has the form "name explains: text" and is in a file mistakes*.go of the package under test.
func CheckExamples[G any](t *testing.T, grammar *syntax.Parser[G], explanations []syntax.Explanation) {
	t.Helper()
	examples := readExamples(t)
	for _, explanation := range explanations {
		name := nameOf(explanation)
		example, found := examples[name]
		delete(examples, name)
		if !found {
			t.Errorf("%s needs the comment: // %s explains: a text with the mistake", name, name)
		} else if first := firstToFit(grammar, explanations, example); first != name {
			t.Errorf("the example of %s, %q, is explained by %s", name, example, first)
		}
	}
	for name := range examples {
		t.Errorf("%s is not in the list of explanations", name)
	}
}

// readExamples maps the name of each explanation to its example.
func readExamples(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("mistakes*.go")
	if err != nil {
		t.Fatal(err)
	}
	examples := map[string]string{}
	for _, path := range paths {
		code, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range exampleComment.FindAllStringSubmatch(string(code), -1) {
			examples[match[1]] = strings.TrimSpace(match[2])
		}
	}
	return examples
}

func firstToFit[G any](grammar *syntax.Parser[G], explanations []syntax.Explanation, text string) string {
	_, failure := grammar.Parse(source.New("example", text), grammar.Lexicon.Scan(text))
	if failure == nil {
		return "nothing, since the grammar accepts it"
	}
	for _, explanation := range explanations {
		if explanation(failure) != nil {
			return nameOf(explanation)
		}
	}
	return "nothing"
}

// nameOf is the name of the function, without its package.
func nameOf(explanation syntax.Explanation) string {
	name := runtime.FuncForPC(reflect.ValueOf(explanation).Pointer()).Name()
	return name[strings.LastIndex(name, ".")+1:]
}
