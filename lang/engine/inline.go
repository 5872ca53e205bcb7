package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/term"
)

// In a shortcut the code is known. So its letters are constants,
// and the rules of a premise take its place, in the same slots.

// roomForInlining is how many slots a shortcut has before its premises get shortcuts of their own.
const roomForInlining = 400

// An inlining is a judgement or an application in a shortcut, with the rules that are left to try for it.
type inlining struct {
	tries        []try
	layout       *layout
	given, found []operand
	steps        int64     // that it adds, with the first rule
	derived      []inlined // by the rules that have failed

	// The first rule, once it is compiled.
	own       []inlined
	tests     []action
	otherwise []*inlining // what is tried where each test fails
	moves     [][2]int    // to the slot of a result, from another
}

// An inlined is a premise, which later rules share.
type inlined struct {
	relation     *Relation
	given, found []operand
	end          int // how many instructions it takes to have derived it
}

func inlineSite(at *site, within *layout, given, found []operand) *inlining {
	steps := int64(2) // it begins, and is concluded
	if at.groups {
		steps = 1
	}
	return &inlining{tries: at.tries, layout: within, given: given, found: found, steps: steps}
}

// derive tries a rule, and where that fails, goes on to the others.
func (j *inlining) derive(r *Run, s slots) bool {
	if j.otherwise == nil && !j.compile(r.system, len(s)) {
		return r.giveUp()
	}
	r.step += j.steps
	for i, test := range j.tests {
		if !test(r, s) {
			return r.fault == nil && r.unset == nil && j.otherwise[i].derive(r, s)
		}
	}
	for _, move := range j.moves {
		s[move[0]] = s[move[1]]
	}
	return true
}

// compile says false if no rule is left that a shortcut can apply, or if that would not fit in so many slots.
func (j *inlining) compile(system *System, room int) bool {
	if len(j.tries) == 0 || slices.ContainsFunc(j.tries[0].Conditions, isPrinting) {
		return false
	}
	system.compiling.Lock()
	defer system.compiling.Unlock()
	c := system.reader.newCompiler(&compiled{}, j.layout)
	c.slotOf = map[string]int{}
	c.inlining = j
	for i, result := range c.rule(j.tries[0].Rule, j.given) {
		if result.build != nil {
			c.emit(instruction{action: fill(j.found[i].slot, result)})
		} else if result.slot != j.found[i].slot {
			j.moves = append(j.moves, [2]int{j.found[i].slot, result.slot})
		}
	}
	if j.tries[0].Error != "" {
		c.emit(instruction{action: givesUp})
	}

	all := slices.Concat(j.derived, j.own)
	derived := len(j.derived)
	j.otherwise = make([]*inlining, len(c.code))
	for i, in := range c.code {
		for derived < len(all) && all[derived].end <= i {
			derived++
		}
		j.tests = append(j.tests, in.action)
		j.otherwise[i] = &inlining{layout: j.layout, given: j.given, found: j.found, derived: all[:derived]}
		if in.condition == nil || in.condition.Error == "" {
			j.otherwise[i].tries = j.tries[1:]
		}
	}
	return j.layout.size+system.mostSlots <= room
}

func givesUp(r *Run, _ slots) bool { return r.giveUp() }

func isPrinting(condition *Condition) bool { return condition.Term.Form().Operator == prints }

// assumeMatched has the letters of the code stand for what the site has found.
func (c *compiler) assumeMatched(pattern term.Term) {
	rule := c.inlining.tries[0]
	valueAt := func(slot int) operand {
		if slot < len(c.inlining.given) {
			return c.subject
		}
		return always(rule.letters[slot-len(c.inlining.given)])
	}
	for _, key := range rule.fixedKeys {
		value := valueAt(rule.slotOf[key])
		if strings.HasSuffix(key, listMark) {
			for _, item := range term.PartsOf(value.constant) {
				value.items = append(value.items, always(item))
			}
		}
		c.bind(key, value)
	}
	for _, slot := range rule.unhidden {
		if slot < rule.fixedSlots {
			c.emit(instruction{action: c.isUnhidden(valueAt(slot))})
		}
	}
	c.matchedAt[keyOfPattern(pattern)] = c.subject
}

