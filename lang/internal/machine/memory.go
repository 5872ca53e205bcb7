package machine

import (
	"fmt"
	"unsafe"

	"github.com/dustin/go-humanize"

	"apsrepl/lang/internal/source"
)

// charge counts an allocation. The count only grows, so when it passes the
// limit a walk finds out how much is really still reachable.
func (m *Machine) charge(bytes int64) error {
	s := m.store
	s.allocated += bytes
	if s.used += bytes; s.used <= m.config.MaxMemory || m.replaying {
		return nil
	}
	return m.recount(bytes)
}

func (m *Machine) recount(wanted int64) error {
	s, limit := m.store, m.config.MaxMemory
	if s.used = m.footprint().bytes + wanted; s.used > limit {
		s.used -= wanted
		return m.outOfMemory()
	}
	s.used = min(s.used, limit-limit/8) // close to the limit, do not walk at every allocation
	return nil
}

func (m *Machine) outOfMemory() error {
	return limitError{"the memory limit of " + humanize.IBytes(uint64(m.config.MaxMemory)) + " is passed",
		"--max-memory sets the limit"}
}

// place gives a new block the next n addresses.
func (s *Store) place(h *header, n int64) {
	h.addr, h.epoch = s.next, s.since
	s.next += n
}

func (m *Machine) newCell(slot *Slot, content Value) (Value, error) {
	cell := &Cell{Slot: slot, value: content}
	if err := m.charge(cell.size()); err != nil {
		return Value{}, err
	}
	m.store.place(&cell.header, 1)
	return pointer(KindCell, cell), nil
}

// alloc is allocn(σ, n). It clears dst first, where a loop's last vector may linger.
func (m *Machine) alloc(size Value, holds Kind, dst *Value) (Value, error) {
	switch {
	case size.Kind() != KindInt:
		return Value{}, Mismatch("an integer", size)
	case size.ptr == nil && size.n < 0 || size.ptr != nil && size.Big().Sign() < 0:
		return Value{}, fmt.Errorf("a vector cannot have a negative size, here %s", Brief(size))
	case size.ptr != nil || size.n > min(m.config.MaxMemory/8, 1<<40):
		return Value{}, m.outOfMemory()
	}
	if err := m.charge(96 + 8*size.n); err != nil {
		return Value{}, err
	}
	*dst = Value{}
	m.work += size.n / 4
	vector := &Vector{words: make([]int64, size.n), holds: holds}
	m.store.place(&vector.header, size.n)
	return pointer(KindVector, vector), nil
}

func (m *Machine) newObject(class *Class) (Value, error) {
	object, fields := withValues[Object](len(class.Fields))
	object.Class, object.fields = class, fields
	for i := range fields {
		fields[i] = Undefined()
	}
	if err := m.charge(object.size()); err != nil {
		return Value{}, err
	}
	m.store.place(&object.header, 1)
	return pointer(KindObject, object), nil
}

// element is the address a + i of a vector's cell.
func element(vector, index Value) (Value, error) {
	v := vector.Vector()
	switch {
	case v == nil:
		return Value{}, Mismatch("a vector", vector)
	case index.Kind() != KindInt:
		return Value{}, Mismatch("an integer", index)
	case v.Len() == 0:
		return Value{}, fmt.Errorf("index %s is out of range: the vector is empty", Brief(index))
	case index.ptr != nil || index.n < 0 || index.n >= int64(v.Len()):
		return Value{}, fmt.Errorf("index %s is out of range: the vector has %s, from 0 to %d",
			Brief(index), source.Count(v.Len(), "cell"), v.Len()-1)
	}
	return Value{index.n<<8 | int64(KindElement), unsafe.Pointer(v)}, nil
}

func field(object Value, want Member) (Value, error) {
	o := object.Object()
	if o == nil {
		return Value{}, Mismatch("an object with a field "+want.Name.Value(), object)
	}
	i := Find(o.Class.Fields, want.Name)
	if i < 0 {
		return Value{}, fmt.Errorf("class %s has no field %s", o.Class.Name, want.Name.Value())
	}
	return Value{int64(i)<<8 | int64(KindField), unsafe.Pointer(o)}, nil
}

func method(object Value, want Member) (Value, error) {
	o := object.Object()
	if o == nil {
		return Value{}, Mismatch("an object with a method "+want.Name.Value(), object)
	}
	i := Find(o.Class.Methods, want.Name)
	if i < 0 {
		return Value{}, fmt.Errorf("class %s has no method %s", o.Class.Name, want.Name.Value())
	}
	return o.Class.Methods[i].Closure.Value(), nil
}

// load is σ(a).
func (m *Machine) load(address Value) (Value, error) {
	block, i := address.Place()
	if block == nil || i < 0 {
		return Value{}, Mismatch("an address", address)
	}
	if v := block.At(i); !v.is(KindAny) {
		return v, nil
	}
	return m.readAny(block.Holds(i))
}

// readAny is the value of a cell that was never written, with its warning.
func (m *Machine) readAny(holds Kind) (Value, error) {
	const early, hint = " is read before it is set", "a new cell holds any: SET it first"
	at := m.site().Span
	if m.config.Strict {
		return Value{}, hinted{at.Excerpt(40) + early, hint}
	}
	value := Any()
	switch holds {
	case KindInt:
		value = Int(0)
	case KindBool:
		value = Bool(false)
	}
	if !m.replaying && m.config.Warn != nil && m.store.firstWarning(at) {
		message := at.Excerpt(40) + early + ", and gives " + value.String()
		m.config.Warn(&source.Diagnostic{Kind: source.Warning, Span: at, Message: message, Hint: hint})
	}
	return value, nil
}

// assign is σ[a := v].
func (m *Machine) assign(address, v Value) error {
	block, i := address.Place()
	if block == nil || i < 0 {
		return Mismatch("an address", address)
	}
	if vector, ok := block.(*Vector); ok && vector.widens(v) {
		if err := m.charge(valueSize * int64(vector.Len())); err != nil {
			return err
		}
	}
	old := block.At(i)
	m.store.Set(block, i, v)
	if m.onWrite != nil {
		m.onWrite(Write{block, i, old, v})
	}
	return nil
}
