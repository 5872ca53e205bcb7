package session

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
)

// Questions about σ.

// Cells is a part of σ: the cells of some blocks, from address First to Last.
type Cells struct {
	Blocks      []lang.Block // in order of address; the outer two may reach past First and Last
	First, Last int64
}

// Memory is all of σ.
func (s *Session) Memory() Cells {
	const noBudget = 0
	blocks, _ := s.State().Memory(noBudget)
	return Cells{Blocks: blocks, First: 0, Last: math.MaxInt64}
}

// MemoryBetween is the live cells from address first to last.
func (s *Session) MemoryBetween(first, last int64) Cells {
	cells := Cells{First: first, Last: last}
	if first > last {
		return cells
	}
	for _, block := range s.Memory().Blocks {
		if block.Last() >= first && block.First() <= last {
			cells.Blocks = append(cells.Blocks, block)
		}
	}
	return cells
}

// MemoryOf is the cells that a name leads to.
func (s *Session) MemoryOf(name string) (Cells, error) {
	bindings, err := s.Lookup(name)
	if err != nil {
		return Cells{}, err
	}
	newest := bindings[len(bindings)-1]
	reached := reachedFrom(newest.Value)
	cells := s.Memory()
	cells.Blocks = slices.DeleteFunc(cells.Blocks, func(block lang.Block) bool { return !reached[block.First()] })
	return cells, nil
}

// reachedFrom has the first address of each block that a value leads to.
func reachedFrom(root lang.Value) map[int64]bool {
	w := walk{queue: []lang.Value{root}, blocks: map[int64]bool{}, closures: map[lang.Value]bool{}}
	for len(w.queue) > 0 {
		value := w.queue[0]
		w.queue = w.queue[1:]
		if value.Kind() == lang.Closure {
			w.visitClosure(value)
		} else if value.Kind() == lang.Data {
			w.queue = append(w.queue, value.Held(math.MaxInt)...)
		} else if block, ok := value.Block(); ok {
			w.visitBlock(block)
		}
	}
	return w.blocks
}

// A walk follows values to the blocks that they lead to. It has a queue, since a list may be too long to recurse on.
type walk struct {
	queue    []lang.Value
	blocks   map[int64]bool // those met, by their first address
	closures map[lang.Value]bool
}

func (w *walk) visitClosure(closure lang.Value) {
	if w.closures[closure] {
		return
	}
	w.closures[closure] = true
	for _, binding := range closure.Function().Uses {
		w.queue = append(w.queue, binding.Value)
	}
}

func (w *walk) visitBlock(block lang.Block) {
	// An empty vector has no address of its own, while an object with no fields has one.
	emptyVector := block.Len() == 0 && block.Kind() != lang.Object
	if emptyVector || w.blocks[block.First()] {
		return
	}
	w.blocks[block.First()] = true
	for i := range block.Len() {
		_, content := block.Cell(i)
		if content.Kind() != lang.Integer && content.Kind() != lang.Unset { // these would only swell the queue
			w.queue = append(w.queue, content)
		}
	}
}

// parseAddress reads an address as lang.Address writes it: @A, or @A.field. The @ may be left out.
func parseAddress(text string) (lang.Address, error) {
	const base, bits = 10, 62 // with room to add a length
	bare := strings.TrimPrefix(strings.TrimSpace(text), "@")
	digits, field, _ := strings.Cut(bare, ".")
	at, err := strconv.ParseUint(digits, base, bits)
	if err != nil {
		return lang.Address{}, AddressError{Text: text}
	}
	return lang.Address{At: int64(at), Field: field}, nil
}

// ParseAddresses reads @A..@B, or one address, which is then both the first and the last.
func ParseAddresses(text string) (first, last lang.Address, err error) {
	start, end, isRange := strings.Cut(text, "..")
	first, err = parseAddress(start)
	if err != nil || !isRange {
		return first, first, err
	}
	last, err = parseAddress(end)
	return first, last, err
}

// Locate finds the cells that a left value, a vector, an object or an address stands for.
func (s *Session) Locate(cell string) (debugger.Target, error) {
	if !strings.HasPrefix(cell, "@") {
		ctx, done := s.beginRun()
		defer done()
		return debugger.Find(ctx, s.State(), s.SourceOf(cell).File)
	}
	address, err := parseAddress(cell)
	if err != nil {
		return debugger.Target{}, err
	}
	if address.Field != "" && !s.hasField(address) {
		return debugger.Target{}, NoFieldError{Field: address.String()}
	}
	return debugger.Target{Cells: lang.Cells{Address: address}}, nil
}

func (s *Session) hasField(address lang.Address) bool {
	block, live, _ := s.State().Find(address.At)
	if !live || block.Kind() != lang.Object {
		return false
	}
	for i := range block.Len() {
		if field, _ := block.Cell(i); field == address {
			return true
		}
	}
	return false
}
