package machine

import "unsafe"

// A window is the registers of the running function. The verifier has seen that the
// code stays among them, and every call checks that they fit in the stack, so no access is checked.
type window struct{ first *Value }

func (w window) at(r int32) *Value {
	return (*Value)(unsafe.Add(unsafe.Pointer(w.first), int64(r)*valueSize))
}

func (w window) closure() *Closure { return (*Closure)(w.first.ptr) }

// skip is the instruction n further on.
func (in *Instr) skip(n int32) *Instr {
	return (*Instr)(unsafe.Add(unsafe.Pointer(in), int64(n)*int64(unsafe.Sizeof(*in))))
}

// branch is where a conditional jump leads.
func (in *Instr) branch(taken bool) *Instr {
	if taken {
		return in.skip(in.C)
	}
	return in.skip(1)
}

func (v *Value) setInt(n int64) {
	if v.n = n; v.ptr != nil { // storing a pointer costs more than testing it
		v.ptr = nil
	}
}

// quick runs the instruction at pc, whose marks are passed, and those after it
// while the fuel covers their marks. Each case handles small integers, plain
// cells and ordinary calls, then continues; anything else falls out of the
// switch to general. No case calls a function that is not inlined, so Go keeps pc, r and fuel in
// the processor's registers.
func (m *Machine) quick() {
	pc, r, fuel := m.pc, window{&m.stack[m.base]}, m.fuel
	for ; fuel >= 0; fuel -= int64(pc.Steps) {
		switch pc.Op {
		case Nop:
			pc = pc.skip(1)
			continue
		case Move:
			*r.at(pc.A), pc = *r.at(pc.B), pc.skip(1)
			continue
		case SmallInt:
			r.at(pc.A).setInt(int64(pc.B))
			pc = pc.skip(1)
			continue
		case Constant:
			*r.at(pc.A), pc = r.closure().Proto.code.Constants[pc.B], pc.skip(1)
			continue
		case Captured:
			*r.at(pc.A), pc = r.closure().Captured[pc.B], pc.skip(1)
			continue

		case Add:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, ok := add(x.n, y.n); ok && x.ptr == nil && y.ptr == nil {
				r.at(pc.A).setInt(n)
				pc = pc.skip(1)
				continue
			}
		case Sub:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, ok := sub(x.n, y.n); ok && x.ptr == nil && y.ptr == nil {
				r.at(pc.A).setInt(n)
				pc = pc.skip(1)
				continue
			}
		case Mul:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, ok := mul(x.n, y.n); ok && x.ptr == nil && y.ptr == nil {
				r.at(pc.A).setInt(n)
				pc = pc.skip(1)
				continue
			}
		case Div:
			if x, y := r.at(pc.B), r.at(pc.C); x.ptr == nil && y.ptr == nil && y.n > 0 {
				r.at(pc.A).setInt(x.n / y.n)
				pc = pc.skip(1)
				continue
			}
		case AddK:
			x := r.at(pc.B)
			if n, ok := add(x.n, int64(pc.C)); ok && x.ptr == nil {
				r.at(pc.A).setInt(n)
				pc = pc.skip(1)
				continue
			}
		case MulK:
			x := r.at(pc.B)
			if n, ok := mul(x.n, int64(pc.C)); ok && x.ptr == nil {
				r.at(pc.A).setInt(n)
				pc = pc.skip(1)
				continue
			}
		case DivK:
			if x := r.at(pc.B); x.ptr == nil && pc.C > 0 {
				r.at(pc.A).setInt(x.n / int64(pc.C))
				pc = pc.skip(1)
				continue
			}
		case Less:
			if x, y := r.at(pc.B), r.at(pc.C); x.ptr == nil && y.ptr == nil {
				*r.at(pc.A), pc = Bool(x.n < y.n), pc.skip(1)
				continue
			}
		case Same:
			if x, y := r.at(pc.B), r.at(pc.C); !x.is(KindInt) {
				*r.at(pc.A), pc = Bool(*x == *y), pc.skip(1)
				continue
			}
		case Not:
			if x := r.at(pc.B); x.isBool() {
				*r.at(pc.A), pc = Bool(x.is(kindFalse)), pc.skip(1)
				continue
			}
		case And, Or:
			if x, y := r.at(pc.B), r.at(pc.C); x.isBool() && y.isBool() {
				if x.True() == (pc.Op == And) {
					x = y
				}
				*r.at(pc.A), pc = *x, pc.skip(1)
				continue
			}

		case Jump:
			pc = pc.skip(pc.C)
			continue
		case JumpIf, JumpUnless:
			if x := r.at(pc.A); x.isBool() {
				pc = pc.branch(x.is(kindTrue) == (pc.Op == JumpIf))
				continue
			}
		case JumpIfLess:
			if x, y := r.at(pc.A), r.at(pc.B); x.ptr == nil && y.ptr == nil {
				pc = pc.branch(x.n < y.n)
				continue
			}
		case JumpIfNotLess:
			if x, y := r.at(pc.A), r.at(pc.B); x.ptr == nil && y.ptr == nil {
				pc = pc.branch(x.n >= y.n)
				continue
			}
		case JumpIfSame:
			if x := r.at(pc.A); !x.is(KindInt) {
				pc = pc.branch(*x == *r.at(pc.B))
				continue
			}
		case JumpIfNotSame:
			if x := r.at(pc.A); !x.is(KindInt) {
				pc = pc.branch(*x != *r.at(pc.B))
				continue
			}
		case JumpIfLessK:
			if x := r.at(pc.A); x.ptr == nil {
				pc = pc.branch(x.n < int64(pc.B))
				continue
			}
		case JumpIfNotLessK:
			if x := r.at(pc.A); x.ptr == nil {
				pc = pc.branch(x.n >= int64(pc.B))
				continue
			}
		case JumpIfSameK:
			pc = pc.branch(*r.at(pc.A) == Int(int64(pc.B)))
			continue
		case JumpIfNotSameK:
			pc = pc.branch(*r.at(pc.A) != Int(int64(pc.B)))
			continue

		case Call:
			if f := r.at(pc.B); f.is(KindClosure) {
				callee, base, depth := (*Closure)(f.ptr).Proto, m.base+int(pc.B), len(m.calls)
				if callee.arity == pc.C && base+callee.code.Registers <= len(m.stack) && depth < cap(m.calls) {
					m.calls = m.calls[:depth+1]
					m.calls[depth], m.base = pc, base
					pc, r = callee.entry, window{f}
					continue
				}
			}
		case Return:
			depth := len(m.calls) - 1
			call, result := m.calls[depth], r.at(pc.A)
			m.calls, m.base, r = m.calls[:depth], m.base-int(call.B), window{r.at(-call.B)}
			*r.at(call.A), pc = *result, call.skip(1)
			continue

		case Reserve:
			m.store.next += int64(pc.B)
			pc = pc.skip(1)
			continue
		case Read:
			if x := r.at(pc.B); !x.is(KindAny) {
				*r.at(pc.A), pc = *x, pc.skip(1)
				continue
			}
		case Load:
			if x := r.at(pc.B); x.is(KindCell) && !(*Cell)(x.ptr).value.is(KindAny) {
				*r.at(pc.A), pc = (*Cell)(x.ptr).value, pc.skip(1)
				continue
			} else if v, i := x.element(); v != nil && v.isSetWord(i) {
				*r.at(pc.A), pc = unpack(v.words[i]), pc.skip(1)
				continue
			}
		case Assign:
			if x := r.at(pc.A); x.is(KindCell) && (*Cell)(x.ptr).epoch >= m.guard {
				(*Cell)(x.ptr).value, pc = *r.at(pc.B), pc.skip(1)
				continue
			} else if v, i := x.element(); v != nil && v.isSaved(i, m.guard) && v.setWord(i, *r.at(pc.B)) {
				pc = pc.skip(1)
				continue
			}
		case Element:
			if x, index := r.at(pc.B), r.at(pc.C); x.is(KindVector) && index.ptr == nil && uint(index.n) < uint((*Vector)(x.ptr).Len()) {
				*r.at(pc.A), pc = Value{index.n<<8 | int64(KindElement), x.ptr}, pc.skip(1)
				continue
			}
		case Length:
			if x := r.at(pc.B); x.is(KindVector) {
				r.at(pc.A).setInt(int64((*Vector)(x.ptr).Len()))
				pc = pc.skip(1)
				continue
			}
		case Nth:
			if x, index := r.at(pc.B), r.at(pc.C); x.is(KindVector) && index.ptr == nil {
				v, i := (*Vector)(x.ptr), uint(index.n)
				if v.isSetWord(i) {
					*r.at(pc.A), pc = unpack(v.words[i]), pc.skip(1)
					continue
				}
				if i < uint(len(v.cells)) && !v.cells[i].is(KindAny) {
					*r.at(pc.A), pc = v.cells[i], pc.skip(1)
					continue
				}
			}
		case SetNth:
			if x, index := r.at(pc.A), r.at(pc.B); x.is(KindVector) && index.ptr == nil {
				v, i := (*Vector)(x.ptr), uint(index.n)
				if !v.isSaved(i, m.guard) {
					break
				}
				if v.setWord(i, *r.at(pc.C)) {
					pc = pc.skip(1)
					continue
				}
				if i < uint(len(v.cells)) {
					v.cells[i], pc = *r.at(pc.C), pc.skip(1)
					continue
				}
			}

		case GetField:
			if x, want := r.at(pc.B), &r.closure().Proto.code.Members[pc.C]; x.is(KindObject) {
				if o := (*Object)(x.ptr); want.in(o.Class.Fields) {
					*r.at(pc.A), pc = o.fields[want.Index], pc.skip(1)
					continue
				}
			}
		case SetField:
			if x, want := r.at(pc.A), &r.closure().Proto.code.Members[pc.C]; x.is(KindObject) {
				if o := (*Object)(x.ptr); o.epoch >= m.guard && want.in(o.Class.Fields) {
					o.fields[want.Index], pc = *r.at(pc.B), pc.skip(1)
					continue
				}
			}
		case Method:
			if x, want := r.at(pc.B), &r.closure().Proto.code.Members[pc.C]; x.is(KindObject) {
				if methods := (*Object)(x.ptr).Class.Methods; want.in(methods) {
					*r.at(pc.A), pc = methods[want.Index].Closure.Value(), pc.skip(1)
					continue
				}
			}
		}
		if m.stopAt(pc, fuel); !m.general() {
			return
		}
		pc, r, fuel = m.pc, window{&m.stack[m.base]}, m.fuel
	}
	m.stopAt(pc, fuel+int64(pc.Steps))
}

