package generate

import "fmt"

// The expressions of a generated BOPL program.

// number is small, or at the edge of what an instruction or a machine word holds.
func (g boplGenerator) number() string {
	if g.isBrief {
		return g.among("1", "2", "3", "0", "5", "7")
	}
	return g.among("1", "2", "3", "0", "-1", "2147483648", "9223372036854775807", "7")
}

func (g boplGenerator) integerPlace() string {
	if g.isBrief {
		return "x"
	}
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
	if g.isBrief {
		return g.integer(depth - 1)
	}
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

// BriefBOPL writes a program that is short enough to derive by hand. It may divide by zero.
func BriefBOPL(dice Dice) string {
	g := boplGenerator{dice: dice, isBrief: true}
	var ways menu[string]
	ways.offer(1, always, g.briefConditional)
	ways.offer(1, always, g.briefLoop)
	ways.offer(1, always, g.briefField)
	ways.offer(2, always, g.briefMethod)
	return ways.draw(dice)
}

func (g boplGenerator) briefTest() string {
	comparison := "x" + g.among(" < ", " = ") + g.number()
	return g.among(comparison, "not ("+comparison+")", comparison+g.among(" and ", " or ")+g.among("true", "false"))
}

func (g boplGenerator) briefConditional() string {
	const form = `program let Int x; in begin
  x := %s;
  if %s then begin x := %s end else begin writeln %s end;
  writeln x
end
`
	return fmt.Sprintf(form, g.number(), g.briefTest(), g.integer(1), g.integer(1))
}

func (g boplGenerator) briefLoop() string {
	const form = `program let Int x; in begin
  x := %d;
  while x < %d do begin x := x + %s end;
  writeln %s
end
`
	start := g.dice.between(0, 3)
	return fmt.Sprintf(form, start, start+g.dice.between(1, 2), g.among("2", "3"), g.integer(1))
}

func (g boplGenerator) briefField() string {
	const form = `program
class Box is vars Int n; end
let Box p, q; in begin
  p := new Box;
  q := %s;
  p.n := %s;
  writeln %s
end
`
	return fmt.Sprintf(form, g.among("p", "new Box"), g.number(), g.among("p = q", "p.n + "+g.number(), "q instanceof Box"))
}

// briefMethod has a method whose parameter is x.
func (g boplGenerator) briefMethod() string {
	const form = `program
class Box is vars Int n;
methods Int m(Int x) begin %s end
end
let Box p; in begin
  p := new Box;
  writeln p.m(%s)
end
`
	body := g.among(
		"return "+g.integer(1),
		fmt.Sprintf("self.n := %s; return self.n", g.integer(1)),
		fmt.Sprintf("if %s then begin return x end else begin return %s end", g.briefTest(), g.number()))
	return fmt.Sprintf(form, body, g.number())
}
