package codegen

import (
	"fmt"
	"maps"
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// An openJudgement is one that has begun in the code being generated. It is nil for
// a silent node and in plain code, and the methods here then do nothing.
type openJudgement struct {
	*machine.Judgement
	role      core.Role
	before    effects // of the code that comes before it
	concluded bool    // on some path
}

// begin marks that the judgement of node begins.
func (g *generator) begin(node core.Node) *openJudgement {
	about := node.About()
	if !g.traced || about.IsSilent() {
		return nil
	}
	j := &openJudgement{
		Judgement: &machine.Judgement{Subject: about.Subject, Relation: about.Relation, Scope: g.site.Scope},
		role:      about.Role,
		before:    g.effects,
	}
	if j.role == core.RoleGrouping {
		g.opening = append(g.opening, j.Judgement)
		return j
	}
	g.markBeginning(j)
	if j.role != core.RoleFormality {
		g.breakpoints.offer(j)
	}
	return j
}

// markBeginning adds the step at which j begins. A loop has another before each later round.
func (g *generator) markBeginning(j *openJudgement) {
	if j == nil {
		return
	}
	mark := g.markOf(j)
	mark.StartsCommand = j.role == core.RoleStatement || j.role == core.RoleBody
	mark.Opens = g.opening
	if !g.begun && !g.proto.Entry {
		mark.Enters = g.proto
	}
	g.opening = nil
	g.begun = true
	g.addMark(mark)
}

// conclude adds the step at which j is concluded.
func (g *generator) conclude(j *openJudgement, how machine.Conclusion) {
	if j != nil {
		g.addMark(g.conclusionMark(j, how))
	}
}

// conclusionMark makes the step at which j is concluded, for the caller to add.
func (g *generator) conclusionMark(j *openJudgement, how machine.Conclusion) machine.Mark {
	if how.Rule == nil && how.Choose == nil {
		panic(fmt.Sprintf("codegen: %s: no rule is given to conclude %s", j.Span, j.Code(40)))
	}
	j.noteRule(how.Rule)
	mark := g.markOf(j)
	mark.Concludes = true
	mark.Conclusion = how
	mark.MayWrite = g.effects.writes > j.before.writes
	mark.MayPrint = g.effects.prints > j.before.prints
	return mark
}

func (g *generator) markOf(j *openJudgement) machine.Mark {
	return machine.Mark{Judgement: j.Judgement, Scope: g.site.Scope, Held: g.site.Held}
}

// noteRule keeps the rule of j for as long as all its conclusions agree. A tree
// can then name that rule while j is still open.
func (j *openJudgement) noteRule(r *rule.Rule) {
	if !j.concluded {
		j.Rule = r
	} else if j.Rule != r {
		j.Rule = nil
	}
	j.concluded = true
}

// by is the conclusion of a command by r. σ is restricted there if r says so.
func by(r *rule.Rule) machine.Conclusion {
	return machine.Conclusion{Rule: r, Restricts: r != nil && r.Restricts}
}

// giving is by for a judgement that has a value.
func giving(value machine.Operand, r *rule.Rule) machine.Conclusion {
	how := by(r)
	how.Value = value
	return how
}

// continuing is by for a judgement whose last premise is the one that begins next.
func continuing(r *rule.Rule) machine.Conclusion {
	how := by(r)
	how.Continues = true
	return how
}

// valuesOf gives the way to find, during the run, the values that a core.Choice looks at.
func valuesOf(operands []machine.Operand, result machine.Operand) func([]machine.Value) core.Values {
	var firstTwo [2]machine.Operand
	copy(firstTwo[:], operands)
	return func(registers []machine.Value) core.Values {
		return core.Values{
			First:  firstTwo[0].Of(registers),
			Second: firstTwo[1].Of(registers),
			Result: result.Of(registers),
		}
	}
}

// chooser turns a core.Choice, which may be nil, into the machine's.
func chooser(choice core.Choice, operands []machine.Operand, result machine.Operand) func([]machine.Value) *rule.Rule {
	if choice == nil {
		return nil
	}
	values := valuesOf(operands, result)
	return func(registers []machine.Value) *rule.Rule { return choice(values(registers)) }
}

// breakpoints has, for each line, the judgement at which a breakpoint on it stops:
// its first statement, or else its outermost expression.
type breakpoints map[int]*openJudgement

func (b breakpoints) offer(j *openJudgement) {
	line := j.Span.Line()
	if best := b[line]; best == nil || j.outranks(best) {
		b[line] = j
	}
}

func (j *openJudgement) outranks(other *openJudgement) bool {
	isStatement := j.role == core.RoleStatement
	if isStatement != (other.role == core.RoleStatement) {
		return isStatement
	}
	return j.Span.Start < other.Span.Start
}

// assign tells each chosen judgement its line, and lists those lines.
func (b breakpoints) assign() []int {
	for line, j := range b {
		j.Line = line
	}
	return slices.Sorted(maps.Keys(b))
}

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
