// Package source holds program text: it decodes files as people save them,
// turns offsets into lines and columns, and describes what is wrong at a place.
package source

import (
	"fmt"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A File is the clean text of a program or of one entry.
type File struct {
	name   string
	text   string
	starts []int // the offset of each line
}

// New makes a File of text, after removing what editors and PDFs leave in it.
func New(name, text string) *File {
	f := &File{name: name, text: clean(text), starts: []int{0}}
	for i := range len(f.text) {
		if f.text[i] == '\n' {
			f.starts = append(f.starts, i+1)
		}
	}
	return f
}

// Name is the file's path, or <N> for the Nth entry at the prompt.
func (f *File) Name() string { return f.name }

// Text is the whole text, in UTF-8 with LF line ends.
func (f *File) Text() string { return f.text }

// Lines counts the lines. A final line end starts no new one.
func (f *File) Lines() int {
	if n := len(f.starts); n > 1 && f.starts[n-1] == len(f.text) {
		return n - 1
	}
	return len(f.starts)
}

// Line is the span of line n, counted from 1, without its line end.
func (f *File) Line(n int) Span {
	if n < len(f.starts) {
		return Span{f, f.starts[n-1], f.starts[n] - 1}
	}
	return Span{f, f.starts[n-1], len(f.text)}
}

func (f *File) lineAt(offset int) int { return sort.SearchInts(f.starts, offset+1) }

// A Span is the bytes of a File from Start up to End.
type Span struct {
	File       *File
	Start, End int
}

// Join is the span from the start of first to the end of last.
func Join(first, last Span) Span { return Span{first.File, first.Start, last.End} }

// Text is the span's text as written.
func (s Span) Text() string { return s.File.text[s.Start:s.End] }

// Line is the line on which the span starts, counted from 1.
func (s Span) Line() int { return s.File.lineAt(s.Start) }

// LastLine is the line on which the span ends.
func (s Span) LastLine() int { return s.File.lineAt(max(s.Start, s.End-1)) }

// Column counts characters from 1.
func (s Span) Column() int {
	return 1 + utf8.RuneCountInString(s.File.text[s.File.starts[s.Line()-1]:s.Start])
}

// String gives FILE:LINE:COL.
func (s Span) String() string { return fmt.Sprintf("%s:%d:%d", s.File.name, s.Line(), s.Column()) }

// Excerpt is the span on one line, without comments, cut after limit characters.
func (s Span) Excerpt(limit int) string {
	var out []rune
	gap := false
	for text := s.Text(); text != ""; {
		r, size := utf8.DecodeRuneInString(text)
		if n, _ := CommentLength(text); n > 0 {
			r, size = ' ', n
		}
		text = text[size:]
		if unicode.IsSpace(r) {
			gap = true
			continue
		}
		if gap && len(out) > 0 && !strings.ContainsRune("[(", out[len(out)-1]) && !strings.ContainsRune("]);,", r) {
			out = append(out, ' ')
		}
		out, gap = append(out, r), false
		if len(out) > limit {
			return cutAtWord(string(out[:limit]))
		}
	}
	return string(out)
}

func cutAtWord(text string) string {
	if i := strings.LastIndexByte(text, ' '); i > len(text)/2 {
		return text[:i] + " …"
	}
	return text + "…"
}

// CommentLength is the length of the comment that opens text, or 0.
// A comment that is not closed takes all of text.
func CommentLength(text string) (length int, closed bool) {
	closer := ""
	switch {
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"):
		if end := strings.IndexByte(text, '\n'); end >= 0 {
			return end, true
		}
		return len(text), true
	case strings.HasPrefix(text, "/*"):
		closer = "*/"
	case strings.HasPrefix(text, "(*"):
		closer = "*)"
	default:
		return 0, true
	}
	if end := strings.Index(text[2:], closer); end >= 0 {
		return end + 4, true
	}
	return len(text), false
}
