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
	session     *Session
	breakpoints []*Point
	watches     []*activeWatch
	written     []Hit // since the last step
	logs        bool  // the move goes forwards, so that a breakpoint with a Log calls it
}

// newTriggers listens for writes, until close.
func (s *Session) newTriggers(ctx context.Context) *triggers {
	t := &triggers{ctx: ctx, session: s}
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

func (t *triggers) close() { t.session.OnWrite(nil) }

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
		return e.Concludes() && e.IsBy(p.Rule)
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
	mayBeBoundNow := p.isAlias && t.session.Depth() == 1 // deeper, the top level has declared nothing new
	if mayBeBoundNow || p.mayInherit(entered) {
		topLevel := t.session.State(t.session.Depth())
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
	if p.Rule != "" && isTypeError(err) { // a rule is also met where the condition's names are not in scope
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
	return p.countHit(t.session.Step())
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
	err := t.session.State(frame).Evaluate(t.ctx, p.query, func(result lang.Binding) {
		holds = result.Value.True()
		if result.Value.Kind() != lang.Boolean {
			notBoolean = fmt.Errorf("the condition gives %s, which is no boolean", result.Value)
		}
	})
	return holds, errors.Join(err, notBoolean)
}

func isTypeError(err error) bool {
	d, ok := errors.AsType[*source.Diagnostic](err)
	return ok && d.Kind == source.TypeError
}
