package codegen

import (
	"fmt"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A parallel composition is first rewritten, so that its branches are ordinary
// commands with a yield before each atomic unit. Branches are numbered from the
// left, and the leftmost keeps the number of its parent.

// A yield lets any branch move. It embeds a Sequence only to be a core.Command.
type yield struct{ core.Sequence }

// A fork starts branches, and waits until they have all ended.
type fork struct {
	core.Sequence
	branches []branch
	end      int // one more than the highest number that they use
}

type branch struct {
	number int
	body   core.Command
}

func (g *generator) parallel(c *core.Parallel) machine.Conclusion {
	all := forkOf(c, 0)
	g.at(c.Span, noRule)
	g.emit(machine.Branches, 0, number(all.end), 0)
	g.fork(all)
	g.emit(machine.Branches, 0, 0, 0)
	return by(c.By)
}

func (g *generator) fork(f *fork) machine.Conclusion {
	var end label
	starts := make([]label, len(f.branches))
	for i := 1; i < len(f.branches); i++ {
		g.emitJump(machine.Spawn, number(f.branches[i].number), 0, &starts[i])
	}
	for i, b := range f.branches {
		g.place(&starts[i])
		g.command(b.body)
		g.at(f.Span, noRule)
		g.emitJump(machine.Join, number(f.branches[0].number), number(f.end), &end)
	}
	g.place(&end)
	return machine.Conclusion{}
}

func (g *generator) yield(y *yield) machine.Conclusion {
	g.at(y.Span, noRule)
	g.emit(machine.Yield, 0, 0, 0)
	return machine.Conclusion{}
}

// forkOf rewrites c, with its branches numbered from first.
func forkOf(c *core.Parallel, first int) *fork {
	f := &fork{end: first}
	f.Judgement = core.Silent(c.Span)
	for _, body := range c.Branches {
		rewriter := &branchRewriter{number: f.end, end: f.end + 1}
		f.branches = append(f.branches, branch{number: f.end, body: rewriter.command(body)})
		f.end = rewriter.end
	}
	return f
}

// A branchRewriter rewrites the commands of one branch.
type branchRewriter struct {
	number int
	end    int // as in a fork
}

// command gives c with a yield before each atomic unit, and with all else silent.
func (b *branchRewriter) command(c core.Command) core.Command {
	switch c := c.(type) {
	case *core.Sequence:
		return b.commands(c, c.Commands)
	case *core.Block:
		return b.commands(c, c.Commands)
	case *core.Head:
		return b.command(c.First)
	case *core.If:
		return b.ifCommand(c)
	case *core.Loop:
		return b.loop(c)
	case *core.Parallel:
		inner := forkOf(c, b.number)
		b.end = max(b.end, inner.end)
		return inner
	case *core.Assign, *core.WriteField, *core.Print, *core.Discard, *core.CallProcedure:
		return silently(c, yieldBefore(c), c)
	default:
		panic(fmt.Sprintf("codegen: a branch of a parallel composition holds a %T", c))
	}
}

func (b *branchRewriter) commands(whole core.Command, list []core.Command) core.Command {
	rewritten := make([]core.Command, len(list))
	for i, c := range list {
		rewritten[i] = b.command(c)
	}
	return silently(whole, rewritten...)
}

func (b *branchRewriter) ifCommand(c *core.If) core.Command {
	silent := &core.If{
		Judgement: core.Silent(c.Span),
		Test:      asUnit(c.Test),
		Then:      core.Arm{Body: b.command(c.Then.Body)},
		Otherwise: core.Arm{Body: b.command(c.Otherwise.Body)},
	}
	return silently(c, yieldBefore(c.Test), silent)
}

func (b *branchRewriter) loop(c *core.Loop) core.Command {
	return &core.Loop{
		Judgement: core.Silent(c.Span),
		Before:    yieldBefore(c.Test),
		Test:      asUnit(c.Test),
		Body:      b.command(c.Body),
	}
}

// asUnit makes the debugger stop before a test, since the command around it is silent.
func asUnit(test core.Expr) core.Expr {
	test.About().Role = core.RoleStatement
	return test
}

func yieldBefore(unit core.Node) core.Command {
	y := &yield{}
	y.Judgement = core.Silent(unit.About().Span)
	return y
}

// silently runs commands in the place of whole.
func silently(whole core.Node, commands ...core.Command) core.Command {
	return &core.Sequence{Judgement: core.Silent(whole.About().Span), Commands: commands}
}
