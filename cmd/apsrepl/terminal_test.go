//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"
)

// What a terminal sends for some keys.
const (
	ctrlSpace = "\x00"
	ctrlC     = "\x03"
	ctrlD     = "\x04"
	ctrlR     = "\x12"
	ctrlZ     = "\x1a"
	up        = "\x1b[A"
	deleteKey = "\x1b[3~"
)

func TestTabCompletes(t *testing.T) {
	s := sit(t)
	s.press(":lo\t", "aps> :load")
	s.press("su\t", "aps> :load sum.aps")
	s.press("\r", "loaded sum.aps: addTo, sum, i\naps>")
	s.press("CA\t", "aps> CALL")
	s.press(" addT\t", "aps> CALL addTo")
	s.press(ctrlC+":break rule LOO\t", ":break rule LOOP")
	s.press("\t", "LOOP0   LOOP1   LOOP1B\naps> :break rule LOOP")
	s.press(ctrlC+":break addTo\r", "breakpoint 1: addTo\naps>")
	s.press("CALL addTo (adr i) 1\r", "debug>")
	s.press("tot\t", "debug> total")
	s.press("\r", "- : int = 4\ndebug>")
	s.press("\r", "σ + @5 ↦ any  t\ndebug>") // an empty line steps
}

func TestEditingKeys(t *testing.T) {
	s := sit(t)
	s.press(deleteKey+ctrlSpace+ctrlZ, "aps>") // they do not end the input
	dialects := []struct{ home, end string }{
		{home: "\x1b[1~", end: "\x1b[4~"},
		{home: "\x1b[H", end: "\x1b[F"},
		{home: "\x1bOH", end: "\x1bOF"},
	}
	for _, keys := range dialects {
		s.press("xadd 1 2"+keys.home+deleteKey+"("+keys.end+")", "aps> (add 1 2)")
		s.press("\r", "- : int = 3\naps>")
	}
	s.press("(mul 6 7)\r", "42\naps>")
	s.press(ctrlR+"add\r", "aps> (add 1 2)\n- : int = 3\naps>")
	s.press("ECHO (add 1\r", "...>")
	s.press(ctrlC+"7\r", "- : int = 7\naps>")
	s.keyboard.WriteString(ctrlD)
	s.ends(success)
}

func TestPastes(t *testing.T) {
	const text = "PROC p\t[] [\r\tECHO\t1;\r\r\tECHO 2\r]\rCALL p\r"
	bracketed := "\x1b[200~" + text + "\x1b[201~"
	withCRLF := strings.ReplaceAll(text, "\r", "\r\n")
	for _, paste := range []string{text, bracketed, withCRLF} {
		sit(t).press(paste, "aps> CALL p\n1\n2\naps>")
	}
	longLine := "ECHO" + strings.Repeat(" (add 1", 1000) + " 0" + strings.Repeat(")", 1000)
	sit(t).press(longLine+"\r", "\n1000\naps>")
}

func TestInputIsColouredWithItsBracketMarked(t *testing.T) {
	s := sit(t)
	s.press("ECHO (len v)", "aps> ECHO (len v)")
	s.await("colours", func() bool {
		return strings.Contains(s.written(), "\x1b[38;5;164;1mECHO") && strings.Contains(s.written(), "\x1b[7m(")
	})

	s = sit(t, "NO_COLOR=1")
	s.press("ECHO (add 1 2)\r", "3\naps>")
	if colorCode.MatchString(s.written()) {
		t.Errorf("NO_COLOR: %q", s.written())
	}

	s = sit(t, "TERM=dumb")
	s.press("ECHO (add 1 2)\r", "3\naps>")
	if strings.Contains(s.written(), "\x1b") {
		t.Errorf("TERM=dumb: %q", s.written())
	}
}

func TestCtrlCPausesARunningEntry(t *testing.T) {
	s := sit(t)
	s.press("VAR x int; SET x 1\r", "↦ 1\naps>")
	s.press("SET x 2; ECHO 77; WHILE true []\r", " s: Ctrl-C pauses")
	if !strings.Contains(s.text(), "\n77\n") {
		t.Errorf("the output is held back:\n%s", s.text())
	}
	s.press(ctrlC, "debug>")
	s.press("x\r", "- : int = 2\ndebug>")
	s.press(":abort\r", "as they were\naps>")
	s.press("x\r", "- : int = 1\naps>")
}

func TestHistory(t *testing.T) {
	state := t.TempDir()
	env := []string{"APSREPL_HISTORY=", "XDG_STATE_HOME=" + state}
	one := sit(t, env...)
	two := sit(t, env...)
	one.press("1\r", "= 1\naps>")
	two.press("2\r", "= 2\naps>")
	one.press("(add 1 # one\r 2)\r", "= 3\naps>")

	path := filepath.Join(state, "apsrepl", "history")
	saved := readFile(t, path)
	info, err := os.Stat(path)
	must(t, err)
	if info.Mode().Perm() != 0o600 || saved != "1\n2\n(add 1 # one↵ 2)\n" {
		t.Fatalf("%v %q", info.Mode(), saved)
	}

	later := sit(t, env...)
	later.press(up+"\r", "- : int = 3\naps>")
	later.press(up+up, "aps> 2")

	belowAFile := "APSREPL_HISTORY=" + filepath.Join(path, "below a file")
	unwritable := sitWith(t, setup{columns: 200, env: []string{belowAFile}})
	unwritable.press("1\r2\r", "= 2\naps>")
	if strings.Count(unwritable.text(), "warning: the history is not kept") != 1 {
		t.Error(unwritable.text())
	}
}

func TestOutputFitsTheWidth(t *testing.T) {
	const width = 44
	s := sitWith(t, setup{columns: width, env: []string{"TERM=dumb"}, args: []string{"counter.aps"}})
	s.press(":why\r:env\r:env tick\r:mem\r:help\r:rules\r:back 3\rnothing\r:abort\r", "back at the prompt\naps>")
	for line := range strings.SplitSeq(s.written(), "\r\n") {
		// The keys were echoed ahead, so an answer may share its line with two prompts.
		for range 2 {
			line = promptStart.ReplaceAllString(line, "")
		}
		if utf8.RuneCountInString(line) > width {
			t.Errorf("too wide: %s", line)
		}
	}
	sizeless := sitWith(t, setup{columns: 0})
	sizeless.press("(add 1 2)\r", "= 3\naps>")
}

func TestALessonWaitsForItsViewer(t *testing.T) {
	s := sitWith(t, setup{columns: usualColumns, args: []string{"demo", "lesson.txt"}})
	s.press("\r", "aps> CONST n int 21\nn : int = 21\n\nErrors are part of a lesson.\n[Enter] aps>")
	s.press("(add n 1)\r", "- : int = 22\n[Enter] aps>")
	s.press(ctrlC, "lists the others\naps>")
	s.press("n\r", "- : int = 21\naps>")
}
