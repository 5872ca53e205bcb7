package equiv

import (
	"maps"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

// A shrinker makes the state of a tester's difference simpler, for as long as the sides still differ.
type shrinker struct{ *tester }

const (
	shareOfDetour = 4_000_000 // the work of looking elsewhere for a smaller difference
	largestSmall  = 16
)

func (t *tester) shrink() {
	t.shrinking = true
	t.endOfAll = min(t.budget.total+budgetOfShrink, budgetOfSearch+budgetOfShrink)
	s := shrinker{tester: t}
	s.simplifyAll()
	if !slices.ContainsFunc(s.state(), isLarge) {
		return
	}
	simplified := s.difference
	t.stage(shareOfDetour, t.flipConditions) // the seeds that are left may lead to much smaller numbers
	t.stage(shareOfDetour, s.slideAll)
	t.stage(shareOfDetour, s.descendAll)
	if s.difference != simplified {
		s.simplifyAll()
	}
}

// simplifyAll goes over the inputs until none can be simpler alone.
func (s shrinker) simplifyAll() {
	var before *trial
	for s.difference != before && s.mayGoOn() {
		before = s.difference
		s.zeroRanges()
		for i := 0; i < len(s.state()) && s.mayGoOn(); i++ {
			s.simplify(i)
		}
	}
}

func (s shrinker) mayGoOn() bool { return s.budget.total < s.endOfAll && s.err == nil }

func (s shrinker) state() []input { return s.difference.state }

// accepts says whether the sides differ from state, which then replaces the one found so far.
func (s shrinker) accepts(state []input) bool {
	if !s.mayGoOn() {
		return false
	}
	tried := s.runBoth(state, simplest)
	if tried.verdict != different {
		return false
	}
	s.difference = tried
	return true
}

// isLarge says whether in is past the small numbers, which are all tried.
func isLarge(in input) bool {
	size := in.size()
	return size != nil && magnitude(size).Cmp(whole(largestSmall)) > 0
}

func isLighter(state, other []input) bool { return weightOf(state).Cmp(weightOf(other)) < 0 }

// weightOf adds up the sizes in a state, and one for each value that has no size and is not false or nil.
func weightOf(state []input) *big.Rat {
	weight := whole(0)
	for _, in := range state {
		if size := in.size(); size != nil {
			weight = sum(weight, magnitude(size))
		} else if !isZero(in.value) {
			weight = sum(weight, one)
		}
	}
	return weight
}

// isZero says whether v is 0, false or nil.
func isZero(v machine.Value) bool {
	isZeroReal := v.Rat() != nil && v.Rat().Sign() == 0
	return v == machine.Int(0) || v == machine.Bool(false) || v == machine.Nil() || isZeroReal
}

// zeroRanges clears the numbers and booleans of a long state a half at a time, then a quarter, and so on.
func (s shrinker) zeroRanges() {
	const shortest = 4
	for size := len(s.state()) / 2; size >= shortest; size /= 2 {
		for from := 0; from < len(s.state()) && s.mayGoOn(); from += size {
			s.zeroRange(from, min(from+size, len(s.state())))
		}
	}
}

func (s shrinker) zeroRange(from, to int) {
	canBeCleared := func(in input) bool { return in.domain.holds() != machine.KindAny && !isZero(in.value) }
	if !slices.ContainsFunc(s.state()[from:to], canBeCleared) {
		return
	}
	state := slices.Clone(s.state())
	for i := from; i < to; i++ {
		if canBeCleared(state[i]) {
			state[i].value = simplest(state[i], s.space.optionsOf(state[i], nil))
		}
	}
	s.accepts(state)
}

// simplify gives input i the simplest value with which the sides still differ.
func (s shrinker) simplify(i int) {
	state := s.state()
	in := state[i]
	if isZero(in.value) {
		return
	}
	if !in.domain.isNumeric() {
		for _, option := range s.optionsAt(state, i) {
			if option == in.value { // the options that follow are less simple
				return
			}
			if s.accepts(with(state, i, option)) {
				return
			}
		}
	}
	if !in.isMovable() {
		return
	}
	for _, change := range changesTowardZero(in.size()) {
		moved := slices.Clone(state)
		exists := s.space.move(moved, i, change)
		if exists && s.accepts(moved) {
			return
		}
	}
}

// slideAll moves several inputs at once, since with x = y + 1 neither can shrink alone.
func (s shrinker) slideAll() {
	var before *trial
	for s.difference != before && s.goesOn() {
		before = s.difference
		lines := newLineSet(s.tester, seedOf(before))
		level := lines.axes()
		for _, made := range before.conditions {
			if distance := made.distance(); distance != nil && isTight(distance) {
				level, _ = lines.split(level, made.key)
				s.slide(level)
			}
		}
	}
}

// slide tries the points of some lines at which an input is nearest to 0, and some on the way there.
func (s shrinker) slide(lines []*line) {
	for _, l := range lines {
		for _, rank := range slices.Sorted(maps.Keys(l.direction)) {
			before := s.difference
			steps := truncated(opposite(quotient(l.origin[rank].size(), l.direction[rank])))
			for ; steps.Sign() != 0 && s.difference == before && s.goesOn(); steps = half(steps) {
				l.conditionsAt(steps)
			}
		}
	}
}

// descendAll is for differences that lie far apart, as those that need some remainder do.
func (s shrinker) descendAll() {
	var before *trial
	for s.difference != before && s.goesOn() {
		before = s.difference
		for i, in := range before.state {
			if s.difference == before && isLarge(in) {
				s.descend(i)
			}
		}
	}
}

// descend makes input i smaller, and flips the conditions from there, until that gives a smaller difference.
func (s shrinker) descend(i int) {
	before := s.difference
	size := before.state[i].size()
	var changes []*big.Rat
	for rest := half(size); rest.Sign() != 0; rest = half(rest) {
		changes = append(changes, minus(rest, size))
	}
	slices.Reverse(changes)
	for gap := half(size); gap.Sign() != 0; gap = half(gap) {
		changes = append(changes, opposite(gap))
	}
	for _, change := range changes {
		if s.difference != before || !s.goesOn() {
			return
		}
		moved := slices.Clone(before.state)
		exists := s.space.move(moved, i, change)
		if exists {
			tried := s.try(moved, simplest)
			s.flipAll(seedOf(tried))
		}
	}
}

// changesTowardZero lists what can be added to x to make it simpler, with the simplest result first.
func changesTowardZero(x *big.Rat) []*big.Rat {
	var changes []*big.Rat
	for _, small := range smallNumbers(2*largestSmall + 1) {
		if magnitude(small).Cmp(magnitude(x)) < 0 {
			changes = append(changes, minus(small, x))
		}
	}
	if x.Sign() < 0 {
		changes = append(changes, minus(opposite(x), x))
	}
	if !x.IsInt() {
		changes = append(changes, minus(truncated(x), x))
	}
	for gap := half(x); gap.Sign() != 0; gap = half(gap) {
		changes = append(changes, opposite(gap))
	}
	return changes
}
