package codegen_test

import (
	"context"
	"strings"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/codegen"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// These tests write core by hand, for a toy language that has no syntax.

const toy rule.Relation = "TOY"

var (
	nowhere = source.New("toy", "one line").Line(1)
	silent  = core.Silent(nowhere)
)

func judged(text string, role core.Role) core.Judgement {
	return core.Judgement{Subject: rule.Subject{Span: nowhere, Text: text}, Relation: toy, Role: role}
}

func named(name string) *rule.Rule { return toy.Rule(name) }

func number(n int64) core.Expr { return &core.Constant{Judgement: silent, Value: machine.Int(n)} }

func boolean(b bool) core.Expr { return &core.Constant{Judgement: silent, Value: machine.Bool(b)} }

func operation(operator core.Operator, operands ...core.Expr) *core.Operation {
	return &core.Operation{Judgement: silent, Operator: operator, Operands: operands}
}

func integerVariable(name string) *machine.Slot {
	return &machine.Slot{Name: name, Key: name, Holds: machine.KindInt, Variable: true}
}

func declare(x *machine.Slot) core.Command {
	return &core.Variable{Judgement: silent, Slot: x, Initial: machine.Any()}
}

func read(x *machine.Slot) core.Expr { return &core.Name{Judgement: silent, Slot: x} }

func set(x *machine.Slot, value core.Expr) core.Command {
	return &core.Assign{Judgement: silent, Value: value, Target: &core.Address{Judgement: silent, Slot: x}}
}

func increment(x *machine.Slot) core.Command { return set(x, operation(core.Add, read(x), number(1))) }

func echo(value core.Expr) core.Command {
	return &core.Print{Judgement: silent, Value: value, At: nowhere}
}

func do(commands ...core.Command) core.Command {
	return &core.Sequence{Judgement: silent, Commands: commands}
}

func ifElse(test core.Expr, then, otherwise core.Command) core.Command {
	return &core.If{Judgement: silent, Test: test, Then: core.Arm{Body: then}, Otherwise: core.Arm{Body: otherwise}}
}

func giveBack(value core.Expr) core.Command {
	return &core.Return{Judgement: judged("return", core.RoleStatement), Value: value, By: named("RET")}
}

// callOf calls a function of no argument, which has that body.
func callOf(body core.Command) core.Expr {
	proto := &machine.Proto{Name: "f", Span: nowhere}
	function := &core.Function{Judgement: silent, Proto: proto, Body: body}
	return &core.Apply{Judgement: silent, Call: core.Call{Callee: function}}
}

func programOf(commands ...core.Command) *core.Program {
	return &core.Program{Span: nowhere, Body: do(commands...)}
}

// A generate is one of the ways to make code.
type generate func(*core.Program) codegen.Compiled

var everyWay = map[string]generate{
	"traced":            codegen.Traced,
	"plain":             codegen.Plain,
	"without shortcuts": codegen.WithoutShortcuts,
}

// start gives a machine that writes its output to lines. It reads any as -9, so that such a read shows.
func start(entry codegen.Compiled, lines *[]string) *machine.Machine {
	config := machine.Config{
		Print:     func(line string) { *lines = append(*lines, line) },
		Any:       new(machine.Int(-9)),
		MaxMemory: 1 << 24,
	}
	return machine.NewMachine(new(machine.Store), config, entry.Proto, nil, nil)
}

// output is what an entry prints, then its error if it has one.
func output(entry codegen.Compiled) string {
	var lines []string
	m := start(entry, &lines)
	if m.Run(context.Background(), machine.Forever, nil) == machine.Failed {
		lines = append(lines, m.Fault().Error(), m.Fault().Rule)
	}
	return strings.Join(lines, " ")
}

// walk calls visit at each step of the traced code of a program.
func walk(program *core.Program, visit func(*machine.Machine, *machine.Mark)) {
	m := start(codegen.Traced(program), new([]string))
	m.Run(context.Background(), machine.Forever, func(mark *machine.Mark) bool {
		visit(m, mark)
		return false
	})
}

// steps writes down the steps of a program, with commas between them. A beginning
// is its judgement's text. A conclusion is its rule, then its value if it has one.
func steps(program *core.Program) string {
	var written []string
	walk(program, func(m *machine.Machine, mark *machine.Mark) {
		written = append(written, describeStep(m, mark))
	})
	return strings.Join(written, ", ")
}

func describeStep(m *machine.Machine, mark *machine.Mark) string {
	var words []string
	if !mark.Concludes {
		for _, opened := range mark.Opens {
			words = append(words, opened.Text)
		}
		return strings.Join(append(words, mark.Judgement.Text), " ")
	}
	verdict := m.Verdict(mark)
	words = append(words, m.RuleAt(mark).Name)
	if verdict.HasValue {
		words = append(words, verdict.Value.String())
	}
	if mark.Continues {
		words = append(words, "…")
	}
	return strings.Join(words, " ")
}
