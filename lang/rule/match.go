package rule

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Match is what the variables of a rule stand for in one of its instances.
//
// It is found by taking the instance apart: inA(a) against inA(@0) makes a stand for @0.
// What a rule computes, such as n₁ + n₂, cannot be taken apart, and is set aside in Computed.
type Match struct {
	Rule     *Rule
	Premises []MatchedPremise
	Computed []Pair

	subject      *Subject
	subjects     map[*Subject]subjectTerms // kept from one match to the next
	bindings     []binding
	length       int    // of the lists matched so far
	restrictions []Pair // each σ/ρ of the rule
	unchanged    []unchangedState
	err          error // the first mismatch

	// n is what the index ₙ stands for. A series or a list is matched by counting it up from 1,
	// so that vₙ is v₁, then v₂, and so on. It then stays at the number of items.
	n int
}

// An unchangedState is two terms of a rule that stand for one thing, since the premise between them is left out.
type unchangedState struct{ start, end *Term }

// A Pair is a term of a rule, and the term of the instance in its place.
type Pair struct{ Pattern, Instance *Term }

// A MatchedPremise is a premise of a rule, and the judgement of the instance in its place.
type MatchedPremise struct {
	Pattern, Instance *Judgement
	N                 int // what the index ₙ stands for there
}

const unknownLength = -1

type binding struct {
	sort   Sort
	letter letter
	term   *Term
}

// An Instance is one use of a rule, apart from its premises.
type Instance struct {
	By         *Rule // nil while it is not known
	Conclusion Judgement
	Given      []Pair // for the terms that only a side condition has
}

// Find matches an instance with its rule, or says why it cannot. It forgets any earlier match.
func (m *Match) Find(instance *Instance, premises []*Judgement) error {
	r := instance.By
	conclusion := &instance.Conclusion
	if m.subjects == nil {
		m.subjects = map[*Subject]subjectTerms{}
	}
	*m = Match{
		Rule:     r,
		subject:  conclusion.Subject,
		length:   unknownLength,
		subjects: m.subjects,
		bindings: m.bindings[:0],
		Premises: m.Premises[:0],
		Computed: m.Computed[:0],
	}
	for _, given := range instance.Given {
		m.unify(given.Pattern, given.Instance)
	}
	m.relation(&r.Conclusion, conclusion)
	m.side(r.Conclusion.From, conclusion.From)
	m.premises(premises)
	m.side(r.Conclusion.To, conclusion.To)
	if r.PassesUp && len(premises) > 0 {
		m.passedUp(premises[len(premises)-1].Value, conclusion)
	} else {
		m.value(&r.Conclusion, conclusion)
	}
	m.equateUnchanged()
	return m.err
}

// fail keeps the first mismatch. Each _ in its message is the place of a term or a judgement.
func (m *Match) fail(message string, parts ...fmt.Stringer) {
	if m.err != nil {
		return
	}
	pieces := strings.Split(message, hole)
	for i, part := range parts {
		pieces[i] += part.String()
	}
	m.err = errors.New(strings.Join(pieces, ""))
}

// premises goes through the rule's premises, and gives each its share of the instance's.
func (m *Match) premises(instances []*Judgement) {
	patterns := m.Rule.Premises
	for i := 0; i < len(patterns); i++ {
		pattern := &patterns[i]
		switch {
		case startsSeries(patterns[i:]):
			last := i + 2
			instances = m.series(pattern, &patterns[last], instances, countRequired(patterns[last+1:]))
			i = last
		case pattern.MayLack && (len(instances) == 0 || !pattern.Relation.takes(instances[0])):
			m.leaveOut(pattern.From, pattern.To)
		case len(instances) == 0:
			m.fail("the premise _ is missing", pattern)
		default:
			m.premise(pattern, instances[0])
			instances = instances[1:]
		}
	}
	if len(instances) > 0 {
		m.fail("the premise _ is one too many", instances[0])
	}
}

// startsSeries says whether the premises start with a first, AndSoOn, and a last.
func startsSeries(patterns []Judgement) bool { return len(patterns) > 2 && patterns[1] == AndSoOn }

// countRequired counts the premises that every instance has.
func countRequired(patterns []Judgement) int {
	switch {
	case len(patterns) == 0:
		return 0
	case startsSeries(patterns):
		return countRequired(patterns[3:])
	case patterns[0].MayLack:
		return countRequired(patterns[1:])
	default:
		return 1 + countRequired(patterns[1:])
	}
}

// series matches as many premises as it can while leaving some to spare, and gives back the rest.
func (m *Match) series(first, last *Judgement, instances []*Judgement, spare int) []*Judgement {
	m.n = 0
	pattern := first
	for len(instances) > spare && pattern.Relation.takes(instances[0]) {
		m.n++
		m.premise(pattern, instances[0])
		instances = instances[1:]
		pattern = last
	}
	if last.Value != nil && last.Value.Find(isVariable) != nil {
		m.requireLength(m.n)
	}
	if m.n == 0 {
		m.leaveOut(first.From, last.To)
	}
	return instances
}

func isVariable(t *Term) bool { return t.Variable }

// leaveOut notes that a premise which is not there changes nothing.
func (m *Match) leaveOut(from, to Terms) {
	starts := from.All()
	for i, end := range to.All() {
		if end != nil {
			m.unchanged = append(m.unchanged, unchangedState{start: starts[i], end: end})
		}
	}
}

func (m *Match) equateUnchanged() {
	for _, state := range m.unchanged {
		if known := m.lookup(state.end); known != nil {
			m.unify(state.start, known)
		} else if known := m.lookup(state.start); known != nil {
			m.unify(state.end, known)
		}
	}
}

func (m *Match) premise(pattern, instance *Judgement) {
	m.Premises = append(m.Premises, MatchedPremise{Pattern: pattern, Instance: instance, N: m.n})
	m.relation(pattern, instance)
	m.side(pattern.From, instance.From)
	m.side(pattern.To, instance.To)

	isLast := pattern == &m.Rule.Premises[len(m.Rule.Premises)-1]
	mayGiveAnything := (isLast && m.Rule.PassesUp) || pattern.Relation.Covers != nil
	if !mayGiveAnything {
		m.value(pattern, instance)
	}
}

// takes says whether a judgement of r in a rule can stand for an instance.
func (r *Relation) takes(instance *Judgement) bool {
	return r.Name == instance.Relation.Name || slices.Contains(r.Covers, instance.Relation.Name)
}

func (m *Match) relation(pattern, instance *Judgement) {
	if !pattern.Relation.takes(instance) {
		m.fail("_ is not the same sort of judgement as _", instance, pattern)
	}
}

func (m *Match) side(pattern, instance Terms) {
	instances := instance.All()
	for i, term := range pattern.All() {
		if term != nil {
			m.unify(term, instances[i])
		}
	}
}

func (m *Match) value(pattern, instance *Judgement) {
	m.unify(orNothing(pattern.Value), orNothing(instance.Value))
}

func (m *Match) passedUp(returned *Term, conclusion *Judgement) {
	if !Same(returned, conclusion.Value) {
		m.fail("_ is not passed up to _", orNothing(returned), conclusion)
	}
}

func orNothing(value *Term) *Term {
	if value == nil {
		return Nothing
	}
	return value
}
