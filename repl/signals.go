package repl

import (
	"errors"
	"os"
	"os/signal"

	"apsrepl/lang"
	"apsrepl/repl/terminal"
)

// A ctrlC remembers whether Ctrl-C has come during a job. The job's own error cannot tell: another
// may have come first, or the work may have been too short, or too near its end, to be interrupted.
type ctrlC struct {
	signals chan os.Signal
	hasCome bool // as far as take has seen
}

func (c *ctrlC) listen() {
	c.signals = make(chan os.Signal, 1)
	terminal.Notify(c.signals, os.Interrupt)
}

// take says whether Ctrl-C has come since it was last asked.
func (c *ctrlC) take() bool {
	select {
	case <-c.signals:
		c.hasCome = true
		return true
	default:
		return false
	}
}

// excuse runs work during which Ctrl-C is meant for a child.
func (c *ctrlC) excuse(work func()) {
	c.take()
	hadCome := c.hasCome
	work()
	c.take()
	c.hasCome = hadCome
}

// stop leaves any later Ctrl-C to end the process by itself.
func (c *ctrlC) stop() {
	signal.Stop(c.signals) // this waits for a signal that is on its way
	c.take()
}

// missedCtrlC says whether Ctrl-C has come during work that ended without noticing it.
func (r *REPL) missedCtrlC() bool {
	isNew := r.ctrlC.take()
	return isNew && !r.session.Interrupted() && !errors.Is(r.failure, lang.ErrInterrupted)
}

// DieOfInterrupt ends the process as Ctrl-C would have, had no job caught it. On Windows it exits with 130.
func DieOfInterrupt() { terminal.DieOf(os.Interrupt) }
