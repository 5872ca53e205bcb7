package transition

import (
	"fmt"
	"slices"

	"apsrepl/lang/vm/core"
)

// IsInstruction says whether a program has small steps: an expression has none, unless it is a call.
func IsInstruction(p *core.Program) bool {
	_, isCall := p.Result.(*core.Send)
	return p.Result == nil || isCall
}

// readProgram gives the instructions of p. Its declarations take no transition.
func readProgram(p *core.Program) term {
	if p.Result != nil {
		return &simpleTerm{unit: unitOf(p.Result), rule: "CALL"}
	}
	main := findMain(p.Body)
	if main == nil {
		return skip
	}
	return read(main.Body)
}

// findMain gives the main block, which comes after any declarations, or nil if there is none.
func findMain(c core.Command) *core.Main {
	switch c := c.(type) {
	case *core.Main:
		return c
	case *core.Sequence:
		if len(c.Commands) > 0 {
			return findMain(c.Commands[len(c.Commands)-1])
		}
	}
	return nil
}

func read(c core.Command) term { return readBefore(c, skip) }

// readBefore gives c; rest.
func readBefore(c core.Command, rest term) term {
	switch c := c.(type) {
	case *core.Head:
		return readBefore(c.First, rest)
	case *core.Sequence:
		for _, item := range slices.Backward(c.Commands) {
			rest = readBefore(item, rest)
		}
		return rest
	default:
		return sequence(readOne(c), rest)
	}
}

// readOne reads a command that is no sequence.
func readOne(c core.Command) term {
	switch c := c.(type) {
	case *core.Assign:
		return &simpleTerm{unit: unitOf(c), rule: "ASSIGN"}
	case *core.WriteField:
		return &simpleTerm{unit: unitOf(c), rule: "FIELD"}
	case *core.Print:
		return &simpleTerm{unit: unitOf(c), rule: "WRITELN"}
	case *core.Discard:
		return &simpleTerm{unit: unitOf(c), rule: "CALL"}
	case *core.Return:
		return &simpleTerm{unit: unitOf(c), rule: "RETURN"}
	case *core.If:
		return &ifTerm{test: testOf(c.Test), then: read(c.Then.Body), otherwise: read(c.Otherwise.Body)}
	case *core.Loop:
		return &whileTerm{test: testOf(c.Test), body: read(c.Body)}
	case *core.Parallel:
		return readParallel(c)
	default:
		panic(fmt.Sprintf("transition: no small steps for the command %T", c))
	}
}

// readParallel groups the branches to the left.
func readParallel(c *core.Parallel) term {
	whole := read(c.Branches[0])
	for _, branch := range c.Branches[1:] {
		whole = parallel(whole, read(branch), branch.About().Span.Start)
	}
	return whole
}

func unitOf(node core.Node) *unit {
	const longest = 400
	at := node.About().Span
	return &unit{at: at, code: at.Excerpt(longest)}
}

func testOf(condition core.Expr) *unit {
	test := unitOf(condition)
	test.isTest = true
	return test
}
