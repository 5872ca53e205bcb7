package generate

import (
	"slices"
	"strings"

	"apsrepl/lang/aps/sketch"
)

// A Recipe says what sort of APS program to write.
type Recipe struct {
	Without []sketch.Construct // those that it must not use
	Steps   int                // about how many commands the outer block has, before it prints what it has declared
	Traps   []int              // some of those of aps_traps.go, by rank; past the last, the count starts again
	Depth   int                // how deep blocks and expressions go
	Brief   bool               // it prints little, and only at its end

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
	hasTotal bool // see aps_one_echo.go
}

func newAPSProgram(dice Dice, recipe Recipe) *apsProgram {
	p := &apsProgram{apsGenerator: apsGenerator{Recipe: &recipe, dice: dice, depth: recipe.Depth}}
	if !p.has(sketch.SeveralEchoes) {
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
	if !p.has(sketch.SeveralEchoes) {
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
