package codegen

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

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
