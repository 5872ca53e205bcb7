package derivation

import (
	"context"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Run is an evaluation of traced code on the machine, to be shown as a tree. When the
// context.Context of one of its methods is cancelled, the error is machine.ErrInterrupted.
type Run struct {
	Presentation
	History  *machine.History
	Store    *machine.Store // the one that History's machine uses
	Output   []string       // ω before the run
	MaxDepth int            // 0 for no limit

	focused bool // see focus.go
}

// Whole derives a run that has not started, and leaves it before its start.
// When it fails, or has no end in sight, it gives the error and the partial tree.
func (r Run) Whole(ctx context.Context) (*Tree, error) {
	defer r.History.Seek(context.Background(), machine.BeforeStart)

	// A first run, at full speed, finds out how it ends.
	status := r.History.Run(ctx, maxSteps, nil)
	last := r.History.Step()
	fault := r.History.Fault()
	switch {
	case status == machine.Interrupted:
		return nil, machine.ErrInterrupted
	case status == machine.Paused:
		last = cutSteps
		fault = stillRunning(r.History.Top().Span)
	case ctx.Err() != nil: // out of time
		last = min(last, cutSteps)
	}

	tree, err := r.replayTo(ctx, last, fault)
	if err == nil && fault != nil {
		return tree, fault
	}
	return tree, err
}

// SoFar derives the run up to its current step, and comes back there. A fault shows only in the tree.
func (r Run) SoFar(ctx context.Context) (*Tree, error) {
	current := r.History.Step()
	defer r.History.Seek(context.Background(), current)
	return r.replayTo(ctx, current, r.History.Fault())
}

// AtStop is SoFar with only what leads to the current judgement.
func (r Run) AtStop(ctx context.Context) (*Tree, error) {
	r.focused = true
	return r.SoFar(ctx)
}

// A replay listens to a run from its start, and grows the tree.
type replay struct {
	machine *machine.Machine
	grower
	terms *termMaker

	caughtUp bool // this step has an assignment, and what came before it has been taken in
}

// replayTo derives the run up to step last, where it is stuck if there is a fault.
func (r Run) replayTo(ctx context.Context, last int64, fault *source.Diagnostic) (*Tree, error) {
	p := &replay{machine: r.History.Machine, grower: grower{Builder: Builder{MaxDepth: r.MaxDepth}}}
	if r.focused {
		var err error
		p.focus, err = r.findFocus(ctx, last)
		if err != nil {
			return nil, err
		}
	}
	r.History.Seek(context.Background(), machine.BeforeStart)
	p.terms = newTermMaker(r)
	r.History.OnWrite(func(write machine.Write) { p.terms.memories.noteWrite(write, p.isFolded()) })
	defer r.History.OnWrite(nil)
	r.History.OnAssignment(p.beforeAssignment)
	defer r.History.OnAssignment(nil)
	if r.History.Run(ctx, last, p.listen) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}
	return p.tree(fault), nil
}

// findFocus finds the path to the judgement of step last.
func (r Run) findFocus(ctx context.Context, last int64) (*focus, error) {
	var f pathFinder
	listen := func(mark *machine.Mark) (stop bool) {
		if mark.Concludes {
			f.conclude(mark.Continues)
			return false
		}
		for _, enclosing := range mark.Opens {
			f.begin(enclosing)
		}
		f.begin(mark.Judgement)
		return false
	}
	r.History.Seek(context.Background(), machine.BeforeStart)
	if r.History.Run(ctx, last, listen) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}
	return f.focus(r.History.Fault() != nil), nil
}

func (p *replay) tree(fault *source.Diagnostic) *Tree {
	if p.Root != nil && startsFromContext(p.Root.Instance) {
		p.notes = slices.Insert(p.notes, 0, contextNote)
	}
	return p.finish(newTreeWriter(p.terms.Presentation, p.terms.values.findings), fault)
}

// startsFromContext says whether the rule of a program has ∅ where its instance has something else.
func startsFromContext(root rule.Instance) bool {
	if root.By == nil || len(root.By.Premises) == 0 || !root.By.Premises[0].From.Rho.Is(rule.InitialForm) {
		return false
	}
	from := root.Conclusion.From
	return from.Rho != emptyRho || from.Omega != emptyOmega
}

func (p *replay) stepAt(mark *machine.Mark) Step {
	return Step{Presentation: p.terms.Presentation, Machine: p.machine, Mark: mark}
}

func (p *replay) listen(mark *machine.Mark) (stop bool) {
	if p.caughtUp {
		return p.listenAfterAssignment(mark)
	}
	step := p.stepAt(mark)
	p.terms.memories.noteStep(step, p.isFolded())
	if mark.Concludes {
		p.conclude(step)
	} else {
		for _, enclosing := range mark.Opens {
			p.begin(enclosing)
		}
		p.begin(mark.Judgement)
	}
	return false
}

func (p *replay) begin(judgement *machine.Judgement) {
	if node := p.beginAt(p.machine.Step()); node != nil {
		node.Instance = p.terms.begin(judgement)
	}
}

func (p *replay) conclude(step Step) {
	var by *rule.Rule
	if p.isFolded() {
		p.restrictFolded(step)
	} else {
		by = step.Rule()
		if by.Restricts() {
			p.terms.memories.restrict(step.Mark.Judgement, p.innermost().Instance.Conclusion.From.Rho)
		}
	}
	if complete := p.concludeAt(p.machine.Step(), by, step.Mark.Continues); len(complete) > 0 {
		p.terms.end(step, complete)
	}
}

// restrictFolded keeps σ right through a judgement that has no node, for as long as that is worth it.
func (p *replay) restrictFolded(step Step) {
	memories := p.terms.memories
	if !memories.followsFolded() {
		return
	}
	memories.effort++
	if step.Rule().Restricts() {
		memories.restrict(step.Mark.Judgement, rule.Constant(rule.Environment, p.terms.System.Letters.Rho))
	}
}

// beforeAssignment takes in what the run itself has done up to the step of an assignment.
func (p *replay) beforeAssignment(assignment machine.Assignment) {
	mark := p.machine.Mark()
	if !p.caughtUp { // a step may have several
		p.catchUp(mark)
	}
	p.caughtUp = true
	p.noteAssignment(assignment.Step, mark.Concludes, &mark.Judgement.Subject, assignment.Code.Span)
}

func (p *replay) catchUp(mark *machine.Mark) {
	if mark.Concludes {
		p.markInnermost()
		p.listen(mark) // so that its conclusion has σ as it was
		return
	}
	p.terms.memories.noteStep(p.stepAt(mark), p.isFolded())
}

// listenAfterAssignment is listen for a step that has had its assignments.
func (p *replay) listenAfterAssignment(mark *machine.Mark) (stop bool) {
	p.caughtUp = false
	p.terms.memories.noteAssignment()
	if mark.Concludes { // beforeAssignment has heard it
		return false
	}
	p.listen(mark)
	p.markInnermost()
	return false
}
