package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Span is the bytes of a File from Start up to End.
type Span struct {
	File       *File
	Start, End int
}

// Join is the span from the start of first to the end of last.
func Join(first, last Span) Span { return Span{File: first.File, Start: first.Start, End: last.End} }

// Text is the span's text as written.
func (s Span) Text() string { return s.File.text[s.Start:s.End] }

// Line is the line on which the span starts, counted from 1.
func (s Span) Line() int { return s.File.lineAt(s.Start) }

// LastLine is the line on which the span ends.
func (s Span) LastLine() int { return s.File.lineAt(max(s.Start, s.End-1)) }

// Column counts the characters of the line as it was saved, from 1.
func (s Span) Column() int { return s.File.columnAt(s.Start) }

// String gives FILE:LINE:COL.
func (s Span) String() string { return fmt.Sprintf("%s:%d:%d", s.File.name, s.Line(), s.Column()) }

// Excerpt is the span on one line, without comments, cut after limit characters.
func (s Span) Excerpt(limit int) string {
	var excerpt []rune
	afterGap := false
	text := s.Text()
	for text != "" {
		r, size := firstCharacter(text)
		text = text[size:]
		if unicode.IsSpace(r) {
			afterGap = true
			continue
		}
		if afterGap && len(excerpt) > 0 && spaceFitsBetween(excerpt[len(excerpt)-1], r) {
			excerpt = append(excerpt, ' ')
		}
		afterGap = false
		excerpt = append(excerpt, r)
		if len(excerpt) > limit {
			return cutAtWord(string(excerpt[:limit]))
		}
	}
	return string(excerpt)
}

// firstCharacter is the character that opens text, and its size. A whole comment counts as one space.
func firstCharacter(text string) (r rune, size int) {
	if length, _ := CommentLength(text); length > 0 {
		return ' ', length
	}
	return utf8.DecodeRuneInString(text)
}

// spaceFitsBetween is false just inside a bracket, and before a separator.
func spaceFitsBetween(left, right rune) bool {
	return !strings.ContainsRune("[(", left) && !strings.ContainsRune("]);,", right)
}

// cutAtWord ends text with an ellipsis, after its last whole word unless that loses half of it.
func cutAtWord(text string) string {
	if space := strings.LastIndexByte(text, ' '); space > len(text)/2 {
		return text[:space] + " …"
	}
	return text + "…"
}

// CommentLength is the length of the comment that opens text, or 0.
// A comment that is not closed takes all of text.
func CommentLength(text string) (length int, closed bool) {
	switch {
	case strings.HasPrefix(text, "#"), strings.HasPrefix(text, "//"):
		comment, _, _ := strings.Cut(text, "\n")
		return len(comment), true
	case strings.HasPrefix(text, "/*"):
		return blockCommentLength(text, "/*", "*/")
	case strings.HasPrefix(text, "(*"):
		return blockCommentLength(text, "(*", "*)")
	}
	return 0, true
}

func blockCommentLength(text, opener, closer string) (length int, closed bool) {
	inside, _, closed := strings.Cut(text[len(opener):], closer)
	if !closed {
		return len(text), false
	}
	return len(opener) + len(inside) + len(closer), true
}
