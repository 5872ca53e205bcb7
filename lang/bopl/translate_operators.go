package bopl

import (
	"fmt"

	"apsrepl/lang/bopl/evaluation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// Most operators have several rules, and the values say which applies. So a tree
// names the rule of an operator only once it is concluded.

// An operatorMeaning is what an operator computes, and by which rules.
type operatorMeaning struct {
	operator core.Operator
	choose   core.Choice
	needs    rule.Requirement
}

const (
	needsIntegers = "the operands are integers"
	needsBooleans = "the operands are booleans"
)

var binaryOperators = map[string]operatorMeaning{
	"+": {
		operator: core.Add,
		choose:   onceConcluded(evaluation.Plus),
		needs:    evaluation.Plus.Needs(needsIntegers),
	},
	"-": {
		operator: core.Subtract,
		choose:   onceConcluded(evaluation.Minus),
		needs:    evaluation.Minus.Needs(needsIntegers),
	},
	"*": {
		operator: core.Multiply,
		choose:   onceConcluded(evaluation.Times),
		needs:    evaluation.Times.Needs(needsIntegers),
	},
	"/": {
		operator: core.Divide,
		choose:   onceConcluded(evaluation.Divide),
		needs:    evaluation.Divide.Needs(needsIntegers + ", and the second is not 0"),
	},
	"<": {
		operator: core.Less,
		choose:   core.ByResult(evaluation.LessTrue, evaluation.LessFalse),
		needs:    evaluation.LessTrue.Needs(needsIntegers),
	},
	"=": {operator: core.Same, choose: core.ByResult(evaluation.EqualTrue, evaluation.EqualFalse)},
	"and": {
		operator: core.And,
		choose:   byOperands(evaluation.AndTrueTrue, evaluation.AndTrueFalse, evaluation.AndFalseTrue, evaluation.AndFalseFalse),
		needs:    evaluation.AndTrueTrue.Needs(needsBooleans),
	},
	"or": {
		operator: core.Or,
		choose:   byOperands(evaluation.OrTrueTrue, evaluation.OrTrueFalse, evaluation.OrFalseTrue, evaluation.OrFalseFalse),
		needs:    evaluation.OrTrueTrue.Needs(needsBooleans),
	},
}

// onceConcluded chooses r whatever the values. Unlike a By, it does not show while the judgement is open.
func onceConcluded(r *rule.Rule) core.Choice {
	return func(core.Values) *rule.Rule { return r }
}

// byOperands chooses among the four rules of a connective.
func byOperands(both, leftOnly, rightOnly, neither *rule.Rule) core.Choice {
	return func(values core.Values) *rule.Rule {
		left := values.First.True()
		right := values.Second.True()
		switch {
		case left && right:
			return both
		case left:
			return leftOnly
		case right:
			return rightOnly
		default:
			return neither
		}
	}
}

// translateBinary evaluates both operands, even those of and and or.
func translateBinary(e *binaryExpr) core.Expr {
	meaning, known := binaryOperators[e.operator]
	if !known {
		panic(fmt.Sprintf("no translation for the operator %q", e.operator))
	}
	return &core.Operation{
		Judgement: expression(e.node),
		Operator:  meaning.operator,
		Operands:  []core.Expr{translateExpr(e.left), translateExpr(e.right)},
		Needs:     meaning.needs,
		Choose:    meaning.choose,
	}
}

func translateUnary(e *unaryExpr) core.Expr {
	switch e.operator {
	case "not":
		return translateNot(e)
	case "-":
		return translateNegation(e)
	default:
		panic(fmt.Sprintf("no translation for the operator %q", e.operator))
	}
}

func translateNot(e *unaryExpr) core.Expr {
	return &core.Operation{
		Judgement: expression(e.node),
		Operator:  core.Not,
		Operands:  []core.Expr{translateExpr(e.operand)},
		Needs:     evaluation.NotTrue.Needs("the operand is a boolean"),
		Choose:    core.ByResult(evaluation.NotFalse, evaluation.NotTrue), // they are named after the operand
	}
}

// translateNegation computes 0 - e.
func translateNegation(e *unaryExpr) core.Expr {
	zero := &core.Constant{Judgement: core.Silent(e.at), Value: machine.Int(0)}
	return &core.Operation{
		Judgement: expression(e.node),
		Operator:  core.Subtract,
		Operands:  []core.Expr{zero, translateExpr(e.operand)},
		Needs:     evaluation.Negate.Needs("the operand is an integer"),
		Choose:    onceConcluded(evaluation.Negate),
	}
}
