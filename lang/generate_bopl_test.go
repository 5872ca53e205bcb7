package lang_test

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/generate"
)

// The generator seldom makes the methods of BOPL call each other. So for the property tests, each program has the same
// outline, in which only the bodies are drawn:
//
//	class Base                 fields count, flag and next; methods m0 and m1
//	class Middle extends Base  overrides some of the methods
//	class Leaf extends Middle  overrides some of the methods
//	the main block
//
// Each body has the same variables, so that one generator writes them all.
//
// A program ends because a method calls only those before it in boplMethods, or
// the one that it overrides, and because nothing but a loop sets its counter. It
// may still divide by zero, or use nil or undefined.

// boplVariables declares the variables of a body. The counters are for its loops, one at each depth.
const boplVariables = "Int y, z, counter1, counter2; Bool b; Base p, q;"

// boplNesting is how deep instructions and expressions go.
const boplNesting = 2

var boplMethods = []string{"m0", "m1"}

// boplBase opens the first class. Any body may call its methods init and bump, which call nothing.
const boplBase = `class Base is
vars Int count; Bool flag; Base next;
methods
Base init() begin count := 1; flag := true; next := self; return self end
Int bump() begin count := count + 1; return count end
`

// A boplGenerator writes one body: that of a method, or the main block.
type boplGenerator struct {
	dice      generate.Dice
	inMethod  bool
	inBranch  bool     // of a parallel composition, where return is not allowed
	callable  []string // the methods that the body may call on any object
	inherited []string // those that it may call on super
}

// drawBOPL writes a well-typed program that ends.
func drawBOPL(dice generate.Dice) string {
	var text strings.Builder
	text.WriteString("program\n" + boplBase)
	for rank, name := range boplMethods {
		g := boplGenerator{dice: dice, inMethod: true, callable: boplMethods[:rank]}
		text.WriteString(g.method(name))
	}
	text.WriteString("end\n")
	text.WriteString(boplSubclass(dice, "Middle", "Base"))
	text.WriteString(boplSubclass(dice, "Leaf", "Middle"))
	main := boplGenerator{dice: dice, callable: boplMethods}
	text.WriteString(main.mainBlock())
	return text.String()
}

func boplSubclass(dice generate.Dice, class, superclass string) string {
	text := fmt.Sprintf("class %s extends %s is\nmethods\n", class, superclass)
	for rank, name := range boplMethods {
		if dice.OneIn(2) {
			g := boplGenerator{dice: dice, inMethod: true, callable: boplMethods[:rank], inherited: boplMethods[:rank+1]}
			text += g.method(name)
		}
	}
	return text + "end\n"
}

func (g boplGenerator) among(options ...string) string { return generate.Pick(g.dice, options...) }

// rarely is true about once in 8 draws. It tosses coins, since the dice of a property test favour the ends of a range.
func (g boplGenerator) rarely() bool {
	const tosses = 3
	for range tosses {
		if !g.dice.OneIn(2) {
			return false
		}
	}
	return true
}

func (g boplGenerator) method(name string) string {
	body := slices.Concat(g.initialValues(), g.instructions(boplNesting))
	if !g.rarely() { // without a return, the method gives undefined
		body = append(body, "return "+g.integer(1))
	}
	return fmt.Sprintf("Int %s(Int x) let %s in %s\n", name, boplVariables, boplBlock(body))
}

func (g boplGenerator) mainBlock() string {
	body := slices.Concat([]string{"x := 2"}, g.initialValues())
	for _, name := range boplMethods {
		body = append(body, g.instructions(boplNesting)...)
		body = append(body, fmt.Sprintf("writeln p.%s(x)", name))
	}
	body = append(body, "writeln x", "writeln y", "writeln z", "writeln b", "writeln p", "writeln q")
	return fmt.Sprintf("let Int x; %s in %s\n", boplVariables, boplBlock(body))
}

// initialValues sets all the variables but z, which only some paths will set.
func (g boplGenerator) initialValues() []string {
	return []string{
		"y := " + g.number(),
		"b := " + g.among("true", "false"),
		"p := " + g.newObject(),
		"q := " + g.objectOrFault(g.among("p", g.newObject())),
	}
}

func boplBlock(instructions []string) string {
	return "begin\n" + strings.Join(instructions, ";\n") + "\nend"
}

func (g boplGenerator) instructions(depth int) []string {
	var list []string
	for range g.dice(3) {
		list = append(list, g.instruction(depth))
	}
	return list
}

func (g boplGenerator) instruction(depth int) string {
	if depth == 0 {
		return g.simpleInstruction()
	}
	switch kind := g.among("simple", "if", "while", "parallel"); kind {
	case "simple":
		return g.simpleInstruction()
	case "if":
		test := g.boolean(boplNesting)
		return fmt.Sprintf("if %s then %s else %s", test, g.arm(depth-1), g.arm(depth-1))
	case "while":
		return g.loop(depth)
	case "parallel":
		return g.parallel(depth)
	default:
		panic("unknown kind " + kind)
	}
}

func (g boplGenerator) simpleInstruction() string {
	switch kind := g.among("writeln", "integer", "z", "boolean", "object", "call"); kind {
	case "writeln":
		return "writeln " + g.among(g.integer(boplNesting), g.boolean(boplNesting), g.object())
	case "integer":
		return g.integerPlace() + " := " + g.integer(boplNesting)
	case "z":
		return g.useOfZ()
	case "boolean":
		return g.among("b", g.field("flag")) + " := " + g.boolean(boplNesting)
	case "object":
		return g.among("p", "q", g.field("next")) + " := " + g.object()
	case "call":
		return g.call(boplNesting)
	default:
		panic("unknown kind " + kind)
	}
}

