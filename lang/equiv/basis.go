package equiv

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"apsrepl/lang/vm/machine"
)

// A direction says how much each of some inputs, known by their rank, moves at each step.
type direction map[int]*big.Rat

// minusMultiple is d - times × other.
func (d direction) minusMultiple(times *big.Rat, other direction) direction {
	result := maps.Clone(d)
	for rank, step := range other {
		if result[rank] == nil {
			result[rank] = whole(0)
		}
		result[rank] = minus(result[rank], product(times, step))
		if result[rank].Sign() == 0 {
			delete(result, rank)
		}
	}
	return result
}

// A lineSet is the lines through one seed. Each is made once, since it remembers its trials.
type lineSet struct {
	tester *tester
	from   seed
	lines  map[string]*line
}

func newLineSet(t *tester, from seed) *lineSet {
	return &lineSet{tester: t, from: from, lines: map[string]*line{}}
}

func (s *lineSet) along(d direction) *line {
	s.tester.budget.pay(workOfMove * int64(len(d)))
	name := fmt.Sprint(d) // a map is printed in the order of its keys
	if s.lines[name] == nil {
		conditions := map[string][]condition{"0": s.from.conditions}
		s.lines[name] = &line{tester: s.tester, origin: s.from.state, direction: d, conditions: conditions}
	}
	return s.lines[name]
}

// isMovable says whether in is a number, or a vector, whose length is one.
func (in input) isMovable() bool {
	return (in.domain.isNumeric() || in.domain.kind == machine.KindVector) && in.size() != nil
}

// axes are the lines on which one of the first inputs moves alone.
func (s *lineSet) axes() []*line {
	var axes []*line
	for rank, in := range s.from.state {
		if len(axes) < maxMoved && in.isMovable() {
			axes = append(axes, s.along(direction{rank: one}))
		}
	}
	return axes
}

// axesOf are the lines on which one of the cells moves alone.
func (s *lineSet) axesOf(cells []cell) []*line {
	var axes []*line
	for rank, in := range s.from.state {
		if slices.Contains(cells, in.cell) && in.isMovable() {
			axes = append(axes, s.along(direction{rank: one}))
		}
	}
	s.tester.budget.pay(int64(len(s.from.state)))
	return axes
}

// A sloped is a direction, and how much the distance of a condition changes at each step along it.
type sloped struct {
	direction direction
	slope     *big.Rat
}

// split combines lines into those that are level for a condition, and the finest: the one on which
// its distance changes by the least at each step. That is nil if all the lines are level.
//
// Take 6x + 10y = 32, from x = y = 0. The axes have slopes of 6 and 10, and neither divides 32, so both
// step over it. If x rises by 2 as y falls by 1, the slope is only 2: that is the finest line, and its
// 16th step is a solution. If x falls by 5 as y rises by 3, the slope is 0: that line is level.
func (s *lineSet) split(lines []*line, key conditionKey) (level []*line, finest *line) {
	var finestSoFar *sloped
	for _, l := range lines {
		slope := l.slope(key)
		switch {
		case slope == nil || slope.Sign() == 0:
			level = append(level, l)
		case finestSoFar == nil:
			finestSoFar = &sloped{direction: l.direction, slope: slope}
		default:
			finer, flat := euclid(*finestSoFar, sloped{direction: l.direction, slope: slope})
			finestSoFar = &finer
			level = append(level, s.along(flat))
		}
	}
	if finestSoFar == nil {
		return level, nil
	}
	return level, s.along(finestSoFar.direction)
}

// euclid is Euclid's algorithm on two slopes, with each subtraction also done on their directions. It gives
// a direction whose slope is their greatest common divisor, and one whose slope is 0.
func euclid(a, b sloped) (finest sloped, flat direction) {
	for b.slope.Sign() != 0 {
		times := truncated(quotient(a.slope, b.slope))
		remainder := sloped{
			direction: a.direction.minusMultiple(times, b.direction),
			slope:     minus(a.slope, product(times, b.slope)),
		}
		a, b = b, remainder
	}
	return a, b.direction
}
