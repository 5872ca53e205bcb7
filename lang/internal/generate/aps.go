package generate

import (
	"slices"
	"strings"

	"apsrepl/lang/internal/aps"
	"apsrepl/lang/internal/aps/sketch"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/source"
)

// A Recipe says what sort of APS program to write.
type Recipe struct {
	Without []sketch.Construct // those that it must not use
	Steps   int                // about how many commands the outer block has, before it prints what it has declared
	Traps   []int              // some of those of aps_traps.go, by rank; past the last, the count starts again
	Depth   int                // how deep blocks and expressions go
	Brief   bool               // it prints little, and only at its end

	// Wild programs have huge numbers, read cells that were never set, and may divide by zero.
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
	for _, rank := range recipe.Traps {
		p.add(traps()[rank%len(traps())])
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
}

// total is the name in which a program with only one ECHO adds up all that it would have printed.
const total = "out"

func newAPSProgram(dice Dice, recipe Recipe) *apsProgram {
	p := &apsProgram{apsGenerator: apsGenerator{Recipe: &recipe, dice: dice, depth: recipe.Depth}}
	switch {
	case p.has(sketch.SeveralEchoes):
	case p.hasVariables():
		p.add("VAR " + total + " int; SET " + total + " 0")
	case p.has("CONST"):
		p.add("CONST " + total + " int 0")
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
	step, isAllowed := p.adapted(step)
	isFit := isAllowed && (p.Accepts == nil || p.Accepts(step))
	if isFit {
		p.commands = append(p.commands, step)
	}
	return isFit
}

// adapted gives some commands without their ECHOs, if a program may have only one. It also says whether they
// keep to the constructs, since some are written without asking has, such as the lt of a loop.
func (g apsGenerator) adapted(commands string) (text string, isAllowed bool) {
	if len(g.Without) == 0 {
		return commands, true
	}
	block, err := aps.Sketch(source.New("", commands))
	if err != nil {
		panic("generated commands do not parse: " + err.Message + "\n" + commands)
	}
	if !g.has(sketch.SeveralEchoes) {
		block = block.Rewritten(g.withoutEcho)
	}
	isUsed := func(c sketch.Construct) bool { return c.Name != sketch.SeveralEchoes && c.IsIn(block) }
	return block.JoinedBy("; "), !slices.ContainsFunc(g.Without, isUsed)
}

// withoutEcho turns an ECHO into a change to the total.
func (g apsGenerator) withoutEcho(n *sketch.Node) *sketch.Node {
	if n.Kind != sketch.Command || n.Word != "ECHO" {
		return n
	}
	operator := "sub" // which keeps a trace of the order
	if !g.has("sub") {
		operator = "add"
	}
	name := sketch.New(sketch.Name, total)
	sum := sketch.New(sketch.Application, "", sketch.New(sketch.Name, operator), n.Parts[0], name)
	if g.hasVariables() {
		return sketch.New(sketch.Command, "SET", name, sum)
	}
	return sketch.New(sketch.Command, "CONST", sketch.New(sketch.Declared, total), sketch.New(sketch.Type, "int"), sum)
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
	if len(p.commands) == 0 {
		return []string{"ECHO 0"}
	}
	if !p.has(sketch.SeveralEchoes) {
		return append(p.commands, "ECHO "+total)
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
	return strings.HasPrefix(p.commands[len(p.commands)-1], "ECHO")
}

// has says whether all of some constructs may be used.
func (g apsGenerator) has(names ...string) bool {
	isNamed := func(construct sketch.Construct) bool { return slices.Contains(names, construct.Name) }
	return !slices.ContainsFunc(g.Without, isNamed)
}

func (g apsGenerator) hasVariables() bool { return g.has("VAR", "SET") }

func (g apsGenerator) hasVectors() bool { return g.has("alloc", sketch.SetCell) }

// hasStatements says whether a block can do anything that shows.
func (g apsGenerator) hasStatements() bool { return g.has(sketch.SeveralEchoes) || g.hasVariables() }

// Beyond lists the constructs that a level of the course lacks, or that a system has no rules for.
func Beyond(level, system string) []sketch.Construct {
	isTaken := func(construct sketch.Construct) bool {
		request := front.Request{
			File:  source.New("", "["+construct.Example+"]"),
			Form:  front.Program,
			Level: level,
			Rules: aps.Language.System(system),
		}
		_, err := aps.Language.ToCore(request)
		return err == nil
	}
	return slices.DeleteFunc(sketch.Constructs(), isTaken)
}
