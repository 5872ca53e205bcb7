package aps

import (
	"errors"
	"fmt"

	"apsrepl/lang/internal/aps/evaluation"
	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
)

// A compiler writes the code of one function. The calls to Begin and By mark
// the steps of traced code, and do nothing in plain code.
type compiler struct {
	*machine.Builder
	unchecked bool
	fn        *function   // nil in the entry itself
	result    machine.Reg // where RETURN leaves its value, in traced code
	stopNext  bool        // the next expression is a function's body
	known     map[*machine.Slot]machine.Value
	written   assigned
}

var none machine.Operand

func compile(req front.Request, p *program, imports []*machine.Slot) *front.Unit {
	c := &compiler{Builder: machine.NewBuilder(p.at, !req.Plain, imports), unchecked: req.NoCheck,
		known: map[*machine.Slot]machine.Value{}}
	var result machine.Operand
	switch {
	case req.Form == front.Place && !isConstantName(p.expr):
		result = machine.In(c.leftValue(p.expr))
	case p.expr != nil:
		c.stopNext = true
		result = c.operand(p.expr)
	case p.whole:
		c.prog(p.body)
	case len(p.body.commands) == 1:
		c.command(p.body.commands[0], nil)
	default:
		c.commands(p.body, nil)
	}
	unit := front.Finish(req, c.Builder, imports)
	unit.Result = result
	return unit
}

// PROG: if ∅, ∅, ε ⊢ [cs] ⇝ (σ, ω) then ⊢ [cs] ⇝ (σ, ω). Its names stay in scope, for the next entry.
func (c *compiler) prog(b *block) {
	program := c.Open(machine.Judgement{Span: b.at, Relation: evaluation.Program})
	body := c.Open(machine.Judgement{Span: b.at, Relation: evaluation.Statement})
	c.commands(b, nil)
	c.By(body, "BLOCK", none)
	c.By(program, "PROG", none)
}

// A command that meets a RETURN jumps to the label returned, where the rule
// that passes the value up is concluded. Plain code just returns.
func (c *compiler) passUp(from *machine.Label, j *machine.Judgement, rule string, restricts bool, returned *machine.Label) {
	c.Detour(from, j, machine.Conclusion{Rule: rule, Value: machine.In(c.result), Restricts: restricts}, returned)
}

// BLOCK: if ρ, σ, ω ⊢ cs; ε ⇝ (σ′, ω′) then ρ, σ, ω ⊢ [cs] ⇝ (σ′, ω′).
func (c *compiler) block(b *block, returned *machine.Label) {
	j, level := c.Open(machine.Judgement{Span: b.at, Relation: evaluation.Statement}), c.Level()
	var inner machine.Label
	c.commands(b, &inner)
	c.By(j, "BLOCK", none)
	c.passUp(&inner, j, "BLOCK", false, returned)
	c.Release(level)
}

// DECS: if ρ, σ ⊢ d ⇝ (ρ′, σ′) and ρ′, σ′, ω ⊢ cs ⇝ r then ρ, σ, ω ⊢ d; cs ⇝ r.
// STATS: if ρ, σ, ω ⊢ s ⇝ (σ′, ω′) and ρ, σ′, ω′ ⊢ cs ⇝ r then ρ, σ, ω ⊢ s; cs ⇝ r.
// STATS1: if ρ, σ, ω ⊢ s ⇝ (v, σ′, ω′) then ρ, σ, ω ⊢ s; cs ⇝ (v, σ′, ω′).
// END: ρ, σ, ω ⊢ ε ⇝ (σ, ω).
func (c *compiler) commands(b *block, returned *machine.Label) {
	for i, cmd := range b.commands {
		if _, ok := cmd.(*returnCmd); ok {
			c.command(cmd, returned)
			return
		}
		j, rule := c.Open(b.judgement(i)), "STATS"
		if isDeclaration(cmd) {
			rule = "DECS"
		}
		var inner machine.Label
		c.command(cmd, &inner)
		c.Conclude(j, machine.Conclusion{Rule: rule, Continues: true})
		c.passUp(&inner, j, "STATS1", false, returned)
	}
	c.By(c.Begin(b.judgement(len(b.commands))), "END", none)
}

func (c *compiler) command(cmd command, returned *machine.Label) {
	form := evaluation.Statement
	if isDeclaration(cmd) {
		form = evaluation.Declaration
	}
	j := c.Begin(machine.Judgement{Span: cmd.span(), Relation: form, Command: true, Stop: true})
	c.At(cmd.span(), "")
	switch cmd := cmd.(type) {
	case *constDec:
		c.constDec(j, cmd)
	case *varDec:
		c.varDec(j, cmd)
	case *funDec:
		c.funDec(j, cmd)
	case *echoStat:
		c.echo(j, cmd)
	case *setStat:
		c.set(j, cmd)
	case *ifStat:
		c.ifStat(j, cmd, returned)
	case *whileStat:
		c.while(j, cmd, returned)
	case *callStat:
		c.call(j, cmd)
	case *returnCmd:
		c.ret(j, cmd, returned)
	}
}

