package arith

import (
	"errors"
	"fmt"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// These functions say what each construct means: which node of core it is, and
// which rule concludes it. The tree that they read has been through the checker.

// The sorts of judgement of arith.rules.
const (
	expressions rule.Relation = "EXPR"
	files       rule.Relation = "LINES"
)

// The rules, but for those of the four operations.
var (
	intRule   = expressions.Rule("INT")
	realRule  = expressions.Rule("REAL")
	idRule    = expressions.Rule("ID")
	negRule   = expressions.Rule("NEG")
	bindRule  = expressions.Rule("BIND")
	seqRule   = expressions.Rule("SEQ")
	linesRule = files.Rule("LINES")
)

// translateLines prints the value of each line. One that is alone is its own derivation.
func translateLines(whole source.Span, lines []*expr) core.Command {
	var commands []core.Command
	for _, line := range lines {
		printing := &core.Print{Judgement: core.Silent(line.at), Value: translateLine(line), At: line.at}
		commands = append(commands, printing)
	}
	if len(commands) == 1 {
		return commands[0]
	}
	about := core.Judgement{Subject: rule.Subject{Span: whole}, Relation: files, Role: core.RoleFormality}
	return &core.Sequence{Judgement: about, Commands: commands, By: linesRule}
}

// translateLine gives an expression that the debugger stops before.
func translateLine(line *expr) core.Expr {
	translated := translate(line)
	translated.About().Role = core.RoleStatement
	return translated
}

func expression(e *expr) core.Judgement {
	return core.Judgement{Subject: rule.Subject{Span: e.at}, Relation: expressions, Role: core.RoleInner}
}

func translate(e *expr) core.Expr {
	switch e.operator {
	case "number":
		return translateNumber(e)
	case "name":
		return translateName(e)
	case "neg":
		return translateNegation(e)
	case "+", "-", "*", "/":
		return translateOperation(e)
	case "<-":
		return &core.Bind{Judgement: expression(e), Slot: e.slot, Value: translate(e.right), By: bindRule}
	case ",":
		parts := []core.Expr{translate(e.left), translate(e.right)}
		return &core.Last{Judgement: expression(e), Parts: parts, By: seqRule}
	default:
		panic(fmt.Sprintf("no translation for the operator %q", e.operator))
	}
}

func translateNumber(e *expr) core.Expr {
	if e.typ == realType {
		return &core.Constant{Judgement: expression(e), Value: e.value, By: realRule}
	}
	return &core.Constant{Judgement: expression(e), Value: e.value, By: intRule}
}

func translateName(e *expr) core.Expr {
	if e.slot == nil {
		return &core.Stuck{
			Judgement: expression(e),
			Err:       errors.New(e.at.Excerpt(source.LongestName) + " is not bound"),
			Needs:     idRule.Needs("x ∈ dom(ρ)"),
			By:        idRule,
		}
	}
	return &core.Name{Judgement: expression(e), Slot: e.slot, By: idRule}
}

// translateNegation computes 0 - e.
func translateNegation(e *expr) core.Expr {
	zero := &core.Constant{Judgement: core.Silent(e.at), Value: machine.Int(0)}
	negation := compute(e, operations["-"], zero, translate(e.right))
	negation.By = negRule
	return negation
}

// translateOperation names its rule once the operands are known, with the computation.
func translateOperation(e *expr) core.Expr {
	op := operations[e.operator]
	t := e.typ
	computation := compute(e, op, translate(e.left), translate(e.right))
	by := op.ruleFor(e.left.typ, e.right.typ)
	computation.Choose = func(core.Values) *rule.Rule { return by }
	if op.onIntegers == core.Divide {
		computation.Needs = by.Needs("v₂ ≠ 0")
	}
	computation.Detail = func(values core.Values) string { return op.show(values.First, values.Second, t) }
	return computation
}

// compute applies op in ℤ or in ℝ, as the type of e says.
func compute(e *expr, op operation, left, right core.Expr) *core.Operation {
	computation := &core.Operation{
		Judgement: expression(e),
		Operator:  op.onIntegers,
		Operands:  []core.Expr{left, right},
	}
	if e.typ == realType {
		computation.Operator = core.Native
		computation.Do = op.applyToReals
	}
	return computation
}
