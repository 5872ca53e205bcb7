package generate

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// The engine goes from a rule's premises to its results. To get the result that is wanted, the generator first goes the other way:
// if (pair e₁ e₂) is to have the type (prod int bool), then e₁ must be an int.

// A guess is what the letters of a rule stand for, or those of a case of a function. What is not known yet is an Unknown.
type guess struct {
	*search
	rule    *engine.Rule
	size    int
	depth   int // in the functions of the file
	letters map[letterItem]term.Term
	items   map[string]int // for each index, as the n of e₁ … eₙ, the item at hand

	isNew  bool                        // the whole of its code was a hole
	wanted map[premiseItem][]term.Term // the results of each premise
	awaits map[*term.Unknown]bool      // the holes that the premises will fill
	named  *engine.Premise             // one that a name of Γ would do for, or nil
}

// A letterItem is a letter, or one item of the list that it stands for. With only an index, it is the length of such lists.
type letterItem struct {
	base, index, primes string
	item                int
}

// A premiseItem is a premise, or one of a series.
type premiseItem struct {
	premise *engine.Premise
	item    int
}

func (s *search) newGuess(rule *engine.Rule, size, depth int) *guess {
	return &guess{search: s, rule: rule, size: size, depth: depth, letters: map[letterItem]term.Term{}, items: map[string]int{}}
}

// guessRule gives nil if the rule cannot conclude the goal.
func (s *search) guessRule(rule *engine.Rule, to goal, size int) *guess {
	g := s.newGuess(rule, size, 0)
	s.inversions = 0
	subject := rule.Subject()
	hole, isHole := to.code().(*term.Unknown)
	if isHole && !g.mayStandIn(subject, s.holes[hole]) {
		return nil
	}
	g.isNew = isHole
	for i, pattern := range rule.Conclusion.Given {
		if (pattern != subject || !isHole) && !g.match(pattern, to.given[i]) {
			return nil
		}
	}
	if !g.matchAll(rule.Conclusion.Found, to.wanted) || !g.meetConditions(true) {
		return nil
	}
	if isHole && !(g.preferName(to.context()) && g.match(subject, hole)) { // by now the types say how long its lists are
		return nil
	}
	if !isHole { // its code is known, and the engine will see to its functions
		s.inversions = mostInversions
	}
	if !g.meetConditions(false) {
		return nil
	}
	g.guessPremises()
	for key, wanted := range g.wanted {
		if s.isVoid(key.premise.Relation, wanted[0]) {
			return nil
		}
	}
	return g
}

// mayStandIn says whether some code that fits a pattern can stand where a program has a sort.
func (g *guess) mayStandIn(pattern term.Term, sort string) bool {
	letter, isLetter := pattern.(*term.Letter)
	switch {
	case g.spellings[sort] == nil:
		return true
	case !isLetter:
		return g.holds(sort, pattern.Form())
	case g.System.IsName(letter.Sort):
		return g.holds(sort, term.IdentForm)
	default:
		own := g.spellings[letter.Sort]
		return own == nil || slices.ContainsFunc(own, func(s spelling) bool { return g.holds(sort, s.form) })
	}
}

// preferName has a premise that takes a type apart, as that of (f e) or (fst e) does, ask for a type that Γ has.
// If it has none, the rule is mostly given up.
func (g *guess) preferName(gamma *term.Env) (goesOn bool) {
	isTakenApart := func(premise *engine.Premise) bool {
		return premise.Relation.Role == engine.Expressions && len(term.PartsOf(premise.Found[0])) > 0
	}
	at := slices.IndexFunc(g.rule.Premises, isTakenApart)
	if at < 0 || g.dice.OneIn(6) {
		return true
	}
	premise := g.rule.Premises[at]
	hasType := g.someBinding(gamma, true, func(binding *term.Env) bool {
		t := term.Resolve(binding.Value)
		if parts := term.PartsOf(t); len(parts) == 1 && t.Form() != premise.Found[0].Form() { // as in (ref t)
			t = parts[0]
		}
		return g.match(premise.Found[0], t)
	})
	if hasType && !g.dice.OneIn(8) {
		g.named = premise
	}
	return hasType || IsAddition(g.rule)
}

// guessPremises notes what each must give, and which holes it will fill.
func (g *guess) guessPremises() {
	g.wanted = map[premiseItem][]term.Term{}
	g.awaits = map[*term.Unknown]bool{}
	for _, premise := range g.rule.Premises {
		note := func(item int) bool {
			g.wanted[premiseItem{premise, item}] = g.instances(premise.Found)
			for _, code := range g.instances(premise.Given[premise.Relation.Subject:]) {
				g.await(code, true)
			}
			return true
		}
		if premise.First == nil {
			note(0)
		} else {
			g.forItems(engine.IndexOfSeries(slices.Concat(premise.Given, premise.Found)...), 1, note)
		}
	}
}

