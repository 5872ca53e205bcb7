package engine

import (
	"strings"

	"apsrepl/lang/term"
)

// A matcher says whether a term fits a pattern, and fills the slots of the letters that were not known.
type matcher func(r *Run, s slots, t term.Term) bool

// plainLetter is the letter that a pattern is, if any term of a sort would match it. Otherwise it is nil.
func (c *compiler) plainLetter(pattern term.Term, sort string) *term.Letter {
	letter, isLetter := pattern.(*term.Letter)
	if !isLetter || c.known[letter.String()] || c.needsSortTest(letter, sort) {
		return nil
	}
	return letter
}

// needsSortTest is true of a letter that stands where the grammar allows more than its own sort.
// The notes are loose about the items of a list, such as the arguments of a call, so those take anything.
func (c *compiler) needsSortTest(letter *term.Letter, sort string) bool {
	if c.isSortOfNames(letter.Sort) {
		return true
	}
	mayBeAbsent := !c.typing && sort == letter.Sort+"?" // evaluation has no use for a type, but typing has
	isSame := sort == "" || sort == letter.Sort || sort == integers || mayBeAbsent
	return !isSame && IndexOfSeries(letter) == ""
}

// sortTest is true of the terms of a sort.
func (c *compiler) sortTest(sort string) matcher {
	if names := c.namesOfSort(sort); names != nil {
		return c.predefined(names...)
	}
	if sort == "ℤ" {
		return func(_ *Run, _ slots, t term.Term) bool { return t.Form() == term.NumForm || t.Form() == c.Integer }
	}
	isOfSort := c.testOfSort(strings.Replace(sort, "ℝ", term.Reals, 1))
	return func(_ *Run, _ slots, t term.Term) bool { return isOfSort[t.Form().ID] }
}

// predefined matches some predefined names, where the judgement's ρ or Γ has not given them another meaning.
func (c *compiler) predefined(names ...*term.Name) matcher {
	var isAmong []bool // by the ID of a name
	for _, name := range names {
		isAmong = append(isAmong, make([]bool, max(0, name.ID()+1-len(isAmong)))...)
		isAmong[name.ID()] = true
	}
	slot := c.newSlot()
	var isUnhidden action
	if c.rho >= 0 && c.isMatched {
		isUnhidden = c.isUnhidden(operand{slot: slot})
	} else if c.rho >= 0 { // it waits, so that matching the code looks at nothing else
		c.unhidden = append(c.unhidden, slot)
	}
	return func(r *Run, s slots, t term.Term) bool {
		s[slot] = t
		name, isName := t.(*term.Name)
		return isName && name.ID() < len(isAmong) && isAmong[name.ID()] && (isUnhidden == nil || isUnhidden(r, s))
	}
}

func (c *compiler) isUnhidden(name operand) action {
	rho := c.rho
	return func(r *Run, s slots) bool {
		env, _ := s[rho].(*term.Env)
		return !env.Hides(name.of(r, s).(*term.Name))
	}
}

// matching matches what a slot holds. It spares the commonest pattern, such as inZ(n), a call.
func (c *compiler) matching(slot int, pattern term.Term, sort string) action {
	form := pattern.Form()
	parts := term.PartsOf(pattern)
	if len(parts) != 1 || form.IsList || isComputed(pattern) || c.plainLetter(parts[0], form.Parts[0]) == nil {
		matches := c.match(pattern, sort)
		return func(r *Run, s slots) bool { return matches(r, s, s[slot]) }
	}
	part := c.learn(term.String(parts[0]))
	return func(r *Run, s slots) bool {
		node, isNode := s[slot].(*term.Node)
		if !isNode {
			node = r.nodeOf(s[slot], form, 1)
		}
		if node == nil || node.Form() != form {
			return false
		}
		s[part] = node.Parts[0]
		return true
	}
}

