package equiv

import (
	"apsrepl/lang/vm/machine"
)

// An input is a cell that a side has read or written, with what it holds at the start.
// A cell that is only written counts too: what it held shows if the other side leaves it alone.
type input struct {
	cell
	domain domain
	value  machine.Value
}

// A chooser gives a value to an input that has none yet. Unless that is a number, it is among the options.
type chooser func(in input, among options) machine.Value

// simplest is the chooser of 0, false and nil.
func simplest(in input, among options) machine.Value {
	if in.domain.isNumeric() {
		return in.domain.valueOf(whole(0))
	}
	return among.all()[0]
}

// A draft is a state that grows as the sides run from it.
type draft struct {
	space  *space
	choose chooser
	inputs []input
	ranks  map[cell]int // in inputs

	// What has happened since the sides last started.
	touched   []int // the ranks of the inputs, in order of first touch
	isTouched []bool
	met       []machine.Value // the blocks that those hold
	grown     bool            // an input has been added
}

// newDraft starts from some inputs, which the sides need not all touch.
func newDraft(space *space, given []input, choose chooser) *draft {
	d := &draft{space: space, choose: choose, ranks: make(map[cell]int, len(given))}
	for _, in := range given {
		if _, isTwice := d.ranks[in.cell]; !isTwice {
			d.add(in)
		}
	}
	return d
}

func (d *draft) add(in input) {
	if in.block.Len() > maxLength && in.domain.kind == machine.KindInt {
		in.value = narrowed(in.value)
	}
	d.ranks[in.cell] = len(d.inputs)
	d.inputs = append(d.inputs, in)
	d.isTouched = append(d.isTouched, false)
}

// narrowed keeps an integer small for a very long vector, all of which would be copied to make room for a big one.
func narrowed(v machine.Value) machine.Value {
	const bound = 1 << 30 // so that a product of two still fits
	n, isSmall := v.Small()
	if !isSmall {
		return machine.Int(0)
	}
	return machine.Int(n % bound)
}

// restart forgets what the sides have touched.
func (d *draft) restart() {
	clear(d.isTouched)
	d.touched = nil
	d.met = nil
	d.grown = false
}

// noInput is the rank of a cell that the run itself has made.
const noInput = -1

// touch gives the rank of c. If c is no input yet, it chooses a value for it and writes that in σ.
func (d *draft) touch(c cell) int {
	rank, known := d.ranks[c]
	if !known {
		if d.space.origins[c.block] == nil {
			return noInput
		}
		rank = len(d.inputs)
		d.discover(c)
	}
	if !d.isTouched[rank] {
		d.isTouched[rank] = true
		d.touched = append(d.touched, rank)
		if value := d.inputs[rank].value; blockOf(value) != nil {
			d.met = append(d.met, value)
		}
	}
	return rank
}

func (d *draft) discover(c cell) {
	in := input{cell: c, domain: d.space.domainOfCell(c)}
	among := d.space.optionsOf(in, d.met)
	in.value = d.choose(in, among)
	d.add(in)
	d.grown = true
	d.space.claim.From.Store.Set(c.block, c.index, d.inputs[d.ranks[c]].value)
	d.space.work += workOfDiscovery + workOfOption*int64(len(among.fresh)+len(among.aliases))
}

// state is the inputs that the sides have touched, in that order.
func (d *draft) state() []input {
	state := make([]input, len(d.touched))
	for i, rank := range d.touched {
		state[i] = d.inputs[rank]
	}
	return state
}

// install writes inputs in σ, which must be a scratch copy, and gives their invented blocks an address.
func (s *space) install(inputs []input) {
	store := s.claim.From.Store
	adopted := map[machine.Block]bool{}
	for _, in := range inputs {
		block := blockOf(in.value)
		if block != nil && s.origins[block].invented && !adopted[block] {
			adopted[block] = true
			store.Adopt(block)
		}
		store.Set(in.block, in.index, in.value)
	}
	s.work += workOfInput * int64(len(inputs))
}
