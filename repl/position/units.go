// Package position says where a span is, for the JavaScript of a page or for an editor.
//
// A span counts bytes of a file's clean text, in which "→" has become "->". Those two count UTF-16 units, in the
// text as it was saved: there "→" is one unit, and "😀" two. Units counts them from the start, and a Map in each line.
package position

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"apsrepl/lang/source"
)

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
