// Package core is the small tree language that APS, BOPL and arith translate to.
//
// A node says two things. What it does is fixed by its type, the same for every
// language: a Loop loops. How that is explained is in its fields: the Judgement that
// it stands for, and the rules that may conclude it. The children of a node are
// its premises, in the order in which they are evaluated.
//
// A node whose Judgement has no Relation is silent. It does its work but takes no
// step, as where a rule has a side condition in place of a premise.
//
// Package codegen turns a Program into instructions. Nothing here speaks of
// registers or labels, nor of whether the run will be watched.
package core

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Program is a file or an entry. It runs its Body, then evaluates its Result. Either may be nil.
type Program struct {
	Span    source.Span
	Imports []*machine.Slot // the names that it takes from earlier entries
	Body    Command
	Result  Expr
}

// A Node is a Command or an Expr.
type Node interface {
	// About is the judgement that the node stands for.
	About() *Judgement
}

// A Command is run for its effect on ρ, σ and ω. It may return from its function.
type Command interface {
	Node
	command()
}

// An Expr gives a value.
type Expr interface {
	Node
	expr()
}

// A Judgement says how a node shows in the debugger and in a derivation.
type Judgement struct {
	rule.Subject               // the code; also the place of the node's errors
	Relation     rule.Relation // "" if the node is silent
	Role         Role
}

// About makes a Node of whatever embeds a Judgement.
func (j *Judgement) About() *Judgement { return j }

// IsSilent says whether the node takes no step.
func (j *Judgement) IsSilent() bool { return j.Relation == "" }

// Silent is for a node that takes no step. Its errors are reported at span.
func Silent(span source.Span) Judgement {
	return Judgement{Subject: rule.Subject{Span: span}}
}

// Silence makes e silent, and gives it back.
func Silence(e Expr) Expr {
	e.About().Relation = ""
	return e
}

// Role says where the debugger stops, among the places where judgements begin.
type Role int

const (
	// RoleInner is a part of an expression. A breakpoint stops at it only on a line that has no statement.
	RoleInner Role = iota
	// RoleStatement is a declaration or a statement: :step stops before it, and so does a breakpoint on its line.
	RoleStatement
	// RoleBody is an expression that :step stops before, as the body of a function.
	RoleBody
	// RoleFormality is a judgement that the rules need, but at which nobody would stop, as the end of a sequence.
	RoleFormality
	// RoleGrouping is a program, a block or a sequence. It begins in the same step as its first premise.
	RoleGrouping
)

// Values is what a Choice or a Detail may look at. Those that a node lacks are the integer 0.
type Values struct {
	First, Second machine.Value // the operands
	Result        machine.Value
}

// A Choice picks the rule that concludes a node, where that depends on values.
type Choice func(Values) *rule.Rule

// ByResult chooses between two rules by the boolean that a node gives.
func ByResult(whenTrue, whenFalse *rule.Rule) Choice {
	return func(values Values) *rule.Rule {
		if values.Result.True() {
			return whenTrue
		}
		return whenFalse
	}
}

// A Member names a field or a method.
type Member struct {
	Name  string
	Index int // where the static type has it, as a first guess; -1 if it does not
}

// Questions about what sort of entry a Program is.

// OnlyAssigns says whether the program is one assignment or several, and nothing else.
func (p *Program) OnlyAssigns() bool { return p.Result == nil && onlyAssigns(p.Body) }

func onlyAssigns(command Command) bool {
	switch c := command.(type) {
	case *Assign, *WriteField:
		return true
	case *Main:
		return onlyAssigns(c.Body)
	case *Head:
		return onlyAssigns(c.First)
	case *Sequence:
		return allAssign(c.Commands)
	case *Block:
		return allAssign(c.Commands)
	default:
		return false
	}
}

func allAssign(commands []Command) bool {
	for _, command := range commands {
		if !onlyAssigns(command) {
			return false
		}
	}
	return len(commands) > 0
}

// OnlyReads says whether the program only reads a name, a cell or a field.
func (p *Program) OnlyReads() bool {
	if p.Body != nil {
		return false
	}
	switch e := p.Result.(type) {
	case *Name, *ReadField:
		return onlyReads(e)
	case *Operation:
		return e.Operator == Nth && onlyReads(e)
	default:
		return false
	}
}

// onlyReads says whether an expression is sure to call, allocate and change nothing.
func onlyReads(expr Expr) bool {
	switch e := expr.(type) {
	case *Constant, *Name:
		return true
	case *ReadField:
		return onlyReads(e.Object)
	case *Operation:
		for _, operand := range e.Operands {
			if !onlyReads(operand) {
				return false
			}
		}
		return e.Operator != SetNth
	default:
		return false
	}
}
