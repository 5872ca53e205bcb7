package aps

import (
	"fmt"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A checker applies the typing rules, and resolves each name to its declaration.
type checker struct {
	*front.Checker
	level    level
	tooEarly *source.Diagnostic // a builtin beyond the level
	inside   []*function        // the functions being checked, outermost first
	params   map[*machine.Slot]bool
	program  *program
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{Checker: front.NewChecker(req), level: levelNamed(req.Level), params: map[*machine.Slot]bool{}, program: p}
	var t Type
	switch {
	case req.Form == front.Place:
		t = c.place(p.expr)
	case p.expr != nil:
		t = c.expr(p.expr)
	case p.whole:
		c.prog(p.body)
	case len(p.body.commands) == 1:
		c.command(p.body.commands[0])
	default:
		c.commands(p.body)
	}
	err := c.Done("the types of true, false and the primitives")
	if c.tooEarly != nil {
		err = c.tooEarly
	}
	return c.Imports, t, err
}

// flow says whether a command ends by a RETURN.
type flow int

const (
	never flow = iota
	sometimes
	always
)

// typeOf is the type of commands: void, the function's result, or either.
func (c *checker) typeOf(f flow) machine.Type {
	switch fn := c.function(); {
	case f == never || fn == nil || fn.result == nil:
		return voidType
	case f == always:
		return fn.result
	default:
		return front.Text(fn.result.String() + " + void")
	}
}

func (c *checker) function() *function {
	if len(c.inside) == 0 {
		return nil
	}
	return c.inside[len(c.inside)-1]
}

// PROG: if Γ₀ ⊢ bk : void then ⊢ bk : void. Its declarations stay in Γ, for the next entry.
func (c *checker) prog(b *block) {
	c.Begin(b.at)
	c.Begin(b.at)
	c.commands(b)
	c.Conclude("BLOCK", voidType)
	c.Conclude("PROG", voidType)
}

// BLOCK: if Γ ⊢ cs; ε : t then Γ ⊢ [cs] : t.
func (c *checker) block(b *block) flow {
	c.Begin(b.at)
	outer := c.Enter()
	f := c.commands(b)
	c.Leave(outer)
	c.Conclude("BLOCK", c.typeOf(f))
	return f
}

// DECS: if Γ ⊢ d : Γ′ and Γ′ ⊢ cs : t then Γ ⊢ d; cs : t.
// STATS: if Γ ⊢ s : void (or t + void) and Γ ⊢ cs : t then Γ ⊢ s; cs : t.
// END: Γ ⊢ ε : void.
func (c *checker) commands(b *block) flow {
	f := never
	for i, cmd := range b.commands {
		if f == always {
			c.BeginAs(b.sequence(i))
			c.Fail(cmd.span(), "STATS: the statement must not always return",
				"this command can never run: both blocks of the IF before it RETURN", "remove it, or one of the RETURNs")
		}
		if ret, ok := cmd.(*returnCmd); ok {
			return c.ret(ret)
		}
		c.BeginAs(b.sequence(i))
		f = max(f, c.command(cmd))
		c.Continue(map[bool]string{true: "DECS", false: "STATS"}[isDeclaration(cmd)])
	}
	c.BeginAs(b.sequence(len(b.commands)))
	c.End("END", voidType, c.typeOf(f))
	return f
}

func (c *checker) command(cmd command) flow {
	if ret, ok := cmd.(*returnCmd); ok {
		return c.ret(ret)
	}
	c.Begin(cmd.span())
	switch cmd := cmd.(type) {
	case *constDec:
		c.constDec(cmd)
	case *varDec:
		c.varDec(cmd)
	case *funDec:
		c.funDec(cmd)
	case *echoStat:
		c.echo(cmd)
	case *setStat:
		c.set(cmd)
	case *callStat:
		c.call(cmd)
	case *ifStat:
		return c.ifStat(cmd)
	case *whileStat:
		return c.while(cmd)
	}
	return never
}

func (c *checker) declare(name *ident, t Type, variable bool) *machine.Slot {
	slot := &machine.Slot{Name: name.name, Span: name.at, Type: t, Holds: holds(t), Variable: variable}
	if variable {
		slot.Type = &refType{t}
	} else if !determined(t) {
		slot.Holds = machine.KindAny
	}
	name.slot = slot
	return c.Declare(slot)
}

// CONST: if Γ ⊢ e : t then Γ ⊢ CONST x t e : Γ[x : t].
func (c *checker) constDec(d *constDec) {
	t := d.typ
	if t != nil {
		c.want(d.value, t, "CONST: Γ ⊢ e : t", d.name.name+" is declared as")
	} else if t = c.expr(d.value); !determined(t) {
		c.Fail(d.name.at, "CONST: t must be determined", "nothing says what the cells of "+d.name.name+" hold",
			fmt.Sprintf("give the type: CONST %s %s…", d.name.name, annotation(t)))
	}
	c.declare(d.name, t, false)
	c.ConcludeDeclaration("CONST")
}

// VAR: Γ ⊢ VAR x t : Γ[x : @t], where t is not void.
func (c *checker) varDec(d *varDec) {
	if d.typ == voidType {
		c.Fail(d.typeAt, "VAR: t ≠ void", "a variable cannot have type void, which has no value", "VAR "+d.name.name+" int")
	}
	c.declare(d.name, d.typ, true)
	c.ConcludeDeclaration("VAR")
}

// FUN, FUNP, PROC: if Γ[x₁ : t₁; …] ⊢ body : t then Γ ⊢ FUN x t [x₁:t₁, …] body : Γ[x : (t₁ * … -> t)].
// FUNREC, FUNRECP, PROCREC: the same, with x bound in the body, after the parameters.
func (c *checker) funDec(d *funDec) {
	if !d.fn.procedure && d.fn.result == voidType {
		c.Fail(d.fn.resultAt, d.fn.rule()+": t ≠ void", "a FUN gives a value, so its type cannot be void",
			"PROC "+d.name.name+" [ … ] [ … ] declares a procedure")
	}
	c.declare(d.name, c.body(d.fn), false)
	c.ConcludeDeclaration(d.fn.rule())
}

// body checks a function's body under its parameters, and gives the function's type.
func (c *checker) body(fn *function) Type {
	outer := c.EnterFunction()
	c.inside = append(c.inside, fn)
	t := &funType{result: fn.result}
	for _, p := range fn.params {
		if p.byRef && p.typ == voidType {
			c.Fail(p.name.at, "VAR: t ≠ void", "a var parameter cannot have type void, which has no value", "var "+p.name.name+":int")
		}
		slot := c.declare(p.name, p.typ, p.byRef)
		slot.Escapes, c.params[slot] = true, true // a var parameter's cell is the caller's
		t.params = append(t.params, slot.Type.(Type))
	}
	if fn.recursive {
		fn.self = c.declare(&ident{node: fn.node, name: fn.name}, t, false)
	}
	switch {
	case fn.result == nil:
		t.result = c.expr(fn.expr)
	case fn.expr != nil:
		c.want(fn.expr, fn.result, fn.rule()+": Γ[x₁ : t₁; …] ⊢ e : t", fn.name+" is declared to give")
	case c.block(fn.block) != always && !fn.procedure:
		c.Fail(fn.block.sequence(len(fn.block.commands)).Span, fn.rule()+": Γ[x₁ : t₁; …] ⊢ bk : t",
			fn.name+" can reach the end of its block without a RETURN",
			"end every path with RETURN (a WHILE never counts), or declare it with PROC")
	}
	c.inside = c.inside[:len(c.inside)-1]
	c.Leave(outer)
	return t
}

// ECHO: if Γ ⊢ e : int then Γ ⊢ ECHO e : void.
func (c *checker) echo(s *echoStat) {
	if t := c.expr(s.value); !unify(t, intType) && !c.Quiet() {
		hint := c.mismatchHint(s.value, t, intType)
		if resolve(t) == boolType {
			hint = "ECHO " + hint
		}
		c.Fail(s.value.span(), "ECHO: Γ ⊢ e : int", "ECHO prints an int, but this is "+describe(t), hint)
	}
	c.Conclude("ECHO", voidType)
}

// SET: if Γ ⊢ lv : @t and Γ ⊢ e : t then Γ ⊢ SET lv e : void.
func (c *checker) set(s *setStat) {
	c.want(s.value, c.leftValue(s.target), "SET: Γ ⊢ lv : @t and Γ ⊢ e : t", s.target.span().Excerpt(30)+" holds")
	c.Conclude("SET", voidType)
}

// IF: if Γ ⊢ e : bool, Γ ⊢ bk₁ : t and Γ ⊢ bk₂ : t then Γ ⊢ IF e bk₁ bk₂ : t.
func (c *checker) ifStat(s *ifStat) flow {
	c.want(s.test, boolType, "IF: Γ ⊢ e : bool", "the test of IF must be")
	f := c.block(s.then)
	if c.block(s.otherwise) != f {
		f = sometimes
	}
	c.Conclude("IF", c.typeOf(f))
	return f
}

// WHILE: if Γ ⊢ e : bool and Γ ⊢ bk : t then Γ ⊢ WHILE e bk : t + void.
func (c *checker) while(s *whileStat) flow {
	c.want(s.test, boolType, "WHILE: Γ ⊢ e : bool", "the test of WHILE must be")
	f := min(c.block(s.body), sometimes)
	c.Conclude("WHILE", c.typeOf(f))
	return f
}

// CALL: if Γ(x) = (t₁ * … -> void) and each Γ ⊢ eᵢ : tᵢ then Γ ⊢ CALL x e₁ … : void.
func (c *checker) call(s *callStat) {
	const rule = "CALL: Γ(x) = (t₁ * … * tₙ -> void)"
	var t Type = &unknown{}
	if c.resolve(s.name); s.name.builtin.onVectors() {
		c.notAProcedure(s, rule, "a function")
	} else {
		t = c.typeOfName(s.name)
	}
	fn := asFunction(t, len(s.args))
	if fn == nil {
		c.Fail(s.name.at, rule, fmt.Sprintf("CALL needs a procedure, but %s is %s", s.name.name, describe(t)), "declare a procedure with PROC")
	} else if !unify(fn.result, voidType) {
		c.notAProcedure(s, rule, describe(fn))
	}
	c.arguments(s.name, fn, s.args, "CALL")
	c.Conclude("CALL", voidType)
}

// RET: if Γ ⊢ e : t then Γ ⊢ RETURN e : t, in a function that gives a t.
func (c *checker) ret(r *returnCmd) flow {
	c.Begin(r.at)
	keyword := source.Span{File: r.at.File, Start: r.at.Start, End: r.at.Start + len("RETURN")}
	switch fn := c.function(); {
	case fn == nil:
		c.Fail(keyword, "RET: only in the block of a FUN", "RETURN is outside any function",
			"ECHO "+r.value.span().Excerpt(30)+" prints the value; RETURN belongs in the block of a FUN")
		c.expr(r.value)
	case fn.procedure:
		c.Fail(keyword, "RET: only in the block of a FUN", fn.name+" is a procedure, so it cannot RETURN a value",
			"ECHO the value, or declare "+fn.name+" as a FUN with a result type")
		c.expr(r.value)
	default:
		c.want(r.value, fn.result, "RET: Γ ⊢ e : t", fn.name+" is declared to give")
	}
	c.Conclude("RET", c.typeOf(always))
	return always
}
