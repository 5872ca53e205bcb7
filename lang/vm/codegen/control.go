package codegen

import (
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// The commands that hold others, or that return. Each gives its exits.

func (g *generator) returnCommand(j *openJudgement, c *core.Return) []exit {
	g.evaluateInto(g.result, c.Value)
	if c.Prints {
		g.at(c.Span, noRule)
		g.emit(machine.Print, g.result, 0, 0)
	}
	g.conclude(j, giving(machine.InRegister(g.result), c.By))
	return g.jumpOut()
}

func (g *generator) sequence(j *openJudgement, list []core.Command, r *rule.Rule) []exit {
	var exits []exit
	for _, c := range list {
		exits = append(exits, g.command(c)...)
	}
	g.conclude(j, by(r))
	return g.passUp(exits, j, r)
}

func (g *generator) block(j *openJudgement, c *core.Block) []exit {
	outside := g.level()
	exits := g.sequence(j, c.Commands, c.By)
	g.leaveScope(outside)
	for i := range exits {
		exits[i].scope = outside.scope
	}
	return exits
}

func (g *generator) head(j *openJudgement, c *core.Head) []exit {
	exits := g.command(c.First)
	g.conclude(j, continuing(c.By))
	return g.passUp(exits, j, c.Returned)
}

func (g *generator) ifCommand(j *openJudgement, c *core.If) []exit {
	var end label
	otherwise := g.branchUnless(c.Test)
	thenExits := g.arm(j, c.Then)
	g.goTo(&end)

	g.resume(otherwise)
	otherwiseExits := g.arm(j, c.Otherwise)
	g.place(&end)
	return slices.Concat(thenExits, otherwiseExits)
}

func (g *generator) arm(j *openJudgement, arm core.Arm) []exit {
	exits := g.command(arm.Body)
	g.conclude(j, by(arm.By))
	return g.passUp(exits, j, arm.Returned)
}

// loop lays the code out as follows.
//
//	top:  Before
//	      Test, and go to done if it is false
//	      Body
//	      go to top
//	done:
//
// The next round is the last premise of the rule Again. So a round ends by
// announcing that rule, and by beginning the same judgement once more.
func (g *generator) loop(j *openJudgement, c *core.Loop) []exit {
	var top label
	g.place(&top)
	g.optionalCommand(c.Before)
	done := g.branchUnless(c.Test)
	exits := g.command(c.Body)
	g.conclude(j, continuing(c.Again))
	g.markBeginning(j)
	g.at(c.Span, noRule)
	g.goTo(&top)

	g.resume(done)
	g.conclude(j, by(c.Done))
	return g.passUp(exits, j, c.Returned)
}

// A truthValue is what a test gives.
type truthValue bool

const (
	givesTrue  truthValue = true
	givesFalse truthValue = false
)

// A path is the side of a test whose code comes later.
type path struct {
	start label
	mark  *machine.Mark // the conclusion of the test, if it is still to be told on this side
}

// branchUnless evaluates test, and leaves for another path if it is false.
// The code of that path starts where resume is called.
func (g *generator) branchUnless(test core.Expr) *path {
	other := &path{}
	if comparison, ok := asComparison(test); ok && g.traced {
		other.mark = g.tracedComparison(comparison, &other.start)
	} else {
		g.jumpWhen(test, givesFalse, &other.start)
	}
	return other
}

func (g *generator) resume(p *path) {
	g.place(&p.start)
	if p.mark != nil {
		g.addMark(*p.mark)
	}
}

// jumpWhen evaluates test, and jumps if it has that value.
func (g *generator) jumpWhen(test core.Expr, jumping truthValue, target *label) {
	g.jumpFor(use{span: test.About().Span}, test, jumping, target)
}

// A use is what needs a boolean, and so gets the error if there is none.
type use struct {
	span  source.Span
	needs rule.Requirement
}

func (g *generator) jumpFor(by use, test core.Expr, jumping truthValue, target *label) {
	before := g.level()
	defer g.release(before)
	if g.shortcuts && g.jumpShortcut(by, test, jumping, target) {
		return
	}
	value := g.operand(test)
	g.at(by.span, by.needs)
	op := machine.JumpUnless
	if jumping == givesTrue {
		op = machine.JumpIf
	}
	g.emitJump(op, g.register(value), 0, target)
}

// A return cannot simply leave its function: on the way out, each judgement
// around it is concluded by a rule that passes the value up, as STATS1 and LOOP1B do.
//
// So a Return leaves its value in a register and jumps to an exit. Each command
// hands the exits of its premises to passUp, and gives what it gets back to its
// own parent. The function lands those that are left.

// An exit is a return on its way out.
type exit struct {
	label *label
	scope *machine.Slot // the names in scope there
}

// A detour concludes one judgement on the way out. Detours come after the
// function's own code, so that the usual path need not step over them.
type detour struct {
	from []*label
	site machine.Site
	mark machine.Mark
	to   *label
}

// jumpOut leaves by a new exit.
func (g *generator) jumpOut() []exit {
	way := exit{label: new(label), scope: g.site.Scope}
	g.goTo(way.label)
	return []exit{way}
}

// passUp has each exit conclude j by the rule returned, and gives the exits that follow.
// Those with the same names in scope share a detour.
func (g *generator) passUp(exits []exit, j *openJudgement, returned *rule.Rule) []exit {
	if j == nil {
		return exits
	}
	var onward []exit
	for i, way := range exits {
		if i == 0 || way.scope != exits[i-1].scope {
			onward = append(onward, g.addDetour(j, returned, way.scope))
		}
		last := &g.detours[len(g.detours)-1]
		last.from = append(last.from, way.label)
	}
	return onward
}

// addDetour starts a detour, and gives the exit that it leads to.
func (g *generator) addDetour(j *openJudgement, returned *rule.Rule, scope *machine.Slot) exit {
	d := detour{
		site: g.site,
		mark: g.conclusionMark(j, giving(machine.InRegister(g.result), returned)),
		to:   new(label),
	}
	d.site.Scope = scope
	d.mark.Scope = scope
	g.detours = append(g.detours, d)
	return exit{label: d.to, scope: scope}
}

// land makes the exits lead here.
func (g *generator) land(exits []exit) {
	for _, way := range exits {
		g.place(way.label)
	}
}

func (g *generator) emitDetours() {
	for _, d := range g.detours {
		for _, from := range d.from {
			g.place(from)
		}
		g.site = d.site
		g.addMark(d.mark)
		g.goTo(d.to)
	}
}
