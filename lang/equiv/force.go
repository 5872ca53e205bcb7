package equiv

import (
	"math/big"
	"slices"
)

// Some conditions cannot be flipped along any line: the move flips an earlier condition, and
// the run no longer gets there. One is y = 1369 after x × x = y. Such a condition is forced:
// the move is made all the same, and then the earlier conditions are mended.

const maxRepairs = 16

// forceConditions goes over the conditions that have never come out in some way.
func (t *tester) forceConditions() {
	for i := 0; i < len(t.guide.inOrder) && t.goesOn(); i++ { // the list grows on the way
		past := t.guide.inOrder[i]
		first, latest := past.first, past.latest
		t.force(past, first, latest)
		t.force(past, latest, first)
		for len(t.guide.urgent) > 0 && t.goesOn() {
			from, _ := t.guide.next()
			t.flipAll(from)
		}
	}
}

// force flips a condition from one seed. The other seed helps to guess how far to move.
func (t *tester) force(past *history, from, other seed) {
	rank := from.rankOf(past.key)
	made := from.conditions[rank]
	distance := made.distance()
	if rank == 0 || distance == nil {
		return
	}
	lines := newLineSet(t, from)
	for _, axis := range lines.axesOf(made.recent[:]) {
		for _, slope := range guessSlopes(axis, made, other) {
			exact := opposite(quotient(distance, slope))
			for _, steps := range []*big.Rat{exact, sum(exact, exact)} {
				state := axis.stateAt(steps)
				if state != nil && !past.isComplete() && t.goesOn() {
					t.repair(state, from.conditions[:rank], axis.onlyInput().cell)
				}
			}
		}
	}
}

// guessSlopes lists what the slope of a condition along an axis may be. None is 0.
func guessSlopes(axis *line, made condition, other seed) []*big.Rat {
	if slope := axis.slope(made.key); slope != nil {
		if slope.Sign() == 0 {
			return nil
		}
		return []*big.Rat{slope}
	}
	slopes := []*big.Rat{one, opposite(one)}
	moved := axis.onlyInput()
	rank := slices.IndexFunc(other.state, func(in input) bool { return in.cell == moved.cell })
	if rank < 0 {
		return slopes
	}
	here := point{steps: moved.size(), distance: made.distance()}
	madeThere := other.conditions[other.rankOf(made.key)]
	there := point{steps: other.state[rank].size(), distance: madeThere.distance()}
	isKnown := there.steps != nil && there.distance != nil
	if isKnown && there.steps.Cmp(here.steps) != 0 && there.distance.Cmp(here.distance) != 0 {
		slopes = append(slopes, slopeBetween(here, there))
	}
	return slopes
}

// repair makes the first conditions from state come out as wanted, one after the other.
// It moves kept only if it must.
func (t *tester) repair(state []input, wanted []condition, kept cell) {
	current := seedOf(t.try(state, simplest))
	for range maxRepairs {
		good := current.agreement(wanted)
		if good == len(wanted) {
			return
		}
		canBeMended := good < len(current.conditions) && current.conditions[good].distance() != nil
		if !canBeMended {
			return
		}
		mended, found := t.mend(current, wanted, kept)
		if !found {
			return
		}
		current = mended
	}
}

// mend looks for a state near broken in which more of the conditions come out as wanted.
func (t *tester) mend(broken seed, wanted []condition, kept cell) (mended seed, found bool) {
	good := broken.agreement(wanted)
	culprit := broken.conditions[good]
	lines := newLineSet(t, broken)
	others := slices.DeleteFunc(slices.Clone(culprit.recent[:]), func(c cell) bool { return c == kept })
	for _, axis := range slices.Concat(lines.axesOf(others), lines.axesOf([]cell{kept})) {
		axis.flip(culprit.key)
		for _, tried := range axis.trials {
			if agreed := tried.agreement(wanted); agreed > good {
				good = agreed
				mended = tried
				found = true
			}
		}
		if found {
			break
		}
	}
	return mended, found
}

// agreement is how many of the first conditions of s are those wanted, and come out alike.
func (s seed) agreement(wanted []condition) int {
	count := 0
	for count < min(len(s.conditions), len(wanted)) {
		made := s.conditions[count]
		if made.key != wanted[count].key || made.sign() != wanted[count].sign() {
			break
		}
		count++
	}
	return count
}

func (s seed) rankOf(key conditionKey) int {
	return slices.IndexFunc(s.conditions, func(made condition) bool { return made.key == key })
}
