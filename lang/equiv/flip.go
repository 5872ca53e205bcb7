package equiv

import (
	"hash/maphash"
	"math/big"
	"math/rand/v2"
	"slices"

	"apsrepl/lang/vm/machine"
)

// Blind choices would hardly ever make x + y = 100 and x - y = 20 true. So a run notes its path: the
// comparisons that it makes, and how each comes out. To flip one, an input is moved by the secant method,
// as far as it takes to bring the two operands together. From x = y = 0, that gives x = 100 for the first.
//
// Moving x for the second would flip the first back. So after each move the path up to there is restored
// in the same way, by another input: x = 101 gives y = -1. That shows x - y to rise by 2, so x = 60 is next.

const (
	maxMoved      = 12 // inputs that are tried for every condition, besides its own recent ones
	maxNudged     = 24 // inputs whose neighbours are tried
	maxTogether   = 3  // inputs that move for one condition
	maxMisses     = 3  // steps of the secant method that come no nearer
	maxSecants    = 100
	startsOfRound = 30
	randomStarts  = 300

	// A quotient stays level over a short step. This one has many divisors, so that another input can make up for it.
	longStep = 55440
)

// A condition is a comparison of two numbers that a run has made, as in x < 10. It need not be
// written in the code: a divisor is compared with 0, and an index with the ends of its vector.
type condition struct {
	key    conditionKey
	x, y   machine.Value
	isLess bool // it is x < y, and not x = y
	holds  bool
	recent [3]cell // the inputs touched just before, on which it most likely depends
}

// A conditionKey finds the same condition in the run from another state.
type conditionKey struct {
	side       *machine.Proto
	at         *machine.Instr
	occurrence int
}

// gap is how far c is from coming out the other way.
func (c condition) gap() *big.Rat {
	gap := minus(numberIn(c.x), numberIn(c.y))
	if c.isLess && !c.holds {
		return sum(gap, whole(1))
	}
	return gap
}

// A path is a state, with the first conditions that the sides make from there.
type path struct {
	state      []input
	conditions []condition
}

// agreement is how many of the first conditions of p are those wanted, and come out alike.
func (p *path) agreement(wanted []condition) int {
	for rank, c := range wanted {
		if !p.makes(rank, c.key) || p.conditions[rank].holds != c.holds {
			return rank
		}
	}
	return len(wanted)
}

func (p *path) makes(rank int, key conditionKey) bool {
	return rank < len(p.conditions) && p.conditions[rank].key == key
}

// A history is what one condition has done in all the trials.
type history struct {
	first   condition
	flipped bool // it has come out both ways
	varies  bool // its operands have not always been the same
}

// notePath keeps a path that is new. It is the next to be flipped if one of its conditions has done something new.
func (t *tester) notePath(p *path) {
	var hash maphash.Hash
	hash.SetSeed(hashSeed)
	maphash.WriteComparable(&hash, len(p.state)) // which tells where a boolean or a reference has led further
	isPromising := false
	for _, c := range p.conditions {
		maphash.WriteComparable(&hash, c.key)
		maphash.WriteComparable(&hash, c.holds)
		past := t.histories[c.key]
		if past == nil {
			past = &history{first: c}
			t.histories[c.key] = past
			isPromising = true
		}
		if c.holds != past.first.holds && !past.flipped {
			past.flipped = true
			isPromising = true
		}
		past.varies = past.varies || c.x != past.first.x || c.y != past.first.y
	}
	if isPromising {
		t.promising = append(t.promising, p)
	} else if !t.paths[hash.Sum64()] {
		t.pending = append(t.pending, p)
	}
	t.paths[hash.Sum64()] = true
}

// flipPending takes the newest path first, so as to go on from where it has just got further.
func (t *tester) flipPending() {
	for t.goesOn() {
		t.pending = append(t.pending, t.promising...)
		t.promising = nil
		last := len(t.pending) - 1
		if last < 0 {
			return
		}
		from := t.pending[last]
		t.pending = t.pending[:last]
		t.flipAll(from)
	}
}

// flipRandom starts from random states, since small ones can hide a way: from x = y = 0, neither alone changes x × y.
func (t *tester) flipRandom() {
	random := rand.New(rand.NewPCG(3, 0))
	for i := 0; i < randomStarts && t.goesOn(); i++ {
		if i%startsOfRound == 0 {
			clear(t.paths) // so that the long ones are followed again, with other numbers
		}
		tried := t.try(newDice(random, anySize(random)).choose)
		t.pending = []*path{tried.path}
		t.flipPending()
	}
}

