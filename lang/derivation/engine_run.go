package derivation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An EngineRun is an evaluation or a typing on the engine, to be shown as a tree. Its methods
// are those of Run. They replay a copy of the History, which stays where it is.
type EngineRun struct {
	Presentation
	History  *engine.History
	Output   []string    // ω before the run
	MaxDepth int         // 0 for no limit
	Imports  []*term.Env // of a typing: the bindings of Γ₀ that the code takes from earlier entries
}

// Whole derives all of the run. When that fails, or has no end in sight, it gives the error and the partial tree.
func (r EngineRun) Whole(ctx context.Context) (*Tree, error) {
	// A first run, at full speed, finds out how it ends.
	first := r.again(r.History.MaxMemory)
	status := first.Advance(ctx, maxSteps, nil)
	last, fault := lastStep(first)
	switch {
	case status == machine.Interrupted:
		return nil, machine.ErrInterrupted
	case status == machine.Paused:
		last = cutSteps
		fault = stillRunning(first.Frame(0).Span())
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		last = min(last, cutSteps)
		ctx = context.WithoutCancel(ctx)
	}

	tree, err := r.replay(ctx, last, fault, nil)
	if err == nil && fault != nil {
		return tree, fault
	}
	return tree, err
}

// SoFar derives the run up to its current step. A fault shows only in the tree.
func (r EngineRun) SoFar(ctx context.Context) (*Tree, error) {
	last, fault := lastStep(r.History)
	return r.replay(ctx, last, fault, nil)
}

// AtStop is SoFar with only what leads to the current judgement.
func (r EngineRun) AtStop(ctx context.Context) (*Tree, error) {
	var f pathFinder
	h := r.again(noLimit)
	listen := func() (stop bool) {
		if h.Concludes() {
			f.conclude(h.Continues())
			return false
		}
		for _, goal := range h.Opened() {
			f.begin(goal.Given[codeIndex(r.System, goal.Relation)])
		}
		return false
	}
	last, fault := lastStep(r.History)
	switch h.Advance(ctx, last, listen) {
	case machine.Interrupted:
		return nil, machine.ErrInterrupted
	case machine.Failed:
		return nil, h.Fault().Diagnostic
	default:
		return r.replay(ctx, last, fault, f.focus(fault != nil))
	}
}

// lastStep is the one to replay up to. A failure is not replayed, since a limit would not strike again.
func lastStep(h *engine.History) (int64, *source.Diagnostic) {
	if fault := h.Fault(); fault != nil {
		return h.Step() - 1, fault.Diagnostic
	}
	return h.Step(), nil
}

// noLimit is the memory of a replay. The run has kept within its own limit, and the tree is not to count.
const noLimit = math.MaxInt64

// again is a silent copy of the run, before its start.
func (r EngineRun) again(maxMemory int64) *engine.History {
	config := r.History.Config
	config.Print = nil
	config.MaxMemory = maxMemory
	return r.History.Again(config, machine.Forever)
}

// An engineReplay listens to a run from its start, and grows the tree.
type engineReplay struct {
	grower
	*Writer
	run    *engine.History
	effort int // spent on σ, in all that is folded away

	owesCollection bool
	isAssigned     bool // this step has an assignment
	subjects       map[subjectKey]*rule.Subject
	added          []string // the rules of the tree that the notes lack
}

type subjectKey struct {
	relation *engine.Relation
	code     term.Term
}

// replay derives the run up to step last, where it is stuck if there is a fault.
func (r EngineRun) replay(ctx context.Context, last int64, fault *source.Diagnostic, path *focus) (*Tree, error) {
	p := &engineReplay{
		grower:   grower{Builder: Builder{MaxDepth: r.MaxDepth}, focus: path},
		Writer:   r.newTreeWriter(r.Output),
		run:      r.again(noLimit),
		subjects: map[subjectKey]*rule.Subject{},
	}
	start := p.run.Frame(0).Env()
	p.run.Explains = true
	p.run.OnChange = p.noteChange
	p.run.OnAssign = p.beforeAssignment
	switch p.run.Advance(ctx, last, p.listen) {
	case machine.Interrupted:
		return nil, machine.ErrInterrupted
	case machine.Failed: // out of time
		fault = p.run.Fault().Diagnostic
	}
	if p.Root == nil {
		return &Tree{}, nil
	}

	relation := p.Root.Claim.Relation
	if relation.Typing {
		p.isTyping = true
		for _, node := range p.open {
			node.Rule = cmp.Or(node.Rule, p.firstRuleLeft(node.Claim))
			noteRestOfTyping(node)
		}
		p.nameInitial(start, r.Imports)
		return p.finish(p.Writer, fault), nil
	}
	if startsFromNothing(p.Root) && (start != nil || len(r.Output) > 0) {
		p.notes = slices.Insert(p.notes, 0, contextNote)
	}
	if p.added != nil && !r.System.QuietOnAdded {
		p.notes = append(p.notes, "This tree uses rules, or cases of rules, that the notes lack: "+strings.Join(p.added, ", ")+".")
	}
	return p.finish(p.Writer, fault), nil
}

// firstRuleLeft is the name of the first rule that gets as far as its first premise, for a typing that is stuck further up.
func (p *engineReplay) firstRuleLeft(c Claim) string {
	noResults := func(*engine.Premise, int, []term.Term) []term.Term { return nil }
	for _, each := range p.System.Rules {
		if each.Conclusion.Relation != c.Relation {
			continue
		}
		if trial := p.System.Try(each, c.Given, noResults); trial.IsAbout && trial.Miss() == nil {
			return each.Name
		}
	}
	return ""
}

