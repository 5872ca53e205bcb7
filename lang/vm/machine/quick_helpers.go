package machine

import "unsafe"

// What the inner loop calls. Each function here must stay small enough to be inlined.

// A window is the registers of the running function. The verifier has seen that the
// code stays among them, and every call checks that they fit in the stack, so no access is checked.
type window struct{ first *Value }

func (w window) at(r int32) *Value {
	return (*Value)(unsafe.Add(unsafe.Pointer(w.first), int64(r)*valueSize))
}

func (w window) closure() *Closure { return (*Closure)(w.first.ptr) }

const instrSize = unsafe.Sizeof(Instr{})

// next is the instruction after in. The verifier has seen that there is one, if in can go on to it.
func (in *Instr) next() *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(in), instrSize))
}

// target is the instruction that the c of a jump leads to.
func (in *Instr) target() *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(in), int64(in.C)*int64(instrSize)))
}

// jumpIf is where a conditional jump leads. It spells out target and next, since
// Go leaves an idle instruction for a line that is nothing but an inlined call.
func (in *Instr) jumpIf(taken bool) *Instr {
	if taken {
		return (*Instr)(unsafe.Add(unsafe.Pointer(in), int64(in.C)*int64(instrSize)))
	}
	return (*Instr)(unsafe.Add(unsafe.Pointer(in), instrSize))
}

// stopAt writes the loop's state back, and counts the steps that it passed.
func (m *Machine) stopAt(pc *Instr, fuel int64) {
	steps := m.fuel - fuel
	m.step += steps
	m.work += steps
	m.pc = pc
	m.fuel = fuel
	m.passed = 0
}

func (v *Value) setInt(n int64) {
	v.n = n
	if v.ptr != nil { // storing a pointer costs more than testing it
		v.ptr = nil
	}
}

// bitsDecide says whether x and y are the same value just when they are the same bits.
func bitsDecide(x, y *Value) bool {
	return x.isSmall() && y.isSmall() || !x.isBig() && !x.is(KindAny) && !y.is(KindAny)
}

// element is the vector and the index that v designates, if it is the address of such a cell.
// A small integer may look like one, but its pointer is nil.
func (v *Value) element() (*Vector, uint) {
	if Kind(v.n) != KindElement {
		return nil, 0
	}
	return (*Vector)(v.ptr), uint(v.n >> kindBits)
}

// isSetWord says whether cell i exists, is packed, and does not hold any.
func (v *Vector) isSetWord(i uint) bool { return i < uint(len(v.words)) && v.words[i] != packedAny }

// isSaved says whether the trail needs nothing more before cell i is written.
func (v *Vector) isSaved(i uint, guard uint32) bool {
	page := i / pageCells
	return v.epoch >= guard || page < uint(len(v.stamps)) && v.stamps[page] >= guard
}

// isAtItsIndex says whether the member is where its static type promised.
func (m *Member) isAtItsIndex(members []Member) bool {
	return uint(m.Index) < uint(len(members)) && members[m.Index].Name == m.Name
}

func (op Op) isIdiom() bool { return op >= opCount }

// cell is the variable at address v, or nil if v is anything else.
func (v *Value) cell() *Cell {
	if v.is(KindCell) {
		return (*Cell)(v.ptr)
	}
	return nil
}

// smallInCell is what the variable at address v holds, if that is a small integer; else nil.
func (v *Value) smallInCell() *Value {
	if v.is(KindCell) && (*Cell)(v.ptr).value.isSmall() {
		return &(*Cell)(v.ptr).value
	}
	return nil
}

// writableCell is the variable at address v, if the trail needs nothing more before it is written; else nil.
func (v *Value) writableCell(guard uint32) *Cell {
	if v.is(KindCell) && (*Cell)(v.ptr).epoch >= guard {
		return (*Cell)(v.ptr)
	}
	return nil
}

// isSpare says whether a cell that is found in the register of a new variable can serve for that one too.
// It can if an earlier call or round has left it there for the same slot, and nothing else
// knows of it: no closure, no address, no checkpoint, and no caller of Run.
func (m *Machine) isSpare(cell *Cell, slot *Slot) bool {
	isPrivate := cell.Slot == slot && !slot.Escapes && !slot.Kept
	return isPrivate && cell.epoch == m.store.since && cell.addr >= m.firstUnseen
}
