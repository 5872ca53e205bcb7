// Package parallel shares some work among the cores.
package parallel

import (
	"context"
	"iter"
	"sync"
)

// InOrder does some work on each input, on so many at once, and yields the results in the order of the inputs.
// So what comes of it does not depend on the number of jobs. If the caller stops, the work in hand is cancelled.
func InOrder[In, Out any](
	ctx context.Context, jobs int, inputs iter.Seq[In], work func(context.Context, In) Out,
) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		var pending []func() Out
		defer func() {
			cancel()
			for _, wait := range pending {
				wait()
			}
		}()
		takeOldest := func() Out {
			oldest := pending[0]
			pending = pending[1:]
			return oldest()
		}
		for input := range inputs {
			pending = append(pending, inBackground(func() Out { return work(ctx, input) }))
			if len(pending) < jobs {
				continue
			}
			if !yield(takeOldest()) {
				return
			}
		}
		for len(pending) > 0 {
			if !yield(takeOldest()) {
				return
			}
		}
	}
}

// inBackground starts some work on another goroutine, and gives the function that waits for its result.
// That passes a panic on, since only the main goroutine can make an internal error of it.
func inBackground[Out any](work func() Out) (wait func() Out) {
	wait = sync.OnceValue(work)
	go func() {
		defer func() { _ = recover() }() // wait panics again, for its next caller
		wait()
	}()
	return wait
}
