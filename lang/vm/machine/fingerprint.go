package machine

import (
	"encoding/binary"
	"hash/maphash"
	"unsafe"
)

// A Fingerprint is the same for two states that differ only in their addresses.
// It is a hash of 128 bits, so that two of a million states collide by chance once in 10²⁶ searches.
type Fingerprint [2]uint64

var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

// Fingerprint covers where the machine stands, and all that its names and pending values reach.
func (m *Machine) Fingerprint() Fingerprint {
	var d digest
	d.machine(m)
	return d.finish()
}

// FingerprintSince is Fingerprint for a run whose first free address was first. An older block is
// known by its address and is not read: contents is what its cells hold, as far as they can have
// changed. It also gives the number of bytes that it has hashed.
func (m *Machine) FingerprintSince(first int64, contents []Value) (Fingerprint, int) {
	d := digest{first: first}
	d.machine(m)
	d.values(contents)
	if m.status == Paused { // a probed run may pause inside an expression, where no slot lists its operands
		d.values(m.stack[m.base:][:m.code().Registers])
	}
	fingerprint := d.finish()
	return fingerprint, len(d.bytes)
}

// FingerprintOf covers values and all that they reach.
func FingerprintOf(values []Value) Fingerprint {
	var d digest
	d.values(values)
	return d.finish()
}

// FingerprintOfBytes is for a state that the caller has written down.
func FingerprintOfBytes(bytes []byte) Fingerprint {
	return Fingerprint{maphash.Bytes(seeds[0], bytes), maphash.Bytes(seeds[1], bytes)}
}

// A digest writes values down, with each block or closure as its rank of discovery.
type digest struct {
	first int64 // a block at a lower address is written as that address
	bytes []byte
	ranks map[unsafe.Pointer]int
	queue []Value // the blocks and closures, by rank: finish writes what they hold
}

func (d *digest) number(n int64) { d.bytes = binary.AppendVarint(d.bytes, n) }

// pointer has a fixed width: :equiv pays for each byte, and Go puts its heap elsewhere in each process.
func (d *digest) pointer(p unsafe.Pointer) {
	d.bytes = binary.LittleEndian.AppendUint64(d.bytes, uint64(uintptr(p)))
}

func (d *digest) text(s string) {
	d.number(int64(len(s)))
	d.bytes = append(d.bytes, s...)
}

// machine writes where m stands, and the values of its names and pending operands.
func (d *digest) machine(m *Machine) {
	d.position(m)
	for frame := range m.Frames() {
		d.value(frame.Value(frame.result))
		d.slots(&frame, frame.Scope)
		d.slots(&frame, frame.held)
	}
	imports := m.stack[1 : 1+m.entryProto().Arity]
	d.values(imports)
}

// position writes where m, its branches and its calls stand in the code.
func (d *digest) position(m *Machine) {
	if m.status != Choosing { // then only the branches say where it stands
		d.pointer(unsafe.Pointer(m.pc))
		d.number(int64(m.passed))
	}
	for _, b := range m.branches {
		d.pointer(unsafe.Pointer(b.pc))
	}
	for _, call := range m.calls {
		d.pointer(unsafe.Pointer(call))
	}
}

// slots writes the values of newest and of the slots before it.
func (d *digest) slots(frame *Frame, newest *Slot) {
	for slot := newest; slot != nil; slot = slot.Parent {
		d.value(frame.registers[slot.Register])
	}
}

func (d *digest) values(values []Value) {
	for _, v := range values {
		d.value(v)
	}
}

// smallIntTag comes before a small integer. Any other value starts with its kind, which is not negative.
const smallIntTag = -1

func (d *digest) value(v Value) {
	if v.isSmall() {
		d.number(smallIntTag)
		d.number(v.n)
		return
	}
	d.number(v.n)
	block, _ := v.Place()
	switch {
	case block != nil && block.Addr() < d.first:
		d.number(-1 - block.Addr()) // negative, so that it is no rank
		d.number(int64(block.Len()))
	case block != nil || v.is(KindClosure):
		d.number(int64(d.rank(v)))
	case v.isBig():
		d.text(v.Big().Text(16)) // much quicker to write than decimal
	default:
		d.text(v.String())
	}
}

// rank numbers a block or a closure, and queues one that is new.
func (d *digest) rank(v Value) int {
	if rank, met := d.ranks[v.ptr]; met {
		return rank
	}
	if d.ranks == nil {
		d.ranks = map[unsafe.Pointer]int{}
	}
	rank := len(d.ranks)
	d.ranks[v.ptr] = rank
	d.queue = append(d.queue, v)
	return rank
}

func (d *digest) closure(closure *Closure) {
	d.text(closure.Proto.Name)
	if closure.Proto.Primitive == nil {
		d.text(closure.Proto.Span.Text())
	}
	d.values(closure.Captured)
}

// block writes the block that v designates.
func (d *digest) block(v Value) {
	if object := v.Object(); object != nil {
		d.pointer(unsafe.Pointer(object.Class))
	}
	block, _ := v.Place()
	d.number(int64(block.Len()))
	for i := range block.Len() {
		d.value(block.At(i))
	}
}

func (d *digest) finish() Fingerprint {
	for i := 0; i < len(d.queue); i++ { // the queue grows on the way
		if closure := d.queue[i].Closure(); closure != nil {
			d.closure(closure)
		} else {
			d.block(d.queue[i])
		}
	}
	return FingerprintOfBytes(d.bytes)
}
