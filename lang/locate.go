package lang

import (
	"context"
	"fmt"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// Cells is one cell, all the fields of the object at an Address that has no Field, or a whole vector.
type Cells struct {
	Address
	Count int64 // of a whole vector; else 0
}

// Locate is the address of the cell that a left value designates.
func (s State) Locate(ctx context.Context, leftValue *source.File) (Address, error) {
	cells, err := s.locate(ctx, &Query{File: leftValue}, front.Place)
	if err == nil && cells.Count > 0 {
		err = fmt.Errorf("%s is a whole vector: name one of its cells, as in (nth %[1]s 0)", leftValue.Text())
	}
	return cells.Address, err
}

// LocateCells is Locate for a left value, or for any expression that gives a vector or an object.
func (s State) LocateCells(ctx context.Context, q *Query) (Cells, error) {
	cells, err := s.locate(ctx, q, front.Place)
	if !isSyntaxError(err) {
		return cells, err
	}
	// It is no left value, but may be an expression, as self is.
	whole, wholeErr := s.locate(ctx, q, front.Expression)
	if wholeErr != nil {
		return cells, err
	}
	return whole, nil
}

func (s State) locate(ctx context.Context, q *Query, form front.Form) (Cells, error) {
	unit, err := s.translateQuery(q, form)
	if err != nil {
		return Cells{}, err
	}
	allocated := s.Allocated()
	drop := s.context.store.Scratch()
	defer drop()
	place, err := s.answer(ctx, q, unit)
	if err != nil {
		return Cells{}, err
	}

	name := q.File.Text()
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
