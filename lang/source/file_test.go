package source

import (
	"slices"
	"strings"
	"testing"
)

func TestNewCleansText(t *testing.T) {
	tests := []struct{ name, text, want string }{
		{"line ends", "a\r\nb\rc\u2028d", "a\nb\nc\nd"},
		{"the end of a DOS file", "a\n\x1a\n", "a\n"},
		{"lookalikes", "int × int → ﬁn", "int * int -> fin"},
		{"spaces", "a\u00a0b\u2009c", "a b c"},
		{"invisible characters", "\ufeffa\u200bb", "ab"},
		{"a combining accent", "e\u0301", "é"},
		{"bytes that are not UTF-8", "\xe9t\xe9\u00a0", "\xe9t\xe9 "},
		{"a real replacement character", "\ufffd", "\ufffd"},
	}
	for _, test := range tests {
		if got := New("f", test.text).Text(); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestFileLines(t *testing.T) {
	tests := map[string][]string{
		"":       {""},
		"a":      {"a"},
		"a\n":    {"a"},
		"a\n\nb": {"a", "", "b"},
	}
	for text, want := range tests {
		file := New("f", text)
		var got []string
		for n := 1; n <= file.Lines(); n++ {
			got = append(got, file.Line(n).Text())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the lines %q, want %q", text, got, want)
		}
	}
}

func TestSpanPosition(t *testing.T) {
	file := New("f", "ab\nété x\ny")
	tests := []struct {
		text, position string
		lastLine       int
	}{
		{"ab\n", "f:1:1", 1},
		{"x", "f:2:5", 2},
		{"x\ny", "f:2:5", 3},
	}
	for _, test := range tests {
		start := strings.Index(file.Text(), test.text)
		span := Span{File: file, Start: start, End: start + len(test.text)}
		if span.String() != test.position || span.LastLine() != test.lastLine {
			t.Errorf("got %s, ending on line %d, want %+v", span, span.LastLine(), test)
		}
	}
}

func TestExcerpt(t *testing.T) {
	const limit = 12
	tests := map[string]string{
		"[ a ;\n  b ]":         "[a; b]",
		"a /* no */ b # no":    "a b",
		"twelve chars":         "twelve chars",
		"one two three four":   "one two …",
		"a verylongwordindeed": "a verylongwo…",
	}
	for text, want := range tests {
		span := Span{File: New("f", text), End: len(text)}
		if got := span.Excerpt(limit); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestCommentLength(t *testing.T) {
	tests := []struct {
		text, comment string
		closed        bool
	}{
		{"x # y", "", true},
		{"# a\nb", "# a", true},
		{"// a", "// a", true},
		{"/* a */ b */", "/* a */", true},
		{"(**) b", "(**)", true},
		{"(*) b", "(*) b", false},
	}
	for _, test := range tests {
		length, closed := CommentLength(test.text)
		if test.text[:length] != test.comment || closed != test.closed {
			t.Errorf("got %q, closed %t, want %+v", test.text[:length], closed, test)
		}
	}
}
