package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/evaluation"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// An expression has the same rules wherever it stands, so these need no translator.

func expression(n node) core.Judgement { return judgement(n, evaluation.Expression, core.RoleInner) }

func translateExpr(e expr) core.Expr {
	switch e := e.(type) {
	case *literal:
		return translateLiteral(e)
	case *ident:
		return translateName(e)
	case *selfExpr:
		return translateSelf(e)
	case *newExpr:
		return translateNew(e)
	case *instanceExpr:
		return translateInstanceOf(e)
	case *unaryExpr:
		return translateUnary(e)
	case *binaryExpr:
		return translateBinary(e)
	case *fieldExpr:
		return translateField(e)
	case *callExpr:
		return translateCall(e)
	default:
		panic(fmt.Sprintf("no translation for the expression %T", e))
	}
}

func translateLiteral(e *literal) core.Expr {
	constant := &core.Constant{Judgement: expression(e.node), Value: e.value}
	switch e.value {
	case machine.Bool(true):
		constant.By = evaluation.True
	case machine.Bool(false):
		constant.By = evaluation.False
	case machine.Nil():
		constant.By = evaluation.Nil
	default:
		constant.By = evaluation.Int
	}
	return constant
}

func translateName(e *ident) core.Expr {
	switch {
	case e.field != nil:
		return translateField(e.field)
	case e.slot == nil:
		return undeclared(e)
	default:
		return &core.Name{Judgement: expression(e.node), Slot: e.slot, By: evaluation.ID}
	}
}

func undeclared(e *ident) core.Expr {
	return &core.Stuck{
		Judgement: expression(e.node),
		Err:       fmt.Errorf("%s is not declared here", source.Cut(e.text, source.LongestName)),
		Needs:     evaluation.ID.Needs("x ∈ dom(ρ)"),
		By:        evaluation.ID,
	}
}

func translateSelf(e *selfExpr) core.Expr {
	if e.slot == nil {
		err := fmt.Errorf("%s exists only in a method", e.at.Text())
		return &core.Stuck{Judgement: expression(e.node), Err: err, By: evaluation.Self}
	}
	return &core.Name{Judgement: expression(e.node), Slot: e.slot, By: evaluation.Self}
}

// isSelf says whether e is self or super.
func isSelf(e expr) bool {
	_, ok := e.(*selfExpr)
	return ok
}

// translateReceiver gives what stands before a dot. The rules for self read ρ(self), with no premise.
func translateReceiver(e expr) core.Expr {
	if isSelf(e) {
		return core.Silence(translateExpr(e))
	}
	return translateExpr(e)
}

func className(n name, c *class) *core.Constant {
	about := judgement(n.node, evaluation.ClassExpression, core.RoleFormality)
	about.Text = n.text
	return &core.Constant{Judgement: about, Value: c.Value(), By: evaluation.ClassName}
}

func notAClass(n name) core.Expr {
	return &core.Stuck{
		Judgement: core.Silent(n.at),
		Err:       fmt.Errorf("%s is not a class", n.text),
		Needs:     evaluation.ClassName.Needs("isType(id, ρ)"),
	}
}

func translateNew(e *newExpr) core.Expr {
	if e.class == nil {
		return &core.Last{Judgement: expression(e.node), Parts: []core.Expr{notAClass(e.typ)}, By: evaluation.New}
	}
	return &core.New{Judgement: expression(e.node), Class: className(e.typ, e.class), By: evaluation.New}
}

func translateInstanceOf(e *instanceExpr) core.Expr {
	var named core.Expr
	if e.class != nil {
		named = className(e.typ, e.class)
	} else {
		named = notAClass(e.typ)
	}
	return &core.Operation{
		Judgement: expression(e.node),
		Operator:  core.Native,
		Operands:  []core.Expr{translateExpr(e.operand), named},
		Do:        isInstance,
		Needs:     evaluation.InstanceOfTrue.Needs("v ∈ Oid"),
		Choose:    core.ByResult(evaluation.InstanceOfTrue, evaluation.InstanceOfFalse),
	}
}

// isInstance takes a value and a class. nil is an instance of none.
func isInstance(operands []machine.Value) (machine.Value, error) {
	value := operands[0]
	class := operands[1].Class()
	switch {
	case value.Object() != nil:
		return machine.Bool(value.Object().Class.Inherits(class)), nil
	case value == machine.Nil():
		return machine.Bool(false), nil
	default:
		return machine.Value{}, machine.Mismatch("an object or nil", value)
	}
}

// fieldOf is the field that e names, or nil. In a method, a name alone may be one.
func fieldOf(e expr) *fieldExpr {
	if name, ok := e.(*ident); ok {
		return name.field
	}
	field, _ := e.(*fieldExpr)
	return field
}

func (e *fieldExpr) member() core.Member { return core.Member{Name: e.field.text, Index: e.index} }

func translateField(e *fieldExpr) core.Expr {
	read := &core.ReadField{
		Judgement: expression(e.node),
		Object:    translateReceiver(e.object),
		Field:     e.member(),
		Needs:     evaluation.ReadField.Needs("the receiver is an object with that field"),
		By:        evaluation.ReadField,
	}
	if isSelf(e.object) {
		read.By = evaluation.ReadSelfField
	}
	return read
}

func translateCall(e *callExpr) core.Expr {
	send := &core.Send{
		Judgement: expression(e.node),
		Receiver:  translateReceiver(e.receiver),
		Method:    core.Member{Name: e.method.text, Index: e.index},
		Needs:     evaluation.Call.Needs("the receiver is an object with that method"),
	}
	for _, argument := range e.args {
		send.Arguments = append(send.Arguments, translateExpr(argument))
	}
	self, onSelf := e.receiver.(*selfExpr)
	switch {
	case !onSelf:
		send.By = evaluation.Call
	case !self.super:
		send.By = evaluation.CallSelf
	case e.target != nil:
		send.By = evaluation.CallSuper
		send.Instead = &core.Constant{Judgement: core.Silent(e.at), Value: e.target.closure.Value()}
	default:
		err := fmt.Errorf("no superclass has a method %s", e.method.text)
		send.By = evaluation.CallSelf // only a tree that is cut short shows it, since the call is stuck
		send.Instead = &core.Stuck{Judgement: core.Silent(e.at), Err: err, Needs: send.Needs}
	}
	return send
}

// translatePlace gives the address of a variable or a field, for the debugger.
func translatePlace(e expr) core.Expr {
	silent := core.Silent(e.span())
	if field := fieldOf(e); field != nil {
		return &core.FieldAddress{Judgement: silent, Object: translateReceiver(field.object), Field: field.member()}
	}
	return &core.Address{Judgement: silent, Slot: e.(*ident).slot}
}
