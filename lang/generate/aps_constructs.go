package generate

import (
	"slices"

	"apsrepl/lang/aps"
	"apsrepl/lang/aps/sketch"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// Which constructs a program may use.

// Beyond lists the constructs that a level of the course lacks, or that a system has no rules for.
// An empty level, or system, lacks none.
func Beyond(level, system string) []sketch.Construct {
	isAccepted := func(construct sketch.Construct) bool {
		request := front.Request{
			File:  source.New("", "["+construct.Example+"]"),
			Form:  front.Program,
			Level: level,
			Rules: aps.Language.System(system),
		}
		_, err := aps.Language.ToCore(request)
		return err == nil
	}
	return slices.DeleteFunc(sketch.Constructs(), isAccepted)
}

// has says whether all of some constructs may be used. A construct that is one word of APS has that word as its name.
func (g apsGenerator) has(names ...string) bool {
	isNamed := func(construct sketch.Construct) bool { return slices.Contains(names, construct.Name) }
	return !slices.ContainsFunc(g.Without, isNamed)
}

func (g apsGenerator) hasVariables() bool { return g.has("VAR", "SET") }

func (g apsGenerator) hasVectors() bool { return g.has("alloc", sketch.SetCell) }

// hasStatements says whether a block can do anything that shows.
func (g apsGenerator) hasStatements() bool { return g.has(sketch.SeveralEchoes) || g.hasVariables() }

// keepsToConstructs catches what is written without asking has, such as a trap, or the lt of a loop.
func (g apsGenerator) keepsToConstructs(commands string) bool {
	if len(g.Without) == 0 {
		return true
	}
	block := sketchOf(commands)
	isUsed := func(c sketch.Construct) bool { return c.Name != sketch.SeveralEchoes && c.IsIn(block) }
	return !slices.ContainsFunc(g.Without, isUsed)
}

func sketchOf(commands string) *sketch.Node {
	block, err := aps.Sketch(source.New("", commands))
	if err != nil {
		panic("generated commands do not parse: " + err.Message + "\n" + commands)
	}
	return block
}
