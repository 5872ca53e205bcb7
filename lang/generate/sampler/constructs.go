package sampler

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
	Example Sample // a tiny program, which otherwise uses only earlier constructs

	// Optional says that some years of the course do without it. Its example then only shows that it is there.
	Optional bool

	commands string                       // of its example
	isIn     func(terms []term.Term) bool // it is given allOf those of a program
}

// LeftOutOf names a construct that a sample uses and that s leaves out, or else is "".
func (s Sampler) LeftOutOf(sample Sample) string { return s.leftOutOf(sample.tree) }

// parseAllowed is parse, but gives nil for a program that uses a construct which s leaves out.
func (s Sampler) parseAllowed(text string) term.Term {
	tree := parse(text)
	if tree == nil || s.leftOutOf(tree) != "" {
		return nil
	}
	return tree
}

func (s Sampler) leftOutOf(program term.Term) string {
	terms := allOf(program)
	for _, c := range s.without {
		if c.isIn(terms) {
			return c.Name
		}
	}
	return ""
}

// The constructs that a sampler must itself take care to do without.
const (
	severalEchoes = "several ECHOs"
	emptyVector   = "an empty vector"
	matrix        = "a vector of vectors"
)

// allConstructs lists them, without their examples.
var allConstructs = sync.OnceValue(func() []Construct {
	constructs := listConstructs()
	levels := lang.Named("aps").Levels()
	for i, c := range constructs {
		hasIt := func(level string) bool { return c.isAllowedBy(lang.Options{Level: level}) }
		constructs[i].Level = levels[slices.IndexFunc(levels, hasIt)]
	}
	return constructs
})

// beyond lists the constructs that the level of some options lacks, or that their rules do.
func beyond(options lang.Options) []Construct {
	return slices.DeleteFunc(slices.Clone(allConstructs()), func(c Construct) bool { return c.isAllowedBy(options) })
}

func (c Construct) isAllowedBy(options lang.Options) bool {
	return lang.NewContext(lang.Named("aps"), options).Check(source.New("", "["+c.commands+"]")) == nil
}

func listConstructs() []Construct {
	const vector = "CONST v (vec int) (alloc 3); "
	vset := oneWord("vset", vector+"CONST w (vec int) (vset v 0 5); ECHO 7")
	vset.Optional = true
	return []Construct{
		{Name: severalEchoes, isIn: echoesElsewhere, Optional: true, commands: "ECHO 17; ECHO 42; ECHO 9"},
		{Name: "a negative number", isIn: anywhere(isNegative), commands: "ECHO -7"},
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
		{Name: "several parameters", isIn: anywhere(isSeveralParameters), commands: "FUN f int [x:int, y:int] 5; ECHO (f 7 2)"},
		oneWord("FUN REC", "FUN REC f int [b:bool] (if b (f false) 7); ECHO (f true)"),
		{Name: "an abstraction", isIn: anywhere(isAbstraction), commands: "ECHO ([x:int] x 7)"},
		{
			Name: "a function as a value", isIn: anywhere(typeWith("->")),
			commands: "FUN f int [x:int] x; FUN g int [h:(int -> int)] (h 7); ECHO (g f)",
		},
		{
			Name: "a primitive as a value", isIn: anywhere(passesPrimitive), Optional: true,
			commands: "CONST f (int * int -> int) add; ECHO (f 7 2)",
		},
		{
			Name: "a primitive redefined", isIn: anywhere(redefinesPrimitive), Optional: true,
			commands: "FUN mul int [x:int, y:int] 5; ECHO (mul 7 2)",
		},

		oneWord("VAR", "VAR x int; ECHO 7"),
		oneWord("SET", "VAR x int; SET x 7; ECHO x"),
		oneWord("IF", "VAR x int; IF true [SET x 5] [SET x 7]; ECHO x"),
		oneWord("WHILE", "VAR b bool; SET b true; WHILE b [SET b false]; ECHO (if b 5 7)"),
		oneWord("PROC", "VAR x int; PROC p [y:int] [SET x y]; CALL p 7; ECHO x"),
		oneWord("PROC REC", "VAR x int; PROC REC p [b:bool] [IF b [CALL p false] [SET x 7]]; CALL p true; ECHO x"),
		{
			Name: "a procedure as a value", isIn: anywhere(typeWith("void")), Optional: true,
			commands: "PROC q [p:(int -> void)] [CALL p 5]; ECHO 7",
		},
		{
			Name: "a function in a VAR", isIn: anywhere(variableWith("->")), Optional: true,
			commands: "VAR f (int -> int); SET f [x:int] x; ECHO (f 7)",
		},

		{
			Name: "a var parameter", isIn: anywhere(isReference),
			commands: "VAR x int; SET x 5; PROC p [var y:int] [SET y 7]; CALL p (adr x); ECHO x",
		},

		{Name: "alloc", isIn: anywhere(usesVectors), commands: vector + "ECHO 7"},
		oneWord("len", vector+"ECHO (len v)"),
		{Name: "SET (nth …)", isIn: anywhere(onCell("SET")), commands: vector + "SET (nth v 1) 5; ECHO 7"},
		{Name: "nth", isIn: anywhere(readsCell), commands: vector + "SET (nth v 1) 7; ECHO (nth v 1)"},
		vset,
		{
			Name: matrix, isIn: anywhere(typeWith("(vec (vec")),
			commands: vector + "CONST m (vec (vec int)) (alloc 2); SET (nth m 0) v; ECHO (len (nth m 0))",
		},
		{Name: emptyVector, isIn: anywhere(isEmptyVector), Optional: true, commands: "CONST v (vec int) (alloc 0); ECHO 7"},
		{
			Name: "a vector in a VAR", isIn: anywhere(variableWith("(vec")), Optional: true,
			commands: "VAR v (vec int); SET v (alloc 3); ECHO (len v)",
		},
		{
			Name: "a function in a vector", isIn: anywhere(isVectorOfFunctions), Optional: true,
			commands: "CONST v (vec (int -> int)) (alloc 1); SET (nth v 0) [x:int] x; ECHO ((nth v 0) 7)",
		},
		{
			Name: "(adr (nth …))", isIn: anywhere(onCell("adr")), Optional: true,
			commands: vector + "PROC p [var x:int] [SET x 5]; CALL p (adr (nth v 1)); ECHO 7",
		},

		{Name: "FUN with a block", isIn: anywhere(returns), commands: "FUN f int [x:int] [RETURN x]; ECHO (f 7)"},
		{
			Name: "FUN REC with a block", isIn: anywhere(withBlock("FUN REC")),
			commands: "FUN REC f int [b:bool] [RETURN (if b (f false) 7)]; ECHO (f true)",
		},
	}
}

