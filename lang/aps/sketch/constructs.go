package sketch

import "slices"

// A Construct is a part of the language that an implementation may lack.
type Construct struct {
	Name    string
	Level   string // the first that has it
	Example string // the commands of a tiny program that uses it, and as little else as can be

	// Optional says that some years of the course do without it. Its example then only shows that it is there.
	Optional bool

	IsIn func(program *Node) bool
}

// The names of the constructs that are more than one word of the language.
const (
	SeveralEchoes      = "several ECHOs"
	NegativeNumber     = "a negative number"
	SeveralParameters  = "several parameters"
	Lambda             = "an abstraction"
	FunctionAsValue    = "a function as a value"
	PrimitiveAsValue   = "a primitive as a value"
	RedefinedPrimitive = "a primitive redefined"
	ProcedureAsValue   = "a procedure as a value"
	FunctionInVariable = "a function in a VAR"
	VarParameter       = "a var parameter"
	SetCell            = "SET (nth …)"
	Matrix             = "a vector of vectors"
	VectorInVariable   = "a vector in a VAR"
	FunctionInVector   = "a function in a vector"
	EmptyVector        = "an empty vector"
	AddressOfCell      = "(adr (nth …))"
	BlockFunction      = "FUN with a block"
	RecursiveBlock     = "FUN REC with a block"
)

// Constructs lists them all. An example uses only its own construct and earlier ones.
func Constructs() []Construct {
	return slices.Concat(
		ofLevel("aps0", functionalConstructs()),
		ofLevel("aps1", imperativeConstructs()),
		ofLevel("aps1a", referenceConstructs()),
		ofLevel("aps2", vectorConstructs()),
		ofLevel("aps3", returnConstructs()),
	)
}

func ofLevel(level string, constructs []Construct) []Construct {
	for i := range constructs {
		constructs[i].Level = level
	}
	return constructs
}

func functionalConstructs() []Construct {
	return []Construct{
		{Name: SeveralEchoes, IsIn: echoesElsewhere, Optional: true, Example: "ECHO 17; ECHO 42; ECHO 9"},
		{Name: NegativeNumber, IsIn: anywhere(isNegative), Example: "ECHO -7"},
		operator("add", "ECHO (add 7 2)"),
		operator("sub", "ECHO (sub 7 2)"),
		operator("mul", "ECHO (mul 7 2)"),
		operator("div", "ECHO (div 7 2)"),
		operator("if", "ECHO (if true (if false 3 5) 7)"),
		operator("eq", "ECHO (if (eq 2 2) 5 7)"),
		operator("lt", "ECHO (if (lt 2 3) 5 7)"),
		operator("not", "ECHO (if (not true) 5 7)"),
		operator("and", "ECHO (if (and true false) 5 7)"),
		operator("or", "ECHO (if (or false true) 5 7)"),
		command("CONST", "CONST x int 7; ECHO x"),
		command("FUN", "FUN f int [x:int] x; ECHO (f 7)"),
		{Name: SeveralParameters, IsIn: anywhere(isSeveralParameters), Example: "FUN f int [x:int, y:int] 5; ECHO (f 7 2)"},
		command("FUN REC", "FUN REC f int [b:bool] (if b (f false) 7); ECHO (f true)"),
		{Name: Lambda, IsIn: anywhere(isAbstraction), Example: "ECHO ([x:int] x 7)"},
		{
			Name: FunctionAsValue, IsIn: typeWith("->"),
			Example: "FUN f int [x:int] x; FUN g int [h:(int -> int)] (h 7); ECHO (g f)",
		},
		{
			Name: PrimitiveAsValue, IsIn: anywhere(passesPrimitive), Optional: true,
			Example: "CONST f (int * int -> int) add; ECHO (f 7 2)",
		},
		{
			Name: RedefinedPrimitive, IsIn: anywhere(redefinesPrimitive), Optional: true,
			Example: "FUN mul int [x:int, y:int] 5; ECHO (mul 7 2)",
		},
	}
}

func imperativeConstructs() []Construct {
	return []Construct{
		command("VAR", "VAR x int; ECHO 7"),
		command("SET", "VAR x int; SET x 7; ECHO x"),
		command("IF", "VAR x int; IF true [SET x 5] [SET x 7]; ECHO x"),
		command("WHILE", "VAR b bool; SET b true; WHILE b [SET b false]; ECHO (if b 5 7)"),
		command("PROC", "VAR x int; PROC p [y:int] [SET x y]; CALL p 7; ECHO x"),
		command("PROC REC", "VAR x int; PROC REC p [b:bool] [IF b [CALL p false] [SET x 7]]; CALL p true; ECHO x"),
		{
			Name: ProcedureAsValue, IsIn: typeWith("void"), Optional: true,
			Example: "PROC q [p:(int -> void)] [CALL p 5]; ECHO 7",
		},
		{
			Name: FunctionInVariable, IsIn: variableWith("->"), Optional: true,
			Example: "VAR f (int -> int); SET f [x:int] x; ECHO (f 7)",
		},
	}
}

func referenceConstructs() []Construct {
	return []Construct{{
		Name: VarParameter, IsIn: anywhere(isReference),
		Example: "VAR x int; SET x 5; PROC p [var y:int] [SET y 7]; CALL p (adr x); ECHO x",
	}}
}

func vectorConstructs() []Construct {
	const vector = "CONST v (vec int) (alloc 3); "
	vset := operator("vset", vector+"CONST w (vec int) (vset v 0 5); ECHO 7")
	vset.Optional = true
	return []Construct{
		{Name: "alloc", IsIn: usesVectors, Example: vector + "ECHO 7"},
		operator("len", vector+"ECHO (len v)"),
		{Name: SetCell, IsIn: anywhere(setsCell), Example: vector + "SET (nth v 1) 5; ECHO 7"},
		{Name: "nth", IsIn: anywhere(readsCell), Example: vector + "SET (nth v 1) 7; ECHO (nth v 1)"},
		vset,
		{
			Name: Matrix, IsIn: typeWith("(vec (vec"),
			Example: vector + "CONST m (vec (vec int)) (alloc 2); SET (nth m 0) v; ECHO (len (nth m 0))",
		},
		{Name: EmptyVector, IsIn: anywhere(isEmptyVector), Optional: true, Example: "CONST v (vec int) (alloc 0); ECHO 7"},
		{
			Name: VectorInVariable, IsIn: variableWith("(vec"), Optional: true,
			Example: "VAR v (vec int); SET v (alloc 3); ECHO (len v)",
		},
		{
			Name: FunctionInVector, IsIn: anywhere(isVectorOfFunctions), Optional: true,
			Example: "CONST v (vec (int -> int)) (alloc 1); SET (nth v 0) [x:int] x; ECHO ((nth v 0) 7)",
		},
		{
			Name: AddressOfCell, IsIn: anywhere(isAddressOfCell), Optional: true,
			Example: vector + "PROC p [var x:int] [SET x 5]; CALL p (adr (nth v 1)); ECHO 7",
		},
	}
}

func returnConstructs() []Construct {
	return []Construct{
		{Name: BlockFunction, IsIn: anywhere(returns), Example: "FUN f int [x:int] [RETURN x]; ECHO (f 7)"},
		{
			Name: RecursiveBlock, IsIn: anywhere(isRecursiveBlockFunction),
			Example: "FUN REC f int [b:bool] [RETURN (if b (f false) 7)]; ECHO (f true)",
		},
	}
}
