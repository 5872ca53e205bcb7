package front

import (
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A prover builds the typing derivation, up to the first error.
type prover struct {
	derivation.Presentation
	builder derivation.Builder
	claims  map[*derivation.Node]*claim
	terms   *typingTerms
	stuck   *stuckPath // nil until the error
}

// A claim is the judgement of a node. It is made into terms last, once unification has settled its types.
type claim struct {
	relation *rule.Relation
	subject  rule.Subject
	from, to *gamma
	result   machine.Type // nil for a declaration
	given    []givenType
}

type givenType struct {
	pattern *rule.Term
	typ     machine.Type
}

func newProver(request Request) *prover {
	return &prover{
		Presentation: derivation.Presentation{System: request.Proof.System},
		builder:      derivation.Builder{MaxDepth: request.Proof.MaxDepth},
		claims:       map[*derivation.Node]*claim{},
		terms:        newTypingTerms(request.Proof.System),
	}
}

// current is the claim that is being checked, or nil if it has no node. It may be asked of nil.
func (p *prover) current() *claim {
	if p == nil || p.stuck != nil || p.builder.Hidden() > 0 {
		return nil
	}
	open := p.builder.Open()
	if len(open) == 0 {
		return nil
	}
	return p.claims[open[len(open)-1]]
}

func (p *prover) begin(relation *rule.Relation, from *gamma, subject rule.Subject) {
	if p.stuck != nil {
		p.stuck.begin()
	} else if node := p.builder.Begin(); node != nil {
		p.claims[node] = &claim{relation: relation.Written(), subject: subject, from: from}
	}
}

// Whether the rest of a sequence follows a judgement, as derivation.Builder asks.
const (
	restFollows    = true
	nothingFollows = false
)

// conclude gives the current judgement its rule, and gives the nodes that are now complete.
func (p *prover) conclude(by *rule.Rule, continues bool) []*derivation.Node {
	if p.stuck != nil {
		p.stuck.end(by.Written())
		return nil
	}
	return p.builder.Conclude(by.Written(), continues)
}

// end concludes the current judgement, and the sequences that it ends. The type of a
// sequence is known only once that of its rest is, so it goes from the innermost outwards.
func (p *prover) end(by *rule.Rule, last machine.Type, to *gamma, combine SequenceType) {
	result := last
	for _, node := range slices.Backward(p.conclude(by, nothingFollows)) {
		claim := p.claims[node]
		if node.Continues {
			result = combine(claim.result, result)
		}
		claim.result = result
		claim.to = to
	}
}

func (p *prover) continueSequence(by *rule.Rule, first machine.Type) {
	if sequence := p.current(); sequence != nil {
		sequence.result = first // until its rest is known
	}
	p.conclude(by, restFollows)
}

// markStuck ends the tree at an error.
func (p *prover) markStuck(err *source.Diagnostic) {
	p.builder.MarkStuck(err)
	p.stuck = &stuckPath{outsideTree: p.builder.Hidden()}
	for _, node := range p.builder.Open() {
		if !node.Continues { // one that continues has its rule already
			p.stuck.unnamed = append(p.stuck.unnamed, node)
		}
	}
}

// tree writes out every judgement. initial says what Γ₀ holds.
func (p *prover) tree(initial string) *derivation.Tree {
	for node, claim := range p.claims {
		p.terms.complete(node, claim)
	}
	tree := derivation.Written(p.builder.Root, p.Presentation)
	first := derivation.Definition{Name: p.terms.initial.Text, Text: initial}
	tree.Legend = slices.Insert(tree.Legend, 0, first)
	return tree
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
		node.Instance.By = by
	}
}
