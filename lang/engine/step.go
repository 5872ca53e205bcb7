package engine

import (
	"math"
	"slices"

	"apsrepl/lang/term"
)

// What a run shows at a step. All of it holds only until the run moves.

// Step is the number of the current one.
func (r *Run) Step() int64 { return r.step }

// Fault is why the run has failed, or nil.
func (r *Run) Fault() *Fault { return r.fault }

// AtJudgement says whether one begins or is concluded here, as at every step but the end.
func (r *Run) AtJudgement() bool { return trying < r.phase && r.phase < finished }

// Concludes says whether a rule concludes the innermost judgement here.
func (r *Run) Concludes() bool { return r.phase == concluded || r.phase == continued }

// Continues says whether that rule's last premise comes after this step: it is the rest of a sequence or of a loop.
func (r *Run) Continues() bool { return r.phase == continued }

// Rule is the one that concludes here, or nil.
func (r *Run) Rule() *Rule {
	if !r.Concludes() {
		return nil
	}
	return r.top().rules[0].Rule
}

// Results is what the judgement that is concluded here gives, or that of a run which has finished.
func (r *Run) Results() []term.Term {
	if r.phase != concluded && r.phase != finished {
		return nil
	}
	return r.results()
}

// Value is the one among the results that is no state and not ε, or nil.
func (r *Run) Value() term.Term {
	results := r.Results()
	if len(results) == 0 {
		return nil
	}
	return r.top().relation.ValueAmong(results)
}

// A Goal is a judgement in progress.
type Goal struct {
	Relation *Relation
	Given    []term.Term
	tries    []try
}

// Subject is the code that it is about.
func (g Goal) Subject() term.Term { return g.Given[g.Relation.Subject] }

func (r *Run) goalOf(f *frame) Goal {
	return Goal{Relation: f.relation, Given: r.slots[f.base:][:len(f.relation.Given)], tries: f.rules}
}

// Goal is the innermost one.
func (r *Run) Goal() Goal { return r.goalOf(r.top()) }

// Opened lists the judgements that have begun in this step, outermost first. A block begins with its first command.
func (r *Run) Opened() []Goal {
	goals := make([]Goal, r.opened)
	for i := range goals {
		goals[i] = r.goalOf(&r.frames[len(r.frames)-r.opened+i])
	}
	return goals
}

// StartsCommand says whether a command begins here, or an expression that is an entry or the body of a function.
func (r *Run) StartsCommand() bool {
	if r.phase != begun || r.restates() {
		return false
	}
	f := r.top()
	switch f.relation.Role {
	case Commands:
		return true
	case Sequences:
		return !term.IsEmpty(f.subject(r))
	default:
		return f.isCall || len(r.frames) == 1
	}
}

// restates says whether a command has only handed itself to another relation, as a call does to that of expressions.
func (r *Run) restates() bool {
	if len(r.frames) < 2 {
		return false
	}
	below := &r.frames[len(r.frames)-2]
	return below.relation.Role == Commands && below.relation != r.top().relation && below.subject(r) == r.top().subject(r)
}

// Line is the one whose breakpoint stops here, or 0.
func (r *Run) Line() int {
	f := r.top()
	place := term.PlaceOf(f.subject(r))
	if r.phase != begun || place == nil || f.relation.Role == "" || r.restates() {
		return 0
	}
	return place.Line
}

// Enters is the routine whose body begins here, or nil.
func (r *Run) Enters() *term.Routine {
	if len(r.calls) == 0 || r.calls[len(r.calls)-1] < len(r.frames)-r.opened {
		return nil
	}
	return r.Frame(0).Routine()
}

// Returns says whether the rule that concludes here has made a call.
func (r *Run) Returns() bool { return r.phase == concluded && r.Rule().makesCall }

// Uses tells which of the premises that the judgement has begun are those of the rule that concludes, in a run that Explains.
// The others are of rules that have failed.
func (r *Run) Uses() []int { return r.uses[r.top().uses:] }

// Meanings is a copy of those of the rule that concludes. It has all the letters in a run that Explains.
func (r *Run) Meanings() Meanings {
	return Meanings{layout: r.Rule().layout, slots: slices.Clone(r.slots[r.top().base:r.top().end()])}
}

// Store is σ at this step.
func (r *Run) Store() *term.Store {
	latest := r.kept
	if r.Concludes() || r.phase == finished {
		latest = r.results()
	} else if r.phase != failed || len(r.frames) == 0 || int(r.top().derived) == len(r.derived) {
		latest = nil
	}
	if store := lastStore(latest); store != nil {
		return store
	}
	for i := range slices.Backward(r.frames) {
		if store := lastStore(r.goalOf(&r.frames[i]).Given); store != nil {
			return store
		}
	}
	return r.lastSigma
}

func lastStore(terms []term.Term) *term.Store {
	for _, t := range slices.Backward(terms) {
		if store, ok := t.(*term.Store); ok {
			return store
		}
	}
	return nil
}

// replaceStore has the run go on from another σ, as after an assignment by hand.
func (r *Run) replaceStore(with *term.Store) {
	old := r.Store()
	if r.lastSigma == old {
		r.lastSigma = with
	}
	for _, terms := range [][]term.Term{r.slots, r.kept} {
		for i, t := range terms {
			if t == old {
				terms[i] = with
			}
		}
	}
}

// Collect frees the cells that nothing reaches, for whoever has let some σ/ρ go by.
func (r *Run) Collect() {
	live, _ := r.restrict(r.Store(), slices.Concat(r.Goal().Given, r.Results(), r.needed()))
	r.replaceStore(live)
}

// needed is what a run that nobody traces may yet use, besides the letters of its frames.
func (r *Run) needed() []term.Term {
	if r.Traced {
		return nil
	}
	needed := append(slices.Clone(r.kept), r.outermost)
	if r.Continues() {
		needed = append(needed, r.results()...)
	}
	return needed
}

// Live is σ without the cells that neither the run nor some ρ reaches. The run keeps its own.
func (r *Run) Live(rho *term.Env) *term.Store {
	roots := []term.Term{rho, r.from.Env}
	for number := range r.Depth() + 1 {
		rhos, values := r.Frame(number).Holds()
		roots = append(roots, values...)
		for _, each := range rhos {
			roots = append(roots, each)
		}
	}
	live, _, _ := r.Store().Restrict(slices.Values(roots), r.Keeps, math.MaxInt)
	return live
}

// Depth is the number of calls in progress.
func (r *Run) Depth() int { return len(r.calls) }
