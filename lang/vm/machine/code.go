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
	Tag       string  // in a copy: the constructor of its closures, such as inF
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

// Op is the operation of an instruction.
type Op uint8

// In the comments a, b and c are registers unless said otherwise. The c of a jump
// counts instructions from the jump itself.
const (
	Nop       Op = iota // does nothing, but may carry marks
	Move                // a = b
	SmallInt            // a = the integer b
	Constant            // a = constant number b
	Captured            // a = captured value number b
	ExtendRho           // a = the ρ in b, extended by slot number c
	Close               // a = a closure of child number b, with the ρ in c

	Add        // a = b + c
	Sub        // a = b - c
	Mul        // a = b × c
	Div        // a = b ÷ c
	AddK       // a = b + the integer c
	MulK       // a = b × the integer c
	DivK       // a = b ÷ the integer c, which is positive
	Less       // a = whether b < c
	Same       // a = whether b = c
	Not        // a = not b
	And        // a = b and c, both evaluated
	Or         // a = b or c, both evaluated
	CallNative // a = native number c, applied to the registers from b on

	Jump           // to c
	JumpIf         // to c if a
	JumpUnless     // to c unless a
	JumpIfLess     // to c if a < b
	JumpIfNotLess  // to c unless a < b
	JumpIfSame     // to c if a = b
	JumpIfNotSame  // to c unless a = b
	JumpIfLessK    // to c if a < the integer b
	JumpIfNotLessK // to c unless a < the integer b
	JumpIfSameK    // to c if a = the integer b
	JumpIfNotSameK // to c unless a = the integer b
	Call           // a = the closure in b, applied to the c registers after it
	Return         // the function ends, and gives a to its caller
	Halt           // the entry ends

	NewCell // a = a new cell for slot number c, holding b
	Reserve // skips b addresses, those of variables kept in registers
	Load    // a = σ(b)
	Read    // a = b, where b is a variable in a register that may hold any; c is its slot's number
	Assign  // σ(a) = b
	Alloc   // a = a vector of b cells, for values of Kind c
	Length  // a = the length of b
	Nth     // a = cell c of b
	SetNth  // cell b of a = c
	Element // a = the address of cell c of b

	New      // a = an object of the class that is constant number b
	GetField // a = member number c of b
	SetField // member number c of a = b
	Field    // a = the address of member number c of b
	Method   // a = member number c of the class of b
	Print    // adds a to ω, as one line

	Branches // a parallel composition of b branches begins; with b = 0, it is over
	Spawn    // branch number a will start at c
	Yield    // an atomic unit follows: any branch may move
	Join     // this branch ends; once those from a up to b all have, go on at c

	opCount // no operation, but how many there are
)

// A Reg is a register of the running function. Register 0 holds its closure,
// and the arguments follow.
type Reg int32

// An Instr is one instruction. Its Op says what a, b and c stand for.
type Instr struct {
	Op    Op
	Steps uint8 // the marks before it; in plain code 1 on loops and calls, so that polls come

	// Install sets these two: see quick_idioms.go.
	quickOp    Op    // the idiom that starts here, or else Op
	quickSteps uint8 // the Steps of all its instructions

	A, B, C int32
}
