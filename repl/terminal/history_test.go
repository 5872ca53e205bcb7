package terminal

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// historyFile makes a file that anyone may read, and has the history use it.
func historyFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "history")
	t.Setenv("APSREPL_HISTORY", path)
	err := os.WriteFile(path, []byte(text), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func loadHistory(t *testing.T) *history {
	t.Helper()
	var h history
	err := h.load()
	if err != nil {
		t.Fatal(err)
	}
	return &h
}

func TestHistoryPath(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	tests := []struct{ chosen, state, want string }{
		{chosen: "mine", state: home, want: "mine"},
		{state: home, want: filepath.Join(home, "apsrepl", "history")},
		{state: "relative", want: filepath.Join(home, ".local", "state", "apsrepl", "history")},
	}
	for _, test := range tests {
		t.Setenv("APSREPL_HISTORY", test.chosen)
		t.Setenv("XDG_STATE_HOME", test.state)
		if got, err := historyPath(); got != test.want || err != nil {
			t.Errorf("%+v: got %s, %v", test, got, err)
		}
	}
}

func TestHistoryLoadsTheEndOfItsFile(t *testing.T) {
	tests := []struct {
		name, text string
		want       []string
	}{
		{name: "line ends", text: "a\r\n\nb\n", want: []string{"a", "b"}},
		{name: "too many bytes", text: strings.Repeat("a", historyBytes) + "\nb\n", want: []string{"b"}},
		{
			name: "too many entries",
			text: "a\n" + strings.Repeat("b\n", historyEntries),
			want: slices.Repeat([]string{"b"}, historyEntries),
		},
	}
	for _, test := range tests {
		historyFile(t, test.text)
		if got := loadHistory(t).entries; !slices.Equal(got, test.want) {
			t.Errorf("%s: got %.9q", test.name, got)
		}
	}
}

func TestHistoryAppendsALineForEachNewEntry(t *testing.T) {
	path := historyFile(t, "old\n")
	h := loadHistory(t)
	for _, entry := range []string{"old", "two\nlines", "two\nlines", "old"} {
		err := h.add(entry)
		if err != nil {
			t.Fatal(err)
		}
	}
	if got := loadHistory(t).entries; !slices.Equal(got, []string{"old", "two↵lines", "old"}) {
		t.Errorf("got %q", got)
	}
	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	if runtime.GOOS != "windows" && info.Mode().Perm() != privateFile {
		t.Errorf("its mode is %v", info.Mode())
	}
}

func TestHistoryKeepsAnyFileWholeAndUnchanged(t *testing.T) {
	tests := []struct{ name, text, added string }{
		{name: "LF", text: "a\nb↵c\n", added: "d\n"},
		{name: "CRLF", text: "a\r\nb↵c\r\n", added: "d\n"},
		{name: "a byte order mark", text: byteOrderMark + "a\r\nb↵c\r\n", added: "d\n"},
		{name: "no last line end", text: "a\nb↵c", added: "\nd\n"},
	}
	for _, test := range tests {
		path := historyFile(t, test.text)
		must(t, loadHistory(t).add("d"))
		if got := loadHistory(t).entries; !slices.Equal(got, []string{"a", "b↵c", "d"}) {
			t.Errorf("%s: the entries are %q", test.name, got)
		}
		saved, err := os.ReadFile(path)
		must(t, err)
		if string(saved) != test.text+test.added {
			t.Errorf("%s: the file holds %q", test.name, saved)
		}
	}
}

func TestTwoPromptsShareAFileWithNoLastLineEnd(t *testing.T) {
	path := historyFile(t, "old")
	one := loadHistory(t)
	two := loadHistory(t)
	must(t, one.add("1"))
	must(t, two.add("2\r\n2"))
	must(t, one.add("3"))
	saved, err := os.ReadFile(path)
	must(t, err)
	if string(saved) != "old\n1\n2↵2\n3\n" {
		t.Errorf("the file holds %q", saved)
	}
}

// must ends a test that could not be set up.
func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
