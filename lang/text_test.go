package lang_test

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang"
)

func TestScanGivesEachTokenItsClass(t *testing.T) {
	for _, test := range []struct {
		language   *lang.Language
		text, want string
	}{
		{language: aps, text: "ECHO (add x 1) # sum", want: "[keyword symbol builtin name number symbol comment]"},
		{language: aps, text: "x /* never closed", want: "[name comment]"},
	} {
		var classes []lang.TokenClass
		for _, token := range test.language.Scan(test.text) {
			classes = append(classes, token.Class)
		}
		if got := fmt.Sprint(classes); got != test.want {
			t.Errorf("%s: got %s, want %s", test.text, got, test.want)
		}
	}
}

func TestADraftIsCompleteAtItsLastLine(t *testing.T) {
	for _, test := range []struct {
		name     string
		language *lang.Language
		text     string
	}{
		{name: "one line", language: aps, text: "ECHO 1"},
		{name: "nothing", language: aps, text: "# a comment"},
		{name: "open parentheses", language: aps, text: "ECHO (add\n1\n2)"},
		{name: "an error", language: aps, text: "ECHO (add ;"},
		{name: "an error in a block", language: aps, text: "[ECHO ;\nECHO 1\n]"},
		{name: "an open comment", language: aps, text: "ECHO 1 /* and\nmore */"},
		{name: "a language of lines", language: arith, text: "(1 +"},
	} {
		draft := lang.NewContext(test.language, lang.Options{}).NewDraft()
		lines := strings.Split(test.text, "\n")
		for i, line := range lines {
			complete := draft.Add(line)
			if isLast := i == len(lines)-1; complete != isLast {
				t.Errorf("%s: after %q, complete is %t", test.name, line, complete)
			}
		}
		if draft.Text() != test.text {
			t.Errorf("%s: the text is %q", test.name, draft.Text())
		}
	}
}
