package debugger

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"apsrepl/lang"
)

// triggers says, during one move, which points stop it at each step.
type triggers struct {
	ctx         context.Context
	session     *Session
	breakpoints []*Point
	watches     []*activeWatch
	written     []Hit // since the last step
}

// An activeWatch is a watch during one move.
type activeWatch struct {
	*Point
	awaitsFree bool  // it triggers when its cell leaves σ
	nextLook   int64 // the first step at which to look for the cell again
}

// newTriggers listens for writes, until close.
func (s *Session) newTriggers(ctx context.Context) *triggers {
	t := &triggers{ctx: ctx, session: s}
	for _, p := range s.debugger.points {
		switch {
		case p.Kind == Breakpoint:
			t.breakpoints = append(t.breakpoints, p)
		case p.isWatchIn(s.context):
			t.watches = append(t.watches, &activeWatch{Point: p})
		}
	}
	if len(t.watches) > 0 {
		s.OnWrite(t.noteWrite)
	}
	return t
}

// awaitFrees has each watch also trigger when its cell leaves σ, unless it already has.
func (t *triggers) awaitFrees() {
	for _, w := range t.watches {
		w.awaitsFree = !t.isFreed(w)
	}
}

func (t *triggers) close() { t.session.OnWrite(nil) }

func (t *triggers) isEmpty() bool { return len(t.breakpoints) == 0 && len(t.watches) == 0 }

func (t *triggers) noteWrite(write lang.Write) {
	for _, w := range t.watches {
		if covers(w.Address, write.Address) {
			t.written = append(t.written, Hit{Point: w.Point, Write: new(write)})
		}
	}
}

// at lists the hits at the current step, or gives nil: writes, then breakpoints, then freed cells.
func (t *triggers) at(e lang.Event) []Hit {
	hits := t.written
	t.written = nil
	for _, p := range t.breakpoints {
		if !t.matches(p, e) {
			continue
		}
		stops, err := t.stopsAt(p)
		if stops {
			hits = append(hits, Hit{Point: p, Err: err})
		}
	}
	for _, w := range t.watches {
		timeToLook := w.awaitsFree && e.Restricts() && t.session.Step() >= w.nextLook
		if timeToLook && t.isFreed(w) {
			w.awaitsFree = false
			w.toldFreed = true
			hits = append(hits, Hit{Point: w.Point})
		}
	}
	return hits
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

// matches says whether the event is at the breakpoint's line, rule or function.
func (t *triggers) matches(p *Point, e lang.Event) bool {
	switch {
	case p.Line > 0:
		return p.isAt(e)
	case p.Rule != "":
		return e.Concludes() && e.IsBy(p.Rule)
	}
	name, code, enters := e.Enters()
	if !enters {
		return false
	}
	fromTopLevel := t.session.Depth() == 1 // only there can a new name have been declared
	if !p.hasCode() && (p.mayInherit(name) || p.byValue && fromTopLevel) {
		topLevel := t.session.State(t.session.Depth())
		p.code = codeOf(topLevel, p.Function)
	}
	return code == p.code || p.isOnFunction(name)
}

// mayInherit says whether the breakpoint is on Class.method, and function is that method of any class.
func (p *Point) mayInherit(function string) bool {
	_, method, ok := strings.Cut(p.Function, ".")
	return ok && strings.HasSuffix(function, "."+method)
}

// stopsAt counts a hit of a breakpoint that matches, if its condition holds.
// A condition that has no value stops the move too, and the error says why.
func (t *triggers) stopsAt(p *Point) (bool, error) {
	holds, err := t.condition(p)
	switch {
	case err != nil:
		return true, err
	case !holds:
		return false, nil
	}
	return p.countHit(t.session.Step()), nil
}

func (t *triggers) condition(p *Point) (bool, error) {
	if p.Condition == nil {
		return true, nil
	}
	if p.query == nil {
		p.query = &lang.Query{File: p.Condition}
	}
	var holds bool
	var notBoolean error
	err := t.session.State(innermost).Evaluate(t.ctx, p.query, func(result lang.Binding) {
		holds = result.Value.True()
		if result.Value.Kind() != lang.Boolean {
			notBoolean = fmt.Errorf("the condition gives %s, which is no boolean", result.Value)
		}
	})
	// A rule is met all over a program, also where the condition's names are not in scope.
	if p.Rule != "" && isTypeError(err) {
		return false, nil
	}
	return holds, errors.Join(err, notBoolean)
}

func isTypeError(err error) bool {
	d, ok := errors.AsType[*lang.Diagnostic](err)
	return ok && d.Kind == lang.TypeError
}
