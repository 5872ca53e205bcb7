package engine

import (
	"slices"

	"apsrepl/lang/term"
)

// In e₁ … eₙ the letter eₙ has two slots: one for the whole list, and one for the item at hand.
// The index has a slot too, for the length that all its lists share.

// A loop goes through the items of the lists that are known, and makes the others.
type loop struct {
	length  int
	sources []listSlots
	targets []listSlots
	made    []*term.Letter // the letters of the targets
}

type listSlots struct{ item, list int }

// anyList is the form of a list that no grammar has declared.
var anyList = &term.Form{IsList: true, Separator: ", ", Parts: []string{""}, ID: term.OpaqueForm.ID}

// newLoop is for the letters of some terms that have an index. It gives nil if the length is not known.
func (c *compiler) newLoop(index string, terms ...term.Term) *loop {
	if !c.known[lengthKey(index)] {
		c.errors.add(c.at, "nothing says how many these are", "a list is known from the code, as in (e e₁ … eₙ), or from what a premise gives")
		return nil
	}
	l := &loop{length: c.slot(lengthKey(index))}
	for _, letter := range indexedLetters(index, terms...) {
		key := letter.String()
		c.known[key] = c.known[listKey(letter)]
		if c.known[key] {
			l.sources = append(l.sources, listSlots{item: c.slot(key), list: c.slot(listKey(letter))})
		} else if !IsState(letter.Sort) {
			l.made = append(l.made, letter)
		}
	}
	return l
}

// finishLoop is called once the body of the loop is compiled.
func (c *compiler) finishLoop(l *loop) {
	for _, letter := range l.made {
		l.targets = append(l.targets, listSlots{item: c.slot(letter.String()), list: c.learn(listKey(letter))})
	}
}

// start makes the lists that are to be filled in, and gives their length. A checkpoint may share one that is
// half full, which does no harm: a replay puts the same items in it.
func (l *loop) start(s slots) int {
	length := int(s[l.length].(term.Int))
	for _, target := range l.targets {
		list := term.New(anyList, length)
		for i := range length {
			list.Parts[i] = term.Empty
		}
		s[target.list] = list
	}
	return length
}

// load puts item i of each known list at hand.
func (l *loop) load(s slots, i int) {
	for _, source := range l.sources {
		s[source.item] = s[source.list].(*term.Node).Parts[i]
	}
}

// save makes the items at hand item i of the other lists.
func (l *loop) save(s slots, i int) {
	for _, target := range l.targets {
		s[target.list].(*term.Node).Parts[i] = s[target.item]
	}
}

// A thread is a state that a series passes from each premise to the next: from σₙ to σₙ₋₁.
type thread struct {
	start             operand
	current, previous int
}

// series derives a premise for each item of some lists.
func (c *compiler) series(premise *Premise, rule *Rule) {
	all := slices.Concat(premise.Given, premise.Found)
	index := IndexOfSeries(all...)
	if index == "" || premise.First.Relation != premise.Relation {
		c.errors.add(premise.span, "the last premise of a series is like the first, with the index n for 1", "write e₁ ⇝ v₁   …   eₙ ⇝ vₙ")
		return
	}
	passed := indexedLetters(index+"-1", premise.Given...)
	if needsLastItem(rule, index, passed) {
		length := c.valueOf(lengthKey(index))
		c.emit(instruction{action: func(r *Run, s slots) bool { return length.of(r, s) != term.Int(0) }})
	}
	if c.inlining != nil {
		c.unrollSeries(premise, rule, index, passed)
		return
	}
	threads := make([]thread, len(passed))
	for i, letter := range passed {
		start := c.startOf(letter, premise)
		threads[i] = thread{start: c.build(start), previous: c.learn(letter.String())}
		if rule.Conclusion.Relation.Role == Programs {
			threads[i].start = c.fromContext(start, threads[i].start)
		}
	}
	for _, letter := range lettersOf(premise.Found...) { // a type that all the premises share
		if letter.Index != index && !c.known[letter.String()] {
			c.inSlot(c.build(letter), premise)
		}
	}
	l := c.newLoop(index, all...)
	if l == nil {
		return
	}

	counter := c.newSlot()
	next := func(s slots, i int) bool {
		if i == int(s[l.length].(term.Int)) {
			return false
		}
		l.load(s, i)
		for _, each := range threads {
			s[each.previous] = s[each.current]
		}
		s[counter] = term.Int(i + 1)
		return true
	}
	top := len(c.code)
	c.emit(instruction{op: jumpUnless, premise: premise, action: func(r *Run, s slots) bool {
		l.start(s)
		for _, each := range threads {
			s[each.current] = each.start.of(r, s)
		}
		return next(s, 0)
	}})
	c.premise(premise, rule, counter)
	c.emit(instruction{op: jumpIf, target: top + 1, action: func(_ *Run, s slots) bool {
		done := int(s[counter].(term.Int))
		l.save(s, done-1)
		return next(s, done)
	}})
	c.code[top].target = len(c.code)

	c.finishLoop(l)
	for i, letter := range passed {
		threads[i].current = c.build(letter.At(index)).slot
	}
}

