package editor_test

import (
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang/source"
	"apsrepl/repl/editor"
)

func TestWhereAnEditorShowsAWord(t *testing.T) {
	for text, want := range map[string]editor.Position{
		"a\nb X":              {Line: 1, Character: 2},
		"a\r\n\r\nX":          {Line: 2, Character: 0},
		"a\r\rX":              {Line: 2, Character: 0},
		"\t(* 😀 é *) X":       {Line: 0, Character: 12},
		"e\u0301 → ﬁ\u200b X": {Line: 0, Character: 8},
		"\ufeffa X":           {Line: 0, Character: 3},
		"\ufeffa\nX":          {Line: 1, Character: 0},
		"a\u2028b X":          {Line: 0, Character: 4},
		"a\u0085b\nX\x1a":     {Line: 1, Character: 0},
	} {
		file := source.New("test", text)
		places := editor.NewMap(file, text)
		offset := strings.Index(file.Text(), "X")
		word := source.Span{File: file, Start: offset, End: offset + 1}
		end := editor.Position{Line: want.Line, Character: want.Character + 1}
		if got := places.Range(word); got != (editor.Range{Start: want, End: end}) {
			t.Errorf("%q: X is at %v, want %v", text, got, want)
		}
		if got := places.Offset(want); got != offset {
			t.Errorf("%q: %v is offset %d, want %d", text, want, got, offset)
		}
		if got := places.EditorLine(places.FileLine(want.Line)); got != want.Line {
			t.Errorf("%q: line %d comes back as %d", text, want.Line, got)
		}
	}
}

func TestAPositionOutsideTheTextIsAtItsNearestEnd(t *testing.T) {
	const text = "é😀\nab"
	places := editor.NewMap(source.New("test", text), text)
	for at, want := range map[editor.Position]int{
		{Line: -1, Character: 5}: 0,
		{Line: 0, Character: 2}:  len("é"), // between the two halves of a character
		{Line: 0, Character: 99}: len("é😀"),
		{Line: 9, Character: 0}:  len(text),
	} {
		if got := places.Offset(at); got != want {
			t.Errorf("%v is offset %d, want %d", at, got, want)
		}
	}
}

func TestPathsAndURIs(t *testing.T) {
	for uri, path := range map[string]string{
		"file:///home/l%C3%A9a/TP%20%231/a.aps": "/home/léa/TP #1/a.aps",
		"file:///c:/Users/a.aps":                "c:/Users/a.aps",
		"file://server/share/a.aps":             "//server/share/a.aps",
	} {
		path = filepath.FromSlash(path)
		if editor.PathOf(uri) != path || editor.URIOf(path) != uri || editor.PathOf(path) != path {
			t.Errorf("%s is %s, and %s is %s", uri, editor.PathOf(uri), path, editor.URIOf(path))
		}
	}
	if got := editor.PathOf("file:///C%3A/a.aps"); got != filepath.FromSlash("C:/a.aps") {
		t.Errorf("a drive letter as VS Code writes it gives %s", got)
	}
}
