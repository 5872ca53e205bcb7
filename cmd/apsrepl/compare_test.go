//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// itself is apsrepl, as a line for the shell of a process.
func itself(t *testing.T) string {
	path, err := os.Executable()
	must(t, err)
	return "'" + path + "'"
}

func TestCompareGivesItsVerdictAsAStatus(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "my programs", "week 1")
	must(t, os.MkdirAll(folder, 0o700))
	writeFile(t, filepath.Join(folder, "it's.aps"), "[ECHO (mul 111 7)]")
	run := itself(t) + " run {}"
	for _, test := range []struct {
		args     []string
		status   int
		lastLine string
	}{
		{[]string{"--run", run, "--check", itself(t) + " check {}", "--count", "2"}, success, "no difference in 2 programs"},
		{[]string{"--run", run + " | sed s/777/778/", filepath.Dir(folder)}, runtimeError, "different: 1 program shown for the evaluator"},
		{[]string{"--run", "echo hello"}, usageError, "stdout:   hello"},
	} {
		command := process(t, append([]string{"compare", "--level", "aps0"}, test.args...)...)
		output, _ := command.Output()
		isAsDue := strings.HasSuffix(strings.TrimSpace(string(output)), test.lastLine)
		if status := command.ProcessState.ExitCode(); status != test.status || !isAsDue {
			t.Errorf("%q gives status %d and\n%s", test.args, status, output)
		}
	}
}

func TestASignalStopsCompareAndLeavesNoFile(t *testing.T) {
	for _, cause := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		scratch := t.TempDir()
		command := process(t, "compare", "--level", "aps0", "--count", "1000000", "--run", itself(t)+" run {}")
		command.Env = append(command.Env, "TMPDIR="+scratch)
		output := startAtWork(t, command, "")
		must(t, command.Process.Signal(cause))
		report := rest(t, output)
		wantDeath(t, command, cause)
		left, _ := os.ReadDir(scratch)
		if !strings.Contains(report, "stopped after") || len(left) > 0 {
			t.Errorf("%v leaves %d files, and prints\n%s", cause, len(left), report)
		}
	}
}
