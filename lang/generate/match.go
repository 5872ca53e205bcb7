package generate

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Unlike the engine's, this matching goes both ways: it fills the holes of a term from a pattern, too.

// instances gives the terms that some patterns stand for, as far as that is known.
func (g *guess) instances(patterns []term.Term) []term.Term {
	terms := make([]term.Term, len(patterns))
	for i, pattern := range patterns {
		terms[i] = &term.Unknown{}
		g.match(pattern, terms[i])
	}
	return terms
}

func (g *guess) matchAll(patterns, terms []term.Term) bool {
	for i, t := range terms {
		if !g.match(patterns[i], t) {
			return false
		}
	}
	return true
}

// match makes a pattern stand for a term, by settling what is unknown in either.
func (g *guess) match(pattern, t term.Term) bool {
	t = term.Resolve(t)
	form := pattern.Form()
	letter, isLetter := pattern.(*term.Letter)
	switch {
	case isLetter:
		return g.matchLetter(letter, t)
	case form.Operator == engine.Lookup:
		return g.lookUp(pattern, func(found term.Term) bool { return g.trail.Unify(t, found) })
	case g.System.CasesOf(form) != nil:
		return g.invert(pattern, t)
	case form.Operator != "": // the engine will work it out
		return true
	case form.IsList:
		return g.matchList(pattern, t)
	case len(term.PartsOf(pattern)) == 0:
		return g.trail.Unify(t, pattern)
	}
	if hole, isOpen := t.(*term.Unknown); isOpen {
		t = g.expand(hole, form, len(term.PartsOf(pattern)))
	}
	return t != nil && t.Form() == form && g.matchAll(term.PartsOf(pattern), term.PartsOf(t))
}

// expand gives an Unknown a form, whose parts are unknown. It gives nil if that is a hole which cannot hold the form.
func (g *guess) expand(unknown *term.Unknown, form *term.Form, count int) term.Term {
	node := term.New(form, count)
	for i := range count {
		node.Parts[i] = &term.Unknown{}
	}
	if spellings := g.spellings[g.holes[unknown]]; spellings != nil {
		s := draw(g.dice, spellings, func(s spelling) int {
			switch {
			case !s.writes(form) || (form.IsList && s.isList() != (count > 0)):
				return 0
			case engine.IsSequence(form) && (len(s.sorts) == 2) != (g.size > 2): // a sequence goes on while there is room
				return 1
			default:
				return 30
			}
		})
		if s.form == nil {
			return nil
		}
		for i := range count {
			node.Parts[i] = term.Empty
			if s.sortOf(i) != "" {
				node.Parts[i] = g.hole(s.sortOf(i))
			}
		}
	}
	g.trail.Unify(unknown, node)
	return node
}

func (g *guess) meaning(key letterItem) term.Term {
	if g.letters[key] == nil {
		g.letters[key] = &term.Unknown{}
	}
	return term.Resolve(g.letters[key])
}

// matchLetter narrows a hole to the letter's sort. The notes are loose about the items of a list, so those take anything.
func (g *guess) matchLetter(letter *term.Letter, t term.Term) bool {
	key := letterItem{base: letter.Base, index: letter.Index, primes: letter.Primes, item: g.items[letter.Index]}
	meaning := g.meaning(key)
	hole, isOpen := t.(*term.Unknown)
	if names := g.System.NamesOf(letter.Sort); isOpen && names != nil && hasHole(meaning) {
		g.trail.Unify(meaning, g.name(Pick(g.dice, names...)))
	}
	if sort := g.holes[hole]; sort != "" && key.item == 0 && g.includes(sort, letter.Sort) {
		narrower := g.hole(letter.Sort)
		g.trail.Unify(narrower, hole)
		t = narrower
	}
	if known, isOpen := meaning.(*term.Unknown); isOpen && g.holes[known] != "" { // the hole stays, for its sort
		return g.trail.Unify(meaning, t)
	}
	return g.trail.Unify(t, meaning)
}

// length is that of the lists with an index. If nothing has said it, it is drawn.
func (g *guess) length(index string, least int) int {
	length := g.meaning(letterItem{index: index})
	if _, isOpen := length.(*term.Unknown); isOpen {
		g.trail.Unify(length, term.Int(Pick(g.dice, 1, 1, 1, 2, 2, 3, least)))
	}
	return int(term.Resolve(length).(term.Int))
}

// forItems does something with each item of the lists that have an index, for as long as that says true.
func (g *guess) forItems(index string, least int, do func(item int) bool) bool {
	outer := g.items[index]
	defer func() { g.items[index] = outer }()
	for item := 1; item <= g.length(index, least); item++ {
		g.items[index] = item
		if !do(item) {
			return false
		}
	}
	return true
}

// matchList takes a pattern whose items may be series, such as e₁ … eₙ.
func (g *guess) matchList(pattern, t term.Term) bool {
	patterns := term.PartsOf(pattern)
	indexes := make([]string, len(patterns))
	for i, item := range patterns {
		if item.Form().Operator == engine.Each {
			indexes[i] = engine.IndexOfSeries(term.PartsOf(item)[1])
		}
	}
	if hole, isOpen := t.(*term.Unknown); isOpen {
		t = g.expand(hole, pattern.Form(), g.count(indexes, g.holes[hole]))
	}
	if t == nil || !t.Form().HoldsItems() {
		return false
	}

	items := term.PartsOf(t)
	matchNext := func(pattern term.Term) bool {
		if len(items) == 0 {
			return false
		}
		next := items[0]
		items = items[1:]
		return g.match(pattern, next)
	}
	for i, item := range patterns {
		if indexes[i] == "" && !matchNext(item) {
			return false
		}
		if indexes[i] == "" {
			continue
		}
		rest := len(items) - (len(patterns) - 1 - i)
		g.trail.Unify(g.meaning(letterItem{index: indexes[i]}), term.Int(max(rest, 0))) // unless it is known
		if !g.forItems(indexes[i], 1, func(int) bool { return matchNext(term.PartsOf(item)[1]) }) {
			return false
		}
	}
	return len(items) == 0
}

// count is the length of a list that stands where a program has a sort. An index that is "" is that of a single item.
func (g *guess) count(indexes []string, sort string) int {
	least := 1
	if slices.ContainsFunc(g.spellings[sort], func(s spelling) bool { return s.form.HoldsItems() && !s.isList() }) {
		least = 0
	}
	count := 0
	for _, index := range indexes {
		if index == "" {
			count++
		} else {
			count += g.length(index, least)
		}
	}
	return count
}
