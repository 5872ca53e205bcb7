// Package evaluation states the evaluation rules of BOPL.
//
// A rule is named by its number in the notes and a word, as in "13 assign". Where
// the notes give no rule, it has a word alone.
//
// relations.go has the sorts of judgement, and terms.go the letters and operators that
// the rules use. The rules are in declarations.go, instructions.go, bodies.go, operators.go and objects.go.
package evaluation

import (
	"cmp"

	"apsrepl/lang/internal/rule"
)

// System is every rule, in the order in which :rules shows them.
var System = rule.System{
	ProgramLet, ProgramBare, Classes, Class, Methods, Method, Variable,
	Seq, IfTrue, IfFalse, WhileTrue, WhileFalse, Assign, WriteSelfField, WriteField, Writeln, WritelnObject,
	MethodSeq, SeqReturn, MethodIfTrue, MethodIfFalse, MethodWhileTrue, WhileReturn, MethodWhileFalse,
	MethodAssign, MethodWriteField, MethodWriteln, Return,
	Skip, CallInstruction, Parallel,
	Int, True, False, ID, Plus, Minus, Times, NotTrue, NotFalse,
	AndTrueTrue, AndTrueFalse, AndFalseTrue, AndFalseFalse, OrTrueTrue, OrTrueFalse, OrFalseTrue, OrFalseFalse,
	LessTrue, LessFalse, EqualTrue, EqualFalse,
	Nil, ClassName, New, InstanceOfTrue, InstanceOfFalse, CallSelf, CallSuper, Call, ReadSelfField, ReadField,
	Divide, Negate, Self,
}

var angles = rule.Brackets{Open: "⟨", Close: "⟩"}

// Program is program → out.
var Program = &rule.Relation{
	Name: "PROGRAM",
	Kind: rule.Evaluation,
	Notation: func(p rule.Parts) (before, after string) {
		return "", " → " + p.Results(angles, p.To.Omega)
	},
	Shown: showAll,
}

// ClassDeclaration is ⟨class, ρ⟩ → ρ′.
var ClassDeclaration = &rule.Relation{
	Name:     "CLASS",
	Kind:     rule.Evaluation,
	Notation: declarationNotation,
	Shown: func(p rule.Parts) rule.Parts {
		p.From.Sigma = ""
		p.To.Sigma = ""
		return p
	},
}

// VariableDeclaration is ⟨t x, ρ, σ⟩ → ⟨ρ′, σ′⟩.
var VariableDeclaration = &rule.Relation{
	Name:     "VAR",
	Kind:     rule.Evaluation,
	Notation: declarationNotation,
	Shown:    showAll,
}

func declarationNotation(p rule.Parts) (before, after string) {
	return "⟨", ", " + rule.List(p.From.Rho, p.From.Sigma) + "⟩ → " + p.Results(angles, p.To.Rho, p.To.Sigma)
}

// MethodDeclaration is C ⊢ ⟨method, md⟩ → md′, where C is class. The dictionary of
// methods stands in the place of ρ. A run does not hold it, so an instance shows
// result as the new one.
func MethodDeclaration(class, result string) *rule.Relation {
	return &rule.Relation{
		Name: "METHOD",
		Kind: rule.Evaluation,
		Notation: func(p rule.Parts) (before, after string) {
			return class + " ⊢ ⟨", ", " + p.From.Rho + "⟩ → " + p.Results(angles, p.To.Rho)
		},
		Shown: func(p rule.Parts) rule.Parts {
			p.From.Rho = "md"
			p.To.Rho = result
			return p
		},
	}
}

// Instruction is ρ ⊢ ⟨i, σ, out⟩ → ⟨σ′, out′⟩, with the value last after a return.
var Instruction = &rule.Relation{
	Name:     "INST",
	Kind:     rule.Evaluation,
	Notation: instructionNotation,
	Shown:    showAll,
}

// Body is Instruction in a method, where no value is written ε.
var Body = &rule.Relation{
	Name:     "BODY",
	Kind:     rule.Evaluation,
	Notation: instructionNotation,
	Shown: func(p rule.Parts) rule.Parts {
		p.Value = cmp.Or(p.Value, noValue.String())
		return p
	},
}

func instructionNotation(p rule.Parts) (before, after string) {
	return runningNotation(p, p.To.Sigma, p.To.Omega, p.Value)
}

// Expression is ρ ⊢ ⟨e, σ, out⟩ → ⟨v, σ′, out′⟩.
var Expression = &rule.Relation{
	Name: "EXPR",
	Kind: rule.Evaluation,
	Notation: func(p rule.Parts) (before, after string) {
		return runningNotation(p, p.Value, p.To.Sigma, p.To.Omega)
	},
	Shown: showAll,
}

// runningNotation writes ρ ⊢ ⟨code, σ, out⟩ → ⟨results⟩.
func runningNotation(p rule.Parts, results ...string) (before, after string) {
	before = rule.Turnstile(p.From.Rho) + "⟨"
	after = ", " + rule.List(p.From.Sigma, p.From.Omega) + "⟩ → " + p.Results(angles, results...)
	return before, after
}

// showAll is for a notation that has no place for the parts that it must not show.
func showAll(p rule.Parts) rule.Parts { return p }
