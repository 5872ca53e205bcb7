package machine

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
