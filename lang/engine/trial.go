package engine

import (
	"context"
	"math"
	"slices"

	"apsrepl/lang/term"
)

// One rule can be tried on one judgement, apart from any run. That checks a node of a tree, and says why a rule does not apply.

// A Trial is what has come of it.
type Trial struct {
	Meanings
	Rule *Rule

	IsAbout bool // the rule's conclusion fits what is given
	Holds   bool // and so do its premises and its side conditions

	Premise   *Premise   // if what has failed is that it has no results, or others than the rule needs
	Condition *Condition // if that has failed
	equation  *equation

	run    *Run
	stop   int // the instruction that has failed, or -1
	trusts func(*Condition) bool
}

// A Deriver gives the results of a premise, or nil if it has none. In a series, item counts from 1.
// It may replace what is given by equal terms, which the rule's letters then stand for.
type Deriver func(premise *Premise, item int, given []term.Term) (found []term.Term)

// A Bench tries rules and applies functions, one after another, and keeps its room and its memos between them.
type Bench struct {
	run   Run
	memos map[*function]memo

	// Trusts is set for code that has holes. It names the conditions that cannot be tried yet, and which give no letter.
	Trusts func(*Condition) bool
}

// NewBench is for one goroutine.
func (s *System) NewBench() *Bench { return &Bench{run: Run{system: s}, memos: map[*function]memo{}} }

// clear gives the run, as it was before any work.
func (b *Bench) clear() *Run {
	r := &b.run
	*r = Run{system: r.system, scratch: r.scratch[:0]}
	return r
}

// deepestInHole ends a function that would take a hole apart for ever.
const deepestInHole = 40

// Try is that of a new Bench.
func (s *System) Try(rule *Rule, given []term.Term, derive Deriver) *Trial {
	return s.NewBench().Try(rule, given, derive)
}

// Try goes through a rule up to its results. It takes σ/ρ to free nothing, since that depends on the judgements around.
// The methods of the trial work until the bench is used again.
func (b *Bench) Try(rule *Rule, given []term.Term, derive Deriver) *Trial {
	relation := rule.Conclusion.Relation
	trial := &Trial{Rule: rule, stop: -1}
	if !slices.Contains(relation.rulesByForm[given[relation.Subject].Form().ID], rule) {
		return trial
	}
	trial.Meanings = Meanings{layout: rule.layout, slots: make(slots, rule.size)}
	copy(trial.slots, given)
	trial.run = b.clear()
	if !relation.Typing {
		trial.run.memos = b.memos
	}
	if b.Trusts != nil {
		trial.trusts = b.Trusts
		trial.run.nesting = deepestNesting - deepestInHole
	}
	trial.run.explaining = true
	trial.run.MaxMemory = math.MaxInt64
	trial.run.from.Store = &term.Store{} // which ∅ stands for
	if relation.Typing && relation.Role == Programs {
		trial.run.from.Env = trial.run.system.InitialTypes()
	}
	trial.run.progress = progress{slots: trial.slots, nextRestriction: math.MaxInt64}

	stop := trial.execute(0, rule.concluding, derive)
	trial.IsAbout = stop >= rule.matched
	trial.Holds = stop == rule.concluding
	if !trial.Holds {
		trial.explain(stop)
	}
	return trial
}

// Results gives those of a rule that Holds. They are nil if one is not defined, which is then the Miss.
func (t *Trial) Results() []term.Term {
	last := len(t.Rule.code) - 1
	stop := t.execute(t.Rule.concluding, last, nil)
	if stop < last || t.Rule.Error != "" {
		t.explain(stop)
		return nil
	}
	results := make(slots, len(t.Rule.code[last].from))
	move(results, t.slots, t.Rule.code[last].from)
	return results
}

// execute does some instructions, and gives the index of the first that it has not passed.
func (t *Trial) execute(next, end int, results Deriver) int {
	for ; next < end; next++ {
		in := &t.Rule.code[next]
		switch in.op {
		case jumpIf, jumpUnless:
			if in.action(t.run, t.slots) == (in.op == jumpIf) {
				next = in.target - 1
			}
		case derive:
			if !t.premise(in, results) {
				return next
			}
		default:
			isTrusted := t.trusts != nil && in.condition != nil && t.trusts(in.condition)
			if !isTrusted && !in.action(t.run, t.slots) {
				return next
			}
		}
	}
	return end
}

func (t *Trial) premise(in *instruction, derive Deriver) (hasResults bool) {
	given := make(slots, len(in.from))
	move(given, t.slots, in.from)
	if in.isOptional && in.premise.Relation.passOver(given, t.slots[in.found:]) {
		return true
	}
	var item term.Int
	if in.counter >= 0 {
		item = t.slots[in.counter].(term.Int)
	}
	found := derive(in.premise, int(item), given)
	t.Assume(in.premise.Given, given)
	copy(t.slots[in.found:], found)
	return found != nil
}

func (t *Trial) explain(stop int) {
	in := &t.Rule.code[stop]
	t.Condition = in.condition
	t.equation = in.equation
	if in.op == derive || in.pattern != nil {
		t.Premise = in.premise
	}
	t.run.fault = nil
	t.stop = stop
}

// Miss is the premise or the side condition that does not hold. It is nil if a premise had no results.
func (t *Trial) Miss() *Miss {
	if t.stop < 0 {
		return nil
	}
	f := &frame{rules: []try{{Rule: t.Rule}}, next: int32(t.stop)}
	if misses := t.run.missAt(f, &t.Rule.code[t.stop]); misses != nil {
		return &misses[0]
	}
	return nil
}

// WorkedOut gives the side that a failed equation computes, as ρ(x) in ρ(x) = inA(a), and its value if it has one.
// The side is nil for any other failure.
func (t *Trial) WorkedOut() (side, value term.Term) {
	if t.equation == nil || !isComputed(t.equation.known) || isComputed(t.equation.pattern) {
		return nil, nil
	}
	return t.equation.known, t.equation.value.of(t.run, t.slots)
}

// Settled lists the types that the trial has settled.
func (t *Trial) Settled() term.Trail {
	if t.run == nil {
		return nil
	}
	return t.run.trail
}

// Undo opens them again.
func (t *Trial) Undo() {
	if t.run != nil {
		t.run.trail.Undo(0)
	}
}

// Derive runs a small judgement in silence, and gives its results, or nil if it has none within so many steps.
func (s *System) Derive(relation *Relation, given []term.Term, mostSteps int64) []term.Term {
	r := s.Start(relation, given[relation.Subject], State{}, Config{MaxMemory: math.MaxInt64, Traced: true})
	r.given = given
	r.nextRestriction = math.MaxInt64
	r.Run(context.Background(), mostSteps, nil)
	if r.phase != finished {
		return nil
	}
	return r.Results()
}

// Named is the relation of evaluation that has a name in capitals. It is nil if there is none.
func (s *System) Named(name string) *Relation {
	i := slices.IndexFunc(s.Relations, func(relation *Relation) bool { return relation.Name == name && !relation.Typing })
	if i < 0 {
		return nil
	}
	return s.Relations[i]
}

// Cases lists the rules of a relation that have a name.
func (relation *Relation) Cases(name string) []*Rule { return relation.rulesByName[name] }
