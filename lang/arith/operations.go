package arith

import (
	"cmp"
	"fmt"
	"math/big"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// An operation is one of the four, in ℤ and in ℝ. Reals are exact rationals.
type operation struct {
	rule       string // that of two integers
	sign       string
	onIntegers core.Operator
	onReals    func(result, x, y *big.Rat) *big.Rat
}

var operations = map[string]operation{
	"+": {rule: "ADD", sign: "+", onIntegers: core.Add, onReals: (*big.Rat).Add},
	"-": {rule: "SUB", sign: "-", onIntegers: core.Subtract, onReals: (*big.Rat).Sub},
	"*": {rule: "MUL", sign: "×", onIntegers: core.Multiply, onReals: (*big.Rat).Mul},
	"/": {rule: "DIV", sign: "÷", onIntegers: core.Divide, onReals: (*big.Rat).Quo},
}

// ruleFor is the rule of op for operands of those types.
func (op operation) ruleFor(left, right numberType) *rule.Rule {
	if left == intType && right == intType {
		return expressions.Rule(op.rule)
	}
	sets := map[numberType]string{intType: "Z", realType: "R"}
	return expressions.Rule(op.rule + "-" + sets[left] + sets[right])
}

func (op operation) applyToReals(operands []machine.Value) (machine.Value, error) {
	x := toReal(operands[0])
	y := toReal(operands[1])
	if op.onIntegers == core.Divide && y.Sign() == 0 {
		return machine.Value{}, machine.ErrDivisionByZero
	}
	result := op.onReals(new(big.Rat), x, y)
	tooLong := cmp.Or(machine.CheckDigits(result.Num()), machine.CheckDigits(result.Denom()))
	return machine.Real(result), tooLong
}

// toReal is ⇒ℝ.
func toReal(v machine.Value) *big.Rat {
	if r := v.Rat(); r != nil {
		return r
	}
	return new(big.Rat).SetInt(v.Big())
}

// show writes the operation as the notes do: 5 +ℤ 3, or ⇒ℝ(8) ×ℝ 2.5.
func (op operation) show(x, y machine.Value, t numberType) string {
	if t == intType {
		return fmt.Sprintf("%s %sℤ %s", machine.Brief(x), op.sign, machine.Brief(y))
	}
	return fmt.Sprintf("%s %sℝ %s", showAsReal(x), op.sign, showAsReal(y))
}

func showAsReal(v machine.Value) string {
	if v.Rat() == nil {
		return "⇒ℝ(" + machine.Brief(v) + ")"
	}
	return machine.Brief(v)
}
