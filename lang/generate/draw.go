package generate

import (
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// What no premise is about is drawn from the grammar alone.

// drawHoles fills those of some code, but for the ones that await a premise.
func (s *search) drawHoles(code term.Term, sort string, awaits map[*term.Unknown]bool, size int, gamma *term.Env) {
	code = term.Resolve(code)
	if hole, isHole := code.(*term.Unknown); isHole && !awaits[hole] {
		if own := s.holes[hole]; own != "" {
			sort = own
		}
		if sort == engine.Types {
			size = Pick(s.dice, 0, 0, 0, 0, 1, 1, 2)
		}
		if drawn := s.drawTerm(sort, size, gamma); drawn != nil {
			s.trail.Unify(hole, drawn)
		}
	}
	form := code.Form()
	parts := term.PartsOf(code)
	for i, part := range parts {
		if hole, isHole := term.Resolve(part).(*term.Unknown); isHole && s.holes[hole] == term.Ident && !awaits[hole] {
			s.trail.Unify(hole, s.drawName(namesIn(form, parts), gamma))
		}
		s.drawHoles(part, form.Parts[min(i, len(form.Parts)-1)], awaits, size, gamma)
	}
}

// drawTerm gives nil for a sort that no program can hold.
func (s *search) drawTerm(sort string, size int, gamma *term.Env) term.Term {
	if sort == engine.Types && s.dice.OneIn(3) {
		if t := s.typeIn(gamma); t != nil {
			return t
		}
	}
	drawn := draw(s.dice, s.spellings[sort], func(each spelling) int {
		height := s.heightOf(each)
		switch {
		case height == 0 || each.form.Operator != "" || (size <= 0 && height > s.heights[sort]):
			return 0
		case each.form == s.void:
			return 1
		case size > 0 && height == s.heights[sort]:
			return 5
		case sort == engine.Types && height > s.heights[sort]+1 && !s.favoured[each.form]: // as a type of functions is
			return 4
		case s.favoured[each.form]:
			return 40
		default:
			return 10
		}
	})

	switch drawn.form {
	case nil:
		return nil
	case term.IdentForm:
		return s.drawName(plainNames, gamma)
	case term.NumForm:
		return Pick(s.dice, s.Numbers...)
	case term.RealForm:
		return term.Real{Rat: big.NewRat(int64(s.dice(8)), 2)}
	}
	count := len(drawn.form.Parts)
	if drawn.form.IsList {
		count = len(drawn.sorts) * Pick(s.dice, 1, 1, 2, 3)
	}
	node := term.New(drawn.form, count)
	for i := range count {
		node.Parts[i] = term.Empty
		if sort := drawn.sortOf(i); sort != "" {
			node.Parts[i] = s.drawPart(sort, (size-1)/count, gamma)
		}
	}
	return node
}

// drawPart is ε where nothing can be drawn, so that the program fails to be written.
func (s *search) drawPart(sort string, size int, gamma *term.Env) term.Term {
	if part := s.drawTerm(sort, size, gamma); part != nil {
		return part
	}
	return term.Empty
}

// typeIn is the type of a name that the program has declared, if that can be written. Values of one type can meet.
func (s *search) typeIn(gamma *term.Env) (found term.Term) {
	s.someBinding(gamma, false, func(binding *term.Env) bool {
		const largest = 6
		t := resolved(binding.Value)
		sites := s.sitesOf(t, engine.Types)
		isForeign := func(at site) bool { return !s.holds(at.sort, at.term.Form()) }
		if binding.Name.Place != nil && len(sites) <= largest && !slices.ContainsFunc(sites, isForeign) {
			found = t
		}
		return found != nil
	})
	return found
}

// plainNames are few, so that one often hides another. The first are the likeliest.
var plainNames = []string{"x", "y", "z", "n", "a", "b"}

// namesIn lists those that suit a construct. What has parameters goes by its keyword, as FUN f and PROC p do.
func namesIn(form *term.Form, parts []term.Term) []string {
	hasList := func(part term.Term) bool {
		part = term.Resolve(part)
		inside := term.PartsOf(part)
		return part.Form().IsList || (len(inside) == 1 && term.Resolve(inside[0]).Form().IsList)
	}
	if !slices.ContainsFunc(parts, hasList) {
		return plainNames
	}
	initial := strings.ToLower(form.Pieces[0] + "m")[0]
	if initial < 'a' || initial >= 'z' {
		return plainNames
	}
	return []string{string(rune(initial)), string(rune(initial + 1))}
}

// drawName sometimes takes one that the program has declared.
func (s *search) drawName(names []string, gamma *term.Env) *term.Name {
	text := names[min(s.dice(len(names)), s.dice(len(names)+2))]
	if s.reliedOn != nil && s.dice.OneIn(10) {
		text = Pick(s.dice, s.reliedOn...)
	}
	if s.dice.OneIn(5) {
		s.someBinding(gamma, false, func(binding *term.Env) bool {
			if binding.Name.Place != nil {
				text = binding.Name.Text
			}
			return binding.Name.Place != nil
		})
	}
	return s.name(text)
}

func (s *search) name(text string) *term.Name { return s.System.NewName(text, source.Span{}) }
