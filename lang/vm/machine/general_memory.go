package machine

import (
	"fmt"

	"github.com/dustin/go-humanize/english"
)

// The instructions on variables and vectors.

func (m *Machine) newCell(in *Instr, r registers) (*Instr, error) {
	cell := &Cell{Slot: m.code().Slots[in.C], value: r[in.B]}
	if err := m.charge(cellSize); err != nil {
		return nil, err
	}
	m.store.place(&cell.header, 1)
	return r.give(in, pointer(KindCell, cell))
}

func (m *Machine) reserve(in *Instr) (*Instr, error) {
	m.store.next += int64(in.B)
	return in.next(), nil
}

// load gives σ(address).
func (m *Machine) load(in *Instr, r registers, address Value) (*Instr, error) {
	block, i := address.Place()
	if !isOneCell(block, i) {
		return nil, Mismatch("an address", address)
	}
	content := block.At(i)
	if !content.is(KindAny) {
		return r.give(in, content)
	}
	from := origin{index: i}
	if cell, ok := block.(*Cell); ok {
		from.variable = cell.Slot
	}
	return m.readUnset(in, r, content, block.Holds(i), from)
}

// read is load, for a variable that is kept in a register and may not have been set.
func (m *Machine) read(in *Instr, r registers) (*Instr, error) {
	content := r[in.B]
	if !content.is(KindAny) {
		return r.give(in, content)
	}
	slot := m.code().Slots[in.C]
	return m.readUnset(in, r, content, slot.Holds, origin{variable: slot})
}

// assign is σ[address := v].
func (m *Machine) assign(in *Instr, address, v Value) (*Instr, error) {
	block, i := address.Place()
	if !isOneCell(block, i) {
		return nil, Mismatch("an address", address)
	}
	if vector, ok := block.(*Vector); ok && vector.widens(v) {
		if err := m.charge(sizeOfValues(vector.Len())); err != nil {
			return nil, err
		}
	}
	old := block.At(i)
	m.store.Set(block, i, v)
	if m.onWrite != nil {
		m.onWrite(Write{Block: block, Index: i, Old: old, New: v})
	}
	return in.next(), nil
}

const (
	maxVectorCells = 1 << 40 // whatever the limit on memory, so that a count of bytes cannot overflow
	cellsPerStep   = 4       // about how many new cells are cleared in the time of a step
)

// alloc is allocn(σ, n).
func (m *Machine) alloc(in *Instr, r registers) (*Instr, error) {
	count, err := m.cellCount(r[in.B])
	if err != nil {
		return nil, err
	}
	if err := m.charge(vectorSize + wordSize*count); err != nil {
		return nil, err
	}
	r[in.A] = Value{} // a loop's last vector may linger there, and keep its memory
	m.work += count / cellsPerStep
	vector := &Vector{words: make([]int64, count), holds: Kind(in.C)}
	m.store.place(&vector.header, count)
	return r.give(in, pointer(KindVector, vector))
}

// cellCount checks the size that a vector is asked to have.
func (m *Machine) cellCount(size Value) (int64, error) {
	most := min(m.config.MaxMemory/wordSize, maxVectorCells)
	switch {
	case size.Kind() != KindInt:
		return 0, Mismatch("an integer", size)
	case size.isNegative():
		return 0, fmt.Errorf("a vector cannot have a negative size, here %s", Brief(size))
	case size.isBig() || size.n > most:
		return 0, m.outOfMemory()
	default:
		return size.n, nil
	}
}

func length(in *Instr, r registers) (*Instr, error) {
	vector := r[in.B].Vector()
	if vector == nil {
		return nil, Mismatch("a vector", r[in.B])
	}
	return r.give(in, Int(int64(vector.Len())))
}

func (m *Machine) nth(in *Instr, r registers) (*Instr, error) {
	address, err := elementAddress(r[in.B], r[in.C])
	if err != nil {
		return nil, err
	}
	return m.load(in, r, address)
}

func (m *Machine) setNth(in *Instr, r registers) (*Instr, error) {
	address, err := elementAddress(r[in.A], r[in.B])
	if err != nil {
		return nil, err
	}
	return m.assign(in, address, r[in.C])
}

func element(in *Instr, r registers) (*Instr, error) {
	address, err := elementAddress(r[in.B], r[in.C])
	if err != nil {
		return nil, err
	}
	return r.give(in, address)
}

// elementAddress is the address a + i of a vector's cell.
func elementAddress(v, index Value) (Value, error) {
	vector := v.Vector()
	switch {
	case vector == nil:
		return Value{}, Mismatch("a vector", v)
	case index.Kind() != KindInt:
		return Value{}, Mismatch("an integer", index)
	case index.isBig() || index.n < 0 || index.n >= int64(vector.Len()):
		return Value{}, outOfRange(index, vector.Len())
	default:
		return addressIn(v.ptr, KindElement, index.n), nil
	}
}

func outOfRange(index Value, count int) error {
	if count == 0 {
		return fmt.Errorf("index %s is out of range: the vector is empty", Brief(index))
	}
	return fmt.Errorf("index %s is out of range: the vector has %d %s, from 0 to %d",
		Brief(index), count, english.PluralWord(count, "cell", ""), count-1)
}

// The instructions on objects. They find a member by its name: its index is only a guess, for quick.

func (m *Machine) newObject(in *Instr, r registers) (*Instr, error) {
	class := m.code().Constants[in.B].Class()
	object, fields := withValues[Object](len(class.Fields))
	object.Class = class
	object.fields = fields
	for i := range fields {
		fields[i] = Undefined()
	}
	if err := m.charge(object.size()); err != nil {
		return nil, err
	}
	m.store.place(&object.header, 1)
	return r.give(in, pointer(KindObject, object))
}

func (m *Machine) getField(in *Instr, r registers) (*Instr, error) {
	address, err := fieldAddress(r[in.B], &m.code().Members[in.C])
	if err != nil {
		return nil, err
	}
	return r.give(in, address.Content())
}

func (m *Machine) setField(in *Instr, r registers) (*Instr, error) {
	address, err := fieldAddress(r[in.A], &m.code().Members[in.C])
	if err != nil {
		return nil, err
	}
	return m.assign(in, address, r[in.B])
}

func (m *Machine) field(in *Instr, r registers) (*Instr, error) {
	address, err := fieldAddress(r[in.B], &m.code().Members[in.C])
	if err != nil {
		return nil, err
	}
	return r.give(in, address)
}

func fieldAddress(v Value, field *Member) (Value, error) {
	object := v.Object()
	if object == nil {
		return Value{}, Mismatch("an object with a field "+field.Name.Value(), v)
	}
	i := Find(object.Class.Fields, field.Name)
	if i < 0 {
		return Value{}, fmt.Errorf("class %s has no field %s", object.Class.Name, field.Name.Value())
	}
	return addressIn(v.ptr, KindField, int64(i)), nil
}

func (m *Machine) method(in *Instr, r registers) (*Instr, error) {
	name := m.code().Members[in.C].Name
	object := r[in.B].Object()
	if object == nil {
		return nil, Mismatch("an object with a method "+name.Value(), r[in.B])
	}
	class := object.Class
	i := Find(class.Methods, name)
	if i < 0 {
		return nil, fmt.Errorf("class %s has no method %s", class.Name, name.Value())
	}
	return r.give(in, class.Methods[i].Closure.Value())
}
