package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// The operators of side conditions.
const (
	Equal    = "="
	NotEqual = "≠"
	ordered  = "ordered" // as in 0 ≤ i < n
	InSet    = "in a set"
	inDomain = "in a domain"
	inSort   = "in a sort"
	prints   = "prints"
	settled  = "settled"
	Holds    = "holds"   // a function gives true
	forAll   = "for all" // of a list such as ρ(x₁) = v₁, …, ρ(xₙ) = vₙ
)

// comparisons gives each spelling of a comparison as on paper.
var comparisons = map[string]string{
	"=": "=", "≠": "≠", "!=": "≠", "<": "<", ">": ">", "≤": "≤", "<=": "≤", "≥": "≥", ">=": "≥", "∈": "∈", "in": "∈", "∉": "∉",
}

// proposition is the term of a side condition, which is written with its operands between some pieces.
func proposition(operator string, operands []term.Term, pieces ...string) term.Term {
	return term.Make(&term.Form{Operator: operator, Pieces: pieces, ID: term.OpaqueForm.ID}, operands...)
}

// addCondition reads one, which may start with each, and end with as "words", then else error "text".
func (r *reader) addCondition(rule *Rule, list tokens) {
	condition := &Condition{After: len(rule.Premises), span: list.span()}
	if at := len(list) - 3; at > 0 && list[at].is("else") && list[at+1].is("error") && list.last().isString() {
		condition.Error = list.last().text[1:]
		list = list[:at]
	}
	if at := len(list) - 2; at > 0 && list[at].is("as") && list.last().isString() {
		condition.Words = list.last().text[1:]
		condition.HasWords = true
		list = list[:at]
	}
	if at := list.find("as"); at != nil && !r.parser.HasWord("as") {
		r.errors.add(list[at[0]].span, "as needs words between quotes", `write it as in: n > 0 as "{n} is positive"`)
		return
	}
	if len(list) > 1 && list[0].is("each") && list[1].gap > 0 {
		condition.IsForEach = true
		list = list[1:]
	}
	var err *source.Diagnostic
	condition.Term, err = r.readCondition(list)
	if or := list.find("or", "ou", "∨"); err != nil && or != nil {
		err = source.Syntax(list[or[0]].span, "conditions are joined only by and", "write a rule for each case, or test x ∈ {a, b}")
	}
	if err != nil {
		r.errors.add(err.Span, err.Message, err.Hint)
		return
	}
	rule.Conditions = append(rule.Conditions, condition)
}

// forAllForm is that of a series of side conditions, whose one item is as e₁ … eₙ is.
var forAllForm = &term.Form{Operator: forAll, IsList: true, Separator: ", ", Parts: []string{""}, ID: term.OpaqueForm.ID}

// addLastCondition reads the one after a …, and makes a series of it with the one before.
func (r *reader) addLastCondition(rule *Rule, list tokens) {
	count := len(rule.Conditions)
	r.addCondition(rule, list)
	if len(rule.Conditions) == count {
		return
	}
	last := rule.Conditions[count]
	if count == 0 || IndexOfSeries(last.Term) == "" {
		r.errors.add(list.span(), "the last condition of a series is like the first, with the index n for 1", "write ρ(x₁) = v₁, …, ρ(xₙ) = vₙ")
		return
	}
	last.Term = term.Make(forAllForm, term.Make(eachForm, rule.Conditions[count-1].Term, last.Term))
	rule.Conditions = slices.Delete(rule.Conditions, count-1, count)
}

// lastOfSeries is the condition about item n, if a condition is a series. Any other is given back.
func lastOfSeries(condition term.Term) term.Term {
	if condition.Form() != forAllForm {
		return condition
	}
	return term.PartsOf(term.PartsOf(condition)[0])[1]
}

func (r *reader) readCondition(list tokens) (term.Term, *source.Diagnostic) {
	switch {
	case list[0].is(prints):
		operands, err := r.readAlike(list, list[1:])
		return proposition(prints, operands, "prints ", ""), err
	case len(list) > 2 && list[len(list)-2:].String() == "is "+settled:
		operands, err := r.readAlike(list, list[:len(list)-2])
		return proposition(settled, operands, "", " is settled"), err
	}

	var sides []tokens
	var signs []string
	start := 0
	for _, at := range list.outermost(func(t token) bool { return comparisons[t.text] != "" }) {
		sign := comparisons[list[at].text]
		side := list[start:at]
		if sign == "∈" && side.last().is("not", "!") {
			sign = "∉"
			side = side[:len(side)-1]
		}
		sides = append(sides, side)
		signs = append(signs, sign)
		start = at + 1
	}
	sides = append(sides, list[start:])

	isOrder := func(sign string) bool { return strings.Contains("<≤>≥", sign) }
	isMissing := func(side tokens) bool { return len(side) == 0 }
	isOther := func(sign string) bool { return !isOrder(sign) }
	switch {
	case len(signs) == 0 && list.last().is(")"):
		return r.readPredicate(list)
	case len(signs) == 0 || slices.ContainsFunc(sides, isMissing):
		return nil, source.Syntax(list.span(), "this is no judgement and no side condition",
			"a judgement has ⊢ and ⇝ or :, and a condition has two sides with = ≠ < ≤ > ≥ ∈ or ∉, or is f(…) or ¬f(…)")
	case len(signs) > 1 && slices.ContainsFunc(signs, isOther):
		return nil, source.Syntax(list.span(), "these are several conditions", "part them by and, a new line, or three spaces")
	case signs[0] == "∈" || signs[0] == "∉":
		return r.readMembership(list, sides[0], signs[0], sides[1])
	}

	pieces := []string{""}
	for _, sign := range signs {
		pieces = append(pieces, " "+sign+" ")
	}
	if isOrder(signs[0]) {
		operands, err := r.readAs(sides, integers, reals, term.Addresses)
		return proposition(ordered, operands, append(pieces, "")...), err
	}
	operands, err := r.readAlike(list, sides...)
	return proposition(signs[0], operands, append(pieces, "")...), err
}

