package page

import (
	"sync"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The most of ρ that one step shows.
const (
	mostBindings = 40 // of a frame: the newest
	outerCalls   = 2  // the first calls in progress
	innerCalls   = 8  // and the last
	mostWaiting  = 24 // columns for the work that waits in a frame
)

// frames gives the list of the top level and the calls in progress. The state is that of the innermost.
func (r *recorder) frames(state lang.State) int {
	depth := 0
	if r.evaluation != nil {
		depth = r.evaluation.Depth()
	}
	r.topLevel = sync.OnceValue(func() topLevel {
		if depth == 0 {
			return newTopLevel(state)
		}
		return newTopLevel(r.evaluation.State(depth))
	})
	delete(r.suspended, depth) // it runs, and so may change

	list := emptyList
	for _, level := range suspendedLevels(depth) {
		suspended := r.suspendedFrame(level, depth)
		suspended.Rest = list
		list = r.Frames.number(suspended)
	}
	current := r.frame(state, depth)
	current.Rest = list
	return r.Frames.number(current)
}

// suspendedLevels lists the levels that are shown above the frame at depth.
func suspendedLevels(depth int) []int {
	var levels []int
	for level := 0; level < depth; level++ {
		if level > outerCalls {
			level = max(level, depth-innerCalls+1)
		}
		levels = append(levels, level)
	}
	return levels
}

// suspendedFrame describes a frame that waits for a call. It cannot change until that returns, so it is kept.
func (r *recorder) suspendedFrame(level, depth int) frame {
	described, known := r.suspended[level]
	if known {
		return described
	}
	number := depth - level
	described = r.frame(r.evaluation.State(number), level)
	for _, caller := range r.evaluation.Frames(number) {
		described.Waiting = r.text(view.Cut(caller.Waiting, mostWaiting))
		break
	}
	r.suspended[level] = described
	return described
}

func (r *recorder) frame(state lang.State, level int) frame {
	locals := state.Locals()
	older := max(0, len(locals)-mostBindings)
	described := frame{Level: level, Name: r.text("top level"), Older: older}
	function, inCall := state.Function()
	if inCall {
		described.Name = r.text(view.Cut(function.Function().Name, mostText))
		described.Capture = r.captureWithData(function)
	}
	for _, local := range locals[older:] {
		shown := r.value(local.Value, mostCaptures)
		if inCall && local.Value == function { // the frame itself points at what its function captured
			shown.Capture = 0
		}
		described.Bindings = r.bind(described.Bindings, local, shown)
	}
	return described
}

// bind puts a binding in front of a list, and gives the new list.
func (r *recorder) bind(list int, b lang.Binding, shown value) int {
	return r.Bindings.number(binding{
		Rest:     list,
		Name:     view.Cut(b.Name, mostText),
		Type:     r.text(view.Cut(b.Type, mostText)),
		Value:    r.Values.number(shown),
		Shadowed: b.Shadowed,
	})
}
