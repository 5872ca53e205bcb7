//go:build unix

package terminal

import (
	"errors"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// A keyboard is the input of a terminal.
type keyboard struct {
	file       *os.File
	descriptor int
	buffer     []byte
}

func newKeyboard(file *os.File) *keyboard {
	const bufferSize = 1 << 16
	return &keyboard{file: file, descriptor: int(file.Fd()), buffer: make([]byte, bufferSize)}
}

// askForSequences has nothing to do: a terminal always sends its keys as escape sequences.
func (k *keyboard) askForSequences() error { return nil }

// await waits until read has something to give, if only an error. It uses select, as macOS cannot poll a terminal.
func (k *keyboard) await(limit time.Duration) bool {
	var readable unix.FdSet
	readable.Set(k.descriptor)
	timeout := unix.NsecToTimeval(limit.Nanoseconds())
	count, err := unix.Select(k.descriptor+1, &readable, nil, nil, &timeout)
	if err != nil {
		return !errors.Is(err, unix.EINTR)
	}
	return count > 0
}

// read gives bytes that are valid until the next call.
func (k *keyboard) read() ([]byte, error) {
	count, err := k.file.Read(k.buffer)
	return k.buffer[:count], err
}

const ownProcess = 0

// inBackground says whether the terminal serves another job.
func (k *keyboard) inBackground() bool {
	foreground, err := unix.IoctlGetInt(k.descriptor, unix.TIOCGPGRP)
	group, _ := unix.Getpgid(ownProcess) // a process may always ask about itself
	return err == nil && foreground != group
}

// hasJobControl says whether a shell has started us on this terminal as a job, which it could resume.
func (k *keyboard) hasJobControl() bool {
	foreground, err := unix.IoctlGetInt(k.descriptor, unix.TIOCGPGRP)
	session, _ := unix.Getsid(ownProcess)
	return err == nil && foreground != session
}

func notifyOfContinuing(continued chan<- os.Signal) { signal.Notify(continued, unix.SIGCONT) }

// stopJob stops all the processes of our job, and returns once they go on.
func stopJob(continued <-chan os.Signal) {
	const ownGroup = 0
	_ = unix.Kill(ownGroup, unix.SIGTSTP) // a process may always signal itself
	select {
	case <-continued:
	case <-time.After(time.Second): // our parent may have had the signal ignored
	}
}
