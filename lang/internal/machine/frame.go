package machine

import (
	"iter"
	"strings"

	"apsrepl/lang/internal/source"
)

// A Frame is a call in progress, or the entry itself. It is valid until the machine moves.
type Frame struct {
	Closure   *Closure
	Span      source.Span // where it stands
	Scope     *Slot
	held      *Slot
	result    Operand
	registers []Value
}

// Frames yields the frames, innermost first.
func (m *Machine) Frames() iter.Seq[Frame] {
	return func(yield func(Frame) bool) {
		base, frame := m.base, m.Top()
		for depth := len(m.calls); yield(frame) && depth > 0; depth-- {
			call := m.calls[depth-1]
			base -= int(call.B)
			frame = m.frameAt(base, call)
		}
	}
}

// Top is the innermost frame.
func (m *Machine) Top() Frame {
	frame := m.frameAt(m.base, m.pc)
	if mark := m.Mark(); mark != nil {
		frame.Span, frame.Scope, frame.held, frame.result = mark.Judgement.Span, mark.Scope, mark.Held, mark.Value
	} else if m.step < 0 && m.pc == m.proto().entry { // plain code can go far without a step
		frame.Scope, frame.held = nil, nil
	}
	return frame
}

func (m *Machine) frameAt(base int, pc *Instr) Frame {
	closure := m.stack[base].Closure()
	at := &closure.Proto.code.Sites[closure.Proto.indexOf(pc)]
	return Frame{Closure: closure, Span: at.Span, Scope: at.Scope, held: at.Held, registers: m.stack[base:]}
}

// Get is ρ(slot), for a slot in scope.
func (f Frame) Get(slot *Slot) Value { return f.registers[slot.Register] }

// Value is what an operand of the frame's code holds.
func (f Frame) Value(o Operand) Value { return o.Of(f.registers) }

// Env builds the frame's ρ: its own names on top of its closure's.
func (f Frame) Env() *Env {
	env := f.Closure.Env
	end := &env
	for slot := f.Scope; slot != nil; slot = slot.Parent {
		*end = &Env{Parent: f.Closure.Env, Slot: slot, Value: f.Get(slot)}
		end = &(*end).Parent
	}
	return env
}

// Call shows the function with its arguments.
func (f Frame) Call() string {
	const shown = 8
	var args []string
	for i, slot := range f.Closure.Proto.Params {
		if i == shown {
			args = append(args, "…")
			break
		}
		args = append(args, slot.Name+" = "+Brief(f.Get(slot).Content()))
	}
	return f.Closure.Name() + "(" + strings.Join(args, ", ") + ")"
}

// Name is the name that the closure was declared with, or λ.
func (c *Closure) Name() string {
	if c.Proto.Name == "" {
		return "λ"
	}
	return c.Proto.Name
}