// CONST: if ρ, σ ⊢ e ⇝ (v, σ′) then ρ, σ ⊢ CONST x t e ⇝ (ρ[x = v], σ′).
func (c *compiler) constDec(j *machine.Judgement, d *constDec) {
	r := c.Temp()
	if abs, ok := d.value.(*absExpr); ok {
		abs.fn.name = d.name.name // for :where and :break
	}
	c.into(d.value, r)
	if literal, ok := d.value.(*num); ok && !c.Traced {
		c.known[d.name.slot] = literal.value
	}
	c.Declare(d.name.slot, r)
	c.Conclude(j, machine.Conclusion{Rule: "CONST", Restricts: d.name.slot.Replaces != nil})
}

// VAR: if alloc(σ) = (a, σ′) then ρ, σ ⊢ VAR x t ⇝ (ρ[x = a], σ′).
func (c *compiler) varDec(j *machine.Judgement, d *varDec) {
	r, slot := c.Temp(), d.name.slot
	if c.Set(r, machine.Any()); !c.InRegister(slot) {
		c.Emit(machine.NewCell, r, r, c.SlotNumber(slot))
	}
	c.Declare(slot, r)
	c.By(j, "VAR", none)
}

// FUN, FUNP, PROC: ρ, σ ⊢ FUN x t [x₁:t₁, …] body ⇝ (ρ[x = ⟨body, ρ⟩], σ).
// FUNREC, FUNRECP, PROCREC: the same, but applying the closure also binds x.
func (c *compiler) funDec(j *machine.Judgement, d *funDec) {
	r := c.Temp()
	c.closure(d.fn, r)
	c.Declare(d.name.slot, r)
	c.Conclude(j, machine.Conclusion{Rule: d.fn.rule(), Restricts: d.name.slot.Replaces != nil})
}

// applications is the rule that applies what each rule declares.
var applications = map[string]string{
	"FUN": "APP", "FUNREC": "APPR", "FUNP": "AFP", "FUNRECP": "AFPR", "PROC": "CALL", "PROCREC": "CALLR",
}

func (c *compiler) closure(fn *function, dst machine.Reg) {
	proto := &machine.Proto{Name: fn.name, Span: fn.at, Arity: len(fn.params), Rule: applications[fn.rule()],
		Block: fn.expr == nil, Procedure: fn.procedure, Recursive: fn.recursive}
	inner := &compiler{Builder: c.Function(proto), unchecked: c.unchecked, fn: fn, known: c.known}
	for i, p := range fn.params {
		proto.Params = append(proto.Params, p.name.slot)
		inner.Declare(p.name.slot, machine.Reg(1+i))
	}
	if fn.recursive {
		inner.Declare(fn.self, 0)
	}
	if fn.expr != nil {
		inner.stopNext = true
		inner.give(fn.expr)
	} else {
		inner.blockBody(fn)
	}
	c.Close(dst, inner.Builder)
}

func (c *compiler) blockBody(fn *function) {
	var returned machine.Label
	c.result = c.Temp()
	if c.block(fn.block, &returned); !fn.procedure {
		end := fn.block.sequence(len(fn.block.commands)).Span
		c.At(end, "AFP: the block gives a value").Fail(fmt.Errorf("%s ended without a RETURN", fn.name))
	}
	c.Emit(machine.Return, 0, 0, 0) // a procedure's caller ignores the value
	if returned.Used() {
		c.Place(&returned)
		c.Emit(machine.Return, c.result, 0, 0)
	}
}

// RET: if ρ, σ, ω ⊢ e ⇝ (v, σ′, ω′) then ρ, σ, ω ⊢ RETURN e ⇝ (v, σ′, ω′).
func (c *compiler) ret(j *machine.Judgement, r *returnCmd, returned *machine.Label) {
	switch {
	case c.fn == nil || c.fn.procedure:
		c.Fail(errors.New("RETURN is outside any function"))
	case c.Traced:
		c.into(r.value, c.result)
		c.By(j, "RET", machine.In(c.result))
		c.Jump(machine.Jump, 0, 0, returned)
	default:
		c.give(r.value)
	}
}

// ECHO: if ρ, σ ⊢ e ⇝ (n, σ′) then ρ, σ, ω ⊢ ECHO e ⇝ (σ′, n · ω).
func (c *compiler) echo(j *machine.Judgement, s *echoStat) {
	level := c.Level()
	value := c.operand(s.value)
	integer := c.Temp()
	c.At(s.value.span(), "ECHO: e gives an integer").Binary(machine.Add, integer, value, machine.Is(machine.Int(0))) // only an integer passes
	c.Emit(machine.Print, integer, 0, 0)
	c.Release(level)
	c.By(j, "ECHO", none)
}

