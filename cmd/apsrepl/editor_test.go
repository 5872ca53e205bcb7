//go:build unix

package main

import (
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

// sitInShell starts apsrepl as a job of a shell.
func sitInShell(t *testing.T) *seat {
	t.Helper()
	apsrepl := process(t)
	shell := exec.CommandContext(t.Context(), tool(t, "dash", "sh"), "-i")
	shell.Env = append(apsrepl.Env, "PS1=sh> ", "ENV=", "APSREPL="+apsrepl.Path)
	s := sitAt(t, shell, setup{columns: usualColumns})
	s.press(`"$APSREPL"`+"\r", "aps>")
	return s
}

func TestCtrlZSuspendsAtThePrompt(t *testing.T) {
	s := sitInShell(t)
	s.press("(add 1", "aps> (add 1")
	s.press(ctrlZ, "sh>")
	s.checkRestored()
	s.press("fg\r", "\naps> (add 1")
	s.press(" 2)\r", "\naps> (add 1 2)\n- : int = 3\naps>")
	s.press(ctrlD, "sh>")
	s.checkRestored()
}

func TestCtrlZSuspendsARun(t *testing.T) {
	s := sitInShell(t)
	s.press("ECHO 77; WHILE true []\r", "Ctrl-C pauses")
	s.press(ctrlZ, "sh>")
	s.checkRestored()

	s.keyboard.WriteString("bg; echo it $((40 + 2))\r")
	s.await("the shell to read on", func() bool { return strings.Contains(s.written(), "it 42") })
	s.checkRestored()

	s.keyboard.WriteString("fg\r")
	const bracketPastes = "\x1b[?2004h" // apsrepl asks for this whenever it takes the terminal
	s.await("the run to go on", func() bool { return strings.Count(s.written(), bracketPastes) >= 2 })
	s.press(ctrlC, "debug>")
	s.press(":quit\r", "sh>")
	s.checkRestored()
}

func TestWideCharactersAreEditedInPlace(t *testing.T) {
	const left = "\x1b[D"
	s := sit(t)
	s.press("CONST 变量 int 1", "aps> CONST 变量 int 1")
	s.press(strings.Repeat(left, 7)+"x", "aps> CONST 变x量 int 1")
	s.press("\r", "\n变x量 : int = 1\naps>")
}

func TestNoKeysLoseTheContext(t *testing.T) {
	keys := []string{"a", "1", "(", ")", "[", "]", " ", "变", "\u0301", "\u200d", "\x9b", "\x1b[", up, deleteKey, "\x7f"}
	const ctrlE, ctrlU, ctrlX = "\x05", "\x15", "\x18"
	const leftOut = ctrlC + ctrlD + ctrlX // they drop what is typed ahead, leave, and open an editor
	for control := range ' ' {
		if !strings.ContainsRune(leftOut, control) {
			keys = append(keys, string(control))
		}
	}
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, seed))
		var typed strings.Builder
		for range 400 {
			typed.WriteString(keys[random.IntN(len(keys))])
		}
		s := sit(t)
		s.press("CONST kept int 42\r", "= 42\naps>")
		s.press(typed.String()+ctrlE+ctrlU+"# done", "> # done")
		s.press(ctrlC+"kept\r", "- : int = 42\naps>")
		s.keyboard.WriteString(ctrlD)
		s.ends(success)
	}
}
