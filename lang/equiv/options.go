package equiv

import (
	"slices"

	"apsrepl/lang/vm/machine"
)

// The bounds on what a cell is offered.
const (
	maxAliases   = 16      // the blocks that it may share: the first and the last of those in the state
	maxFunctions = 8       // those of the context
	maxBlocks    = 200     // in a state; past so many no object is added, so that a list or a tree ends
	maxLength    = 1 << 20 // of an invented vector
)

// The options of a cell are the values that it may be given; a number has none. Each list starts with its simplest.
type options struct {
	plain   []machine.Value // false and true; nil; what the context has put there
	fresh   []machine.Value // blocks that no other cell holds
	aliases []machine.Value // blocks that the state has already
}

func (o options) all() []machine.Value { return slices.Concat(o.plain, o.fresh, o.aliases) }

// optionsOf is for an input whose cell is still as the context has it. The state so far holds the blocks in met.
func (s *space) optionsOf(in input, met []machine.Value) options {
	switch in.domain.kind {
	case machine.KindInt, machine.KindReal:
		return options{}
	case machine.KindBool:
		return options{plain: []machine.Value{machine.Bool(false), machine.Bool(true)}}
	case machine.KindObject:
		return s.objectOptions(in, met)
	case machine.KindVector:
		return s.vectorOptions(in, met)
	case machine.KindClosure:
		return s.functionOptions(in)
	default:
		return s.onlyOption(in)
	}
}

// objectOptions are nil, and the objects of the cell's class and of its subclasses.
func (s *space) objectOptions(in input, met []machine.Value) options {
	wanted := in.domain.class
	found := options{plain: []machine.Value{machine.Nil()}}
	if len(met) < maxBlocks {
		found.fresh = append(found.fresh, s.invent(invention{input: in.cell, class: wanted}))
		for _, binding := range s.classes {
			if class := binding.Value.Class(); class != wanted && class.Inherits(wanted) {
				found.fresh = append(found.fresh, s.invent(invention{input: in.cell, class: class}))
			}
		}
	}
	for _, other := range s.sharable(met) {
		if object := other.Object(); object != nil && object.Class.Inherits(wanted) {
			found.aliases = append(found.aliases, other)
		}
	}
	s.work += int64(len(s.classes))
	return found
}

// vectorOptions are the vector that the cell holds, others of that length and of small ones, and those of the state.
func (s *space) vectorOptions(in input, met []machine.Value) options {
	var found options
	element := in.domain.element()
	lengths := []int{1, 0, 2, 3}
	if vector := in.content().Vector(); vector != nil {
		s.meetBlock(s.firstName(in.cell), vector, element)
		found.plain = append(found.plain, in.content())
		if !slices.Contains(lengths, vector.Len()) && vector.Len() <= maxLength {
			lengths = append(lengths, vector.Len())
		}
	}
	for _, length := range lengths {
		found.fresh = append(found.fresh, s.invent(invention{input: in.cell, length: length}))
	}
	for _, other := range s.sharable(met) {
		fits := other.Vector() != nil && s.origins[blockOf(other)].cells == element
		if fits && !slices.Contains(found.plain, other) {
			found.aliases = append(found.aliases, other)
		}
	}
	return found
}

// sharable lists the blocks that a cell might be made to share.
func (s *space) sharable(met []machine.Value) []machine.Value {
	const half = maxAliases / 2
	if len(met) > maxAliases {
		met = slices.Concat(met[:half], met[len(met)-half:])
	}
	blocks := slices.Clone(s.constants[:min(len(s.constants), maxAliases)])
	for _, block := range met {
		if !slices.Contains(blocks, block) {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

// functionOptions are the function that the cell holds, and the others of its type that ρ binds: none is invented.
func (s *space) functionOptions(in input) options {
	var functions []machine.Value
	if in.content().Closure() != nil {
		functions = append(functions, in.content())
		s.meetFunction(s.firstName(in.cell), in.content().Closure())
	}
	for _, other := range s.functionsOf(in.domain) {
		if !slices.Contains(functions, other) {
			functions = append(functions, other)
		}
	}
	if len(functions) < 2 {
		s.noteFixed(s.firstName(in.cell))
	} else {
		s.noteFixed(s.firstName(in.cell) + " beyond the functions of the context")
	}
	if len(functions) == 0 {
		functions = append(functions, in.content())
	}
	return options{plain: functions}
}

// functionsOf lists the newest functions of domain d that the visible names have.
func (s *space) functionsOf(d domain) []machine.Value {
	functions, known := s.functions[d]
	if known {
		return functions
	}
	for binding, visible := range s.claim.From.Rho.All() {
		closure := binding.Value.Closure()
		if visible && closure != nil && len(functions) < maxFunctions && domainOf(binding.Slot.Type) == d {
			functions = append(functions, binding.Value)
			s.meetFunction(binding.Slot.Name, closure)
		}
	}
	s.functions[d] = functions
	return functions
}

// onlyOption is for a cell whose type does not say what else it could hold.
func (s *space) onlyOption(in input) options {
	name := s.firstName(in.cell)
	if object, ok := in.block.(*machine.Object); ok { // one name will do for all the objects
		name = "the field " + object.Class.Fields[in.index].Name.Value()
	}
	content := in.content()
	if block := blockOf(content); block != nil {
		s.meetBlock(name, block, domain{})
	}
	s.meetFunction(name, content.Closure())
	if !s.isUnbound(in) {
		s.noteFixed(name)
	}
	return options{plain: []machine.Value{content}}
}

// isUnbound says whether in stands for a name that a side binds, and that the context does not.
func (s *space) isUnbound(in input) bool {
	return s.claim.hasNoVariables() && in.domain == domain{}
}

// An invention is a block made for one input. It is kept, so that its cells are the same inputs from state to state.
type invention struct {
	input  cell
	class  *machine.Class // of an object
	length int            // of a vector
}

func (s *space) invent(wanted invention) machine.Value {
	if made, ok := s.inventions[wanted]; ok {
		return made
	}
	element := s.domainOfCell(wanted.input).element()
	var made machine.Value
	if wanted.class != nil {
		made = machine.InventObject(wanted.class)
	} else {
		made = machine.InventVector(wanted.length, element.holds())
	}
	known := s.meetBlock(s.firstName(wanted.input), blockOf(made), element)
	known.invented = true
	known.depth = s.origins[wanted.input.block].depth + 1
	s.inventions[wanted] = made
	s.work += workOfInvention + int64(blockOf(made).Len())
	return made
}
