package codegen

import (
	"fmt"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// operand evaluates e, and says where its value is. A constant takes no register,
// and a name stays in its own. Any other value is held, until the caller releases it.
func (g *generator) operand(e core.Expr) machine.Operand {
	before := g.level()
	r := g.takeRegister()
	value := g.evaluate(e, r)
	if value == machine.InRegister(r) {
		g.hold(r)
	} else {
		g.release(before)
	}
	g.noteEvaluated(e, value)
	return value
}

// operands evaluates some expressions from left to right.
func (g *generator) operands(list []core.Expr) []machine.Operand {
	values := make([]machine.Operand, len(list))
	for i, e := range list {
		values[i] = g.operand(e)
	}
	return values
}

// evaluateInto leaves the value of e in destination.
func (g *generator) evaluateInto(destination machine.Reg, e core.Expr) {
	g.move(destination, g.evaluate(e, destination))
}

// evaluate says where the value of e is: in destination, unless it was already elsewhere.
// It writes destination last, so that may be a variable that e reads.
func (g *generator) evaluate(e core.Expr, destination machine.Reg) machine.Operand {
	defer g.resumeWork(g.site.Work)
	g.noteBegun(e)

	j := g.begin(e)
	switch e := e.(type) {
	case *core.Conditional:
		g.conditional(j, e, destination)
	case *core.Lazy:
		g.lazy(j, e, destination)
	case *core.Stuck:
		g.stuck(j, e)
	default:
		before := g.level()
		how := g.simpleExpr(e, destination)
		g.release(before)
		g.conclude(j, how)
		return how.Value
	}
	return machine.InRegister(destination)
}

// simpleExpr generates an expression that has one way to end, and says how it is concluded.
func (g *generator) simpleExpr(e core.Expr, destination machine.Reg) machine.Conclusion {
	switch e := e.(type) {
	case *core.Constant:
		return giving(machine.Known(e.Value), e.By)
	case *core.Name:
		return g.name(e, destination)
	case *core.Address:
		return g.address(e, destination)
	case *core.Bind:
		return g.bind(e, destination)
	case *core.Last:
		return g.last(e, destination)
	case *core.Operation:
		return g.operation(e, destination)
	case *core.Alloc:
		return g.alloc(e, destination)
	case *core.New:
		return g.newObject(e, destination)
	case *core.ReadField:
		return g.readField(e, destination)
	case *core.FieldAddress:
		return g.fieldAddress(e, destination)
	case *core.Function:
		return g.function(e, destination)
	case *core.Apply:
		return g.apply(e, destination)
	case *core.Send:
		return g.send(e, destination)
	default:
		panic(fmt.Sprintf("codegen: unknown expression %T", e))
	}
}

func (g *generator) name(e *core.Name, destination machine.Reg) machine.Conclusion {
	g.at(e.Span, e.Needs)
	if g.shortcuts {
		if value, taken := g.nameShortcut(e.Slot, destination); taken {
			return giving(value, e.By)
		}
	}
	bound := g.fetch(e.Slot, destination)
	if !e.Slot.Variable {
		return giving(machine.InRegister(bound), e.By)
	}
	g.emit(machine.Load, destination, bound, 0)
	return giving(machine.InRegister(destination), e.By)
}

func (g *generator) address(e *core.Address, destination machine.Reg) machine.Conclusion {
	if g.hasNoCell(e.Slot) {
		panic(fmt.Sprintf("codegen: %s: the address of %s is taken, but it does not escape", e.Span, e.Slot.Name))
	}
	return giving(machine.InRegister(g.fetch(e.Slot, destination)), e.By)
}

func (g *generator) bind(e *core.Bind, destination machine.Reg) machine.Conclusion {
	value := g.evaluate(e.Value, destination)
	r := g.takeRegister()
	g.move(r, value)
	g.declare(e.Slot, r)
	return giving(value, e.By)
}

func (g *generator) last(e *core.Last, destination machine.Reg) machine.Conclusion {
	final := len(e.Parts) - 1
	for _, part := range e.Parts[:final] {
		before := g.level()
		g.operand(part)
		g.release(before)
	}
	return giving(g.evaluate(e.Parts[final], destination), e.By)
}

func (g *generator) conditional(j *openJudgement, e *core.Conditional, destination machine.Reg) {
	var end label
	value := machine.InRegister(destination)
	otherwise := g.branchUnless(e.Test)
	g.noteDecided(e)
	g.evaluateInto(destination, e.Then.Value)
	g.conclude(j, giving(value, e.Then.By))
	g.goTo(&end)

	g.resume(otherwise)
	g.evaluateInto(destination, e.Otherwise.Value)
	g.conclude(j, giving(value, e.Otherwise.By))
	g.place(&end)
}

// lazy lays out the side for true first, as conditional does.
func (g *generator) lazy(j *openJudgement, e *core.Lazy, destination machine.Reg) {
	var end label
	otherwise := g.branchUnless(e.Left)
	g.noteDecided(e)
	g.afterLeft(j, e, givesTrue, destination)
	g.goTo(&end)

	g.resume(otherwise)
	g.afterLeft(j, e, givesFalse, destination)
	g.place(&end)
}

// afterLeft generates the rest of e, for one truth value of its left operand.
func (g *generator) afterLeft(j *openJudgement, e *core.Lazy, left truthValue, destination machine.Reg) {
	value := machine.InRegister(destination)
	if left == truthValue(e.Decisive) {
		g.load(destination, machine.Bool(e.Decisive))
		g.conclude(j, giving(value, e.ByLeft))
		return
	}
	g.evaluateInto(destination, e.Right)
	g.conclude(j, giving(value, e.ByRight))
}

// stuck never concludes its judgement: that is what being stuck is.
func (g *generator) stuck(j *openJudgement, e *core.Stuck) {
	if j != nil {
		j.Rule = e.By
	}
	g.at(e.Span, e.Needs)
	g.emitFailure(e.Err)
}

// emitFailure calls a Go function that always fails, and so never writes its result.
func (g *generator) emitFailure(err error) {
	fail := machine.Native{Do: func([]machine.Value) (machine.Value, error) {
		return machine.Value{}, err
	}}
	g.emit(machine.CallNative, g.result, 0, addToTable(&g.code.Natives, fail))
}
