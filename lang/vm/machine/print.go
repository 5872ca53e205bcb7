package machine

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// AnyText is how the content of a cell that was never set is written.
const AnyText = "any"

// String shows v as ρ and σ hold it: a block by its addresses, a closure by its name.
func (v Value) String() string {
	switch v.Kind() {
	case KindInt:
		return v.decimal()
	case KindBool:
		return strconv.FormatBool(v.True())
	case KindReal:
		return term.Real{Rat: v.Rat()}.String()
	case KindAny:
		return AnyText
	case KindUndefined:
		return "undefined"
	case KindNil:
		return "nil"
	case KindClosure:
		return "⟨" + v.Closure().Name() + "⟩"
	case KindClass:
		return "class " + v.Class().Name
	case KindObject:
		return fmt.Sprintf("%s@%d", v.Object().Class.Name, v.Object().addr)
	case KindVector:
		return addressRange(v.Vector())
	case KindCell, KindElement, KindField:
		return AddressOf(v.Place())
	case KindData:
		return v.Data().String()
	case kindEnv:
		return "ρ"
	default:
		panic(fmt.Sprintf("machine: unknown kind of value %d", v.Kind()))
	}
}

func addressRange(vector *Vector) string {
	if vector.Len() == 0 {
		return "[]"
	}
	last := vector.addr + int64(vector.Len()) - 1
	return fmt.Sprintf("@%d..@%d", vector.addr, last)
}

// AddressOf shows the address of cell i of a block.
func AddressOf(block Block, i int) string {
	if object, ok := block.(*Object); ok {
		return fmt.Sprintf("@%d.%s", object.addr, object.fieldName(i))
	}
	return fmt.Sprintf("@%d", block.Addr()+int64(i))
}

// The bounds on what Brief shows.
const (
	briefWidth = 40             // in characters
	briefBytes = 4 * briefWidth // the most that so many characters take
	briefBits  = 1 << 12        // a longer integer is slow to write out, and is only measured
)

// Brief shows what v holds in a few words, for a message.
func Brief(v Value) string {
	if v.isBig() && v.Big().BitLen() > briefBits {
		return fmt.Sprintf("an integer of about %d digits", roughDigits(v.Big()))
	}
	text, _ := Printed(v, briefBytes)
	return source.Cut(text, briefWidth)
}

// roughDigits counts log₁₀ 2 digits for each bit.
func roughDigits(n *big.Int) int { return n.BitLen() * 30_103 / 100_000 }

// Printed is v as a program prints it: vectors and objects with what they hold,
// and an object met again by its address. It gives up past limit bytes.
func Printed(v Value, limit int) (text string, whole bool) {
	if !v.is(KindVector) && !v.is(KindObject) {
		return v.String(), true
	}
	block, _ := v.Place()
	p := Printer{Cell: printedCell, Class: func(name string) string { return name }, MostCells: math.MaxInt}
	return p.Print(block, limit)
}

func printedCell(block Block, i int, again bool) (text string, inFull bool) {
	content := block.At(i)
	return content.String(), content.is(KindVector) || content.is(KindObject) && !again
}

// A Printer writes a vector or an object with what it holds: [1, [2, 3]], or Point{x=1, y=2}.
type Printer struct {
	// Cell writes a cell, or asks for the vector or the object there to be written out in full.
	// It is told whether the printer has met that one.
	Cell      func(block Block, i int, again bool) (text string, inFull bool)
	Class     func(name string) string
	MostCells int // in all; then comes …

	out  strings.Builder
	met  map[Block]bool // the objects that have been written, and the vectors that are being written
	open []openBlock    // a stack of its own, since a list of objects can be very long
}

// An openBlock is a vector or an object that is partly written.
type openBlock struct {
	block Block
	done  int // how many cells are written
}

// Print writes one block. It gives up past limit bytes.
func (p Printer) Print(block Block, limit int) (text string, whole bool) {
	p.met = map[Block]bool{}
	p.begin(block)
	for len(p.open) > 0 && p.out.Len() <= limit {
		top := &p.open[len(p.open)-1]
		if top.done == top.block.Len() || p.MostCells < 0 {
			p.end(top.block)
			continue
		}
		top.done++
		p.cell(top.block, top.done-1)
	}
	return p.out.String(), len(p.open) == 0
}

func (p *Printer) begin(block Block) {
	p.met[block] = true
	p.open = append(p.open, openBlock{block: block})
	if object, ok := block.(*Object); ok {
		p.out.WriteString(p.Class(object.Class.Name) + "{")
	} else {
		p.out.WriteString("[")
	}
}

func (p *Printer) end(block Block) {
	p.open = p.open[:len(p.open)-1]
	if _, ok := block.(*Object); ok {
		p.out.WriteString("}")
	} else {
		p.out.WriteString("]")
		delete(p.met, block) // a row that is shared is written each time
	}
}

// cell writes the one at a rank, in the order in which cells are shown.
func (p *Printer) cell(block Block, rank int) {
	if rank > 0 {
		p.out.WriteString(", ")
	}
	p.MostCells--
	if p.MostCells < 0 {
		p.out.WriteString("…")
		return
	}
	i := rank
	if object, ok := block.(*Object); ok {
		i = object.Class.FieldOrder[rank]
		p.out.WriteString(object.fieldName(i) + "=")
	}
	inner, _ := block.At(i).Place()
	text, inFull := p.Cell(block, i, p.met[inner])
	if inFull {
		p.begin(inner)
	} else {
		p.out.WriteString(text)
	}
}

const maxLineBytes = 64 << 20

var errTooLongLine = limitError{message: "this value would print as more than 64 MiB, the limit for a line"}

// print adds v to ω. A line that no one will read is only counted.
func (m *Machine) print(v Value) error {
	kept := m.printed < m.config.Keep
	wanted := kept || m.config.Print != nil
	if m.replaying || !wanted {
		m.printed++
		return nil
	}
	line, whole := Printed(v, maxLineBytes)
	if !whole {
		return errTooLongLine
	}
	m.work += int64(len(line))
	if kept {
		if err := m.keep(line); err != nil {
			return err
		}
	}
	m.printed++
	if m.config.Print != nil {
		m.config.Print(line)
	}
	return nil
}

// keep stores the next line of ω, in place of those of a future that was forgotten.
func (m *Machine) keep(line string) error {
	size := lineSize + int64(len(line))
	if err := m.charge(size); err != nil {
		return err
	}
	m.output = append(m.output[:m.printed], line)
	m.outputBytes += size
	return nil
}
