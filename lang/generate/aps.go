package generate

import (
	"fmt"
	"slices"
	"strings"
)

// A Recipe says what sort of APS program to write.
type Recipe struct {
	Without     []Construct // those that it must not use
	Steps       int         // about how many commands the outer block has, before it prints what it has declared
	CornerCases []int       // some of those of aps_corner_cases.go, by rank; past the last, the count starts again
	Depth       int         // how deep blocks and expressions go
	Brief       bool        // it prints little, and only at its end

	// Wild programs, which are only for the property tests, have huge numbers,
	// read cells that were never set, and may divide by zero.
	// Tame ones mostly do none of that. Accepts is for making sure.
	Wild bool

	// Accepts, if set, is given each step of the outer block in turn. One that it refuses is drawn again.
	Accepts func(commands string) bool
}

// An apsGenerator writes one program. It is copied for each block and each body, so that
// what they declare is forgotten once they are written.
type apsGenerator struct {
	*Recipe
	dice    Dice
	scope   []binding // oldest first
	depth   int       // how many more blocks may be nested
	returns *apsType  // what a RETURN gives here; nil outside a function
}

// APS writes the commands of a well-typed program. An item may be several commands that go together.
func APS(dice Dice, recipe Recipe) []string {
	p := newAPSProgram(dice, recipe)
	for _, rank := range recipe.CornerCases {
		p.add(cornerCases()[rank%len(cornerCases())])
	}
	for range recipe.Steps {
		p.grow((*apsGenerator).command)
	}
	p.showNames()
	return p.finished()
}

// APSProgram puts commands in their brackets.
func APSProgram(commands []string) string { return "[" + strings.Join(commands, "; ") + "]" }

// An apsProgram is the outer block, while it is written.
type apsProgram struct {
	apsGenerator
	commands []string
	hasTotal bool // see declareTotal
}

func newAPSProgram(dice Dice, recipe Recipe) *apsProgram {
	p := &apsProgram{apsGenerator: apsGenerator{Recipe: &recipe, dice: dice, depth: recipe.Depth}}
	if !p.has(SeveralEchoes) {
		p.declareTotal()
	}
	return p
}

// grow adds a step, unless it finds none that is fit.
func (p *apsProgram) grow(write func(*apsGenerator) string) {
	const attempts = 6
	for range attempts {
		trial := p.apsGenerator
		if p.add(write(&trial)) {
			p.apsGenerator = trial
			return
		}
	}
}

// add takes a step if it is fit, and says whether it is.
func (p *apsProgram) add(step string) bool {
	step = p.withAllowedEchoes(step)
	isFit := p.keepsToConstructs(step) && (p.Accepts == nil || p.Accepts(step))
	if isFit {
		p.commands = append(p.commands, step)
	}
	return isFit
}

// showNames prints what each name stands for at the end, when most has happened to it.
func (p *apsProgram) showNames() {
	names := p.visible(anyBinding)
	if p.Brief {
		names = names[:min(1, len(names))]
	}
	for _, name := range slices.Backward(names) {
		p.grow(func(g *apsGenerator) string { return g.showBinding(name) })
	}
}

// finished makes sure that the program prints, and ends on a statement.
func (p *apsProgram) finished() []string {
	if p.hasTotal {
		return append(p.commands, "ECHO "+total)
	}
	if !p.has(SeveralEchoes) {
		return append(p.commands, p.onlyEcho())
	}
	if !p.endsOnEcho() {
		p.grow(func(g *apsGenerator) string { return "ECHO " + g.expression(intType, 1) })
	}
	if !p.endsOnEcho() {
		return append(p.commands, "ECHO 0")
	}
	return p.commands
}

func (p *apsProgram) endsOnEcho() bool {
	return len(p.commands) > 0 && strings.HasPrefix(p.commands[len(p.commands)-1], "ECHO")
}

// Which constructs a program may use.

// has says whether all of some constructs may be used. A construct that is one word of APS has that word as its name.
func (g apsGenerator) has(names ...string) bool {
	isNamed := func(construct Construct) bool { return slices.Contains(names, construct.Name) }
	return !slices.ContainsFunc(g.Without, isNamed)
}

func (g apsGenerator) hasVariables() bool { return g.has("VAR", "SET") }

func (g apsGenerator) hasVectors() bool { return g.has("alloc", SetCell) }

// hasStatements says whether a block can do anything that shows.
func (g apsGenerator) hasStatements() bool { return g.has(SeveralEchoes) || g.hasVariables() }

