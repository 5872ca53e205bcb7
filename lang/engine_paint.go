package lang

import (
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// All that shows ρ and σ works on the machine's values: the prompt, the panels, the page and the editors.
// So the engine's terms are painted as such. The copy is only to be looked at, and nothing runs on it.

// A painter keeps what must be the same from one copy to the next, for changes to be seen.
type painter struct {
	system *engine.System
	slots  map[*term.Name]*machine.Slot // by the name where it is declared
	protos map[term.Term]*routine       // by body
}

// A routine is the code of a closure, and the names in it that are not its parameters.
type routine struct {
	proto *machine.Proto
	names []*term.Name
}

func newPainter(system *engine.System) *painter {
	return &painter{system: system, slots: map[*term.Name]*machine.Slot{}, protos: map[term.Term]*routine{}}
}

// A termType is a type of a rule file.
type termType struct {
	term   term.Term
	kind   machine.Kind
	system *engine.System
}

func (t termType) String() string     { return t.system.String(t.term) }
func (t termType) Kind() machine.Kind { return t.kind }

// typ takes nil for a type that is not known.
func (p *painter) typ(t term.Term) termType {
	painted := termType{term: t, system: p.system}
	if t == nil {
		painted.term = &term.Unknown{}
	}
	if p.system.IsBoolean(t) {
		painted.kind = machine.KindBool
	}
	return painted
}

func (p *painter) slot(binding *term.Env) *machine.Slot {
	name := binding.Name
	if p.slots[name] == nil {
		_, isVariable := p.system.CellOf(binding.Value)
		p.slots[name] = &machine.Slot{
			Name:     name.Text,
			Key:      name.Text,
			Type:     p.typ(engine.TypeOf(name)),
			Span:     engine.SpanOf(name),
			Variable: isVariable,
			Shadows:  true, // or it may, which is all that a walk asks
		}
	}
	return p.slots[name]
}

// A canvas is the copy of what some terms lead to, in one σ.
type canvas struct {
	*painter
	sigma *term.Store
	store machine.Store
	work  int
	cells int64 // in all its blocks

	blocks   map[int64]machine.Value // by their first address
	envs     map[*term.Env]*machine.Env
	closures map[capturing]*machine.Closure
	others   map[typedTerm]machine.Value

	isSketch bool     // a closure has only the names that its code uses, since all of ρ could be long
	todo     []func() // what is left to fill in: a chain of closures or of cells may be too long to recurse on
	depth    int
}

// A capturing tells closures apart. A call in progress has no term for its own, and a recursive one makes it anew.
type capturing struct {
	body term.Term
	rho  *term.Env
}

func (p *painter) newCanvas(sigma *term.Store) *canvas { return &canvas{painter: p, sigma: sigma} }

func (p *painter) newSketch(sigma *term.Store) *canvas {
	return &canvas{painter: p, sigma: sigma, isSketch: true}
}

// isMostlyCells says whether long vectors outweigh the rest, which goes out of use as a run goes on.
func (c *canvas) isMostlyCells() bool {
	const cellsForOne = 100
	return c.cells > cellsForOne*int64(len(c.envs)+len(c.blocks))
}

// follow makes it the copy of the next σ. A page shows every step, and cannot copy a long vector for each.
func (c *canvas) follow(next *term.Store) {
	changed := next.ChangedSince(c.sigma)
	c.sigma = next
	c.work = 0
	for _, at := range changed {
		block := next.AddressOf(at).Block
		if block == nil { // it has been freed
			continue
		}
		cells, _ := c.block(block).Place()
		c.store.Set(cells, int(at-block.First), c.value(next.Get(at), c.contentOf(block)))
	}
}

// later does some filling in once the outermost call is over.
func (c *canvas) later(fill func()) {
	c.todo = append(c.todo, fill)
	if c.depth > 0 {
		return
	}
	c.depth++
	for i := 0; i < len(c.todo); i++ { // it grows on the way
		c.todo[i]()
	}
	c.todo = nil
	c.depth--
}

// atoms has the machine's values that a rule file spells as one word.
var atoms = map[string]func() machine.Value{
	"true":      func() machine.Value { return machine.Bool(true) },
	"false":     func() machine.Value { return machine.Bool(false) },
	"nil":       machine.Nil,
	"undefined": machine.Undefined,
}

// value copies a term that has a type, which is nil if it is not known.
func (c *canvas) value(t, typ term.Term) machine.Value {
	c.work++
	if cell, isAddress := c.system.CellOf(t); isAddress {
		return c.address(cell)
	}
	parts := term.PartsOf(t)
	switch form := t.Form(); {
	case form == term.Any.Form():
		return machine.Any()
	case form == term.NumForm:
		return c.system.TypedScalar(t, typ)
	case form == c.system.Integer:
		return c.system.TypedScalar(parts[0], typ)
	case form == term.RealForm:
		return machine.Real(term.Number(t).(term.Real).Rat)
	case len(form.Pieces) == 1 && atoms[form.Pieces[0]] != nil:
		return atoms[form.Pieces[0]]()
	case form == c.system.Vector && term.Equal(parts[1], term.Int(parts[0].(term.Address).Block.Len)):
		return c.block(parts[0].(term.Address).Block)
	case slices.Equal(form.Parts, []string{term.Ident}) && !form.IsList && form.Pieces[0] == "⟨":
		return machine.Primitive(term.String(parts[0]), nil, machine.Native{})
	}
	if body, rho := engine.OpenClosure(t); engine.IsClosure(t.Form()) && !term.IsEmpty(body) {
		closure := c.closure(body, rho)
		closure.Proto.Recursive = engine.IsRecursive(t)
		if tag, isCall := strings.CutSuffix(t.Form().Pieces[0], "("); isCall {
			closure.Proto.Tag = tag
		}
		return closure.Value()
	}
	return c.data(t, typ)
}

func (c *canvas) address(address term.Address) machine.Value {
	if index := address.At - address.Block.First; index < 0 || index >= address.Block.Len {
		address = c.sigma.AddressOf(address.At)
	}
	if address.Block == nil {
		return c.data(term.Text(term.String(address)), nil)
	}
	return machine.CellOf(c.block(address.Block), int(address.At-address.Block.First))
}

// whole is what designates a block.
func (c *canvas) whole(block *term.Block) machine.Value {
	if declaredBy(block) != nil {
		return c.address(term.Address{Block: block, At: block.First})
	}
	return c.block(block)
}

// contentOf is the type of a block's cells, as the code that allocated it has it, or nil.
func (p *painter) contentOf(block *term.Block) term.Term {
	if name := declaredBy(block); name != nil {
		return p.system.ContentOf(engine.TypeOf(name))
	}
	if parts := term.PartsOf(term.Resolve(engine.TypeOf(block.By))); len(parts) == 1 {
		return parts[0]
	}
	return nil
}

// cell copies what σ holds at an address.
func (c *canvas) cell(address term.Address) machine.Value {
	return c.value(c.sigma.Get(address.At), c.contentOf(address.Block))
}

// declaredBy is the name of a variable, or nil.
func declaredBy(block *term.Block) *term.Name {
	if block.IsVector || block.By == nil {
		return nil
	}
	at := slices.Index(block.By.Form().Parts, term.Ident)
	if at < 0 || block.By.Form().IsList {
		return nil
	}
	name, _ := term.PartsOf(block.By)[at].(*term.Name)
	return name
}

// nameOfCell is for one that no declaration has made: the code that has, such as new Point.
func nameOfCell(block *term.Block) string {
	if place := term.PlaceOf(block.By); place != nil && place.File != nil {
		return place.Excerpt(source.LongestName)
	}
	return "cell"
}

func (c *canvas) block(block *term.Block) machine.Value {
	if block.Len == 0 { // it has no address of its own
		return machine.CopyVector(block.First, 0)
	}
	if copied, ok := c.blocks[block.First]; ok {
		return copied
	}
	if c.blocks == nil {
		c.blocks = map[int64]machine.Value{}
	}

	var copied machine.Value
	if block.IsVector {
		copied = machine.CopyVector(block.First, int(block.Len))
	} else {
		name := declaredBy(block)
		if name == nil {
			name = term.NewName(nameOfCell(block), nil)
		}
		copied = machine.CopyCell(block.First, c.slot(&term.Env{Name: name, Value: c.system.Designate(term.Address{Block: block})}))
	}
	c.blocks[block.First] = copied
	c.cells += block.Len
	c.later(func() {
		cells, _ := copied.Place()
		content := c.contentOf(block)
		for at, value := range c.sigma.Written(block) {
			c.store.Set(cells, int(at-block.First), c.value(value, content))
		}
	})
	return copied
}

func (c *canvas) env(rho *term.Env) *machine.Env {
	if c.envs == nil {
		c.envs = map[*term.Env]*machine.Env{}
	}
	var missing []*term.Env
	for binding := rho; binding != nil && c.envs[binding] == nil; binding = binding.Older {
		missing = append(missing, binding)
	}
	for _, binding := range slices.Backward(missing) {
		c.envs[binding] = &machine.Env{Parent: c.envs[binding.Older], Slot: c.slot(binding)}
	}
	c.later(func() {
		for _, binding := range missing {
			c.envs[binding].Value = c.value(binding.Value, engine.TypeOf(binding.Name))
		}
	})
	return c.envs[rho]
}

// namesIn copies the part of ρ that some code names, itself or through its functions.
func (c *canvas) namesIn(code term.Term, rho *term.Env) *machine.Env {
	var used *machine.Env
	queue := namesOf(code, nil)
	met := map[*term.Env]bool{}
	for i := 0; i < min(len(queue), resultNames); i++ {
		binding := rho.Lookup(queue[i])
		if binding == nil || met[binding] {
			continue
		}
		met[binding] = true
		used = &machine.Env{Parent: used, Slot: c.slot(binding), Value: c.value(binding.Value, engine.TypeOf(binding.Name))}
		body, _ := engine.OpenClosure(binding.Value)
		queue = append(queue, namesOf(body, nil)...)
	}
	return used
}

// namesOf lists once each name in some code, but for some others.
func namesOf(code term.Term, others []*term.Name) []*term.Name {
	var names []*term.Name
	met := map[string]bool{}
	for _, other := range others {
		met[other.Text] = true
	}
	term.Walk(code, func(t term.Term) bool {
		if name, ok := t.(*term.Name); ok && !met[name.Text] {
			met[name.Text] = true
			names = append(names, name)
		}
		return true
	})
	return names
}

// closure copies one that has a body and a ρ.
func (c *canvas) closure(body term.Term, rho *term.Env) *machine.Closure {
	key := capturing{body: body, rho: rho}
	if copied := c.closures[key]; copied != nil {
		return copied
	}
	code := c.routine(body, rho)
	closure := &machine.Closure{Proto: code.proto, Captured: make([]machine.Value, len(code.names))}
	if c.closures == nil {
		c.closures = map[capturing]*machine.Closure{}
	}
	c.closures[key] = closure

	const mostClosures = 50 // in a sketch
	if c.isSketch && len(c.closures) > mostClosures {
		return closure
	}
	c.later(func() {
		for i, name := range code.names {
			binding := rho.Lookup(name)
			if binding == nil { // the rules do not keep to static scope
				closure.Captured[i] = machine.Any()
				continue
			}
			closure.Captured[i] = c.value(binding.Value, engine.TypeOf(binding.Name))
			if c.isSketch {
				closure.Env = &machine.Env{Parent: closure.Env, Slot: code.proto.Free[i], Value: closure.Captured[i]}
			}
		}
		if !c.isSketch {
			closure.Env = c.env(rho)
		}
	})
	return closure
}

func (p *painter) routine(body term.Term, rho *term.Env) *routine {
	if p.protos[body] != nil {
		return p.protos[body]
	}
	written := engine.RoutineOf(body)
	code := &routine{proto: machine.CopyProto(written.Name, written.Code)}
	code.proto.Block = written.HasBlock
	for _, name := range namesOf(body, written.Params) {
		if binding := rho.Lookup(name); binding != nil {
			code.names = append(code.names, name)
			code.proto.Free = append(code.proto.Free, p.slot(binding))
		}
	}
	p.protos[body] = code
	return code
}
