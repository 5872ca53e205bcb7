package machine

import (
	"unsafe"

	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// Op is the operation of an instruction.
type Op uint8

// In the comments a, b and c are registers unless said otherwise.
const (
	Nop      Op = iota
	Move        // a = b
	SmallInt    // a = the integer b
	Constant    // a = constant number b
	Captured    // a = captured value number b
	Bind        // a = the ρ in b, extended by slot number c
	Close       // a = a closure of child number b, with the ρ in c

	Add   // a = b + c
	Sub   // a = b - c
	Mul   // a = b × c
	Div   // a = b ÷ c
	AddK  // a = b + the integer c
	MulK  // a = b × the integer c
	DivK  // a = b ÷ the integer c, which is positive
	Less  // a = b < c
	Same  // a = b = c
	Not   // a = not b
	And   // a = b and c, both evaluated
	Or    // a = b or c
	Apply // a = native number c, applied to the registers from b on

	Jump          // to c, which counts instructions from this one
	JumpIf        // to c if a
	JumpUnless    // to c unless a
	JumpIfLess    // to c if a < b
	JumpIfNotLess // to c unless a < b
	JumpIfSame    // to c if a = b
	JumpIfNotSame // to c unless a = b
	JumpIfLessK   // the same four, with b an integer
	JumpIfNotLessK
	JumpIfSameK
	JumpIfNotSameK
	Call   // a = the closure in b, applied to the c registers after it
	Return // a
	Halt   // the entry ends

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
	Print    // a

	Branches // a parallel composition of b branches begins; with b = 0, it is over
	Spawn    // branch number a will start at c
	Yield    // an atomic unit follows: any branch may move
	Join     // this branch ends; once those from a up to b all have, go on at c
)

// A Reg is a register of the running function. Register 0 holds its closure,
// and the arguments follow.
type Reg int32

// An Instr is one instruction.
type Instr struct {
	op      Op
	steps   uint16 // the marks before it; in plain code 1 on loops and calls, so that polls come
	a, b, c int32
}

// A Native is an operation that a language defines in Go.
type Native struct {
	Arity int
	Do    func(args []Value) (Value, error)
}

// A Proto is the code of a function, a method or an entry.
type Proto struct {
	Name      string
	Span      source.Span // its parameters and body
	Arity     int
	Params    []*Slot
	Free      []*Slot // what Closure.Captured holds
	Rule      string  // the rule that applies it
	Entry     bool
	Block     bool // its body is a block
	Procedure bool
	Recursive bool
	Primitive *Native // in place of code

	code      []Instr
	entry     *Instr
	arity     int32 // Arity, or -1 for a primitive, so that one test admits a quick call
	registers int
	sites     []site   // for each instruction
	marks     [][]Mark // for each instruction, in traced code
	constants []Value
	children  []*Proto
	captures  []capture
	slots     []*Slot
	members   []Member
	natives   []Native
}

// Primitive makes a function value of a native operation.
func Primitive(name, rule string, native Native) Value {
	proto := &Proto{Name: name, Rule: rule, Arity: native.Arity, Primitive: &native, arity: -1}
	return (&Closure{Proto: proto}).Value()
}

// A capture says where a new closure finds a value: in a register, or among
// those that the running closure has itself captured.
type capture struct {
	outer bool
	index int32
}

// A site is what an error or a caller's frame needs to know about an instruction.
type site struct {
	span        source.Span
	rule        string
	scope, held *Slot
}

func (p *Proto) indexOf(in *Instr) int {
	return int((uintptr(unsafe.Pointer(in)) - uintptr(unsafe.Pointer(p.entry))) / unsafe.Sizeof(*in))
}

// A Judgement is a piece of code whose evaluation the rules speak of.
type Judgement struct {
	Span     source.Span
	Relation *rule.Relation
	Text     string // shown in place of the span, if set
	Suffix   string // shown after it: the rest of a sequence
	Command  bool   // a declaration or a statement
	Stop     bool   // :step stops before it
	NoBreak  bool   // a breakpoint on its line does not stop at it
	Rule     string // set by the Builder, if only one rule can conclude it

	concluded      bool
	writes, prints int // the Builder's counts when the judgement began
}

// Code is the judgement's subject, on one line of about width characters at most.
func (j *Judgement) Code(width int) string {
	if j.Text != "" {
		return j.Text + j.Suffix
	}
	return j.Span.Excerpt(width-len(j.Suffix)) + j.Suffix
}

// A Conclusion says how a judgement ends.
type Conclusion struct {
	Rule      string
	Choose    func(registers []Value) (rule, detail string) // when the rule depends on values
	Value     Operand
	Continues bool // a sequence or loop whose rest comes next
	Restricts bool // σ/ρ: cells may be freed here
}

// A Mark is a step: its judgement begins, or is concluded.
type Mark struct {
	Judgement *Judgement
	Concludes bool
	Stop      bool
	Line      int          // a breakpoint on this line stops here
	Enters    *Proto       // the function whose body begins here
	Opens     []*Judgement // the blocks and sequences that begin with it, outermost first
	Conclusion
	MayWrite, MayPrint bool // what the concluded judgement's code can do
	scope, held        *Slot
}

// An Operand says where a value is, if there is one.
type Operand struct {
	present  bool
	reg      Reg // one more than the register, or 0 for a constant
	constant Value
}

// In is the value in a register.
func In(r Reg) Operand { return Operand{present: true, reg: r + 1} }

// Is is a value that the compiler knows.
func Is(v Value) Operand { return Operand{present: true, constant: v} }

func (o Operand) get(registers []Value) (Value, bool) {
	if o.reg > 0 {
		return registers[o.reg-1], true
	}
	return o.constant, o.present
}
