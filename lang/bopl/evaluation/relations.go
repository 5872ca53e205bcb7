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

	"apsrepl/lang/rule"
)

// Rules is every rule, in the order in which :rules shows them.
var Rules = []*rule.Rule{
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
	Visible: func(j rule.Judgement) rule.Judgement {
		j.From = rule.Terms{}
		j.To = rule.Terms{Omega: j.To.Omega}
		return j
	},
}

// ClassDeclaration is ⟨class, ρ⟩ → ρ′.
var ClassDeclaration = &rule.Relation{
	Name:     "CLASS",
	Kind:     rule.Evaluation,
	Notation: declarationNotation,
	Visible:  showRho,
}

func showRho(j rule.Judgement) rule.Judgement {
	j.From = rule.Terms{Rho: j.From.Rho}
	j.To = rule.Terms{Rho: j.To.Rho}
	return j
}

// VariableDeclaration is ⟨t x, ρ, σ⟩ → ⟨ρ′, σ′⟩.
var VariableDeclaration = &rule.Relation{
	Name:     "VAR",
	Kind:     rule.Evaluation,
	Notation: declarationNotation,
	Visible: func(j rule.Judgement) rule.Judgement {
		j.From.Omega = nil
		j.To.Omega = nil
		return j
	},
}

func declarationNotation(p rule.Parts) (before, after string) {
	return "⟨", ", " + rule.Join(p.From.Rho, p.From.Sigma) + "⟩ → " + p.Results(angles, p.To.Rho, p.To.Sigma)
}

// MethodDeclaration is C ⊢ ⟨method, md⟩ → md′, where C is class. The dictionary of methods stands in
// the place of ρ. A run does not hold it, so the relation is made with the two that its instance has.
func MethodDeclaration(class string, from, to *rule.Term) *rule.Relation {
	return &rule.Relation{
		Name: "METHOD",
		Kind: rule.Evaluation,
		Notation: func(p rule.Parts) (before, after string) {
			return class + " ⊢ ⟨", ", " + p.From.Rho + "⟩ → " + p.Results(angles, p.To.Rho)
		},
		Visible: showRho,
		Adapt: func(j rule.Judgement) rule.Judgement {
			j.From.Rho = from
			if !j.Open {
				j.To.Rho = to
			}
			return j
		},
	}
}

// Instruction is ρ ⊢ ⟨i, σ, out⟩ → ⟨σ′, out′⟩, with the value last after a return.
var Instruction = &rule.Relation{
	Name:     "INST",
	Variety:  "that gives only σ and out, as in the main block",
	Kind:     rule.Evaluation,
	Notation: instructionNotation,
	Visible:  keepsRho,
}

// Body is Instruction in a method, where no value is written ε.
var Body = &rule.Relation{
	Name:     "INST",
	Variety:  "that also gives ε or a returned value, as in a method",
	Kind:     rule.Evaluation,
	Notation: instructionNotation,
	Visible: func(j rule.Judgement) rule.Judgement {
		j.Value = cmp.Or(j.Value, noValue)
		return keepsRho(j)
	},
}

// anyResult is Instruction, in a premise that drops the value if there is one. It may also be a test.
var anyResult = &rule.Relation{
	Name:     "INST",
	Kind:     rule.Evaluation,
	Notation: instructionNotation,
	Covers:   []string{"EXPR"},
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
	Visible: keepsRho,
}

// runningNotation writes ρ ⊢ ⟨code, σ, out⟩ → ⟨results⟩.
func runningNotation(p rule.Parts, results ...string) (before, after string) {
	before = rule.Turnstile("", p.From.Rho) + "⟨"
	after = ", " + rule.Join(p.From.Sigma, p.From.Omega) + "⟩ → " + p.Results(angles, results...)
	return before, after
}

// keepsRho is for code that declares nothing.
func keepsRho(j rule.Judgement) rule.Judgement {
	j.To.Rho = nil
	return j
}