// needsLastItem says whether a rule concludes with a vₙ, which an empty series does not give.
func needsLastItem(rule *Rule, index string, passed []*term.Letter) bool {
	return slices.ContainsFunc(indexedLetters(index, rule.Conclusion.Found...), func(letter *term.Letter) bool {
		isPassedOn := func(previous *term.Letter) bool { return previous.At(index).String() == letter.String() }
		return !slices.ContainsFunc(passed, isPassedOn)
	})
}

// startOf is what the first premise of a series has where the last has a letter such as σₙ₋₁.
func (c *compiler) startOf(previous *term.Letter, series *Premise) term.Term {
	var find func(first, last []term.Term) term.Term
	find = func(first, last []term.Term) term.Term {
		for i := range min(len(first), len(last)) {
			if last[i] == previous {
				return first[i]
			}
			if start := find(term.PartsOf(first[i]), term.PartsOf(last[i])); start != nil {
				return start
			}
		}
		return nil
	}
	if start := find(series.First.Given, series.Given); start != nil {
		return start
	}
	return previous // which is then reported as unknown
}

// forItems does an action for each item of a list in a rule, where e₁ … eₙ counts as many.
func (c *compiler) forItems(list term.Term, compile func(item term.Term) action) action {
	var actions []action
	for _, item := range term.PartsOf(list) {
		if item.Form() != eachForm {
			actions = append(actions, compile(item))
			continue
		}
		last := term.PartsOf(item)[1]
		atHand := c.setAside(indexedLetters(IndexOfSeries(last), last))
		actions = append(actions, c.forEachItem(last, compile))
		for key, value := range atHand {
			c.bind(key, value)
		}
	}
	return inTurn(actions)
}

// forEachItem does an action for each of e₁ … eₙ, given the last.
func (c *compiler) forEachItem(last term.Term, compile func(item term.Term) action) action {
	var actions []action
	index := IndexOfSeries(last)
	if c.inlining != nil {
		c.unroll(index, []term.Term{last}, func() { actions = append(actions, compile(last)) })
	} else if l := c.newLoop(index, last); l != nil {
		body := compile(last)
		c.finishLoop(l)
		actions = append(actions, l.repeat(body))
	}
	return inTurn(actions)
}

func inTurn(actions []action) action {
	if len(actions) == 1 {
		return actions[0]
	}
	return func(r *Run, s slots) bool { return allOf(actions, r, s) }
}

// setAside forgets the items at hand and gives them, so that a list inside a series does not overwrite those of the series.
func (c *compiler) setAside(letters []*term.Letter) map[string]operand {
	atHand := map[string]operand{}
	for _, letter := range letters {
		if key := letter.String(); c.known[key] {
			atHand[key] = c.valueOf(key)
			c.forget(key)
		}
	}
	return atHand
}

func (l *loop) repeat(body action) action {
	return func(r *Run, s slots) bool {
		for i := range l.start(s) {
			l.load(s, i)
			if !body(r, s) {
				return false
			}
			l.save(s, i)
		}
		return true
	}
}

func isEach(item term.Term) bool { return item.Form() == eachForm }

// wholeList is the letter of a list that is just e₁ … eₙ, or nil.
func wholeList(list term.Term) *term.Letter {
	items := term.PartsOf(list)
	if len(items) != 1 || items[0].Form() != eachForm {
		return nil
	}
	letter, _ := term.PartsOf(items[0])[1].(*term.Letter)
	return letter
}

