package lang

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
)

// The bounds on deriving a run that may never end.
const (
	deriveBudget = 1_000_000_000 // steps before it is given up
	cutSteps     = 5_000_000     // steps of such a run that the tree covers
)

// Typing is the typing derivation of src, down to depth if that is positive. With a
// type error it gives both the error and the tree up to the stuck judgement.
func (s State) Typing(src Source, depth int) (*Tree, error) {
	req := s.request(src.File, src.form())
	req.NoCheck, req.Plain, req.Proof = false, true, &front.Proof{MaxDepth: depth}
	_, err := s.context.translate(req)
	return req.Proof.Tree, err
}

// Derive is the evaluation derivation of src, which it runs on a scratch copy.
// When that fails, or has no end in sight, it gives the error and the partial
// tree; after a type error that is the typing tree.
func (s State) Derive(ctx context.Context, src Source, depth int) (*Tree, error) {
	c := s.context
	unit, err := c.translate(s.request(src.File, src.form()))
	if d, ok := errors.AsType[*Diagnostic](err); ok && d.Kind == TypeError {
		return s.Typing(src, depth)
	} else if err != nil {
		return nil, err
	}
	defer c.store.Scratch()()
	config := c.quiet()
	config.Warn, config.Keep = c.Warn, derivation.MaxNodes
	h := machine.NewHistory(s.newMachine(unit, config))
	defer h.Seek(context.Background(), -1)

	// A first run, at full speed, finds out how it ends.
	status := h.Run(ctx, deriveBudget, nil)
	fault, last := h.Fault(), h.Step()
	switch {
	case status == Interrupted:
		return nil, ErrInterrupted
	case status == Paused:
		fault = &Diagnostic{Kind: RuntimeError, Span: h.Top().Span, Hint: "does the program end?",
			Message: fmt.Sprintf("still running after %d steps, the limit for a derivation", deriveBudget)}
		last = cutSteps
	case ctx.Err() != nil: // out of time
		last = min(last, cutSteps)
	}
	h.Seek(context.Background(), -1)
	result, err := derive(ctx, c, h, s.Output(), last, depth, fault)
	return result, cmp.Or(err, asError(fault))
}

// Derive is the derivation up to the current step, down to depth if that is
// positive. It replays the evaluation, and comes back.
func (e *Evaluation) Derive(ctx context.Context, depth int) (*Tree, error) {
	step, fault := e.Step(), e.history.Fault()
	defer e.Seek(context.Background(), step)
	e.Seek(context.Background(), -1)
	return derive(ctx, e.context, e.history, e.State(0).Output(), step, depth, fault)
}

// A deriver listens to a replay and grows the tree.
type deriver struct {
	history *machine.History
	builder derivation.Builder[begun]
	names   *stateNames
	codes   map[*machine.Judgement]string
}

// begun is what a judgement needs to remember until it is concluded.
type begun struct {
	judgement *machine.Judgement
	from      rule.State
}

// derive replays h, which must stand before its start, up to step last.
func derive(ctx context.Context, c *Context, h *machine.History, output []string, last int64, depth int, fault *Diagnostic) (*Tree, error) {
	d := &deriver{history: h, builder: derivation.Builder[begun]{MaxDepth: depth}, names: newStateNames(&c.store, h.Machine, output),
		codes: map[*machine.Judgement]string{}}
	h.OnWrite(d.names.wrote)
	defer h.OnWrite(nil)
	if h.Run(ctx, last, d.listen) == Interrupted {
		return nil, ErrInterrupted
	}
	for _, open := range d.builder.Open() {
		open.Node.Ended, open.Node.Rule = End, cmp.Or(open.Node.Rule, open.Start.judgement.Rule)
		d.write(open, rule.Parts{Open: true})
	}
	if fault != nil {
		d.builder.Stick(fault)
	}
	return &Tree{Root: d.builder.Root, Legend: derivation.Used(d.builder.Root, d.names.legend())}, nil
}

func (d *deriver) listen(mark *machine.Mark) bool {
	if mark.Concludes {
		d.conclude(mark)
		return false
	}
	for _, j := range mark.Opens {
		d.begin(j)
	}
	d.begin(mark.Judgement)
	return false
}

func (d *deriver) begin(j *machine.Judgement) {
	kept := !d.builder.Skips()
	if d.builder.Begin(func() begun { return begun{j, d.names.now()} }); kept {
		open := d.builder.Open()
		node := open[len(open)-1].Node
		node.Began, node.Ruled = d.history.Step(), End
	}
}

func (d *deriver) conclude(mark *machine.Mark) {
	if mark.Restricts {
		d.names.restricted()
	}
	name, step := mark.Rule, d.history.Step()
	if d.builder.Hidden() == 0 {
		name, _, _, _ = d.history.Conclusion(mark)
		open := d.builder.Open()
		open[len(open)-1].Node.Ruled = step
	}
	closed := d.builder.Conclude(name, mark.Continues)
	if len(closed) == 0 {
		return
	}
	_, detail, value, hasValue := d.history.Conclusion(mark)
	parts := rule.Parts{To: d.names.now(), Detail: detail}
	if hasValue {
		parts.Value = d.names.value(value, 0)
	}
	whole := parts.Value
	if hasValue && value.Kind() == machine.KindInt && value.Big().BitLen() <= 1<<12 {
		whole = value.String() // the judgement may cut it
	}
	for _, pending := range closed {
		pending.Node.Ended, pending.Node.Value = step, whole
		d.write(pending, parts)
	}
}

func (d *deriver) write(pending derivation.Pending[begun], parts rule.Parts) {
	j := pending.Start.judgement
	parts.From = pending.Start.from
	before, after := j.Relation.Write(parts)
	if d.codes[j] == "" {
		d.codes[j] = j.Code(derivation.MaxCode)
	}
	pending.Node.Conclusion = derivation.Judgement{Before: before, Code: d.codes[j], After: after}
}
