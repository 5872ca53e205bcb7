package view

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/debugger"
	"apsrepl/repl/session"
)

// Every stop of every sample program fills the screen exactly, whatever its size.
func TestPanelsFitTheirScreen(t *testing.T) {
	const mostStops = 60
	paths, _ := filepath.Glob("../../testdata/programs/*") // the pattern is well formed
	wide := filepath.Join(t.TempDir(), strings.Repeat("变", 50)+".aps")
	os.WriteFile(wide, []byte("FUN REC 变量变量变量变量变量变量 int [n:int] (if (lt n 1) 0 (add n (变量变量变量变量变量变量 (sub n 1))));"+
		"CONST v (vec int) (alloc 500); ECHO "+strings.Repeat("9", 300)+"; SET (nth v 400) (变量变量变量变量变量变量 40)"), 0o644)
	notes := []string{strings.Repeat("a long note ", 90)}
	stops := 0
	for _, path := range append(paths, wide) {
		s := session.New(session.Config{})
		report, _ := s.DebugProgram(session.Program{Path: path})
		for i := 0; i < mostStops && s.Stopped(); i++ {
			stops++
			scene, _ := s.Scene()
			for _, size := range []struct{ columns, rows int }{{80, 22}, {81, 23}, {200, 60}} {
				v := View{Color: true, Width: size.columns}
				checkScreen(t, v.Panels(report.(session.Stop), scene, notes[:i%2], size.rows), size.columns, size.rows)
			}
			report, _ = s.Forward(debugger.Step, 1)
		}
	}
	if stops < 100 {
		t.Errorf("only %d stops were drawn", stops)
	}
}

func checkScreen(t *testing.T, lines []string, width, rows int) {
	t.Helper()
	screen := strings.Join(lines, "\n")
	if len(lines) != rows {
		t.Fatalf("%d rows, want %d:\n%s", len(lines), rows, screen)
	}
	stroke := 0 // the column of the first, which is the same in each row
	for _, line := range lines {
		if columns(line) > width {
			t.Fatalf("a row is wider than %d:\n%s", width, screen)
		}
		if at := strings.IndexAny(line, "┬│┴"); at >= 0 {
			if stroke != 0 && columns(line[:at]) != stroke {
				t.Fatalf("the panels are not aligned:\n%s", screen)
			}
			stroke = columns(line[:at])
		}
	}
}
