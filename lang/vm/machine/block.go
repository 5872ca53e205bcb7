package machine

import "fmt"

// A Block is a part of σ that is allocated as one: a Cell, a Vector or an Object.
// Go's collector owns it; it is in σ for as long as a root reaches it.
type Block interface {
	Addr() int64
	Len() int
	At(i int) Value
	Holds(i int) Kind // what cell i is declared for: KindInt, KindBool, or KindAny for the rest

	head() *header
	size() int64         // in bytes
	put(i int, v Value)  // writes cell i, with no thought for the trail
	stamp(i int) *uint32 // the epoch in which the page of cell i was made, or last saved
	save(i int) page     // copies the page of cell i
	swap(p *page)        // exchanges a saved page with the block's own
}

// A header is what every block has.
type header struct {
	addr  int64
	epoch uint32 // when it was made, or last saved on the trail
	seen  uint32 // the last walk that met it
}

// Addr is the address of the block's first cell.
func (h *header) Addr() int64 { return h.addr }

func (h *header) head() *header     { return h }
func (h *header) stamp(int) *uint32 { return &h.epoch }

// Extent is how many addresses a block takes.
func Extent(block Block) int64 {
	if vector, ok := block.(*Vector); ok {
		return int64(vector.Len())
	}
	return 1
}

func valueThatDesignates(block Block) Value {
	switch block := block.(type) {
	case *Cell:
		return pointer(KindCell, block)
	case *Vector:
		return block.Value()
	case *Object:
		return block.Value()
	default:
		panic(fmt.Sprintf("machine: unknown block %T", block))
	}
}

// A Cell is a variable.
type Cell struct {
	header
	value Value
	Slot  *Slot // its declaration
}

// Len is 1.
func (c *Cell) Len() int { return 1 }

// At is the value of the variable.
func (c *Cell) At(int) Value { return c.value }

// Holds is what the variable is declared for.
func (c *Cell) Holds(int) Kind { return c.Slot.Holds }

func (c *Cell) size() int64        { return cellSize }
func (c *Cell) put(_ int, v Value) { c.value = v }
func (c *Cell) save(int) page      { return page{cells: []Value{c.value}} }
func (c *Cell) swap(p *page)       { c.value, p.cells[0] = p.cells[0], c.value }

// exchange swaps what is saved with the start of what is live.
func exchange[T int64 | Value](live, saved []T) {
	for i := range saved {
		live[i], saved[i] = saved[i], live[i]
	}
}
