package codegen

import (
	"fmt"
	"unique"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// command generates c, and gives the exits of the returns in it.
func (g *generator) command(c core.Command) []exit {
	defer g.resumeWork(g.site.Work)
	g.site.Work = nil // the commands around it wait for no value
	g.noteBegun(c)

	j := g.begin(c)
	if about := c.About(); about.Role == core.RoleStatement {
		g.at(about.Span, noRule)
	}
	if g.shortcuts {
		if exits, taken := g.commandShortcut(c); taken {
			return exits
		}
	}
	switch c := c.(type) {
	case *core.Return:
		return g.returnCommand(j, c)
	case *core.Sequence:
		return g.sequence(j, c.Commands, c.By)
	case *core.Block:
		return g.block(j, c)
	case *core.Head:
		return g.head(j, c)
	case *core.If:
		return g.ifCommand(j, c)
	case *core.Loop:
		return g.loop(j, c)
	case *core.Stuck:
		g.stuck(j, c)
		return nil
	default:
		before := g.level()
		how := g.simpleCommand(c)
		g.release(before)
		g.conclude(j, how)
		return nil
	}
}

// optionalCommand is command for one that may be nil.
func (g *generator) optionalCommand(c core.Command) []exit {
	if c == nil {
		return nil
	}
	return g.command(c)
}

// simpleCommand generates a command that has one way to end, and says how it is concluded.
func (g *generator) simpleCommand(c core.Command) machine.Conclusion {
	switch c := c.(type) {
	case *core.Define:
		return g.define(c)
	case *core.Variable:
		return g.variable(c)
	case *core.Assign:
		return g.assign(c)
	case *core.WriteField:
		return g.writeField(c)
	case *core.Print:
		return g.print(c)
	case *core.Discard:
		return g.discard(c)
	case *core.CallProcedure:
		return g.call(c.Span, c.Call, g.takeRegister())
	case *core.Method:
		return g.method(c)
	case *core.Main:
		return g.main(c)
	case *core.Parallel:
		return g.parallel(c)
	case *fork:
		return g.fork(c)
	case *yield:
		return g.yield(c)
	default:
		panic(fmt.Sprintf("codegen: unknown command %T", c))
	}
}

func (g *generator) define(c *core.Define) machine.Conclusion {
	r := g.takeRegister()
	g.evaluateInto(r, c.Value)
	g.declare(c.Slot, r)
	if g.shortcuts {
		g.noteLiteral(c)
	}
	// The name that it replaces may have been the last way to some cells.
	return machine.Conclusion{Rule: c.By, Restricts: c.Slot.Replaces != nil}
}

func (g *generator) variable(c *core.Variable) machine.Conclusion {
	r := g.takeRegister()
	g.at(c.Span, noRule)
	g.reserveAddresses(c.Slot)
	g.declareVariable(c.Slot, r, machine.Known(c.Initial))
	g.noteInitial(c.Slot, c.Initial)
	return by(c.By)
}

func (g *generator) assign(c *core.Assign) machine.Conclusion {
	value := g.operand(c.Value)
	address := g.operand(c.Target)
	g.at(c.Span, noRule)
	g.emit(machine.Assign, g.register(address), g.register(value), 0)
	return by(c.By)
}

func (g *generator) writeField(c *core.WriteField) machine.Conclusion {
	object := g.operand(c.Object)
	value := g.operand(c.Value)
	g.at(c.Span, c.Needs)
	g.emit(machine.SetField, g.register(object), g.register(value), g.member(c.Field))
	return by(c.By)
}

// member enters a field or a method in the code's table.
func (g *generator) member(m core.Member) machine.Reg {
	return addToTable(&g.code.Members, machine.Member{Name: unique.Make(m.Name), Index: max(0, m.Index)})
}

func (g *generator) print(c *core.Print) machine.Conclusion {
	value := g.operand(c.Value)
	g.at(c.At, noRule)
	g.emit(machine.Print, g.register(value), 0, 0)
	how := by(c.By)
	how.Choose = chooser(c.Choose, []machine.Operand{value}, machine.Operand{})
	return how
}

func (g *generator) discard(c *core.Discard) machine.Conclusion {
	g.operand(c.Value)
	return machine.Conclusion{Rule: c.By, Restricts: true}
}

func (g *generator) main(c *core.Main) machine.Conclusion {
	g.land(g.command(c.Body))
	return machine.Conclusion{}
}
