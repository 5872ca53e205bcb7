package codegen

import (
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// Traced code notes how far each statement has got, so that the debugger can
// write a call with its arguments, and the work that waits for it.

func (g *generator) noteWork(kind machine.WorkKind, node core.Node, value machine.Operand) {
	if g.traced {
		g.site.Work = &machine.Work{Earlier: g.site.Work, Kind: kind, Span: node.About().Span, Value: value}
	}
}

func (g *generator) noteBegun(node core.Node) { g.noteWork(machine.Begun, node, machine.Operand{}) }

func (g *generator) noteDecided(e core.Expr) { g.noteWork(machine.Decided, e, machine.Operand{}) }

// noteEvaluated leaves out a silent operand, such as self, which reads better as it is written.
func (g *generator) noteEvaluated(e core.Expr, value machine.Operand) {
	if !e.About().IsSilent() {
		g.noteWork(machine.Evaluated, e, value)
	}
}

// resumeWork goes back to what was noted before some node began.
func (g *generator) resumeWork(before *machine.Work) { g.site.Work = before }