// useOfZ sets or reads z. While z is undefined, it can be printed and compared, but not added to.
func (g boplGenerator) useOfZ() string {
	if g.rarely() {
		return "writeln z + 1"
	}
	return g.among("writeln z", "z := "+g.integer(1), "writeln z = 0")
}

// arm is the block of an if or of a loop, which may return.
func (g boplGenerator) arm(depth int) string {
	list := g.instructions(depth)
	if g.returnsHere() {
		list = append(list, "return "+g.integer(1))
	}
	return boplBlock(list)
}

func (g boplGenerator) returnsHere() bool {
	switch {
	case g.inBranch:
		return false
	case g.inMethod:
		return g.among("go on", "go on", "return") == "return"
	default:
		return g.rarely() // it ends the program
	}
}

// loop gives a while that ends: its counter goes up at each round, and only the start of a loop resets it.
func (g boplGenerator) loop(depth int) string {
	counter := fmt.Sprint("counter", depth)
	test := counter + " < " + g.among("2", "0", "1", "3")
	test = g.among(test, test+" and "+g.boolean(1))
	round := boplBlock([]string{counter + " := " + counter + " + 1", g.arm(depth - 1)})
	return boplBlock([]string{counter + " := 0", "while " + test + " do " + round})
}

func (g boplGenerator) parallel(depth int) string {
	if g.inMethod { // where || is not allowed
		return g.simpleInstruction()
	}
	branch := g
	branch.inBranch = true
	return branch.arm(depth-1) + " || " + branch.arm(depth-1)
}

// The expressions of a generated BOPL program.

// number is small, or at the edge of what an instruction or a machine word holds.
func (g boplGenerator) number() string {
	return g.among("1", "2", "3", "0", "-1", "2147483648", "9223372036854775807", "7")
}

func (g boplGenerator) integerPlace() string {
	return g.among("x", "y", g.field("count"))
}

func (g boplGenerator) integer(depth int) string {
	if depth == 0 {
		return g.among(g.integerPlace(), g.number())
	}
	switch kind := g.among("leaf", "sum", "call", "product", "quotient", "negation"); kind {
	case "leaf":
		return g.integer(0)
	case "sum":
		return "(" + g.integer(depth-1) + g.among(" + ", " - ") + g.integer(depth-1) + ")"
	case "call":
		return g.call(depth)
	case "product": // by a constant, or the digits could double at each round
		return "(" + g.integer(depth-1) + " * " + g.number() + ")"
	case "quotient":
		return "(" + g.integer(depth-1) + " / " + g.divisor() + ")"
	case "negation":
		return "(- " + g.integer(depth-1) + ")"
	default:
		panic("unknown kind " + kind)
	}
}

func (g boplGenerator) divisor() string {
	if g.rarely() {
		return g.among("0", g.integerPlace())
	}
	return g.among("2", "-1", "3")
}

func (g boplGenerator) boolean(depth int) string {
	if depth == 0 {
		return g.among("b", "true", "false", g.field("flag"))
	}
	switch kind := g.among("leaf", "comparison", "logic", "not", "instanceof", "identity"); kind {
	case "leaf":
		return g.boolean(0)
	case "comparison":
		return "(" + g.integer(depth-1) + g.among(" < ", " = ") + g.integer(depth-1) + ")"
	case "logic":
		return "(" + g.boolean(depth-1) + g.among(" and ", " or ", " = ") + g.boolean(depth-1) + ")"
	case "not":
		return "(not " + g.boolean(depth-1) + ")"
	case "instanceof":
		return "(" + g.object() + " instanceof " + g.class() + ")"
	case "identity":
		return "(" + g.among("p", "q.next") + " = " + g.among("nil", g.object()) + ")"
	default:
		panic("unknown kind " + kind)
	}
}

// call gives a call of one of boplMethods or, if the body may call none, of bump.
func (g boplGenerator) call(depth int) string {
	var targets []string
	for _, name := range g.callable {
		targets = append(targets, g.receiver()+"."+name)
	}
	for _, name := range g.inherited {
		targets = append(targets, "super."+name)
	}
	if len(targets) == 0 {
		return g.receiver() + ".bump()"
	}
	return g.among(targets...) + "(" + g.integer(depth-1) + ")"
}

func (g boplGenerator) class() string {
	return g.among("Base", "Leaf", "Middle")
}

func (g boplGenerator) newObject() string {
	return "new " + g.class() + ".init()"
}

func (g boplGenerator) object() string {
	return g.objectOrFault(g.among(g.receiver(), g.newObject()))
}

// objectOrFault mostly gives object, but sometimes nil, or an object whose fields are undefined.
func (g boplGenerator) objectOrFault(object string) string {
	if g.rarely() {
		return g.among("nil", "new Base")
	}
	return object
}

func (g boplGenerator) receiver() string {
	if g.inMethod {
		return g.among("self", "p", "q", "next")
	}
	return g.among("p", "q", "p.next")
}

// field gives the field of some object. In a method, its bare name means that of self.
func (g boplGenerator) field(name string) string {
	qualified := g.receiver() + "." + name
	if g.inMethod {
		return g.among(name, qualified)
	}
	return qualified
}
