//go:build unix

package terminal

import (
	"syscall"
	"time"
)

// stopJob is Ctrl-Z. Where there is no job control the signal is ignored, so it
// waits for a moment, not for SIGCONT.
func stopJob() {
	const ownGroup = 0
	err := syscall.Kill(ownGroup, syscall.SIGTSTP)
	if err == nil {
		time.Sleep(100 * time.Millisecond)
	}
}
