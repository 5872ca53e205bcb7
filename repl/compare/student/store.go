package main

import "slices"

// A store is σ. Addresses count up from 0, and no cell is ever freed.
type store struct {
	cells []value
	free  address // the next address to give
}

// allocate gives the first of some consecutive unset cells.
func (s *store) allocate(count int) address {
	start := s.free
	require(count <= maxCells-int(start), "Out of memory")
	s.free += address(count)
	missing := max(0, int(s.free)-len(s.cells))
	s.cells = append(s.cells, make([]value, missing)...)
	for cell := start; cell < s.free; cell++ {
		s.cells[cell] = unset{}
	}
	return start
}

func (s *store) read(cell address) value {
	require(int(cell) < len(s.cells), "no such address")
	return s.cells[cell]
}

func (s *store) write(cell address, content value) {
	require(int(cell) < len(s.cells), "no such address")
	s.cells[cell] = content
}

// Only faults need the methods below.

// copyCell makes a new cell with the content of another.
func (s *store) copyCell(original address) address {
	cell := s.allocate(1)
	s.write(cell, s.read(original))
	return cell
}

// copyIfVector gives a copy of a vector, and any other value as it is.
func (s *store) copyIfVector(given value) value {
	original, isVector := given.(vector)
	if !isVector {
		return given
	}
	duplicate := vector{start: s.allocate(original.length), length: original.length}
	for offset := range address(original.length) {
		s.write(duplicate.start+offset, s.read(original.start+offset))
	}
	return duplicate
}

func (s *store) snapshot() []value {
	return slices.Clone(s.cells)
}

// restore undoes the writes to the cells of a snapshot.
func (s *store) restore(snapshot []value) {
	copy(s.cells, snapshot)
}

// freeze gives a copy of ρ in which each variable is replaced by its present value.
func (s *store) freeze(rho *environment) *environment {
	if rho == nil {
		return nil
	}
	bound := rho.value
	if cell, isVariable := bound.(address); isVariable {
		bound = s.read(cell)
	}
	return s.freeze(rho.older).with(rho.name, bound)
}
