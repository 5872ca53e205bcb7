package editor

import (
	"cmp"
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"apsrepl/lang/source"
)

// A span counts bytes of a file's clean text, in which "→" has become "->". Those two count UTF-16 units, in the
// text as it was saved: there "→" is one unit, and "😀" two. Units counts them from the start, and a Map in each line.

// Units measures the text of a file as it was saved.
type Units struct {
	file       *source.File
	before     []int // at each byte of the saved text
	lineStarts []int // in bytes of the saved text
	isClean    bool  // the saved text is the clean one too
}

// NewUnits measures a file.
func NewUnits(file *source.File) Units {
	saved := file.SavedText()
	units := Units{file: file, before: unitsBefore(saved), isClean: saved == file.Text()}
	start := 0
	for line := range strings.SplitSeq(saved, "\n") {
		units.lineStarts = append(units.lineStarts, start)
		start += len(line) + len("\n")
	}
	return units
}

// Of counts the units before the start of a span, and before its end.
func (u Units) Of(at source.Span) (start, end int) {
	return u.beforeClean(at.Start), u.beforeClean(at.End)
}

// BeforeSaved counts the units before a byte of the saved text.
func (u Units) BeforeSaved(offset int) int { return u.before[offset] }

func (u Units) beforeClean(offset int) int {
	if u.isClean {
		return u.before[offset]
	}
	point := source.Span{File: u.file, Start: offset, End: offset} // both texts agree on its line and its column
	saved := u.file.SavedText()
	at := u.lineStarts[point.Line()-1]
	for range point.Column() - 1 {
		_, size := utf8.DecodeRuneInString(saved[at:])
		at += size
	}
	return u.before[at]
}

// unitsBefore counts the units before each character of text, and before its end.
func unitsBefore(text string) []int {
	before := make([]int, len(text)+1)
	units := 0
	for offset, r := range text {
		before[offset] = units
		units += utf16.RuneLen(r)
	}
	before[len(text)] = units
	return before
}

// Length counts the units of a text.
func Length(text string) int { return len(utf16.Encode([]rune(text))) }

// Prefix is the first so many units of a text, or all of it.
func Prefix(text string, units int) string {
	encoded := utf16.Encode([]rune(text))
	units = min(max(units, 0), len(encoded))
	return string(utf16.Decode(encoded[:units]))
}

// ByteOrderMark may start a text. A file does not count it.
const ByteOrderMark = "\ufeff"

// A Position is a place in an editor. Both numbers count from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p Position) isAfter(other Position) bool {
	return cmp.Or(p.Line-other.Line, p.Character-other.Character) > 0
}

// A Range is the places from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Map goes between the offsets of a file and the positions of an editor. Their lines are
// nearly always the same, but a file also ends one at U+2028 and its like, and an editor does not.
type Map struct {
	units      Units
	lineStarts []Position // where the editor shows the start of each line of the file
}

// NewMap takes a file, and the text that it was made from. If that is not in UTF-8, their lines count as the same.
func NewMap(file *source.File, text string) Map {
	m := Map{units: NewUnits(file)}
	var start Position
	text, hasMark := strings.CutPrefix(text, ByteOrderMark)
	if hasMark {
		start.Character = Length(ByteOrderMark)
	}
	for line := range strings.SplitSeq(file.SavedText(), "\n") {
		m.lineStarts = append(m.lineStarts, start)
		var end string
		end, text = skipLine(text, line)
		if end == "" || strings.ContainsAny(end, "\r\n") {
			start = Position{Line: start.Line + 1}
		} else {
			start.Character += Length(line + end)
		}
	}
	return m
}

// skipLine gives the line end that follows a line, and the text after that. If text lacks the line, both are empty.
func skipLine(text, line string) (end, rest string) {
	rest, found := strings.CutPrefix(text, line)
	if !found {
		return "", ""
	}
	_, size := utf8.DecodeRuneInString(rest)
	if strings.HasPrefix(rest, "\r\n") {
		size = len("\r\n")
	}
	return rest[:size], rest[size:]
}

// Range is where the editor shows a span.
func (m Map) Range(at source.Span) Range {
	return Range{Start: m.position(at.Start), End: m.position(at.End)}
}

func (m Map) position(offset int) Position {
	line := source.Span{File: m.units.file, Start: offset}.Line()
	unitsInLine := m.units.beforeClean(offset) - m.units.BeforeSaved(m.units.lineStarts[line-1])
	position := m.lineStarts[line-1]
	position.Character += unitsInLine
	return position
}

// Offset is the last one of the file that is not after a position. So one past the end of a line stands for that end.
func (m Map) Offset(wanted Position) int {
	text := m.units.file.Text()
	isAfter := func(offset int) bool { return m.position(characterStart(text, offset)).isAfter(wanted) }
	firstAfter := sort.Search(len(text)+1, isAfter)
	return characterStart(text, max(0, firstAfter-1))
}

func characterStart(text string, offset int) int {
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// FileLine is the number in the file, from 1, of a line of the editor. It may be past the last.
func (m Map) FileLine(editorLine int) int {
	return 1 + sort.Search(len(m.lineStarts), func(i int) bool { return m.lineStarts[i].Line >= editorLine })
}

// EditorLine is the reverse of FileLine, for a line that the file has.
func (m Map) EditorLine(fileLine int) int { return m.lineStarts[fileLine-1].Line }
