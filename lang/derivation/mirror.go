package derivation

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A mirror gives the terms of a rule file for what the machine holds: its values, ρ and ω here, and σ in mirror_memory.go.
type mirror struct {
	system  *engine.System
	texts   *Texts
	machine *machine.Machine // nil for a step on its own, whose closures have no ρ
	mirroredMemory

	names    map[*machine.Slot]*term.Name
	closures map[*machine.Closure]term.Term
	classes  map[*machine.Class]term.Term
	captured map[*machine.Env]*term.Env // the environments of closures
	nesting  int                        // of the closure being made, inside the ρ of others
	lastSeen [][]local                  // at each depth of calls, the names last seen there, oldest first
	scope    []*machine.Slot            // kept between calls only to save allocating it

	omega   *term.Output
	printed int // how many lines that has
}

func (t *Texts) newMirror() *mirror {
	return &mirror{
		system:   t.System(),
		texts:    t,
		names:    map[*machine.Slot]*term.Name{},
		closures: map[*machine.Closure]term.Term{},
		classes:  map[*machine.Class]term.Term{},
		captured: map[*machine.Env]*term.Env{},
	}
}

// newMirror is for a run that stands before its start. It tells the changes of σ to a legend.
func newMirror(r Run, heard *memories) *mirror {
	m := r.Texts.newMirror()
	m.machine = r.History.Machine
	m.mirroredMemory = mirroredMemory{store: r.Store, heard: heard}
	m.survey(false)
	return m
}

// states has ρ, σ and ω at this step, in their places in a judgement. The other parts are nil.
func (m *mirror) states(parts []engine.Part) []term.Term {
	terms := make([]term.Term, len(parts))
	for i, part := range parts {
		switch {
		case part.Sort == term.Environment && part.Letter == m.system.Letter(part.Sort): // and not md, which no run holds
			terms[i] = m.environment()
		case part.Sort == term.Memory:
			terms[i] = m.memory()
		case part.Sort == term.Outputs:
			terms[i] = m.output()
		}
	}
	return terms
}

// withValue puts that of a verdict among some results, or else ε.
func (m *mirror) withValue(parts []engine.Part, found []term.Term, verdict machine.Verdict) []term.Term {
	for i, part := range parts {
		switch {
		case engine.IsState(part.Sort):
		case !verdict.HasValue:
			found[i] = term.Empty
		case part.Sort == term.Addresses:
			found[i] = addressOf(verdict.Value.Place())
		default:
			found[i] = m.value(verdict.Value)
		}
	}
	return found
}

func (m *mirror) value(v machine.Value) term.Term {
	switch v.Kind() {
	case machine.KindInt:
		return term.Make(m.system.Integer, engine.TermOfNumber(v))
	case machine.KindBool:
		return truthIn(m.system, v.True())
	case machine.KindReal:
		return engine.TermOfNumber(v)
	case machine.KindAny:
		return term.Any
	case machine.KindCell, machine.KindElement:
		if m.system.Address == nil {
			return addressOf(v.Place())
		}
		return term.Make(m.system.Address, addressOf(v.Place()))
	case machine.KindVector:
		return term.Make(m.system.Vector, addressOf(v.Vector(), 0), term.Int(v.Vector().Len()))
	case machine.KindClosure:
		return m.closure(v.Closure())
	case machine.KindClass:
		return m.class(v.Class())
	case machine.KindObject:
		return m.system.Make("Oid", "oid(_, _)", m.class(v.Object().Class), addressOf(v.Object(), 0))
	default: // nil and undefined
		return m.system.Make(term.Value, v.String())
	}
}

func addressOf(block machine.Block, cell int) term.Address {
	return term.Address{Block: blockOf(block), At: block.Addr() + int64(cell)}
}

func blockOf(block machine.Block) *term.Block {
	return &term.Block{First: block.Addr(), Len: machine.Extent(block)}
}

