//go:build unix

package main

import (
	"strings"
	"testing"

	"github.com/creack/pty"
)

// resize changes the window, as its user would.
func (s *seat) resize(columns, rows int) {
	s.mutex.Lock()
	s.screen.Resize(columns, rows)
	s.mutex.Unlock()
	must(s.t, pty.Setsize(s.keyboard, &pty.Winsize{Rows: uint16(rows), Cols: uint16(columns)}))
}

// seePanels waits for a screen that has its stop on the first row, some texts, and the prompt on the last row but one.
func (s *seat) seePanels(rows int, texts ...string) {
	s.t.Helper()
	s.await(strings.Join(texts, ", "), func() bool {
		screen := s.text()
		for _, text := range texts {
			if !strings.Contains(screen, text) {
				return false
			}
		}
		isWhole := strings.HasPrefix(screen, "[step ") && strings.HasSuffix(screen, "debug>")
		return isWhole && strings.Count(screen, "\n") == rows-2
	})
}

func TestPanelsStayInPlaceAndFollowAResize(t *testing.T) {
	s := sit(t)
	s.resize(80, 24)
	s.press(":set view panels\r", "view  panels\naps>")
	s.keyboard.WriteString(":debug fact.aps\r")
	s.seePanels(24, "— start", "(FUNREC) begins")
	s.keyboard.WriteString("s 5\r")
	s.seePanels(24, "#1 fact(n = 2)  (mul 2 ▢)", "n = 1", "+ x @0 ↦ any")
	s.keyboard.WriteString("p (mul n 7)\r")
	s.seePanels(24, "> p (mul n 7)\n- : int = 7")
	s.keyboard.WriteString("up\r")
	s.seePanels(24, "→ #1", "│  n = 2")
	s.keyboard.WriteString("s\r")
	s.seePanels(24, "(fact 3) ⇝ 6", "* x @0 ↦ 6 (was any)")
	s.keyboard.WriteString("SET x 5\r")
	s.seePanels(24, "— new path", "* x @0 ↦ 5 (was 6)")

	s.resize(70, 20)
	s.await("lines", func() bool { return strings.HasPrefix(s.text(), "panels need a terminal") })
	s.resize(132, 40)
	s.seePanels(40, "x : @int = @0", "─ (ECHO)")
	s.press("c\r", "5\n[end]\nloaded fact.aps: fact, x\naps>")
}

func TestPanelsKeepTheOutputAndAnError(t *testing.T) {
	s := sit(t)
	s.resize(80, 24)
	s.keyboard.WriteString(":set view panels\r:debug VAR y int; ECHO 7; ECHO (div 1 y)\rc\r")
	s.seePanels(24, "runtime error: y was never set", " +7 · ε")
}

func TestASmallWindowGetsLines(t *testing.T) {
	s := sit(t)
	s.resize(80, 20)
	s.press(":set view panels\r", "told in lines\naps>")
	s.press(":debug ECHO 1\r", "— start\n→ 1 | ECHO 1\n    | ^^^^^^\ndebug>")
}
