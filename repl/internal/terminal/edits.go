package terminal

import (
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// An edit changes the line and the cursor.
type edit func(line []rune, cursor int) ([]rune, int)

func insert(text string) edit {
	return func(line []rune, cursor int) ([]rune, int) {
		runes := []rune(text)
		return slices.Insert(line, cursor, runes...), cursor + len(runes)
	}
}

func deleteForward(line []rune, cursor int) ([]rune, int) {
	return slices.Delete(line, cursor, min(cursor+1, len(line))), cursor
}

// complete extends the word before the cursor as far as its completions agree,
// or else lists them. At the start of a line it indents.
func (e *editor) complete(line []rune, cursor int) ([]rune, int) {
	before := string(line[:cursor])
	if strings.TrimSpace(before) == "" {
		indent := insert("  ")
		return indent(line, cursor)
	}
	start, words := e.hooks.Complete(before)
	if len(words) == 0 {
		return line, cursor
	}
	common := commonPrefix(words)
	addsNothing := len(common) <= len(before)-start
	if len(words) > 1 && addsNothing {
		list := strings.Join(e.hooks.List(words), "\n")
		io.WriteString(e.readline.Stdout(), list+"\n")
		return line, cursor
	}
	completed := []rune(before[:start] + common)
	return slices.Concat(completed, line[cursor:]), len(completed)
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

// suspend gives the terminal back to the shell, until the job goes on.
func (e *editor) suspend(line []rune, cursor int) ([]rune, int) {
	e.restoreTerminal()
	stopJob()
	_ = e.takeTerminal() // it worked before
	return line, cursor
}
