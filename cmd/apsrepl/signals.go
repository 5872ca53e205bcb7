package main

import (
	"os"
	"os/signal"
	"syscall"

	"apsrepl/repl"
)

// keepIgnoringQuit is for a background job of a script, in which the shell has both Ctrl-C and Ctrl-\ ignored.
// Go leaves the first as it is, but takes the second over before any of our code can look.
func keepIgnoringQuit() {
	if signal.Ignored(os.Interrupt) {
		signal.Ignore(syscall.SIGQUIT)
	}
}

// exit dies of Ctrl-C if that has ended the work, so that it also ends a shell's loop. The shell still shows 130.
func exit(status int) {
	if status == interrupted {
		repl.DieOfInterrupt()
	}
	os.Exit(status)
}
