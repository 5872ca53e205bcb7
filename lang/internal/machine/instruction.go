package machine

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

// An Instr is one instruction. Its Op says what a, b and c stand for.
type Instr struct {
	Op      Op
	Steps   uint16 // the marks before it; in plain code 1 on loops and calls, so that polls come
	A, B, C int32
}
