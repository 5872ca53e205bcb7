package transition

import (
	"fmt"
	"slices"

	"apsrepl/lang/rule"
)

// A move is a unit that the machine has run.
type move struct {
	unit  *unit
	holds bool // the value of a test
}

// step gives what remains of t after the move, and the rules that say so, outermost first.
func (m move) step(t term) (term, []*rule.Rule) {
	after, rules := m.rewrite(t)
	slices.Reverse(rules)
	return after, rules
}

// rewrite is step with the innermost rule first.
func (m move) rewrite(t term) (term, []*rule.Rule) {
	switch t := t.(type) {
	case *simpleTerm:
		return skip, []*rule.Rule{t.by}
	case *ifTerm:
		return m.rewriteIf(t)
	case *whileTerm:
		return m.rewriteWhile(t)
	case *sequenceTerm:
		return m.rewriteSequence(t)
	case *parallelTerm:
		if t.movesLeft(m.unit.at.Start) {
			return m.rewriteLeft(t)
		}
		return m.rewriteRight(t)
	default:
		panic(fmt.Sprintf("transition: no rule moves a %T", t))
	}
}

func (m move) rewriteIf(t *ifTerm) (term, []*rule.Rule) {
	if m.holds {
		return t.then, []*rule.Rule{If1}
	}
	return t.otherwise, []*rule.Rule{If0}
}

func (m move) rewriteWhile(t *whileTerm) (term, []*rule.Rule) {
	if m.holds {
		return sequence(t.body, t), []*rule.Rule{While1}
	}
	return skip, []*rule.Rule{While0}
}

func (m move) rewriteSequence(t *sequenceTerm) (term, []*rule.Rule) {
	first, rules := m.rewrite(t.first)
	switch {
	case rules[0] == Return:
		return skip, append(rules, Seq3)
	case first == skip:
		return t.rest, append(rules, Seq2)
	default:
		return sequence(first, t.rest), append(rules, Seq1)
	}
}

func (m move) rewriteLeft(t *parallelTerm) (term, []*rule.Rule) {
	left, rules := m.rewrite(t.left)
	after := parallel(left, t.right, t.rightStart)
	if after == skip {
		return skip, append(rules, Par4)
	}
	return after, append(rules, Par1)
}

func (m move) rewriteRight(t *parallelTerm) (term, []*rule.Rule) {
	right, rules := m.rewrite(t.right)
	after := parallel(t.left, right, t.rightStart)
	if after == skip {
		return skip, append(rules, Par3)
	}
	return after, append(rules, Par2)
}
