// Package syntaxtest helps the tests of a language keep its grammar, its hints and its manual in step.
package syntaxtest

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/syntax"
)

var (
	quotedWord     = regexp.MustCompile(`"(\pL\w*)"`)
	productionName = regexp.MustCompile(`\w+Syntax\b`)
	markdownCode   = regexp.MustCompile("`[^`\n]+`")
)

// Words lists the words that a grammar in EBNF, or a part of one, spells out. Symbols are left out.
func Words(ebnf string) []string {
	var words []string
	for _, match := range quotedWord.FindAllStringSubmatch(ebnf, -1) {
		if word := match[1]; !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}

// Parts is the right side of each production that the production of the given name refers to.
func Parts(t *testing.T, ebnf, name string) []string {
	t.Helper()
	var parts []string
	for _, part := range productionName.FindAllString(rightSide(t, ebnf, name), -1) {
		parts = append(parts, rightSide(t, ebnf, part))
	}
	return parts
}

func rightSide(t *testing.T, ebnf, name string) string {
	t.Helper()
	for line := range strings.Lines(ebnf) {
		if right, found := strings.CutPrefix(line, name+" = "); found {
			return right
		}
	}
	t.Fatalf("the grammar has no production %s:\n%s", name, ebnf)
	return ""
}

// Mentions says whether text has word as a whole word.
func Mentions(text, word string) bool {
	separates := func(r rune) bool { return !syntax.InName(r) }
	return slices.Contains(strings.FieldsFunc(text, separates), word)
}

// CodeInTables is what the tables of a page of the manual have between backquotes.
// They give the syntax, where the prose may use a word by chance.
func CodeInTables(t *testing.T, path string) string {
	t.Helper()
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var code []string
	for line := range strings.Lines(string(page)) {
		if strings.HasPrefix(line, "|") {
			code = append(code, markdownCode.FindAllString(line, -1)...)
		}
	}
	return strings.Join(code, " ")
}
