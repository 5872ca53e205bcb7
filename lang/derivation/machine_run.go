package derivation

import (
	"context"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A Run is an evaluation of traced code on the machine, to be shown as a tree. When the
// context.Context of one of its methods is cancelled, the error is machine.ErrInterrupted.
type Run struct {
	Presentation
	Texts    *Texts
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
	mirror     *mirror
	isAssigned bool // this step has an assignment
}

// replay derives the run up to step last, where it is stuck if there is a fault.
func (r Run) replay(ctx context.Context, last int64, fault *source.Diagnostic, path *focus) (*Tree, error) {
	r.History.Seek(context.Background(), machine.BeforeStart)
	p := &replay{
		grower:  grower{Builder: Builder{MaxDepth: r.MaxDepth}, focus: path},
		machine: r.History.Machine,
	}
	writer := r.newTreeWriter(r.Output)
	p.mirror = newMirror(r, &writer.memories)
	isContinued := p.mirror.environment() != nil || len(r.Output) > 0
	r.History.OnWrite(func(write machine.Write) { p.mirror.noteWrite(write, p.isFolded()) })
	defer r.History.OnWrite(nil)
	r.History.OnAssignment(p.beforeAssignment)
	defer r.History.OnAssignment(nil)
	if r.History.Run(ctx, last, p.listen) == machine.Interrupted {
		return nil, machine.ErrInterrupted
	}

	if p.Root != nil {
		explainer{Texts: r.Texts, bench: writer.bench}.explain(p.Root, true)
		if startsFromNothing(p.Root) && isContinued {
			p.notes = slices.Insert(p.notes, 0, contextNote)
		}
	}
	return p.finish(writer, fault), nil
}

func (p *replay) listen(mark *machine.Mark) (stop bool) {
	if p.isAssigned {
		p.mirror.noteAssignment()
	}
	p.mirror.noteStep(mark, p.isFolded())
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
		p.conclude(mark)
	}
	p.isAssigned = false
	return false
}

// begin starts the claim of a judgement. It has a rule already if only one could conclude it.
func (p *replay) begin(judgement *machine.Judgement) {
	node := p.beginAt(p.machine.Step())
	if node == nil {
		return
	}
	relation := p.mirror.system.Named(string(judgement.Relation))
	node.Rule = rule.NameOf(judgement.Rule)
	node.Claim = Claim{Relation: relation, Given: p.mirror.states(relation.Given), subject: &judgement.Subject}
}

func (p *replay) conclude(mark *machine.Mark) {
	by := ""
	if p.isFolded() {
		p.mirror.noteFolded(mark)
	} else {
		ruled := p.machine.RuleAt(mark)
		by = ruled.Name
		if ruled.Restricts {
			rho, _ := p.innermost().Claim.Given[0].(*term.Env)
			p.mirror.restrict(mark.Judgement, rho)
		}
	}

	// A sequence or a loop ends as its rest does.
	for _, node := range p.concludeAt(p.machine.Step(), by, mark.Continues) {
		verdict := p.machine.Verdict(mark)
		parts := node.Claim.Relation.Found
		node.Claim.Found = p.mirror.withValue(parts, p.mirror.states(parts), verdict)
		node.Claim.workings = verdict.Detail
	}
}

// beforeAssignment takes in what the run itself has done up to the step of an assignment.
func (p *replay) beforeAssignment(assignment machine.Assignment) {
	mark := p.machine.Mark()
	if !p.isAssigned { // a step may have several
		p.mirror.noteStep(mark, p.isFolded())
		if mark.Concludes {
			p.markInnermost()
			p.conclude(mark) // so that its conclusion has σ as it was
		}
	}
	p.isAssigned = true
	p.noteAssignment(assignment.Step, mark.Concludes, &mark.Judgement.Subject, assignment.Code.Span)
}
