package transition

import (
	"slices"

	"apsrepl/lang/vm/machine"
)

// The most cells that are listed.
const (
	mostCells  = 100 // of a σ
	mostFields = 12  // written by one transition
)

// A Cell is a variable such as x, or a field such as @2.x, with what it holds.
type Cell struct {
	Name  string
	Value machine.Value
}

// Cells is a list of cells, or the start of a long one.
type Cells struct {
	List []Cell
	More bool // some are left out
}

// A memory is σ as the instructions see it: their variables, and the fields of objects.
// The variables of a method come and go within one transition, and never show.
type memory struct {
	bindings []*machine.Env           // those that are visible, oldest first
	names    map[machine.Block]string // of the variables among them
	written  Cells                    // since the last transition
}

func newMemory(rho *machine.Env) *memory {
	m := &memory{names: map[machine.Block]string{}}
	for binding, visible := range rho.All() {
		if !visible || binding.Value.Class() != nil {
			continue
		}
		m.bindings = append(m.bindings, binding)
		if binding.Slot.Variable {
			cell, _ := binding.Value.Place()
			m.names[cell] = binding.Slot.Name
		}
	}
	slices.Reverse(m.bindings)
	return m
}

func (m *memory) noteWrite(write machine.Write) {
	if name, isVariable := m.names[write.Block]; isVariable {
		m.written.List = append(m.written.List, Cell{Name: name, Value: write.New})
		return
	}
	if _, isObject := write.Block.(*machine.Object); isObject {
		m.noteField(Cell{Name: machine.AddressOf(write.Block, write.Index), Value: write.New})
	}
}

// noteField keeps only the last write to each field.
func (m *memory) noteField(field Cell) {
	list := m.written.List
	earlier := slices.IndexFunc(list, func(cell Cell) bool { return cell.Name == field.Name })
	switch {
	case earlier >= 0:
		list[earlier] = field
	case len(list) < mostFields:
		m.written.List = append(list, field)
	default:
		m.written.More = true
	}
}

// takeWritten gives what was written since it was last called.
func (m *memory) takeWritten() Cells {
	written := m.written
	m.written = Cells{}
	return written
}

// cells lists the variables, then the fields of the objects that they lead to.
func (m *memory) cells() Cells {
	var list []Cell
	for _, binding := range m.bindings {
		list = append(list, Cell{Name: binding.Slot.Name, Value: binding.Value.Content()})
	}
	met := map[*machine.Object]bool{}
	for next := 0; next < len(list) && len(list) <= mostCells; next++ {
		object := list[next].Value.Object()
		if object != nil && !met[object] {
			met[object] = true
			list = append(list, fieldsOf(object)...)
		}
	}
	return Cells{List: list[:min(len(list), mostCells)], More: len(list) > mostCells}
}

func fieldsOf(object *machine.Object) []Cell {
	var fields []Cell
	for _, index := range object.Class.FieldOrder {
		fields = append(fields, Cell{Name: machine.AddressOf(object, index), Value: object.At(index)})
	}
	return fields
}
