package debugger

import "apsrepl/lang"

// What the watches do during a move.

// An activeWatch is a watch during one move.
type activeWatch struct {
	*Point
	current    cellSet // what it stands for at this step
	awaitsFree bool    // it triggers when its cell leaves σ
	nextLook   int64   // the first step at which to look for the cell again
	allocated  int64   // how many addresses had been handed out when its name was last looked up
}

func newActiveWatch(p *Point, state lang.State) *activeWatch {
	current, live := cellsOf(p.cells.Target, state)
	if !live { // the move may yet reach it
		current = p.cells
	}
	return &activeWatch{Point: p, current: current}
}

func (t *triggers) noteWrite(write lang.Write) {
	for _, w := range t.watches {
		if !w.adrift && w.current.covers(write.Address) {
			t.written = append(t.written, Hit{Point: w.Point, Write: new(write)})
			w.current.update(write)
		}
	}
}

// conditionOfWatch is evaluated where the watch was set, since a write may come from a
// call that has other names. If its own are not in scope there, it is evaluated at the write.
func (t *triggers) conditionOfWatch(p *Point) (bool, error) {
	home := max(innermost, t.session.Depth()-p.depth)
	holds, err := t.condition(p, home)
	if isTypeError(err) {
		return t.condition(p, innermost)
	}
	return holds, err
}

// followName looks the name up before a command of the top level, if it may stand for new cells.
func (t *triggers) followName(w *activeWatch, e lang.Event) {
	if !e.Stop() || t.session.Depth() > 0 {
		return
	}
	allocated := t.session.context.State().Allocated()
	if allocated == w.allocated && !w.adrift {
		return
	}
	w.allocated = allocated
	found := w.findName(t.ctx, t.session.State(innermost))
	if found {
		w.current = w.cells
	}
}

// awaitFrees has each watch also trigger when its cell leaves σ, unless it already has.
func (t *triggers) awaitFrees() {
	for _, w := range t.watches {
		w.awaitsFree = !t.isFreed(w)
	}
}

// seesFreed says whether the cell of a watch has just left σ. It says so once.
func (t *triggers) seesFreed(w *activeWatch, e lang.Event) bool {
	timeToLook := w.awaitsFree && e.Restricts() && t.session.Step() >= w.nextLook
	if !timeToLook || !t.isFreed(w) {
		return false
	}
	w.awaitsFree = false
	w.toldFreed = true
	return true
}

// isFreed looks for the cell. In a large σ that takes long, so the next look
// waits in proportion, and the news may come a little late.
func (t *triggers) isFreed(w *activeWatch) bool {
	const littleWork = 256
	state := t.session.State(innermost)
	_, live, work := state.Find(w.Address.At)
	if work > littleWork {
		w.nextLook = t.session.Step() + int64(work)
	}
	wasAllocated := w.Address.At < state.Allocated()
	return wasAllocated && !live
}
