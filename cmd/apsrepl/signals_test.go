//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// The tests may themselves run under nohup or &. A child inherits a signal that is ignored, but not one that is caught.
func init() {
	for _, each := range []os.Signal{syscall.SIGINT, syscall.SIGHUP} {
		if signal.Ignored(each) && os.Getenv("APSREPL_TEST_MAIN") == "" {
			signal.Notify(make(chan os.Signal, 1), each)
		}
	}
}

// wantDeath waits for a process, which a signal must end.
func wantDeath(t *testing.T, cmd *exec.Cmd, cause syscall.Signal) {
	t.Helper()
	cmd.Wait()
	if cmd.ProcessState.Sys().(syscall.WaitStatus).Signal() != cause {
		t.Errorf("%q ends with %v, want the signal %v", cmd.Args[1:], cmd.ProcessState, cause)
	}
}

// inShell runs a script of the shell, in which "$@" is apsrepl with some arguments.
func inShell(t *testing.T, shell, script string, args ...string) *exec.Cmd {
	apsrepl := process(t, args...)
	cmd := exec.CommandContext(t.Context(), tool(t, shell), slices.Concat([]string{"-c", script, shell}, apsrepl.Args)...)
	cmd.Env = apsrepl.Env
	return cmd
}

// startAtWork waits for a line that starts with a sign. The reader has the rest of the output and of the errors.
func startAtWork(t *testing.T, cmd *exec.Cmd, sign string) *bufio.Reader {
	t.Helper()
	pipe, err := cmd.StdoutPipe()
	must(t, err)
	cmd.Stderr = cmd.Stdout
	must(t, cmd.Start())
	output := bufio.NewReader(pipe)
	for {
		line, err := output.ReadString('\n')
		must(t, err)
		if strings.HasPrefix(line, sign) {
			return output
		}
	}
}

func rest(t *testing.T, output io.Reader) string {
	t.Helper()
	text, err := io.ReadAll(output)
	must(t, err)
	return string(text)
}

func TestCtrlCEndsALoopOfTheShell(t *testing.T) {
	program := filepath.Join(t.TempDir(), "endless.aps")
	writeFile(t, program, "ECHO 1; WHILE true []")
	loop := inShell(t, "bash", `for round in 1; do "$@"; done; echo goes on`, "run", program)
	loop.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	output := startAtWork(t, loop, "1")
	must(t, syscall.Kill(-loop.Process.Pid, syscall.SIGINT)) // as a terminal does, to the whole job
	if got := rest(t, output); got != "interrupted\n" {
		t.Errorf("it prints %q", got)
	}
	wantDeath(t, loop, syscall.SIGINT)
}

func TestCtrlCIsDiedOfWhateverElseHasHappened(t *testing.T) {
	const endless = "ECHO 77; WHILE true []\n"
	lesson := filepath.Join(t.TempDir(), "lesson.txt")
	writeFile(t, lesson, "> "+endless)
	for _, test := range []struct {
		args  []string
		input string
	}{
		{[]string{"prompt"}, endless},
		{[]string{"prompt"}, "ECHO true\n" + endless},
		{[]string{"debug", "fact.aps"}, ":continue\n" + endless + ":abort\nECHO 1\n"},
		{[]string{"demo", lesson}, ""},
	} {
		cmd := process(t, test.args...)
		cmd.Stdin = strings.NewReader(test.input)
		output := startAtWork(t, cmd, "77")
		must(t, cmd.Process.Signal(os.Interrupt))
		rest(t, output)
		wantDeath(t, cmd, syscall.SIGINT)
	}
}

func TestCtrlCEndsACheckOfManyFiles(t *testing.T) {
	const more = 20_000 // their verdicts overfill a pipe, so it cannot finish before we read on
	cmd := process(t, slices.Concat([]string{"check", "ill-typed.aps"}, slices.Repeat([]string{"sum.aps"}, more))...)
	output := startAtWork(t, cmd, "")
	must(t, cmd.Process.Signal(os.Interrupt))
	got := rest(t, output)
	if strings.Count(got, ": ok") == more || !strings.HasSuffix(got, "interrupted\n") {
		t.Errorf("it has checked %d files, and ends with %q", strings.Count(got, ": ok"), got[len(got)-20:])
	}
	wantDeath(t, cmd, syscall.SIGINT)
}

