package tutor

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Whether a value that a student has written is one of the tree.

// fits says whether a term that was written stands for one of the tree. A 1 may stand for true, but true not for 1.
func (s step) fits(written, actual term.Term) bool {
	actual = term.Resolve(actual)
	ours := term.PartsOf(actual)
	theirs := term.PartsOf(written)
	name, isName := written.(*term.Name)
	switch {
	case written == nil || actual == nil:
		return false
	case isName:
		isWord := is[*term.Name](actual) || (is[*term.Node](actual) && len(ours) == 0)
		return isWord && strings.EqualFold(name.Text, term.String(actual))
	case is[term.Bool](written):
		return written == actual
	case written.Form() == s.System.Integer && term.Number(actual) != nil:
		return s.fits(theirs[0], actual)
	case actual.Form() == term.RealForm:
		return isNear(written, term.ToReal(term.Number(actual)))
	case written.Form() == s.System.Address && is[term.Address](actual):
		return s.fits(theirs[0], actual)
	case is[term.Address](written) && (actual.Form() == s.System.Address || actual.Form().Sort == "Oid"):
		return s.fits(written, ours[len(ours)-1])
	case actual.Form() == s.System.Vector && written.Form() != actual.Form():
		first, last, isRange := rangeOf(written)
		length := term.Integer(ours[1])
		isWhole := isRange && operatorOf(written) == engine.Range && first == ours[0].(term.Address).At && length == term.Int(last-first+1)
		return isWhole || (term.IsEmpty(written) && length == term.Int(0))
	case is[*term.Env](actual) && operatorOf(written) == engine.Changed && term.IsEmpty(theirs[0]): // a record
		return s.listsAll(itemsOf(written, nil), actual.(*term.Env))
	case !is[*term.Node](written):
		return term.Equal(written, actual)
	case areWrittenAlike(written.Form(), actual.Form()):
		return slices.EqualFunc(theirs, ours, s.fitsPart)
	default:
		short := s.System.Short(actual)
		return short != actual && s.fits(written, short)
	}
}

// listsAll says whether some entries are the bindings of an environment, in any order.
func (s step) listsAll(entries []item, rho *term.Env) bool {
	count := 0
	for binding := range rho.All() {
		isIt := func(entry item) bool {
			return s.fits(entry.key, binding.Name) && s.fitsPart(entry.value, binding.Value)
		}
		if !slices.ContainsFunc(entries, isIt) {
			return false
		}
		count++
	}
	return count == len(entries)
}

// fitsPart also takes a closure in a pair or a list by its name alone, as the prompt writes it there.
func (s step) fitsPart(written, actual term.Term) bool {
	if captured(actual) == nil {
		return s.fits(written, actual)
	}
	body, _ := engine.OpenClosure(actual)
	isNamed := constructorOf(written) == "⟨" && len(term.PartsOf(written)) == 1 && s.isNameOf(body, term.PartsOf(written)[0])
	return isNamed || s.judgeClosure(written, actual).verdict == Right
}

// isNameOf says whether the routine with that body has that name.
func (s step) isNameOf(body, written term.Term) bool {
	return s.fits(written, term.NewName(cmp.Or(engine.RoutineOf(body).Name, "λ"), nil))
}

func areWrittenAlike(a, b *term.Form) bool {
	if a.HoldsItems() || b.HoldsItems() {
		return a.HoldsItems() && b.HoldsItems()
	}
	return slices.Equal(a.Pieces, b.Pieces)
}

// isNear lets a long real, or a fraction, be rounded to two decimals.
func isNear(written term.Term, wanted term.Real) bool {
	const shortDecimal = 6
	if term.Number(written) == nil {
		return false
	}
	given := term.ToReal(term.Number(written))
	gap := new(big.Rat).Sub(given.Rat, wanted.Rat)
	_, isDecimal := wanted.FloatPrec()
	mayBeRounded := !isDecimal || len(wanted.String()) > shortDecimal
	halfAHundredth := big.NewRat(1, 200)
	return gap.Sign() == 0 || (mayBeRounded && given.Sign() == wanted.Sign() && gap.Abs(gap).Cmp(halfAHundredth) <= 0)
}

func (s step) judgeValue(written, actual term.Term) outcome {
	if captured(actual) != nil {
		return s.judgeClosure(written, actual)
	}
	return outcomeOf(s.fits(written, actual))
}

// judgeClosure asks for what matters, since nobody would type a whole closure: the ρ that it captured.
// Whatever else the answer has must be right too.
func (s step) judgeClosure(written, closure term.Term) outcome {
	body, rho := engine.OpenClosure(closure)
	parts := term.PartsOf(written)
	isRightPart := func(part, actual term.Term) bool { // the ρ is looked at below, and a letter stands for any code
		holdsRho := is[*term.Env](actual) || (is[*term.Function](actual) && !is[*term.Function](part))
		return holdsRho || is[*term.Letter](part) || s.fits(part, actual)
	}
	switch {
	case constructorOf(written) == "⟨" && !s.isNameOf(body, parts[0]):
		return outcome{verdict: Wrong}
	case constructorOf(written) == "⟨" || !engine.IsClosure(written.Form()):
	case written.Form() != closure.Form():
		return outcome{verdict: Wrong, remark: "It is another sort of closure."}
	case !slices.EqualFunc(parts, term.PartsOf(closure), isRightPart):
		return outcome{verdict: Wrong, remark: "That is not its body, or not its names."}
	}

	named := environmentIn(written)
	letter, isLetter := named.(*term.Letter)
	name, isName := named.(*term.Name)
	isVague := isLetter && letter.Index == "" && (letter.Sort == term.Environment || named != written)
	switch {
	case term.IsEmpty(named):
		return outcomeOf(rho == nil)
	case is[*term.Env](named):
		return outcomeOf(s.Same(named, rho))
	case is[*term.Function](named) && named != written:
		return outcome{verdict: Right}
	case isVague, operatorOf(named) == engine.Changed,
		isName && slices.Contains([]string{"closure", "fermeture", strings.ToLower(constructorOf(closure))}, name.Text):
		return s.whichEnvironment()
	default:
		return outcome{verdict: Wrong}
	}
}

// environmentIn is the part of a written closure that says which ρ it has captured.
func environmentIn(t term.Term) term.Term {
	parts := term.PartsOf(t)
	switch {
	case operatorOf(t) == engine.Lambda && operatorOf(parts[1]) == engine.Changed:
		return term.PartsOf(parts[1])[0]
	case operatorOf(t) == engine.Lambda:
		return environmentIn(parts[1])
	case engine.IsClosure(t.Form()):
		return environmentIn(parts[max(slices.Index(t.Form().Parts, term.Environment), slices.Index(t.Form().Parts, term.Functions))])
	default:
		return t
	}
}

func (s step) whichEnvironment() outcome {
	const form = "It is a closure, yes. Which %s did it capture? Give its name: for %[1]s₉ type %s9, and for ∅ type empty."
	return outcome{verdict: Unfinished, remark: fmt.Sprintf(form, s.rho(), s.typedRho())}
}
