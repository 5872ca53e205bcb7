package aps

import (
	"errors"
	"fmt"

	"apsrepl/lang/internal/aps/evaluation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

const lnthNeeds = "LNTH: lv gives a vector of n cells, and 0 ≤ i < n"

func (c *compiler) begin(e expr) *machine.Judgement {
	stop := c.stopNext
	c.stopNext = false
	return c.Begin(machine.Judgement{Span: e.span(), Relation: evaluation.Expression, Stop: stop})
}

// operand evaluates e and says where its value is: it stays a constant, or in
// a name's own register, when it can. The caller releases the registers.
func (c *compiler) operand(e expr) machine.Operand {
	return c.Operand(func(r machine.Reg) machine.Operand { return c.evaluate(e, r) })
}

// into evaluates e into dst.
func (c *compiler) into(e expr, dst machine.Reg) { c.Put(dst, c.evaluate(e, dst)) }

// evaluate leaves e's value in dst unless it is already elsewhere. It writes
// dst last, so dst may be a variable that e reads.
func (c *compiler) evaluate(e expr, dst machine.Reg) machine.Operand {
	j, level := c.begin(e), c.Level()
	how := machine.Conclusion{Value: machine.In(dst)}
	switch e := e.(type) {
	case *num: // NUM: ρ, σ ⊢ n ⇝ ν(n)
		how.Rule, how.Value = "NUM", machine.Is(e.value)
	case *ident:
		how.Rule, how.Value = e.rule(), c.read(e, dst)
	case *absExpr: // ABS: ρ, σ ⊢ [x₁:t₁, …] e ⇝ ⟨e, ρ⟩
		how.Rule = "ABS"
		c.At(e.at, "")
		c.closure(e.fn, dst)
	case *adrExpr: // REF: if ρ, σ ⊢ lv ⇝ a then ρ, σ ⊢ (adr lv) ⇝ a
		how.Rule = "REF"
		c.Move(dst, c.leftValue(e.target))
	case *nthPlace:
		how.Rule = c.nth(e.at, e.vector, e.index, dst)
	case *appExpr:
		c.app(e, dst, &how)
	case *ifExpr:
		c.ifExpr(j, e, dst)
		return how.Value
	case *logicExpr:
		c.logic(j, e, dst)
		return how.Value
	}
	c.Release(level)
	c.Conclude(j, how)
	return how.Value
}

func (e *ident) rule() string {
	switch {
	case e.builtin != nil:
		return e.builtin.rule
	case e.slot != nil && e.slot.Variable:
		return "ID1"
	}
	return "ID2"
}

// TRUE, FALSE: ρ, σ ⊢ true ⇝ true.
// ID1: if ρ(x) is an address a then ρ, σ ⊢ x ⇝ σ(a).
// ID2: if ρ(x) is any other value v then ρ, σ ⊢ x ⇝ v.
func (c *compiler) read(e *ident, dst machine.Reg) machine.Operand {
	if value, ok := c.known[e.slot]; ok {
		return machine.Is(value)
	}
	switch c.At(e.at, "ID1: σ(a) ≠ any"); {
	case e.builtin.onVectors():
		c.At(e.at, "").Fail(fmt.Errorf("%s can only be applied", e.name))
	case e.builtin != nil:
		return machine.Is(e.builtin.value)
	case e.slot == nil:
		c.At(e.at, "ID2: x ∈ dom(ρ)").Fail(fmt.Errorf("%s is not declared here", source.Cut(e.name, 40)))
	case !e.slot.Variable || c.InRegister(e.slot) && c.written.has(e.slot):
		return machine.In(c.Fetch(e.slot, dst))
	case c.InRegister(e.slot):
		c.Emit(machine.Read, dst, c.Fetch(e.slot, dst), c.SlotNumber(e.slot))
	default:
		c.Emit(machine.Load, dst, c.Fetch(e.slot, dst), 0)
	}
	return machine.In(dst)
}

func isConstantName(e expr) bool {
	name, ok := e.(*ident)
	return ok && name.slot != nil && !name.slot.Variable
}

// leftValue gives the register that holds the address.
//
// LIDA: if ρ(x) is an address a then ρ, σ ⊢ x ⇝ a.
// LNTH: if lv gives the vector (a, n) and e gives i, 0 ≤ i < n, then ρ, σ ⊢ (nth lv e) ⇝ a + i.
func (c *compiler) leftValue(e expr) machine.Reg {
	j, address, rule := c.begin(e), c.Temp(), "LIDA"
	switch e := e.(type) {
	case *nthPlace:
		level := c.Level()
		vector, index := c.operand(e.vector), c.operand(e.index)
		c.At(e.at, lnthNeeds).Emit(machine.Element, address, c.Reg(vector), c.Reg(index))
		c.Release(level)
		rule = "LNTH"
	case *ident:
		if e.slot != nil && e.slot.Variable {
			address = c.Fetch(e.slot, address)
		} else {
			c.At(e.at, "LIDA: ρ(x) is an address").Fail(fmt.Errorf("%s is not a variable", source.Cut(e.name, 40)))
		}
	}
	c.By(j, rule, machine.In(address))
	return address
}

// IF1: if ρ, σ ⊢ e₁ ⇝ true and ρ, σ ⊢ e₂ ⇝ v then ρ, σ ⊢ (if e₁ e₂ e₃) ⇝ v.
// IF0: the same with false and e₃.
func (c *compiler) ifExpr(j *machine.Judgement, e *ifExpr, dst machine.Reg) {
	c.choice(j, e.test, dst, arm{e.then, "IF1"}, arm{e.otherwise, "IF0"})
}

// AND0: if e₁ gives false, so does (and e₁ e₂). AND1: if it gives true, (and e₁ e₂) gives what e₂ does.
// OR1: if e₁ gives true, so does (or e₁ e₂). OR0: if it gives false, (or e₁ e₂) gives what e₂ does.
func (c *compiler) logic(j *machine.Judgement, e *logicExpr, dst machine.Reg) {
	if e.isAnd {
		c.choice(j, e.left, dst, arm{e.right, "AND1"}, arm{nil, "AND0"})
	} else {
		c.choice(j, e.left, dst, arm{nil, "OR1"}, arm{e.right, "OR0"})
	}
}

// An arm is one side of a choice. With no expression, its value is the test's.
type arm struct {
	value expr
	rule  string
}

func (c *compiler) choice(j *machine.Judgement, test expr, dst machine.Reg, yes, no arm) {
	take := func(a arm, outcome bool) {
		if a.value != nil {
			c.into(a.value, dst)
		} else {
			c.Set(dst, machine.Bool(outcome))
		}
		if c.unchecked && a.value != nil && (yes.value == nil || no.value == nil) {
			c.At(a.value.span(), "").Emit(machine.Not, c.Temp(), dst, 0) // only a boolean passes
		}
		c.By(j, a.rule, machine.In(dst))
	}
	var end machine.Label
	level := c.Level()
	otherwise := c.test(test)
	take(yes, true)
	c.Jump(machine.Jump, 0, 0, &end)
	otherwise()
	take(no, false)
	c.Place(&end)
	c.Release(level)
}

// primitive is the builtin that e applies directly and rightly, or nil. Unchecked,
// eq goes the long way, since the machine's equality takes more than integers.
func (c *compiler) primitive(e expr) (*appExpr, *builtin) {
	if app, ok := e.(*appExpr); ok {
		if b := app.builtin(); b != nil && b.arity == len(app.args) && b.arity > 0 && (b.op != machine.Same || !c.unchecked) {
			return app, b
		}
	}
	return nil, nil
}

func (c *compiler) app(e *appExpr, dst machine.Reg, how *machine.Conclusion) {
	_, b := c.primitive(e)
	switch {
	case b == nil && e.builtin().onVectors():
		c.At(e.at, "").Fail(fmt.Errorf("%s takes %s, but is given %d", e.builtin().name, source.Count(e.builtin().arity, "argument"), len(e.args)))
	case b == nil:
		c.application(e, dst, how)
	case b.onVectors():
		how.Rule = c.vectorOperation(e, b, dst)
	case b.op == machine.Not: // PRIM: if each eᵢ gives nᵢ then ρ, σ ⊢ (x e₁ …) ⇝ π(x)(n₁, …)
		operand := c.operand(e.args[0])
		c.At(e.at, "PRIM: π(not) takes a boolean").Emit(machine.Not, dst, c.Reg(operand), 0)
		how.Rule = "PRIM"
	default:
		x, y := c.operand(e.args[0]), c.operand(e.args[1])
		c.At(e.at, b.needs()).Binary(b.op, dst, x, y)
		how.Rule = "PRIM"
	}
}

func (b *builtin) needs() string {
	if b.op == machine.Div {
		return "PRIM: π(div)(n₁, n₂) takes integers, with n₂ ≠ 0"
	}
	return "PRIM: π takes integers"
}

// APP: if e gives ⟨e′, ρ′⟩, each eᵢ gives vᵢ and ρ′[x₁ = v₁; …], σ ⊢ e′ ⇝ v then ρ, σ ⊢ (e e₁ …) ⇝ v.
// AFP: the same with a block, which gives v by a RETURN.
// APPR, AFPR: the same, with the function's own name bound too.
func (c *compiler) application(e *appExpr, dst machine.Reg, how *machine.Conclusion) {
	callee := c.Temp()
	if b := e.builtin(); b != nil {
		c.Set(callee, b.value) // named directly, a primitive is no premise
	} else {
		c.into(e.operator, callee)
	}
	c.apply(e.at, "APP: e gives a closure, defined on its arguments", dst, callee, e.args, false)
	how.Choose, how.Restricts = ruleOf(callee), true
}

// apply calls what is in callee, the topmost register.
func (c *compiler) apply(at source.Span, needs string, dst, callee machine.Reg, args []expr, procedure bool) {
	c.Hold(callee)
	for _, arg := range args {
		r := c.Temp()
		c.into(arg, r)
		c.Hold(r)
	}
	if c.At(at, needs); c.unchecked {
		c.Apply(c.Temp(), callee, callGuard(len(args), procedure))
	}
	c.Emit(machine.Call, dst, callee, machine.Reg(len(args)))
}

func ruleOf(callee machine.Reg) func([]machine.Value) (string, string) {
	return func(registers []machine.Value) (string, string) { return registers[callee].Closure().Proto.Rule, "" }
}

// callGuard checks at run time what the typing rules would have, beyond the number of arguments.
func callGuard(n int, procedure bool) machine.Native {
	return machine.Native{Arity: n + 1, Do: func(values []machine.Value) (machine.Value, error) {
		closure := values[0].Closure()
		switch {
		case closure == nil:
			return machine.Value{}, nil
		case procedure && !closure.Proto.Procedure:
			return machine.Value{}, errors.New("CALL needs a procedure, but " + closure.Name() + " is a function")
		case !procedure && closure.Proto.Procedure:
			return machine.Value{}, errors.New(closure.Name() + " is a procedure, so it gives no value")
		}
		for i, param := range closure.Proto.Params[:min(n, len(closure.Proto.Params))] {
			if arg := values[1+i]; param.Variable != arg.IsAddress() {
				wanted := map[bool]string{true: "an address", false: "a value"}[param.Variable]
				return machine.Value{}, machine.Mismatch(wanted+" for parameter "+param.Name, arg)
			}
		}
		return machine.Value{}, nil
	}}
}

// ALLOC: if e gives n ≥ 0 and allocn(σ, n) = (a, σ′) then ρ, σ ⊢ (alloc e) ⇝ ((a, n), σ′).
// LEN: if e gives (a, n) then ρ, σ ⊢ (len e) ⇝ n.
// VSET: if e₁ gives (a, n), e₂ gives i, 0 ≤ i < n, and e₃ gives v then ρ, σ ⊢ (vset e₁ e₂ e₃) ⇝ ((a, n), σ[a + i := v]).
func (c *compiler) vectorOperation(e *appExpr, b *builtin, dst machine.Reg) (rule string) {
	if b.op == machine.Nth {
		return c.nth(e.at, e.args[0], e.args[1], dst)
	}
	first := c.operand(e.args[0])
	switch b.op {
	case machine.Alloc:
		c.At(e.at, "ALLOC: e gives an integer n ≥ 0").Emit(machine.Alloc, dst, c.Reg(first), machine.Reg(holds(e.element)))
		return "ALLOC"
	case machine.Length:
		c.At(e.at, "LEN: e gives a vector").Emit(machine.Length, dst, c.Reg(first), 0)
		return "LEN"
	}
	index, value := c.operand(e.args[1]), c.operand(e.args[2])
	c.At(e.at, "VSET: e₁ gives a vector of n cells, and 0 ≤ i < n").Emit(machine.SetNth, c.Reg(first), c.Reg(index), c.Reg(value))
	c.Put(dst, first)
	return "VSET"
}

// NTH: if e₁ gives (a, n) and e₂ gives i, 0 ≤ i < n, then ρ, σ ⊢ (nth e₁ e₂) ⇝ σ(a + i).
func (c *compiler) nth(at source.Span, vectorExpr, indexExpr expr, dst machine.Reg) (rule string) {
	vector, index := c.operand(vectorExpr), c.operand(indexExpr)
	c.At(at, "NTH: e₁ gives a vector of n cells, 0 ≤ i < n, and σ(a + i) ≠ any").Emit(machine.Nth, dst, c.Reg(vector), c.Reg(index))
	return "NTH"
}
