package machine

import (
	"fmt"
	"path/filepath"

	"apsrepl/lang/source"
)

// A new cell of APS holds any, which can be copied but not used. Reading it gives an any
// that remembers its origin, so that the use, however far away, can name the cell.

// An origin is the first read of a cell that was never set.
type origin struct {
	read     *Site
	variable *Slot // nil for a cell of a vector
	index    int   // in that vector
	seen     uint32
}

// origin is where v was read, if it is an any that has left its cell; else nil.
func (v Value) origin() *origin {
	if v.isAtom() {
		return nil
	}
	return as[origin](v, KindAny)
}

func (o *origin) cellName() string {
	if o.variable != nil {
		return source.Cut(o.variable.Name, source.LongestName)
	}
	return fmt.Sprintf("%s, at index %d,", o.read.Span.Excerpt(briefWidth), o.index)
}

const unsetHint = "a new cell holds any: SET it first"

// readUnset ends an instruction that has found any in a cell, which is declared for holds.
func (m *Machine) readUnset(in *Instr, r registers, content Value, holds Kind, from origin) (*Instr, error) {
	standIn := m.config.Any
	switch {
	case m.config.Strict:
		return nil, hintedError{message: m.site().Span.Excerpt(briefWidth) + " is read before it is set", hint: unsetHint}
	case standIn != nil && holds == KindInt:
		return r.give(in, *standIn)
	case standIn != nil && holds == KindBool:
		return r.give(in, Bool(*standIn != Int(0)))
	case content.origin() != nil: // it was copied here
		return r.give(in, content)
	}
	if err := m.charge(originSize); err != nil {
		return nil, err
	}
	from.read = m.site()
	return r.give(in, pointer(KindAny, new(from)))
}

// An unsetError is the use of an any.
type unsetError struct {
	wanted string
	from   *origin
}

func (e unsetError) Error() string {
	return fmt.Sprintf("%s was never set, but this needs %s", e.from.cellName(), e.wanted)
}

// at words the error for a use at that place. If the cell was read elsewhere, it says where.
func (e unsetError) at(use source.Span) error {
	read := e.from.read.Span
	if read.File == use.File && use.Start <= read.Start && read.End <= use.End {
		return hintedError{message: e.Error(), hint: unsetHint}
	}
	place := filepath.Base(read.String()) // with no folder, since a hint may go into an exported page
	return hintedError{
		message: e.Error() + " from a copy of it",
		hint:    fmt.Sprintf("it still held any when it was read at %s: SET it first", place),
	}
}
