package transition

import (
	"fmt"
	"slices"

	"apsrepl/lang/source"
)

// A term is an instruction that is still to run. It never changes, so one term shares its parts with the next.
type term interface{ isTerm() }

// A unit is an atomic unit: an instruction that holds no other, or a test.
type unit struct {
	at     source.Span
	code   string // on one line
	isTest bool
}

// skipTerm is the instruction that has nothing left to do.
type skipTerm struct{}

var skip term = skipTerm{}

// A simpleTerm is an instruction that one transition takes to skip.
type simpleTerm struct {
	unit *unit
	rule string
}

// A sequenceTerm is first; rest. Neither is skip, and first is no sequence.
type sequenceTerm struct{ first, rest term }

// An ifTerm is if test then … else ….
type ifTerm struct {
	test            *unit
	then, otherwise term
}

// A whileTerm is while test do body.
type whileTerm struct {
	test *unit
	body term
}

// A parallelTerm is left || right. They are not both skip.
type parallelTerm struct {
	left, right term
	rightStart  int // the offset in the text at which the right branch starts
}

// Go has no sum types: these empty methods make each type one of the cases of term.
func (skipTerm) isTerm()      {}
func (*simpleTerm) isTerm()   {}
func (*sequenceTerm) isTerm() {}
func (*ifTerm) isTerm()       {}
func (*whileTerm) isTerm()    {}
func (*parallelTerm) isTerm() {}

// sequence is first; rest, where either may be skip or a sequence.
func sequence(first, rest term) term {
	if rest == skip {
		return first
	}
	var items []term
	for first != skip {
		var item term
		item, first = split(first)
		items = append(items, item)
	}
	for _, item := range slices.Backward(items) {
		rest = &sequenceTerm{first: item, rest: rest}
	}
	return rest
}

// split gives the first instruction of t, and what follows it: skip, unless t is a sequence.
func split(t term) (first, rest term) {
	if s, isSequence := t.(*sequenceTerm); isSequence {
		return s.first, s.rest
	}
	return t, skip
}

// parallel is left || right, or skip if both are.
func parallel(left, right term, rightStart int) term {
	if left == skip && right == skip {
		return skip
	}
	return &parallelTerm{left: left, right: right, rightStart: rightStart}
}

// movesLeft says whether the code at an offset of the text is in the left branch. Once
// a branch has ended it gives the other, so that any offset leads to a unit.
func (p *parallelTerm) movesLeft(offset int) bool {
	if p.left == skip || p.right == skip {
		return p.right == skip
	}
	return offset < p.rightStart
}

// nextUnit is the unit of t that can move, in the branch that holds an offset of the text. It is nil for skip.
func nextUnit(t term, offset int) *unit {
	switch t := t.(type) {
	case skipTerm:
		return nil
	case *simpleTerm:
		return t.unit
	case *sequenceTerm:
		return nextUnit(t.first, offset)
	case *ifTerm:
		return t.test
	case *whileTerm:
		return t.test
	case *parallelTerm:
		if t.movesLeft(offset) {
			return nextUnit(t.left, offset)
		}
		return nextUnit(t.right, offset)
	default:
		panic(fmt.Sprintf("transition: unknown term %T", t))
	}
}
