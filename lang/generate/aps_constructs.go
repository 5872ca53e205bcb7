package generate

import (
	"slices"
	"strings"
	"sync"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A Construct is a part of the language that an implementation may lack.
type Construct struct {
	Name    string
	Level   string // the first that has it
	Example string // the commands of a tiny program that uses it, and as little else as can be

	// Optional says that some years of the course do without it. Its example then only shows that it is there.
	Optional bool

	isIn func(terms []term.Term) bool // it is given All those of a program
}

// FirstUsed names the first of some constructs that a program uses, or else is "".
func FirstUsed(constructs []Construct, program term.Term) string {
	terms := All(program)
	for _, c := range constructs {
		if c.isIn(terms) {
			return c.Name
		}
	}
	return ""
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
var Constructs = sync.OnceValue(func() []Construct {
	constructs := listConstructs()
	levels := lang.Named("aps").Levels()
	for i, c := range constructs {
		hasIt := func(level string) bool { return c.isAllowedBy(lang.Options{Level: level}) }
		constructs[i].Level = levels[slices.IndexFunc(levels, hasIt)]
	}
	return constructs
})

// Beyond lists the constructs that the level of some options lacks, or that their rules do.
func Beyond(options lang.Options) []Construct {
	return slices.DeleteFunc(slices.Clone(Constructs()), func(c Construct) bool { return c.isAllowedBy(options) })
}

func (c Construct) isAllowedBy(options lang.Options) bool {
	return lang.NewContext(lang.Named("aps"), options).Check(source.New("", "["+c.Example+"]")) == nil
}

func listConstructs() []Construct {
	const vector = "CONST v (vec int) (alloc 3); "
	vset := oneWord("vset", vector+"CONST w (vec int) (vset v 0 5); ECHO 7")
	vset.Optional = true
	return []Construct{
		{Name: SeveralEchoes, isIn: echoesElsewhere, Optional: true, Example: "ECHO 17; ECHO 42; ECHO 9"},
		{Name: NegativeNumber, isIn: anywhere(isNegative), Example: "ECHO -7"},
		oneWord("add", "ECHO (add 7 2)"),
		oneWord("sub", "ECHO (sub 7 2)"),
		oneWord("mul", "ECHO (mul 7 2)"),
		oneWord("div", "ECHO (div 7 2)"),
		oneWord("if", "ECHO (if true (if false 3 5) 7)"),
		oneWord("eq", "ECHO (if (eq 2 2) 5 7)"),
		oneWord("lt", "ECHO (if (lt 2 3) 5 7)"),
		oneWord("not", "ECHO (if (not true) 5 7)"),
		oneWord("and", "ECHO (if (and true false) 5 7)"),
		oneWord("or", "ECHO (if (or false true) 5 7)"),
		oneWord("CONST", "CONST x int 7; ECHO x"),
		oneWord("FUN", "FUN f int [x:int] x; ECHO (f 7)"),
		{Name: SeveralParameters, isIn: anywhere(isSeveralParameters), Example: "FUN f int [x:int, y:int] 5; ECHO (f 7 2)"},
		oneWord("FUN REC", "FUN REC f int [b:bool] (if b (f false) 7); ECHO (f true)"),
		{Name: Lambda, isIn: anywhere(IsAbstraction), Example: "ECHO ([x:int] x 7)"},
		{
			Name: FunctionAsValue, isIn: anywhere(typeWith("->")),
			Example: "FUN f int [x:int] x; FUN g int [h:(int -> int)] (h 7); ECHO (g f)",
		},
		{
			Name: PrimitiveAsValue, isIn: anywhere(passesPrimitive), Optional: true,
			Example: "CONST f (int * int -> int) add; ECHO (f 7 2)",
		},
		{
			Name: RedefinedPrimitive, isIn: anywhere(redefinesPrimitive), Optional: true,
			Example: "FUN mul int [x:int, y:int] 5; ECHO (mul 7 2)",
		},

		oneWord("VAR", "VAR x int; ECHO 7"),
		oneWord("SET", "VAR x int; SET x 7; ECHO x"),
		oneWord("IF", "VAR x int; IF true [SET x 5] [SET x 7]; ECHO x"),
		oneWord("WHILE", "VAR b bool; SET b true; WHILE b [SET b false]; ECHO (if b 5 7)"),
		oneWord("PROC", "VAR x int; PROC p [y:int] [SET x y]; CALL p 7; ECHO x"),
		oneWord("PROC REC", "VAR x int; PROC REC p [b:bool] [IF b [CALL p false] [SET x 7]]; CALL p true; ECHO x"),
		{
			Name: ProcedureAsValue, isIn: anywhere(typeWith("void")), Optional: true,
			Example: "PROC q [p:(int -> void)] [CALL p 5]; ECHO 7",
		},
		{
			Name: FunctionInVariable, isIn: anywhere(variableWith("->")), Optional: true,
			Example: "VAR f (int -> int); SET f [x:int] x; ECHO (f 7)",
		},

		{
			Name: VarParameter, isIn: anywhere(isReference),
			Example: "VAR x int; SET x 5; PROC p [var y:int] [SET y 7]; CALL p (adr x); ECHO x",
		},

		{Name: "alloc", isIn: anywhere(usesVectors), Example: vector + "ECHO 7"},
		oneWord("len", vector+"ECHO (len v)"),
		{Name: SetCell, isIn: anywhere(onCell("SET")), Example: vector + "SET (nth v 1) 5; ECHO 7"},
		{Name: "nth", isIn: anywhere(readsCell), Example: vector + "SET (nth v 1) 7; ECHO (nth v 1)"},
		vset,
		{
			Name: Matrix, isIn: anywhere(typeWith("(vec (vec")),
			Example: vector + "CONST m (vec (vec int)) (alloc 2); SET (nth m 0) v; ECHO (len (nth m 0))",
		},
		{Name: EmptyVector, isIn: anywhere(isEmptyVector), Optional: true, Example: "CONST v (vec int) (alloc 0); ECHO 7"},
		{
			Name: VectorInVariable, isIn: anywhere(variableWith("(vec")), Optional: true,
			Example: "VAR v (vec int); SET v (alloc 3); ECHO (len v)",
		},
		{
			Name: FunctionInVector, isIn: anywhere(isVectorOfFunctions), Optional: true,
			Example: "CONST v (vec (int -> int)) (alloc 1); SET (nth v 0) [x:int] x; ECHO ((nth v 0) 7)",
		},
		{
			Name: AddressOfCell, isIn: anywhere(onCell("adr")), Optional: true,
			Example: vector + "PROC p [var x:int] [SET x 5]; CALL p (adr (nth v 1)); ECHO 7",
		},

		{Name: BlockFunction, isIn: anywhere(returns), Example: "FUN f int [x:int] [RETURN x]; ECHO (f 7)"},
		{
			Name: RecursiveBlock, isIn: anywhere(withBlock("FUN REC")),
			Example: "FUN REC f int [b:bool] [RETURN (if b (f false) 7)]; ECHO (f true)",
		},
	}
}

// How each construct is recognised.

func anywhere(isIt func(term.Term) bool) func([]term.Term) bool {
	return func(terms []term.Term) bool { return slices.ContainsFunc(terms, isIt) }
}

// oneWord is the construct of a primitive or of a keyword.
func oneWord(word, example string) Construct {
	return Construct{Name: word, Example: example, isIn: anywhere(func(t term.Term) bool { return Word(t) == word })}
}

func typeWith(text string) func(term.Term) bool {
	return func(t term.Term) bool { return t.Form().Sort == "Type" && strings.Contains(Write(t), text) }
}

// variableWith finds a VAR, or a var parameter, with some text in its type.
func variableWith(text string) func(term.Term) bool {
	return func(t term.Term) bool { return (Word(t) == "VAR" || isVarParameter(t)) && typeWith(text)(Last(t)) }
}

func isEcho(t term.Term) bool { return Word(t) == "ECHO" }

func isNegative(t term.Term) bool {
	return t.Form() == term.NumForm && term.Compare(t, term.Int(0)) < 0
}

func isSeveralParameters(t term.Term) bool {
	parts := Parts(t)
	return len(parts) > 1 && parts[1].Form().Sort == "Param"
}

// IsAbstraction is true of [x:t] e.
func IsAbstraction(t term.Term) bool { return t.Form().Sort == "Expr" && Word(t) == "[" }

func isPrimitive(t term.Term) bool {
	return slices.Contains([]string{"not", "eq", "lt", "add", "sub", "mul", "div"}, Word(t))
}

// passesPrimitive says whether a part of t is a primitive, and is not its operator.
func passesPrimitive(t term.Term) bool {
	operands := Parts(t)
	if IsApplication(t) {
		operands = operands[1:]
	}
	return slices.ContainsFunc(operands, isPrimitive)
}

func redefinesPrimitive(t term.Term) bool { return Declared(t) != nil && isPrimitive(Declared(t)) }

func isVarParameter(t term.Term) bool { return t.Form().Sort == "Param" && Word(Last(t)) == "@" }

func isReference(t term.Term) bool { return isVarParameter(t) || t.Form().Sort == "Arg" }

func usesVectors(t term.Term) bool { return isVectorType(t) || Applies(t, "alloc") }

func isVectorType(t term.Term) bool { return t.Form().Sort == "Type" && Word(t) == "vec" }

func isVectorOfFunctions(t term.Term) bool { return isVectorType(t) && typeWith("->")(t) }

// isEmptyVector misses a size that is computed, which only a run can show.
func isEmptyVector(t term.Term) bool { return Applies(t, "alloc") && Write(Last(t)) == "0" }

// onCell finds SET, adr or nth, where its left value is a cell of a vector.
func onCell(word string) func(term.Term) bool {
	return func(t term.Term) bool { return Word(t) == word && slices.ContainsFunc(Parts(t), isCell) }
}

func isCell(t term.Term) bool { return t.Form().Sort == "Lval" }

func readsCell(t term.Term) bool { return Applies(t, "nth") || onCell("nth")(t) }

func returns(t term.Term) bool {
	return Word(t) == "RETURN" || withBlock("FUN")(t) || withBlock("FUN REC")(t)
}

func withBlock(word string) func(term.Term) bool {
	return func(t term.Term) bool { return Word(t) == word && Last(t).Form().Sort == "Block" }
}

// echoesElsewhere is false only of a program whose one ECHO is its last command.
func echoesElsewhere(terms []term.Term) bool {
	commands := Parts(terms[0])
	echoes := slices.DeleteFunc(slices.Clone(terms), func(t term.Term) bool { return !isEcho(t) })
	return len(echoes) != 1 || echoes[0] != commands[len(commands)-1]
}
