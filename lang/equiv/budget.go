package equiv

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
	initialUsual    = 40_000     // a run may always do so much
	initialReserve  = 32_000_000 // for what runs do beyond that
	budgetOfSearch  = 90_000_000 // past so much in all, no other state is tried
	budgetOfShrink  = 25_000_000
	runsOfTrial     = 4       // a trial may do the work of so many runs at their limit
	workOfHeartbeat = 1 << 16 // about a millisecond
)

// A budget lets a few runs be long, and yet keeps long runs from leaving nothing to the others.
//
// The work of a run is paid in two parts. As far as usual, it is ordinary work, and the rest comes
// from the reserve. With usual at 40,000, a run of 100,000 adds 40,000 to ordinary and takes 60,000
// from the reserve. A stage of the search only counts ordinary work, so one endless run does not end it.
//
// usual starts at initialUsual. It rises once, if the first sides to agree have needed more.
type budget struct {
	total    int64 // all the work so far
	ordinary int64 // the part of total that was not taken from the reserve
	reserve  int64 // what is left for long runs
	usual    int64 // what one run may do without the reserve
}

func newBudget() budget { return budget{reserve: initialReserve, usual: initialUsual} }

// limitOfRun leaves half of the reserve for later runs.
func (b *budget) limitOfRun() int64 { return b.usual + b.reserve/2 }

// pay counts the work of one run, or of the search itself.
func (b *budget) pay(work int64) {
	beyondUsual := max(work-b.usual, 0)
	fromReserve := min(beyondUsual, b.reserve)
	b.reserve -= fromReserve
	b.ordinary += work - fromReserve
	b.total += work
}

// makeUsual lets each later run do so much work without the reserve.
func (b *budget) makeUsual(work int64) { b.usual = max(b.usual, work) }
