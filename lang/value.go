package lang

import (
	"fmt"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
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
	Data      Kind = "data" // a value that a rule file has added
)

// A Value is what ρ binds and σ holds. It never changes, but the cells that it designates do.
type Value struct{ raw machine.Value }

// ValueOf is a value of the machine, as front ends see it.
func ValueOf(raw machine.Value) Value { return Value{raw: raw} }

// Kind says what v is.
func (v Value) Kind() Kind {
	switch kind := v.raw.Kind(); kind {
	case machine.KindAny, machine.KindUndefined:
		return Unset
	case machine.KindNil:
		return Nil
	case machine.KindInt:
		return Integer
	case machine.KindReal:
		return Real
	case machine.KindBool:
		return Boolean
	case machine.KindCell, machine.KindElement, machine.KindField:
		return Reference
	case machine.KindVector:
		return Vector
	case machine.KindObject:
		return Object
	case machine.KindClosure:
		return Closure
	case machine.KindClass:
		return Class
	case machine.KindData:
		return Data
	default:
		panic(fmt.Sprintf("unknown %T %v", kind, kind))
	}
}

// String shows v without following its addresses: 121, @0, @1..@3, Point@4, ⟨f⟩.
func (v Value) String() string { return v.raw.String() }

// True says whether v is the boolean true.
func (v Value) True() bool { return v.raw.True() }

// Content is what a Reference designates. Any other value is its own content.
func (v Value) Content() Value { return Value{raw: v.raw.Content()} }

// Address is where a Reference points, or where a Vector or an Object starts.
func (v Value) Address() (Address, bool) {
	block, cell := v.raw.Place()
	if block == nil {
		return Address{}, false
	}
	if cell == machine.WholeBlock {
		return Address{At: block.Addr()}, true
	}
	return addressOf(block, cell), true
}

// Block is the part of σ in which v's address lies, without its names.
func (v Value) Block() (Block, bool) {
	block, _ := v.raw.Place()
	return unnamedBlock(block), block != nil
}

// Format writes some Data in about so many characters. It leaves to part each number, variable, vector and closure.
func (v Value) Format(longest int, part func(Value) string) string {
	return v.raw.Data().Format(longest, func(raw machine.Value) string { return part(Value{raw: raw}) })
}

// Held lists the addresses and the closures in some Data, from the left. It looks at no more than so many parts.
func (v Value) Held(most int) []Value {
	var held []Value
	met := map[machine.Value]bool{}
	for todo := []machine.Value{v.raw}; len(todo) > 0 && len(met) < most; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch {
		case met[next]:
		case next.Data() == nil:
			held = append(held, Value{raw: next})
		default:
			for _, part := range slices.Backward(next.Data().Holds()) {
				todo = append(todo, part)
			}
		}
		met[next] = true
	}
	return held
}

// A Function describes a Closure.
type Function struct {
	Name      string      // λ if it has none
	Code      source.Span // its parameters and body; no File for a primitive
	Block     bool        // its body is a block
	Recursive bool
	Tag       string    // its constructor, if a rule file names one
	Uses      []Binding // the part of its ρ that its code names
}

// Function describes v, which must be a Closure.
func (v Value) Function() Function {
	closure := v.raw.Closure()
	proto := closure.Proto
	function := Function{Name: closure.Name(), Code: proto.Span, Block: proto.Block, Recursive: proto.Recursive, Tag: proto.Tag}
	for i, slot := range proto.Free {
		function.Uses = append(function.Uses, bindingOf(slot, closure.Captured[i]))
	}
	return function
}

// Env is every visible binding of the ρ that a Closure captured, oldest first.
func (v Value) Env() []Binding { return visibleBindings(v.raw.Closure().Env) }

// Members describes a Class: its superclass, its fields, and its methods bound to their names.
func (v Value) Members() (super string, fields []string, methods []Binding) {
	class := v.raw.Class()
	if class.Super != nil {
		super = class.Super.Name
	}
	for _, i := range class.FieldOrder {
		fields = append(fields, class.Fields[i].Name.Value())
	}
	for _, method := range class.Methods {
		closure := Value{raw: method.Closure.Value()}
		methods = append(methods, Binding{Name: method.Name.Value(), Value: closure})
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

func addressOf(block machine.Block, cell int) Address {
	if object, ok := block.(*machine.Object); ok {
		return Address{At: object.Addr(), Field: object.Class.Fields[cell].Name.Value()}
	}
	return Address{At: block.Addr() + int64(cell)}
}