// nameInitial has Γ₀ for all that a typing starts from. It lists the names that the code takes from earlier entries, if there are any.
func (w *Writer) nameInitial(start *term.Env, imports []*term.Env) {
	text := w.System.InitialWords
	var bindings []string
	for _, binding := range imports {
		bindings = append(bindings, w.Binding(binding))
	}
	switch {
	case bindings != nil:
		text = changed("", append([]string{andMore}, bindings...))
	case text == "" && w.System.InitialTypes() == nil:
		text = emptySet
	case text == "":
		_, bindings = w.bindingsAboveNamed(w.System.InitialTypes())
		text = changed("", bindings)
	}
	name := w.letter(term.Context) + "₀"
	w.names[w.key(start)] = name
	w.definitions = append(w.definitions, definition{Definition: Definition{Name: name, Text: text}, of: start})
}

func (p *engineReplay) listen() (stop bool) {
	switch {
	case !p.run.Concludes():
		p.begin()
		if p.isAssigned {
			p.markInnermost()
		}
	case !p.isAssigned: // else beforeAssignment has heard it
		p.conclude()
	}
	p.isAssigned = false
	p.run.Explains = !p.isFolded() || p.effort < maxEffort || p.focus.nearsWaypoint()
	p.owesCollection = p.owesCollection || !p.run.Explains
	return false
}

// collect makes up for the σ/ρ that a long folded part has put off, before a node shows σ.
func (p *engineReplay) collect() {
	if p.owesCollection && p.System.Frees() {
		p.run.Collect()
	}
	p.owesCollection = false
}

func (p *engineReplay) noteChange(change engine.Change) {
	if p.isFolded() && change.Operator == engine.Restrict {
		p.effort += int(min(change.Before.Next, maxVisits))
	}
	if p.run.Explains {
		p.changes[change.After] = change
	}
}

func (p *engineReplay) beforeAssignment(assignment engine.Assignment, before *term.Store) {
	if p.run.Concludes() && !p.isAssigned { // a step may have several
		p.markInnermost()
		p.conclude() // so that its conclusion has σ as it was
	}
	p.isAssigned = true
	after := assignment.Store
	if changed := after.ChangedSince(before); len(changed) == 1 && after.Next == before.Next { // it is no more than a write
		p.changes[after] = engine.Change{Operator: engine.Update, Before: before, After: after, Address: term.Address{At: changed[0]}}
	}
	p.noteAssignment(assignment.Step, p.run.Concludes(), p.subjectOf(p.run.Goal()), assignment.Span)
}

// subjectOf makes each once, since a loop meets the same code many times.
func (p *engineReplay) subjectOf(goal engine.Goal) *rule.Subject {
	key := subjectKey{relation: goal.Relation, code: goal.Given[codeIndex(p.System, goal.Relation)]}
	if p.subjects[key] == nil {
		p.subjects[key] = p.subject(key.relation, key.code)
	}
	return p.subjects[key]
}

func (p *engineReplay) begin() {
	for _, goal := range p.run.Opened() {
		node := p.beginAt(p.run.Step())
		if node == nil {
			continue
		}
		p.collect()
		node.Rule = OpenRule(goal)
		node.Claim = Claim{Relation: goal.Relation, Given: slices.Clone(goal.Given), subject: p.subjectOf(goal)}
	}
}

// OpenRule is the name of the rule that will conclude a judgement, or "" if several could.
func OpenRule(goal engine.Goal) string {
	candidates := goal.Candidates()
	hasOtherName := func(other *engine.Rule) bool { return other.Name != candidates[0].Name }
	if len(candidates) == 0 || slices.ContainsFunc(candidates, hasOtherName) {
		return ""
	}
	return candidates[0].Name
}

func (p *engineReplay) conclude() {
	if p.isFolded() {
		p.effort++
	} else {
		p.noteRule(p.innermost())
	}
	complete := p.concludeAt(p.run.Step(), p.run.Rule().Name, p.run.Continues())
	if len(complete) == 0 {
		return
	}
	p.collect()
	found := slices.Clone(p.run.Results())
	for _, node := range complete {
		node.Claim.Found = found
		noteRestOfTyping(node)
	}
}

// noteRestOfTyping has the typing of a sequence drawn flat, although its rule may go on after the rest.
func noteRestOfTyping(node *Node) {
	c := node.Claim
	isRest := func(premise *Node) bool { return premise.Claim.Relation == c.Relation }
	if c.Relation.Typing && engine.IsSequence(c.Given[c.Relation.Subject].Form()) {
		node.Continues = node.Folded || slices.ContainsFunc(node.Premises, isRest)
	}
}

// noteRule takes in how the rule that concludes is used. It drops the premises of the rules that have failed.
func (p *engineReplay) noteRule(node *Node) {
	by := p.run.Rule()
	node.Claim.By = by
	if name := "(" + by.Name + ")"; by.Added && !slices.Contains(p.added, name) {
		p.added = append(p.added, name)
	}
	if by.Conditions != nil || by.Restricts() || p.System.ShowsWorkings {
		node.Claim.meanings = new(p.run.Meanings())
	}
	if node.Folded {
		return
	}
	var used []*Node
	for _, i := range p.run.Uses() {
		if i < len(node.Premises) { // the rest of a sequence has yet to begin
			used = append(used, node.Premises[i])
		}
	}
	node.Premises = used
}
