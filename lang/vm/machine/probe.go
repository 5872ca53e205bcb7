package machine

// A probed run tells a Probe what each instruction is about to look at. It takes
// the general path all along, so an ordinary run pays nothing for it.

// A Probe hears of what a run depends on.
type Probe interface {
	// Touch comes before cell i is read or written. It may write that cell first.
	Touch(block Block, i int)

	// Compare comes before an instruction whose outcome depends on x < y, or else on x = y.
	Compare(at *Instr, x, y Value, isLess bool)

	// Index comes before an instruction that needs cell index of a vector, even if there is none.
	Index(at *Instr, vector *Vector, index Value)
}

// A Stretch is what came of a call of RunProbed.
type Stretch struct {
	Status   Status
	Work     int64 // one for each instruction, and more for one that takes long
	HitLimit bool  // a limit has stopped it, where the rules would have gone on
}

const (
	slowWork     = 1 << 16 // ends a stretch early, so that a few slow instructions cannot take long unnoticed
	bytesPerWork = 3       // allocating so many takes about as long as an instruction
)

// RunProbed does up to count instructions. It stops at no mark, and does not poll.
// It pauses, as at a limit, before making a vector that is more work than is left.
func (m *Machine) RunProbed(probe Probe, count int, workLeft int64) Stretch {
	var stretch Stretch
	allocated := m.store.allocated
	m.work = 0
	for done := 0; done < count && m.status == Paused && m.work < slowWork; done++ {
		in := m.pc
		r := registers(m.stack[m.base:])
		m.announce(probe, in, r)
		if in.Op == Alloc && r[in.B].isSmall() && r[in.B].n > max(workLeft, 0) {
			stretch.HitLimit = true
			break
		}
		m.step += int64(in.Steps)
		m.work++
		next, err := m.execute(in, r)
		if err != nil {
			m.fail(err)
			stretch.HitLimit = m.atLimit
			break
		}
		m.pc = next
	}
	stretch.Status = m.status
	stretch.Work = m.work + (m.store.allocated-allocated)/bytesPerWork
	return stretch
}

// announce tells probe what in depends on.
func (m *Machine) announce(probe Probe, in *Instr, r registers) {
	switch in.Op {
	case Less, Same:
		probe.Compare(in, r[in.B], r[in.C], in.Op == Less)
	case JumpIfLess, JumpIfNotLess:
		probe.Compare(in, r[in.A], r[in.B], true)
	case JumpIfSame, JumpIfNotSame:
		probe.Compare(in, r[in.A], r[in.B], false)
	case JumpIfLessK, JumpIfNotLessK:
		probe.Compare(in, r[in.A], immediate(in.B), true)
	case JumpIfSameK, JumpIfNotSameK:
		probe.Compare(in, r[in.A], immediate(in.B), false)
	case Div:
		probe.Compare(in, r[in.C], Int(0), false)
	case Alloc:
		probe.Compare(in, r[in.B], Int(0), true)
	case CallNative:
		m.announceNative(probe, in, r[in.B:][:m.code().Natives[in.C].Arity])
	case Call:
		if closure := r[in.B].Closure(); closure != nil && closure.Proto.Primitive != nil {
			m.announceNative(probe, in, r[in.B+1:][:in.C])
		}

	case Load:
		touchAddress(probe, r[in.B])
	case Assign:
		touchAddress(probe, r[in.A])
	case Nth, Element:
		announceElement(probe, in, r[in.B], r[in.C])
	case SetNth:
		announceElement(probe, in, r[in.A], r[in.B])
	case GetField, Field:
		touchField(probe, r[in.B], &m.code().Members[in.C])
	case SetField:
		touchField(probe, r[in.A], &m.code().Members[in.C])
	case Print:
		touchPrinted(probe, r[in.A])
	default: // no other instruction looks at σ, or compares numbers
	}
}

// announceNative cannot tell what a native does. One of two arguments may compare them, or divide.
func (m *Machine) announceNative(probe Probe, in *Instr, args []Value) {
	if len(args) != 2 {
		return
	}
	probe.Compare(in, args[0], args[1], true)
	probe.Compare(in, args[0], args[1], false)
	probe.Compare(in, args[1], Int(0), false)
	m.work += workOfReal(args[0]) + workOfReal(args[1])
}

func touchAddress(probe Probe, address Value) {
	if block, i := address.Place(); isOneCell(block, i) {
		probe.Touch(block, i)
	}
}

func announceElement(probe Probe, in *Instr, v, index Value) {
	vector := v.Vector()
	if vector == nil {
		return
	}
	probe.Index(in, vector, index)
	i, isSmall := index.Small()
	if isSmall && 0 <= i && i < int64(vector.Len()) {
		probe.Touch(vector, int(i))
	}
}

func touchField(probe Probe, v Value, field *Member) {
	object := v.Object()
	if object == nil {
		return
	}
	if i := Find(object.Class.Fields, field.Name); i >= 0 {
		probe.Touch(object, i)
	}
}

// touchPrinted touches every cell that v shows when it is printed.
func touchPrinted(probe Probe, v Value) {
	met := map[Block]bool{}
	queue := []Value{v}
	for next := 0; next < len(queue); next++ { // the queue grows on the way
		block, index := queue[next].Place()
		if block == nil || index != WholeBlock || met[block] {
			continue
		}
		met[block] = true
		for i := range block.Len() {
			probe.Touch(block, i)
			queue = append(queue, block.At(i))
		}
	}
}
