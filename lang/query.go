package lang

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Query is an expression to evaluate on scratch copies, perhaps many times.
type Query struct {
	File   *source.File
	Loud   bool  // it may print
	Budget int64 // if positive, the most steps that it may take

	prepared map[any]any // what a runner has made of it, by scope
}

// once prepares a query only the first time that it is asked in a scope, since a breakpoint's condition is asked very often.
func once[T any](q *Query, scope any, prepare func() T) T {
	if q.prepared == nil {
		q.prepared = map[any]any{}
	}
	if q.prepared[scope] == nil {
		q.prepared[scope] = prepare()
	}
	return q.prepared[scope].(T)
}

// printIn is where the query's output goes, or nil.
func (q *Query) printIn(c *Context) func(string) {
	if !q.Loud {
		return nil
	}
	return c.Print
}

var errTooManySteps = errors.New("it takes too many steps")

// until is the step at which the query is given up.
func (q *Query) until() int64 {
	if q.Budget > 0 {
		return q.Budget
	}
	return machine.Forever
}

// errorOf is that of a query or a program whose run has come to a status.
func errorOf(status machine.Status, fault error) error {
	switch status {
	case machine.Interrupted:
		return machine.ErrInterrupted
	case machine.Paused:
		return errTooManySteps
	default:
		return fault
	}
}

// Cells is one cell, all the fields of the object at an Address that has no Field, or a whole vector.
type Cells struct {
	Address
	Count int64 // of a whole vector; else 0
}

// LocateCells finds the cells of a left value, or of any expression that gives a vector or an object.
func (s State) LocateCells(ctx context.Context, q *Query) (Cells, error) {
	cells, err := s.cellsOf(ctx, q, front.Place)
	if !source.Is(err, source.SyntaxError) {
		return cells, err
	}
	// It is no left value, but may be an expression, as self is.
	whole, wholeErr := s.cellsOf(ctx, q, front.Expression)
	if wholeErr != nil {
		return cells, err
	}
	return whole, nil
}

func (s State) cellsOf(ctx context.Context, q *Query, form front.Form) (Cells, error) {
	allocated := s.Allocated()
	place, err := s.locate(ctx, q, form)
	if err != nil {
		return Cells{}, err
	}

	name := q.File.Text()
	if place.Kind() == Data { // such as a reference, or a matrix
		const mostParts = 1000
		held := slices.DeleteFunc(place.Held(mostParts), func(part Value) bool { return part.Kind() == Closure })
		if len(held) > 1 {
			return Cells{}, fmt.Errorf("%s holds several addresses: give one of those that :mem shows", name)
		}
		if len(held) == 1 {
			place = held[0]
		}
	}
	address, inMemory := place.Address()
	cells := Cells{Address: address}
	if place.Kind() == Vector {
		block, _ := place.Block()
		cells.Count = int64(block.Len())
	}
	switch {
	case !inMemory:
		return cells, fmt.Errorf("%s is a constant: it has no cell, and never changes", name)
	case place.Kind() == Vector && cells.Count == 0:
		return cells, fmt.Errorf("%s is an empty vector: it has no cell", name)
	case address.At >= allocated:
		return cells, fmt.Errorf("%s makes a new cell, which is not in σ", name)
	default:
		return cells, nil
	}
}
