package lang

import (
	"cmp"
	"slices"

	"apsrepl/lang/internal/explore"
	"apsrepl/lang/internal/machine"
)

// A Block is a part of σ that was allocated as one: a variable, a vector or an object.
type Block struct{ live machine.Live }

// Kind is Vector, Object, or Reference for a variable.
func (b Block) Kind() Kind {
	switch b.live.Block.(type) {
	case *machine.Vector:
		return Vector
	case *machine.Object:
		return Object
	}
	return Reference
}

// First is the block's first address.
func (b Block) First() int64 { return b.live.Addr() }

// Last is its last address. An object has only one.
func (b Block) Last() int64 { return b.First() + machine.Extent(b.live.Block) - 1 }

// Class is the name of an object's class, else "".
func (b Block) Class() string {
	if object, ok := b.live.Block.(*machine.Object); ok {
		return object.Class.Name
	}
	return ""
}

// Len is the number of cells, or of fields.
func (b Block) Len() int { return b.live.Len() }

// Cell is the address and the content of cell i. A class's own fields come before inherited ones.
func (b Block) Cell(i int) (Address, Value) {
	if object, ok := b.live.Block.(*machine.Object); ok {
		i = object.Class.FieldOrder()[i]
	}
	return addressOf(b.live.Block, i), Value{b.live.At(i)}
}

// Names lists the first few ways to name cell i of a variable or a vector, or,
// with i negative, a whole vector or object: x, (nth v 0), p.next, n (in counter).
func (b Block) Names(i int) []string {
	var names, paths []string
	for _, way := range b.live.Ways {
		path, where := spell(way.Route, 0)
		switch {
		case way.Cell < 0 && i >= 0:
			path = explore.CellPath(path, b.live.Block, i)
		case way.Cell != i && b.Kind() != Reference:
			continue
		}
		// Every closure declared after x has it in its ρ: the first way to a name is enough.
		if !slices.Contains(paths, path) && (way.How != machine.Pending || len(b.live.Ways) == 1) {
			paths, names = append(paths, path), append(names, path+where)
		}
	}
	if cell, ok := b.live.Block.(*machine.Cell); ok && len(names) == 0 {
		return []string{cell.Slot.Name}
	}
	return names
}

// spell writes a route as an expression, and where its first name is in scope if that is not here.
func spell(route *machine.Route, legs int) (path, where string) {
	const longest = 5
	switch route.How {
	case machine.Suspended:
		if route.Owner.Proto.Entry {
			return route.Name, " (top level)"
		}
		return route.Name, " (in " + route.Owner.Name() + ")"
	case machine.Pending:
		return "(pending)", ""
	case machine.Enclosed:
		owner := route.Owner.Name()
		if route.Via != nil && legs < longest {
			owner, _ = spell(route.Via, legs+1)
		}
		return route.Name, " (in " + owner + ")"
	case machine.Inside:
		if legs >= longest {
			return "…", ""
		}
		path, where = spell(route.Via, legs+1)
		return explore.CellPath(path, route.Block, route.Index), where
	}
	return route.Name, ""
}

// search finds the block that starts at addr, among some in order of address.
func search(blocks []machine.Live, addr int64) (int, bool) {
	return slices.BinarySearchFunc(blocks, addr, func(live machine.Live, addr int64) int { return cmp.Compare(live.Addr(), addr) })
}

// blockAt is block, with its names if the walk that gave blocks reached it.
func blockAt(blocks []machine.Live, block machine.Block) Block {
	if i, found := search(blocks, block.Addr()); found {
		return Block{blocks[i]}
	}
	return Block{machine.Live{Block: block}}
}
