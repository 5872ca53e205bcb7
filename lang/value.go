package lang

import (
	"fmt"
	"slices"

	"apsrepl/lang/internal/machine"
)

// Kind is the sort of a Value.
type Kind string

// The kinds of Value.
const (
	Unset     Kind = "unset" // any, or undefined
	Nil       Kind = "nil"
	Integer   Kind = "integer"
	Real      Kind = "real"
	Boolean   Kind = "boolean"
	Reference Kind = "reference" // the address of one cell
	Vector    Kind = "vector"
	Object    Kind = "object"
	Closure   Kind = "closure"
	Class     Kind = "class"
)

var kinds = map[machine.Kind]Kind{
	machine.KindAny: Unset, machine.KindUndefined: Unset, machine.KindNil: Nil,
	machine.KindInt: Integer, machine.KindReal: Real, machine.KindBool: Boolean,
	machine.KindCell: Reference, machine.KindElement: Reference, machine.KindField: Reference,
	machine.KindVector: Vector, machine.KindObject: Object, machine.KindClosure: Closure, machine.KindClass: Class,
}

// A Value is what ρ binds and σ holds. It never changes, but the cells that it designates do.
type Value struct{ v machine.Value }

// Kind says what v is.
func (v Value) Kind() Kind { return kinds[v.v.Kind()] }

// String shows v without following its addresses: 121, @0, @1..@3, Point@4, ⟨f⟩.
func (v Value) String() string { return v.v.String() }

// True says whether v is the boolean true.
func (v Value) True() bool { return v.v.True() }

// Content is what a Reference designates. Any other value is its own content.
func (v Value) Content() Value { return Value{v.v.Content()} }

// Address is where a Reference points, or where a Vector or an Object starts.
func (v Value) Address() (Address, bool) {
	block, i := v.v.Place()
	switch {
	case block == nil:
		return Address{}, false
	case i < 0:
		return Address{At: block.Addr()}, true
	}
	return addressOf(block, i), true
}

// Block is the part of σ in which v's address lies, without its names.
func (v Value) Block() (Block, bool) {
	block, _ := v.v.Place()
	return Block{machine.Live{Block: block}}, block != nil
}

// A Function describes a Closure.
type Function struct {
	Name      string // λ if it has none
	Code      Span   // its parameters and body; no File for a primitive
	Block     bool   // its body is a block
	Recursive bool
	Uses      []Binding // the part of its ρ that its code names
}

// Function describes v, which must be a Closure.
func (v Value) Function() Function {
	closure := v.v.Closure()
	proto := closure.Proto
	f := Function{Name: closure.Name(), Code: proto.Span, Block: proto.Block, Recursive: proto.Recursive}
	for i, slot := range proto.Free {
		f.Uses = append(f.Uses, bindingOf(&machine.Env{Slot: slot, Value: closure.Captured[i]}))
	}
	return f
}

// Env is every visible binding of the ρ that a Closure captured, oldest first.
func (v Value) Env() []Binding { return bindings(v.v.Closure().Env, false) }

// Members describes a Class: its superclass, its fields, and its methods bound to their names.
func (v Value) Members() (super string, fields []string, methods []Binding) {
	class := v.v.Class()
	for _, i := range class.FieldOrder() {
		fields = append(fields, class.Fields[i].Name.Value())
	}
	for _, method := range class.Methods {
		methods = append(methods, Binding{Name: method.Name.Value(), Value: Value{method.Closure.Value()}})
	}
	if class.Super != nil {
		super = class.Super.Name
	}
	return super, fields, methods
}

// An Address names a cell. The fields of an object share its number.
type Address struct {
	At    int64
	Field string
}

func (a Address) String() string {
	if a.Field != "" {
		return fmt.Sprintf("@%d.%s", a.At, a.Field)
	}
	return fmt.Sprintf("@%d", a.At)
}

func addressOf(block machine.Block, i int) Address {
	if object, ok := block.(*machine.Object); ok {
		return Address{object.Addr(), object.Class.Fields[i].Name.Value()}
	}
	return Address{At: block.Addr() + int64(i)}
}

// A Binding is one name of ρ, with its type in Γ.
type Binding struct {
	Name, Type string
	Value      Value
	Shadowed   bool
	slot       *machine.Slot
}

func bindingOf(env *machine.Env) Binding {
	b := Binding{Name: env.Slot.Name, Type: "?", Value: Value{env.Value}, slot: env.Slot}
	if env.Slot.Type != nil {
		b.Type = env.Slot.Type.String()
	}
	return b
}

func bindings(rho *machine.Env, shadowed bool) []Binding {
	var list []Binding
	for env, visible := range rho.All() {
		if visible || shadowed {
			b := bindingOf(env)
			b.Shadowed = !visible
			list = append(list, b)
		}
	}
	slices.Reverse(list)
	return list
}
