package lang

import (
	"cmp"
	"fmt"
	"slices"

	"apsrepl/lang/vm/machine"
)

// wholeBlock stands in place of the index of a cell, to mean a whole vector or object.
const wholeBlock = -1

// A Block is a part of σ that was allocated as one: a variable, a vector or an object.
type Block struct{ live machine.Live }

// unnamedBlock is a block that no walk has found, so that no way to it is known.
func unnamedBlock(block machine.Block) Block { return Block{live: machine.Live{Block: block}} }

// blocksFrom is what roots reach, in order of address, with the ways to each
// block. It says whether a positive budget of visits was enough to find it all.
func (c *Context) blocksFrom(roots machine.Roots, budget int) (blocks []Block, whole bool) {
	found, whole := c.store.ReachWithWays(roots, budget)
	blocks = slices.Grow(blocks, len(found))
	for _, live := range found {
		blocks = append(blocks, Block{live: live})
	}
	return blocks, whole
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
