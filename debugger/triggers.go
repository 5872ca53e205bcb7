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
	watches     []*watched
	written     []Hit // since the last step
}

type watched struct {
	*Point
	gone    bool  // no need to look for its cell any more
	checkAt int64 // the first step at which to look again
}

// triggers starts listening for writes. With frees, a watch also triggers when its cell leaves σ.
func (s *Session) triggers(ctx context.Context, frees bool) *triggers {
	t := &triggers{ctx: ctx, session: s}
	for _, p := range s.debugger.points {
		switch {
		case p.Kind == Breakpoint:
			t.breakpoints = append(t.breakpoints, p)
		case p.Kind == Watch && p.context == s.context:
			w := &watched{Point: p}
			w.gone = !frees || t.freed(w)
			t.watches = append(t.watches, w)
		}
	}
	if len(t.watches) > 0 {
		s.OnWrite(t.wrote)
	}
	return t
}

func (t *triggers) close() { t.session.OnWrite(nil) }

func (t *triggers) idle() bool { return len(t.breakpoints)+len(t.watches) == 0 }

func (t *triggers) wrote(write lang.Write) {
	for _, w := range t.watches {
		if covers(w.Address, write.Address) {
			t.written = append(t.written, Hit{Point: w.Point, Write: new(write)})
		}
	}
}

func (t *triggers) at(e lang.Event) []Hit {
	hits := t.written
	t.written = nil
	for _, p := range t.breakpoints {
		if !t.matches(p, e) {
			continue
		}
		holds, err := t.condition(p)
		if err != nil || holds && p.counts(t.session.Step()) {
			hits = append(hits, Hit{Point: p, Err: err})
		}
	}
	for _, w := range t.watches {
		if !w.gone && e.Restricts() && t.session.Step() >= w.checkAt && t.freed(w) {
			w.gone, w.told, hits = true, true, append(hits, Hit{Point: w.Point})
		}
	}
	return hits
}

// freed looks for the cell. In a large σ that takes long, so the next look
// waits in proportion, and the news may come a little late.
func (t *triggers) freed(w *watched) bool {
	const cheap = 256
	state := t.session.State(0)
	_, live, work := state.Find(w.Address.At)
	if work > cheap {
		w.checkAt = t.session.Step() + int64(work)
	}
	return !live && w.Address.At < state.Allocated()
}

func (t *triggers) matches(p *Point, e lang.Event) bool {
	switch {
	case p.Line > 0:
		return e.Line() == p.Line && e.Span().File.Name() == p.File
	case p.Rule != "":
		return e.Concludes() && e.Rule() == p.Rule
	}
	name, code, enters := e.Enters()
	if !enters {
		return false
	}
	if _, method, ok := strings.Cut(p.Function, "."); ok && p.code.File == nil && strings.HasSuffix(name, "."+method) {
		p.code = codeOf(t.session.State(t.session.Depth()), p.Function) // the class may inherit this method
	}
	return code == p.code || p.names(name)
}

func (t *triggers) condition(p *Point) (holds bool, err error) {
	if p.query == nil {
		return true, nil
	}
	var wrong error
	err = t.session.State(0).Evaluate(t.ctx, p.query, func(result lang.Binding) {
		if holds = result.Value.True(); result.Value.Kind() != lang.Boolean {
			wrong = fmt.Errorf("the condition gives %s, which is no boolean", result.Value)
		}
	})
	// A rule is met all over a program, also where the condition's names are not in scope.
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok && d.Kind == lang.TypeError && p.Rule != "" {
		return false, nil
	}
	return holds, errors.Join(err, wrong)
}
