package equiv

import (
	"cmp"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

const largestSmall = 16

// shrink makes the state of the difference simpler, for as long as the sides still differ.
// A state that is tried on the way replaces it if it is lighter and the sides differ from it too.
func (t *tester) shrink() {
	t.shrinking = true
	t.stage(shareOfShrink, func() { t.simplifyAll(false) })
	if slices.ContainsFunc(t.difference.state, isLarge) {
		t.stage(shareOfShrink, func() { t.simplifyAll(true) })
	}
}

// simplifyAll goes over the inputs until none can be simpler. With x = y + 1 neither can shrink
// alone, so if steers is set the others follow.
func (t *tester) simplifyAll(steers bool) {
	var before *trial
	for t.difference != before && t.goesOn() {
		before = t.difference
		t.zeroRanges()
		for i := 0; i < len(t.difference.state) && t.goesOn(); i++ {
			isSettled := isZero(t.difference.state[i].value) || t.simplifyOption(i)
			if !isSettled {
				t.simplifySize(i, steers)
			}
		}
	}
}

// zeroRanges clears the numbers and booleans of a long state a half at a time, then a quarter, and so on.
func (t *tester) zeroRanges() {
	const shortest = 4
	isSet := func(in input) bool { return !isZero(in.value) && blockOf(in.value) == nil }
	for size := len(t.difference.state) / 2; size >= shortest; size /= 2 {
		for cleared := range slices.Chunk(t.difference.state, size) {
			if t.goesOn() && slices.ContainsFunc(cleared, isSet) {
				t.try(without(t.difference.state, cleared))
			}
		}
	}
}

// without is as, but for the simplest value in each of the cleared inputs that holds no block.
func without(state, cleared []input) chooser {
	state = slices.Clone(state)
	for _, in := range cleared {
		if blockOf(in.value) == nil {
			in.value = simplest(in)
			state = append(state, in)
		}
	}
	return as(state)
}

// simplifyOption gives input i the first of its options with which the sides differ, and says whether there is one.
func (t *tester) simplifyOption(i int) bool {
	state := t.difference.state
	for _, option := range state[i].options.all() {
		if option == state[i].value || !t.goesOn() {
			return true
		}
		if tried := t.try(with(state, i, option)); tried.verdict == different {
			t.difference = tried
			return true
		}
	}
	return false
}

// simplifySize tries simpler sizes for input i, until one gives a lighter difference.
func (t *tester) simplifySize(i int, steers bool) {
	before := t.difference
	in := before.state[i]
	if in.size() == nil {
		return
	}
	for _, size := range simplerThan(in.size()) {
		if t.difference != before || !t.goesOn() {
			return
		}
		moved := t.trySize(before.state, i, size)
		if !steers || moved == nil || t.difference != before {
			continue
		}
		if t.steer(moved, before.conditions, []cell{in.cell}) == nil {
			t.steer(moved, before.conditions, nil) // it must move on by itself, as when it needs some remainder
		}
	}
}

// simplerThan lists numbers that are simpler than x, the simplest first.
func simplerThan(x *big.Rat) []*big.Rat {
	var simpler []*big.Rat
	for _, small := range smallNumbers(2*largestSmall + 1) {
		if magnitude(small).Cmp(magnitude(x)) < 0 && small.Sign() >= min(x.Sign(), 0) {
			simpler = append(simpler, small)
		}
	}
	if x.Sign() < 0 {
		simpler = append(simpler, opposite(x))
	}
	if !x.IsInt() {
		simpler = append(simpler, truncated(x))
	}
	for gap := half(x); gap.Sign() != 0; gap = half(gap) {
		simpler = append(simpler, minus(x, gap))
	}
	return simpler
}

func half(x *big.Rat) *big.Rat { return truncated(quotient(x, whole(2))) }

// isLarge says whether in is past the small numbers, which are all tried.
func isLarge(in input) bool {
	size := in.size()
	return size != nil && magnitude(size).Cmp(whole(largestSmall)) > 0
}

// isLighter is true if other is nil.
func (t *trial) isLighter(other *trial) bool {
	return other == nil || t.weight().Cmp(other.weight()) < 0
}

// weight adds up the sizes in the state, and one for each value that has no size and is not false or nil.
// A minus sign weighs a little.
func (t *trial) weight() *big.Rat {
	weight := whole(0)
	for _, in := range t.state {
		if isZero(in.value) {
			continue
		}
		size := cmp.Or(in.size(), whole(1))
		weight.Add(weight, magnitude(size))
		if size.Sign() < 0 {
			weight.Add(weight, big.NewRat(1, 1024))
		}
	}
	return weight
}

// isZero says whether v is 0, false or nil.
func isZero(v machine.Value) bool {
	isZeroReal := v.Rat() != nil && v.Rat().Sign() == 0
	return v == machine.Int(0) || v == machine.Bool(false) || v == machine.Nil() || isZeroReal
}
