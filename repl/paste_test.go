package repl

import (
	"regexp"
	"strings"
	"testing"
)

// Pasted whole, an example of the manual gives the answers that its input alone gives.
func TestTheExamplesOfTheManualCanBePasted(t *testing.T) {
	example := regexp.MustCompile("(?s)\\$ apsrepl\n(aps> .*?)```")
	input := regexp.MustCompile(`(?m)^(?:aps|debug|\.+)> .*$`)
	for _, page := range []string{"../README.md", "../docs/prompt.md", "../docs/debugger.md"} {
		examples := example.FindAllStringSubmatch(readTestFile(t, page), -1)
		if examples == nil {
			t.Errorf("%s has no example", page)
		}
		for _, match := range examples {
			var got, want string
			withTypist(Config{}, func(user *typist) { got = user.answerTo(match[1]) })
			typed := strings.Join(input.FindAllString(match[1], -1), "\n")
			withTypist(Config{}, func(user *typist) { want = user.answerTo(typed) })
			if got != want {
				t.Errorf("%s: got\n%s\nwant\n%s", page, got, want)
			}
		}
	}
}
