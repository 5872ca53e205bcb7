package front

import (
	"strings"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A language's checker tells its derivation as it goes: it begins a judgement,
// checks the premises, and ends the judgement with one call of Conclude,
// ConcludeDeclaration or Continue. None of them builds anything unless a
// derivation is asked for.

// A CompoundType is a type that rules take apart, such as (vec t). Any other is just its name.
type CompoundType interface {
	machine.Type
	Term() *rule.Term
}

// TermOf is t as a derivation has it.
func TermOf(t machine.Type) *rule.Term {
	if compound, ok := t.(CompoundType); ok {
		return compound.Term()
	}
	return rule.Constant(rule.Value, t.String())
}

// Begin starts the judgement Γ ⊢ code : ?, on the code at span.
func (c *Checker) Begin(relation *rule.Relation, span source.Span) {
	c.BeginAs(relation, rule.Subject{Span: span})
}

// BeginAs is Begin for a subject that is more than a span.
func (c *Checker) BeginAs(relation *rule.Relation, subject rule.Subject) {
	c.faults.begin()
	if c.prover != nil {
		c.prover.begin(relation, c.gamma(), subject)
	}
}

// Mention gives the name that the current judgement declares or uses.
func (c *Checker) Mention(name string) {
	if node := c.prover.current(); node != nil {
		node.subject.Name = name
	}
}

// Given says what a term of the current judgement's rule stands for, where only a side condition has it.
func (c *Checker) Given(pattern *rule.Term, t machine.Type) {
	if node := c.prover.current(); node != nil {
		node.given = append(node.given, givenType{pattern: pattern, typ: t})
	}
}

// Conclude ends the current judgement, and any sequence of which it is the last.
func (c *Checker) Conclude(by *rule.Rule, result machine.Type) {
	c.faults.end()
	if c.prover != nil {
		c.prover.end(by, result, c.gamma(), c.Sequence)
	}
}

// ConcludeDeclaration ends the judgement of a declaration, which gives the new Γ and no type.
func (c *Checker) ConcludeDeclaration(by *rule.Rule) { c.Conclude(by, nil) }

// Continue ends the first part of a sequence, which has that type. Its rest begins next.
func (c *Checker) Continue(by *rule.Rule, first machine.Type) {
	c.faults.end()
	if c.prover != nil {
		c.prover.continueSequence(by, first)
	}
}

// gamma is the current Γ, as the derivation knows it. It is nil for Γ₀.
func (c *Checker) gamma() *gamma {
	if len(c.bindings) == 0 {
		return nil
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
		imports = append(imports, slot.Name+" : "+c.prover.terms.ofType(slot.Type).String())
	}
	return "[…; " + strings.Join(imports, "; ") + "]"
}
