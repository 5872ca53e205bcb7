//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
	"golang.org/x/term"
)

// A seat is apsrepl in a pseudo-terminal, with the screen that a person would see.
type seat struct {
	t        *testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	tty      *os.File
	before   *term.State
	screen   vt10x.Terminal
	mutex    sync.Mutex
	raw      strings.Builder
}

const ctrlC, ctrlD, up = "\x03", "\x04", "\x1b[A"

func sit(t *testing.T, columns int, env []string, args ...string) *seat {
	t.Helper()
	s := &seat{t: t, cmd: process(t, args...), screen: vt10x.New(vt10x.WithSize(max(columns, 80), 200))}
	var err error
	if s.keyboard, s.tty, err = pty.Open(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.keyboard.Close(); s.tty.Close() })
	pty.Setsize(s.keyboard, &pty.Winsize{Rows: 200, Cols: uint16(columns)})
	s.before, _ = term.GetState(int(s.tty.Fd()))
	s.cmd.Env = append(s.cmd.Env, env...)
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = s.tty, s.tty, s.tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := s.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		for in := bufio.NewReader(io.TeeReader(s.keyboard, s)); s.screen.Parse(in) == nil; {
		}
	}()
	s.see(">")
	return s
}

func (s *seat) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw.Write(p)
}

func (s *seat) written() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw.String()
}

func (s *seat) text() string {
	var lines []string
	for line := range strings.SplitSeq(s.screen.String(), "\n") {
		lines = append(lines, strings.TrimRight(line, " "))
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

func (s *seat) await(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waiting for %q, the screen is\n%s", what, s.text())
		}
	}
}

// see waits until the screen ends with want.
func (s *seat) see(want string) {
	s.t.Helper()
	s.await(want, func() bool { return strings.HasSuffix(s.text(), want) })
}

func (s *seat) press(keys, want string) {
	s.t.Helper()
	s.keyboard.WriteString(keys)
	s.see(want)
}

// ends checks the exit status, and that the terminal is as it was found.
func (s *seat) ends(status int) {
	s.t.Helper()
	s.cmd.Wait()
	after, _ := term.GetState(int(s.tty.Fd()))
	if got := s.cmd.ProcessState.ExitCode(); got != status || after != nil && !reflect.DeepEqual(after, s.before) {
		s.t.Errorf("exit status %d, want %d; the terminal was %v and is %v", got, status, s.before, after)
	}
}

func TestTabCompletes(t *testing.T) {
	s := sit(t, 80, nil)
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
	s := sit(t, 80, nil)
	s.press("\x1b[3~\x00\x1a", "aps>") // Delete, Ctrl-Space and Ctrl-Z do not end the input
	for _, keys := range [][2]string{{"\x1b[1~", "\x1b[4~"}, {"\x1b[H", "\x1b[F"}, {"\x1bOH", "\x1bOF"}} {
		s.press("xadd 1 2"+keys[0]+"\x1b[3~("+keys[1]+")", "aps> (add 1 2)")
		s.press("\r", "- : int = 3\naps>")
	}
	s.press("(mul 6 7)\r", "42\naps>")
	s.press("\x12add\r", "aps> (add 1 2)\n- : int = 3\naps>")
	s.press("ECHO (add 1\r", "...>")
	s.press(ctrlC+"7\r", "- : int = 7\naps>")
	s.keyboard.WriteString(ctrlD)
	s.ends(0)
}

func TestPastes(t *testing.T) {
	const text = "PROC p\t[] [\r\tECHO\t1;\r\r\tECHO 2\r]\rCALL p\r"
	for _, paste := range []string{text, "\x1b[200~" + text + "\x1b[201~", strings.ReplaceAll(text, "\r", "\r\n")} {
		sit(t, 80, nil).press(paste, "aps> CALL p\n1\n2\naps>")
	}
	sit(t, 80, nil).press("ECHO"+strings.Repeat(" (add 1", 1000)+" 0"+strings.Repeat(")", 1000)+"\r", "\n1000\naps>")
}

