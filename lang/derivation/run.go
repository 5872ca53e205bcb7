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

	tree, err := r.replay(ctx, last, fault, nil)
	if err == nil && fault != nil {
		return tree, fault
	}
	return tree, err
}

// SoFar derives the run up to its current step, and comes back there. A fault shows only in the tree.
func (r Run) SoFar(ctx context.Context) (*Tree, error) {
	current := r.History.Step()
	defer r.History.Seek(context.Background(), current)
	return r.replay(ctx, current, r.History.Fault(), nil)
}

// AtStop is SoFar with only what leads to the current judgement.
func (r Run) AtStop(ctx context.Context) (*Tree, error) {
	current := r.History.Step()
	fault := r.History.Fault()
	defer r.History.Seek(context.Background(), current)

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
	if r.History.Run(ctx, current, listen) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}
	return r.replay(ctx, current, fault, f.focus(fault != nil))
}

// A replay listens to a run from its start, and grows the tree.
type replay struct {
	grower
	machine    *machine.Machine
	terms      *termMaker
	isAssigned bool // this step has an assignment
}

// replay derives the run up to step last, where it is stuck if there is a fault.
func (r Run) replay(ctx context.Context, last int64, fault *source.Diagnostic, path *focus) (*Tree, error) {
	r.History.Seek(context.Background(), machine.BeforeStart)
	p := &replay{
		grower:  grower{Builder: Builder{MaxDepth: r.MaxDepth}, focus: path},
		machine: r.History.Machine,
		terms:   newTermMaker(r),
	}
	r.History.OnWrite(func(write machine.Write) { p.terms.memories.noteWrite(write, p.isFolded()) })
	defer r.History.OnWrite(nil)
	r.History.OnAssignment(p.beforeAssignment)
	defer r.History.OnAssignment(nil)
	if r.History.Run(ctx, last, p.listen) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}

	if p.Root != nil && startsFromContext(p.Root.Instance) {
		p.notes = slices.Insert(p.notes, 0, contextNote)
	}
	return p.finish(newTreeWriter(r.Presentation, p.terms.values.findings), fault), nil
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
	step := p.stepAt(mark)
	if p.isAssigned {
		p.terms.memories.noteAssignment()
	}
	p.terms.memories.noteStep(step, p.isFolded())
	switch {
	case !mark.Concludes:
		for _, enclosing := range mark.Opens {
			p.begin(enclosing)
		}
		p.begin(mark.Judgement)
		if p.isAssigned {
			p.markInnermost()
		}
	case !p.isAssigned: // else beforeAssignment has heard it
		p.conclude(step)
	}
	p.isAssigned = false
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
		if by.Restricts {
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
	if step.Rule().Restricts {
		memories.restrict(step.Mark.Judgement, rule.Constant(rule.Environment, p.terms.System.Letters.Rho))
	}
}

// beforeAssignment takes in what the run itself has done up to the step of an assignment.
func (p *replay) beforeAssignment(assignment machine.Assignment) {
	mark := p.machine.Mark()
	if !p.isAssigned { // a step may have several
		p.terms.memories.noteStep(p.stepAt(mark), p.isFolded())
		if mark.Concludes {
			p.markInnermost()
			p.conclude(p.stepAt(mark)) // so that its conclusion has σ as it was
		}
	}
	p.isAssigned = true
	p.noteAssignment(assignment.Step, mark.Concludes, &mark.Judgement.Subject, assignment.Code.Span)
}
