// Package codegen turns core into instructions, once for all three languages.
//
// It makes two kinds of code. Traced code has marks, where a judgement begins or
// is concluded: they are the steps that the debugger sees. Plain code, for
// "apsrepl run", has none. Each node has one method here, which serves for both,
// since begin and conclude do nothing in plain code.
//
// The meaning of the nodes is in command.go, control.go, expr.go, operation.go,
// function.go and parallel.go. They rest on:
//
//   - assembler.go: instructions and labels;
//   - registers.go: where values and names are kept;
//   - marks.go: the steps of traced code, and what waits for a call.
//
// shortcuts.go only makes plain code faster. The other files reach
// it under "if g.shortcuts", and wherever a variable is declared, since it may need no cell.
package codegen

import (
	"fmt"

	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// Compiled is the code of a Program: a function of the names that it imports.
type Compiled struct {
	Proto     *machine.Proto
	Result    machine.Operand // where the value of the program's Result is at the end
	Lines     []int           // those on which a breakpoint can stop, in order
	Functions []string        // the names of its functions and methods
}

// Plain generates code for speed alone.
func Plain(program *core.Program) Compiled {
	return generate(program, &shared{shortcuts: true})
}

// Traced generates code that can be walked step by step.
func Traced(program *core.Program) Compiled {
	return generate(program, &shared{traced: true})
}

// shared is what all the functions of one program share.
type shared struct {
	traced    bool
	shortcuts bool // see shortcuts.go; they skip steps, so traced code has none

	homes       map[*machine.Slot]*home
	breakpoints breakpoints
	functions   []string
}

// A generator writes the code of one function, or of the entry.
type generator struct {
	*shared   // embedded, so that g.traced is g.shared.traced
	assembler // and g.emit is g.assembler.emit

	proto *machine.Proto
	outer *generator // that of the enclosing function; nil for the entry

	free     machine.Reg           // the first register that is not in use
	captured map[*machine.Slot]int // the rank of each name that the closure captures
	result   machine.Reg           // where a return leaves its value
	detours  []detour

	opening []*machine.Judgement // groupings that wait to begin with the next judgement
	begun   bool                 // some judgement of this function has begun
}

func generate(program *core.Program, s *shared) Compiled {
	s.homes = map[*machine.Slot]*home{}
	s.breakpoints = breakpoints{}
	proto := &machine.Proto{Span: program.Span, Arity: len(program.Imports), Entry: true}
	g := newGenerator(s, proto)
	for i, slot := range program.Imports {
		g.settle(slot, argument(i))
	}

	if exits := g.optionalCommand(program.Body); len(exits) > 0 {
		panic("codegen: a Return stands outside any function and any Main")
	}
	var result machine.Operand
	if program.Result != nil {
		result = g.operand(program.Result)
	}
	g.emit(machine.Halt, 0, 0, 0)
	g.finish()

	return Compiled{Proto: proto, Result: result, Lines: s.breakpoints.assign(), Functions: s.functions}
}

// newGenerator starts the code of proto, whose closure and arguments are in the first registers.
func newGenerator(s *shared, proto *machine.Proto) *generator {
	g := &generator{shared: s, proto: proto, captured: map[*machine.Slot]int{}}
	g.withMarks = s.traced
	g.site.Span = proto.Span
	g.free = argument(proto.Arity)
	g.result = g.takeRegister()
	return g
}

// finish hands the code to the machine, which verifies it.
func (g *generator) finish() {
	g.emitDetours()
	if g.unplaced > 0 {
		panic(fmt.Sprintf("codegen: %d jumps lead nowhere", g.unplaced))
	}
	if err := g.proto.Install(g.code); err != nil {
		panic(fmt.Sprintf("codegen: %v", err))
	}
	if g.proto.Name != "" {
		g.functions = append(g.functions, g.proto.Name)
	}
}
