package machine

import "math"

// Going from one instruction to the next costs quick as much as most instructions do. So it knows some
// idioms, or superinstructions: a few instructions that often come in a row, and that it does in one go.
//
// An idiom is only a note on its first instruction, and leaves the machine exactly as its
// instructions would. They all stay in the code: a jump may land among them, and quick does
// them one by one if it must stop at a step between them, or if a value is not the usual one.

// The idioms, each named after its instructions.
const (
	// Those of calls and of loops.
	moveMove Op = opCount + iota
	moveAddK
	moveCall
	capturedLoad
	capturedNth
	addKJumpIfLess
	addKJumpIfLessK

	// Those of traced code, in which every variable is a cell.
	loadLoad
	loadAddK
	loadAddKAssign
	loadAddKAssignJump
	loadJumpIfNotLess
	loadJumpIfNotLessK
	loadJumpIfLessK
	addAssign
	addAssignJump
	elementAssign
	elementConstantAssign
	nopReturn
)

// An idiom is a row of operations, and what their operands must be like.
type idiom struct {
	name Op
	ops  []Op
	fits func(in []Instr) bool // nil if any operands do
}

// idioms is tried in order, so a longer idiom comes before its own prefix.
var idioms = []idiom{
	{moveMove, []Op{Move, Move}, nil},
	{moveAddK, []Op{Move, AddK}, nil},
	{moveCall, []Op{Move, Call}, nil},
	{capturedLoad, []Op{Captured, Load}, nil},
	{capturedNth, []Op{Captured, Nth}, nil},
	{addKJumpIfLess, []Op{AddK, JumpIfLess}, nil},
	{addKJumpIfLessK, []Op{AddK, JumpIfLessK}, nil},

	{loadLoad, []Op{Load, Load}, loadsApart},
	{loadAddKAssignJump, []Op{Load, AddK, Assign, Jump}, assignsSum},
	{loadAddKAssign, []Op{Load, AddK, Assign}, assignsSum},
	{loadAddK, []Op{Load, AddK}, addsToLoaded},
	{loadJumpIfNotLess, []Op{Load, JumpIfNotLess}, nil},
	{loadJumpIfNotLessK, []Op{Load, JumpIfNotLessK}, nil},
	{loadJumpIfLessK, []Op{Load, JumpIfLessK}, comparesLoaded},
	{addAssignJump, []Op{Add, Assign, Jump}, assignsResult},
	{addAssign, []Op{Add, Assign}, assignsResult},
	{elementAssign, []Op{Element, Assign}, assignsElement},
	{elementConstantAssign, []Op{Element, Constant, Assign}, assignsConstantToElement},
	{nopReturn, []Op{Nop, Return}, nil},
}

// What the operands of an idiom must be like. The cases in quick rely on these.

func loadsApart(in []Instr) bool {
	first, second := in[0], in[1]
	return second.B != first.A
}

func addsToLoaded(in []Instr) bool {
	load, sum := in[0], in[1]
	return sum.B == load.A
}

func comparesLoaded(in []Instr) bool {
	load, jump := in[0], in[1]
	return jump.A == load.A
}

func assignsResult(in []Instr) bool {
	operation, assign := in[0], in[1]
	return assign.B == operation.A && assign.A != operation.A
}

// assignsSum is for SET x (add y k).
func assignsSum(in []Instr) bool {
	load, assign := in[0], in[2]
	return addsToLoaded(in) && assignsResult(in[1:]) && assign.A != load.A
}

func assignsElement(in []Instr) bool {
	element, assign := in[0], in[1]
	return assign.A == element.A && assign.B != element.A
}

func assignsConstantToElement(in []Instr) bool {
	element, assign := in[0], in[2]
	return assign.A == element.A && assignsResult(in[1:])
}

// markIdioms tells each instruction of verified code how quick is to do it.
func markIdioms(code []Instr) {
	for at := range code {
		code[at].quickOp, code[at].quickSteps = idiomAt(code[at:])
	}
}

// idiomAt is the idiom that code starts with, or else its first operation, and the steps of that.
func idiomAt(code []Instr) (op Op, steps uint8) {
	for i := range idioms {
		if steps, matches := idioms[i].match(code); matches {
			return idioms[i].name, steps
		}
	}
	return code[0].Op, code[0].Steps
}

func (i *idiom) match(code []Instr) (steps uint8, matches bool) {
	total := 0
	for at, op := range i.ops {
		if at == len(code) || code[at].Op != op {
			return 0, false
		}
		total += int(code[at].Steps)
	}
	return uint8(total), total <= math.MaxUint8 && (i.fits == nil || i.fits(code))
}
