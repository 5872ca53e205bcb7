package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/evaluation"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
)

// A translator says what each instruction means: which node of core it is, and
// which rules may conclude it. The tree that it reads has been through the checker.
type translator struct {
	inMethod bool // the notes state the rules of instructions twice: for the main block, and for a method
}

// translateProgram translates a file or an entry.
func translateProgram(req front.Request, p *program) *core.Program {
	t := &translator{}
	result := &core.Program{Span: p.at}
	switch {
	case req.Form == front.Place:
		result.Result = translatePlace(p.expr)
	case p.expr != nil:
		result.Result = translateExpr(p.expr)
		result.Result.About().Role = core.RoleStatement
	case p.whole || len(p.classes) > 0 || len(p.vars) > 0:
		result.Body = t.program(p, req.Rho)
	default:
		result.Body = t.main(p.body)
	}
	return result
}

// judgement says that n is the subject of a judgement of some relation.
func judgement(n node, relation rule.Relation, role core.Role) core.Judgement {
	return core.Judgement{Subject: rule.Subject{Span: n.at}, Relation: relation, Role: role}
}

// statement is the judgement of an instruction that the debugger stops before.
func (t *translator) statement(n node) core.Judgement {
	return judgement(n, t.relation(), core.RoleStatement)
}

func (t *translator) relation() rule.Relation {
	if t.inMethod {
		return evaluation.Body
	}
	return evaluation.Instruction
}

// either picks a rule for the main block, or its twin for a method. A rule that passes a
// returned value up has no twin: the notes have it for methods, and the main block borrows it.
func (t *translator) either(inMain, inMethod *rule.Rule) *rule.Rule {
	if t.inMethod {
		return inMethod
	}
	return inMain
}

func (t *translator) main(b *blockInst) core.Command {
	return &core.Main{Judgement: core.Silent(b.at), Body: t.block(b)}
}

func (t *translator) inst(i inst) core.Command {
	switch i := i.(type) {
	case *blockInst:
		return t.block(i)
	case *assignInst:
		return t.assign(i)
	case *writelnInst:
		return t.writeln(i)
	case *callInst:
		return t.call(i)
	case *returnInst:
		return t.returnInst(i)
	case *ifInst:
		return t.ifInst(i)
	case *whileInst:
		return t.while(i)
	case *parInst:
		return t.parallel(i)
	default:
		panic(fmt.Sprintf("no translation for the instruction %T", i))
	}
}

// block has no judgement of its own: it is just i₁; i₂; …; iₙ.
func (t *translator) block(b *blockInst) core.Command {
	if len(b.list) == 0 {
		return t.skip(b)
	}
	last := len(b.list) - 1
	var commands []core.Command
	for i, first := range b.list[:last] {
		commands = append(commands, t.head(first, b.sequence(i)))
	}
	commands = append(commands, t.inst(b.list[last]))
	return &core.Sequence{Judgement: core.Silent(b.at), Commands: commands}
}

func (t *translator) skip(b *blockInst) core.Command {
	about := judgement(b.node, t.relation(), core.RoleFormality)
	if !b.isSkip() {
		about.Text = "begin end"
	}
	return &core.Sequence{Judgement: about, By: evaluation.Skip}
}

// head is first as the first instruction of a sequence.
func (t *translator) head(first inst, sequence rule.Subject) core.Command {
	return &core.Head{
		Judgement: core.Judgement{Subject: sequence, Relation: t.relation(), Role: core.RoleGrouping},
		First:     t.inst(first),
		By:        t.either(evaluation.Seq, evaluation.MethodSeq),
		Returned:  evaluation.SeqReturn,
	}
}

// effect is the judgement of an instruction that cannot return. It is the same in a method.
func effect(n node) core.Judgement { return judgement(n, evaluation.Instruction, core.RoleStatement) }

