package equiv

import (
	"context"
	"fmt"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// An Equivalence claims that two instructions, or two expressions, have the
// same outcomes whatever the cells that they touch hold.
type Equivalence struct {
	From        Start
	Left, Right Code
	Language    *front.Language
}

// hasNoVariables is true of arith, the only language that is read by line. Its names are bound
// to values and not to cells, so a cell is invented to stand for each: see cellsOfNames.
func (e Equivalence) hasNoVariables() bool { return e.Language.ByLine }

// A Comparison is what testing two pieces of code against each other found.
type Comparison struct {
	Agreed    int // states from which both ended, and gave the same
	Stuck     int // states from which both failed
	Undecided int // states from which one ran out of its budget

	// Fixed is what the sides use and was not varied, such as constants.
	Fixed []string

	// State is the smallest found from which they differ. If there is none, it is the smallest from
	// which only one side ended. Failing that too, if they never agreed, it is an example.
	Different   bool
	State       []Setting
	Zeroed      int       // how many cells a long State leaves out, which hold 0, false or nil
	Functions   bool      // the results differ in a function, which is compared by its text
	Left, Right []Outcome // the results of each from there; none if it did not end
}

// Test tries the claim from many states. It can only find a difference, never prove that there is none.
func (e Equivalence) Test(ctx context.Context) (Comparison, error) {
	if e.Left.isExpression() != e.Right.isExpression() {
		return Comparison{}, mixedSides(e.Right.Unit.File)
	}
	t := &tester{
		ctx:      ctx,
		claim:    e,
		space:    newSpace(e),
		budget:   newBudget(),
		endOfAll: budgetOfSearch,
		guide:    newGuide(),
		counted:  map[machine.Fingerprint]verdict{},
	}
	t.search()
	t.retryOneSided()
	if t.difference != nil {
		t.shrink()
	}
	if t.err != nil {
		return Comparison{}, t.err
	}
	return t.report(), nil
}

func mixedSides(right *source.File) *source.Diagnostic {
	return &source.Diagnostic{
		Kind:    source.TypeError,
		Span:    right.Whole(),
		Message: "one side is an expression and the other is not",
		Hint:    "compare two expressions, or two instructions",
	}
}

// A tester looks for a state from which the sides of a claim differ.
type tester struct {
	ctx   context.Context
	claim Equivalence
	space *space
	guide *guide

	budget     budget
	endOfStage int64 // the ordinary work at which the current stage must end
	endOfAll   int64 // and the total work at which all must
	sinceBeat  int64
	hasAgreed  bool // from some state, both sides have ended with the same result

	counted    map[machine.Fingerprint]verdict // on each state that was tried
	shrinking  bool                            // a difference is known, and the search goes on for a smaller one
	first      *trial
	difference *trial
	oneSided   *trial // the lightest in which only one side ended
	err        error
}

// The ordinary work that each stage of the search may do.
const (
	shareOfPool   = 1_500_000
	shareOfSmall  = 10_000_000 // all the pools of small numbers, whose last trials may be long
	shareOfGuide  = 20_000_000
	shareOfRandom = 4_000_000
)

// sizesOfSmallPools is how many numbers each round tries: 0 and 1, then as far as ±1, ±2, ±3 and ±8.
var sizesOfSmallPools = []int{2, 3, 5, 7, 17}

// search goes from the states that a person would try first to those that only a search finds.
func (t *tester) search() {
	for round, size := range sizesOfSmallPools {
		if t.budget.ordinary < shareOfSmall {
			t.tryPool(pool{numbers: smallNumbers(size), depth: round + 1})
		}
	}
	t.stage(shareOfPool, t.tryContext)
	mentioned := t.space.numbers.list
	if len(mentioned) > 0 {
		t.tryPool(pool{numbers: slices.Concat(smallNumbers(3), mentioned), depth: 2})
	}
	t.stage(shareOfGuide, t.flipConditions)
	t.stage(shareOfRandom, t.tryRandom)
	t.stage(shareOfGuide/2, t.forceConditions)
	t.stage(shareOfGuide/2, t.flipFromRandom)
}

// stage does one way of choosing states, with its own share of the budget.
func (t *tester) stage(share int64, tryStates func()) {
	t.endOfStage = t.budget.ordinary + share
	if t.goesOn() {
		tryStates()
	}
}

// goesOn says whether the current stage may try another state.
func (t *tester) goesOn() bool {
	hasBudget := t.budget.ordinary < t.endOfStage && t.budget.total < t.endOfAll
	isOnlyState := t.first != nil && len(t.first.state) == 0 // the sides touch no cell
	isSettled := t.difference != nil && !t.shrinking
	return hasBudget && !isOnlyState && !isSettled && t.err == nil
}

// try runs both sides from a state, and takes note of what they do.
func (t *tester) try(given []input, choose chooser) *trial {
	before := t.budget.total
	tried := t.runBoth(given, choose)
	if t.first == nil {
		t.first = tried
	}
	if tried.verdict == same && !t.hasAgreed {
		t.hasAgreed = true
		// Sides that are long by nature would soon empty the reserve, which is for the odd long run.
		workOfOneSide := (t.budget.total - before) / 2
		t.budget.makeUsual(workOfOneSide)
	}
	if tried.verdict == different {
		t.keepIfLighter(tried)
	}
	identity := t.space.identify(tried.state)
	if t.counted[identity] == undecided { // it is new, or it had less of a budget
		t.counted[identity] = tried.verdict
	}
	t.noteOneSided(tried)
	t.guide.note(tried)
	t.budget.pay(workOfInput*int64(len(tried.state)) + workOfCondition*int64(len(tried.conditions)))
	return tried
}

// keepIfLighter makes a trial the difference to show, unless one as light is known.
func (t *tester) keepIfLighter(tried *trial) {
	if t.difference == nil || isLighter(tried.state, t.difference.state) {
		t.difference = tried
	}
}

// beat lets the outside work now and then, as a run of the machine does.
func (t *tester) beat(work int64) {
	t.sinceBeat += work
	heartbeat := t.claim.From.Config.Heartbeat
	if t.sinceBeat >= workOfHeartbeat && heartbeat != nil {
		t.sinceBeat = 0
		heartbeat()
	}
}

// counts is the start of the answer.
func (t *tester) counts() Comparison {
	result := Comparison{Fixed: t.space.fixed, Different: t.difference != nil}
	for _, verdict := range t.counted {
		switch verdict {
		case same:
			result.Agreed++
		case bothStuck:
			result.Stuck++
		case undecided:
			result.Undecided++
		case different: // one is enough, so they are not counted
		default:
			panic(fmt.Sprintf("unknown %T %v", verdict, verdict))
		}
	}
	return result
}
