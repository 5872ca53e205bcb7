package debugger

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// triggers says, during one move, which points stop it at each step.
type triggers struct {
	ctx         context.Context
	debuggee    *Debuggee
	breakpoints []*Point
	watches     []*activeWatch
	written     []Hit // since the last step
	logs        bool  // the move goes forwards, so that a breakpoint with a Log calls it
}

// newTriggers listens for writes, until close.
func (s *Debuggee) newTriggers(ctx context.Context) *triggers {
	t := &triggers{ctx: ctx, debuggee: s}
	for _, p := range s.debugger.points {
		switch {
		case p.Disabled:
		case p.Kind == Breakpoint:
			t.breakpoints = append(t.breakpoints, p)
		case p.isWatchIn(s.context):
			t.watches = append(t.watches, newActiveWatch(p, s.State(innermost)))
		}
	}
	if len(t.watches) > 0 {
		s.OnWrite(t.noteWrite)
	}
	return t
}

func (t *triggers) close() { t.debuggee.OnWrite(nil) }

func (t *triggers) isEmpty() bool { return len(t.breakpoints) == 0 && len(t.watches) == 0 }

// at lists the hits at the current step, or gives nil: writes, then breakpoints, then freed cells.
func (t *triggers) at(e lang.Event) []Hit {
	var hits []Hit
	for _, hit := range t.written {
		holds, err := t.conditionOfWatch(hit.Point)
		stops := t.countHit(hit.Point, holds, err)
		if stops {
			hit.Err = err
			hits = append(hits, hit)
		}
	}
	t.written = nil
	for _, p := range t.breakpoints {
		if !t.matches(p, e) {
			continue
		}
		stops, err := t.stopsAt(p)
		if !stops {
			continue
		}
		if p.Log == nil || err != nil {
			hits = append(hits, Hit{Point: p, Err: err})
		} else if t.logs {
			p.Log()
		}
	}
	for _, w := range t.watches {
		if w.tracking != byAddress {
			t.followName(w, e)
			continue
		}
		justFreed := t.checkFreed(w, e)
		if justFreed {
			hits = append(hits, Hit{Point: w.Point})
		}
	}
	return hits
}

// matches says whether the event is at the breakpoint's line, rule or function.
func (t *triggers) matches(p *Point, e lang.Event) bool {
	switch {
	case p.Line > 0:
		return p.isAt(e)
	case p.Rule != "":
		return e.Concludes() && lang.IsBy(e, p.Rule)
	}
	name, code, enters := e.Enters()
	if !enters {
		return false
	}
	if !p.hasCode() {
		t.findCode(p, name)
	}
	return code == p.code || p.isOnFunction(name)
}

// findCode looks in the ρ of the top level for the code of an alias, or of an inherited method.
func (t *triggers) findCode(p *Point, entered string) {
	mayBeBoundNow := p.isAlias && t.debuggee.Depth() == 1 // deeper, the top level has declared nothing new
	if mayBeBoundNow || p.mayInherit(entered) {
		topLevel := t.debuggee.State(t.debuggee.Depth())
		p.code = codeOf(topLevel, p.Function)
	}
}

// mayInherit says whether the breakpoint is on Class.method, and function is that method of any class.
func (p *Point) mayInherit(function string) bool {
	_, method, ok := strings.Cut(p.Function, ".")
	return ok && strings.HasSuffix(function, "."+method)
}

// stopsAt says whether a breakpoint that matches stops the move. The error is that of its condition.
func (t *triggers) stopsAt(p *Point) (bool, error) {
	holds, err := t.condition(p, innermost)
	if p.Rule != "" && source.Is(err, source.TypeError) { // a rule is also met where the condition's names are not in scope
		return false, nil
	}
	return t.countHit(p, holds, err), err
}

// countHit counts one if the point's condition holds. A condition that has no value stops the move too.
func (t *triggers) countHit(p *Point, holds bool, conditionErr error) (stops bool) {
	switch {
	case conditionErr != nil:
		return true
	case !holds:
		return false
	}
	return p.countHit(t.debuggee.Step())
}

// condition evaluates that of a point, in the ρ of a frame.
func (t *triggers) condition(p *Point, frame int) (bool, error) {
	if p.Condition == nil {
		return true, nil
	}
	if p.query == nil {
		p.query = &lang.Query{File: p.Condition}
	}
	var holds bool
	var notBoolean error
	err := t.debuggee.State(frame).Evaluate(t.ctx, p.query, func(result lang.Binding) {
		holds = result.Value.True()
		if result.Value.Kind() != lang.Boolean {
			notBoolean = fmt.Errorf("the condition gives %s, which is no boolean", result.Value)
		}
	})
	return holds, errors.Join(err, notBoolean)
}

// What the watches do during a move.

// An activeWatch is a watch during one move.
type activeWatch struct {
	*Point
	current    cellSet // what it stands for at this step
	awaitsFree bool    // it triggers when its cell leaves σ
	nextSearch int64   // the first step at which to search for the cell again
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
		if w.tracking != seekingName && w.current.covers(write.Address) {
			t.written = append(t.written, Hit{Point: w.Point, Write: new(write)})
			w.current.update(write)
		}
	}
}

// conditionOfWatch is evaluated where the watch was set, since a write may come from a
// call that has other names. If its own are not in scope there, it is evaluated at the write.
func (t *triggers) conditionOfWatch(p *Point) (bool, error) {
	home := max(innermost, t.debuggee.Depth()-p.depth)
	holds, err := t.condition(p, home)
	if source.Is(err, source.TypeError) {
		return t.condition(p, innermost)
	}
	return holds, err
}

// followName looks the name up before a command of the top level, if it may stand for new cells.
func (t *triggers) followName(w *activeWatch, e lang.Event) {
	if !e.StartsCommand() || t.debuggee.Depth() > 0 {
		return
	}
	allocated := t.debuggee.context.State().Allocated()
	if allocated == w.allocated && w.tracking == followingName {
		return
	}
	w.allocated = allocated
	found := w.findName(t.ctx, t.debuggee.State(innermost))
	if found {
		w.current = w.cells
	}
}

// awaitFrees has each watch also trigger when its cell leaves σ, unless it already has.
func (t *triggers) awaitFrees() {
	for _, w := range t.watches {
		freed := t.searchForCell(w)
		w.awaitsFree = !freed
	}
}

// checkFreed says whether the cell of a watch has just left σ. It says so once.
func (t *triggers) checkFreed(w *activeWatch, e lang.Event) (justFreed bool) {
	timeToSearch := w.awaitsFree && e.Restricts() && t.debuggee.Step() >= w.nextSearch
	if !timeToSearch {
		return false
	}
	justFreed = t.searchForCell(w)
	if justFreed {
		w.awaitsFree = false
		w.toldFreed = true
	}
	return justFreed
}

// searchForCell walks σ. In a large one that takes long, so the next search
// waits in proportion, and the news may come a little late.
func (t *triggers) searchForCell(w *activeWatch) (freed bool) {
	const littleWork = 256
	state := t.debuggee.State(innermost)
	_, live, work := state.Find(w.Address.At)
	if work > littleWork {
		w.nextSearch = t.debuggee.Step() + int64(work)
	}
	wasAllocated := w.Address.At < state.Allocated()
	return wasAllocated && !live
}
