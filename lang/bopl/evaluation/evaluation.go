// Package evaluation has a name for each evaluation rule of bopl.rules, by which the translation to core knows it.
package evaluation

import "apsrepl/lang/rule"

// The sorts of judgement.
const (
	Program             rule.Relation = "PROGRAM"
	ClassDeclaration    rule.Relation = "CLASS"
	ClassList           rule.Relation = "CLASS′"
	MethodDeclaration   rule.Relation = "METHOD"
	MethodList          rule.Relation = "METHOD′"
	VariableDeclaration rule.Relation = "VAR"
	Instruction         rule.Relation = "INST"
	Body                rule.Relation = "INST′" // an instruction of a method
	Expression          rule.Relation = "EXPR"
	ClassExpression     rule.Relation = "EXPR′"
)

// The rules of declarations.
var (
	ProgramLet  = Program.Rule("1 program-let")
	ProgramBare = Program.Rule("2 program")
	Classes     = ClassList.Rule("3 classes")
	Class       = ClassDeclaration.Rule("4 class")
	Methods     = MethodList.Rule("5 methods")
	Method      = MethodDeclaration.Rule("6 method")
	Variable    = VariableDeclaration.Rule("7 variable")
)

// The rules of instructions.
var (
	Seq             = Instruction.Rule("8 seq")
	IfTrue          = Instruction.Rule("9 if-true")
	IfFalse         = Instruction.Rule("10 if-false")
	WhileTrue       = Instruction.Rule("11 while-true")
	WhileFalse      = Instruction.Rule("12 while-false")
	Assign          = Instruction.Rule("13 assign")
	WriteSelfField  = Instruction.Rule("14 write-self-field")
	WriteField      = Instruction.Rule("15 write-field")
	Writeln         = Instruction.Rule("16 writeln")
	WritelnObject   = Instruction.Rule("17 writeln-object")
	Skip            = Instruction.Rule("skip")
	CallInstruction = Instruction.Rule("call")
	Parallel        = Instruction.Rule("parallel")
)

// The rules of instructions in a method.
var (
	MethodSeq        = Body.Rule("18 method-seq")
	SeqReturn        = Body.Rule("19 seq-return")
	MethodIfTrue     = Body.Rule("20 method-if-true")
	MethodIfFalse    = Body.Rule("21 method-if-false")
	MethodWhileTrue  = Body.Rule("22 method-while-true")
	WhileReturn      = Body.Rule("23 while-return")
	MethodWhileFalse = Body.Rule("24 method-while-false")
	MethodAssign     = Body.Rule("25 method-assign")
	MethodWriteField = Body.Rule("26 method-write-field")
	MethodWriteln    = Body.Rule("27 method-writeln")
	Return           = Body.Rule("28 return")
)

// The rules of literals and operators.
var (
	Int           = Expression.Rule("29 int")
	True          = Expression.Rule("30 true")
	False         = Expression.Rule("31 false")
	ID            = Expression.Rule("32 id")
	Plus          = Expression.Rule("33 plus")
	Minus         = Expression.Rule("34 minus")
	Times         = Expression.Rule("35 times")
	Divide        = Expression.Rule("divide")
	Negate        = Expression.Rule("negate")
	NotTrue       = Expression.Rule("36 not-true")
	NotFalse      = Expression.Rule("37 not-false")
	LessTrue      = Expression.Rule("46 less-true")
	LessFalse     = Expression.Rule("47 less-false")
	EqualTrue     = Expression.Rule("48 equal-true")
	EqualFalse    = Expression.Rule("49 equal-false")
	AndTrueTrue   = Expression.Rule("38 and-true-true")
	AndTrueFalse  = Expression.Rule("39 and-true-false")
	AndFalseTrue  = Expression.Rule("40 and-false-true")
	AndFalseFalse = Expression.Rule("41 and-false-false")
	OrTrueTrue    = Expression.Rule("42 or-true-true")
	OrTrueFalse   = Expression.Rule("43 or-true-false")
	OrFalseTrue   = Expression.Rule("44 or-false-true")
	OrFalseFalse  = Expression.Rule("45 or-false-false")
)

// The rules of objects.
var (
	Nil             = Expression.Rule("50 nil")
	Self            = Expression.Rule("self")
	ClassName       = ClassExpression.Rule("51 class-name")
	New             = Expression.Rule("52 new")
	InstanceOfTrue  = Expression.Rule("53 instanceof-true")
	InstanceOfFalse = Expression.Rule("54 instanceof-false")
	CallSelf        = Expression.Rule("55 call-self")
	CallSuper       = Expression.Rule("56 call-super")
	Call            = Expression.Rule("57 call-object")
	ReadSelfField   = Expression.Rule("58 read-self-field")
	ReadField       = Expression.Rule("59 read-field")
)
