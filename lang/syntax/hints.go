package syntax

import (
	"fmt"
	"strings"

	"apsrepl/lang/source"
)

// A message may cut the code that it quotes. A hint may not, since it is there to be typed.

// Quoting is a hint with the code of a span in the place of its %s, or a letter if that code is long.
func Quoting(format string, code source.Span) string {
	const longest = 80
	text := code.Excerpt(longest)
	if strings.HasSuffix(text, "…") {
		return fmt.Sprintf(format, "e") + ", where e stands for your code"
	}
	return fmt.Sprintf(format, text)
}

// unlessCut is hint, or "" if a word that it quotes has been cut. The … of a form, as in begin … end, stands apart.
func unlessCut(hint string) string {
	if strings.Count(hint, "…") > strings.Count(hint, " … ") {
		return ""
	}
	return hint
}

// ByWord gives each word its hint, from hints that are listed once for several words.
func ByWord(hints map[string]string) map[string]string {
	byWord := map[string]string{}
	for words, hint := range hints {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = hint
		}
	}
	return byWord
}
