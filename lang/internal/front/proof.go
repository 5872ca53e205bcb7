package front

import (
	"strings"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// A language's checker tells its derivation as it goes: it begins a judgement,
// checks the premises, and ends the judgement with one call of Conclude,
// ConcludeDeclaration, Continue or End. None of them does anything unless a
// derivation is asked for.

// A WrittenType stands where a judgement has its type, and is only some words, such as "int + void".
type WrittenType string

func (t WrittenType) String() string { return string(t) }

// Begin starts the judgement Γ ⊢ code : ?, on the code at span.
func (c *Checker) Begin(span source.Span) { c.BeginAs(rule.Subject{Span: span}) }

// BeginAs is Begin for a subject that is more than a span.
func (c *Checker) BeginAs(subject rule.Subject) {
	if c.prover != nil {
		c.prover.begin(c.gamma(), subject)
	}
}

// Conclude ends the current judgement, and any sequence of which it is the last.
func (c *Checker) Conclude(by *rule.Rule, result machine.Type) {
	c.ConcludeSequence(by, result, result)
}

// ConcludeSequence is Conclude for the last judgement of a sequence, whose own type may not be the sequence's.
func (c *Checker) ConcludeSequence(by *rule.Rule, own, sequence machine.Type) {
	if c.prover != nil {
		c.prover.end(by, own, sequence)
	}
}

// ConcludeDeclaration ends the judgement of a declaration, which gives the new Γ.
func (c *Checker) ConcludeDeclaration(by *rule.Rule) {
	if c.prover != nil {
		c.prover.endDeclaration(by, c.gamma())
	}
}

// Continue ends the first part of a sequence, whose rest begins next.
func (c *Checker) Continue(by *rule.Rule) {
	if c.prover != nil {
		c.prover.continueSequence(by)
	}
}

// gamma is the current Γ, as the derivation knows it.
func (c *Checker) gamma() *derivation.Extension {
	if len(c.bindings) == 0 {
		return c.prover.initial
	}
	return c.bindings[len(c.bindings)-1].gamma
}

// describeInitial says what Γ₀ holds: the names that the text imports or, with none, the language's own.
func (c *Checker) describeInitial(own string) string {
	if len(c.Imports) == 0 {
		return own
	}
	var imports []string
	for _, slot := range c.Imports {
		imports = append(imports, withType(slot))
	}
	return "[…; " + strings.Join(imports, "; ") + "]"
}

// withType writes a binding of Γ, as in "x : int".
func withType(slot *machine.Slot) string { return slot.Name + " : " + slot.Type.String() }