// inlinePremise derives it, unless an earlier rule has. It gives the results.
func (c *compiler) inlinePremise(premise *Premise, given []operand) []operand {
	relation := premise.Relation
	for i, value := range given {
		if i != relation.Subject || value.constant == nil {
			given[i] = c.inSlot(value, nil)
		}
	}
	subject := given[relation.Subject]
	for _, earlier := range c.inlining.derived {
		if earlier.relation != relation {
			continue
		}
		if slices.EqualFunc(given, earlier.given, isSameOperand) {
			return earlier.found
		}
		other := earlier.given[relation.Subject]
		if subject.constant != nil && other.constant != nil && subject.constant != other.constant {
			continue
		}
		c.emit(instruction{action: func(r *Run, s slots) bool { // of the same code, only the frames can tell whether it is shared
			return term.PlaceOf(subject.of(r, s)) != term.PlaceOf(other.of(r, s)) || r.giveUp()
		}})
	}

	found := c.newSlots(len(relation.Found))
	if at := c.siteToInline(relation, subject.constant); at != nil {
		for i := range found {
			if kept := at.keeps(i); kept >= 0 && kept != relation.Subject {
				found[i] = given[kept]
			}
		}
		c.emit(instruction{action: inlineSite(at, c.layout, given, found).derive})
	} else {
		c.emit(instruction{action: c.followPremise(relation, given, found)})
	}
	c.inlining.own = append(c.inlining.own, inlined{relation: relation, given: given, found: found, end: len(c.code)})
	return found
}

// followPremise compiles a premise that has a shortcut of its own: a call, or one for which there is no room.
func (c *compiler) followPremise(relation *Relation, given, found []operand) action {
	own := c.layout
	return func(r *Run, s slots) bool {
		window := s[own.size:]
		for i := range given {
			window[i] = given[i].of(r, s)
		}
		if !r.follow(relation.siteOf(window[relation.Subject]), window) {
			return r.giveUp()
		}
		for i := range found {
			s[found[i].slot] = window[len(given)+i]
		}
		return true
	}
}

// siteToInline is nil for a call, for the next round of a loop, and once there is no room.
func (c *compiler) siteToInline(relation *Relation, code term.Term) *site {
	if term.PlaceOf(code) == nil || relation.Typing || code == c.subject.constant || c.size >= roomForInlining {
		return nil
	}
	return relation.siteOf(code)
}

// keeps says which given part all the site's rules give back as a result, as (NUM) does σ. It is -1 for none.
func (at *site) keeps(result int) int {
	kept := -1
	for i, each := range at.tries {
		end := each.code[len(each.code)-1]
		if each.Error != "" || end.from[result] >= len(at.relation.Given) || (i > 0 && end.from[result] != kept) {
			return -1
		}
		kept = end.from[result]
	}
	return kept
}

func isSameOperand(a, b operand) bool { return a.slot == b.slot && a.constant == b.constant }

// inlineCall compiles the application of a function of which only some cases may fit.
func (c *compiler) inlineCall(cases []*Rule, arguments []operand) operand {
	start := len(c.code)
	c.store(arguments)
	needed := slices.Clone(c.code[start:]) // only where the function is applied, which may be in a pattern
	c.code = c.code[:start]

	call := &inlining{layout: c.layout, given: arguments, found: c.newSlots(1)}
	for _, rule := range cases {
		if slices.EqualFunc(rule.Conclusion.Given, arguments, mayHaveLength) {
			call.tries = append(call.tries, try{Rule: rule})
		}
	}
	result := call.found[0].slot
	return computed(func(r *Run, s slots) term.Term {
		if !fits(r, needed, s) || !call.derive(r, s) {
			return nil
		}
		return s[result]
	})
}

// mayHaveLength is false of a pattern that has more or fewer items than a list.
func mayHaveLength(pattern term.Term, list operand) bool {
	items := term.PartsOf(pattern)
	return list.items == nil || !pattern.Form().IsList || slices.ContainsFunc(items, isEach) || len(items) == len(list.items)
}

// store puts in a slot each of some operands that is computed, so that it is computed once.
func (c *compiler) store(values []operand) {
	for i, value := range values {
		if value.items != nil {
			c.store(value.items)
		} else if value.constant == nil {
			values[i] = c.inSlot(value, nil)
		}
	}
}
