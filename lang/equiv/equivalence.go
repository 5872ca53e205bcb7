// Package equiv runs a piece of code in many ways, and gathers how it can end.
//
// A Search tries every schedule of a parallel program. It is a walk of the
// graph of the program's moments: the machine stops whenever a turn is to be
// given, and comes back to that moment to give the turn to another branch.
//
// An Equivalence is built on that walk. It does not work out beforehand what its
// two sides can reach. It runs them, and each time that one is about to touch a
// cell which the run has not made, that cell becomes an input and is given a
// value. A state is only its inputs, so a long vector costs no more than a short one.
//
//   - schedules.go: the walk; outcomes.go: a Search, and what it shows of each outcome;
//   - equivalence.go: the order in which states are tried, and how far each may go;
//   - space.go: the cells that the sides reach, and what each may hold;
//   - trial.go: running both sides from one state; facts.go: what is compared at the end;
//   - choose.go: states chosen blindly; flip.go: states chosen to turn a comparison the other way;
//   - shrink.go: making a state from which the sides differ as simple as it can be;
//   - report.go: wording it, so that the difference shows.
//
// All runs are on scratch copies of σ, and print nothing. When the
// context.Context is cancelled the error is machine.ErrInterrupted; its deadline is a
// runtime error at the place where the code stood.
package equiv

import (
	"context"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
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
		return Comparison{}, &source.Diagnostic{
			Kind:    source.TypeError,
			Span:    e.Right.Unit.File.Whole(),
			Message: "one side is an expression and the other is not",
			Hint:    "compare two expressions, or two instructions",
		}
	}
	t := &tester{
		ctx:       ctx,
		claim:     e,
		space:     newSpace(e),
		budget:    budget{reserve: initialReserve, usual: initialUsual},
		verdicts:  map[uint64]verdict{},
		histories: map[conditionKey]*history{},
		paths:     map[uint64]bool{},
	}
	t.search()
	if t.difference != nil {
		t.shrink()
	} else if t.oneSided != nil && t.err == nil {
		t.budget.reserve = initialReserve // that state may have been tried when little was left
		t.note(t.runBoth(t.oneSided.state, simplest))
	}
	if t.err != nil {
		return Comparison{}, t.err
	}
	return t.report(), nil
}

// A tester looks for a state from which the sides of a claim differ.
type tester struct {
	ctx   context.Context
	claim Equivalence
	space *space
	err   error

	budget     budget
	endOfStage int64 // the ordinary work at which the current stage must end
	sinceBeat  int64
	hasAgreed  bool // from some state, both sides have ended with the same result

	verdicts   map[uint64]verdict // on each state that was tried, by its hash
	first      *trial
	difference *trial
	oneSided   *trial // the lightest in which only one side ended: a test cannot tell an endless run from a long one
	shrinking  bool   // the search goes on for a smaller difference

	// What flipping conditions needs.
	histories map[conditionKey]*history
	paths     map[uint64]bool // the hash of each path that a trial has taken
	pending   []*path         // those whose conditions are yet to be flipped
	promising []*path         // the same, where a condition has just done something new
}

// search goes from the states that a person would try first to those that only a search finds.
func (t *tester) search() {
	for round, size := range []int{2, 3, 5, 7, 17} { // 0 and 1, then as far as ±1, ±2, ±3 and ±8
		if t.budget.ordinary < shareOfSmall {
			t.tryPool(smallNumbers(size), round+1)
		}
	}
	t.stage(shareOfPool, t.tryContext)
	if len(t.space.numbers) > 0 {
		t.tryPool(slices.Concat(smallNumbers(3), t.space.numbers), 2)
	}
	t.stage(shareOfFlips, t.flipPending)
	t.stage(shareOfRandom, t.tryRandom)
	t.stage(shareOfFlips, t.flipRandom)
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
	hasBudget := t.budget.ordinary < t.endOfStage
	isOnlyState := t.first != nil && len(t.first.state) == 0 // the sides touch no cell
	isSettled := t.difference != nil && !t.shrinking
	return hasBudget && !isOnlyState && !isSettled && t.err == nil
}

// try runs both sides from the state that choose makes, and takes note of what they do.
func (t *tester) try(choose chooser) *trial {
	tried := t.runBoth(nil, choose)
	t.note(tried)
	return tried
}

func (t *tester) note(tried *trial) {
	if t.first == nil {
		t.first = tried
	}
	if tried.verdict == same && !t.hasAgreed {
		t.hasAgreed = true
		// Sides that are long by nature would soon empty the reserve, which is for the odd long run.
		t.budget.usual = max(t.budget.usual, tried.left.work, tried.right.work)
	}
	if tried.verdict == different && tried.isLighter(t.difference) {
		t.difference = tried
	}
	hash := hashOf(tried.state)
	if t.verdicts[hash] == undecided { // it is new, or it had less of a budget
		t.verdicts[hash] = tried.verdict
	}
	if t.oneSided != nil && t.verdicts[hashOf(t.oneSided.state)] != undecided {
		t.oneSided = nil
	}
	hasResult := tried.left.hasResult() || tried.right.hasResult()
	if t.verdicts[hash] == undecided && hasResult && tried.isLighter(t.oneSided) {
		t.oneSided = tried
	}
	t.notePath(tried.path)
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

// A test counts work and not time, so that its answer is the same on every computer.
// The unit is one instruction of a probed run. This is what the other things cost, roughly.
const (
	workOfFact      = 8
	workOfCondition = 20
	workOfInput     = 40
	workOfLine      = 40
	workOfPosition  = 120
	workOfRun       = 200
	workOfHeartbeat = 1 << 16 // about a millisecond
)

// The ordinary work that each stage may do.
const (
	shareOfPool   = 1_500_000
	shareOfSmall  = 10_000_000 // all the pools of small numbers, whose last trials may be long
	shareOfFlips  = 20_000_000
	shareOfRandom = 4_000_000
	shareOfShrink = 12_000_000
)

// A budget lets a few runs be long, and yet keeps long runs from leaving nothing to the others.
// With usual at 40,000, a run of 100,000 adds 40,000 to ordinary and takes 60,000 from the reserve.
// A stage only counts ordinary work, so one endless run does not end it.
type budget struct {
	ordinary int64 // the work so far that was not taken from the reserve
	reserve  int64 // what is left for long runs
	usual    int64 // what one run may do without the reserve
}

const (
	initialUsual   = 40_000
	initialReserve = 32_000_000
)

// limitOfRun leaves half of the reserve for later runs.
func (b *budget) limitOfRun() int64 { return b.usual + b.reserve/2 }

func (b *budget) pay(work int64) {
	beyondUsual := max(work-b.usual, 0)
	fromReserve := min(beyondUsual, b.reserve)
	b.reserve -= fromReserve
	b.ordinary += work - fromReserve
}
