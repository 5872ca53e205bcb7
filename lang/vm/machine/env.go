package machine

import (
	"iter"

	"apsrepl/lang/source"
)

// A Type is a language's static type. The machine only carries it.
type Type interface{ String() string }

// A Slot is a declared name. The checker fills it in, the code generator gives it a
// register, and slots linked by Parent are the scope from which ρ is rebuilt.
type Slot struct {
	Name     string
	Key      string // the name, set apart where a language has several name spaces
	Type     Type
	Span     source.Span
	Holds    Kind  // for a variable: see Block
	Variable bool  // ρ binds it to an address
	Shadows  bool  // it hides another binding
	Replaces *Slot // the one that it hides in the same block, which is then no root
	Escapes  bool  // a closure or an address reaches it, so a variable needs a real cell
	Kept     bool  // it is in the ρ of some closure

	Parent   *Slot
	Register Reg // where ρ(name) is, in the frame of the function that declares it
}

// An Env is ρ as a linked list, newest binding first. The empty ρ is nil.
type Env struct {
	Parent *Env
	Slot   *Slot
	Value  Value
	seen   uint32 // the last walk that met it
}

// All yields every binding, newest first, and whether it is visible.
func (e *Env) All() iter.Seq2[*Env, bool] {
	return func(yield func(*Env, bool) bool) {
		hidden := map[string]bool{}
		for binding := e; binding != nil; binding = binding.Parent {
			visible := !hidden[binding.Slot.Key]
			if !yield(binding, visible) {
				return
			}
			if binding.Slot.Shadows {
				hidden[binding.Slot.Key] = true
			}
		}
	}
}

// Lookup is the visible binding of key, or nil.
func (e *Env) Lookup(key string) *Env {
	for binding := e; binding != nil; binding = binding.Parent {
		if binding.Slot.Key == key {
			return binding
		}
	}
	return nil
}

// A Closure is code with the ρ in which it was made.
type Closure struct {
	Proto    *Proto
	Captured []Value // the part of ρ that the code uses, for quick access
	Env      *Env    // all of ρ, in traced code
	seen     uint32  // the last walk that met it
}

// Value is the closure as a value.
func (c *Closure) Value() Value { return pointer(KindClosure, c) }

// Name is the name that the closure was declared with, or λ.
func (c *Closure) Name() string {
	if c.Proto.Name == "" {
		return "λ"
	}
	return c.Proto.Name
}

func (c *Closure) size() int64 { return closureSize + sizeOfValues(len(c.Captured)) }
