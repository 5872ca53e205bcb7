//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// A seat is apsrepl in a pseudo-terminal, with the screen that a person would see.
type seat struct {
	t        *testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	tty      *os.File
	before   *term.State // the terminal's modes, as apsrepl found them
	mutex    sync.Mutex  // guards screen and raw
	screen   *vt.Emulator
	raw      strings.Builder
}

// The size of the screen. It is tall so that nothing scrolls away.
const (
	usualColumns = 80
	screenRows   = 200
)

// sit starts apsrepl in a terminal of the usual width, with more variables in its environment.
func sit(t *testing.T, env ...string) *seat {
	t.Helper()
	return sitWith(t, setup{columns: usualColumns, env: env})
}

// A setup is how apsrepl is started.
type setup struct {
	columns   int // 0 for a terminal that gives no size
	env, args []string
}

// sitWith starts apsrepl, and waits for its first prompt.
func sitWith(t *testing.T, how setup) *seat {
	t.Helper()
	return sitAt(t, process(t, how.args...), how)
}

// sitAt is sitWith for any command whose prompt ends with >.
func sitAt(t *testing.T, cmd *exec.Cmd, how setup) *seat {
	t.Helper()
	s := &seat{t: t, cmd: cmd, screen: vt.NewEmulator(max(how.columns, usualColumns), screenRows)}
	s.openTerminal(how.columns)
	s.cmd.Env = append(s.cmd.Env, how.env...)
	s.cmd.Stdin = s.tty
	s.cmd.Stdout = s.tty
	s.cmd.Stderr = s.tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	must(t, s.cmd.Start())
	go io.Copy(s, s.keyboard)
	s.see(">")
	return s
}

func (s *seat) openTerminal(columns int) {
	var err error
	s.keyboard, s.tty, err = pty.Open()
	must(s.t, err)
	s.t.Cleanup(func() {
		s.keyboard.Close()
		s.tty.Close()
	})
	must(s.t, pty.Setsize(s.keyboard, &pty.Winsize{Rows: screenRows, Cols: uint16(columns)}))
	s.before, _ = term.GetState(int(s.tty.Fd()))
}

// Write draws what apsrepl writes, and keeps its bytes.
func (s *seat) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.raw.Write(p)
	return s.screen.Write(p)
}

// written is all the bytes so far, with their control sequences.
func (s *seat) written() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw.String()
}

// text is what the screen shows.
func (s *seat) text() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var lines []string
	for line := range strings.SplitSeq(s.screen.String(), "\n") {
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

func (s *seat) await(what string, done func() bool) {
	s.t.Helper()
	deadline := time.Now().Add(30 * time.Second)
	for !done() {
		if time.Now().After(deadline) {
			s.t.Fatalf("waiting for %q, the screen is\n%s", what, s.text())
		}
		time.Sleep(5 * time.Millisecond)
	}
}

// see waits until the screen ends with want.
func (s *seat) see(want string) {
	s.t.Helper()
	s.await(want, func() bool { return strings.HasSuffix(s.text(), want) })
}

// press types keys, and waits until the screen ends with want.
func (s *seat) press(keys, want string) {
	s.t.Helper()
	s.keyboard.WriteString(keys)
	s.see(want)
}

// ends checks the exit status, and that the terminal is as it was found.
func (s *seat) ends(status int) {
	s.t.Helper()
	s.cmd.Wait()
	if got := s.cmd.ProcessState.ExitCode(); got != status {
		s.t.Errorf("exit status %d, want %d", got, status)
	}
	s.checkRestored()
}

// checkRestored checks that the terminal is as it was found.
func (s *seat) checkRestored() {
	s.t.Helper()
	after, err := term.GetState(int(s.tty.Fd()))
	if err == nil && !reflect.DeepEqual(after, s.before) {
		s.t.Errorf("the terminal was %v and is %v", s.before, after)
	}
}
