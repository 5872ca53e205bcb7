package lang

import (
	"context"
	"errors"
	"fmt"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
)

// A Query is an expression to evaluate on scratch copies, perhaps many times.
type Query struct {
	File   *File
	Loud   bool  // it may print and warn
	Strict bool  // reading any is an error
	Budget int64 // if positive, the most steps that it may take

	compiled map[scope]compiled
}

type compiled struct {
	unit *front.Unit
	err  error
}

// A scope is a place in some code, which settles the types of its names.
type scope struct {
	proto *machine.Proto
	slot  *machine.Slot
}

func (s State) translate(file *File, form front.Form, noCheck bool) (*front.Unit, error) {
	req := s.request(file, form)
	req.Level, req.NoCheck = "", noCheck // the level is about programs: a question may use all of the language
	return s.context.translate(req)
}

// TypeOf is the type of an expression, which is not evaluated.
func (s State) TypeOf(expression *File) (string, error) {
	unit, err := s.translate(expression, front.Expression, false)
	if err != nil {
		return "", err
	}
	return unit.Type.String(), nil
}

func (s State) compile(q *Query) (*front.Unit, error) {
	if s.evaluation == nil {
		return s.translate(q.File, front.Expression, s.context.NoCheck)
	}
	here := scope{s.frame.Closure.Proto, s.frame.Scope}
	if done, ok := q.compiled[here]; ok {
		return done.unit, done.err
	}
	unit, err := s.translate(q.File, front.Expression, s.context.NoCheck)
	if q.compiled == nil {
		q.compiled = map[scope]compiled{}
	}
	q.compiled[here] = compiled{unit, err}
	return unit, err
}

// Evaluate runs q on a scratch copy of σ, and gives its value to use while that copy still exists.
func (s State) Evaluate(ctx context.Context, q *Query, use func(Binding)) error {
	unit, err := s.compile(q)
	if err != nil {
		return err
	}
	return s.scratch(ctx, q, unit, func(v machine.Value) { use(Binding{Name: "-", Type: unit.Type.String(), Value: Value{v}}) })
}

func (s State) scratch(ctx context.Context, q *Query, unit *front.Unit, use func(machine.Value)) error {
	c := s.context
	defer c.store.Scratch()()
	config, budget := c.quiet(), int64(End)
	if config.Strict = config.Strict || q.Strict; q.Loud {
		config.Print, config.Warn = c.Print, c.Warn
	}
	if q.Budget > 0 {
		budget = q.Budget
	}
	m := s.newMachine(unit, config)
	switch m.Run(ctx, budget, nil) {
	case Interrupted:
		return ErrInterrupted
	case Paused:
		return errors.New("it takes too many steps")
	case Failed:
		return m.Fault()
	}
	use(m.Top().Value(unit.Result))
	return nil
}

// Locate is the address of the cell that a left value designates.
func (s State) Locate(ctx context.Context, leftValue *File) (Address, error) {
	unit, err := s.translate(leftValue, front.Place, false)
	if err != nil {
		return Address{}, err
	}
	var found Value
	if err := s.scratch(ctx, &Query{}, unit, func(v machine.Value) { found = Value{v} }); err != nil {
		return Address{}, err
	}
	address, _ := found.Address()
	switch name := leftValue.Text(); {
	case found.Kind() == Vector:
		return address, fmt.Errorf("%s is a whole vector: name one of its cells, as in (nth %[1]s 0)", name)
	case found.Kind() != Reference:
		return address, fmt.Errorf("%s is a constant: it has no cell, and never changes", name)
	case address.At >= s.Allocated():
		return address, fmt.Errorf("%s makes a new cell, which is not in σ", name)
	}
	return address, nil
}
