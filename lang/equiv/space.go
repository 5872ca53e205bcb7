package equiv

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// The bounds on what a cell is offered.
const (
	maxNumbers   = 400     // of those that the sides mention
	maxAliases   = 16      // the blocks that it may share: the first and the last of those in the state
	maxFunctions = 8       // those of the context
	maxBlocks    = 200     // in a state; past so many no object is added, so that a list or a tree ends
	maxLength    = 1 << 20 // of an invented vector
)

// A cell is a variable, a cell of a vector or a field.
type cell struct {
	block machine.Block
	index int
}

func (c cell) content() machine.Value { return c.block.At(c.index) }

// blockOf is the block that v designates, or nil.
func blockOf(v machine.Value) machine.Block {
	block, _ := v.Place()
	return block
}

// An origin is what is known of a block that exists before the two sides run.
type origin struct {
	name     string       // the first way to it that was met
	cells    machine.Type // of a variable or a vector; nil if it is not known
	rooted   bool         // ρ binds it, so that name leads to it in every state
	invented bool
	depth    int // how many invented blocks lie on that way, itself included
}

// A space is what a tester knows of the states that it may try. It grows as the sides run.
type space struct {
	claim     Equivalence
	origins   map[machine.Block]*origin
	variables map[cell]string // the cells that have a name of their own
	constants []machine.Value // the vectors and the objects that ρ binds
	numbers   []*big.Rat      // those that the sides mention, with their neighbours and their opposites

	// fixed is what is the same in every state, and isFixed the same as a set.
	fixed   []string
	isFixed map[string]bool

	// cellsOfNames stand for the names of arith, so that they can be varied as variables are.
	cellsOfNames []*machine.Cell

	classes     []*machine.Env // the bindings of classes, oldest first
	inventions  map[invention]machine.Value
	functions   map[string][]machine.Value // by type
	metClosures map[*machine.Closure]bool

	work int64 // what inventing has cost since it was last paid for
}

func newSpace(claim Equivalence) *space {
	s := &space{
		claim:       claim,
		origins:     map[machine.Block]*origin{},
		variables:   map[cell]string{},
		isFixed:     map[string]bool{},
		inventions:  map[invention]machine.Value{},
		functions:   map[string][]machine.Value{},
		metClosures: map[*machine.Closure]bool{},
	}
	for binding := range claim.From.Rho.All() {
		if binding.Value.Class() != nil {
			s.classes = append(s.classes, binding)
		}
	}
	slices.Reverse(s.classes)

	var tokens []syntax.Token
	for _, side := range []Code{claim.Left, claim.Right} {
		tokens = append(tokens, claim.Language.Lexicon().Scan(side.Unit.File.Text())...)
	}
	for _, token := range tokens {
		if token.Kind == syntax.Number && len(token.Text) <= maxBits/4 {
			units, decimals, _ := strings.Cut(strings.Replace(token.Text, ",", ".", 1), ".")
			written, _ := new(big.Rat).SetString(units + "." + decimals + "0") // with a point, 010 is not octal
			s.meetNumber(written)
		}
	}
	if s.claim.hasNoVariables() {
		s.makeCellsOfNames(tokens)
		return s
	}
	bound := slices.Concat(claim.Left.Imports, claim.Right.Imports)
	for i, slot := range slices.Concat(claim.Left.Unit.Imports, claim.Right.Unit.Imports) {
		s.meetName(slot.Name, slot, bound[i])
		s.meetFunction(slot.Name, bound[i].Closure())
	}
	return s
}

// meetNumber takes in x, which may be nil.
func (s *space) meetNumber(x *big.Rat) {
	if x == nil || len(s.numbers) >= maxNumbers {
		return
	}
	for _, near := range []*big.Rat{x, sum(x, whole(1)), minus(x, whole(1)), opposite(x)} {
		if !slices.ContainsFunc(s.numbers, func(met *big.Rat) bool { return met.Cmp(near) == 0 }) {
			s.numbers = append(s.numbers, near)
		}
	}
}

// makeCellsOfNames gives a cell to each name among tokens, whether it is read or bound there.
func (s *space) makeCellsOfNames(tokens []syntax.Token) {
	hasCell := map[string]bool{}
	for _, token := range tokens {
		if token.Kind != syntax.Name || hasCell[token.Text] {
			continue
		}
		hasCell[token.Text] = true
		slot := &machine.Slot{Name: token.Text, Key: token.Text}
		if binding := s.claim.From.Rho.Lookup(token.Text); binding != nil {
			slot.Type = binding.Slot.Type
		}
		address := machine.InventCell(slot)
		s.meetName(token.Text, slot, address)
		s.cellsOfNames = append(s.cellsOfNames, blockOf(address).(*machine.Cell))
	}
}

// meetName takes in a name that some code uses, with what ρ binds to it.
func (s *space) meetName(name string, slot *machine.Slot, bound machine.Value) {
	switch {
	case bound.IsAddress():
		block, index := bound.Place()
		s.meetBlock(name, block, cmp.Or(contentOf(slot.Type), slot.Type)) // only APS has a type for variables
		variable := cell{block: block, index: index}
		s.variables[variable] = cmp.Or(s.variables[variable], name)
	case bound.Vector() != nil:
		s.meetConstantBlock(name, slot, bound)
		s.noteFixed("the length and the address of " + name)
	case bound.Object() != nil:
		s.meetConstantBlock(name, slot, bound)
		s.noteFixed("which object " + name + " is")
	case bound.Class() == nil:
		s.meetNumber(numberIn(bound))
		s.noteFixed(name)
	}
}

