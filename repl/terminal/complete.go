//go:build !js

package terminal

import (
	"strings"
	"unicode/utf8"
)

// complete extends the word before the cursor as far as its completions agree,
// or else lists them. At the start of a line it indents.
func (r *reading) complete() {
	before := r.line.beforeCursor()
	if strings.TrimSpace(before) == "" {
		r.line.insert(strings.Repeat(" ", level))
		return
	}
	start, words := r.hooks.Complete(before)
	if len(words) == 0 {
		return
	}
	common := commonPrefix(words)
	addsNothing := len(common) <= len(before)-start
	if len(words) > 1 && addsNothing {
		r.display.leave(strings.Join(r.hooks.List(words), "\n"))
		return
	}
	r.line.replace(utf8.RuneCountInString(before[:start]), r.line.cursor(), common)
}

// commonPrefix is the longest start that all the words share, in whole characters.
func commonPrefix(words []string) string {
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	return common
}
