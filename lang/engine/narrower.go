package engine

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/term"
)

// A new rule comes after the inherited ones. But one of those may take every case that it is for, as a loop's rule
// for any v takes that of a BREAK. So a narrower case goes before the rule that would hide it.

func (r *reader) putNarrowerFirst() {
	for i := range r.Rules {
		rule := r.Rules[i]
		file := rule.written.span.File
		hides := func(other *Rule) bool { return other.written.span.File != file && r.isNarrower(rule, other) }
		place := slices.IndexFunc(r.Rules[:i], hides)
		if place < 0 || rule.written.isPlaced {
			continue
		}
		for r.Rules[place].Likewise {
			place--
		}
		end := i + 1
		for end < len(r.Rules) && r.Rules[end].Likewise {
			end++
		}
		bringForward(rule, r.Rules[place:end])
	}
}

// checkNamesAreFree lets a rule share the name of an inherited one only if it is a narrower case of that.
func (r *reader) checkNamesAreFree() {
	for _, rule := range r.Rules {
		if !rule.written.sharesName {
			continue
		}
		namesakes := slices.DeleteFunc(slices.Clone(r.Rules), func(other *Rule) bool {
			return other.written.sharesName || other.written.group != rule.written.group || !strings.EqualFold(other.Name, rule.Name)
		})
		if len(namesakes) > 0 && !slices.ContainsFunc(namesakes, func(other *Rule) bool { return r.isNarrower(rule, other) }) {
			message := fmt.Sprintf("(%s) is already the name of the rule for %s", rule.Name, namesakes[0].written.code())
			r.errors.add(rule.written.code().span(), message, "give yours another name, or drop that one with: without "+rule.Name)
		}
	}
}

// bringForward moves a rule to the start of some. Its file's other rules for that construct come along, and so keep their order.
func bringForward(rule *Rule, among []*Rule) {
	var names []string
	isOwn := func(other *Rule) bool { return other.written.span.File == rule.written.span.File }
	for _, other := range among {
		if isOwn(other) && other.Subject().Form() == rule.Subject().Form() {
			names = append(names, other.Name)
		}
	}
	var moved, others []*Rule
	for _, other := range among {
		if isOwn(other) && slices.Contains(names, other.Name) {
			moved = append(moved, other)
		} else {
			others = append(others, other)
		}
	}
	copy(among, append(moved, others...))
}

// isNarrower says whether a rule asks for more than another, at the first place where they differ.
func (r *reader) isNarrower(rule, other *Rule) bool {
	if rule.Conclusion.Relation != other.Conclusion.Relation {
		return false
	}
	mine, theirs := firstDifference(rule.demands(), other.demands())
	if mine == nil {
		return len(rule.demands()) > len(other.demands())
	}
	wide, isLetter := theirs.(*term.Letter)
	if !isLetter || isComputed(mine) {
		return false
	}
	if narrow, isLetter := mine.(*term.Letter); isLetter {
		return slices.Contains(r.includes(wide.Sort), narrow.Sort)
	}
	return r.testOfSort(r.tokenSort(wide))[mine.Form().ID]
}

// demands lists what a rule matches, in order, with the code of each premise.
func (r *Rule) demands() []term.Term {
	terms := slices.Clone(r.Conclusion.Given)
	for _, premise := range r.Premises {
		terms = append(terms, premise.Subject())
		terms = append(terms, premise.Found...)
	}
	for _, condition := range r.Conditions {
		terms = append(terms, condition.Term)
	}
	return terms
}

// firstDifference takes any two letters of one sort for the same. It gives nil if one list of patterns starts the other.
func firstDifference(these, those []term.Term) (this, that term.Term) {
	for i := range min(len(these), len(those)) {
		if kindOf(these[i]) != kindOf(those[i]) {
			return these[i], those[i]
		}
		this, that = firstDifference(term.PartsOf(these[i]), term.PartsOf(those[i]))
		if this != nil {
			return this, that
		}
	}
	return nil, nil
}

// kindOf is what a pattern is, apart from its parts.
func kindOf(pattern term.Term) string {
	switch pattern := pattern.(type) {
	case *term.Letter:
		return pattern.Sort
	case *term.Node:
		return fmt.Sprint(pattern.Form().ID, pattern.Form().Operator)
	default:
		return term.String(pattern)
	}
}
