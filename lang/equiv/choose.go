package equiv

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"apsrepl/lang/vm/machine"
)

// A chooser gives a value to an input that has none yet. Unless that is a number, it is among its options.
type chooser func(in input) machine.Value

// simplest is the chooser of 0, false and nil.
func simplest(in input) machine.Value {
	if in.isNumeric() {
		return in.valueOf(whole(0))
	}
	return in.options.all()[0]
}

// as chooses the values of state, and the simplest for any other input. Of two values for a cell, the last counts.
func as(state []input) chooser {
	values := make(map[cell]machine.Value, len(state))
	for _, in := range state {
		values[in.cell] = in.value
	}
	return func(in input) machine.Value {
		if value, known := values[in.cell]; known {
			return value
		}
		return simplest(in)
	}
}

// with is as, but for the value of input i. A block that replaces its like there starts with the same contents.
func with(state []input, i int, value machine.Value) chooser {
	old := state[i].value
	areVectors := old.Vector() != nil && value.Vector() != nil
	areOfOneClass := old.Object() != nil && value.Object() != nil && old.Object().Class == value.Object().Class
	var copies []input
	for _, in := range state {
		if (areVectors || areOfOneClass) && in.block == blockOf(old) {
			in.block = blockOf(value)
			copies = append(copies, in)
		}
	}
	changed := input{cell: state[i].cell, value: value}
	return as(slices.Concat(copies, state, []input{changed}))
}

// tryContext tries the numbers and the booleans that the context has, which someone may have chosen with care.
func (t *tester) tryContext() {
	t.try(func(in input) machine.Value {
		content := in.content()
		if t.claim.hasNoVariables() && in.isNumeric() {
			content = t.claim.From.Rho.Lookup(t.space.variables[in.cell]).Value
		}
		isPlain := numberIn(content) != nil || content.Kind() == machine.KindBool
		if isPlain && content.Kind() == in.kind {
			return content
		}
		return simplest(in)
	})
}

// tryPool tries the states made of some numbers, with invented objects as deep as depth.
// If they are too many, it tries the first ones and a sample.
func (t *tester) tryPool(numbers []*big.Rat, depth int) {
	const sampleSize = 400
	wheels := &odometer{space: t.space, numbers: numbers, depth: depth}
	t.stage(shareOfPool, func() {
		for !wheels.finished && t.goesOn() {
			t.try(wheels.choose)
			wheels.advance()
		}
	})
	if wheels.finished {
		return
	}
	random := rand.New(rand.NewPCG(1, uint64(len(numbers))))
	draw := func() *big.Rat { return numbers[random.IntN(len(numbers))] }
	t.stage(shareOfPool/2, func() {
		for i := 0; i < sampleSize && t.goesOn(); i++ {
			t.try(newDice(random, draw).choose)
		}
	})
}

// An odometer counts through states, with a wheel for each input in the order in which they
// are touched. Which inputs follow may depend on a value, so a wheel that moves drops those after it.
type odometer struct {
	space    *space
	numbers  []*big.Rat
	depth    int
	wheels   []wheel
	next     int // the wheel of the next input
	finished bool
}

type wheel struct{ position, size int }

func (o *odometer) choose(in input) machine.Value {
	if in.isNumeric() {
		return in.valueOf(o.numbers[o.read(len(o.numbers))])
	}
	if in.kind == machine.KindObject && o.space.origins[in.block].depth >= o.depth {
		in.options.fresh = nil
	}
	all := in.options.all()
	return all[o.read(len(all))]
}

// read gives the position of the next wheel, which has size positions.
func (o *odometer) read(size int) int {
	if o.next == len(o.wheels) {
		o.wheels = append(o.wheels, wheel{})
	}
	current := &o.wheels[o.next]
	o.next++
	current.size = size
	return min(current.position, size-1)
}

// advance moves the last wheel that has a position left.
func (o *odometer) advance() {
	for last := o.next - 1; last >= 0; last-- {
		if o.wheels[last].position+1 < o.wheels[last].size {
			o.wheels[last].position++
			o.wheels = o.wheels[:last+1]
			o.next = 0
			return
		}
	}
	o.finished = true
}

const randomStates = 1000

// tryRandom draws states with numbers of all sizes.
func (t *tester) tryRandom() {
	random := rand.New(rand.NewPCG(2, 0))
	for i := 0; i < randomStates && t.goesOn(); i++ {
		t.try(newDice(random, anySize(random)).choose)
	}
}

