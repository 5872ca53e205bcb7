package engine

import (
	"slices"

	"apsrepl/lang/term"
)

// In a shortcut the code says how long each list is, so e₁ … eₙ is written out.

// unroll compiles something once for each item of the lists that have an index, in some terms.
func (c *compiler) unroll(index string, terms []term.Term, compile func()) {
	letters := indexedLetters(index, terms...)
	length, _ := c.valueOf(lengthKey(index)).constant.(term.Int)
	made := make([][]operand, len(letters))
	for i := range int(length) {
		for _, letter := range letters {
			c.forget(letter.String())
			if c.known[listKey(letter)] {
				c.bind(letter.String(), c.valueOf(listKey(letter)).items[i])
			}
		}
		compile()
		for at, letter := range letters {
			made[at] = append(made[at], c.valueOf(letter.String()))
		}
	}
	for at, letter := range letters {
		if !c.known[listKey(letter)] && !IsState(letter.Sort) {
			c.bind(listKey(letter), construct(anyList, made[at]))
		}
	}
}

// unrollSeries writes out the premises of one. Each state that is passed goes from σₙ to σₙ₋₁.
func (c *compiler) unrollSeries(premise *Premise, rule *Rule, index string, passed []*term.Letter) {
	states := make([]operand, len(passed))
	for i, letter := range passed {
		states[i] = c.inSlot(c.build(c.startOf(letter, premise)), nil)
	}
	c.unroll(index, slices.Concat(premise.Given, premise.Found), func() {
		for i, letter := range passed {
			c.bind(letter.String(), states[i])
		}
		c.premise(premise, rule, -1)
		for i, letter := range passed {
			states[i] = c.build(letter.At(index))
		}
	})
	for i, letter := range passed {
		c.bind(letter.At(index).String(), states[i])
	}
}

// matchUnrolled takes a list apart, if the code says how long it is.
func (c *compiler) matchUnrolled(list *term.Node, hasLength bool) matcher {
	if !hasLength {
		return func(r *Run, _ slots, _ term.Term) bool { return r.giveUp() }
	}
	var items []matcher
	c.forItems(list, func(item term.Term) action {
		items = append(items, c.match(item, list.Form().Parts[0]))
		return nil
	})
	return func(r *Run, s slots, t term.Term) bool {
		parts := term.PartsOf(t)
		isFit := t.Form().HoldsItems() && len(parts) == len(items)
		for i := 0; isFit && i < len(items); i++ {
			isFit = items[i](r, s, parts[i])
		}
		return isFit
	}
}
