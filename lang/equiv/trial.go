package equiv

import (
	"hash/maphash"
	"maps"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

// An input is a cell that a side has read or written, with what it holds at the start.
// A cell that is only written counts too: what it held shows if the other side leaves it alone.
type input struct {
	cell
	typ     machine.Type // nil if it is not known
	kind    machine.Kind // KindAny if the cell cannot be varied
	options options
	value   machine.Value
}

func (in input) isNumeric() bool { return in.kind == machine.KindInt || in.kind == machine.KindReal }

// valueOf is x as a value for in, which is numeric.
func (in input) valueOf(x *big.Rat) machine.Value {
	if in.kind == machine.KindReal {
		return machine.Real(x)
	}
	value, _ := machine.BigInt(truncated(x).Num()) // it is far from the limit on digits

	// All of a very long vector would be copied to make room for a big integer. A product of two must fit too.
	if in.block.Len() > maxLength {
		return machine.Int(value.Big().Int64() % (1 << 30))
	}
	return value
}

// size is the number that in holds, or the length of its vector; else nil.
func (in input) size() *big.Rat {
	if in.isNumeric() {
		return numberIn(in.value)
	}
	if in.kind == machine.KindVector {
		return whole(int64(in.value.Vector().Len()))
	}
	return nil
}

var hashSeed = maphash.MakeSeed()

// hashOf tells states apart, for counting them: a collision would only lose one from the count.
func hashOf(state []input) uint64 {
	var hash maphash.Hash
	hash.SetSeed(hashSeed)
	for _, in := range state {
		maphash.WriteComparable(&hash, in.cell)
		if _, isSmall := in.value.Small(); in.isNumeric() && !isSmall {
			hash.WriteString(in.value.String())
		} else {
			maphash.WriteComparable(&hash, in.value)
		}
	}
	return hash.Sum64()
}

// install starts a scratch copy of σ that holds the inputs, and gives their invented blocks an address there.
func (s *space) install(inputs []input) (drop func()) {
	store := s.claim.From.Store
	dropScratch := store.Scratch()
	adopted := map[machine.Block]bool{}
	for _, in := range inputs {
		block := blockOf(in.value)
		if block != nil && s.origins[block].invented && !adopted[block] {
			adopted[block] = true
			store.Adopt(block)
		}
		store.Set(in.block, in.index, in.value)
	}
	return func() {
		dropScratch()
		for block := range adopted {
			machine.Disown(block)
		}
	}
}

// A trial is what both sides do from one state. Its inputs are in the order in which they were touched.
type trial struct {
	*path
	left, right *run
	verdict     verdict
}

// stuck stands for every run that fails. It has no derivation, so neither its error nor its output counts.
var stuck = ending{fault: "stuck"}

// result is what counts of an outcome.
func (o Outcome) result() ending {
	if o.Fault != nil {
		return stuck
	}
	return o.ending
}

func (r *run) results() map[ending]bool {
	results := map[ending]bool{}
	for _, outcome := range r.outcomes {
		results[outcome.result()] = true
	}
	return results
}

// hasResult says whether the side ends under some schedule, and is not stuck.
func (r *run) hasResult() bool {
	return slices.ContainsFunc(r.outcomes, func(o Outcome) bool { return o.Fault == nil })
}

type verdict uint8

const (
	undecided verdict = iota
	same
	bothStuck
	different
)

func verdictOn(left, right *run) verdict {
	results := left.results()
	switch {
	case left.outcomes == nil || right.outcomes == nil:
		return undecided
	case !maps.Equal(results, right.results()):
		return different
	case len(results) == 1 && results[stuck]:
		return bothStuck
	default:
		return same
	}
}

// A draft is a state that grows as the sides run from it.
type draft struct {
	choose  chooser
	state   []input
	isInput map[cell]bool
	met     []machine.Value // the blocks that the inputs hold
	grown   bool            // an input has been added since the sides last started
}

func (d *draft) add(in input) {
	d.state = append(d.state, in)
	d.isInput[in.cell] = true
	if blockOf(in.value) != nil {
		d.met = append(d.met, in.value)
	}
}

// runBoth runs the sides from the given inputs, and has choose fill in any other that they touch.
// If there is one, they start again, so that in the end both have run from the very same state.
func (t *tester) runBoth(given []input, choose chooser) *trial {
	const maxRuns = 4 // at their limit: schedules can go on showing new inputs, a few at a time
	d := &draft{choose: choose, isInput: map[cell]bool{}}
	for _, in := range given {
		d.add(in)
	}
	limit := t.budget.limitOfRun()
	var spent int64
	for {
		d.grown = false
		empty := &output{}
		left := t.runSide(t.claim.Left, d, limit, empty)
		right := t.runSide(t.claim.Right, d, limit, empty)
		spent += left.work + right.work

		isOverBudget := spent > maxRuns*limit || left.isOverBudget() || right.isOverBudget()
		if d.grown && !isOverBudget && t.err == nil {
			continue
		}
		tried := &trial{left: left, right: right}
		if !d.grown {
			tried.verdict = verdictOn(left, right)
		}
		tried.path = &path{state: d.state, conditions: slices.Concat(left.conditions, right.conditions)}
		return tried
	}
}

// The bounds on a run.
const (
	strideOfRun    = 2520 // in instructions; it is a multiple of the length of most short loops
	samplesOfRun   = 12
	momentsOfRun   = 100_000
	maxSampled     = 1000 // with more inputs, looking for a circle costs too much
	maxConditions  = 128
	maxOccurrences = 12 // of one instruction among the conditions
)

// A run is one side, going from one state under every schedule. It is the probe of
// its machine, and the runner of its explorer.
type run struct {
	tester *tester
	draft  *draft
	code   Code
	first  int64 // the first address that the run itself allocates
	limit  int64 // on work

	work     int64
	hitLimit bool      // one of the machine's
	forked   bool      // it has had a turn to give
	ended    bool      // under some schedule
	outcomes []Outcome // none if it cannot end, or a limit was reached

	conditions  []condition
	occurrences map[*machine.Instr]int
	recent      [3]cell
	lastIndex   machine.Value
}

// runSide runs code from the inputs so far, on a scratch copy. Both sides start from the same empty output.
func (t *tester) runSide(code Code, d *draft, limit int64, empty *output) *run {
	r := &run{tester: t, draft: d, code: code, limit: limit, occurrences: map[*machine.Instr]int{}}
	from := t.claim.From
	drop := t.space.install(d.state)
	defer drop()
	r.first = from.Store.Next()
	if t.claim.hasNoVariables() {
		from.Rho = r.bindNames()
	}

	x := &explorer{from: from, code: r.code, runner: r, maxMoments: momentsOfRun, output: empty}
	if len(d.state) <= maxSampled {
		x.maxSamples = samplesOfRun
	}
	err := x.run(t.ctx)
	isInterrupted := err != nil || t.ctx.Err() != nil // a short run never looks at ctx
	if isInterrupted && t.err == nil {
		t.err = interruption(t.ctx, x.machine)
	}
	if !x.found.Incomplete {
		r.outcomes = x.found.List
	}
	r.spend(workOfRun + workOfInput*int64(len(d.state)) + workOfLine*int64(x.lines) + int64(x.listed))
	t.budget.pay(r.work)
	return r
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
	contents := make([]machine.Value, len(r.draft.state))
	for i, in := range r.draft.state {
		contents[i] = in.content()
	}
	position, bytes := m.FingerprintSince(r.first, contents)
	r.spend(workOfPosition + int64(bytes))
	return position
}

func (r *run) observe(m *machine.Machine) Outcome {
	if r.tester.claim.hasNoVariables() {
		r.storeNames(m)
	}
	facts := r.gatherFacts(m)
	var keys []byte
	for _, f := range facts {
		keys = append(append(keys, f.key()...), '\n')
	}
	r.spend(int64(len(keys)))
	return Outcome{facts: facts, ending: ending{memory: machine.FingerprintOfBytes(keys)}}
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

// Touch makes a cell an input, unless the run has made it. It then chooses a value, and writes that in σ.
func (r *run) Touch(block machine.Block, i int) {
	space := r.tester.space
	touched := cell{block: block, index: i}
	r.work++
	if space.origins[block] == nil {
		return
	}
	if !r.draft.isInput[touched] {
		in := input{cell: touched, typ: space.typeOf(touched), kind: block.Holds(i)}
		if in.kind == machine.KindAny && in.typ != nil {
			in.kind = in.typ.Kind()
		}
		in.options = space.optionsOf(in, r.draft.met)
		in.value = r.draft.choose(in)
		r.draft.add(in)
		r.draft.grown = true
		space.claim.From.Store.Set(block, i, in.value)
		r.work += workOfInput + workOfFact*int64(len(in.options.fresh)+len(in.options.aliases))
	}
	if len(r.conditions) < maxConditions && !slices.Contains(r.recent[:], touched) {
		copy(r.recent[1:], r.recent[:])
		r.recent[0] = touched
	}
}

// Compare keeps the first conditions of the run, and of each of its instructions.
func (r *run) Compare(at *machine.Instr, x, y machine.Value, isLess bool) {
	r.work++
	occurrence := r.occurrences[at]
	if len(r.conditions) == maxConditions || occurrence == maxOccurrences {
		return
	}
	r.occurrences[at]++
	left, right := numberIn(x), numberIn(y)
	if left == nil || right == nil {
		return
	}
	order := left.Cmp(right)
	r.conditions = append(r.conditions, condition{
		key:    conditionKey{side: r.code.Unit.Proto, at: at, occurrence: occurrence},
		x:      x,
		y:      y,
		isLess: isLess,
		holds:  isLess && order < 0 || !isLess && order == 0,
		recent: r.recent,
	})
	r.work += workOfCondition
}

// Index compares an index with the ends of its vector, and with the index before: the two may be the same cell.
func (r *run) Index(at *machine.Instr, vector *machine.Vector, index machine.Value) {
	r.Compare(at, index, machine.Int(0), true)
	r.Compare(at, index, machine.Int(int64(vector.Len())), true)
	r.Compare(at, index, r.lastIndex, false)
	r.lastIndex = index
}