// readPredicate reads f(…) or ¬f(…), for a function that gives true or false. It is false where it has no value.
func (r *reader) readPredicate(list tokens) (term.Term, *source.Diagnostic) {
	sign := ""
	if list[0].is("¬", "!") {
		sign = "¬"
		list = list[1:]
	}
	operands, err := r.readAs([]tokens{list}, integers)
	return proposition(Holds, operands, sign, ""), err
}

// readMembership reads x ∈ {…}, x ∈ dom(ρ) or x ∈ Sort.
func (r *reader) readMembership(whole, member tokens, sign string, set tokens) (term.Term, *source.Diagnostic) {
	sign = " " + sign + " "
	if state, isEnclosed := set[1:].inside("("); isEnclosed && set[0].is("dom") && len(state) > 0 {
		key, err := r.readAs([]tokens{member}, term.Ident, term.Addresses)
		if err != nil {
			return nil, err
		}
		domain, err := r.readAs([]tokens{state}, term.Environment, term.Context, term.Memory)
		return proposition(inDomain, append(key, domain...), "", sign+"dom(", ")"), err
	}
	if len(set) == 1 && (r.hasSort(set[0].text) || set[0].is("ℤ", "ℝ")) {
		operands, err := r.readAlike(whole, member)
		return proposition(inSort, operands, "", sign+set[0].text), err
	}

	inside, isEnclosed := set.inside("{")
	if !isEnclosed || len(inside) == 0 {
		return nil, source.Syntax(set.span(), "this is no set", "write {a, b}, dom(ρ), or the name of a sort")
	}
	items := inside.split(",")
	if len(items) == 1 && !slices.ContainsFunc(inside, func(t token) bool { return t.nesting() != 0 || t.isSign() }) {
		items = slices.Collect(slices.Chunk(inside, 1)) // {eq lt add}
	}
	operands, err := r.readAlike(whole, append([]tokens{member}, items...)...)
	pieces := slices.Concat([]string{"", sign + "{"}, slices.Repeat([]string{", "}, len(items)-1), []string{"}"})
	return proposition(InSet, operands, pieces...), err
}

// isReady says whether the letters that a condition needs are known.
func (c *compiler) isReady(condition term.Term) bool {
	operands := term.PartsOf(condition)
	switch condition.Form().Operator {
	case forAll:
		last := lastOfSeries(condition)
		index := IndexOfSeries(last)
		inner := c.nested()
		for _, letter := range indexedLetters(index, last) {
			inner.known[letter.String()] = c.known[listKey(letter)]
		}
		return c.known[lengthKey(index)] && inner.isReady(last)
	case Equal:
		return (c.isKnown(operands[0]) && c.canMatch(operands[1])) || (c.isKnown(operands[1]) && c.canMatch(operands[0]))
	case NotEqual:
		isToCome := func(key string) bool { return c.toMatch[key] && !c.known[key] }
		return c.isKnown(operands[0]) && !slices.ContainsFunc(keysOf(operands[1]), isToCome)
	default:
		return c.isKnown(condition)
	}
}

// sides gives the side of an equation that is worked out, then the one that is matched with it.
func (c *compiler) sides(equation term.Term) (known, pattern term.Term) {
	operands := term.PartsOf(equation)
	if c.isKnown(operands[0]) && c.canMatch(operands[1]) {
		return operands[0], operands[1]
	}
	return operands[1], operands[0]
}

// addTest adds the instruction for a condition. That of a series stops with the items at fault at hand.
func (c *compiler) addTest(condition *Condition) {
	c.at = condition.span
	in := instruction{condition: condition}
	compile := func(tested term.Term) action {
		in.known = c.knownKeys()
		if tested.Form().Operator == Equal && c.inlining == nil {
			known, pattern := c.sides(tested)
			in.equation = &equation{known: known, pattern: pattern, value: c.nested().build(known)}
		}
		return c.condition(tested)
	}
	if condition.Term.Form() == forAllForm {
		in.action = c.forEachItem(lastOfSeries(condition.Term), compile)
	} else {
		in.action = compile(condition.Term)
	}
	c.emit(in)
}

