package generate

import (
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// A search fills the holes of one program. A hole is an Unknown, so unification fills it, and the trail takes that back.
type search struct {
	*Generator
	dice     Dice
	trail    term.Trail
	holes    map[*term.Unknown]string // the sort of each
	taste    map[*engine.Rule]int     // each program has its own, so that some are full of a few constructs
	hopeless map[string]bool          // the requests that no small term has met
	used     map[*term.Name]bool      // the declarations that some code uses
	unset    *term.Name               // a variable that is yet to be set, or nil
	fuel     int                      // how many more rules may be tried

	inversions int // of functions, for the rule at hand
}

func (g *Generator) newSearch(dice Dice, size int) *search {
	s := &search{
		Generator: g,
		dice:      dice,
		holes:     map[*term.Unknown]string{},
		taste:     map[*engine.Rule]int{},
		used:      map[*term.Name]bool{},
	}
	s.refuel(size)
	return s
}

func (s *search) refuel(size int) {
	s.fuel = 2*fuelToFinish + 5*size
	s.hopeless = map[string]bool{}
}

func (s *search) hole(sort string) *term.Unknown {
	hole := &term.Unknown{}
	s.holes[hole] = sort
	return hole
}

// complete fills the holes of a program, and reads the result back.
func (s *search) complete(code term.Term, size int) *Program {
	if !s.fill(code, size) {
		return nil
	}
	return s.Read(s.Write(resolved(code)))
}

// fill says whether it has found a typing derivation.
func (s *search) fill(code term.Term, size int) bool {
	if s.typing != nil {
		given := engine.State{Env: s.System.InitialTypes()}.Given(s.typing, code)
		if s.derive(goal{relation: s.typing, given: given}, size) == nil {
			return false
		}
	}
	s.drawHoles(code, s.sort, nil, size, nil)
	return true
}

// A goal is a judgement whose code may have holes.
type goal struct {
	relation *engine.Relation
	given    []term.Term
	wanted   []term.Term // a guess at the results that the rule below it needs
}

func (g goal) code() term.Term { return term.Resolve(g.given[g.relation.Subject]) }

// request names the goal of a hole, if that wants a type which has parts. Otherwise it is "".
func (g goal) request() string {
	if _, isHole := g.code().(*term.Unknown); !isHole || g.wanted == nil || len(term.PartsOf(term.Resolve(g.wanted[0]))) == 0 {
		return ""
	}
	return g.relation.Name + " " + term.String(g.wanted[0])
}

// context is Γ, or nil.
func (g goal) context() *term.Env {
	for _, t := range g.given {
		if gamma, ok := t.(*term.Env); ok {
			return gamma
		}
	}
	return nil
}

// resolved is a term with what each filled hole stands for, since the engine looks through no hole in code.
func resolved(t term.Term) term.Term {
	t = term.Resolve(t)
	parts := term.PartsOf(t)
	var changed []term.Term
	for i, part := range parts {
		if filled := resolved(part); filled != part {
			if changed == nil {
				changed = slices.Clone(parts)
			}
			changed[i] = filled
		}
	}
	if changed == nil {
		return t
	}
	return term.Make(t.Form(), changed...)
}

func allResolved(terms []term.Term) []term.Term {
	all := make([]term.Term, len(terms))
	for i, t := range terms {
		all[i] = resolved(t)
	}
	return all
}

func hasHole(t term.Term) bool {
	_, isOpen := term.Resolve(t).(*term.Unknown)
	return isOpen || slices.ContainsFunc(term.PartsOf(term.Resolve(t)), hasHole)
}

// fuelToFinish is kept for filling the last holes with the least that will do.
const fuelToFinish = 100

// lowestSize bounds the depth. Below 0, a rule is drawn only to finish quickly.
const lowestSize = -8

// derive fills the holes of a goal with about so many judgements, and gives its results. If it cannot, it gives nil.
func (s *search) derive(g goal, size int) []term.Term {
	if !hasHole(g.code()) {
		return s.check(g)
	}
	if s.fuel < fuelToFinish {
		size = min(size, 0)
	}

	// No code may have the type that is wanted, and a large search would take long to see that.
	request := g.request()
	if s.hopeless[request] {
		return nil
	}
	s.hopeless[request] = request != "" && size <= 0 // nor may it be wanted again on the way
	found := s.bySomeRule(g, size)
	if found == nil && size > 0 {
		return s.derive(g, size/4)
	}
	s.hopeless[request] = s.hopeless[request] && found == nil
	return found
}

// bySomeRule draws rules until one can conclude the goal.
func (s *search) bySomeRule(g goal, size int) []term.Term {
	trials := 2
	mark := len(s.trail)
	for rule := range shuffled(s.dice, s.rules[g.relation], func(rule *engine.Rule) int { return s.weigh(rule, g, size) }) {
		if trials == 0 || s.fuel <= 0 || size < lowestSize {
			break
		}
		if guessed := s.guessRule(rule, g, size); guessed != nil {
			trials--
			if found := s.try(guessed, g, size); found != nil && !s.isIdle(g.code()) {
				s.noteVariable(rule, found)
				return found
			}
		}
		s.trail.Undo(mark)
	}
	return nil
}

// check types some code that has no hole.
func (s *search) check(g goal) []term.Term {
	return s.ifWanted(g, s.System.Derive(g.relation, allResolved(g.given), mostTypingSteps/10))
}

func (s *search) ifWanted(g goal, found []term.Term) []term.Term {
	for i, wanted := range g.wanted {
		if found == nil || !s.trail.Unify(found[i], wanted) {
			return nil
		}
	}
	return found
}

// try has the engine apply a rule, and derives each premise as the engine comes to it.
func (s *search) try(guessed *guess, g goal, size int) []term.Term {
	s.fuel--
	s.drawHoles(g.code(), g.relation.Given[g.relation.Subject].Sort, guessed.awaits, min(size, 3), g.context())
	if len(guessed.rule.Premises) == 0 {
		return s.check(g) // since an earlier rule may apply too
	}

	left := size - 1
	waiting := len(guessed.wanted)
	hasTrusted := false
	bench := s.System.NewBench()
	bench.Trusts = func(condition *engine.Condition) bool {
		mustWait := guessed.mustWait(condition.Term)
		hasTrusted = hasTrusted || mustWait
		return mustWait
	}
	trial := bench.Try(guessed.rule, allResolved(g.given), func(premise *engine.Premise, item int, given []term.Term) []term.Term {
		next := goal{relation: premise.Relation, given: given, wanted: guessed.wanted[premiseItem{premise, item}]}
		share := left
		switch {
		case size <= 0:
		case !hasHole(next.code()) || premise == guessed.named:
			share = 0
		case hasHole(g.code()) && !guessed.isNew: // it is on the way to the part that varies
			share = size
		case waiting > 1:
			share = min(left, 1+s.dice(min(left, 2*left/waiting)+1))
		}
		left -= min(left, max(share, 0))
		waiting--
		return s.derive(next, share)
	})
	var found []term.Term
	if trial.Holds {
		found = trial.Results()
	}
	s.trail = append(s.trail, trial.Settled()...)
	if found != nil && hasTrusted {
		return s.check(g)
	}
	return s.ifWanted(g, found)
}
