package machine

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
