package equiv

import (
	"slices"

	"apsrepl/lang/vm/machine"
)

// The bounds on a run.
const (
	strideOfRun    = 2520 // in instructions; it is a multiple of the length of most short loops
	samplesOfRun   = 12
	momentsOfRun   = 100_000
	maxSampled     = 1000 // with more inputs, looking for a circle costs too much
	maxConditions  = 128
	maxOccurrences = 12 // of one instruction among the conditions
	lookBack       = 3  // how many of the latest inputs, and of the latest indexes, are remembered
)

// A condition is two values that a run has compared, as in x < 10. It need not be written
// in the code: a divisor is compared with 0, and an index with the ends of its vector.
type condition struct {
	key    conditionKey
	x, y   machine.Value
	recent [lookBack]cell // the inputs touched just before, on which it most likely depends
}

// A conditionKey finds the same condition in the run from another state.
type conditionKey struct {
	side       *machine.Proto
	at         *machine.Instr
	occurrence int
}

// A run is one side, going from one state under every schedule. It is the probe of
// its machine, and the runner of its explorer.
type run struct {
	tester *tester
	draft  *draft
	code   Code
	first  int64 // the first address that the run itself allocates
	limit  int64 // on work

	work     int64
	hitLimit bool // one of the machine's
	forked   bool // it has had a turn to give
	ended    bool // under some schedule
	facts    map[machine.Fingerprint][]fact

	conditions  []condition
	occurrences map[*machine.Instr]int
	recent      [lookBack]cell
	accesses    [lookBack]access
}

// An access is an index into a vector.
type access struct {
	vector *machine.Vector
	index  machine.Value
}

// explore runs the side from the draft, on a scratch copy. Both sides start from the same empty output.
func (r *run) explore(empty *output) behaviour {
	t := r.tester
	from := t.claim.From
	drop := from.Store.Scratch()
	defer drop()
	t.space.install(r.draft.inputs)
	r.first = from.Store.Next()
	if t.claim.hasNoVariables() {
		from.Rho = r.bindNames()
	}

	x := &explorer{from: from, code: r.code, runner: r, maxMoments: momentsOfRun, output: empty}
	if len(r.draft.inputs) <= maxSampled {
		x.maxSamples = samplesOfRun
	}
	err := x.run(t.ctx)
	isInterrupted := err != nil || t.ctx.Err() != nil // a short run never looks at ctx
	if isInterrupted && t.err == nil {
		t.err = interruption(t.ctx, x.machine)
	}
	r.spend(workOfRun + workOfLine*int64(x.lines) + int64(x.listed))
	return behaviour{
		outcomes: x.found.List,
		endings:  x.endings,
		facts:    r.facts,
		known:    len(x.found.List) > 0 && !x.found.Incomplete,
	}
}

// bindNames gives the ρ in which each name has the value of the cell that stands for it.
func (r *run) bindNames() *machine.Env {
	var rho *machine.Env
	values := map[string]machine.Value{}
	for _, variable := range r.tester.space.cellsOfNames {
		r.Touch(variable, 0)
		values[variable.Slot.Key] = variable.At(0)
		rho = &machine.Env{Parent: rho, Slot: variable.Slot, Value: variable.At(0)}
	}
	r.code.Imports = nil
	for _, slot := range r.code.Unit.Imports {
		r.code.Imports = append(r.code.Imports, values[slot.Key])
	}
	return rho
}

// storeNames writes in the cell of each name what the run has left it bound to.
func (r *run) storeNames(m *machine.Machine) {
	values := map[string]machine.Value{}
	for binding := range m.Top().Env().All() {
		if _, isHidden := values[binding.Slot.Key]; !isHidden {
			values[binding.Slot.Key] = binding.Value
		}
	}
	for _, variable := range r.tester.space.cellsOfNames {
		r.tester.claim.From.Store.Set(variable, 0, values[variable.Slot.Key])
	}
}

func (r *run) spend(work int64) {
	work += r.tester.space.work
	r.tester.space.work = 0
	r.work += work
	r.tester.beat(work)
}

func (r *run) runStride(m *machine.Machine) machine.Status {
	stretch := m.RunProbed(r, strideOfRun, r.limit-r.work)
	r.spend(stretch.Work)
	r.hitLimit = r.hitLimit || stretch.HitLimit
	r.forked = r.forked || stretch.Status == machine.Choosing
	r.ended = r.ended || stretch.Status == machine.Finished || stretch.Status == machine.Failed
	return stretch.Status
}

func (r *run) position(m *machine.Machine) machine.Fingerprint {
	contents := make([]machine.Value, len(r.draft.inputs))
	for i, in := range r.draft.inputs {
		contents[i] = in.content()
	}
	position, bytes := m.FingerprintSince(r.first, contents)
	r.spend(workOfPosition + int64(bytes))
	return position
}

func (r *run) observe(m *machine.Machine) observation {
	if r.tester.claim.hasNoVariables() {
		r.storeNames(m)
	}
	facts := r.gatherFacts(m)
	memory, bytes := fingerprintOf(facts)
	r.spend(int64(bytes))
	r.facts[memory] = facts
	return observation{memory: memory}
}

func (r *run) isOverBudget() bool { return r.hitLimit || r.work > r.limit }

func (r *run) givesUp() bool { return r.isOverBudget() || r.wouldLoseAnInput() }

// wouldLoseAnInput says whether the next schedule would start from a wrong σ. A new input is written in σ
// when it is first touched, and going back to a fork undoes that write like any other.
// So the run stops, and runBoth starts it again with that input in σ from the start.
func (r *run) wouldLoseAnInput() bool {
	mayGoBack := r.ended && r.forked
	return mayGoBack && r.draft.grown
}

// Touch makes a cell an input, unless the run has made it.
func (r *run) Touch(block machine.Block, i int) {
	r.work += workOfTouch
	touched := cell{block: block, index: i}
	rank := r.draft.touch(touched)
	if rank == noInput || len(r.conditions) == maxConditions {
		return
	}
	if !slices.Contains(r.recent[:], touched) {
		copy(r.recent[1:], r.recent[:])
		r.recent[0] = touched
	}
}

// Compare keeps the first conditions of the run, and of each of its instructions.
func (r *run) Compare(at *machine.Instr, x, y machine.Value) {
	r.work++
	if len(r.conditions) == maxConditions {
		return
	}
	occurrence := r.occurrences[at]
	if occurrence == maxOccurrences {
		return
	}
	r.occurrences[at]++
	key := conditionKey{side: r.code.Unit.Proto, at: at, occurrence: occurrence}
	r.conditions = append(r.conditions, condition{key: key, x: x, y: y, recent: r.recent})
	r.work += workOfCondition
}

// Index compares an index with the ends of its vector, and with the latest indexes: two may be the same cell.
func (r *run) Index(at *machine.Instr, vector *machine.Vector, index machine.Value) {
	if len(r.conditions) < maxConditions && r.occurrences[at] < maxOccurrences {
		r.Compare(at, index, machine.Int(0))
		r.Compare(at, index, machine.Int(int64(vector.Len())))
		for _, earlier := range r.accesses {
			if earlier.vector == vector {
				r.Compare(at, index, earlier.index)
			}
		}
	}
	copy(r.accesses[1:], r.accesses[:])
	r.accesses[0] = access{vector: vector, index: index}
	r.work += workOfTouch
}
