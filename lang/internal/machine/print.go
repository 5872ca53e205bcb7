package machine

import (
	"fmt"
	"math/big"
	"strings"

	"apsrepl/lang/internal/source"
)

// String shows v as ρ and σ hold it: a block by its addresses, a closure by its name.
func (v Value) String() string {
	switch block, i := v.Place(); v.Kind() {
	case KindInt:
		return v.decimal()
	case KindBool:
		return fmt.Sprint(v.True())
	case KindReal:
		return realText(v.Rat())
	case KindAny:
		return "any"
	case KindUndefined:
		return "undefined"
	case KindNil:
		return "nil"
	case KindClosure:
		return "⟨" + v.Closure().Name() + "⟩"
	case KindClass:
		return "class " + v.Class().Name
	case KindObject:
		return fmt.Sprintf("%s@%d", v.Object().Class.Name, block.Addr())
	case KindVector:
		if block.Len() == 0 {
			return "[]"
		}
		return fmt.Sprintf("@%d..@%d", block.Addr(), block.Addr()+int64(block.Len())-1)
	case KindCell, KindElement, KindField:
		return AddressOf(block, i)
	}
	return "ρ"
}

// AddressOf shows the address of cell i of a block.
func AddressOf(block Block, i int) string {
	if object, ok := block.(*Object); ok {
		return fmt.Sprintf("@%d.%s", object.addr, object.Class.Fields[i].Name.Value())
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

// Brief shows what v holds in a few words, for a message.
func Brief(v Value) string {
	const width = 40
	if n := as[bigInt](v, KindInt); n != nil && n.n.BitLen() > 1<<12 {
		return fmt.Sprintf("an integer of about %d digits", n.n.BitLen()*30103/100000)
	}
	text, _ := Printed(v, 4*width)
	return source.Cut(text, width)
}

// Printed is v as a program prints it: vectors and objects with what they hold,
// and an object met again by its address. It gives up past limit bytes.
func Printed(v Value, limit int) (text string, whole bool) {
	if kind := v.Kind(); kind != KindVector && kind != KindObject {
		return v.String(), true
	}
	p := printer{met: map[Block]bool{}}
	for p.value(v); len(p.open) > 0; {
		if p.out.Len() > limit {
			return p.out.String(), false
		}
		p.next()
	}
	return p.out.String(), true
}

// A printer keeps its own stack, since a list of objects can be very long.
type printer struct {
	out  strings.Builder
	met  map[Block]bool
	open []printing
}

type printing struct {
	block Block
	order []int // of an object's fields
	done  int
}

func (p *printer) value(v Value) {
	switch object, vector := v.Object(), v.Vector(); {
	case object != nil && !p.met[object]:
		p.met[object] = true
		p.out.WriteString(object.Class.Name + "{")
		p.open = append(p.open, printing{block: object, order: object.Class.FieldOrder()})
	case vector != nil:
		p.out.WriteString("[")
		p.open = append(p.open, printing{block: vector})
	default:
		p.out.WriteString(v.String())
	}
}

func (p *printer) next() {
	top := &p.open[len(p.open)-1]
	object, isObject := top.block.(*Object)
	i := top.done
	if top.done++; i == top.block.Len() {
		p.out.WriteString(map[bool]string{true: "}", false: "]"}[isObject])
		p.open = p.open[:len(p.open)-1]
		return
	}
	if i > 0 {
		p.out.WriteString(", ")
	}
	if isObject {
		i = top.order[i]
		p.out.WriteString(object.Class.Fields[i].Name.Value() + "=")
	}
	p.value(top.block.At(i))
}