// flipAll tries the neighbours of the latest inputs, then flips each condition that is seen to depend on the state.
func (t *tester) flipAll(from *path) {
	for i := max(len(from.state)-maxNudged, 0); i < len(from.state) && t.goesOn(); i++ {
		in := from.state[i]
		for _, option := range in.options.all() {
			if option != in.value && t.goesOn() {
				t.try(with(from.state, i, option))
			}
		}
		if size := in.size(); size != nil {
			t.trySize(from.state, i, sum(size, whole(1)))
			t.trySize(from.state, i, sum(size, whole(longStep)))
		}
	}
	for rank, c := range from.conditions {
		if t.histories[c.key].varies {
			c.holds = !c.holds
			t.steer(from, append(from.conditions[:rank:rank], c), nil)
		}
	}
}

// steer looks near from for a path that starts with the wanted conditions, and else gives nil. It moves no input of kept.
func (t *tester) steer(from *path, wanted []condition, kept []cell) *path {
	rank := from.agreement(wanted)
	if rank == len(wanted) {
		return from
	}
	if !from.makes(rank, wanted[rank].key) || len(kept) == maxTogether || !t.goesOn() {
		return nil
	}
	for _, i := range from.movable(rank, kept) {
		if flipped := t.flip(from, i, wanted[:rank+1], kept); flipped != nil {
			return t.steer(flipped, wanted, kept)
		}
	}
	return nil
}

// movable lists the inputs to move for the condition of some rank, the likeliest first.
func (p *path) movable(rank int, kept []cell) []int {
	var recent, others []int
	for i, in := range slices.Backward(p.state) {
		isRecent := slices.Contains(p.conditions[rank].recent[:], in.cell)
		if !isRecent && i >= maxMoved || slices.Contains(kept, in.cell) || in.size() == nil {
			continue
		}
		if isRecent {
			recent = append(recent, i)
		} else {
			others = append(others, i)
		}
	}
	return append(recent, others...)
}

// flip moves input i until the last of the wanted conditions comes out as the others already do, and else gives nil.
func (t *tester) flip(from *path, i int, wanted []condition, kept []cell) (flipped *path) {
	last := len(wanted) - 1
	in := from.state[i]
	kept = append(slices.Clip(kept), in.cell)
	gapAt := func(size *big.Rat) *big.Rat {
		if flipped != nil || !t.goesOn() {
			return nil
		}
		moved := t.trySize(from.state, i, size)
		if moved != nil {
			moved = t.steer(moved, wanted[:last], kept)
		}
		if moved == nil || !moved.makes(last, wanted[last].key) {
			return nil
		}
		if moved.conditions[last].holds == wanted[last].holds {
			flipped = moved
		}
		return moved.conditions[last].gap()
	}
	seekZero(gapAt, point{x: in.size(), y: from.conditions[last].gap()}, in.kind == machine.KindReal)
	return flipped
}

type point struct{ x, y *big.Rat }

// seekZero calls f nearer and nearer to a zero, by the secant method. f gives nil where it is not defined.
func seekZero(f func(x *big.Rat) *big.Rat, a point, isReal bool) {
	b := a
	for _, step := range []int64{1, -1, 60, -60, longStep, -longStep, longStep << 32} {
		if b.y == nil || b.y.Cmp(a.y) == 0 {
			b.x = sum(a.x, whole(step))
			b.y = f(b.x)
		}
	}
	nearest := magnitude(a.y)
	misses := 0
	for range maxSecants {
		if b.y == nil || b.y.Sign() == 0 || b.y.Cmp(a.y) == 0 || misses == maxMisses {
			return
		}
		misses++
		if magnitude(b.y).Cmp(nearest) < 0 {
			nearest = magnitude(b.y)
			misses = 0
		}
		slope := quotient(minus(b.y, a.y), minus(b.x, a.x))
		step := opposite(quotient(b.y, slope))
		if isReal {
			f(sum(b.x, step))
		}
		if !step.IsInt() { // a little too far, so that it always moves
			step = sum(truncated(step), whole(int64(step.Sign())))
		}
		a = b
		b.x = sum(a.x, step)
		b.y = f(b.x)
	}
}

// trySize tries state with another size for input i. It gives nil if there is no value of that size.
func (t *tester) trySize(state []input, i int, size *big.Rat) *path {
	in := state[i]
	if in.isNumeric() && isShort(size) {
		return t.try(with(state, i, in.valueOf(size))).path
	}
	if in.isNumeric() || size.Sign() < 0 || size.Cmp(whole(maxLength)) > 0 {
		return nil
	}
	resized := t.space.invent(invention{input: in.cell, length: int(size.Num().Int64())})
	state = slices.Clone(state)
	for j, other := range state {
		isAlias := other.value == in.value && !t.space.origins[blockOf(in.value)].rooted
		if isAlias && j != i {
			state[j].value = resized
		}
	}
	return t.try(with(state, i, resized)).path
}
