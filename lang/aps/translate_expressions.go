package aps

import (
	"fmt"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

func (t *translator) expr(e expr) core.Expr {
	switch e := e.(type) {
	case *num:
		return &core.Constant{Judgement: expression(e.node), Value: e.value, By: evaluation.Num}
	case *ident:
		return t.name(e)
	case *ifExpr:
		return t.ifExpr(e)
	case *logicExpr:
		return t.logic(e)
	case *absExpr:
		return t.abstraction(e)
	case *appExpr:
		return t.app(e)
	case *adrExpr:
		return t.adr(e)
	case *nthPlace:
		return t.operation(e.node, builtins["nth"], []expr{e.vector, e.index})
	default:
		panic(fmt.Sprintf("no translation for the expression %T", e))
	}
}

func (t *translator) exprs(list []expr) []core.Expr {
	translated := make([]core.Expr, len(list))
	for i, e := range list {
		translated[i] = t.expr(e)
	}
	return translated
}

func (t *translator) name(e *ident) core.Expr {
	about := expression(e.node)
	switch {
	case isVectorOperation(e.builtin):
		return &core.Stuck{Judgement: about, Err: fmt.Errorf("%s can only be applied", e.name)}
	case e.builtin != nil:
		return &core.Constant{Judgement: about, Value: e.builtin.value, By: e.builtin.named}
	case e.slot == nil:
		err := fmt.Errorf("%s is not declared here", source.Cut(e.name, source.LongestName))
		return &core.Stuck{Judgement: about, Err: err, Needs: evaluation.ID2.Needs("x ∈ dom(ρ)"), By: evaluation.ID2}
	case e.slot.Variable:
		return &core.Name{Judgement: about, Slot: e.slot, Needs: evaluation.ID1.Needs("σ(a) ≠ any"), By: evaluation.ID1}
	default:
		return &core.Name{Judgement: about, Slot: e.slot, By: evaluation.ID2}
	}
}

func isConstantName(e expr) bool {
	name, ok := e.(*ident)
	return ok && name.slot != nil && !name.slot.Variable
}

func (t *translator) ifExpr(e *ifExpr) core.Expr {
	return &core.Conditional{
		Judgement: expression(e.node),
		Test:      t.expr(e.test),
		Then:      core.Case{Value: t.expr(e.then), By: evaluation.IfExpr1},
		Otherwise: core.Case{Value: t.expr(e.otherwise), By: evaluation.IfExpr0},
	}
}

func (t *translator) logic(e *logicExpr) core.Expr {
	lazy := &core.Lazy{
		Judgement: expression(e.node),
		Left:      t.expr(e.left),
		Right:     t.expr(e.right),
	}
	if t.unchecked {
		lazy.Right = &core.Operation{Judgement: core.Silent(e.right.span()), Operands: []core.Expr{lazy.Right}, Do: guardBoolean}
	}
	if e.isAnd {
		lazy.Decisive = false
		lazy.ByLeft = evaluation.And0
		lazy.ByRight = evaluation.And1
	} else {
		lazy.Decisive = true
		lazy.ByLeft = evaluation.Or1
		lazy.ByRight = evaluation.Or0
	}
	return lazy
}

// guardBoolean checks in the run what the typing rules would have. An any is only passed on here.
func guardBoolean(values []machine.Value) (machine.Value, error) {
	kind := values[0].Kind()
	if kind != machine.KindBool && kind != machine.KindAny {
		return machine.Value{}, machine.Mismatch("a boolean", values[0])
	}
	return values[0], nil
}

func (t *translator) app(e *appExpr) core.Expr {
	operator := e.builtin()
	switch {
	case isVectorOperation(operator) && len(e.args) != operator.arity:
		wanted := english.Plural(operator.arity, "argument", "")
		err := fmt.Errorf("%s takes %s, but is given %d", operator.name, wanted, len(e.args))
		return &core.Stuck{Judgement: expression(e.node), Err: err}
	case operator == builtins["alloc"]:
		return t.alloc(e)
	case t.appliesDirectly(operator, len(e.args)):
		return t.operation(e.node, operator, e.args)
	default:
		return t.application(e)
	}
}

// appliesDirectly says whether an operator of core does for b, which may be nil, on so many arguments.
func (t *translator) appliesDirectly(b *builtin, arguments int) bool {
	if b == nil || b.applied == nil || b.arity != arguments {
		return false
	}
	// Core's equality takes any values, and eq integers only.
	return b.operator != core.Same || !t.unchecked
}

func (t *translator) operation(n node, b *builtin, operands []expr) core.Expr {
	return &core.Operation{
		Judgement: expression(n),
		Operator:  b.operator,
		Operands:  t.exprs(operands),
		Needs:     b.applied.Needs(b.needs),
		By:        b.applied,
	}
}

func (t *translator) alloc(e *appExpr) core.Expr {
	return &core.Alloc{
		Judgement: expression(e.node),
		Size:      t.expr(e.args[0]),
		Holds:     holds(e.element),
		Needs:     evaluation.Alloc.Needs("e gives an integer n ≥ 0"),
		By:        evaluation.Alloc,
	}
}

func (t *translator) adr(e *adrExpr) core.Expr {
	return &core.Last{Judgement: expression(e.node), Parts: []core.Expr{t.leftValue(e.target)}, By: evaluation.Ref}
}

// leftValue gives the address of a cell.
func (t *translator) leftValue(e expr) core.Expr {
	switch e := e.(type) {
	case *ident:
		return t.variableCell(e)
	case *nthPlace:
		return t.vectorCell(e)
	default:
		panic(fmt.Sprintf("no translation for the left value %T", e))
	}
}

func (t *translator) variableCell(e *ident) core.Expr {
	about := judgement(e.node, evaluation.LeftValue, core.RoleInner)
	if e.slot == nil || !e.slot.Variable {
		return &core.Stuck{
			Judgement: about,
			Err:       fmt.Errorf("%s is not a variable", source.Cut(e.name, source.LongestName)),
			Needs:     evaluation.LIdA.Needs("ρ(x) is an address"),
			By:        evaluation.LIdA,
		}
	}
	return &core.Address{Judgement: about, Slot: e.slot, By: evaluation.LIdA}
}

func (t *translator) vectorCell(e *nthPlace) core.Expr {
	return &core.Operation{
		Judgement: judgement(e.node, evaluation.LeftValue, core.RoleInner),
		Operator:  core.Element,
		Operands:  []core.Expr{t.expr(e.vector), t.expr(e.index)},
		Needs:     evaluation.LNth.Needs("lv gives a vector of n cells, and 0 ≤ i < n"),
		By:        evaluation.LNth,
	}
}
