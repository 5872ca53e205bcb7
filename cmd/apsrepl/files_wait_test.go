//go:build unix

package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const endlessEcho = "WHILE true [ECHO 1]\n"

func newFIFO(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o600))
	return path
}

// openEnd opens one end of a FIFO, and so waits until apsrepl has opened the other.
func openEnd(t *testing.T, fifo string, flag int) *os.File {
	t.Helper()
	end, err := os.OpenFile(fifo, flag, 0)
	must(t, err)
	t.Cleanup(func() { end.Close() })
	return end
}

// openInput gives a text, and then waits as a pipe does whose writer is still there.
func openInput(t *testing.T, text string) io.Reader {
	silence, writer := io.Pipe()
	t.Cleanup(func() { writer.Close() })
	return io.MultiReader(strings.NewReader(text), silence)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestOutputThatCannotBeWrittenEndsTheJob(t *testing.T) {
	const want = "error: cannot write the output: no space left on device\n"
	t.Chdir(t.TempDir())
	writeFile(t, "endless.aps", endlessEcho)
	writeFile(t, "short.aps", "ECHO 1")
	writeFile(t, "lesson.txt", "> WHILE true []")
	for _, args := range [][]string{
		{"run", "endless.aps"},
		{"run", "endless.aps", "--state"},
		{"endless.aps"},
		{"prompt"},
		{"debug", "endless.aps"},
		{"check", "short.aps", "-"},
		{"derive", "short.aps"},
		{"export", "short.aps", "-o", "-"},
		{"demo", "lesson.txt"},
	} {
		var errs strings.Builder
		status := run(append(args, "--color", "never"), openInput(t, "1\n"), fullDisk{}, &errs)
		if status != usageError || errs.String() != want {
			t.Errorf("%s: status %d\n%s", args, status, &errs)
		}
	}
}

func TestTheTimeoutEndsAWaitForAFile(t *testing.T) {
	calls := [][]string{{"export", programs + "/fact.aps", "-o", newFIFO(t)}, {"export", newFIFO(t), "-o", "-"}}
	calls = append(calls, []string{"demo", newFIFO(t)})
	for _, command := range []string{"prompt", "debug", "run", "check", "derive", "outcomes"} {
		calls = append(calls, []string{command, newFIFO(t)}, []string{command, "-"})
	}
	for _, args := range calls {
		var screen strings.Builder
		status := run(append(args, "--timeout", "20ms"), openInput(t, ""), &screen, &screen)
		if status != runtimeError || !strings.Contains(screen.String(), "the time limit of 20ms") {
			t.Errorf("%s: status %d\n%s", args, status, &screen)
		}
	}
}

func TestAScriptGoesOnAfterAWaitThatTimesOut(t *testing.T) {
	for _, command := range []string{":load ", ":demo ", ":save "} {
		out, errs, status := apsrepl("VAR x int\n"+command+newFIFO(t)+"\nECHO 7\n", "--timeout", "20ms")
		if out != "x : @int = @0 ↦ any\n7\n" || status != runtimeError {
			t.Errorf("%s: status %d\n%s\n%s", command, status, out, errs)
		}
	}
}

func TestTheTimeoutEndsAWaitForAReader(t *testing.T) {
	reader, unread := io.Pipe()
	defer reader.Close()
	status := run([]string{"run", "-", "--timeout", "20ms"}, strings.NewReader(endlessEcho), unread, unread)
	if status != runtimeError {
		t.Errorf("status %d", status)
	}
}

func TestCtrlCEndsAWaitForAFile(t *testing.T) {
	for _, command := range []string{"prompt", "debug", "run", "check", "derive", "outcomes", "demo", "quiz"} {
		fifo := newFIFO(t)
		cmd := process(t, command, fifo)
		must(t, cmd.Start())
		openEnd(t, fifo, os.O_WRONLY)
		must(t, cmd.Process.Signal(os.Interrupt))
		wantDeath(t, cmd, syscall.SIGINT)
	}
}

func TestCtrlCEndsAWaitForAReader(t *testing.T) {
	cmd := process(t, "derive", "-", "--format", "json") // which writes once its work is over
	cmd.Stdin = strings.NewReader("VAR i int; SET i 0; WHILE (lt i 500) [SET i (add i 1)]")
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = out.Read(make([]byte, 1))
	must(t, err)
	must(t, cmd.Process.Signal(os.Interrupt))
	wantDeath(t, cmd, syscall.SIGINT)
}

func TestCtrlCGivesThePromptBackAndLetsGoOfTheFIFO(t *testing.T) {
	fifo := newFIFO(t)
	s := sit(t)
	s.keyboard.WriteString(":load " + fifo + "\r")
	writer := openEnd(t, fifo, os.O_WRONLY)
	s.press(ctrlC, "interrupted\naps>")
	s.await("the FIFO to lose its reader", func() bool {
		_, err := writer.WriteString(" ")
		return err != nil
	})
	s.press("ECHO 7\r", "7\naps>")
}

func TestAPageGoesThroughAFIFO(t *testing.T) {
	fifo := newFIFO(t)
	cmd := process(t, "export", "fact.aps", "-o", fifo)
	must(t, cmd.Start())
	page, err := io.ReadAll(openEnd(t, fifo, os.O_RDONLY))
	must(t, err)
	must(t, cmd.Wait())
	if !strings.HasSuffix(string(page), "</html>\n") {
		t.Errorf("%.100s…", page)
	}
}
