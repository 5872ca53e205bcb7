//go:build unix

package compare

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// How the shell quotes.
const (
	shellQuotes = `'"`
	shellEscape = `\`
)

// shellCommand runs in a session of its own. Its children can then be ended together, and have no terminal.
func shellCommand(ctx context.Context, line string) *exec.Cmd {
	shell := exec.CommandContext(ctx, "/bin/sh", "-c", line)
	shell.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return shell
}

// quoted writes a path for a place where some quote is open, or none.
func quoted(path, open string) string {
	const harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-"
	if strings.Trim(path, harmless) == "" {
		return path
	}
	return open + "'" + strings.ReplaceAll(path, "'", `'\''`) + "'" + open
}

// endFamily kills the shell's group of processes, and says whether any was there.
func endFamily(shell *os.Process) bool { return syscall.Kill(-shell.Pid, syscall.SIGKILL) == nil }

// endMarked kills the processes whose markVariable starts with mark, and says whether there were any.
// It is for those that have left their group, as timeout and setsid do. Only Linux can list them.
func endMarked(mark string) (found bool) {
	wanted := []byte(markVariable + "=" + mark)
	environments, _ := filepath.Glob("/proc/[0-9]*/environ")
	for _, path := range environments {
		environment, _ := os.ReadFile(path)
		if bytes.Contains(environment, wanted) {
			pid, _ := strconv.Atoi(filepath.Base(filepath.Dir(path)))
			err := syscall.Kill(pid, syscall.SIGKILL)
			found = found || err == nil
		}
	}
	return found
}

// fatalSignal names the signal that ended a command, or else is "".
func fatalSignal(state *os.ProcessState) string {
	status := state.Sys().(syscall.WaitStatus)
	if status.Signaled() {
		return status.Signal().String()
	}
	// A shell tells of its child's signal by adding 128 to it.
	const told = 128
	switch signal := syscall.Signal(status.ExitStatus() - told); signal {
	case syscall.SIGSEGV, syscall.SIGABRT, syscall.SIGBUS, syscall.SIGFPE, syscall.SIGILL, syscall.SIGKILL:
		return signal.String()
	default:
		return ""
	}
}
