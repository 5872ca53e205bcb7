package derivation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"apsrepl/lang/browserstack"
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
	Rules    *engine.System
	History  *engine.History
	Output   []string // ω before the run
	MaxDepth int      // 0 for no limit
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
	shapes := sheetOf(r.Rules).shapes
	listen := func() (stop bool) {
		if h.Concludes() {
			f.conclude(h.Continues())
			return false
		}
		for _, goal := range h.Opened() {
			f.begin(goal.Given[shapes[goal.Relation].code])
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
	*converter
	run    *engine.History
	claims map[*Node]*claim
	effort int // spent on σ, in all that is folded away

	owesCollection bool
	isAssigned     bool // this step has an assignment
	subjects       map[subjectKey]*rule.Subject
	added          []string // the rules of the tree that the notes lack
}

// A claim is what the engine has told of a node. It is written last, once unification has settled its types.
type claim struct {
	shape        *shape
	given, found []term.Term
	rule         *engine.Rule
	uses         []engine.Use
	conditions   []term.Term // with their values

	restrictions, restricted []term.Term // each σ/ρ with its values, and the σ that it is
}

type subjectKey struct {
	shape *shape
	code  term.Term
}

// replay derives the run up to step last, where it is stuck if there is a fault.
func (r EngineRun) replay(ctx context.Context, last int64, fault *source.Diagnostic, path *focus) (*Tree, error) {
	p := &engineReplay{
		grower:    grower{Builder: Builder{MaxDepth: r.MaxDepth}, focus: path},
		converter: newConverter(sheetOf(r.Rules), r.Presentation),
		run:       r.again(noLimit),
		claims:    map[*Node]*claim{},
		subjects:  map[subjectKey]*rule.Subject{},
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

	p.isTyping = p.claims[p.Root].shape.declared.Typing
	if p.isTyping {
		return p.typingTree(r.Presentation, start, fault), nil
	}
	p.made[(*term.Output)(nil)] = newOutputs(p.Letters.Omega, r.Output).omega
	p.instantiate(p.Root)
	if p.claims[p.Root].shape.declared.Role == engine.Programs && (start != nil || len(r.Output) > 0) {
		p.notes = slices.Insert(p.notes, 0, contextNote)
	}
	if p.added != nil && !r.Rules.QuietOnAdded {
		p.notes = append(p.notes, "This tree uses rules, or cases of rules, that the notes lack: "+strings.Join(p.added, ", ")+".")
	}
	return p.finish(newTreeWriter(r.Presentation, p.findings), fault), nil
}

// typingTree has Γ₀ for all that the run starts from.
func (p *engineReplay) typingTree(presentation Presentation, start *term.Env, fault *source.Diagnostic) *Tree {
	initial := Definition{Name: p.Letters.Gamma + "₀", Text: p.describeInitial(start)}
	p.environments = Extensions{Letter: p.Letters.Gamma, Binding: rule.HasTypeBinding}
	p.made[start] = rule.Constant(rule.Environment, initial.Name)
	p.instantiate(p.Root)
	tree := p.finish(newTreeWriter(presentation, p.findings), fault)
	tree.Legend = slices.Insert(tree.Legend, 0, initial)
	return tree
}

// describeInitial lists the names that the code takes from earlier entries, if there are any.
func (p *engineReplay) describeInitial(start *term.Env) string {
	var imports []string
	seen := map[*term.Env]bool{}
	root := p.claims[p.Root]
	term.Walk(root.given[root.shape.code], func(t term.Term) bool {
		name, isName := t.(*term.Name)
		if !isName {
			return true
		}
		if binding := start.Lookup(name); binding != nil && binding.Name.Place != nil && !seen[binding] {
			seen[binding] = true
			imports = append(imports, name.Text+" : "+term.String(binding.Value))
		}
		return false
	})
	switch {
	case imports != nil:
		return "[…; " + strings.Join(imports, "; ") + "]"
	case start == nil:
		return emptySet
	default:
		return "the types of true, false and the primitives"
	}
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
	if p.owesCollection && p.file.Frees() {
		p.run.Collect()
	}
	p.owesCollection = false
}

func (p *engineReplay) noteChange(change engine.Change) {
	if p.isFolded() && change.Operator == engine.Restrict {
		p.effort += int(min(change.Before.Next, maxVisits))
	}
	if p.run.Explains {
		p.memories.changes[change.After] = change
	}
}

func (p *engineReplay) beforeAssignment(assignment engine.Assignment, before *term.Store) {
	if p.run.Concludes() && !p.isAssigned { // a step may have several
		p.markInnermost()
		p.conclude() // so that its conclusion has σ as it was
	}
	p.isAssigned = true
	p.memories.noteAssignment(before, assignment.Store)
	goal := p.run.Goal()
	shape := p.shapes[goal.Relation]
	p.noteAssignment(assignment.Step, p.run.Concludes(), shape.subject(goal.Given[shape.code]), assignment.Span)
}

func (p *engineReplay) begin() {
	for _, goal := range p.run.Opened() {
		node := p.beginAt(p.run.Step())
		if node == nil {
			continue
		}
		p.collect()
		node.Instance.By = p.openRule(goal)
		p.claims[node] = &claim{shape: p.shapes[goal.Relation], given: slices.Clone(goal.Given)}
	}
}

func (p *engineReplay) conclude() {
	var by *rule.Rule
	if p.isFolded() {
		p.effort++
	} else {
		by = p.rules[p.run.Rule()]
		p.noteRule(p.innermost())
	}
	complete := p.concludeAt(p.run.Step(), by, p.run.Continues())
	if len(complete) == 0 {
		return
	}
	p.collect()
	found := slices.Clone(p.run.Results())
	for _, node := range complete {
		p.claims[node].found = found
	}
}

// noteRule takes in how the rule that concludes is used. It drops the premises of the rules that have failed.
func (p *engineReplay) noteRule(node *Node) {
	c := p.claims[node]
	c.rule = p.run.Rule()
	if node.Folded {
		return
	}
	c.uses = slices.Clone(p.run.Uses())
	var used []*Node
	for _, each := range c.uses {
		if each.Derived < len(node.Premises) { // the rest of a sequence has yet to begin
			used = append(used, node.Premises[each.Derived])
		}
	}
	node.Premises = used
	for _, condition := range c.rule.Conditions {
		c.conditions = append(c.conditions, p.run.Fill(condition.Term))
	}
	c.restrictions, c.restricted = p.run.Restrictions()
}

// instantiate gives the nodes their terms, in the order of the run.
func (p *engineReplay) instantiate(node *Node) {
	browserstack.Empty()
	c := p.claims[node]
	key := subjectKey{shape: c.shape, code: c.given[c.shape.code]}
	if p.subjects[key] == nil {
		p.subjects[key] = c.shape.subject(key.code)
	}
	j := &node.Instance.Conclusion
	*j = rule.Judgement{Relation: c.shape.Relation, Subject: p.subjects[key]}
	c.shape.setGiven(j, c.given, p.value)
	for _, premise := range node.Premises {
		p.instantiate(premise)
	}
	c.shape.setFound(j, c.found, p.value)

	// A rule may go on after the rest of a sequence, as that of its type does. It is drawn flat all the same.
	if p.isTyping && engine.IsSequence(key.code.Form()) {
		isRest := func(premise *Node) bool { return p.claims[premise].shape == c.shape }
		node.Continues = node.Folded || slices.ContainsFunc(node.Premises, isRest)
	}
	if c.rule != nil && c.rule.Added {
		if name := fmt.Sprintf("(%s)", c.rule.Name); !slices.Contains(p.added, name) {
			p.added = append(p.added, name)
		}
	}
	if c.rule != nil && !node.Folded && !node.Open {
		node.use = p.useOf(node, c)
	}
}

func (p *engineReplay) useOf(node *Node, c *claim) *use {
	u := &use{}
	for i, each := range c.uses[:min(len(c.uses), len(node.Premises))] {
		pattern := p.premises[&each.Premise.Judgement]
		if each.Item == 1 {
			pattern = p.premises[each.Premise.First]
		}
		u.premises = append(u.premises, rule.MatchedPremise{Pattern: pattern, Instance: &node.Premises[i].Instance.Conclusion, N: each.Item})
	}
	for i, condition := range c.conditions {
		u.conditions = append(u.conditions, p.convert(condition, c.rule.Conditions[i].Term))
	}
	for i, restriction := range c.restrictions {
		u.conditions = append(u.conditions, rule.Equal(p.value(c.restricted[i]), p.convert(restriction, restriction)))
	}
	return u
}
