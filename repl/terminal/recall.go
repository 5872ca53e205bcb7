//go:build !js

package terminal

import "slices"

// A direction is a step through the history.
type direction int

const (
	older direction = -1
	newer direction = +1
)

// A recall is a walk through a copy of the history. The copy keeps what is
// edited on the way, and its last entry is the line that was being typed.
type recall struct {
	entries []string
	current int
}

func newRecall(history []string) recall {
	return recall{entries: slices.Concat(history, []string{""}), current: len(history)}
}

func (r *recall) has(index int) bool { return 0 <= index && index < len(r.entries) }

// show puts an entry in the line, if there is one at that index.
func (r *recall) show(l line, index int) {
	if !r.has(index) {
		return
	}
	r.entries[r.current] = l.text()
	r.current = index
	l.set(r.entries[index])
}

func (r *recall) step(l line, towards direction) { r.show(l, r.current+int(towards)) }
