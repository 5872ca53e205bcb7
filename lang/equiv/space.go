package equiv

import (
	"fmt"
	"slices"

	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// A cell is a variable, a cell of a vector or a field.
type cell struct {
	block machine.Block
	index int
}

func cellAt(address machine.Value) cell {
	block, index := address.Place()
	return cell{block: block, index: index}
}

func (c cell) content() machine.Value { return c.block.At(c.index) }

// blockOf is the block that v designates, or nil.
func blockOf(v machine.Value) machine.Block {
	block, _ := v.Place()
	return block
}

// An origin is what is known of a block that exists before the two sides run.
type origin struct {
	number   int    // in the order in which blocks were met, from 1
	name     string // the first way to it that was met
	cells    domain // of a variable or a vector
	rooted   bool   // ρ binds it, so that name leads to it in every state
	invented bool
	depth    int // how many invented blocks lie on that way, itself included
}

// A space is what a tester knows of the states that it may try. It grows as the sides run.
type space struct {
	claim     Equivalence
	origins   map[machine.Block]*origin
	variables map[cell]string // the cells that have a name of their own
	constants []machine.Value // the vectors and the objects that ρ binds
	numbers   numberSet       // those that the code mentions

	// fixed is what is the same in every state, and isFixed the same as a set.
	fixed   []string
	isFixed map[string]bool

	// cellsOfNames stand for the names of arith, so that they can be varied as variables are.
	cellsOfNames []*machine.Cell

	classes     []*machine.Env // the bindings of classes, oldest first
	inventions  map[invention]machine.Value
	functions   map[domain][]machine.Value
	metClosures map[*machine.Closure]bool
	metClasses  map[*machine.Class]bool

	work int64 // what inventing has cost since it was last paid for
}

func newSpace(claim Equivalence) *space {
	s := &space{
		claim:       claim,
		origins:     map[machine.Block]*origin{},
		variables:   map[cell]string{},
		isFixed:     map[string]bool{},
		inventions:  map[invention]machine.Value{},
		functions:   map[domain][]machine.Value{},
		metClosures: map[*machine.Closure]bool{},
		metClasses:  map[*machine.Class]bool{},
	}
	for binding := range claim.From.Rho.All() {
		if binding.Value.Class() != nil {
			s.classes = append(s.classes, binding)
		}
	}
	slices.Reverse(s.classes)
	s.meetSide(claim.Left)
	s.meetSide(claim.Right)
	return s
}

func (s *space) meetSide(code Code) {
	tokens := s.claim.Language.Lexicon.Scan(code.Unit.File.Text())
	s.numbers.addWritten(tokens)
	if s.claim.hasNoVariables() {
		s.makeCellsOfNames(tokens)
		return
	}
	for i, slot := range code.Unit.Imports {
		s.meetName(slot.Name, slot, code.Imports[i])
		s.meetFunction(slot.Name, code.Imports[i].Closure())
	}
}

// makeCellsOfNames gives a cell to each name among tokens, whether it is read or bound there.
func (s *space) makeCellsOfNames(tokens []syntax.Token) {
	hasCell := map[string]bool{}
	for _, made := range s.cellsOfNames {
		hasCell[made.Slot.Name] = true
	}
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
		s.meetBlock(name, blockOf(bound), domainOf(slot.Type))
		if s.variables[cellAt(bound)] == "" {
			s.variables[cellAt(bound)] = name
		}
	case bound.Vector() != nil:
		s.meetConstantBlock(name, slot, bound)
		s.noteFixed("the length and the address of " + name)
	case bound.Object() != nil:
		s.meetConstantBlock(name, slot, bound)
		s.noteFixed("which object " + name + " is")
	case bound.Class() != nil:
		s.meetClass(bound.Class())
	default:
		s.numbers.addValue(bound)
		s.noteFixed(name)
	}
}

func (s *space) meetConstantBlock(name string, slot *machine.Slot, bound machine.Value) {
	known := s.meetBlock(name, blockOf(bound), domainOf(slot.Type).element())
	if !known.rooted {
		known.rooted = true
		known.name = name
		s.constants = append(s.constants, bound)
	}
}

// meetBlock gives the origin of a block, which it records if the block is new.
func (s *space) meetBlock(name string, block machine.Block, cells domain) *origin {
	if known := s.origins[block]; known != nil {
		return known
	}
	known := &origin{number: len(s.origins) + 1, name: name, cells: cells}
	s.origins[block] = known
	if object, ok := block.(*machine.Object); ok {
		s.meetClass(object.Class)
	}
	return known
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
		s.meetCode(closure.Proto)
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

func (s *space) meetClass(class *machine.Class) {
	if s.metClasses[class] {
		return
	}
	s.metClasses[class] = true
	for _, method := range class.Methods {
		s.meetCode(method.Closure.Proto)
	}
}

// meetCode takes in the numbers of a function that the sides may call.
func (s *space) meetCode(proto *machine.Proto) {
	if s.numbers.wants(proto) {
		s.numbers.addWritten(s.claim.Language.Lexicon.Scan(proto.Span.Text()))
	}
}

func (s *space) noteFixed(what string) {
	if !s.isFixed[what] {
		s.isFixed[what] = true
		s.fixed = append(s.fixed, what)
	}
}

// domainOfCell is what c may hold. Its block must have an origin.
func (s *space) domainOfCell(c cell) domain {
	if holds := c.block.Holds(c.index); holds != machine.KindAny {
		return domain{kind: holds}
	}
	if object, ok := c.block.(*machine.Object); ok {
		return domainOf(object.Class.Fields[c.index].Type)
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