func TestInputIsColouredWithItsBracketMarked(t *testing.T) {
	s := sit(t, 80, nil)
	s.press("ECHO (len v)", "aps> ECHO (len v)")
	s.await("colours", func() bool {
		return strings.Contains(s.written(), "\x1b[35;1mECHO") && strings.Contains(s.written(), "\x1b[7m(")
	})
	s = sit(t, 80, []string{"NO_COLOR=1"})
	if s.press("ECHO (add 1 2)\r", "3\naps>"); colour.MatchString(s.written()) {
		t.Errorf("NO_COLOR: %q", s.written())
	}
	s = sit(t, 80, []string{"TERM=dumb"})
	if s.press("ECHO (add 1 2)\r", "3\naps>"); strings.Contains(s.written(), "\x1b") {
		t.Errorf("TERM=dumb: %q", s.written())
	}
}

func TestCtrlCPausesARunningEntry(t *testing.T) {
	s := sit(t, 80, nil)
	s.press("VAR x int; SET x 1\r", "↦ 1\naps>")
	s.press("SET x 2; ECHO 77; WHILE true []\r", " s: Ctrl-C pauses")
	if !strings.Contains(s.text(), "\n77\n") {
		t.Errorf("the output is held back:\n%s", s.text())
	}
	s.press(ctrlC, "debug>")
	s.press("x\r", "- : int = 2\ndebug>")
	s.press(":abort\r", "as they were\naps>")
	s.press("x\r", "- : int = 1\naps>")
	s.cmd.Process.Signal(syscall.SIGTERM)
	s.ends(128 + int(syscall.SIGTERM))
}

func TestAnInterruptedRunExits130(t *testing.T) {
	cmd := process(t, "run", "-")
	cmd.Stdin = strings.NewReader("ECHO 1; WHILE true []")
	out, _ := cmd.StdoutPipe()
	cmd.Start()
	bufio.NewReader(out).ReadString('\n')
	cmd.Process.Signal(os.Interrupt)
	if cmd.Wait(); cmd.ProcessState.ExitCode() != interrupted {
		t.Error(cmd.ProcessState)
	}
}

func TestHistory(t *testing.T) {
	state := t.TempDir()
	env, path := []string{"APSREPL_HISTORY=", "XDG_STATE_HOME=" + state}, filepath.Join(state, "apsrepl", "history")
	one, two := sit(t, 80, env), sit(t, 80, env)
	one.press("1\r", "= 1\naps>")
	two.press("2\r", "= 2\naps>")
	one.press("(add 1 # one\r 2)\r", "= 3\naps>")
	saved, _ := os.ReadFile(path)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 || string(saved) != "1\n2\n(add 1 # one↵ 2)\n" {
		t.Fatalf("%v %v %q", info, err, saved)
	}
	later := sit(t, 80, env)
	later.press(up+"\r", "- : int = 3\naps>")
	later.press(up+up, "aps> 2")

	unwritable := sit(t, 200, []string{"APSREPL_HISTORY=" + filepath.Join(path, "below a file")})
	if unwritable.press("1\r2\r", "= 2\naps>"); strings.Count(unwritable.text(), "warning: the history is not kept") != 1 {
		t.Error(unwritable.text())
	}
}

func TestOutputFitsTheWidth(t *testing.T) {
	const width = 44
	s := sit(t, width, []string{"TERM=dumb"}, "counter.aps")
	s.press(":why\r:env\r:env tick\r:mem\r:help\r:rules\r:back 3\rnothing\r:abort\r", "back at the prompt\naps>")
	for line := range strings.SplitSeq(s.written(), "\r\n") {
		if line = typed.ReplaceAllString(typed.ReplaceAllString(line, ""), ""); utf8.RuneCountInString(line) > width {
			t.Errorf("too wide: %s", line)
		}
	}
	sit(t, 0, nil).press("(add 1 2)\r", "= 3\naps>") // a terminal that gives no size
}

func TestALessonWaitsForItsViewer(t *testing.T) {
	s := sit(t, 80, nil, "demo", "lesson.txt")
	s.press("\r", "aps> CONST n int 21\nn : int = 21\n\nErrors are part of a lesson.\n[Enter] aps>")
	s.press("(add n 1)\r", "- : int = 22\n[Enter] aps>")
	s.press(ctrlC, "lists the others\naps>")
	s.press("n\r", "- : int = 21\naps>")
}
