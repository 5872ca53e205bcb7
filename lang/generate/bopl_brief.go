package generate

import "fmt"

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
