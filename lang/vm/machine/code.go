package machine

import (
	"fmt"
	"unsafe"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
)

// A Proto is a function, a method or an entry, apart from any ρ: what all its closures share.
type Proto struct {
	Name      string
	Span      source.Span // its parameters and body
	Body      source.Span
	Arity     int
	Params    []*Slot
	Free      []*Slot    // what Closure.Captured holds
	Rule      *rule.Rule // the rule that applies it
	Entry     bool
	Block     bool // its body is a block
	Procedure bool
	Recursive bool
	Primitive *Native // in place of code

	code  Code   // set by Install alone, so that it is always verified
	entry *Instr // the first instruction
	arity int32  // Arity, or noQuickCall, so that one test admits a quick call
}

// noQuickCall is an arity that no call has.
const noQuickCall = -1

// Code is instructions, with the tables that their operands index.
type Code struct {
	Instrs    []Instr
	Sites     []Site   // for each instruction
	Marks     [][]Mark // for each instruction, those that come before it; nil in plain code
	Registers int      // how many it uses

	Constants []Value
	Children  []*Proto // the functions that it makes closures of
	Slots     []*Slot
	Members   []Member
	Natives   []Native
	Captures  []Capture // how a closure of this code gets its captured values
}

// Install gives p its code, if the verifier accepts it. There is no other way to make code that runs.
// The caller must not change the code afterwards.
func (p *Proto) Install(code Code) error {
	if err := verify(p, &code); err != nil {
		return fmt.Errorf("the code of %q is unsound: %w", p.Name, err)
	}
	markIdioms(code.Instrs)
	p.code = code
	p.entry = &code.Instrs[0]
	p.arity = int32(p.Arity)
	if p.Entry {
		p.arity = noQuickCall
	}
	return nil
}

// traced says whether p's code has marks.
func (p *Proto) traced() bool { return p.code.Marks != nil }

// indexOf is the position of in, which must be one of p's instructions.
func (p *Proto) indexOf(in *Instr) int {
	distance := uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(p.entry))
	return int(distance / instrSize)
}

// siteOf is the site of in, which must be one of p's instructions.
func (p *Proto) siteOf(in *Instr) *Site { return &p.code.Sites[p.indexOf(in)] }

// A Native is an operation that a language defines in Go.
type Native struct {
	Arity int
	Do    func(args []Value) (Value, error)
}

// Primitive makes a function value of a native operation, which a rule applies.
func Primitive(name string, appliedBy *rule.Rule, native Native) Value {
	proto := &Proto{Name: name, Rule: appliedBy, Arity: native.Arity, Primitive: &native, arity: noQuickCall}
	closure := &Closure{Proto: proto}
	return closure.Value()
}

// A Capture says where a new closure finds one of its values.
type Capture struct {
	Outer bool  // among those that the running closure has itself captured; else in a register
	Index int32 // which of them
}

// A Site is what an error, or a caller's frame, needs to know about an instruction.
type Site struct {
	Span  source.Span
	Needs rule.Requirement // what an error here breaks
	Scope *Slot            // the names in scope, newest first
	Held  *Slot            // the operands that wait for their operation, as slots with no name
	Work  *Work            // in traced code
}
