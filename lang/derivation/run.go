package derivation

import (
	"context"
	"fmt"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The bounds on deriving a run that may never end.
const (
	maxSteps = 1_000_000_000 // before it is given up
	cutSteps = 5_000_000     // of such a run, that the tree covers
)

// machine.BeforeStart is the step at which a machine stands until it first moves.

// A Run is an evaluation of traced code, to be shown as a tree. When the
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

func stillRunning(at source.Span) *source.Diagnostic {
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    at,
		Message: fmt.Sprintf("still running after %d steps, the limit for a derivation", maxSteps),
		Hint:    "does the program end?",
	}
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
	builder Builder
	terms   *termMaker
	focus   *focus     // nil for a whole tree
	lacking *rule.Rule // one that the run uses, and the system does not have

	caughtUp  bool // this step has an assignment, and what came before it has been taken in
	editNotes []string
}

// replayTo derives the run up to step last, where it is stuck if there is a fault.
//
// A chapter's syntax keeps a text within its rules. But a run may call a function, or
// read a variable, that was entered under other rules. It is then shown in the language's own.
func (r Run) replayTo(ctx context.Context, last int64, fault *source.Diagnostic) (*Tree, error) {
	p, err := r.replay(ctx, last)
	if err != nil {
		return nil, err
	}
	if p.lacking == nil {
		return p.tree(fault), nil
	}
	chapter := r.System
	r.System = chapter.Own()
	tree, err := r.replayTo(ctx, last, fault)
	if err != nil {
		return nil, err
	}
	note := fmt.Sprintf("The run uses %s, which %s lacks: it is told in the rules of %s.",
		p.lacking.Name, chapter.Name, r.System.Name)
	tree.Notes = append(tree.Notes, note)
	return tree, nil
}

func (r Run) replay(ctx context.Context, last int64) (*replay, error) {
	p := &replay{machine: r.History.Machine, builder: Builder{MaxDepth: r.MaxDepth}}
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
	return p, nil
}

func (p *replay) tree(fault *source.Diagnostic) *Tree {
	if fault != nil {
		p.builder.MarkStuck(fault)
	}
	root := p.builder.Root
	tree := newTreeWriter(p.terms.Presentation, p.terms.memories).tree(root)
	if root != nil && startsFromContext(root.Instance) {
		tree.Notes = append(tree.Notes, "The program starts from what the earlier entries have left, and not from ∅.")
	}
	tree.Notes = append(tree.Notes, p.editNotes...)
	if p.focus != nil {
		tree.Current = p.focus.finish()
	}
	return tree
}

// startsFromContext says whether the rule of a program has ∅ where its instance has something else.
func startsFromContext(root rule.Instance) bool {
	if root.By == nil || len(root.By.Premises) == 0 || !root.By.Premises[0].From.Rho.Is(rule.InitialForm) {
		return false
	}
	from := root.Conclusion.From
	return from.Rho != emptyRho || from.Omega != emptyOmega
}

// isFolded says whether this step is inside a judgement that has no node.
func (p *replay) isFolded() bool { return p.builder.Hidden() > 0 || p.focus.isInGap() }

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
	return p.mustStop()
}

// mustStop is true once the system lacks a rule, since the run is then to be shown in another.
func (p *replay) mustStop() bool { return p.lacking != nil }

// hasNoNode says whether a judgement that is not folded away goes without a node all the same.
// Either the system skips it, or the system lacks its rule, and then the replay is to stop.
func (p *replay) hasNoNode(judgement *machine.Judgement) bool {
	return p.lacking != nil || p.terms.System.Relation(judgement.Relation) == nil
}

func (p *replay) noteIfLacking(by *rule.Rule) {
	if p.terms.System.Lacks(by) {
		p.lacking = by
	}
}

func (p *replay) begin(judgement *machine.Judgement) {
	if p.focus != nil {
		p.beginInFocus(judgement)
	} else {
		p.beginNode(judgement)
	}
}

// beginNode gives the judgement its node, or else nil.
func (p *replay) beginNode(judgement *machine.Judgement) *Node {
	if !p.isFolded() {
		p.noteIfLacking(judgement.Rule)
		if p.hasNoNode(judgement) {
			return nil
		}
	}
	node := p.builder.Begin()
	if node == nil {
		return nil
	}
	node.Instance = p.terms.begin(judgement)
	node.Began = p.machine.Step()
	node.Ruled = machine.Forever
	node.Ended = machine.Forever
	return node
}

func (p *replay) conclude(step Step) {
	if p.isFolded() {
		p.concludeFolded(step)
	} else {
		p.concludeNode(step)
	}
}

func (p *replay) concludeNode(step Step) {
	original := step.languageRule()
	p.noteIfLacking(original)
	if p.hasNoNode(step.Mark.Judgement) {
		return
	}
	by := step.systemRule(original)
	node := p.builder.innermost()
	node.Ruled = p.machine.Step()
	if by.Restricts() {
		p.terms.memories.restrict(step.Mark.Judgement, node.Instance.Conclusion.From.Rho)
	}
	p.end(step, p.builder.Conclude(by, step.Mark.Continues))
}

// concludeFolded may complete a node too: a sequence or a loop whose rest is folded away.
func (p *replay) concludeFolded(step Step) {
	p.restrictFolded(step)
	if !p.focus.isInGap() {
		p.end(step, p.builder.Conclude(nil, step.Mark.Continues))
	}
}

// end gives their results to the nodes that a step completes.
func (p *replay) end(step Step, complete []*Node) {
	if len(complete) == 0 {
		return
	}
	p.terms.end(step, complete)
	for _, node := range complete {
		node.Ended = p.machine.Step()
	}
}

// restrictFolded keeps σ right through a judgement that has no node, for as long as that is worth it.
func (p *replay) restrictFolded(step Step) {
	memories := p.terms.memories
	if !memories.followsFolded() {
		return
	}
	memories.effort++
	if by := step.systemRule(step.languageRule()); by != nil && by.Restricts() {
		memories.restrict(step.Mark.Judgement, rule.Constant(rule.Environment, p.terms.System.Letters.Rho))
	}
}

// An assignment entered at a stop changes σ by no rule. A tree puts the change between two
// judgements, marks the one at which the run was stopped, and has a note that tells the rest.

// assignmentMark follows the conclusion of that judgement.
const assignmentMark = "†"

// beforeAssignment takes in what the run itself has done up to the step of an assignment.
func (p *replay) beforeAssignment(assignment machine.Assignment) {
	mark := p.machine.Mark()
	place := "before"
	if mark.Concludes {
		place = "after"
	}
	if !p.caughtUp { // a step may have several
		p.catchUp(mark)
	}
	p.caughtUp = true

	const codeWidth = 60
	note := fmt.Sprintf("%s At step %d, just %s %s, σ was changed by hand and by no rule: %s",
		assignmentMark, assignment.Step, place, mark.Judgement.Code(codeWidth/2), assignment.Code.Span.Excerpt(codeWidth))
	p.editNotes = append(p.editNotes, note)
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
		return p.mustStop()
	}
	stop = p.listen(mark)
	p.markInnermost()
	return stop
}

// markInnermost marks the judgement of this step or, if that is folded away, the one that holds it.
func (p *replay) markInnermost() {
	if node := p.builder.innermost(); node != nil {
		node.hasAssignmentMark = true
	}
}
