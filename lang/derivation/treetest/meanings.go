package treetest

import (
	"fmt"
	"slices"

	"apsrepl/lang/rule"
)

// An operator is known by its notation, and means one of three things. Each gets its operands evaluated.
type (
	function    func(c *checker, operands []*rule.Term) *rule.Term              // gives nil where it is not defined
	predicate   func(c *checker, operands []*rule.Term) bool                    // a side condition
	description func(c *checker, operands []*rule.Term, result *rule.Term) bool // says whether a result will do
)

// The files of this package fill these in, each for its own subject.
var (
	functions    = map[string]function{}
	predicates   = map[string]predicate{}
	descriptions = map[string]description{}
)

func init() {
	functions[rule.LookupForm] = lookup
	descriptions[rule.InitialForm] = isInitial
	predicates["_ ≠ _"] = differ
}

// isComputed says whether t applies an operator that computes.
func isComputed(t *rule.Term) bool { return t != nil && t.Form != nil && !t.Form.Builds }

// evaluate computes all that t has left to compute. It gives nil if some part is not defined.
func (c *checker) evaluate(t *rule.Term) *rule.Term {
	if t.Form == nil || t.IsShortened() {
		return t
	}
	operands := c.evaluateAll(t.Operands)
	if slices.Contains(operands, nil) {
		return nil
	}
	if t.Form.Builds {
		built := *t
		built.Operands = operands
		return &built
	}
	return meaningOf(t, functions)(c, operands)
}

func (c *checker) evaluateAll(terms []*rule.Term) []*rule.Term {
	values := make([]*rule.Term, len(terms))
	for i, term := range terms {
		values[i] = c.evaluate(term)
	}
	return values
}

// meaningOf stops the test at an operator that it does not know, which must never pass for true.
func meaningOf[T function | predicate](t *rule.Term, table map[string]T) T {
	meaning, known := table[t.Form.Name]
	if !known {
		panic(fmt.Sprintf("treetest: give the operator %q its meaning", t.Form.Name))
	}
	return meaning
}

// gives says whether a term of a rule, with its variables filled in, gives what the instance has.
func (c *checker) gives(t, instance *rule.Term) bool {
	if isComputed(t) && descriptions[t.Form.Name] != nil {
		operands := c.evaluateAll(t.Operands)
		return !slices.Contains(operands, nil) && descriptions[t.Form.Name](c, operands, instance)
	}
	want := c.evaluate(t)
	return want != nil && (rule.Same(want, instance) || rule.Same(bare(want), instance))
}

// bare is a, for inA(a). BOPL's rules write both as a.
func bare(t *rule.Term) *rule.Term {
	if t.Is(rule.AddressForm) {
		return t.Operands[0]
	}
	return t
}

func (c *checker) holds(condition *rule.Term) bool {
	if condition.Is(rule.EqualForm) {
		left := condition.Operands[0]
		right := condition.Operands[1]
		if isComputed(right) {
			return c.gives(right, left)
		}
		return c.gives(left, right) || c.gives(right, left)
	}
	operands := c.evaluateAll(condition.Operands)
	return !slices.Contains(operands, nil) && meaningOf(condition, predicates)(c, operands)
}

func isInitial(c *checker, _ []*rule.Term, state *rule.Term) bool {
	for _, initial := range c.start.All() {
		if rule.Same(initial, state) {
			return true
		}
	}
	return false
}

func differ(_ *checker, operands []*rule.Term) bool {
	left := operands[0]
	right := operands[1]
	switch {
	case right.Text == "0":
		return numberIn(left).Sign() != 0
	default:
		return !rule.Same(left, right)
	}
}

// lookup is ρ(x), Γ(x) or σ(a).
func lookup(_ *checker, operands []*rule.Term) *rule.Term {
	applied := operands[0]
	argument := operands[1]
	switch {
	case applied.Sort == rule.Memory:
		return read(applied, bare(argument).Text)
	case applied.Sort == rule.Environment:
		return rule.Bound(applied, argument.Text)
	default:
		return nil
	}
}
