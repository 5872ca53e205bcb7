//go:build !js

package terminal

import (
	"io"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"github.com/rivo/uniseg"
)

// A line is the text being edited. readline's buffer holds it, with the cursor
// and what was last cut, and inserts, cuts and pastes. Its moves are not used:
// they part a letter from its accent, and take "é" for the end of a word.
//
// Positions count runes. A character is all the runes that a reader sees as one.
type line struct{ buffer *readline.RuneBuffer }

func newLine() line {
	neverDraws := &readline.Config{FuncIsTerminal: func() bool { return false }}
	return line{buffer: readline.NewRuneBuffer(io.Discard, "", neverDraws, 0)}
}

func (l line) text() string { return string(l.buffer.Runes()) }

func (l line) cursor() int { return l.buffer.Pos() }

func (l line) beforeCursor() string { return string(l.buffer.Runes()[:l.cursor()]) }

// set replaces the text, and puts the cursor at its end.
func (l line) set(text string) { l.buffer.Set([]rune(text)) }

func (l line) insert(text string) { l.buffer.WriteString(text) }

func (l line) moveTo(position int) { l.buffer.SetWithIdx(position, l.buffer.Runes()) }

// replace puts text in the place of what is between two positions, and the cursor after it.
func (l line) replace(start, end int, text string) {
	l.buffer.SetWithIdx(start, slices.Delete(l.buffer.Runes(), start, end))
	l.insert(text)
}

// cut removes what is between two positions, and keeps it for Ctrl-Y.
func (l line) cut(start, end int) {
	if start == end {
		return // what was cut before is still there to paste
	}
	runes := l.buffer.Runes()
	l.buffer.SetWithIdx(start, runes[:end]) // readline cuts up to the end of its text
	l.buffer.Kill()
	l.buffer.WriteRunes(runes[end:])
	l.moveTo(start)
}

// characterAt gives the bounds of the character that holds a position. Outside the line they are its nearer end.
func (l line) characterAt(position int) (start, end int) {
	if position < 0 {
		return 0, 0
	}
	characters := uniseg.NewGraphemes(l.text())
	for characters.Next() {
		end = start + utf8.RuneCountInString(characters.Str())
		if position < end {
			break
		}
		start = end
	}
	return start, end
}

// characterBefore is where the character before a position starts.
func (l line) characterBefore(position int) int {
	start, _ := l.characterAt(position - 1)
	return start
}

// characterAfter is where the character after a position ends.
func (l line) characterAfter(position int) int {
	_, end := l.characterAt(position)
	return end
}

// settleCursor moves the cursor out of a character, which an edit may have formed around it.
func (l line) settleCursor() {
	if !l.buffer.IsCursorInEnd() {
		l.moveTo(l.characterAfter(l.cursor() - 1))
	}
}

// transpose swaps the characters around the cursor or, at the end of the line, the last two.
func (l line) transpose() {
	middle := l.cursor()
	if l.buffer.IsCursorInEnd() {
		middle = l.characterBefore(middle)
	}
	if middle == 0 {
		return
	}
	start := l.characterBefore(middle)
	end := l.characterAfter(middle)
	runes := l.buffer.Runes()
	l.replace(start, end, string(runes[middle:end])+string(runes[start:middle]))
}

// wordBefore is where the word before the cursor starts.
func (l line) wordBefore() int {
	runes := l.buffer.Runes()
	position := l.cursor()
	for position > 0 && !inWord(runes[position-1]) {
		position--
	}
	for position > 0 && inWord(runes[position-1]) {
		position--
	}
	return l.characterBefore(position + 1) // a word may start with the accent of what is before it
}

// wordAfter is where the word after the cursor ends.
func (l line) wordAfter() int {
	runes := l.buffer.Runes()
	position := l.cursor()
	for position < len(runes) && !inWord(runes[position]) {
		position++
	}
	for position < len(runes) && inWord(runes[position]) {
		position++
	}
	return l.characterAfter(position - 1)
}

func inWord(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

// edit does what a key asks of the line alone. Any other key does nothing.
func (l line) edit(pressed key) {
	cursor := l.cursor()
	switch pressed.code {
	case keyText:
		l.insert(pressed.text)
	case readline.CharLineStart:
		l.buffer.MoveToLineStart()
	case readline.CharLineEnd:
		l.buffer.MoveToLineEnd()
	case readline.CharBackward:
		l.moveTo(l.characterBefore(cursor))
	case readline.CharForward:
		l.moveTo(l.characterAfter(cursor))
	case readline.MetaBackward:
		l.moveTo(l.wordBefore())
	case readline.MetaForward:
		l.moveTo(l.wordAfter())
	case readline.CharBackspace, readline.CharCtrlH:
		l.replace(l.characterBefore(cursor), cursor, "")
	case keyDelete, readline.CharDelete:
		l.replace(cursor, l.characterAfter(cursor), "")
	case readline.CharCtrlW, readline.MetaBackspace:
		l.cut(l.wordBefore(), cursor)
	case readline.MetaDelete:
		l.cut(cursor, l.wordAfter())
	case readline.CharCtrlU:
		l.buffer.KillFront()
	case readline.CharKill:
		l.cut(cursor, l.buffer.Len())
	case readline.CharCtrlY:
		l.buffer.Yank()
	case readline.CharTranspose:
		l.transpose()
	}
}
