package dap

import (
	"strings"
	"unicode"

	protocol "github.com/google/go-dap"

	"apsrepl/repl/editor"
)

// completions is Tab at the prompt, on one line of what is typed in the console.
//
// Editors do not agree on how a completion's start is counted, so it has none. They then replace the word before the
// cursor: VS Code by its length, and the others as they see words. So :wh is completed with when, and not with :when.
func (s *server) completions(arguments protocol.CompletionsArguments) (protocol.CompletionsResponseBody, error) {
	body := protocol.CompletionsResponseBody{Targets: []protocol.CompletionItem{}}
	err := s.selectFrame(arguments.FrameId)
	if err != nil {
		return body, err
	}
	lines := strings.Split(arguments.Text, "\n")
	line := lines[min(max(arguments.Line-s.client.firstLine, 0), len(lines)-1)]
	before := editor.Prefix(line, arguments.Column-s.client.firstColumn)
	start, choices := s.program.console.Complete(before)

	typed := before[start:]
	kept := strings.TrimRightFunc(typed, s.client.isInWord)
	replaced := typed[len(kept):]
	for _, choice := range choices {
		word, fits := strings.CutPrefix(strings.TrimSpace(choice), kept) // a choice may differ in its capitals
		if fits {
			body.Targets = append(body.Targets, protocol.CompletionItem{Label: word, Length: editor.Length(replaced)})
		}
	}
	return body, nil
}

func (c *client) isInWord(character rune) bool {
	if character == '_' {
		return !c.isEmacs
	}
	return unicode.In(character, unicode.Letter, unicode.Digit, unicode.Mark)
}