// returningNothing puts an effect, if it is in a method, under the rule that adds the ε.
func (t *translator) returningNothing(c core.Command, by *rule.Rule) core.Command {
	if !t.inMethod {
		return c
	}
	about := core.Judgement{Subject: c.About().Subject, Relation: evaluation.Body, Role: core.RoleGrouping}
	return &core.Sequence{Judgement: about, Commands: []core.Command{c}, By: by}
}

func (t *translator) assign(i *assignInst) core.Command {
	if field := fieldOf(i.target); field != nil {
		return t.returningNothing(writeField(i, field), evaluation.MethodWriteField)
	}
	return t.returningNothing(writeVariable(i, i.target.(*ident)), evaluation.MethodAssign)
}

func writeVariable(i *assignInst, variable *ident) core.Command {
	if variable.slot == nil {
		stuck := core.Silence(undeclared(variable))
		return &core.Discard{Judgement: effect(i.node), Value: stuck, By: evaluation.Assign}
	}
	return &core.Assign{
		Judgement: effect(i.node),
		Value:     translateExpr(i.value),
		Target:    &core.Address{Judgement: core.Silent(variable.at), Slot: variable.slot},
		By:        evaluation.Assign,
	}
}

func writeField(i *assignInst, field *fieldExpr) core.Command {
	write := &core.WriteField{
		Judgement: effect(i.node),
		Object:    translateReceiver(field.object),
		Field:     field.member(),
		Value:     translateExpr(i.value),
		Needs:     evaluation.WriteField.Needs("the receiver is an object with that field"),
		By:        evaluation.WriteField,
	}
	if isSelf(field.object) {
		write.By = evaluation.WriteSelfField
	}
	return write
}

func (t *translator) writeln(i *writelnInst) core.Command {
	printing := &core.Print{Judgement: effect(i.node), Value: translateExpr(i.value), At: i.at, Choose: writelnRule}
	return t.returningNothing(printing, evaluation.MethodWriteln)
}

func writelnRule(values core.Values) *rule.Rule {
	if values.First.Object() != nil {
		return evaluation.WritelnObject
	}
	return evaluation.Writeln
}

func (t *translator) call(i *callInst) core.Command {
	return &core.Discard{Judgement: t.statement(i.node), Value: translateExpr(i.call), By: evaluation.CallInstruction}
}

// returnInst prints its value if it ends the main block.
func (t *translator) returnInst(i *returnInst) core.Command {
	return &core.Return{
		Judgement: t.statement(i.node),
		Value:     translateExpr(i.value),
		Prints:    !t.inMethod,
		By:        evaluation.Return,
	}
}

func (t *translator) ifInst(i *ifInst) core.Command {
	return &core.If{
		Judgement: t.statement(i.node),
		Test:      translateExpr(i.test),
		Then: core.Arm{
			Body:     t.block(i.then),
			By:       t.either(evaluation.IfTrue, evaluation.MethodIfTrue),
			Returned: evaluation.MethodIfTrue,
		},
		Otherwise: core.Arm{
			Body:     t.block(i.otherwise),
			By:       t.either(evaluation.IfFalse, evaluation.MethodIfFalse),
			Returned: evaluation.MethodIfFalse,
		},
	}
}

func (t *translator) while(i *whileInst) core.Command {
	return &core.Loop{
		Judgement: t.statement(i.node),
		Test:      translateExpr(i.test),
		Body:      t.block(i.body),
		Done:      t.either(evaluation.WhileFalse, evaluation.MethodWhileFalse),
		Again:     t.either(evaluation.WhileTrue, evaluation.MethodWhileTrue),
		Returned:  evaluation.WhileReturn,
	}
}

func (t *translator) parallel(i *parInst) core.Command {
	var branches []core.Command
	for _, branch := range i.branches {
		branches = append(branches, t.inst(branch))
	}
	return &core.Parallel{
		Judgement: judgement(i.node, evaluation.Instruction, core.RoleFormality),
		Branches:  branches,
		By:        evaluation.Parallel,
	}
}