func (s *space) meetConstantBlock(name string, slot *machine.Slot, bound machine.Value) {
	known := s.meetBlock(name, blockOf(bound), contentOf(slot.Type))
	if !known.rooted {
		known.rooted = true
		known.name = name
		s.constants = append(s.constants, bound)
	}
}

// meetBlock gives the origin of a block, which it records if the block is new.
func (s *space) meetBlock(name string, block machine.Block, cells machine.Type) *origin {
	if s.origins[block] == nil {
		s.origins[block] = &origin{name: name, cells: cells}
	}
	return s.origins[block]
}

// contentOf is the type of the cells of t, or nil if it has none.
func contentOf(t machine.Type) machine.Type {
	if container, ok := t.(machine.ContainerType); ok {
		return container.Content()
	}
	return nil
}

// meetFunction takes in the names that a closure, which may be nil, uses itself or through other closures.
func (s *space) meetFunction(name string, first *machine.Closure) {
	queue := []*machine.Closure{first}
	for next := 0; next < len(queue); next++ { // the queue grows on the way
		closure := queue[next]
		if closure == nil || closure.Proto.Primitive != nil || s.metClosures[closure] {
			continue
		}
		s.metClosures[closure] = true
		for i, slot := range closure.Proto.Free {
			bound := closure.Captured[i]
			s.meetName(s.capturedName(slot, bound, name), slot, bound)
			queue = append(queue, bound.Closure())
		}
	}
}

// capturedName is x for a name that ρ still binds alike, and else "x of f".
func (s *space) capturedName(slot *machine.Slot, bound machine.Value, function string) string {
	const mostLookups = 100 // past so many closures, searching ρ for each name would be slow
	if len(s.metClosures) <= mostLookups {
		visible := s.claim.From.Rho.Lookup(slot.Key)
		if visible != nil && machine.Equal(visible.Value, bound) {
			return slot.Name
		}
	}
	return fmt.Sprintf("%s of %s", slot.Name, function)
}

func (s *space) noteFixed(what string) {
	if !s.isFixed[what] {
		s.isFixed[what] = true
		s.fixed = append(s.fixed, what)
	}
}

// typeOf is the type of what c holds, or nil. Its block must have an origin.
func (s *space) typeOf(c cell) machine.Type {
	if object, ok := c.block.(*machine.Object); ok {
		return object.Class.Fields[c.index].Type
	}
	return s.origins[c.block].cells
}

// firstName is the way by which c was first met. In another state it may lead elsewhere.
func (s *space) firstName(c cell) string {
	if name := s.variables[c]; name != "" {
		return name
	}
	return shortPath(CellPath(s.origins[c.block].name, c.block, c.index))
}

// The options of a cell are the values that it may be given; a number has none. Each list starts with its simplest.
type options struct {
	plain   []machine.Value // false and true; nil; what the context has put there
	fresh   []machine.Value // blocks that no other cell holds
	aliases []machine.Value // blocks that the state has already
}

func (o options) all() []machine.Value { return slices.Concat(o.plain, o.fresh, o.aliases) }

// optionsOf is for an input whose cell is still as the context has it. The state so far holds the blocks in met.
func (s *space) optionsOf(in input, met []machine.Value) options {
	switch in.kind {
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

// A classType is a type of BOPL that is a class. Its value is that class.
type classType interface{ Value() machine.Value }

// objectOptions are nil, and the objects of the cell's class and of its subclasses.
func (s *space) objectOptions(in input, met []machine.Value) options {
	wanted := in.typ.(classType).Value().Class()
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
	element := contentOf(in.typ)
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
		fits := other.Vector() != nil && fmt.Sprint(s.origins[blockOf(other)].cells) == element.String()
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
	for _, other := range s.functionsOf(in.typ.String()) {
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

// functionsOf lists the newest functions of a type that the visible names have.
func (s *space) functionsOf(typ string) []machine.Value {
	functions, known := s.functions[typ]
	if known {
		return functions
	}
	for binding, visible := range s.claim.From.Rho.All() {
		closure := binding.Value.Closure()
		if visible && closure != nil && len(functions) < maxFunctions && fmt.Sprint(binding.Slot.Type) == typ {
			functions = append(functions, binding.Value)
			s.meetFunction(binding.Slot.Name, closure)
		}
	}
	s.functions[typ] = functions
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
		s.meetBlock(name, block, nil)
	}
	s.meetFunction(name, content.Closure())
	if !s.isUnbound(in) {
		s.noteFixed(name)
	}
	return options{plain: []machine.Value{content}}
}

// isUnbound says whether in stands for a name that a side binds, and that the context does not.
func (s *space) isUnbound(in input) bool {
	return s.claim.hasNoVariables() && in.typ == nil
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
	element := contentOf(s.typeOf(wanted.input))
	var made machine.Value
	if wanted.class != nil {
		made = machine.InventObject(wanted.class)
	} else {
		made = machine.InventVector(wanted.length, machine.Holds(element))
	}
	known := s.meetBlock(s.firstName(wanted.input), blockOf(made), element)
	known.invented = true
	known.depth = s.origins[wanted.input.block].depth + 1
	s.inventions[wanted] = made
	s.work += workOfInput + int64(blockOf(made).Len())
	return made
}
