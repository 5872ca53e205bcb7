package derivation

import (
	"context"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A replay listens to a run from its start, and grows the tree.
type replay struct {
	machine *machine.Machine
	builder Builder[beginning]
	teller  *teller
}

// replayTo derives the run up to step last, where it is stuck if there is a fault.
func (r Run) replayTo(ctx context.Context, last int64, fault *source.Diagnostic) (*Tree, error) {
	r.History.Seek(context.Background(), beforeStart)
	p := &replay{
		machine: r.History.Machine,
		builder: Builder[beginning]{MaxDepth: r.MaxDepth},
		teller:  newTeller(r),
	}
	r.History.OnWrite(p.teller.noteWrite)
	defer r.History.OnWrite(nil)

	status := r.History.Run(ctx, last, p.listen)
	if status == machine.Interrupted {
		return nil, context.Canceled
	}
	for _, open := range p.builder.Open() {
		open.Node.Ended = machine.Forever
		p.teller.writeOpen(open.Node, open.Start)
	}
	if fault != nil {
		p.builder.Stick(fault)
	}
	root := p.builder.Root
	return &Tree{Root: root, Legend: usedIn(root, p.teller.legend())}, nil
}

func (p *replay) listen(mark *machine.Mark) (stop bool) {
	if mark.Concludes {
		p.conclude(Step{Machine: p.machine, Mark: mark})
		return false
	}
	for _, enclosing := range mark.Opens {
		p.begin(enclosing)
	}
	p.begin(mark.Judgement)
	return false
}

func (p *replay) begin(judgement *machine.Judgement) {
	kept := !p.builder.Skips()
	p.builder.Begin(func() beginning { return p.teller.begin(judgement) })
	if kept {
		node := p.builder.innermost()
		node.Began = p.machine.Step()
		node.Ruled = machine.Forever
	}
}

func (p *replay) conclude(step Step) {
	if step.Mark.Restricts {
		p.teller.noteRestriction()
	}
	rule := "" // a judgement that is folded away needs none
	if p.builder.Hidden() == 0 {
		rule = p.teller.rule(step)
		p.builder.innermost().Ruled = p.machine.Step()
	}
	complete := p.builder.Conclude(rule, step.Mark.Continues)
	if len(complete) == 0 {
		return
	}
	// A sequence or a loop ends as its rest does.
	end := p.teller.end(step)
	for _, pending := range complete {
		pending.Node.Ended = p.machine.Step()
		p.teller.write(pending.Node, pending.Start, end)
	}
}