// shortEntries is a script that never ends.
type shortEntries struct{}

func (shortEntries) Read(p []byte) (int, error) { return copy(p, "ECHO 1\n"), nil }

func TestCtrlCEndsAScriptOfShortEntries(t *testing.T) {
	for range 20 { // it comes now in an entry, now between two
		cmd := process(t)
		cmd.Stdin = shortEntries{}
		output := startAtWork(t, cmd, "1")
		must(t, cmd.Process.Signal(os.Interrupt))
		rest(t, output)
		wantDeath(t, cmd, syscall.SIGINT)
	}
}

func TestCtrlCAtAPlainTerminalLeavesTheStatusAlone(t *testing.T) {
	s := sit(t, "TERM=dumb") // where it is a signal, and no key
	s.press("ECHO 1; WHILE true []\r", "\n1")
	s.press(ctrlC, "debug>")
	s.keyboard.WriteString(":quit\r")
	s.ends(success)
}

func TestCtrlCInTheEditorOfAScriptLeavesTheStatusAlone(t *testing.T) {
	cmd := process(t)
	cmd.Env = append(cmd.Env, "VISUAL=kill -INT $PPID; sleep 1; true")
	cmd.Stdin = strings.NewReader("ECHO 1\n:edit\n")
	must(t, cmd.Run())
}

func TestASignalRestoresTheTerminalAndIsDiedOf(t *testing.T) {
	for _, cause := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP} {
		s := sit(t)
		must(t, s.cmd.Process.Signal(cause))
		wantDeath(t, s.cmd, cause)
		s.checkRestored()
	}
}

func TestASignalThatWasIgnoredStaysIgnored(t *testing.T) {
	const asUnderNohupInTheBackground = `trap "" HUP INT QUIT; exec "$@"`
	for _, test := range []struct {
		args     []string
		lastLine string
	}{
		{[]string{"prompt"}, "\n2\n"},
		{[]string{"compare", "--level", "aps0", "--count", "2", "--run", itself(t) + " run {}"}, "no difference in 2 programs\n"},
	} {
		cmd := inShell(t, "sh", asUnderNohupInTheBackground, test.args...)
		cmd.Stdin = strings.NewReader("ECHO 0\nVAR i int; SET i 0; WHILE (lt i 10000000) [SET i (add i 1)]\nECHO 2\n")
		output := startAtWork(t, cmd, "")
		for _, ignored := range []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT} {
			must(t, cmd.Process.Signal(ignored))
		}
		got := rest(t, output)
		err := cmd.Wait()
		if err != nil || !strings.HasSuffix(got, test.lastLine) {
			t.Errorf("%s: %v\n%s", test.args[0], err, got)
		}
	}
}

func TestAnEditorMayEndAServerWithASignal(t *testing.T) {
	closeInput := func(c *dapClient) { c.in.Close() }
	interrupt := func(c *dapClient) { c.adapter.Process.Signal(os.Interrupt) }
	keepInterrupting := func(c *dapClient) { // so that one comes at each moment of its way out
		go func() {
			for c.adapter.Process.Signal(os.Interrupt) == nil {
			}
		}()
	}
	for _, server := range []string{"dap", "lsp"} {
		for i, steps := range [][]func(*dapClient){{closeInput, interrupt}, {interrupt}, {closeInput, keepInterrupting}} {
			c := startServer(t, server)
			c.send("threads", "{}")
			_, err := c.out.ReadByte() // of its refusal
			must(t, err)
			for _, step := range steps {
				step(c)
			}
			err = c.adapter.Wait()
			if err != nil {
				t.Errorf("%s, way %d: %v", server, i, err)
			}
		}
	}
}

func TestAPersonWhoStartsAServerEndsItWithCtrlC(t *testing.T) {
	for _, server := range []string{"dap", "lsp"} {
		s := sitAt(t, inShell(t, "sh", `printf ">"; read line; exec "$@"`, server), setup{columns: 200})
		s.press("\r", "Ctrl-C leaves.")
		s.press(ctrlC, "interrupted")
		wantDeath(t, s.cmd, syscall.SIGINT)
	}
}
