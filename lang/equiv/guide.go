package equiv

import (
	"hash/maphash"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

// Blind choices would hardly ever make x + y = 100 and x - y = 20 true. The guided search does it so:
//
//  1. It takes a seed: a state that has been tried, say x = 0, y = 0, with the conditions that were made
//     from there. The distance of a condition is its left operand minus its right: -100 for x + y = 100.
//  2. A line is the states that lie some number of steps from the seed, in one direction. An axis is a
//     line on which one input moves alone. On the axis of x, each step adds 1 to the distance: that is
//     its slope. So at x = 100 the distance is 0, and the condition flips: it comes out otherwise.
//  3. That is new, so x = 100, y = 0 becomes a seed. From there the run also makes x - y = 20, at a
//     distance of 80. But a step on either axis would flip x + y = 100 back.
//  4. So the axes are combined into a line that is level for x + y = 100: its distance stays the same
//     when x falls by 1 and y rises by 1. On that line x - y = 20 has a slope of -2, and it flips
//     after 40 steps, at x = 60, y = 40.
//
// A condition is tight if its distance is between -1 and 1, as that of x < y is when y is x + 1.
// One step could flip it, so the lines that are level for it are tried too.
//
// line.go follows one line, basis.go combines lines, and force.go is for when no line will do.

// The bounds on the whole guided search.
const (
	maxSeeds     = 300 // in each of the guide's two stacks
	maxIdleTries = 2   // on a condition whose operands have never changed
)

// The bounds on the search from one seed.
const (
	maxMoved   = 12 // inputs that are moved for every condition; each condition adds its own recent ones
	maxSwapped = 24 // inputs whose other options are tried
)

// A seed is a state from which to flip conditions.
type seed struct {
	state      []input
	conditions []condition
}

func seedOf(tried *trial) seed { return seed{state: tried.state, conditions: tried.conditions} }

// A guide remembers how conditions have come out, and keeps the states in which they did something new.
type guide struct {
	histories map[conditionKey]*history
	inOrder   []*history      // from the first that was made
	paths     map[uint64]bool // a hash of how all the conditions of a trial came out
	hashSeed  maphash.Seed
	urgent    []seed // a condition came out as it never had
	others    []seed // only the combination was new
}

// A history is what one condition has done in all the trials.
type history struct {
	key    conditionKey
	number int
	signs  [3]bool // below, equal, above
	x, y   machine.Value
	varies bool // its operands have not always been x and y
	tries  int  // to flip it

	first, latest seed // in which it was made
}

func (h *history) isComplete() bool { return !slices.Contains(h.signs[:], false) }

func newGuide() *guide {
	return &guide{
		histories: map[conditionKey]*history{},
		paths:     map[uint64]bool{},
		hashSeed:  maphash.MakeSeed(),
	}
}

// note keeps a trial as a seed if its conditions did something new.
func (g *guide) note(tried *trial) {
	var path maphash.Hash
	path.SetSeed(g.hashSeed)
	isUrgent := false
	for _, made := range tried.conditions {
		past := g.histories[made.key]
		if past == nil {
			past = &history{key: made.key, number: len(g.histories), x: made.x, y: made.y}
			past.first = seedOf(tried)
			g.inOrder = append(g.inOrder, past)
			g.histories[made.key] = past
		}
		past.latest = seedOf(tried)
		sign := made.sign()
		isUrgent = isUrgent || !past.signs[sign+1]
		past.signs[sign+1] = true
		past.varies = past.varies || made.x != past.x || made.y != past.y
		maphash.WriteComparable(&path, [2]int{past.number, sign})
	}
	switch {
	case isUrgent:
		g.urgent = pushed(g.urgent, seedOf(tried))
	case !g.paths[path.Sum64()]:
		g.others = pushed(g.others, seedOf(tried))
	}
	g.paths[path.Sum64()] = true
}

// pushed adds a seed to a stack, which forgets its oldest if it is full.
func pushed(stack []seed, added seed) []seed {
	if len(stack) == maxSeeds {
		stack = stack[1:]
	}
	return append(stack, added)
}

// next takes the newest of the best seeds, so that the search goes on from where it has just got further.
func (g *guide) next() (taken seed, found bool) {
	stack := &g.urgent
	if len(g.urgent) == 0 {
		stack = &g.others
	}
	last := len(*stack) - 1
	if last < 0 {
		return seed{}, false
	}
	taken = (*stack)[last]
	*stack = (*stack)[:last]
	return taken, true
}

// distance is x - y, or nil if those are not numbers.
func (c condition) distance() *big.Rat {
	x := numberIn(c.x)
	y := numberIn(c.y)
	if x == nil || y == nil {
		return nil
	}
	return minus(x, y)
}

// sign is that of the distance. For other values it is 0 if they are equal, and else 1.
func (c condition) sign() int {
	x, xIsSmall := c.x.Small()
	y, yIsSmall := c.y.Small()
	switch {
	case machine.Equal(c.x, c.y):
		return 0
	case xIsSmall && yIsSmall && x < y:
		return -1
	case xIsSmall && yIsSmall:
		return 1
	}
	if distance := c.distance(); distance != nil {
		return distance.Sign()
	}
	return 1
}

// flipConditions takes seed after seed. The states that it tries give new ones.
func (t *tester) flipConditions() {
	for t.goesOn() {
		from, found := t.guide.next()
		if !found {
			return
		}
		t.flipAll(from)
	}
}

// flipAll tries to flip each condition of a seed, in the order in which they were made.
func (t *tester) flipAll(from seed) {
	t.swapOptions(from.state)

	lines := newLineSet(t, from)
	axes := lines.axes()
	keepingEqual := axes // the ways to move that keep the equalities so far
	keepingTight := axes // those that also keep an inequality that only just holds
	for _, made := range from.conditions {
		past := t.guide.histories[made.key]
		distance := made.distance()
		isIdle := !past.varies && past.tries >= maxIdleTries
		if distance == nil || isIdle || !t.goesOn() {
			continue
		}
		past.tries++
		stillEqual, finestEqual := lines.split(keepingEqual, made.key)
		stillTight, finestTight := lines.split(keepingTight, made.key)
		recent := lines.axesOf(made.recent[:])
		ways := slices.Concat(recent, axes, keepingEqual, []*line{finestEqual}, keepingTight, []*line{finestTight})
		t.flipAlong(made, ways)
		if distance.Sign() == 0 {
			keepingEqual = stillEqual
		}
		if isTight(distance) {
			keepingTight = stillTight
		}
	}
}

// isTight says whether a condition at that distance is about to flip.
func isTight(distance *big.Rat) bool { return magnitude(distance).Cmp(one) <= 0 }

// flipAlong tries to flip a condition on each of the lines, once. It passes over any that is nil.
func (t *tester) flipAlong(made condition, lines []*line) {
	for i, l := range lines {
		isNew := l != nil && !slices.Contains(lines[:i], l)
		if isNew && t.goesOn() {
			l.flip(made.key)
		}
	}
}

// swapOptions tries the states in which one boolean or one reference is another. The latest inputs come first.
func (t *tester) swapOptions(state []input) {
	swapped := 0
	for i := len(state) - 1; i >= 0 && swapped < maxSwapped; i-- {
		if state[i].domain.isNumeric() {
			continue
		}
		swapped++
		for _, option := range t.optionsAt(state, i) {
			if option != state[i].value && t.goesOn() {
				t.try(with(state, i, option), simplest)
			}
		}
	}
}

// optionsAt lists the options of input i, after the inputs before it.
func (t *tester) optionsAt(state []input, i int) []machine.Value {
	var met []machine.Value
	for _, in := range state[:i] {
		if blockOf(in.value) != nil {
			met = append(met, in.value)
		}
	}
	t.budget.pay(int64(i))
	return t.space.optionsOf(state[i], met).all()
}

// with is state, but for the value of input i.
func with(state []input, i int, value machine.Value) []input {
	changed := slices.Clone(state)
	changed[i].value = value
	return changed
}