// closure is made by the rule of its declaration, as on the engine.
func (m *mirror) closure(closure *machine.Closure) term.Term {
	if closure.Proto.Primitive != nil || m.nesting > maxNesting {
		return m.system.Make(term.Value, "⟨_⟩", term.NewName(closure.Name(), nil))
	}
	if m.closures[closure] == nil {
		m.nesting++
		rho := m.environmentOf(closure.Env)
		m.nesting--
		m.closures[closure] = m.texts.made(closure.Proto.Body, rho)
	}
	return m.closures[closure]
}

// class is too. That rule needs only its superclass.
func (m *mirror) class(class *machine.Class) term.Term {
	var rho *term.Env
	switch {
	case m.classes[class] != nil:
	case class.Super == nil:
		m.classes[class] = m.system.Make(term.Value, "classNamed(_, _)", m.system.Make("Type", class.Name), rho)
	default:
		rho = rho.Extend(term.NewName(class.Super.Name, nil), m.class(class.Super))
		m.classes[class] = m.texts.made(class.Span, rho)
	}
	return m.classes[class]
}

// object is what σ holds for one. The field at an index has just been written, unless that is -1.
func (m *mirror) object(object *machine.Object, index int, written machine.Value) term.Term {
	var fields []term.Term
	for _, i := range object.Class.FieldOrder {
		value := object.At(i)
		if i == index {
			value = written
		}
		name := term.NewName(object.Class.Fields[i].Name.Value(), nil)
		fields = append(fields, m.system.Make("Slot", "_=_", name, m.value(value)))
	}
	return m.system.Make(term.Value, "object(_, (_))", m.value(object.Value()), engine.List(fields))
}

func (m *mirror) extend(rho *term.Env, slot *machine.Slot, value machine.Value) *term.Env {
	if m.names[slot] == nil {
		m.names[slot] = m.system.NewName(slot.Name, slot.Span)
	}
	return rho.Extend(m.names[slot], m.value(value))
}

// A local is one name of a frame.
type local struct {
	binding
	extended *term.Env // the base, with this binding
}

type binding struct {
	base  *term.Env
	slot  *machine.Slot
	value machine.Value
}

// environment is the ρ of this step. Most of it is what was last seen at this depth, which is not built again.
func (m *mirror) environment() *term.Env {
	depth := m.machine.Depth()
	for len(m.lastSeen) <= depth {
		m.lastSeen = append(m.lastSeen, nil)
	}
	locals := m.lastSeen[depth]

	frame := m.machine.Top()
	rho := m.environmentOf(frame.Closure.Env)
	for i, slot := range m.slotsOf(frame) {
		next := binding{base: rho, slot: slot, value: frame.Get(slot)}
		if i >= len(locals) || locals[i].binding != next {
			locals = append(locals[:i], local{binding: next, extended: m.extend(rho, slot, next.value)})
		}
		rho = locals[i].extended
	}
	m.lastSeen[depth] = locals
	return rho
}

// slotsOf lists the frame's own names, oldest first. The list holds until the next call.
func (m *mirror) slotsOf(frame machine.Frame) []*machine.Slot {
	m.scope = m.scope[:0]
	for slot := frame.Scope; slot != nil; slot = slot.Parent {
		m.scope = append(m.scope, slot)
	}
	slices.Reverse(m.scope)
	return m.scope
}

// environmentOf is the ρ that a closure has captured.
func (m *mirror) environmentOf(env *machine.Env) *term.Env {
	var unseen []*machine.Env
	for ; env != nil && m.captured[env] == nil && m.machine != nil; env = env.Parent {
		unseen = append(unseen, env)
	}
	rho := m.captured[env]
	for _, link := range slices.Backward(unseen) {
		rho = m.extend(rho, link.Slot, link.Value)
		m.captured[link] = rho
	}
	return rho
}

// output is the ω of this step. The machine keeps only the first lines, and a legend has no use for more than it has nodes.
func (m *mirror) output() *term.Output {
	kept, printed := m.machine.Output()
	first := printed
	if len(kept) >= printed {
		first = max(m.printed, printed-MaxNodes)
	}
	if first > m.printed {
		m.omega = m.omega.Print(unkept(first - m.printed))
	}
	for i := first; i < printed; i++ {
		m.omega = m.omega.Print(term.Text(kept[i]))
	}
	m.printed = printed
	return m.omega
}
