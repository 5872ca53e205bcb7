package equiv

import (
	"maps"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

const (
	maxSecants   = 16
	maxSlopeBits = 256 // Euclid's algorithm takes as many rounds
)

// A line is the states that lie some number of steps from a seed, in one direction. Along it the
// distance between the operands of a condition is a function of that number, and flip looks for its zero.
// Nothing is returned: the tester takes note of every state that is tried on the way.
type line struct {
	tester     *tester
	origin     []input
	direction  direction
	conditions map[string][]condition // those made at each point that has been tried
	trials     []seed                 // the same, in order
}

// onlyInput is the one that an axis moves.
func (l *line) onlyInput() input {
	ranks := slices.Collect(maps.Keys(l.direction))
	return l.origin[ranks[0]]
}

// stateAt gives nil if a vector cannot have its length there.
func (l *line) stateAt(steps *big.Rat) []input {
	state := slices.Clone(l.origin)
	for rank, step := range l.direction {
		exists := l.tester.space.move(state, rank, product(steps, step))
		if !exists {
			return nil
		}
	}
	return state
}

// size is the number that in holds, or the length of its vector; else nil.
func (in input) size() *big.Rat {
	if vector := in.value.Vector(); vector != nil {
		return whole(int64(vector.Len()))
	}
	return numberIn(in.value)
}

// move adds change to the size of one input of state, in place, and says whether there is a value of that size.
func (s *space) move(state []input, rank int, change *big.Rat) (exists bool) {
	in := state[rank]
	size := in.size()
	if size == nil {
		return false
	}
	size = sum(size, change)
	if in.domain.isNumeric() {
		state[rank].value = in.domain.valueOf(size)
		return isShort(size)
	}
	if size.Sign() < 0 || size.Cmp(whole(maxLength)) > 0 {
		return false
	}
	length := int(truncated(size).Num().Int64())
	resized := s.invent(invention{input: in.cell, length: length})
	state[rank].value = resized
	if !s.origins[blockOf(in.value)].rooted {
		replaceVector(state, in.value, resized)
	}
	return true
}

// replaceVector gives the aliases and the cells of a vector to another, as far as it has those cells.
func replaceVector(state []input, old, resized machine.Value) {
	for i, in := range state {
		if in.value == old {
			state[i].value = resized
		}
		if in.block == blockOf(old) && in.index < resized.Vector().Len() {
			state[i].block = resized.Vector()
		}
	}
}

// conditionsAt tries the state so many steps away, unless it has been, and gives the conditions made there.
func (l *line) conditionsAt(steps *big.Rat) []condition {
	l.tester.budget.pay(workOfMove)
	point := steps.RatString()
	conditions, known := l.conditions[point]
	if !known && l.tester.goesOn() {
		state := l.stateAt(steps)
		if state != nil {
			tried := l.tester.try(state, simplest)
			l.trials = append(l.trials, seedOf(tried))
			conditions = tried.conditions
		}
		l.conditions[point] = conditions
	}
	return conditions
}

// distance is that of a condition so many steps away, or nil if the condition is not made there.
func (l *line) distance(key conditionKey, steps *big.Rat) *big.Rat {
	for _, made := range l.conditionsAt(steps) {
		if made.key == key {
			return made.distance()
		}
	}
	return nil
}

// A point is a place on a line, and the distance of a condition there, which may be nil.
type point struct{ steps, distance *big.Rat }

func (l *line) pointAt(key conditionKey, steps *big.Rat) point {
	return point{steps: steps, distance: l.distance(key, steps)}
}

// isLike says whether the condition is made at p, and comes out as it does at other.
func (p point) isLike(other point) bool {
	return p.distance != nil && p.distance.Sign() == other.distance.Sign()
}

func slopeBetween(a, b point) *big.Rat {
	return quotient(minus(b.distance, a.distance), minus(b.steps, a.steps))
}

// firstPoints are the seed, and a neighbour at which the condition is made too if there is one.
func (l *line) firstPoints(key conditionKey) (start, neighbour point) {
	start = l.pointAt(key, whole(0))
	neighbour = l.pointAt(key, one)
	if neighbour.distance == nil {
		neighbour = l.pointAt(key, opposite(one))
	}
	return start, neighbour
}

// slope is how much the distance changes in one step from the seed, or nil.
func (l *line) slope(key conditionKey) *big.Rat {
	start, neighbour := l.firstPoints(key)
	if neighbour.distance == nil {
		return nil
	}
	slope := slopeBetween(start, neighbour)
	if slope.Num().BitLen()+slope.Denom().BitLen() > maxSlopeBits {
		return nil
	}
	return slope
}

// flip looks for the states in which a condition comes out otherwise than at the seed.
func (l *line) flip(key conditionKey) {
	start, neighbour := l.firstPoints(key)
	if neighbour.distance == nil { // any move flips an earlier condition
		return
	}
	if start.distance.Sign() == 0 && !neighbour.isLike(start) {
		l.tryAround(start.steps)
		return
	}
	flipped := l.followSecants(key, start, neighbour)
	if !flipped {
		l.gallop(key, start, one)
		l.gallop(key, start, opposite(one))
	}
}

// followSecants goes to where the distance would be 0 if it went on changing
// as it does from a to b, and so on from there. It says whether the condition has flipped.
func (l *line) followSecants(key conditionKey, a, b point) bool {
	for range maxSecants {
		if !b.isLike(a) {
			l.bisect(key, a, b)
			return b.distance != nil
		}
		slope := slopeBetween(a, b)
		if slope.Sign() == 0 {
			return false
		}
		move := opposite(quotient(b.distance, slope))
		if l.movesReals() {
			l.conditionsAt(sum(b.steps, move))
		}
		wholeMove := truncated(move)
		if !move.IsInt() { // a little too far, so that it always moves
			wholeMove = sum(wholeMove, whole(int64(move.Sign())))
		}
		a, b = b, l.pointAt(key, sum(b.steps, wholeMove))
	}
	return false
}

func (l *line) movesReals() bool {
	for rank := range l.direction {
		if l.origin[rank].domain.kind == machine.KindReal {
			return true
		}
	}
	return false
}

// gallop takes ever longer leaps one way, for a distance that stays level for a while, as that of a quotient does.
func (l *line) gallop(key conditionKey, start point, way *big.Rat) {
	near := start
	for _, bits := range []uint{1, 2, 4, 6, 8, 12, 16, 32, 64, 128} {
		leap := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits))
		far := l.pointAt(key, product(way, leap))
		if !far.isLike(start) {
			l.bisect(key, near, far)
			return
		}
		near = far
	}
}

// bisect closes in on the place between near and far where the condition flips.
func (l *line) bisect(key conditionKey, near, far point) {
	if far.distance != nil && l.movesReals() {
		l.conditionsAt(minus(far.steps, quotient(far.distance, slopeBetween(near, far))))
	}
	gap := minus(far.steps, near.steps)
	middle := minus(far.steps, whole(int64(gap.Sign()))) // a secant often lands just past the place
	for magnitude(gap).Cmp(one) > 0 && l.tester.goesOn() {
		tried := l.pointAt(key, middle)
		if tried.isLike(near) {
			near = tried
		} else {
			far = tried
		}
		gap = minus(far.steps, near.steps)
		middle = sum(near.steps, half(gap))
	}
	l.tryAround(far.steps)
}

// tryAround tries both sides of a point, so that a condition which is equal there is also seen below and above.
func (l *line) tryAround(steps *big.Rat) {
	l.conditionsAt(sum(steps, one))
	l.conditionsAt(minus(steps, one))
}
