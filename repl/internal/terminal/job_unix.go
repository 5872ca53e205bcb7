//go:build unix

package terminal

import (
	"syscall"
	"time"
)

// stopJob is Ctrl-Z. Where there is no job control the signal is ignored, so it
// waits for a moment, not for SIGCONT.
func stopJob() {
	if syscall.Kill(0, syscall.SIGTSTP) == nil {
		time.Sleep(100 * time.Millisecond)
	}
}
