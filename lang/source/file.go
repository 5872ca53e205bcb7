// Package source holds program text, and says where in it something is.
//
// Text comes in through Open, Read, Lines or New. It is UTF-8, or UTF-16 with its
// byte-order mark. Other bytes stay as they are, so that a comment is never lost.
// The text is cleaned of what editors and PDFs leave behind. A Span is a range of
// bytes of that clean text: its line, and its column in the line as it was saved,
// are worked out only when someone asks. A Diagnostic says what is wrong at a Span.
package source

import (
	"sort"
	"unicode/utf8"
)

// A File is the clean text of a program or of one entry.
type File struct {
	name       string
	text       string
	lineStarts []int    // the offset of each line
	saved      string   // the text before it was cleaned
	anchors    []anchor // in the order of their offsets
}

// New makes a File of data, after removing what editors and PDFs leave in it.
func New(name, data string) *File {
	saved := asSaved(data)
	text, anchors := clean(saved)
	lineStarts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' {
			lineStarts = append(lineStarts, i+1)
		}
	}
	return &File{name: name, text: text, lineStarts: lineStarts, saved: saved, anchors: anchors}
}

// Name is the file's path, or <N> for the Nth entry at the prompt.
func (f *File) Name() string { return f.name }

// Text is the whole text, with LF line ends.
func (f *File) Text() string { return f.text }

// SavedText is Text before any character was replaced or dropped. It has the same lines.
func (f *File) SavedText() string { return f.saved }

// Lines counts the lines. A final line end starts no new one.
func (f *File) Lines() int {
	count := len(f.lineStarts)
	lastIsEmpty := f.lineStarts[count-1] == len(f.text)
	if count > 1 && lastIsEmpty {
		return count - 1
	}
	return count
}

// Whole is the span of all the text.
func (f *File) Whole() Span { return Span{File: f, End: len(f.text)} }

// Line is the span of line n, counted from 1, without its line end.
func (f *File) Line(n int) Span {
	end := len(f.text)
	if n < len(f.lineStarts) {
		end = f.lineStarts[n] - len("\n")
	}
	return Span{File: f, Start: f.lineStarts[n-1], End: end}
}

// lineAt is the number of the line that holds offset: as many lines start at or before it.
func (f *File) lineAt(offset int) int { return sort.SearchInts(f.lineStarts, offset+1) }

// columnAt is the column that offset has in the line as it was saved.
func (f *File) columnAt(offset int) int {
	line := f.Line(f.lineAt(offset))
	next := sort.Search(len(f.anchors), func(i int) bool { return f.anchors[i].offset > offset })
	from := anchor{offset: line.Start, column: 1}
	if next > 0 && f.anchors[next-1].offset >= line.Start {
		from = f.anchors[next-1]
	}
	column := from.column + utf8.RuneCountInString(f.text[from.offset:offset])
	if next < len(f.anchors) && f.anchors[next].offset <= line.End {
		return min(column, f.anchors[next].column-1) // both letters of a ligature are in its column
	}
	return column
}
