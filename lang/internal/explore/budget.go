package explore

// The test of an Equivalence counts work and not time, so that its answer is the same on every
// computer. The unit is one instruction of a probed run.

// What the other things cost, roughly.
const (
	workOfCondition = 10
	workOfTouch     = 3
	workOfFact      = 4
	workOfInput     = 16
	workOfDiscovery = 60
	workOfOption    = 8
	workOfInvention = 150
	workOfLine      = 40
	workOfPosition  = 120
	workOfRun       = 200
	workOfMove      = 60 // computing a state, or a distance, on fractions
)

// The budgets.
const (
	ordinaryRun     = 40_000     // a run may always do so much
	initialReserve  = 32_000_000 // for what runs do beyond that
	budgetOfSearch  = 90_000_000 // past so much in all, no other state is tried
	budgetOfShrink  = 25_000_000
	runsOfTrial     = 4       // a trial may do the work of so many runs at their limit
	workOfHeartbeat = 1 << 16 // about a millisecond
)

// A budget lets a few runs be long, and yet keeps long runs from leaving nothing to the others.
type budget struct {
	total    int64
	ordinary int64 // the part of total that was not taken from the reserve
	reserve  int64
	usual    int64 // what a run may do without the reserve
}

func newBudget() budget { return budget{reserve: initialReserve, usual: ordinaryRun} }

// limitOfRun leaves half of the reserve for later runs.
func (b *budget) limitOfRun() int64 { return b.usual + b.reserve/2 }

// pay counts the work of one run, or of the search itself.
func (b *budget) pay(work int64) {
	fromReserve := min(max(work-b.usual, 0), b.reserve)
	b.reserve -= fromReserve
	b.ordinary += work - fromReserve
	b.total += work
}

// allow makes runs of so much work usual.
func (b *budget) allow(work int64) { b.usual = max(b.usual, work) }
