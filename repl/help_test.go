package repl

import (
	"strings"
	"testing"
	"unicode/utf8"

	"apsrepl/lang"
	"apsrepl/repl/manual"
)

func TestHelpFitsAScreen(t *testing.T) {
	const rows, columns = 22, 80 // with the line that asks for it, and the next prompt
	for _, language := range lang.Languages() {
		for _, topic := range []string{"", "syntax", "stops", "keys"} {
			withTypist(Config{Language: language}, func(user *typist) {
				used := 0
				for line := range strings.Lines(user.answerTo(":help " + topic)) {
					used += 1 + (utf8.RuneCountInString(line)-2)/columns
				}
				if used > rows {
					t.Errorf("in %s, :help %s takes %d rows", language.Name(), topic, used)
				}
			})
		}
	}
}

func TestEveryKeywordHasItsHelp(t *testing.T) {
	for _, language := range lang.Languages() {
		for _, word := range language.Words() {
			if _, found := manual.Find(language, word); !found {
				t.Errorf("%s of %s has none", word, language.Name())
			}
		}
	}
}

func TestEveryExampleRunsAndEveryRuleExists(t *testing.T) {
	for _, language := range lang.Languages() {
		for _, construct := range manual.Constructs(language) {
			withTypist(Config{Language: language}, func(user *typist) {
				answer := user.answerTo(construct.Example)
				for name := range strings.FieldsSeq(construct.Rules) {
					answer += user.answerTo(":rules " + name)
				}
				if strings.Contains(answer, "error:") || strings.Contains(answer, "warning:") {
					t.Errorf("%s:\n%s", construct.Form, answer)
				}
				if construct.Rules != "" && user.repl.rulesOf(construct) == nil {
					t.Errorf("%s shows no rule", construct.Form)
				}
			})
		}
	}
}
