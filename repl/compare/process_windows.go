package compare

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// How cmd.exe quotes.
const (
	shellQuotes = `"`
	shellEscape = "^"
)

// shellCommand gives the line to cmd.exe as it is, since that reads quotes in a way of its own.
func shellCommand(ctx context.Context, line string) *exec.Cmd {
	shell := exec.CommandContext(ctx, "cmd.exe")
	shell.SysProcAttr = &syscall.SysProcAttr{
		CmdLine:       `cmd.exe /D /S /C "` + line + `"`,
		CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP,
	}
	return shell
}

// quoted writes a path for a place where a quote is open, or none. No path of Windows has a quote.
func quoted(path, open string) string {
	if open != "" {
		return path
	}
	return `"` + path + `"`
}

// endFamily kills the shell and its children. Once the shell has ended, they cannot be found.
func endFamily(shell *os.Process) bool {
	// A process that has been waited for has no handle, and its number may be another's by now.
	hasEnded := shell.WithHandle(func(uintptr) {}) != nil
	if hasEnded {
		return false
	}
	return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(shell.Pid)).Run() == nil
}

// endMarked finds nothing on Windows.
func endMarked(string) bool { return false }

// fatalSignal names the exception that ended a command, or else is "".
func fatalSignal(state *os.ProcessState) string {
	const firstException, lastException = 0xC0000000, 0xC000FFFF
	status := uint32(state.ExitCode())
	if status < firstException || status > lastException {
		return ""
	}
	return fmt.Sprintf("exception %#x", status)
}
