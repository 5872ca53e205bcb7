package machine

// Temp takes a register.
func (b *Builder) Temp() Reg {
	b.next++
	b.Proto.registers = max(b.Proto.registers, int(b.next))
	return b.next - 1
}

// A Level is the registers and names in use at some point of the code.
type Level struct {
	next        Reg
	scope, held *Slot
}

// Level notes what is in use now.
func (b *Builder) Level() Level { return Level{b.next, b.here.scope, b.here.held} }

// Release gives back the registers and names taken since level.
func (b *Builder) Release(level Level) {
	b.next, b.here.scope, b.here.held = level.next, level.scope, level.held
}

// Hold says that r has a pending value, which is a root of σ until it is released.
func (b *Builder) Hold(r Reg) Reg {
	b.here.held = &Slot{Parent: b.here.held, reg: r}
	return r
}

// Declare brings slot into scope, with its value in r.
func (b *Builder) Declare(slot *Slot, r Reg) {
	link := b.link()
	slot.reg, slot.owner, slot.Parent = r, b, b.here.scope
	b.here.scope = slot
	if b.Traced && slot.Kept {
		slot.link = b.Temp()
		b.Emit(Bind, slot.link, link, b.SlotNumber(slot))
	}
	if old := slot.Replaces; !b.Traced && old != nil && old.Holds == KindAny {
		b.Set(old.reg, Nil()) // so that the collector can have what it held
	}
}

// link is the register that holds the current ρ. That of a function's start is in its closure.
func (b *Builder) link() Reg {
	if b.here.scope == nil {
		return 0
	}
	return b.here.scope.link
}

// InRegister says whether slot is a variable that has no cell: plain code
// keeps in a register one that nothing else can reach.
func (b *Builder) InRegister(slot *Slot) bool { return slot.Variable && !slot.Escapes && !b.Traced }

// Local is the register of slot, if it belongs to this function.
func (b *Builder) Local(slot *Slot) (Reg, bool) { return slot.reg, slot.owner == b }

// Fetch gives a register with ρ(slot), using spare if it must be loaded.
func (b *Builder) Fetch(slot *Slot, spare Reg) Reg {
	if slot.owner == b {
		return slot.reg
	}
	b.Emit(Captured, spare, Reg(b.capture(slot)), 0)
	return spare
}

func (b *Builder) capture(slot *Slot) int32 {
	if index, ok := b.captured[slot]; ok {
		return index
	}
	from := capture{index: int32(slot.reg)}
	if slot.owner != b.parent {
		from = capture{outer: true, index: b.parent.capture(slot)}
	}
	if b.captured == nil {
		b.captured = map[*Slot]int32{}
	}
	b.captured[slot] = int32(number(&b.Proto.captures, from))
	b.Proto.Free = append(b.Proto.Free, slot)
	return b.captured[slot]
}

// Close emits dst = a closure of inner in the current ρ.
func (b *Builder) Close(dst Reg, inner *Builder) {
	b.Emit(Close, dst, number(&b.Proto.children, inner.Finish()), b.link())
}
