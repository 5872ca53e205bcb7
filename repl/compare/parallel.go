package compare

import (
	"context"
	"fmt"
	"iter"
)

// inOrder does some work on each input, on so many at once, and yields the results in the order of the inputs.
// So what comes of it does not depend on the number of jobs. If the caller stops, the work in hand is cancelled.
func inOrder[In, Out any](
	ctx context.Context, jobs int, inputs iter.Seq[In], work func(context.Context, In) Out,
) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		var pending []*task[Out]
		defer func() {
			cancel()
			for _, t := range pending {
				<-t.done
			}
		}()
		takeOldest := func() Out {
			oldest := pending[0]
			pending = pending[1:]
			return oldest.wait()
		}
		for input := range inputs {
			pending = append(pending, startTask(func() Out { return work(ctx, input) }))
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

// A task is work on another goroutine.
type task[Out any] struct {
	done    chan struct{}
	result  Out
	failure string // what it panicked with
}

func startTask[Out any](work func() Out) *task[Out] {
	t := &task[Out]{done: make(chan struct{})}
	go func() {
		defer close(t.done)
		defer func() {
			if cause := recover(); cause != nil {
				t.failure = fmt.Sprint(cause)
			}
		}()
		t.result = work()
	}()
	return t
}

// wait passes a panic on to its caller, since only the main goroutine can make an internal error of it.
func (t *task[Out]) wait() Out {
	<-t.done
	if t.failure != "" {
		panic(t.failure)
	}
	return t.result
}
