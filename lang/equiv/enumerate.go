package equiv

import (
	"math/big"

	"apsrepl/lang/vm/machine"
)

// A pool bounds the states that are tried in one round.
type pool struct {
	numbers []*big.Rat
	depth   int // of invented objects, one within the other
}

// tryPool tries every state of the pool if there are few enough, and else the first ones and a sample.
func (t *tester) tryPool(p pool) {
	wheels := &odometer{space: t.space, pool: p}
	t.stage(shareOfPool, func() {
		for !wheels.finished && t.goesOn() {
			t.try(nil, wheels.choose)
			wheels.advance()
		}
	})
	if !wheels.finished {
		t.stage(shareOfPool/2, func() { t.trySample(p) })
	}
}

// tryContext tries the numbers and the booleans that the context has, which someone may have chosen with care.
func (t *tester) tryContext() {
	t.try(nil, func(in input, among options) machine.Value {
		content := in.content()
		if t.claim.hasNoVariables() && !t.space.isUnbound(in) {
			content = t.claim.From.Rho.Lookup(t.space.variables[in.cell]).Value
		}
		isPlain := numberIn(content) != nil || content.Kind() == machine.KindBool
		if isPlain && content.Kind() == in.domain.kind {
			return content
		}
		return simplest(in, among)
	})
}

// An odometer counts through states, with a wheel for each input in the order in which they
// are touched. Which inputs follow may depend on a value, so a wheel that moves drops those after it.
type odometer struct {
	space    *space
	pool     pool
	wheels   []wheel
	next     int // the wheel of the next input
	finished bool
}

type wheel struct{ position, size int }

func (o *odometer) choose(in input, among options) machine.Value {
	if in.domain.isNumeric() {
		return in.domain.valueOf(o.pool.numbers[o.read(len(o.pool.numbers))])
	}
	if in.domain.kind == machine.KindObject && o.space.origins[in.block].depth >= o.pool.depth {
		among.fresh = nil
	}
	all := among.all()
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
