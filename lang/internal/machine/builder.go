package machine

import (
	"math"
	"unique"

	"apsrepl/lang/internal/source"
)

// A Builder writes one Proto. Registers are taken and released as a stack.
type Builder struct {
	Proto  *Proto
	Traced bool

	parent      *Builder
	here        site
	next        Reg
	captured    map[*Slot]int32
	marks       []Mark // waiting for the next instruction
	opens       []*Judgement
	begun       bool
	writes      int // instructions so far that may change σ
	prints      int // and ω
	lineOpeners map[int]*Judgement
	protos      *[]*Proto
}

// NewBuilder starts the code of an entry, whose parameters are imports: the
// names that it takes from earlier entries.
func NewBuilder(span source.Span, traced bool, imports []*Slot) *Builder {
	b := &Builder{Proto: &Proto{Span: span, Arity: len(imports), Entry: true}, Traced: traced, here: site{span: span},
		lineOpeners: map[int]*Judgement{}, protos: new([]*Proto)}
	b.Temp()
	for _, slot := range imports {
		slot.reg, slot.owner = b.Temp(), b
	}
	return b
}

// Function starts a function inside b. Its arguments are in registers 1 to proto.Arity.
func (b *Builder) Function(proto *Proto) *Builder {
	inner := &Builder{Proto: proto, Traced: b.Traced, parent: b, here: site{span: proto.Span},
		lineOpeners: b.lineOpeners, protos: b.protos}
	for range proto.Arity + 1 {
		inner.Temp()
	}
	return inner
}

// Finish completes the Proto.
func (b *Builder) Finish() *Proto {
	p := b.Proto
	p.entry, p.arity = &p.code[0], int32(p.Arity)
	*b.protos = append(*b.protos, p)
	return p
}

// At sets the place of the next instructions, and the rule that an error there breaks.
func (b *Builder) At(span source.Span, rule string) *Builder {
	b.here.span, b.here.rule = span, rule
	return b
}

// Emit adds an instruction. Operands that are not registers come from Number and its kin.
func (b *Builder) Emit(op Op, x, y, z Reg) {
	p := b.Proto
	in := Instr{op: op, a: int32(x), b: int32(y), c: int32(z), steps: uint16(len(b.marks))}
	if b.Traced {
		p.marks, b.marks = append(p.marks, b.marks), nil
	} else if op == Call {
		in.steps = 1
	}
	switch op {
	case Call:
		b.writes, b.prints = b.writes+1, b.prints+1
	case NewCell, Assign, Alloc, SetNth, New, SetField:
		b.writes++
	case Print:
		b.prints++
	}
	p.code, p.sites = append(p.code, in), append(p.sites, b.here)
}

// Immediate is v as an operand of the K instructions, if it is a small enough integer.
func Immediate(v Value) (Reg, bool) {
	return Reg(v.n), v.ptr == nil && math.MinInt32 < v.n && v.n <= math.MaxInt32
}

func number[T any](list *[]T, item T) Reg {
	*list = append(*list, item)
	return Reg(len(*list) - 1)
}

// Number, SlotNumber and MemberNumber enter something in the Proto's tables.
func (b *Builder) Number(v Value) Reg     { return number(&b.Proto.constants, v) }
func (b *Builder) SlotNumber(s *Slot) Reg { return number(&b.Proto.slots, s) }

// MemberNumber takes the index at which the static type has the member, as a first guess.
func (b *Builder) MemberNumber(name string, index int) Reg {
	return number(&b.Proto.members, Member{Name: unique.Make(name), Index: max(0, index)})
}

// Set emits dst = v.
func (b *Builder) Set(dst Reg, v Value) {
	if n, ok := Immediate(v); ok {
		b.Emit(SmallInt, dst, n, 0)
	} else {
		b.Emit(Constant, dst, b.Number(v), 0)
	}
}

// Move emits dst = src, unless they are the same.
func (b *Builder) Move(dst, src Reg) {
	if dst != src {
		b.Emit(Move, dst, src, 0)
	}
}

// Apply emits dst = native(first, first+1, …).
func (b *Builder) Apply(dst, first Reg, native Native) {
	b.Emit(Apply, dst, first, number(&b.Proto.natives, native))
}

// Fail emits a runtime error, for what only an unchecked program can do.
func (b *Builder) Fail(err error) {
	b.Apply(0, 0, Native{Do: func([]Value) (Value, error) { return Value{}, err }})
}

// A Label is a place in the code, which jumps may name before it is known.
type Label struct {
	placed bool
	at     int
	jumps  []int
}

// Used says whether some jump waits for the label.
func (l *Label) Used() bool { return len(l.jumps) > 0 }

// Jump emits an instruction whose operand c is a label.
func (b *Builder) Jump(op Op, x, y Reg, to *Label) {
	at := len(b.Proto.code)
	b.Emit(op, x, y, Reg(to.at-at))
	if !to.placed {
		to.jumps = append(to.jumps, at)
	} else if !b.Traced {
		b.Proto.code[at].steps = 1
	}
}

// Place puts a label before the next instruction.
func (b *Builder) Place(l *Label) {
	if len(b.marks) > 0 {
		b.Emit(Nop, 0, 0, 0) // these marks are not on the path of the jumps
	}
	l.placed, l.at = true, len(b.Proto.code)
	for _, jump := range l.jumps {
		b.Proto.code[jump].c = int32(l.at - jump)
	}
}
