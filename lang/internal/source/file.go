// Package source holds program text, and says where in it something is.
//
// Text comes in through Open, Read, Lines or New. They decode it as people save
// it, and clean it of what editors and PDFs leave behind, so that every later
// stage sees UTF-8 with LF line ends. A Span is a range of bytes of that clean
// text: its line and column are worked out only when someone asks. A Diagnostic
// says what is wrong at a Span.
package source

import "sort"

// A File is the clean text of a program or of one entry.
type File struct {
	name       string
	text       string
	lineStarts []int // the offset of each line
}

// New makes a File of text, after removing what editors and PDFs leave in it.
func New(name, text string) *File {
	text = clean(text)
	lineStarts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' {
			lineStarts = append(lineStarts, i+1)
		}
	}
	return &File{name: name, text: text, lineStarts: lineStarts}
}

// Name is the file's path, or <N> for the Nth entry at the prompt.
func (f *File) Name() string { return f.name }

// Text is the whole text, in UTF-8 with LF line ends.
func (f *File) Text() string { return f.text }

// Lines counts the lines. A final line end starts no new one.
func (f *File) Lines() int {
	count := len(f.lineStarts)
	lastIsEmpty := f.lineStarts[count-1] == len(f.text)
	if count > 1 && lastIsEmpty {
		return count - 1
	}
	return count
}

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