// How each construct is recognised.

func anywhere(isIt func(term.Term) bool) func([]term.Term) bool {
	return func(terms []term.Term) bool { return slices.ContainsFunc(terms, isIt) }
}

// oneWord is the construct of a primitive or of a keyword.
func oneWord(word, example string) Construct {
	return Construct{Name: word, commands: example, isIn: anywhere(func(t term.Term) bool { return wordOf(t) == word })}
}

func typeWith(text string) func(term.Term) bool {
	return func(t term.Term) bool { return t.Form().Sort == "Type" && strings.Contains(term.String(t), text) }
}

// variableWith finds a VAR, or a var parameter, with some text in its type.
func variableWith(text string) func(term.Term) bool {
	return func(t term.Term) bool { return (wordOf(t) == "VAR" || isVarParameter(t)) && typeWith(text)(lastOf(t)) }
}

func isEcho(t term.Term) bool { return wordOf(t) == "ECHO" }

func isNegative(t term.Term) bool {
	return t.Form() == term.NumForm && term.Compare(t, term.Int(0)) < 0
}

func isSeveralParameters(t term.Term) bool {
	parts := partsOf(t)
	return len(parts) > 1 && parts[1].Form().Sort == "Param"
}

// isAbstraction is true of [x:t] e.
func isAbstraction(t term.Term) bool { return t.Form().Sort == "Expr" && wordOf(t) == "[" }

func isPrimitive(t term.Term) bool {
	return slices.Contains([]string{"not", "eq", "lt", "add", "sub", "mul", "div"}, wordOf(t))
}

// passesPrimitive says whether a part of t is a primitive, and is not its operator.
func passesPrimitive(t term.Term) bool {
	operands := partsOf(t)
	if isApplication(t) {
		operands = operands[1:]
	}
	return slices.ContainsFunc(operands, isPrimitive)
}

func redefinesPrimitive(t term.Term) bool { return declaredBy(t) != nil && isPrimitive(declaredBy(t)) }

func isVarParameter(t term.Term) bool { return t.Form().Sort == "Param" && wordOf(lastOf(t)) == "@" }

func isReference(t term.Term) bool { return isVarParameter(t) || t.Form().Sort == "Arg" }

func usesVectors(t term.Term) bool { return isVectorType(t) || applies(t, "alloc") }

func isVectorType(t term.Term) bool { return t.Form().Sort == "Type" && wordOf(t) == "vec" }

func isVectorOfFunctions(t term.Term) bool { return isVectorType(t) && typeWith("->")(t) }

// isEmptyVector misses a size that is computed, which only a run can show.
func isEmptyVector(t term.Term) bool { return applies(t, "alloc") && term.String(lastOf(t)) == "0" }

// onCell finds SET, adr or nth, where its left value is a cell of a vector.
func onCell(word string) func(term.Term) bool {
	return func(t term.Term) bool { return wordOf(t) == word && slices.ContainsFunc(partsOf(t), isCell) }
}

func isCell(t term.Term) bool { return t.Form().Sort == "Lval" }

func readsCell(t term.Term) bool { return applies(t, "nth") || onCell("nth")(t) }

func returns(t term.Term) bool {
	return wordOf(t) == "RETURN" || withBlock("FUN")(t) || withBlock("FUN REC")(t)
}

func withBlock(word string) func(term.Term) bool {
	return func(t term.Term) bool { return wordOf(t) == word && lastOf(t).Form().Sort == "Block" }
}

// echoesElsewhere is false only of a program whose one ECHO is its last command.
func echoesElsewhere(terms []term.Term) bool {
	commands := partsOf(terms[0])
	echoes := slices.DeleteFunc(slices.Clone(terms), func(t term.Term) bool { return !isEcho(t) })
	return len(echoes) != 1 || echoes[0] != commands[len(commands)-1]
}
