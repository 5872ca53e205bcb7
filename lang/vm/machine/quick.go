package machine

// quick runs the instruction at pc, whose marks are passed, and those after it
// while the fuel covers their marks. Each case handles small integers, plain
// cells and ordinary calls, then continues; anything else falls out of the
// switch to general.
//
// A case whose name starts in lower case is an idiom (quick_idioms.go), whose steps are all paid
// for beforehand. Some do their first instruction, and fall through to the case of the second.
// If that one can fall out of the switch, they set op to it, so that general does it alone.
//
// It is one long switch on purpose. No case calls a function that is not inlined,
// so Go keeps pc, r and fuel in the processor's registers; one real call would have
// them saved to memory at every instruction. After a change here, see what is
// inlined with go build -gcflags=-m, and measure.
func (m *Machine) quick() {
	pc := m.pc
	r := window{first: &m.stack[m.base]}
	fuel := m.fuel
	op := pc.Op // not quickOp: an idiom's later steps are not paid for yet
dispatch:
	for ; fuel >= 0; op, fuel = pc.quickOp, fuel-int64(pc.quickSteps) {
		switch op {
		case Nop:
			pc = pc.next()
			continue
		case moveMove:
			*r.at(pc.A) = *r.at(pc.B)
			pc = pc.next()
			fallthrough
		case Move:
			*r.at(pc.A) = *r.at(pc.B)
			pc = pc.next()
			continue
		case SmallInt:
			r.at(pc.A).setInt(int64(pc.B))
			pc = pc.next()
			continue
		case Constant:
			*r.at(pc.A) = r.closure().Proto.code.Constants[pc.B]
			pc = pc.next()
			continue
		case Captured:
			*r.at(pc.A) = r.closure().Captured[pc.B]
			pc = pc.next()
			continue

		case Add:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, fits := add(x.n, y.n); fits && x.isSmall() && y.isSmall() {
				r.at(pc.A).setInt(n)
				pc = pc.next()
				continue
			}
		case Sub:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, fits := sub(x.n, y.n); fits && x.isSmall() && y.isSmall() {
				r.at(pc.A).setInt(n)
				pc = pc.next()
				continue
			}
		case Mul:
			x, y := r.at(pc.B), r.at(pc.C)
			if n, fits := mul(x.n, y.n); fits && x.isSmall() && y.isSmall() {
				r.at(pc.A).setInt(n)
				pc = pc.next()
				continue
			}
		case Div:
			if x, y := r.at(pc.B), r.at(pc.C); x.isSmall() && y.isSmall() && y.n > 0 {
				r.at(pc.A).setInt(x.n / y.n)
				pc = pc.next()
				continue
			}
		case moveAddK:
			*r.at(pc.A) = *r.at(pc.B)
			op = AddK
			pc = pc.next()
			fallthrough
		case AddK:
			x := r.at(pc.B)
			if n, fits := add(x.n, int64(pc.C)); fits && x.isSmall() {
				r.at(pc.A).setInt(n)
				pc = pc.next()
				continue
			}
		case MulK:
			x := r.at(pc.B)
			if n, fits := mul(x.n, int64(pc.C)); fits && x.isSmall() {
				r.at(pc.A).setInt(n)
				pc = pc.next()
				continue
			}
		case DivK:
			if x := r.at(pc.B); x.isSmall() && pc.C > 0 {
				r.at(pc.A).setInt(x.n / int64(pc.C))
				pc = pc.next()
				continue
			}
		case Less:
			if x, y := r.at(pc.B), r.at(pc.C); x.isSmall() && y.isSmall() {
				*r.at(pc.A) = Bool(x.n < y.n)
				pc = pc.next()
				continue
			}
		case Same:
			if x, y := r.at(pc.B), r.at(pc.C); bitsDecide(x, y) {
				*r.at(pc.A) = Bool(*x == *y)
				pc = pc.next()
				continue
			}
		case Not:
			if x := r.at(pc.B); x.isBool() {
				*r.at(pc.A) = Bool(x.is(kindFalse))
				pc = pc.next()
				continue
			}
		case And, Or:
			if x, y := r.at(pc.B), r.at(pc.C); x.isBool() && y.isBool() {
				if x.True() == (pc.Op == And) { // true and y, like false or y, is y
					x = y
				}
				*r.at(pc.A) = *x
				pc = pc.next()
				continue
			}

		case Jump:
			pc = pc.target()
			continue
		case JumpIf, JumpUnless:
			if x := r.at(pc.A); x.isBool() {
				pc = pc.jumpIf(x.is(kindTrue) == (pc.Op == JumpIf))
				continue
			}
		case addKJumpIfLess:
			x := r.at(pc.B)
			n, fits := add(x.n, int64(pc.C))
			if !fits || !x.isSmall() {
				break
			}
			r.at(pc.A).setInt(n)
			op = JumpIfLess
			pc = pc.next()
			fallthrough
		case JumpIfLess:
			if x, y := r.at(pc.A), r.at(pc.B); x.isSmall() && y.isSmall() {
				pc = pc.jumpIf(x.n < y.n)
				continue
			}
		case loadJumpIfNotLess:
			x := r.at(pc.B).smallInCell()
			if x == nil {
				break
			}
			r.at(pc.A).setInt(x.n)
			op = JumpIfNotLess
			pc = pc.next()
			fallthrough
		case JumpIfNotLess:
			if x, y := r.at(pc.A), r.at(pc.B); x.isSmall() && y.isSmall() {
				pc = pc.jumpIf(x.n >= y.n)
				continue
			}
		case JumpIfSame:
			if x, y := r.at(pc.A), r.at(pc.B); bitsDecide(x, y) {
				pc = pc.jumpIf(*x == *y)
				continue
			}
		case JumpIfNotSame:
			if x, y := r.at(pc.A), r.at(pc.B); bitsDecide(x, y) {
				pc = pc.jumpIf(*x != *y)
				continue
			}
		case loadJumpIfLessK:
			jump := pc.next()
			if x := r.at(pc.B).smallInCell(); x != nil {
				r.at(pc.A).setInt(x.n)
				pc = jump.jumpIf(x.n < int64(jump.B))
				continue
			}
		case addKJumpIfLessK:
			x := r.at(pc.B)
			n, fits := add(x.n, int64(pc.C))
			if !fits || !x.isSmall() {
				break
			}
			r.at(pc.A).setInt(n)
			op = JumpIfLessK
			pc = pc.next()
			fallthrough
		case JumpIfLessK:
			if x := r.at(pc.A); x.isSmall() {
				pc = pc.jumpIf(x.n < int64(pc.B))
				continue
			}
		case loadJumpIfNotLessK:
			x := r.at(pc.B).smallInCell()
			if x == nil {
				break
			}
			r.at(pc.A).setInt(x.n)
			op = JumpIfNotLessK
			pc = pc.next()
			fallthrough
		case JumpIfNotLessK:
			if x := r.at(pc.A); x.isSmall() {
				pc = pc.jumpIf(x.n >= int64(pc.B))
				continue
			}
		case JumpIfSameK:
			if x := r.at(pc.A); x.isSmall() {
				pc = pc.jumpIf(x.n == int64(pc.B))
				continue
			}
		case JumpIfNotSameK:
			if x := r.at(pc.A); x.isSmall() {
				pc = pc.jumpIf(x.n != int64(pc.B))
				continue
			}

		case moveCall:
			*r.at(pc.A) = *r.at(pc.B)
			op = Call
			pc = pc.next()
			fallthrough
		case Call:
			if f := r.at(pc.B); f.is(KindClosure) {
				callee := (*Closure)(f.ptr).Proto
				base := m.base + int(pc.B)
				depth := len(m.calls)
				if callee.arity == pc.C && base+callee.code.Registers <= len(m.stack) && depth < cap(m.calls) {
					m.calls = m.calls[:depth+1]
					m.calls[depth] = pc
					m.base = base
					r = window{first: f}
					pc = callee.entry
					continue
				}
			}
		case nopReturn:
			pc = pc.next()
			fallthrough
		case Return:
			depth := len(m.calls) - 1
			call := m.calls[depth]
			result := r.at(pc.A)
			m.calls = m.calls[:depth]
			m.base -= int(call.B)
			r = window{first: r.at(-call.B)}
			*r.at(call.A) = *result
			pc = call.next()
			continue

		case NewCell:
			if cell := r.at(pc.A).cell(); cell != nil && m.isSpare(cell, r.closure().Proto.code.Slots[pc.C]) {
				cell.value = *r.at(pc.B)
				m.store.place(&cell.header, 1)
				pc = pc.next()
				continue
			}
		case Reserve:
			m.store.next += int64(pc.B)
			pc = pc.next()
			continue
		case Read:
			if x := r.at(pc.B); !x.is(KindAny) {
				*r.at(pc.A) = *x
				pc = pc.next()
				continue
			}
		case capturedLoad:
			*r.at(pc.A) = r.closure().Captured[pc.B]
			op = Load
			pc = pc.next()
			fallthrough
		case Load:
			x := r.at(pc.B)
			if x.is(KindCell) && !(*Cell)(x.ptr).value.is(KindAny) {
				*r.at(pc.A) = (*Cell)(x.ptr).value
				pc = pc.next()
				continue
			}
			if vector, i := x.element(); vector != nil && vector.isSetWord(i) {
				*r.at(pc.A) = unpack(vector.words[i])
				pc = pc.next()
				continue
			}
		case Assign:
			x := r.at(pc.A)
			if x.is(KindCell) && (*Cell)(x.ptr).epoch >= m.guard {
				(*Cell)(x.ptr).value = *r.at(pc.B)
				pc = pc.next()
				continue
			}
			if vector, i := x.element(); vector != nil && vector.isSaved(i, m.guard) {
				if word, fits := pack(*r.at(pc.B)); fits && i < uint(len(vector.words)) {
					vector.words[i] = word
					pc = pc.next()
					continue
				}
			}
		case Element:
			x, index := r.at(pc.B), r.at(pc.C)
			if x.is(KindVector) && index.isSmall() && uint(index.n) < uint((*Vector)(x.ptr).Len()) {
				*r.at(pc.A) = addressIn(x.ptr, KindElement, index.n)
				pc = pc.next()
				continue
			}
		case Length:
			if x := r.at(pc.B); x.is(KindVector) {
				r.at(pc.A).setInt(int64((*Vector)(x.ptr).Len()))
				pc = pc.next()
				continue
			}
		case capturedNth:
			*r.at(pc.A) = r.closure().Captured[pc.B]
			op = Nth
			pc = pc.next()
			fallthrough
		case Nth:
			if x, index := r.at(pc.B), r.at(pc.C); x.is(KindVector) && index.isSmall() {
				vector := (*Vector)(x.ptr)
				i := uint(index.n) // a negative index becomes too large, so one test does for both
				if vector.isSetWord(i) {
					*r.at(pc.A) = unpack(vector.words[i])
					pc = pc.next()
					continue
				}
				if i < uint(len(vector.cells)) && !vector.cells[i].is(KindAny) {
					*r.at(pc.A) = vector.cells[i]
					pc = pc.next()
					continue
				}
			}
		case SetNth:
			if x, index := r.at(pc.A), r.at(pc.B); x.is(KindVector) && index.isSmall() {
				vector := (*Vector)(x.ptr)
				i := uint(index.n)
				if !vector.isSaved(i, m.guard) {
					break
				}
				if word, fits := pack(*r.at(pc.C)); fits && i < uint(len(vector.words)) {
					vector.words[i] = word
					pc = pc.next()
					continue
				}
				if i < uint(len(vector.cells)) {
					vector.cells[i] = *r.at(pc.C)
					pc = pc.next()
					continue
				}
			}

		case GetField:
			if x := r.at(pc.B); x.is(KindObject) {
				object := (*Object)(x.ptr)
				field := &r.closure().Proto.code.Members[pc.C]
				if field.isAtItsIndex(object.Class.Fields) {
					*r.at(pc.A) = object.fields[field.Index]
					pc = pc.next()
					continue
				}
			}
		case SetField:
			if x := r.at(pc.A); x.is(KindObject) {
				object := (*Object)(x.ptr)
				field := &r.closure().Proto.code.Members[pc.C]
				if object.epoch >= m.guard && field.isAtItsIndex(object.Class.Fields) {
					object.fields[field.Index] = *r.at(pc.B)
					pc = pc.next()
					continue
				}
			}
		case Method:
			if x := r.at(pc.B); x.is(KindObject) {
				methods := (*Object)(x.ptr).Class.Methods
				method := &r.closure().Proto.code.Members[pc.C]
				if method.isAtItsIndex(methods) {
					*r.at(pc.A) = methods[method.Index].Closure.Value()
					pc = pc.next()
					continue
				}
			}

		case loadLoad:
			second := pc.next()
			if x, y := r.at(pc.B).smallInCell(), r.at(second.B).smallInCell(); x != nil && y != nil {
				r.at(pc.A).setInt(x.n)
				r.at(second.A).setInt(y.n)
				pc = second.next()
				continue
			}
		case loadAddK:
			sum := pc.next()
			if x := r.at(pc.B).smallInCell(); x != nil {
				if n, fits := add(x.n, int64(sum.C)); fits {
					r.at(pc.A).setInt(x.n)
					r.at(sum.A).setInt(n)
					pc = sum.next()
					continue
				}
			}
		case loadAddKAssign, loadAddKAssignJump:
			sum, assign := pc.next(), pc.next().next()
			if x, cell := r.at(pc.B).smallInCell(), r.at(assign.A).writableCell(m.guard); x != nil && cell != nil {
				if n, fits := add(x.n, int64(sum.C)); fits {
					r.at(pc.A).setInt(x.n)
					r.at(sum.A).setInt(n)
					cell.value.setInt(n)
					pc = assign.next()
					if op == loadAddKAssignJump {
						pc = pc.target()
					}
					continue
				}
			}
		case addAssign, addAssignJump:
			assign := pc.next()
			x, y, cell := r.at(pc.B), r.at(pc.C), r.at(assign.A).writableCell(m.guard)
			if n, fits := add(x.n, y.n); fits && x.isSmall() && y.isSmall() && cell != nil {
				r.at(pc.A).setInt(n)
				cell.value.setInt(n)
				pc = assign.next()
				if op == addAssignJump {
					pc = pc.target()
				}
				continue
			}
		case elementAssign:
			assign := pc.next()
			x, index := r.at(pc.B), r.at(pc.C)
			if x.is(KindVector) && index.isSmall() {
				vector, i := (*Vector)(x.ptr), uint(index.n)
				if word, fits := pack(*r.at(assign.B)); fits && i < uint(len(vector.words)) && vector.isSaved(i, m.guard) {
					vector.words[i] = word
					*r.at(pc.A) = addressIn(x.ptr, KindElement, index.n)
					pc = assign.next()
					continue
				}
			}
		case elementConstantAssign:
			constant := pc.next()
			x, index := r.at(pc.B), r.at(pc.C)
			if x.is(KindVector) && index.isSmall() {
				vector, i := (*Vector)(x.ptr), uint(index.n)
				value := r.closure().Proto.code.Constants[constant.B]
				if word, fits := pack(value); fits && i < uint(len(vector.words)) && vector.isSaved(i, m.guard) {
					vector.words[i] = word
					*r.at(pc.A) = addressIn(x.ptr, KindElement, index.n)
					*r.at(constant.A) = value
					pc = constant.next().next()
					continue
				}
			}
		}

		if op.isIdiom() { // its values are not the usual ones, so do its first instruction alone
			fuel += int64(pc.quickSteps - pc.Steps)
			op = pc.Op
			goto dispatch
		}
		m.stopAt(pc, fuel)
		goOn := m.general()
		if !goOn {
			return
		}
		pc = m.pc
		r = window{first: &m.stack[m.base]} // the stack may have moved
		fuel = m.fuel
	}
	m.stopAt(pc, fuel+int64(pc.quickSteps)) // the marks of pc are not passed
}
