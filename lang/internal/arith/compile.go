package arith

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"apsrepl/lang/internal/arith/evaluation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

type operator struct {
	rule, sign string
	onIntegers machine.Op
	onReals    func(z, x, y *big.Rat) *big.Rat
}

var operators = map[string]operator{
	"+": {"ADD", "+", machine.Add, (*big.Rat).Add}, "-": {"SUB", "-", machine.Sub, (*big.Rat).Sub},
	"*": {"MUL", "×", machine.Mul, (*big.Rat).Mul}, "/": {"DIV", "÷", machine.Div, (*big.Rat).Quo},
}

// A compiler never gives a register back: a binding may be made in the middle of any expression.
type compiler struct{ *machine.Builder }

// lines gives where the last value is. With show, each value is printed too.
func (c compiler) lines(whole source.Span, lines []*expr, show bool) (last machine.Operand) {
	var j *machine.Judgement
	if len(lines) != 1 {
		j = c.Begin(machine.Judgement{Span: whole, Relation: evaluation.File, NoBreak: true})
	}
	for _, line := range lines {
		if last = c.expr(line, true); show {
			c.Emit(machine.Print, c.Reg(last), 0, 0)
		}
	}
	c.By(j, "LINES", machine.Operand{})
	return last
}

func (c compiler) expr(e *expr, isLine bool) machine.Operand {
	j := c.Begin(machine.Judgement{Span: e.at, Relation: evaluation.Expression, Command: isLine, Stop: isLine})
	var how machine.Conclusion
	switch e.operator {
	case "number": // INT, REAL: ρ ⊢ n → n
		how.Rule, how.Value = map[numberType]string{intType: "INT", realType: "REAL"}[e.typ], machine.Is(e.value)
	case "name": // ID: ρ ⊢ x → ρ(x)
		how.Rule, how.Value = "ID", machine.Is(machine.Int(0))
		if e.slot != nil {
			how.Value = machine.In(c.Fetch(e.slot, 0))
		} else {
			c.At(e.at, "ID: x ∈ dom(ρ)").Fail(errors.New(e.at.Excerpt(40) + " is not bound"))
		}
	case "<-": // BIND: x <- e has e's value, and binds x to it
		how.Rule, how.Value = "BIND", c.expr(e.right, false)
		r := c.Temp()
		c.Put(r, how.Value)
		c.Declare(e.slot, r)
	case ",": // SEQ: e₁, e₂ has the value of e₂
		c.expr(e.left, false)
		how.Rule, how.Value = "SEQ", c.expr(e.right, false)
	case "neg": // NEG: -e is 0 - e
		how.Rule, how.Value = "NEG", c.compute(e, operators["-"], machine.Is(machine.Int(0)), c.expr(e.right, false))
	default: // ADD, SUB, MUL, DIV: on ℤ for two integers, else on ℝ
		op, x, y := operators[e.operator], c.expr(e.left, false), c.expr(e.right, false)
		how.Value = c.compute(e, op, x, y)
		how.Choose = func(registers []machine.Value) (string, string) {
			return op.rule, op.show(x.Of(registers), y.Of(registers), e.typ)
		}
	}
	c.Conclude(j, how)
	return how.Value
}

func (c compiler) compute(e *expr, op operator, x, y machine.Operand) machine.Operand {
	dst := c.Temp()
	if c.At(e.at, "DIV: v₂ ≠ 0"); e.typ == intType {
		c.Binary(op.onIntegers, dst, x, y)
	} else {
		c.Put(dst, x)
		c.Put(c.Temp(), y)
		c.Apply(dst, dst, machine.Native{Arity: 2, Do: op.real})
	}
	return machine.In(dst)
}

// toReal is ⇒ℝ.
func toReal(v machine.Value) *big.Rat {
	if r := v.Rat(); r != nil {
		return r
	}
	return new(big.Rat).SetInt(v.Big())
}

func (op operator) real(args []machine.Value) (machine.Value, error) {
	x, y := toReal(args[0]), toReal(args[1])
	if op.onIntegers == machine.Div && y.Sign() == 0 {
		return machine.Value{}, machine.ErrDivisionByZero
	}
	result := op.onReals(new(big.Rat), x, y)
	return machine.Real(result), cmp.Or(machine.CheckDigits(result.Num()), machine.CheckDigits(result.Denom()))
}

// show writes the operation as the notes do: 5 +ℤ 3, or ⇒ℝ(8) ×ℝ 2.5.
func (op operator) show(x, y machine.Value, t numberType) string {
	operand := func(v machine.Value) string {
		if t == realType && v.Rat() == nil {
			return "⇒ℝ(" + machine.Brief(v) + ")"
		}
		return machine.Brief(v)
	}
	return fmt.Sprintf("%s %s%s %s", operand(x), op.sign, map[numberType]string{intType: "ℤ", realType: "ℝ"}[t], operand(y))
}