// keepsToConstructs catches what is written without asking has, such as a corner case, or the lt of a loop.
func (g apsGenerator) keepsToConstructs(commands string) bool {
	if len(g.Without) == 0 {
		return true
	}
	return FirstUsed(WithSeveralEchoes(g.Without), Parse(commands)) == ""
}

// WithSeveralEchoes takes that construct off a list of those that are left out.
func WithSeveralEchoes(without []Construct) []Construct {
	return slices.DeleteFunc(slices.Clone(without), func(c Construct) bool { return c.Name == SeveralEchoes })
}

// Some years of the course allow one ECHO, at the end. A program then adds up all that it
// would have printed, and prints the total.

// total is the name of that sum.
const total = "out"

// declareTotal can do nothing if neither VAR nor CONST is allowed.
func (p *apsProgram) declareTotal() {
	if p.hasVariables() {
		p.hasTotal = p.add("VAR " + total + " int; SET " + total + " 0")
	} else {
		p.hasTotal = p.add("CONST " + total + " int 0")
	}
}

// withAllowedEchoes gives some commands back, with each ECHO turned into a change to the total if it must be.
func (g apsGenerator) withAllowedEchoes(commands string) string {
	if g.has(SeveralEchoes) {
		return commands
	}
	change := "CONST " + total + " int"
	if g.hasVariables() {
		change = "SET " + total
	}
	operator := "sub" // which keeps a trace of the order
	if !g.has("sub") {
		operator = "add"
	}
	block := Parse(commands)
	edit := Edit{}
	for _, t := range All(block) {
		if isEcho(t) {
			edit[t] = fmt.Sprintf("%s (%s %s %s)", change, operator, Write(Last(t)), total)
		}
	}
	return edit.Commands(block)
}

// onlyEcho ends a program that could not declare the total.
func (p *apsProgram) onlyEcho() string {
	const attempts = 6
	for range attempts {
		echo := "ECHO " + p.expression(intType, p.Depth+1)
		if p.keepsToConstructs(echo) && (p.Accepts == nil || p.Accepts(echo)) {
			return echo
		}
	}
	return "ECHO 0"
}

// A mistake in an interpreter counts only if it reaches the output. These commands bring values there.

func (g *apsGenerator) show() string {
	names := g.visible(anyBinding)
	if len(names) > 0 && g.dice.oneIn(2) {
		return g.showBinding(g.pickBinding(names))
	}
	t := pick(g.dice, intType, intType, intType, boolType)
	return g.showValue(g.expression(t, g.operandDepth()+1), t)
}

// echoSomeData follows a command that may have changed more than it should. It prints some data, or is empty.
func (g *apsGenerator) echoSomeData() string {
	data := g.visible(func(b binding) bool { return !b.typ.holdsFunction() })
	if g.Brief || len(data) == 0 {
		return ""
	}
	var commands []string
	for range g.dice.between(0, 2) {
		commands = append(commands, g.showBinding(pick(g.dice, data...)))
	}
	return sequence(commands...)
}

func (g *apsGenerator) showBinding(b binding) string {
	switch {
	case !g.canCall(b):
		return "ECHO " + g.expression(intType, 1)
	case b.typ.isProcedure():
		return g.callOf(b)
	case b.typ.isFunction():
		return g.showValue(g.applicationOf(b, g.dice(2)), b.typ.result)
	default:
		return g.showValue(b.name, b.typ)
	}
}

// showValue prints an integer that depends on a value.
func (g *apsGenerator) showValue(value string, t *apsType) string {
	switch {
	case t == intType:
		return "ECHO " + value
	case t == boolType:
		return "ECHO (if " + value + " 1 0)"
	case t.isVector():
		return g.showVector(value, t)
	default:
		return g.showValue(fmt.Sprintf("(%s %s)", value, g.arguments(t.parameters, 0)), t.result)
	}
}

func (g *apsGenerator) showVector(vector string, t *apsType) string {
	cell := func(index string) string { return g.showValue(fmt.Sprintf("(nth %s %s)", vector, index), t.element) }
	var ways menu[string]
	ways.offer(5, !g.Brief, func() string { return sequence(cell("0"), cell("1")) })
	ways.offer(2, always, func() string { return cell(g.index()) })
	ways.offer(1, !g.Brief, func() string { return cell(fmt.Sprintf("(sub (len %s) 1)", vector)) })
	ways.offer(1, always, func() string { return "ECHO (len " + vector + ")" })
	return ways.draw(g.dice)
}
