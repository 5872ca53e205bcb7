package machine

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"apsrepl/lang/source"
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
		return realText(v.Rat())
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

// realText is a decimal where one is exact, else a fraction.
func realText(r *big.Rat) string {
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(max(1, digits))
	}
	return r.String()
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
	p := printer{met: map[*Object]bool{}}
	p.begin(v)
	for len(p.open) > 0 {
		if p.out.Len() > limit {
			return p.out.String(), false
		}
		p.advance()
	}
	return p.out.String(), true
}

// A printer keeps its own stack, since a list of objects can be very long.
type printer struct {
	out  strings.Builder
	met  map[*Object]bool
	open []openBlock
}

// An openBlock is a vector or an object that is partly written.
type openBlock struct {
	block  Block
	closer byte
	order  []int // of an object's fields
	done   int   // how many cells are written
}

// begin writes v, or opens it if it has cells to write.
func (p *printer) begin(v Value) {
	object := v.Object()
	switch {
	case object != nil && !p.met[object]:
		p.met[object] = true
		p.out.WriteString(object.Class.Name + "{")
		p.open = append(p.open, openBlock{block: object, closer: '}', order: object.Class.FieldOrder})
	case v.is(KindVector):
		p.out.WriteString("[")
		p.open = append(p.open, openBlock{block: v.Vector(), closer: ']'})
	default:
		p.out.WriteString(v.String())
	}
}

// advance begins the next cell of the innermost open block, or closes that block.
func (p *printer) advance() {
	top := &p.open[len(p.open)-1]
	if top.done == top.block.Len() {
		p.out.WriteByte(top.closer)
		p.open = p.open[:len(p.open)-1]
		return
	}
	if top.done > 0 {
		p.out.WriteString(", ")
	}
	i := top.done
	top.done++
	if object, ok := top.block.(*Object); ok {
		i = top.order[i]
		p.out.WriteString(object.fieldName(i) + "=")
	}
	p.begin(top.block.At(i))
}
