package front

import (
	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

const initialName = "Γ₀"

// A prover builds the typing derivation, up to the first error.
type prover struct {
	builder derivation.Builder[*claim]
	nodes   []derivation.Pending[*claim] // every node of the tree, with its claim
	initial *derivation.Extension
	names   derivation.Names
	stuck   *stuckPath // nil until the error
}

// A claim is the judgement of a node. It is written out last, once unification has settled its type.
type claim struct {
	gamma  string
	code   string
	result machine.Type
}

func newProver(maxDepth int) *prover {
	return &prover{
		builder: derivation.Builder[*claim]{MaxDepth: maxDepth},
		initial: derivation.Initial(initialName),
		names:   derivation.Names{Letter: "Γ"},
	}
}

func (p *prover) begin(gamma *derivation.Extension, subject rule.Subject) {
	if p.stuck != nil {
		p.stuck.begin()
		return
	}
	folded := p.builder.Skips()
	p.builder.Begin(func() *claim {
		return &claim{gamma: p.names.Of(gamma), code: subject.Code(derivation.MaxCode), result: WrittenType("?")}
	})
	if !folded {
		open := p.builder.Open()
		p.nodes = append(p.nodes, open[len(open)-1])
	}
}

// Whether the rest of a sequence follows a judgement, as derivation.Builder asks.
const (
	restFollows    = true
	nothingFollows = false
)

func (p *prover) end(by *rule.Rule, own, sequence machine.Type) {
	if p.stuck != nil {
		p.stuck.end(by)
		return
	}
	for _, closed := range p.builder.Conclude(by.Name, nothingFollows) {
		if closed.Node.Continues {
			closed.Start.result = sequence
		} else {
			closed.Start.result = own
		}
	}
}

func (p *prover) endDeclaration(by *rule.Rule, extended *derivation.Extension) {
	if p.stuck != nil {
		p.stuck.end(by)
		return
	}
	name := WrittenType(p.names.Of(extended))
	p.end(by, name, name)
}

func (p *prover) continueSequence(by *rule.Rule) {
	if p.stuck != nil {
		p.stuck.end(by)
		return
	}
	p.builder.Conclude(by.Name, restFollows)
}

// stick ends the tree at an error.
func (p *prover) stick(err *source.Diagnostic) {
	p.builder.Stick(err)
	p.stuck = &stuckPath{outsideTree: p.builder.Hidden()}
	for _, open := range p.builder.Open() {
		if !open.Node.Continues { // one that continues has its rule already
			p.stuck.unnamed = append(p.stuck.unnamed, open.Node)
		}
	}
}

// tree writes out every judgement. initial says what Γ₀ holds.
func (p *prover) tree(initial string) *derivation.Tree {
	for _, pending := range p.nodes {
		pending.Node.Conclusion = pending.Start.written()
	}
	legend := []derivation.Definition{{Name: initialName, Text: initial}}
	legend = append(legend, p.names.Legend...)
	return &derivation.Tree{Root: p.builder.Root, Legend: legend}
}

func (c *claim) written() derivation.Judgement {
	before, after := rule.HasType.Write(rule.Parts{
		From:  rule.State{Rho: c.gamma},
		Value: c.result.String(),
	})
	return derivation.Judgement{Before: before, Code: c.code, After: after}
}

// A stuckPath is the judgements that lead to an error. The tree stops there, but
// the checker goes on, and only at the end of each judgement does it say which
// rule it was trying. The path waits for those rules, and lets the others go by.
type stuckPath struct {
	unnamed     []*derivation.Node // those that have not ended, outermost first
	outsideTree int                // how many judgements in progress have no node: they end first
}

func (s *stuckPath) begin() { s.outsideTree++ }

func (s *stuckPath) end(by *rule.Rule) {
	if s.outsideTree > 0 {
		s.outsideTree--
		return
	}
	if len(s.unnamed) == 0 {
		return
	}
	last := len(s.unnamed) - 1
	node := s.unnamed[last]
	s.unnamed = s.unnamed[:last]
	if !node.Stuck {
		node.Rule = by.Name
	}
}
