package terminal

import (
	"context"
	"os"
	"os/signal"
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

// NotifyContext is Notify for a context, which the first of the signals cancels.
// The function that it gives stops listening, and says which signal has come, or gives nil.
func NotifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop func() os.Signal) {
	caught := make(chan os.Signal, 1)
	Notify(caught, signals...)
	ctx, cancel := context.WithCancel(parent)
	first := make(chan os.Signal, 1)
	go func() {
		first <- <-caught
		cancel()
	}()
	return ctx, func() os.Signal {
		signal.Stop(caught) // this waits for a signal that is on its way
		close(caught)
		return <-first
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
