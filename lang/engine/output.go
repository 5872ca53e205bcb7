package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/term"
)

// ω is a term like any other. A line is printed as soon as it is sure to be in the last one.

// flush prints what the ω among some results has gained.
func (r *Run) flush(results []term.Term) {
	for _, result := range results {
		omega, isOutput := result.(*term.Output)
		if !isOutput {
			continue
		}
		var lines []term.Term
		for line := omega; line.Len() > r.printed; line = line.Earlier {
			lines = append(lines, line.Last)
		}
		for _, line := range slices.Backward(lines) {
			r.print(line)
		}
		if omega != nil && !r.Traced {
			omega.Earlier = nil // so that a loop that prints takes constant memory
		}
	}
}

// flushHeld prints what has been held back on the way to an error, since no other rule will be tried.
func (r *Run) flushHeld() {
	if r.holding > 0 {
		r.flush(r.slots[r.top().base:r.top().end()])
	}
}

func (r *Run) print(value term.Term) {
	if r.explaining {
		return
	}
	r.printed++
	if r.Print != nil {
		r.Print(r.system.Line(value))
	}
}

// threadsOutput says whether each premise of a rule, then its conclusion, goes on from the ω that came last.
func threadsOutput(rule *Rule) bool {
	outputIn := func(terms []term.Term, parts []Part) []string {
		if i := IndexOf(parts, term.Outputs); 0 <= i && i < len(terms) {
			return keysOf(terms[i])
		}
		return nil
	}
	var latest []string
	goesOn := func(keys []string) bool { return latest == nil || slices.Contains(keys, latest[0]) }
	for _, premise := range rule.Premises {
		first := &premise.Judgement
		if premise.First != nil {
			first = premise.First
		}
		if found := outputIn(premise.Found, premise.Relation.Found); found != nil {
			if !goesOn(outputIn(first.Given, first.Relation.Given)) {
				return false
			}
			if premise.First != nil && !passesOutput(premise) {
				return false
			}
			latest = found
		}
	}
	return rule.Error != "" || goesOn(outputIn(rule.Conclusion.Found, rule.Conclusion.Relation.Found))
}

// passesOutput says whether each premise of a series goes on from the ω of the one before.
func passesOutput(series *Premise) bool {
	passed := indexedLetters(IndexOfSeries(series.Given...)+"-1", series.Given...)
	return slices.ContainsFunc(passed, func(letter *term.Letter) bool { return letter.Sort == term.Outputs })
}

// excludes says whether two rules for the same code start with opposite tests, a ≠ b and a = b.
func (r *Rule) excludes(other *Rule) bool {
	mine := r.code[r.matched].condition
	theirs := other.code[other.matched].condition
	if mine == nil || theirs == nil || r.Conclusion.Code != other.Conclusion.Code {
		return false
	}
	return mine.Term.Form().Operator == NotEqual && strings.Replace(term.String(mine.Term), NotEqual, Equal, 1) == term.String(theirs.Term)
}

// mayLoseOutput says whether a rule can fail once a premise has printed, and leave it to one that does without those lines.
func mayLoseOutput(rule *Rule, later []*Rule) bool {
	mayPrint := func(in instruction) bool {
		return in.op == derive && IndexOf(in.premise.Relation.Found, term.Outputs) >= 0
	}
	mayFail := func(in instruction) bool { return in.pattern != nil || in.condition != nil }
	dropsOutput := func(other *Rule) bool { return !threadsOutput(other) || !slices.ContainsFunc(other.code, mayPrint) }
	first := slices.IndexFunc(rule.code, mayPrint)
	return first >= 0 && slices.ContainsFunc(rule.code[first:], mayFail) && slices.ContainsFunc(later, dropsOutput)
}

// mayBeAbandoned says whether a rule starts on a premise at once, though a later rule for the same code starts on another.
func mayBeAbandoned(rule *Rule, later []*Rule) bool {
	if len(rule.Premises) == 0 || rule.code[rule.matched].premise == nil {
		return false
	}
	return slices.ContainsFunc(later, func(other *Rule) bool {
		return len(other.Premises) == 0 || other.code[other.matched].premise != nil && other.Premises[0].Code != rule.Premises[0].Code
	})
}
