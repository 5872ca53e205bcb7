package source

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestReadDecodes(t *testing.T) {
	tests := map[string]string{
		"UTF-8 with a mark":         "\xef\xbb\xbfaé",
		"little-endian with a mark": "\xff\xfea\x00\xe9\x00",
		"big-endian with a mark":    "\xfe\xff\x00a\x00\xe9",
	}
	for name, data := range tests {
		file, err := Read("f", strings.NewReader(data))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if file.Text() != "aé" {
			t.Errorf("%s: got %q", name, file.Text())
		}
	}
}

func TestReadRefuses(t *testing.T) {
	tests := []struct{ name, data, want string }{
		{"a zero byte", "a program with one \x00", "is a binary file"},
		{"UTF-16 without its mark", "a\x00b\x00", "another encoding: save it as plain text, in UTF-8"},
		{"a PDF", "%PDF-1.4", "is a binary file"},
		{"one byte too many", strings.Repeat("a", MaxSize+1), "is larger than 1 MiB"},
	}
	for _, test := range tests {
		_, err := Read("f", strings.NewReader(test.data))
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
	}
}

func TestOpenRefuses(t *testing.T) {
	folder := t.TempDir()
	missing := filepath.Join(folder, "missing")
	tests := map[string]string{
		folder:  folder + " is a folder, not a file",
		missing: "cannot read " + missing + ": no such file",
	}
	for path, want := range tests {
		if _, err := Open(path); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLines(t *testing.T) {
	tests := map[string][]string{
		"":                          nil,
		"a\n\nb":                    {"a", "", "b"},
		"a\r\nb\rc\r\n":             {"a", "b", "c"},
		"a\u2028b\n\x1a":            {"a", "b"},
		"\xff\xfea\x00\n\x00b\x00":  {"a", "b"},
		"a line\nand then \x00 b\n": {"a line", "error: the input is a binary file, or text in another encoding: save it as plain text, in UTF-8"},
	}
	for data, want := range tests {
		var got []string
		for line, err := range Lines(iotest.OneByteReader(strings.NewReader(data))) {
			if err != nil {
				line = "error: " + err.Error()
			}
			got = append(got, line)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", data, got, want)
		}
	}
}

func TestLinesReadsNoFurtherThanTheLine(t *testing.T) {
	for _, end := range []string{"\n", "\r"} {
		rest := strings.NewReader("a" + end + "b")
		for range Lines(iotest.OneByteReader(rest)) {
			break
		}
		if rest.Len() != len("b") {
			t.Errorf("a line that ends with %q was given only after more input", end)
		}
	}
}

func TestLinesKeepsJustEnoughOfAHugeLine(t *testing.T) {
	var lengths []int
	for line := range Lines(strings.NewReader(strings.Repeat("a", 2*MaxSize) + "\nb")) {
		lengths = append(lengths, len(line))
	}
	if want := []int{MaxSize + 1, 1}; !slices.Equal(lengths, want) {
		t.Errorf("got lines of %v bytes, want %v", lengths, want)
	}
}
