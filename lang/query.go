package lang

import (
	"context"
	"errors"
	"fmt"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Query is an expression to evaluate on scratch copies, perhaps many times.
type Query struct {
	File   *source.File
	Loud   bool  // it may print
	Budget int64 // if positive, the most steps that it may take

	translations map[scope]translation // so that a breakpoint's condition is translated only once
}

// A scope is a place in some code, which settles the types of its names.
type scope struct {
	proto *machine.Proto
	slot  *machine.Slot
	form  front.Form // in which the query is read there
}

type translation struct {
	unit *front.Unit
	err  error
}

// TypeOf is the type of an expression, which is not evaluated.
func (s State) TypeOf(expression *source.File) (machine.Type, error) {
	request := s.question(expression, front.Expression)
	request.NoCheck = false // whatever the options say, since the type is what is asked for
	unit, err := s.context.translate(request)
	if err != nil {
		return nil, err
	}
	return unit.Type, nil
}

// Evaluate runs q on a scratch copy of σ, and gives its value to use while that copy still exists.
func (s State) Evaluate(ctx context.Context, q *Query, use func(Binding)) error {
	unit, err := s.translateQuery(q, front.Expression)
	if err != nil {
		return err
	}
	drop := s.context.store.Scratch()
	defer drop()
	value, err := s.answer(ctx, q, unit)
	if err != nil {
		return err
	}
	use(resultBinding(unit, value))
	return nil
}

// question is a request with no level. The level is about programs: a question may use all of the language.
func (s State) question(file *source.File, form front.Form) front.Request {
	request := s.request(file, form)
	request.Level = ""
	if form == front.Place { // only its types say where it is
		request.NoCheck = false
	}
	return request
}

func (s State) translateQuery(q *Query, form front.Form) (*front.Unit, error) {
	if s.evaluation == nil {
		return s.context.translate(s.question(q.File, form))
	}
	here := scope{proto: s.frame.Closure.Proto, slot: s.frame.Scope, form: form}
	if known, ok := q.translations[here]; ok {
		return known.unit, known.err
	}
	unit, err := s.context.translate(s.question(q.File, form))
	if q.translations == nil {
		q.translations = map[scope]translation{}
	}
	q.translations[here] = translation{unit: unit, err: err}
	return unit, err
}

// answer runs unit as q says, and gives its value. The caller has made σ a scratch copy.
func (s State) answer(ctx context.Context, q *Query, unit *front.Unit) (Value, error) {
	config := s.context.quietConfig()
	if q.Loud {
		config = s.context.loudConfig()
	}
	until := int64(machine.Forever)
	if q.Budget > 0 {
		until = q.Budget
	}

	m := s.newMachine(unit, config)
	status := m.Run(ctx, until, nil)
	switch status {
	case machine.Finished:
		return resultOf(unit, m), nil
	case machine.Failed:
		return Value{}, m.Fault()
	case machine.Interrupted:
		return Value{}, machine.ErrInterrupted
	case machine.Paused:
		return Value{}, errors.New("it takes too many steps")
	default:
		panic(fmt.Sprintf("unexpected %T %v", status, status))
	}
}

// Cells is one cell, all the fields of the object at an Address that has no Field, or a whole vector.
type Cells struct {
	Address
	Count int64 // of a whole vector; else 0
}

// LocateCells finds the cells of a left value, or of any expression that gives a vector or an object.
func (s State) LocateCells(ctx context.Context, q *Query) (Cells, error) {
	cells, err := s.locate(ctx, q, front.Place)
	if !source.Is(err, source.SyntaxError) {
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