// anySize draws the numbers of one state, so that small ones are as likely as large ones.
// In half of the states none is negative.
func anySize(random *rand.Rand) func() *big.Rat {
	bits := []int{3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 48, 60}
	bound := int64(1) << bits[random.IntN(len(bits))]
	hasNegatives := random.IntN(2) == 0
	return func() *big.Rat {
		n := random.Int64N(bound)
		if hasNegatives && random.IntN(2) == 0 {
			n = -n
		}
		return whole(n)
	}
}

// Dice choose one state. Each state has its own leanings, since even chances would
// hardly ever give a long list, a sorted vector, or twenty booleans that are all true.
type dice struct {
	random *rand.Rand
	draw   func() *big.Rat
	last   *big.Rat // the number given last

	// The chances of each kind of value.
	ofRepeat, ofRise, ofTrue, ofFresh float64
}

func newDice(random *rand.Rand, draw func() *big.Rat) *dice {
	oneOf := func(chances ...float64) float64 { return chances[random.IntN(len(chances))] }
	return &dice{
		random:   random,
		draw:     draw,
		ofRepeat: oneOf(0, 0, 0, 0, 0.3, 0.99),
		ofRise:   oneOf(0, 0, 0, 0, 0, 1),
		ofTrue:   oneOf(0.5, 0.5, 0.1, 0.95),
		ofFresh:  oneOf(0.1, 0.5, 0.8, 0.97),
	}
}

func (d *dice) happens(chance float64) bool { return d.random.Float64() < chance }

func (d *dice) pick(values []machine.Value) machine.Value { return values[d.random.IntN(len(values))] }

func (d *dice) choose(in input) machine.Value {
	switch {
	case in.kind == machine.KindReal && d.happens(0.5):
		return in.valueOf(quotient(d.number(), whole(10)))
	case in.isNumeric():
		return in.valueOf(d.number())
	case in.kind == machine.KindBool:
		return machine.Bool(d.happens(d.ofTrue))
	case in.kind == machine.KindObject && len(in.options.fresh) > 0 && d.happens(d.ofFresh):
		return d.pick(in.options.fresh)
	case in.kind == machine.KindVector && len(in.options.plain) > 0 && d.happens(d.ofFresh):
		return d.pick(in.options.plain)
	default:
		return d.pick(in.options.all())
	}
}

func (d *dice) number() *big.Rat {
	switch {
	case d.last != nil && d.happens(d.ofRepeat):
		return d.last
	case d.last != nil && d.happens(d.ofRise):
		d.last = sum(d.last, sum(magnitude(d.draw()), whole(1)))
	default:
		d.last = d.draw()
	}
	return d.last
}

// All numbers are handled as exact fractions, which covers integers of any size and arith's reals.

const maxBits = 4096 // a longer number is too slow to compute with, state after state

func whole(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func opposite(x *big.Rat) *big.Rat    { return new(big.Rat).Neg(x) }
func magnitude(x *big.Rat) *big.Rat   { return new(big.Rat).Abs(x) }
func sum(x, y *big.Rat) *big.Rat      { return new(big.Rat).Add(x, y) }
func minus(x, y *big.Rat) *big.Rat    { return new(big.Rat).Sub(x, y) }
func quotient(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }

// truncated is the whole part of x.
func truncated(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Quo(x.Num(), x.Denom()))
}

func isShort(x *big.Rat) bool { return x.Num().BitLen() <= maxBits && x.Denom().BitLen() <= maxBits }

// numberIn is v as a number, or nil if it is none or is too long.
func numberIn(v machine.Value) *big.Rat {
	switch {
	case v.Kind() == machine.KindInt && v.Big().BitLen() <= maxBits:
		return new(big.Rat).SetInt(v.Big())
	case v.Kind() == machine.KindReal && isShort(v.Rat()):
		return v.Rat()
	default:
		return nil
	}
}

// smallNumbers is 0, 1, -1, 2, -2 and so on, count in all.
func smallNumbers(count int) []*big.Rat {
	numbers := []*big.Rat{whole(0)}
	for n := int64(1); len(numbers) < count; n++ {
		numbers = append(numbers, whole(n), whole(-n))
	}
	return numbers[:count]
}
