package machine

import (
	"errors"
	"fmt"
)

// The inner loop reaches registers and instructions through unsafe, with no test
// of its own. The verifier is what makes that sound. It reads each instruction
// once, and checks that:
//
//   - every register is in the frame, and register 0, the closure, is never written;
//   - every constant, or other entry of a table, exists;
//   - every jump lands on an instruction, and none runs off the end;
//   - only an entry has branches, and it is no one's child: a branch is a place in
//     the entry's code, which must never run in another frame.
//
// It does not follow jumps, nor know what a register holds. What depends on those,
// such as a jump into a parallel composition, is left to the checks of Go itself.

// A verifier checks the code of one Proto.
type verifier struct {
	proto    *Proto
	code     *Code
	branches int32 // how many the parallel composition being read has
}

// verify says what is wrong with code, as the code of proto, or gives nil.
func verify(proto *Proto, code *Code) error {
	v := &verifier{proto: proto, code: code}
	if err := v.outline(); err != nil {
		return err
	}
	for at, in := range code.Instrs {
		if err := errors.Join(v.operands(at, in), v.particulars(in), v.marks(at, in)); err != nil {
			return fmt.Errorf("instruction %d: %w", at, err)
		}
	}
	return nil
}

// outline checks the code as a whole.
func (v *verifier) outline() error {
	code := v.code
	count := len(code.Instrs)
	switch {
	case count == 0:
		return errors.New("it has no instruction")
	case len(code.Sites) != count:
		return fmt.Errorf("it has %d sites for %d instructions", len(code.Sites), count)
	case code.Marks != nil && len(code.Marks) != count:
		return fmt.Errorf("it has %d lists of marks for %d instructions", len(code.Marks), count)
	case v.proto.Arity < 0 || code.Registers <= v.proto.Arity:
		return fmt.Errorf("%d registers cannot hold its closure and %d arguments", code.Registers, v.proto.Arity)
	case v.proto.Entry && len(code.Captures) > 0:
		return errors.New("an entry captures nothing")
	}
	switch code.Instrs[count-1].Op {
	case Jump, Return, Halt:
		return nil
	default:
		return errors.New("it runs past its last instruction")
	}
}

// operands checks a, b and c, each by itself.
func (v *verifier) operands(at int, in Instr) error {
	uses, known := operandUses[in.Op]
	if !known {
		return fmt.Errorf("there is no operation %d", in.Op)
	}
	for i, operand := range [3]int32{in.A, in.B, in.C} {
		if err := v.operand(at, uses[i], int(operand)); err != nil {
			return err
		}
	}
	return nil
}

func (v *verifier) operand(at int, use operandUse, n int) error {
	code := v.code
	switch use {
	case unchecked:
		return nil
	case read:
		return v.register(n)
	case written:
		if n == 0 {
			return errors.New("it overwrites register 0, which holds the closure")
		}
		return v.register(n)
	case quantity:
		if n < 0 {
			return fmt.Errorf("it has the negative quantity %d", n)
		}
		return nil
	case jumpOffset:
		return inRange("the target", at+n, len(code.Instrs))
	case constantNumber:
		return inRange("constant", n, len(code.Constants))
	case classNumber:
		return v.class(n)
	case capturedNumber:
		return inRange("captured value", n, len(code.Captures))
	case childNumber:
		return v.child(n)
	case slotNumber:
		return v.slot(n)
	case boundSlotNumber:
		return v.boundSlot(n)
	case memberNumber:
		return inRange("member", n, len(code.Members))
	case nativeNumber:
		return inRange("native", n, len(code.Natives))
	default:
		panic(fmt.Sprintf("unknown use of an operand: %d", use))
	}
}

func inRange(what string, n, count int) error {
	if n < 0 || n >= count {
		return fmt.Errorf("%s %d is out of range: there are %d", what, n, count)
	}
	return nil
}

func (v *verifier) register(n int) error { return inRange("register", n, v.code.Registers) }

func (v *verifier) class(n int) error {
	if err := inRange("constant", n, len(v.code.Constants)); err != nil {
		return err
	}
	if v.code.Constants[n].Class() == nil {
		return fmt.Errorf("constant %d is no class", n)
	}
	return nil
}

func (v *verifier) slot(n int) error {
	if err := inRange("slot", n, len(v.code.Slots)); err != nil {
		return err
	}
	if v.code.Slots[n] == nil {
		return fmt.Errorf("slot %d is missing", n)
	}
	return nil
}

func (v *verifier) boundSlot(n int) error {
	if err := v.slot(n); err != nil {
		return err
	}
	return v.register(int(v.code.Slots[n].Register))
}

// child checks that a closure of child n can be made here.
func (v *verifier) child(n int) error {
	if err := inRange("child", n, len(v.code.Children)); err != nil {
		return err
	}
	child := v.code.Children[n]
	if child == nil || child.entry == nil {
		return fmt.Errorf("child %d has no code", n)
	}
	if child.Entry {
		return fmt.Errorf("child %d is an entry", n)
	}
	for _, capture := range child.code.Captures {
		use := read
		if capture.Outer {
			use = capturedNumber
		}
		if err := v.operand(0, use, int(capture.Index)); err != nil {
			return fmt.Errorf("in what child %d captures, %w", n, err)
		}
	}
	return nil
}