// match compiles a pattern that stands where the grammar has a sort. That is "" in a side condition.
func (c *compiler) match(pattern term.Term, sort string) matcher {
	switch pattern := pattern.(type) {
	case *term.Letter:
		if !c.known[pattern.String()] {
			return c.matchLetter(pattern, sort)
		}
	case *term.Name:
		return c.predefined(pattern)
	case term.Bool:
		return func(_ *Run, _ slots, t term.Term) bool {
			if truth, isBool := t.(term.Bool); isBool {
				return truth == pattern
			}
			return term.Equal(pattern, t)
		}
	case *term.Node:
		if pattern.Form().IsList {
			return c.matchList(pattern)
		}
		if !isComputed(pattern) {
			return c.matchNode(pattern)
		}
		if isExtension(pattern) && !c.isKnown(pattern) {
			return c.matchExtension(pattern)
		}
	}
	built := c.build(pattern)
	return func(r *Run, s slots, t term.Term) bool {
		wanted := built.of(r, s)
		return wanted == t || (wanted != nil && r.trail.Unify(wanted, t))
	}
}

func (c *compiler) matchLetter(letter *term.Letter, sort string) matcher {
	var isOfSort matcher
	if c.needsSortTest(letter, sort) {
		isOfSort = c.sortTest(letter.Sort)
	}
	slot := c.learn(letter.String())
	return func(r *Run, s slots, t term.Term) bool {
		s[slot] = t
		return isOfSort == nil || isOfSort(r, s, t)
	}
}

// isExtension is true of ρ[x = v], with one binding. As a pattern it takes the newest binding off.
func isExtension(pattern term.Term) bool {
	return pattern.Form().Operator == Extend && len(bindingsOf(pattern)) == 1 && !isEach(bindingsOf(pattern)[0])
}

func bindingsOf(extension term.Term) []term.Term { return term.PartsOf(term.PartsOf(extension)[1]) }

func (c *compiler) matchExtension(pattern *term.Node) matcher {
	if c.inlining == nil { // else the rule has been seen
		c.popsBindings = true
	}
	binding := term.PartsOf(bindingsOf(pattern)[0])
	older := c.match(pattern.Parts[0], "")
	name := c.match(binding[0], "")
	value := c.match(binding[1], "")
	return func(r *Run, s slots, t term.Term) bool {
		env, _ := t.(*term.Env)
		return env != nil && older(r, s, env.Older) && name(r, s, env.Name) && value(r, s, env.Value)
	}
}

// matchNode lets a value such as ⟨p⟩ hold a predefined name, whatever ρ has come to say of it.
func (c *compiler) matchNode(pattern *term.Node) matcher {
	if pattern.Form().Sort != term.Value {
		return c.matchParts(pattern, pattern.Form().Parts)
	}
	rho := c.rho
	c.rho = -1
	matches := c.matchParts(pattern, pattern.Form().Parts)
	c.rho = rho
	return matches
}

func (c *compiler) matchParts(pattern *term.Node, sorts []string) matcher {
	type partMatcher struct {
		matches matcher // nil for a plain letter
		slot    int
	}
	var parts []partMatcher
	for i, part := range pattern.Parts {
		if letter := c.plainLetter(part, sorts[i]); letter != nil {
			parts = append(parts, partMatcher{slot: c.learn(letter.String())})
		} else {
			parts = append(parts, partMatcher{matches: c.match(part, sorts[i])})
		}
	}

	form := pattern.Form()
	return func(r *Run, s slots, t term.Term) bool {
		node, isNode := t.(*term.Node)
		if !isNode {
			node = r.nodeOf(t, form, len(parts))
		}
		if node == nil || len(node.Parts) != len(parts) || (node.Form() != form && !(form.HoldsItems() && node.Form().HoldsItems())) {
			return false
		}
		for i, part := range parts {
			if part.matches == nil {
				s[part.slot] = node.Parts[i]
			} else if !part.matches(r, s, node.Parts[i]) {
				return false
			}
		}
		return true
	}
}

// nodeOf is for a term that is no node, where a pattern has one. A type that is open is settled to that form.
func (r *Run) nodeOf(t term.Term, form *term.Form, parts int) *term.Node {
	switch t := term.Resolve(t).(type) {
	case *term.Node:
		return t
	case *term.Unknown:
		node := term.New(form, parts)
		for i := range parts {
			node.Parts[i] = &term.Unknown{}
		}
		r.trail.Unify(t, node)
		return node
	case *term.Unset:
		r.unset = t
	}
	return nil
}