// await leaves the names and the types inside some code to be drawn at once, since a side condition may need them.
func (g *guess) await(code term.Term, isWhole bool) {
	code = term.Resolve(code)
	if hole, isHole := code.(*term.Unknown); isHole {
		sort := g.holes[hole]
		g.awaits[hole] = isWhole || (sort != term.Ident && sort != engine.Types && !g.includes(engine.Types, sort))
	}
	for _, part := range term.PartsOf(code) {
		g.await(part, false)
	}
}

// mustWait says whether a condition is a mere test of some code that a premise has yet to fill.
func (g *guess) mustWait(condition term.Term) (isOpen bool) {
	if sides := term.PartsOf(condition); condition.Form().Operator == engine.Equal && !isConstant(sides[1]) {
		return false
	}
	term.Walk(condition, func(t term.Term) bool {
		if letter, isLetter := t.(*term.Letter); isLetter && letter.Sort != engine.Types && g.System.IsCode(letter.Sort) {
			isOpen = isOpen || hasHole(g.meaning(letterItem{base: letter.Base, index: letter.Index, primes: letter.Primes}))
		}
		return true
	})
	return isOpen
}

func isConstant(t term.Term) bool {
	_, isLetter := t.(*term.Letter)
	return !isLetter && len(term.PartsOf(t)) == 0
}

// meetConditions follows those that say what a letter can be: the ones that look in Γ, or the others. The engine will test them all.
func (g *guess) meetConditions(lookups bool) bool {
	for _, condition := range g.rule.Conditions {
		form := condition.Term.Form()
		sides := term.PartsOf(condition.Term)
		isMet := true
		switch {
		case lookups != slices.ContainsFunc(sides, isLookup):
		case form.Operator == engine.Equal:
			isMet = g.equate(sides[0], sides[1])
		case form.Operator == engine.NotEqual && sides[0].Form().Operator == "" && len(term.PartsOf(sides[1])) == 0:
			both := g.instances(sides)
			isMet = !term.Equal(both[0], both[1])
		case form.Operator == engine.InSet && form.Pieces[1] == " ∈ {":
			isMet = g.some(sides[1:], func(member term.Term) bool { return g.equate(sides[0], member) })
		case form.Operator == engine.Holds && form.Pieces[0] == "":
			isMet = g.match(sides[0], term.Bool(true))
		}
		if !isMet {
			return false
		}
	}
	return true
}

func (g *guess) equate(left, right term.Term) bool {
	if _, isLetter := left.(*term.Letter); isLetter || right.Form().Operator != "" { // so the right is the plainer side
		left, right = right, left
	}
	if left.Form().Operator == engine.Lookup {
		return g.lookUp(left, func(found term.Term) bool { return g.match(right, found) })
	}
	return g.match(left, g.instances([]term.Term{right})[0])
}

// lookUp has the x of Γ(x) be a name whose type fits.
func (g *guess) lookUp(lookup term.Term, fits func(found term.Term) bool) bool {
	parts := g.instances(term.PartsOf(lookup))
	gamma, isKnown := term.Resolve(parts[0]).(*term.Env)
	isRead := g.rule.Conclusion.Relation.Role == engine.Expressions
	return !isKnown || g.someBinding(gamma, isRead, func(binding *term.Env) bool {
		isFit := g.trail.Unify(parts[1], binding.Name) && fits(binding.Value)
		g.used[binding.Name] = g.used[binding.Name] || isFit
		return isFit
	})
}

func (g *guess) some(options []term.Term, fits func(term.Term) bool) bool {
	return first(g.search, shuffled(g.dice, options, func(term.Term) int { return 1 }), fits)
}

// first stops at an option that fits. What the others have settled is taken back.
func first[T any](s *search, options func(func(T) bool), fits func(T) bool) bool {
	mark := len(s.trail)
	for option := range options {
		if fits(option) {
			return true
		}
		s.trail.Undo(mark)
	}
	return false
}

// mostInversions bounds the guessing for one rule.
const mostInversions = 20

// invert has a function of the file give some value, by one of its cases.
func (g *guess) invert(call, value term.Term) bool {
	const deepest = 3
	g.inversions++
	if g.depth == deepest || g.inversions > mostInversions {
		return true
	}
	arguments := g.instances(term.PartsOf(call))
	weight := func(each *engine.Rule) int { return len(each.Conclusion.Found) } // one that ends on an error has none
	return first(g.search, shuffled(g.dice, g.System.CasesOf(call.Form()), weight), func(each *engine.Rule) bool {
		inner := g.newGuess(each, g.size, g.depth+1)
		fits := inner.matchAll(each.Conclusion.Given, arguments) && inner.match(each.Conclusion.Found[0], value)
		return fits && inner.meetConditions(true) && inner.meetConditions(false)
	})
}
