package lang

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"apsrepl/lang/equiv"
	"apsrepl/lang/vm/machine"
)

// A Block is a part of σ that was allocated as one: a variable, a vector or an object.
type Block struct{ live machine.Live }

// unnamedBlock is a block that no walk has found, so that no way to it is known.
func unnamedBlock(block machine.Block) Block { return Block{live: machine.Live{Block: block}} }

// blocks is what the roots reach, in order of address, with the ways to each
// block. It says whether a positive budget of visits was enough to find it all.
func (p picture) blocks(budget int) (blocks []Block, whole bool) {
	found, whole := p.store.ReachWithWays(p.Roots, budget)
	blocks = slices.Grow(blocks, len(found))
	for _, live := range found {
		blocks = append(blocks, Block{live: live})
	}
	return blocks, whole && !p.isPartial
}

// indexOfBlock finds the block that starts at an address, among some in order of address.
func indexOfBlock(blocks []Block, first int64) (index int, found bool) {
	return slices.BinarySearchFunc(blocks, first, func(block Block, first int64) int {
		return cmp.Compare(block.First(), first)
	})
}

// Kind is Vector, Object, or Reference for a variable.
func (b Block) Kind() Kind {
	switch b.live.Block.(type) {
	case *machine.Vector:
		return Vector
	case *machine.Object:
		return Object
	case *machine.Cell, nil:
		return Reference
	default:
		panic(fmt.Sprintf("unknown block %T", b.live.Block))
	}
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
		i = object.Class.FieldOrder[i]
	}
	return addressOf(b.live.Block, i), Value{raw: b.live.At(i)}
}

// Format writes a vector or an object with at most so many cells, as machine.Printer does.
func (b Block) Format(mostCells int, class func(string) string, cell func(Address, Value) (string, bool)) string {
	printer := machine.Printer{MostCells: mostCells, Class: class}
	printer.Cell = func(block machine.Block, i int, again bool) (string, bool) {
		text, inFull := cell(addressOf(block, i), Value{raw: block.At(i)})
		return text, inFull && !again // an unchecked vector may hold itself
	}
	text, _ := printer.Print(b.live.Block, math.MaxInt)
	return text
}

// maxLegs is how far a route is spelt out.
const maxLegs = 5

// A cellName is one way to designate a cell or a block.
type cellName struct {
	path   string // an expression
	where  string // where its first name is in scope, if that is not here
	isHeld bool   // the cell is somewhere in what the path gives, such as a list. Only a rule file knows how to get there
}

func (n cellName) String() string {
	if n.isHeld {
		return "in " + n.path + n.where
	}
	return n.path + n.where
}

// cell is the name of cell i of the block that has this one.
func (n cellName) cell(block machine.Block, i int) cellName {
	if !n.isHeld {
		n.path = equiv.CellPath(n.path, block, i)
	}
	return n
}

// Names lists the first few ways to name cell i of a variable or a vector, or,
// with i negative, a whole vector or object: x, (nth v 0), p.next, n (in counter).
func (b Block) Names(i int) []string {
	var names, paths []string
	for _, way := range b.live.Ways {
		name, ok := b.nameBy(way, i)
		// Every closure declared after x has it in its ρ: the first way to a name is enough.
		if ok && !slices.Contains(paths, name.path) {
			paths = append(paths, name.path)
			names = append(names, name.String())
		}
	}
	if cell, ok := b.live.Block.(*machine.Cell); ok && len(names) == 0 {
		return []string{cell.Slot.Name}
	}
	return names
}

// nameBy is the name that one way to the block gives to cell i, if it gives one.
func (b Block) nameBy(way machine.Way, i int) (cellName, bool) {
	hasOtherWays := len(b.live.Ways) > 1
	start := way.Route
	if start.How == machine.Held {
		start = start.Via
	}
	if start.How == machine.Unreached || (start.How == machine.Pending && hasOtherWays) {
		return cellName{}, false
	}
	name := spell(way.Route, 0)
	if way.Cell == machine.WholeBlock && i >= 0 {
		return name.cell(b.live.Block, i), true
	}
	return name, way.Cell == i || b.Kind() == Reference
}

// spell writes a route, of which the last legs have been written already.
func spell(route *machine.Route, legs int) cellName {
	switch route.How {
	case machine.Visible:
		return cellName{path: route.Slot.Name}
	case machine.Suspended:
		if route.Owner.Proto.Entry {
			return cellName{path: route.Slot.Name, where: " (top level)"}
		}
		return nameIn(route.Owner.Name(), route.Slot.Name)
	case machine.Unreached:
		return cellName{path: "(out of reach)"}
	case machine.Pending:
		return cellName{path: "(pending)"}
	case machine.Enclosed:
		if route.Via == nil || legs >= maxLegs {
			return nameIn(route.Owner.Name(), route.Slot.Name)
		}
		return nameIn(spell(route.Via, legs+1).path, route.Slot.Name)
	case machine.Inside:
		if legs >= maxLegs {
			return cellName{path: "…"}
		}
		return spell(route.Via, legs+1).cell(route.Block, route.Index)
	case machine.Held:
		name := spell(route.Via, legs)
		name.isHeld = true
		return name
	default:
		panic(fmt.Sprintf("unknown %T %v", route.How, route.How))
	}
}

func nameIn(function, name string) cellName {
	return cellName{path: name, where: " (in " + function + ")"}
}
