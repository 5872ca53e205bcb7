package machine

import (
	"iter"
	"slices"
	"strings"

	"apsrepl/lang/source"
)

// A Type is a language's static type. The machine only carries it.
type Type interface {
	String() string
	Kind() Kind // of its values; KindAny if it has none, or is not known
}

// A ContainerType is the type of a variable or of a vector.
type ContainerType interface {
	Type
	Content() Type // of its cells
}

// Holds is what the machine needs to know of a cell of type t: KindInt, KindBool, or else KindAny.
func Holds(t Type) Kind {
	if kind := t.Kind(); kind == KindInt || kind == KindBool {
		return kind
	}
	return KindAny
}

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

// A Frame is a call in progress, or the entry itself. It is valid until the machine moves.
type Frame struct {
	Closure   *Closure
	Span      source.Span // where it stands
	Scope     *Slot
	held      *Slot // the operands that wait for their operation
	work      *Work
	result    Operand // the value of the judgement that is being concluded
	registers []Value
}

// Frames yields the frames, innermost first.
func (m *Machine) Frames() iter.Seq[Frame] { return m.FramesFrom(0) }

// FramesFrom is Frames without so many of the innermost, which it passes over quickly.
func (m *Machine) FramesFrom(first int) iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		if first <= 0 && !yield(m.Top()) {
			return
		}
		base := m.base
		for i, call := range slices.Backward(m.calls) {
			base -= int(call.B)
			number := len(m.calls) - i
			if number >= first && !yield(m.frameAt(base, call)) {
				return
			}
		}
	}
}

// Frame is the one with that number, or the nearest that there is. The innermost is 0.
func (m *Machine) Frame(number int) Frame {
	for frame := range m.FramesFrom(min(number, len(m.calls))) {
		return frame
	}
	panic("machine: there is no frame")
}

// Top is the innermost frame.
func (m *Machine) Top() Frame {
	frame := m.frameAt(m.base, m.pc)
	if mark := m.Mark(); mark != nil {
		frame.Span = mark.Judgement.Span
		frame.Scope = mark.Scope
		frame.held = mark.Held
		frame.result = mark.Value
	} else if m.atStart() {
		frame.Scope = nil
		frame.held = nil
	}
	return frame
}

// atStart says whether nothing has run. It looks at pc too, since plain code can go far without a step.
func (m *Machine) atStart() bool { return m.step == BeforeStart && m.pc == m.proto().entry }

// frameAt is the frame whose registers start at base, and which stands at pc.
func (m *Machine) frameAt(base int, pc *Instr) Frame {
	closure := m.stack[base].Closure()
	site := closure.Proto.siteOf(pc)
	return Frame{
		Closure:   closure,
		Span:      site.Span,
		Scope:     site.Scope,
		held:      site.Held,
		work:      site.Work,
		registers: m.stack[base:],
	}
}

// Get is ρ(slot), for a slot in scope.
func (f Frame) Get(slot *Slot) Value { return f.registers[slot.Register] }

// Value is what an operand of the frame's code holds.
func (f Frame) Value(o Operand) Value { return o.Of(f.registers) }

// Env builds the frame's ρ: its own names on top of its closure's.
func (f Frame) Env() *Env {
	env := f.Closure.Env
	link := &env // where the next binding goes: each is older than the one before
	for slot := f.Scope; slot != nil; slot = slot.Parent {
		binding := &Env{Parent: f.Closure.Env, Slot: slot, Value: f.Get(slot)}
		*link = binding
		link = &binding.Parent
	}
	return env
}

// Call shows the function with its arguments.
func (f Frame) Call() string {
	const mostShown = 8
	var args []string
	for i, slot := range f.Closure.Proto.Params {
		if i == mostShown {
			args = append(args, "…")
			break
		}
		args = append(args, slot.Name+" = "+Brief(f.Get(slot).Content()))
	}
	return f.Closure.Name() + "(" + strings.Join(args, ", ") + ")"
}
