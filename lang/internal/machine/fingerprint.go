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
	for frame := range m.Frames() {
		d.value(frame.Value(frame.result))
		for _, chain := range [...]*Slot{frame.Scope, frame.held} {
			for slot := chain; slot != nil; slot = slot.Parent {
				d.value(frame.Get(slot))
			}
		}
	}
	for _, v := range m.stack[1 : 1+m.stack[0].Closure().Proto.Arity] {
		d.value(v)
	}
	return d.finish()
}

// FingerprintOf covers values and all that they reach.
func FingerprintOf(values []Value) Fingerprint {
	var d digest
	for _, v := range values {
		d.value(v)
	}
	return d.finish()
}

// A digest writes values down, with each block or closure as its rank of discovery.
type digest struct {
	bytes []byte
	ranks map[unsafe.Pointer]int
	queue []Value
}

func (d *digest) number(n int64) { d.bytes = binary.AppendVarint(d.bytes, n) }

func (d *digest) pointer(p unsafe.Pointer) { d.number(int64(uintptr(p))) }

func (d *digest) text(s string) {
	d.number(int64(len(s)))
	d.bytes = append(d.bytes, s...)
}

func (d *digest) value(v Value) {
	if v.ptr == nil {
		d.number(-1)
		d.number(v.n)
		return
	}
	d.number(v.n)
	if block, _ := v.Place(); block == nil && v.Closure() == nil {
		d.text(v.String())
		return
	}
	rank, met := d.ranks[v.ptr]
	if !met {
		if d.ranks == nil {
			d.ranks = map[unsafe.Pointer]int{}
		}
		rank = len(d.ranks)
		d.ranks[v.ptr], d.queue = rank, append(d.queue, v)
	}
	d.number(int64(rank))
}

func (d *digest) finish() Fingerprint {
	for i := 0; i < len(d.queue); i++ {
		v := d.queue[i]
		if closure := v.Closure(); closure != nil {
			d.text(closure.Proto.Name)
			if closure.Proto.Primitive == nil {
				d.text(closure.Proto.Span.Text())
			}
			for _, captured := range closure.Captured {
				d.value(captured)
			}
			continue
		}
		if object := v.Object(); object != nil {
			d.pointer(unsafe.Pointer(object.Class))
		}
		block, _ := v.Place()
		d.number(int64(block.Len()))
		for k := range block.Len() {
			d.value(block.At(k))
		}
	}
	return Fingerprint{maphash.Bytes(seeds[0], d.bytes), maphash.Bytes(seeds[1], d.bytes)}
}