// particulars checks what only some operations ask for.
func (v *verifier) particulars(in Instr) error {
	switch in.Op {
	case Call:
		return v.register(int(in.B) + int(in.C))
	case CallNative:
		return v.nativeArguments(in)
	case Return:
		if v.proto.Entry {
			return errors.New("an entry has no caller to return to")
		}
	case Halt, Branches, Spawn, Yield, Join:
		if !v.proto.Entry {
			return errors.New("only an entry may halt or have branches")
		}
		return v.branchNumbers(in)
	}
	return nil
}

func (v *verifier) nativeArguments(in Instr) error {
	if in.C < 0 || int(in.C) >= len(v.code.Natives) {
		return nil // operands has said so
	}
	count := v.code.Natives[in.C].Arity
	if count < 0 {
		return fmt.Errorf("native %d takes a negative number of arguments", in.C)
	}
	if count == 0 {
		return nil
	}
	return v.register(int(in.B) + count - 1)
}

// branchNumbers relies on a parallel composition being one stretch of code, between two Branches.
func (v *verifier) branchNumbers(in Instr) error {
	count := int(v.branches)
	switch in.Op {
	case Branches:
		v.branches = in.B
	case Spawn:
		return inRange("branch", int(in.A), count)
	case Yield:
		return inRange("branch", 0, count)
	case Join:
		return errors.Join(inRange("branch", int(in.A), int(in.B)), inRange("branch", int(in.B)-1, count))
	}
	return nil
}

// marks checks the marks before an instruction, which the debugger reads.
func (v *verifier) marks(at int, in Instr) error {
	if v.code.Marks == nil {
		return nil
	}
	marks := v.code.Marks[at]
	if len(marks) != int(in.Steps) {
		return fmt.Errorf("it counts %d steps for %d marks", in.Steps, len(marks))
	}
	for i := range marks {
		r, inRegister := marks[i].Value.Register()
		if !inRegister {
			continue
		}
		if err := v.register(int(r)); err != nil {
			return fmt.Errorf("in a mark, %w", err)
		}
	}
	return nil
}

// An operandUse is what an instruction does with one of a, b and c.
type operandUse uint8

const (
	unchecked operandUse = iota // a plain number, or nothing
	read                        // a register
	written                     // a register other than 0
	quantity                    // a number that is not negative
	jumpOffset
	constantNumber
	classNumber // a constant that is a class
	capturedNumber
	childNumber
	slotNumber
	boundSlotNumber // a slot whose register is read
	memberNumber
	nativeNumber
)

// operandUses has a row for every Op. One that has none is refused.
var operandUses = map[Op][3]operandUse{
	Nop:       {},
	Move:      {written, read},
	SmallInt:  {written},
	Constant:  {written, constantNumber},
	Captured:  {written, capturedNumber},
	ExtendRho: {written, read, boundSlotNumber},
	Close:     {written, childNumber, read},

	Add:        {written, read, read},
	Sub:        {written, read, read},
	Mul:        {written, read, read},
	Div:        {written, read, read},
	AddK:       {written, read},
	MulK:       {written, read},
	DivK:       {written, read},
	Less:       {written, read, read},
	Same:       {written, read, read},
	Not:        {written, read},
	And:        {written, read, read},
	Or:         {written, read, read},
	CallNative: {written, read, nativeNumber},

	Jump:           {unchecked, unchecked, jumpOffset},
	JumpIf:         {read, unchecked, jumpOffset},
	JumpUnless:     {read, unchecked, jumpOffset},
	JumpIfLess:     {read, read, jumpOffset},
	JumpIfNotLess:  {read, read, jumpOffset},
	JumpIfSame:     {read, read, jumpOffset},
	JumpIfNotSame:  {read, read, jumpOffset},
	JumpIfLessK:    {read, unchecked, jumpOffset},
	JumpIfNotLessK: {read, unchecked, jumpOffset},
	JumpIfSameK:    {read, unchecked, jumpOffset},
	JumpIfNotSameK: {read, unchecked, jumpOffset},
	Call:           {written, written, quantity}, // the callee's frame starts at b
	Return:         {read},
	Halt:           {},

	NewCell: {written, read, slotNumber},
	Reserve: {unchecked, quantity},
	Load:    {written, read},
	Read:    {written, read, slotNumber},
	Assign:  {read, read},
	Alloc:   {written, read},
	Length:  {written, read},
	Nth:     {written, read, read},
	SetNth:  {read, read, read},
	Element: {written, read, read},

	New:      {written, classNumber},
	GetField: {written, read, memberNumber},
	SetField: {read, read, memberNumber},
	Field:    {written, read, memberNumber},
	Method:   {written, read, memberNumber},
	Print:    {read},

	Branches: {unchecked, quantity},
	Spawn:    {unchecked, unchecked, jumpOffset},
	Yield:    {},
	Join:     {unchecked, unchecked, jumpOffset},
}
