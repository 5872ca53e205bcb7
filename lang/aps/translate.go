package aps

import (
	"errors"
	"fmt"

	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A translator says what each construct means: which node of core it is, and
// which rules may conclude it. The tree that it reads has been through the checker.
type translator struct {
	unchecked bool      // its types may be wrong, so the run must look
	inside    *function // nil outside any function
}

// translateProgram translates a file or an entry.
func translateProgram(req front.Request, p *program) *core.Program {
	t := &translator{unchecked: req.NoCheck}
	result := &core.Program{Span: p.at}
	switch {
	case req.Form == front.Place && !isConstantName(p.expr):
		result.Result = t.leftValue(p.expr)
	case p.expr != nil:
		result.Result = t.body(p.expr)
	case p.whole:
		result.Body = t.program(p.body)
	case len(p.body.commands) == 1:
		result.Body = t.command(p.body.commands[0])
	default:
		result.Body = &core.Sequence{Judgement: core.Silent(p.at), Commands: t.commands(p.body)}
	}
	return result
}

// judgement says that n is the subject of a judgement of some relation.
func judgement(n node, relation rule.Relation, role core.Role) core.Judgement {
	return core.Judgement{Subject: rule.Subject{Span: n.at}, Relation: relation, Role: role}
}

func declaration(n node) core.Judgement {
	return judgement(n, evaluation.Declaration, core.RoleStatement)
}

func statement(n node) core.Judgement { return judgement(n, evaluation.Statement, core.RoleStatement) }

func expression(n node) core.Judgement { return judgement(n, evaluation.Expression, core.RoleInner) }

// program has a block whose names stay in scope, for the next entry.
func (t *translator) program(b *block) core.Command {
	body := &core.Sequence{
		Judgement: judgement(b.node, evaluation.Blocks, core.RoleGrouping),
		Commands:  t.commands(b),
		By:        evaluation.Block,
	}
	return &core.Sequence{
		Judgement: judgement(b.node, evaluation.Program, core.RoleGrouping),
		Commands:  []core.Command{body},
		By:        evaluation.Prog,
	}
}

func (t *translator) block(b *block) core.Command {
	return &core.Block{
		Judgement: judgement(b.node, evaluation.Blocks, core.RoleGrouping),
		Commands:  t.commands(b),
		By:        evaluation.Block,
	}
}

// commands ends with a RETURN, which the parser lets stand last only, or else with ε.
func (t *translator) commands(b *block) []core.Command {
	var list []core.Command
	for i, c := range b.commands {
		if _, returns := c.(*returnCmd); returns {
			return append(list, t.command(c))
		}
		list = append(list, t.head(c, b.sequence(i)))
	}
	end := core.Judgement{Subject: b.sequence(len(b.commands)), Relation: evaluation.Commands, Role: core.RoleFormality}
	return append(list, &core.Sequence{Judgement: end, By: evaluation.End})
}

// head is c as the first command of a sequence.
func (t *translator) head(c command, sequence rule.Subject) core.Command {
	about := core.Judgement{Subject: sequence, Relation: evaluation.Commands, Role: core.RoleGrouping}
	if isDeclaration(c) {
		return &core.Head{Judgement: about, First: t.command(c), By: evaluation.Decs}
	}
	return &core.Head{Judgement: about, First: t.command(c), By: evaluation.Stats, Returned: evaluation.Stats1}
}

func (t *translator) command(c command) core.Command {
	switch c := c.(type) {
	case *constDec:
		return t.constDec(c)
	case *varDec:
		return t.varDec(c)
	case *funDec:
		return t.funDec(c)
	case *echoStat:
		return t.echo(c)
	case *setStat:
		return t.set(c)
	case *ifStat:
		return t.ifStat(c)
	case *whileStat:
		return t.while(c)
	case *callStat:
		return t.call(c)
	case *returnCmd:
		return t.returnCmd(c)
	default:
		panic(fmt.Sprintf("no translation for the command %T", c))
	}
}

func (t *translator) constDec(d *constDec) core.Command {
	if abstraction, ok := d.value.(*absExpr); ok {
		abstraction.fn.name = d.name.name // for :where and :break
	}
	return &core.Define{
		Judgement: declaration(d.node),
		Slot:      d.name.slot,
		Value:     t.expr(d.value),
		By:        evaluation.Const,
	}
}

func (t *translator) varDec(d *varDec) core.Command {
	return &core.Variable{
		Judgement: declaration(d.node),
		Slot:      d.name.slot,
		Initial:   machine.Any(),
		By:        evaluation.Var,
	}
}

func (t *translator) funDec(d *funDec) core.Command {
	return &core.Define{
		Judgement: declaration(d.node),
		Slot:      d.name.slot,
		Value:     t.function(d.fn, core.Silent(d.at)),
		By:        evaluationRulesOf(d.fn).declares,
	}
}

func (t *translator) echo(s *echoStat) core.Command {
	integer := &core.Operation{
		Judgement: core.Silent(s.value.span()),
		Operator:  core.Integer,
		Operands:  []core.Expr{t.expr(s.value)},
		Needs:     evaluation.Echo.Needs("e gives an integer"),
	}
	return &core.Print{Judgement: statement(s.node), Value: integer, At: s.value.span(), By: evaluation.Echo}
}

func (t *translator) set(s *setStat) core.Command {
	return &core.Assign{
		Judgement: statement(s.node),
		Value:     t.expr(s.value),
		Target:    t.leftValue(s.target),
		By:        evaluation.Set,
	}
}

// ifStat has the same rules for a block that returns: they pass its value up.
func (t *translator) ifStat(s *ifStat) core.Command {
	return &core.If{
		Judgement: statement(s.node),
		Test:      t.expr(s.test),
		Then:      core.Arm{Body: t.block(s.then), By: evaluation.If1, Returned: evaluation.If1},
		Otherwise: core.Arm{Body: t.block(s.otherwise), By: evaluation.If0, Returned: evaluation.If0},
	}
}

func (t *translator) while(s *whileStat) core.Command {
	return &core.Loop{
		Judgement: statement(s.node),
		Test:      t.expr(s.test),
		Body:      t.block(s.body),
		Done:      evaluation.Loop0,
		Again:     evaluation.Loop1,
		Returned:  evaluation.Loop1B,
	}
}

// call looks the procedure up in a side condition, so that is silent.
func (t *translator) call(s *callStat) core.Command {
	call := core.Call{
		Callee:    core.Silence(t.name(s.name)),
		Arguments: t.exprs(s.args),
		Needs:     evaluation.Call.Needs("ρ(x) is a procedure"),
	}
	if t.unchecked {
		call.Guard = guardProcedure
	}
	return &core.CallProcedure{Judgement: statement(s.node), Call: call}
}

func (t *translator) returnCmd(c *returnCmd) core.Command {
	about := judgement(c.node, evaluation.Commands, core.RoleStatement)
	if t.inside == nil || t.inside.procedure {
		return &core.Stuck{Judgement: about, Err: errors.New("RETURN is outside any function")}
	}
	return &core.Return{Judgement: about, Value: t.expr(c.value), By: evaluation.Ret}
}
