package equiv

import (
	"math/big"
	"math/rand/v2"

	"apsrepl/lang/vm/machine"
)

// How many states each stage draws, at most.
const (
	sampleSize   = 400
	randomStates = 1000
	randomStarts = 600
)

// trySample draws states from a pool.
func (t *tester) trySample(p pool) {
	random := rand.New(rand.NewPCG(1, uint64(len(p.numbers))))
	draw := func() *big.Rat { return p.numbers[random.IntN(len(p.numbers))] }
	for i := 0; i < sampleSize && t.goesOn(); i++ {
		t.try(nil, newDice(random, draw).choose)
	}
}

// tryRandom draws states with numbers of all sizes.
func (t *tester) tryRandom() {
	random := rand.New(rand.NewPCG(2, 0))
	for i := 0; i < randomStates && t.goesOn(); i++ {
		t.try(nil, newDice(random, anySize(random)).choose)
	}
}

// flipFromRandom flips the conditions of random states. Small states can hide a way:
// from x = y = 0, neither x nor y alone changes x × y.
func (t *tester) flipFromRandom() {
	random := rand.New(rand.NewPCG(3, 0))
	for i := 0; i < randomStarts && t.goesOn(); i++ {
		tried := t.try(nil, newDice(random, below(random, 1<<(3+i%5))).choose)
		t.flipAll(seedOf(tried))
		t.flipConditions()
	}
}

// anySize draws a size for the numbers of one state, so that small ones are as likely as large ones.
func anySize(random *rand.Rand) func() *big.Rat {
	bits := []int{3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 48, 60}
	return below(random, 1<<bits[random.IntN(len(bits))])
}

// below draws numbers whose magnitude is less than bound. In half of the states none is negative.
func below(random *rand.Rand, bound int64) func() *big.Rat {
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

func (d *dice) choose(in input, among options) machine.Value {
	switch {
	case in.domain.kind == machine.KindReal && d.happens(0.5):
		return in.domain.valueOf(quotient(d.number(), whole(10)))
	case in.domain.isNumeric():
		return in.domain.valueOf(d.number())
	case in.domain.kind == machine.KindBool:
		return machine.Bool(d.happens(d.ofTrue))
	case in.domain.kind == machine.KindObject && len(among.fresh) > 0 && d.happens(d.ofFresh):
		return d.pick(among.fresh)
	case in.domain.kind == machine.KindVector && len(among.plain) > 0 && d.happens(d.ofFresh):
		return d.pick(among.plain)
	default:
		return d.pick(among.all())
	}
}

func (d *dice) number() *big.Rat {
	switch {
	case d.last != nil && d.happens(d.ofRepeat):
		return d.last
	case d.last != nil && d.happens(d.ofRise):
		d.last = sum(d.last, sum(magnitude(d.draw()), one))
	default:
		d.last = d.draw()
	}
	return d.last
}