// condition compiles one that is ready.
func (c *compiler) condition(condition term.Term) action {
	form := condition.Form()
	operands := term.PartsOf(condition)
	wanted := !strings.Contains(form.Pieces[1], "∉")
	switch form.Operator {
	case Equal:
		return c.equation(c.sides(condition))
	case NotEqual:
		return c.inequation(operands[0], operands[1])
	case ordered:
		return c.order(form.Pieces[1:], c.operands(operands))
	case InSet:
		if names := namesAllowedBy(condition); names != nil {
			return c.test(operands[0], c.predefined(names...))
		}
		var matchers []matcher
		for _, item := range operands[1:] {
			matchers = append(matchers, c.exactly(c.match(item, "")))
		}
		return c.test(operands[0], func(r *Run, s slots, t term.Term) bool {
			return slices.ContainsFunc(matchers, func(matches matcher) bool { return matches(r, s, t) }) == wanted
		})
	case inDomain:
		state := c.build(operands[1])
		return c.test(operands[0], func(r *Run, s slots, key term.Term) bool { return isInDomain(key, state.of(r, s)) == wanted })
	case inSort:
		isOfSort := c.sortTest(strings.Fields(form.Pieces[1])[1])
		return c.test(operands[0], func(r *Run, s slots, t term.Term) bool { return isOfSort(r, s, t) == wanted })
	case Holds:
		isTrue := c.test(operands[0], func(_ *Run, _ slots, t term.Term) bool { return term.Integer(t) != term.Int(0) })
		return func(r *Run, s slots) bool { return isTrue(r, s) == (form.Pieces[0] == "") }
	case settled:
		return c.test(operands[0], func(_ *Run, _ slots, t term.Term) bool {
			return !term.HasUnknown(t, func(*term.Unknown) bool { return true })
		})
	default:
		return c.test(operands[0], func(r *Run, _ slots, t term.Term) bool {
			r.print(t)
			return true
		})
	}
}

// test is false if the term has no value, or if its value does not pass.
func (c *compiler) test(t term.Term, passes matcher) action { return passing(c.build(t), passes) }

func passing(built operand, passes matcher) action {
	return func(r *Run, s slots) bool {
		value := built.of(r, s)
		return value != nil && passes(r, s, value)
	}
}

func (c *compiler) equation(known, pattern term.Term) action {
	built := c.build(known)
	if letter := c.plainLetter(pattern, ""); letter != nil && built.build != nil {
		return fill(c.learn(letter.String()), built)
	}
	return passing(built, c.match(pattern, ""))
}

func (c *compiler) inequation(known, pattern term.Term) action {
	isWildcard := func(part term.Term) bool { return c.plainLetter(part, "") != nil }
	parts := term.PartsOf(pattern)
	if form := pattern.Form(); len(parts) == 1 && !form.IsList && !isComputed(pattern) && isWildcard(parts[0]) { // v ≠ inA(a)
		return c.test(known, func(_ *Run, _ slots, t term.Term) bool { return term.Resolve(t).Form() != form })
	}
	inner := c.nested() // what the pattern binds is of no use afterwards
	matches := c.exactly(inner.match(pattern, ""))
	return c.test(known, func(r *Run, s slots, t term.Term) bool { return !matches(r, s, t) })
}

// exactly has a matcher settle no unknown type, and blame no any.
func (c *compiler) exactly(matches matcher) matcher {
	return func(r *Run, s slots, t term.Term) bool {
		settled := len(r.trail)
		unset := r.unset
		isExact := matches(r, s, t) && len(r.trail) == settled
		r.trail.Undo(settled)
		r.unset = unset
		return isExact
	}
}

func (c *compiler) order(signs []string, operands []operand) action {
	var allowed [][3]bool // for each sign: less, equal, greater
	for _, sign := range signs {
		allowed = append(allowed, [3]bool{strings.ContainsAny(sign, "<≤"), strings.ContainsAny(sign, "≤≥"), strings.ContainsAny(sign, ">≥")})
	}
	return func(r *Run, s slots) bool {
		left := position(operands[0].of(r, s))
		for i := 1; i < len(operands); i++ {
			right := position(operands[i].of(r, s))
			if left == nil || right == nil || !allowed[i-1][term.Compare(left, right)+1] {
				return false
			}
			left = right
		}
		return true
	}
}

// position is a number, or an address as an integer. It is nil for any other term.
func position(t term.Term) term.Term {
	if address, ok := t.(term.Address); ok {
		return term.Int(address.At)
	}
	return term.Number(t)
}

func isInDomain(key, state term.Term) bool {
	switch key := key.(type) {
	case *term.Name:
		env, _ := state.(*term.Env)
		return env.Lookup(key) != nil
	case term.Address:
		store, isStore := state.(*term.Store)
		return isStore && store.Has(key.At)
	default:
		return false
	}
}
