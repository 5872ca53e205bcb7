package equiv

import (
	"encoding/binary"
	"maps"
	"slices"

	"apsrepl/lang/vm/machine"
)

// A trial is what both sides do from one state.
type trial struct {
	state       []input // those that a side has touched, in that order
	installed   []input // those that were put in σ, to which the facts refer
	conditions  []condition
	left, right behaviour
	verdict     verdict
}

// A behaviour is what one side does from one state.
type behaviour struct {
	outcomes []Outcome // with no variables and no value: those are among the facts
	endings  []ending  // of each outcome
	facts    map[machine.Fingerprint][]fact
	known    bool // it can end, and no limit was reached
}

// stuck stands for every run that fails. It has no derivation, so neither its error nor its output counts.
var stuck = ending{fault: "stuck"}

// result is what counts of an ending.
func (e ending) result() ending {
	if e.fault != "" {
		return stuck
	}
	return e
}

func (b behaviour) results() map[ending]bool {
	results := map[ending]bool{}
	for _, end := range b.endings {
		results[end.result()] = true
	}
	return results
}

// hasResult says whether some run of the side ends and is not stuck.
func (b behaviour) hasResult() bool {
	return b.known && slices.ContainsFunc(b.endings, func(e ending) bool { return e.fault == "" })
}

// hasResultOnOneSideOnly says whether one side has a result, and the other did not end.
func (t *trial) hasResultOnOneSideOnly() bool {
	return t.verdict == undecided && (t.left.hasResult() || t.right.hasResult())
}

type verdict uint8

const (
	undecided verdict = iota
	same
	bothStuck
	different
)

func verdictOn(left, right behaviour) verdict {
	if !left.known || !right.known {
		return undecided
	}
	results := left.results()
	switch {
	case !maps.Equal(results, right.results()):
		return different
	case len(results) == 1 && results[stuck]:
		return bothStuck
	default:
		return same
	}
}

// runBoth runs the sides from the given inputs, and has choose fill in any other that they touch.
// If there is one, they start again, so that in the end both have run from the very same state.
func (t *tester) runBoth(given []input, choose chooser) *trial {
	d := newDraft(t.space, given, choose)
	limit := t.budget.limitOfRun()
	spentBefore := t.budget.total
	for {
		d.restart()
		empty := &output{}
		left := t.newRun(t.claim.Left, d, limit)
		right := t.newRun(t.claim.Right, d, limit)
		tried := &trial{}
		tried.left = left.explore(empty)
		tried.right = right.explore(empty)
		t.budget.pay(left.work)
		t.budget.pay(right.work)

		// Schedules can go on showing new inputs, a few at a time.
		isTooLong := t.budget.total-spentBefore > runsOfTrial*limit
		isOverBudget := isTooLong || left.isOverBudget() || right.isOverBudget()
		mayStartAgain := !isOverBudget && t.err == nil
		if d.grown && mayStartAgain {
			continue
		}
		if !d.grown {
			tried.verdict = verdictOn(tried.left, tried.right)
		}
		tried.state = d.state()
		tried.installed = d.inputs
		tried.conditions = slices.Concat(left.conditions, right.conditions)
		return tried
	}
}

func (t *tester) newRun(code Code, d *draft, limit int64) *run {
	return &run{
		tester:      t,
		draft:       d,
		code:        code,
		limit:       limit,
		facts:       map[machine.Fingerprint][]fact{},
		occurrences: map[*machine.Instr]int{},
	}
}

// identify is the same for two states that differ only in which invented block is which.
func (s *space) identify(state []input) machine.Fingerprint {
	ranks := map[machine.Block]int{} // of the invented blocks
	numberOf := func(block machine.Block) int64 {
		known := s.origins[block]
		if !known.invented {
			return int64(known.number)
		}
		if ranks[block] == 0 {
			ranks[block] = len(ranks) + 1
		}
		return int64(-ranks[block])
	}
	var bytes []byte
	for _, in := range state {
		bytes = binary.AppendVarint(bytes, numberOf(in.block))
		bytes = binary.AppendVarint(bytes, int64(in.index))
		if block := blockOf(in.value); block != nil {
			bytes = binary.AppendVarint(append(bytes, byte(in.value.Kind())), numberOf(block))
			bytes = appendShape(bytes, block)
		} else {
			bytes = appendAtom(bytes, in.value)
		}
	}
	return hashOf(bytes)
}
