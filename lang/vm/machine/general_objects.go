package machine

import "fmt"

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
