package derivation

import (
	"fmt"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// A termMaker puts a run in the terms of a system of rules: the instance of each node comes from here.
type termMaker struct {
	Presentation
	values       *values
	environments *environments
	memories     *memories
	outputs      *outputs
}

// newTermMaker is for a run that stands before its start.
func newTermMaker(r Run) *termMaker {
	m := r.History.Machine
	letters := r.System.Letters
	values := newValues(r.Presentation)
	values.environments = &environments{
		Extensions: Extensions{Letter: letters.Rho, Binding: rule.Binding},
		machine:    m,
		values:     values,
		captured:   map[*machine.Env]*rule.Term{},
	}
	return &termMaker{
		Presentation: r.Presentation,
		values:       values,
		environments: values.environments,
		memories:     newMemories(m, r.Store, values),
		outputs:      newOutputs(letters.Omega, r.Output),
	}
}

// state is ρ, σ and ω as they are at this step.
func (t *termMaker) state() rule.Terms {
	omega := t.outputs.after(t.memories.machine.Output())
	return rule.Terms{Rho: t.environments.current(), Sigma: t.memories.current(), Omega: omega}
}

// begin starts the instance of a judgement. It has a rule already if only one could conclude it.
func (t *termMaker) begin(judgement *machine.Judgement) rule.Instance {
	conclusion := rule.Judgement{
		Relation: judgement.Relation.Written(),
		Subject:  &judgement.Subject,
		From:     t.state(),
		Open:     true,
	}
	return rule.Instance{By: judgement.Rule.Written(), Conclusion: adapted(conclusion)}
}

// end completes the instances of the nodes that a step concludes. A sequence or a loop ends as its rest does.
func (t *termMaker) end(step Step, complete []*Node) {
	to := t.state()
	verdict := step.verdict()
	var value *rule.Term
	if verdict.HasValue {
		value = t.values.of(verdict.Value)
	}
	for _, node := range complete {
		conclusion := node.Instance.Conclusion
		conclusion.Open = false
		conclusion.To = to
		conclusion.Value = value
		conclusion.Detail = verdict.Detail
		node.Instance.Conclusion = adapted(conclusion)
	}
}

// adapted is j in the terms that its relation uses.
func adapted(j rule.Judgement) rule.Judgement {
	if j.Relation.Adapt == nil {
		return j
	}
	return j.Relation.Adapt(j)
}

// Extensions builds environments as the rules do: another, plus a binding. Extending
// by the same binding twice gives the same term, and so the same name.
type Extensions struct {
	Letter  string       // with which they are named
	Binding rule.Builder // writes x = v, or x : t
	known   map[extension]*rule.Term
}

type extension struct {
	base  *rule.Term
	name  string
	value *rule.Term
}

// Extend is base[name = value].
func (e *Extensions) Extend(base *rule.Term, name string, value *rule.Term) *rule.Term {
	key := extension{base: base, name: name, value: value}
	if e.known[key] == nil {
		if e.known == nil {
			e.known = map[extension]*rule.Term{}
		}
		added := e.Binding(rule.Constant(rule.Name, name), value)
		e.known[key] = rule.Extend(base, added).Labelled(e.Letter)
	}
	return e.known[key]
}

// emptySet names the empty ρ and the empty σ, and needs no legend.
const emptySet = "∅"

var emptyRho = rule.Constant(rule.Environment, emptySet)

// environments gives the terms for the environments that a machine goes through.
type environments struct {
	Extensions
	machine  *machine.Machine
	values   *values
	captured map[*machine.Env]*rule.Term // the environments of closures
	lastSeen [][]local                   // at each depth of calls, the names last seen there, oldest first
	scope    []*machine.Slot             // kept between calls only to save allocating it
}

// A local is one name of a frame.
type local struct {
	binding
	extended *rule.Term // the base, with this binding
}

type binding struct {
	base  *rule.Term
	slot  *machine.Slot
	value machine.Value
}

// current is the ρ of this step. Most of it is what was last seen at this depth, which is not built again.
func (e *environments) current() *rule.Term {
	depth := e.machine.Depth()
	for len(e.lastSeen) <= depth {
		e.lastSeen = append(e.lastSeen, nil)
	}
	locals := e.lastSeen[depth]

	frame := e.machine.Top()
	rho := e.ofClosure(frame.Closure.Env)
	for i, slot := range e.slotsOf(frame) {
		next := binding{base: rho, slot: slot, value: frame.Get(slot)}
		if i >= len(locals) || locals[i].binding != next {
			extended := e.Extend(rho, slot.Name, e.values.of(next.value))
			locals = append(locals[:i], local{binding: next, extended: extended})
		}
		rho = locals[i].extended
	}
	e.lastSeen[depth] = locals
	return rho
}

// slotsOf lists the frame's own names, oldest first. The list holds until the next call.
func (e *environments) slotsOf(frame machine.Frame) []*machine.Slot {
	e.scope = e.scope[:0]
	for slot := frame.Scope; slot != nil; slot = slot.Parent {
		e.scope = append(e.scope, slot)
	}
	slices.Reverse(e.scope)
	return e.scope
}

// ofClosure is the ρ that a closure has captured.
func (e *environments) ofClosure(env *machine.Env) *rule.Term {
	var unseen []*machine.Env
	for env != nil && e.captured[env] == nil {
		unseen = append(unseen, env)
		env = env.Parent
	}
	rho := emptyRho
	if env != nil {
		rho = e.captured[env]
	}
	for _, link := range slices.Backward(unseen) {
		rho = e.Extend(rho, link.Slot.Name, e.values.of(link.Value))
		e.captured[link] = rho
	}
	return rho
}

var emptyOmega = rule.Constant(rule.Output, "ε")

// outputs gives the terms for the outputs that a run goes through.
type outputs struct {
	letter  string
	omega   *rule.Term // the last one
	printed int        // how many lines the run had printed by then
}

func newOutputs(letter string, earlier []string) *outputs {
	o := &outputs{letter: letter, omega: emptyOmega}
	if len(earlier) > 0 {
		o.extend(earlier, len(earlier))
	}
	return o
}

// after is the ω of a run that has printed so many lines, of which the first are kept.
func (o *outputs) after(kept []string, printed int) *rule.Term {
	if printed > o.printed {
		unseen := kept[min(o.printed, len(kept)):]
		o.extend(unseen, printed-o.printed)
		o.printed = printed
	}
	return o.omega
}

// mostLines is how many of the lines that one ω adds to another are spelled out: the newest.
const mostLines = 6

// extend adds count lines to ω, of which the first are known.
func (o *outputs) extend(known []string, count int) {
	var newest []string
	if len(known) >= count {
		newest = known[max(0, count-mostLines):count]
	}
	o.omega = withLines(o.omega, newest, count).Labelled(o.letter)
}

// withLines is ω after count more lines, of which some are spelled out.
func withLines(omega *rule.Term, newest []string, count int) *rule.Term {
	if len(newest) < count {
		omega = rule.Printed(rule.Constant(rule.Value, fmt.Sprintf("(%d more)", count-len(newest))), omega)
	}
	for _, line := range newest {
		omega = rule.Printed(rule.Constant(rule.Value, line), omega)
	}
	return omega
}
