package rule

import (
	"cmp"
	"slices"
)

// unify makes a term of the rule stand for a term of the instance. If it cannot, Err says why.
func (m *Match) unify(pattern, instance *Term) {
	switch {
	case instance == nil:
		m.fail("nothing stands for _", pattern)
	case pattern.Variable:
		m.bind(pattern, instance)
	case pattern.Form == nil:
		if !Same(pattern, instance) {
			m.fail("_ stands in the place of _", instance, pattern)
		}
	case pattern.Is(listForm):
		m.unifyList(pattern, instance)
	case !pattern.Form.Builds:
		m.Computed = append(m.Computed, Pair{Pattern: pattern, Instance: instance})
	case pattern.Is(ExtendForm) && pattern.Operands[1].Is(listForm):
		m.unifyExtensions(pattern, instance)
	case !instance.Is(pattern.Form.Name):
		m.fail("_ is not of the form _", instance, pattern)
	default:
		m.unifyOperands(pattern, instance)
	}
}

// Err is the first mismatch, or nil.
func (m *Match) Err() error { return m.err }

func (m *Match) bind(variable, instance *Term) {
	if known := m.lookup(variable); known != nil {
		if !Same(known, instance) {
			m.fail("_ stands for _, and not for _", variable, known, instance)
		}
		return
	}
	if instance == Nothing && !variable.optional {
		m.fail("nothing stands for _", variable)
	}
	m.bindings = append(m.bindings, binding{sort: variable.Sort, letter: variable.letter.at(m.n), term: instance})
}

// lookup is what a variable stands for, or nil. A series has many, and mostly asks for the latest.
func (m *Match) lookup(variable *Term) *Term {
	wanted := variable.letter.at(m.n)
	if variable.Sort == Name && wanted.index == noIndex && m.subject.Name != "" {
		return m.termsOf(m.subject).name
	}
	for i := len(m.bindings) - 1; i >= 0; i-- {
		if b := &m.bindings[i]; b.letter == wanted && b.sort == variable.Sort {
			return b.term
		}
	}
	if variable.Sort == Code {
		return m.codeNamed(variable.Text)
	}
	return nil
}

// codeNamed is the code of the premise, or the conclusion, that the rule writes as that one letter.
func (m *Match) codeNamed(text string) *Term {
	if m.Rule.Conclusion.Code == text {
		return m.termsOf(m.subject).code
	}
	for _, premise := range m.Premises {
		if premise.Pattern.Code == text {
			return m.termsOf(premise.Instance.Subject).code
		}
	}
	return nil
}

// subjectTerms are the terms for a piece of code, and for the name that it is about.
type subjectTerms struct{ code, name *Term }

// termsOf makes them once, since a tree meets the same code many times.
func (m *Match) termsOf(subject *Subject) subjectTerms {
	terms, made := m.subjects[subject]
	if !made {
		terms = subjectTerms{code: subject.term(), name: Constant(Name, subject.Name)}
		m.subjects[subject] = terms
	}
	return terms
}

func (m *Match) unifyOperands(pattern, instance *Term) {
	if pattern.Is(RestrictForm) {
		m.restrictions = append(m.restrictions, Pair{Pattern: pattern, Instance: instance})
	}
	for i, operand := range pattern.Operands {
		m.unify(operand, instance.Operands[i])
	}
}

// unifyList matches v₁, …, vₙ with the items of a tuple.
func (m *Match) unifyList(pattern, instance *Term) {
	if !instance.Is(TupleForm) {
		m.fail("_ is not of the form _", instance, pattern)
		return
	}
	m.unifyItems(pattern, instance.Operands)
}

func (m *Match) unifyItems(list *Term, items []*Term) {
	for i, item := range items {
		m.n = i + 1
		m.unify(list.Operands[0], item)
	}
	m.requireLength(len(items))
}

// requireLength notes how many things a list has. All the lists of a rule that have terms have as many.
func (m *Match) requireLength(n int) {
	m.n = n
	if m.length != unknownLength && m.length != n {
		m.fail("the lists of the rule are not all of one length")
	}
	m.length = n
}

// unifyExtensions matches ρ[x₁ = v₁; …; xₙ = vₙ], where it is known what ρ stands for.
func (m *Match) unifyExtensions(pattern, instance *Term) {
	base := m.Fill(pattern.Operands[0])
	var added []*Term
	for env := instance; !Same(env, base); env = env.Operands[0] {
		if !env.Is(ExtendForm) {
			m.fail("_ does not extend _", instance, base)
			return
		}
		added = append(added, env.Operands[1])
	}
	slices.Reverse(added)
	m.unifyItems(pattern.Operands[1], added)
}

// Fill replaces the variables of a term of the rule by what they stand for, as far as that is known.
func (m *Match) Fill(pattern *Term) *Term {
	switch {
	case pattern.Variable:
		return cmp.Or(m.lookup(pattern), pattern)
	case len(pattern.Operands) == 0:
		return pattern
	case pattern.Is(listForm):
		return Tuple(m.fillItems(pattern), pattern.Text)
	case pattern.Is(ExtendForm) && pattern.Operands[1].Is(listForm):
		env := m.Fill(pattern.Operands[0])
		for _, added := range m.fillItems(pattern.Operands[1]) {
			env = Extend(env, added)
		}
		return env
	}
	filled := &Term{Sort: pattern.Sort, Form: pattern.Form, Text: pattern.Text}
	filled.Operands = make([]*Term, len(pattern.Operands))
	for i, operand := range pattern.Operands {
		filled.Operands[i] = m.Fill(operand)
	}
	return filled
}

func (m *Match) fillItems(list *Term) []*Term {
	items := make([]*Term, m.n)
	for i := range items {
		m.n = i + 1
		items[i] = m.Fill(list.Operands[0])
	}
	return items
}

// N is what ₙ stands for once the match is found: how many things the instance's last list has.
func (m *Match) N() int { return m.n }

// Meaning is what the variable of that sort and that text stands for, or nil.
func (m *Match) Meaning(sort Sort, text string) *Term { return m.lookup(Variable(sort, text)) }

// Conditions gives the side conditions with their values, then an equation for each σ/ρ.
//
// A condition such as ρ(x) = inA(a) may be all that says what a variable stands for. So
// compute is asked for the left side of an equation whose right side is not known yet.
func (m *Match) Conditions(compute func(*Term) *Term) []*Term {
	var conditions []*Term
	for _, condition := range m.Rule.Conditions {
		if condition.Is(EqualForm) && m.hasUnknown(condition.Operands[1]) {
			m.unify(condition.Operands[1], compute(m.Fill(condition.Operands[0])))
		}
		conditions = append(conditions, m.Fill(condition))
	}
	for _, restriction := range m.restrictions {
		conditions = append(conditions, Equal(restriction.Instance, m.Fill(restriction.Pattern)))
	}
	return conditions
}

func (m *Match) hasUnknown(pattern *Term) bool {
	isUnknown := func(t *Term) bool { return t.Variable && m.lookup(t) == nil }
	return pattern.Find(isUnknown) != nil
}
