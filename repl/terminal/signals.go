package terminal

import (
	"context"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// Notify is signal.Notify, but a signal that is ignored stays so: nohup and a script's & count on that.
func Notify(caught chan<- os.Signal, signals ...os.Signal) {
	for _, each := range signals {
		if !signal.Ignored(each) {
			signal.Notify(caught, each)
		}
	}
}

// A CtrlC is the one listener for SIGINT. A signal waits in it until some work, or a wait for a line, takes it.
type CtrlC struct {
	signals chan os.Signal
	taken   atomic.Int64
}

// Listen catches Ctrl-C until Stop.
func (c *CtrlC) Listen() {
	c.signals = make(chan os.Signal, 1)
	Notify(c.signals, os.Interrupt)
}

// Stop waits for a signal that is on its way, and leaves any later one to end the process by itself.
func (c *CtrlC) Stop() { signal.Stop(c.signals) }

// Count is how many signals have come, whether or not anything has taken them.
func (c *CtrlC) Count() int { return int(c.taken.Load()) + len(c.signals) }

// Busy gives a context that Ctrl-C cancels, until done is called.
func (c *CtrlC) Busy() (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	over := make(chan struct{})
	go func() {
		defer close(over)
		select {
		case <-c.signals:
			c.taken.Add(1)
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		cancel()
		<-over // or the goroutine might take a signal that comes later
	}
}

// Lend outlives the Ctrl-C and the Ctrl-\ that are meant for a child, and does not count them.
// It catches them rather than ignore them, since the child would then ignore them too.
func (c *CtrlC) Lend(work func()) {
	c.forget()
	caught := make(chan os.Signal, 1)
	Notify(caught, os.Interrupt, syscall.SIGQUIT)
	work()
	signal.Stop(caught) // this waits for a signal that is on its way
	take(c.signals)
}

// forget takes a signal that came while nothing ran.
func (c *CtrlC) forget() {
	if take(c.signals) {
		c.taken.Add(1)
	}
}

// DieOf ends the process by a signal that it has caught in order to clean up. An exit status
// would not do: a shell gives up its loop or its script only if the child dies of the signal.
func DieOf(cause os.Signal) {
	const killedBy = 128 // plus the signal's number, as a shell reports it
	if canDieOf(cause) {
		signal.Reset(cause)
		self, _ := os.FindProcess(os.Getpid())
		err := self.Signal(cause) // Windows refuses
		if err == nil {
			time.Sleep(time.Second) // another thread may be the one that takes it
		}
	}
	os.Exit(killedBy + int(cause.(syscall.Signal)))
}

func canDieOf(cause os.Signal) bool {
	dumpsStacks := cause == syscall.SIGQUIT // Go would print those of all its goroutines
	isImmune := os.Getpid() == 1            // as the first process of a container is
	return !dumpsStacks && !isImmune && !signal.Ignored(cause)
}