// SET: if ρ, σ ⊢ e ⇝ (v, σ′) and ρ, σ′ ⊢ lv ⇝ (a, σ″) then ρ, σ, ω ⊢ SET lv e ⇝ (σ″[a := v], ω).
func (c *compiler) set(j *machine.Judgement, s *setStat) {
	level := c.Level()
	name, _ := s.target.(*ident)
	cell, _ := s.target.(*nthPlace)
	switch {
	case name != nil && name.slot != nil && c.InRegister(name.slot):
		r, _ := c.Local(name.slot)
		c.into(s.value, r)
		c.written.add(name.slot)
	case cell != nil && !c.Traced:
		value, vector, index := c.operand(s.value), c.operand(cell.vector), c.operand(cell.index)
		c.At(cell.at, lnthNeeds).Emit(machine.SetNth, c.Reg(vector), c.Reg(index), c.Reg(value))
	default:
		value := c.operand(s.value)
		address := c.leftValue(s.target)
		c.At(s.at, "").Emit(machine.Assign, address, c.Reg(value), 0)
	}
	c.Release(level)
	c.By(j, "SET", none)
}

// IF1: if ρ, σ ⊢ e ⇝ (true, σ′) and ρ, σ′, ω ⊢ bk₁ ⇝ (σ″, ω′) then ρ, σ, ω ⊢ IF e bk₁ bk₂ ⇝ (σ″/ρ, ω′).
// IF0: the same with false and bk₂.
func (c *compiler) ifStat(j *machine.Judgement, s *ifStat, returned *machine.Label) {
	arm := func(b *block, rule string) []*machine.Slot {
		var inner machine.Label
		before := c.written.mark()
		c.block(b, &inner)
		c.Conclude(j, machine.Conclusion{Rule: rule, Restricts: true})
		c.passUp(&inner, j, rule, true, returned)
		return c.written.since(before)
	}
	var end machine.Label
	otherwise := c.test(s.test)
	first := arm(s.then, "IF1")
	if c.Traced || len(s.otherwise.commands) > 0 {
		c.Jump(machine.Jump, 0, 0, &end)
	}
	otherwise()
	c.written.addCommon(first, arm(s.otherwise, "IF0"))
	c.Place(&end)
}

// LOOP0: if ρ, σ ⊢ e ⇝ (false, σ′) then ρ, σ, ω ⊢ WHILE e bk ⇝ (σ′, ω).
// LOOP1: if e gives true, ρ, σ′, ω ⊢ bk ⇝ (σ″, ω′) and ρ, σ″/ρ, ω′ ⊢ WHILE e bk ⇝ r then ρ, σ, ω ⊢ WHILE e bk ⇝ r.
// LOOP1B: if e gives true and ρ, σ′, ω ⊢ bk ⇝ (v, σ″, ω′) then ρ, σ, ω ⊢ WHILE e bk ⇝ (v, σ″/ρ, ω′).
func (c *compiler) while(j *machine.Judgement, s *whileStat, returned *machine.Label) {
	var top, inner machine.Label
	if !c.Traced { // with the test at the bottom, a round takes one jump
		var test machine.Label
		c.Jump(machine.Jump, 0, 0, &test)
		c.Place(&top)
		before := c.written.mark()
		c.block(s.body, nil)
		c.written.since(before)
		c.Place(&test)
		c.jumpIf(s.test, true, &top)
		return
	}
	c.Place(&top)
	otherwise := c.test(s.test)
	c.block(s.body, &inner)
	c.Conclude(j, machine.Conclusion{Rule: "LOOP1", Continues: true, Restricts: true})
	c.Again(j)
	c.At(s.at, "").Jump(machine.Jump, 0, 0, &top)
	c.passUp(&inner, j, "LOOP1B", true, returned)
	otherwise()
	c.By(j, "LOOP0", none)
}

// CALL: if ρ(x) = ⟨bk, ρ′⟩, each eᵢ gives vᵢ and ρ′[x₁ = v₁; …], σ, ω ⊢ bk ⇝ (σ′, ω′)
// then ρ, σ, ω ⊢ CALL x e₁ … ⇝ (σ′/ρ, ω′).
// CALLR: the same, with x bound too.
func (c *compiler) call(j *machine.Judgement, s *callStat) {
	level := c.Level()
	ignored, callee := c.Temp(), c.Temp()
	c.Put(callee, c.read(s.name, callee))
	c.apply(s.at, "CALL: ρ(x) is a procedure", ignored, callee, s.args, true)
	c.Release(level)
	c.Conclude(j, machine.Conclusion{Choose: ruleOf(callee), Restricts: true})
}

// judgement is the one on the commands of b from the ith on.
func (b *block) judgement(i int) machine.Judgement {
	s := b.sequence(i)
	return machine.Judgement{Span: s.Span, Text: s.Text, Suffix: s.Suffix, NoBreak: true, Relation: evaluation.Commands}
}