func (c *compiler) buildList(list term.Term) operand {
	form := list.Form()
	if c.inlining != nil {
		var items []operand
		c.forItems(list, func(item term.Term) action {
			items = append(items, c.build(item))
			return nil
		})
		return construct(form, items)
	}
	if letter := wholeList(list); letter != nil && c.known[listKey(letter)] {
		slot := c.slot(listKey(letter))
		return computed(func(_ *Run, s slots) term.Term {
			if s[slot].Form().IsList && s[slot].Form().Separator == form.Separator {
				return s[slot]
			}
			return term.Make(form, term.PartsOf(s[slot])...) // so that it is written as it is here
		})
	}
	push := c.forItems(list, func(item term.Term) action {
		return c.test(item, func(r *Run, _ slots, t term.Term) bool {
			r.scratch = append(r.scratch, t)
			return true
		})
	})
	return computed(func(r *Run, s slots) term.Term {
		start := len(r.scratch)
		var built term.Term
		if push(r, s) {
			built = term.Make(form, slices.Clone(r.scratch[start:])...)
		}
		r.scratch = r.scratch[:start]
		return built
	})
}

func (c *compiler) isNewList(letter *term.Letter) bool {
	return !c.known[listKey(letter)] && c.plainLetter(letter, "") != nil
}

// matchFirstItems takes x, x₁, …, xₙ apart. The rest is not copied, since a function may recurse along a long list.
func (c *compiler) matchFirstItems(list *term.Node, rest *term.Letter, subject int) action {
	var first []matcher
	for _, item := range list.Parts[:len(list.Parts)-1] {
		first = append(first, c.match(item, list.Form().Parts[0]))
	}
	restSlot := c.learn(listKey(rest))
	lastSlot := c.learn(rest.String())
	return func(r *Run, s slots) bool {
		items := s[subject].(*term.Node).Parts
		for i, matches := range first {
			if !matches(r, s, items[i]) {
				return false
			}
		}
		s[restSlot] = term.Make(anyList, items[len(first):]...)
		if len(items) > len(first) {
			s[lastSlot] = items[len(items)-1]
		}
		return true
	}
}

// matchList takes a pattern with one … at most.
func (c *compiler) matchList(list *term.Node) matcher {
	sort := list.Form().Parts[0]
	dots := slices.IndexFunc(list.Parts, isEach)
	if dots < 0 {
		return c.matchParts(list, slices.Repeat([]string{sort}, len(list.Parts)))
	}
	if slices.ContainsFunc(list.Parts[dots+1:], isEach) {
		c.errors.add(c.at, "a list that is taken apart has one … at most", "")
	}
	index := IndexOfSeries(term.PartsOf(list.Parts[dots])[1])
	hasLength := c.known[lengthKey(index)]
	if c.inlining != nil {
		return c.matchUnrolled(list, hasLength)
	}
	length := c.learn(lengthKey(index))
	fixed := len(list.Parts) - 1

	var items action
	subject := c.newSlot()
	if letter := wholeList(list); letter != nil && !c.known[listKey(letter)] {
		subject = c.learn(listKey(letter))
	} else if letter, ok := term.PartsOf(list.Parts[dots])[1].(*term.Letter); ok && dots == fixed && c.isNewList(letter) {
		items = c.matchFirstItems(list, letter, subject)
	} else {
		position := c.newSlot()
		each := c.forItems(list, func(item term.Term) action {
			matches := c.match(item, sort)
			return func(r *Run, s slots) bool {
				i := s[position].(term.Int)
				s[position] = i + 1
				parts := s[subject].(*term.Node).Parts
				return int(i) < len(parts) && matches(r, s, parts[i])
			}
		})
		items = func(r *Run, s slots) bool {
			s[position] = term.Int(0)
			return each(r, s)
		}
	}

	return func(r *Run, s slots, t term.Term) bool {
		node, isNode := t.(*term.Node)
		if !isNode && hasLength {
			node = r.nodeOf(t, list.Form(), fixed+int(s[length].(term.Int)))
		} else if !isNode {
			node, _ = term.Resolve(t).(*term.Node)
		}
		if node == nil {
			return false
		}
		count := term.Int(len(node.Parts) - fixed)
		if !node.Form().HoldsItems() || count < 0 || (hasLength && s[length] != count) {
			return false
		}
		s[length] = count
		s[subject] = node
		return items == nil || items(r, s)
	}
}