// stopAt writes the loop's state back, and counts the steps that it passed.
func (m *Machine) stopAt(pc *Instr, fuel int64) {
	m.step += m.fuel - fuel
	m.work += m.fuel - fuel
	m.pc, m.fuel, m.passed = pc, fuel, 0
}

// element is the vector and the index that v designates, if it is the address of such a cell.
func (v *Value) element() (*Vector, uint) {
	if Kind(v.n) != KindElement {
		return nil, 0
	}
	return (*Vector)(v.ptr), uint(v.n >> 8)
}

// isSetWord says whether cell i exists, is packed, and does not hold any.
func (v *Vector) isSetWord(i uint) bool { return i < uint(len(v.words)) && v.words[i] != 0 }

// isSaved says whether the trail needs nothing more before cell i is written.
func (v *Vector) isSaved(i uint, guard uint32) bool {
	return v.epoch >= guard || i/pageCells < uint(len(v.stamps)) && v.stamps[i/pageCells] >= guard
}

// setWord writes cell i, if it exists and the vector can stay packed.
func (v *Vector) setWord(i uint, x Value) bool {
	word, ok := pack(x)
	if ok = ok && i < uint(len(v.words)); ok {
		v.words[i] = word
	}
	return ok
}

// in says whether the member is at the index that its static type promised.
func (m *Member) in(members []Member) bool {
	return uint(m.Index) < uint(len(members)) && members[m.Index].Name == m.Name
}
