package front

import (
	"strings"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// A prover builds the typing derivation while a Checker works, up to its first error.
type prover struct {
	builder derivation.Builder[*claim]
	claims  []*claim
	initial *derivation.Extension
	names   derivation.Names

	// After the error: the judgements that lead to it, and how many others are in progress.
	path   []*derivation.Node
	beyond int
}

// A claim is a judgement whose type is written out last, once unification has settled it.
type claim struct {
	node        *derivation.Node
	gamma, code string
	result      machine.Type
}

// Text is a type that is only some words.
type Text string

func (t Text) String() string { return string(t) }

func newProver(proof *Proof) *prover {
	if proof == nil {
		return nil
	}
	return &prover{builder: derivation.Builder[*claim]{MaxDepth: proof.MaxDepth}, initial: derivation.Initial("Γ₀"), names: derivation.Names{Letter: "Γ"}}
}

func (c *Checker) proving() bool { return c.proof != nil && c.Err == nil }

func (c *Checker) gamma() *derivation.Extension {
	if len(c.stack) == 0 {
		return c.proof.initial
	}
	return c.stack[len(c.stack)-1].gamma
}

// Begin starts the judgement Γ ⊢ code : ?.
func (c *Checker) Begin(span source.Span) { c.BeginAs(rule.Subject{Span: span}) }

// BeginAs is Begin for a subject that is more than a span.
func (c *Checker) BeginAs(subject rule.Subject) {
	p := c.proof
	if !c.proving() {
		if p != nil {
			p.beyond++
		}
		return
	}
	p.builder.Begin(func() *claim {
		p.claims = append(p.claims, &claim{gamma: p.names.Of(c.gamma()), code: subject.Code(derivation.MaxCode), result: Text("?")})
		return p.claims[len(p.claims)-1]
	})
	if open := p.builder.Open(); len(open) > 0 {
		open[len(open)-1].Start.node = open[len(open)-1].Node
	}
}

// Conclude ends the current judgement.
func (c *Checker) Conclude(rule string, result machine.Type) { c.End(rule, result, result) }

// End is Conclude for the last judgement of a sequence, whose type may not be the sequence's.
func (c *Checker) End(rule string, own, sequence machine.Type) {
	if !c.proving() {
		c.proof.name(rule)
		return
	}
	for _, closed := range c.proof.builder.Conclude(rule, false) {
		if closed.Start.result = own; closed.Node.Continues {
			closed.Start.result = sequence
		}
	}
}

// ConcludeDeclaration ends the judgement of a declaration, which gives the new Γ.
func (c *Checker) ConcludeDeclaration(rule string) {
	if c.proving() {
		c.Conclude(rule, Text(c.proof.names.Of(c.gamma())))
	} else {
		c.proof.name(rule)
	}
}

// Continue ends the first part of a sequence, whose rest begins next.
func (c *Checker) Continue(rule string) {
	if c.proving() {
		c.proof.builder.Conclude(rule, true)
	} else {
		c.proof.name(rule)
	}
}

// stick ends the derivation at an error.
func (p *prover) stick(err *source.Diagnostic) {
	p.builder.Stick(err)
	for _, open := range p.builder.Open() {
		if !open.Node.Continues {
			p.path = append(p.path, open.Node)
		}
	}
	p.beyond = p.builder.Hidden()
}

// name tells the judgements that lead to the error which rule they were trying,
// as the checker gets to their ends. p may be nil.
func (p *prover) name(rule string) {
	switch {
	case p == nil:
	case p.beyond > 0:
		p.beyond--
	case len(p.path) > 0:
		node := p.path[len(p.path)-1]
		if p.path = p.path[:len(p.path)-1]; !node.Stuck {
			node.Rule = rule
		}
	}
}

// Done completes the derivation, if one was asked for, and gives the first
// error. initial says what the language's own Γ₀ holds.
func (c *Checker) Done(initial string) *source.Diagnostic {
	p := c.proof
	if p == nil {
		return c.Err
	}
	for _, claim := range p.claims {
		claim.node.Conclusion = derivation.Judgement{Before: claim.gamma + " ⊢ ", Code: claim.code, After: " : " + claim.result.String()}
	}
	var used []string
	for _, slot := range c.Imports {
		used = append(used, slot.Name+" : "+slot.Type.String())
	}
	if len(used) > 0 {
		initial = "[…; " + strings.Join(used, "; ") + "]"
	}
	legend := append([]derivation.Definition{{Name: "Γ₀", Text: initial}}, p.names.Legend...)
	c.req.Proof.Tree = &derivation.Tree{Root: p.builder.Root, Legend: legend}
	return c.Err
}
