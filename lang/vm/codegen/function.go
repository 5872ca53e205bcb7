package codegen

import (
	"slices"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// Functions and methods, and their calls. A call puts the closure and the
// arguments in consecutive registers, which become the first of the callee's frame.

// inner starts the code of a function that stands inside g's.
func (g *generator) inner(proto *machine.Proto) *generator {
	inner := newGenerator(g.shared, proto)
	inner.outer = g
	return inner
}

func (g *generator) function(e *core.Function, destination machine.Reg) machine.Conclusion {
	inner := g.inner(e.Proto)
	for i, parameter := range e.Proto.Params {
		inner.declare(parameter, argument(i))
	}
	if e.Self != nil {
		inner.declare(e.Self, closureRegister)
	}
	inner.body(e.Body, e.Result)

	g.at(e.Span, noRule)
	g.emit(machine.Close, destination, addToTable(&g.code.Children, e.Proto), g.rho())
	return giving(machine.InRegister(destination), e.By)
}

func (g *generator) method(c *core.Method) machine.Conclusion {
	inner := g.inner(c.Proto)
	inner.declare(c.Self, argument(0))
	if g.traced { // no code reads super, but the debugger shows it in ρ
		r := inner.takeRegister()
		inner.load(r, c.Superclass.Value())
		inner.declare(c.Super, r)
	}
	inner.reserveAddresses(slices.Concat(c.Proto.Params, c.Locals)...)
	for i, parameter := range c.Proto.Params {
		inner.at(parameter.Span, noRule)
		given := argument(1 + i)
		inner.declareVariable(parameter, inner.parameterRegister(given), machine.InRegister(given))
	}
	for _, local := range c.Locals {
		inner.at(local.Span, noRule)
		inner.declareVariable(local, inner.takeRegister(), machine.Known(machine.Undefined()))
	}
	inner.body(c.Body, &core.Constant{Judgement: core.Silent(c.Span), Value: machine.Undefined()})
	return by(c.By)
}

// parameterRegister is where the cell of a method's parameter goes. Traced code
// leaves the argument itself alone, so that the call can be told as it was made.
func (g *generator) parameterRegister(given machine.Reg) machine.Reg {
	if !g.traced {
		return given
	}
	return g.takeRegister()
}

// body finishes a function: it runs commands and, unless they return, gives result. Either may be nil.
func (g *generator) body(commands core.Command, result core.Expr) {
	exits := g.optionalCommand(commands)
	if result != nil {
		g.giveBack(result)
	} else {
		g.emit(machine.Return, closureRegister, 0, 0) // any value does: the caller drops it
	}
	if len(exits) > 0 {
		g.land(exits)
		g.emit(machine.Return, g.result, 0, 0)
	}
	g.finish()
}

// giveBack leaves the function at once, with the value of e.
func (g *generator) giveBack(e core.Expr) {
	if g.shortcuts && g.giveBackShortcut(e) {
		return
	}
	before := g.level()
	value := g.operand(e)
	g.emit(machine.Return, g.register(value), 0, 0)
	g.release(before)
}

func (g *generator) apply(e *core.Apply, destination machine.Reg) machine.Conclusion {
	how := g.call(e.Span, e.Call, destination)
	how.Value = machine.InRegister(destination)
	return how
}

// call gives a conclusion with no value, which suits a procedure.
func (g *generator) call(span source.Span, call core.Call, destination machine.Reg) machine.Conclusion {
	callee := g.push(call.Callee)
	g.pushAll(call.Arguments)
	g.at(span, call.Needs)
	if call.Guard != nil {
		g.guard(call, callee)
	}
	g.emit(machine.Call, destination, callee, number(len(call.Arguments)))

	ruleOfCallee := func(registers []machine.Value) *rule.Rule { return registers[callee].Closure().Proto.Rule }
	// The callee's names are gone, and with them the cells that only they reached.
	return machine.Conclusion{Choose: ruleOfCallee, Call: g.site.Work, Restricts: true}
}

func (g *generator) guard(call core.Call, callee machine.Reg) {
	guard := call.Guard
	native := machine.Native{
		Arity: 1 + len(call.Arguments),
		Do: func(values []machine.Value) (machine.Value, error) {
			return machine.Value{}, guard(values)
		},
	}
	g.emit(machine.CallNative, g.takeRegister(), callee, addToTable(&g.code.Natives, native))
}

func (g *generator) send(e *core.Send, destination machine.Reg) machine.Conclusion {
	callee := g.takeRegister()
	receiver := g.push(e.Receiver)
	g.pushAll(e.Arguments)
	g.at(e.Span, e.Needs)
	if e.Instead != nil {
		g.evaluateInto(callee, e.Instead)
	} else {
		g.emit(machine.Method, callee, receiver, g.member(e.Method))
	}
	g.emit(machine.Call, destination, callee, number(1+len(e.Arguments)))
	return machine.Conclusion{Rule: e.By, Value: machine.InRegister(destination), Call: g.site.Work, Restricts: true}
}

// push evaluates e into the next register, and holds it.
func (g *generator) push(e core.Expr) machine.Reg {
	r := g.takeRegister()
	g.evaluateInto(r, e)
	if g.free != r+1 {
		panic("codegen: a part of a call has bound a name")
	}
	g.hold(r)
	g.noteEvaluated(e, machine.InRegister(r))
	return r
}

func (g *generator) pushAll(list []core.Expr) {
	for _, e := range list {
		g.push(e)
	}
}
