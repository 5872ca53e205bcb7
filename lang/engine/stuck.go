package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A Fault is why a run has failed.
type Fault struct {
	*source.Diagnostic
	IsStuck bool   // no rule applies, and none has declared an error
	Misses  []Miss // the rules that came near
	atLimit bool
}

// A Miss is the premise or the side condition at which a rule fails.
type Miss struct {
	Rule  *Rule
	Needs string
	Found string // what holds in its place; it may be ""
}

func (m Miss) String() string {
	if m.Needs == "" {
		return m.Rule.Name
	}
	return m.Rule.Name + ": " + m.Needs
}

// raise ends the run with an error at the judgement in progress. It gives nil, for an operand to return.
func (r *Run) raise(message, hint string) term.Term {
	if r.fault != nil {
		return nil
	}
	diagnostic := &source.Diagnostic{Kind: source.RuntimeError, Message: message, Hint: hint}
	if r.goal != nil { // else it is Γ₀ that fails
		diagnostic.Span = r.Frame(0).Span()
		if r.goal.Typing {
			diagnostic.Kind = source.TypeError
		}
	}
	r.fault = &Fault{Diagnostic: diagnostic}
	return nil
}

// hitLimit is raise for what is no fault of any rule.
func (r *Run) hitLimit(message, hint string) term.Term {
	r.raise(message, hint)
	r.fault.atLimit = true
	return nil
}

// blame names the rule in which an error was declared.
func (f *Fault) blame(r *Run, rule *Rule, in *instruction) {
	if f.atLimit {
		return
	}
	switch {
	case in.condition != nil:
		r.fault = nil // so that the condition can be worked out again
		f.explain(r.missAt(r.top(), in))
		r.fault = f
	case in.premise != nil:
		f.explain([]Miss{{Rule: rule, Needs: textOf(in.premise)}})
	case rule.Error == "":
		f.explain([]Miss{{Rule: rule, Needs: rule.Conclusion.Text}})
	default:
		f.explain([]Miss{{Rule: rule}})
	}
}

// explain gives the error a line for each rule that came near.
func (f *Fault) explain(misses []Miss) {
	var lines []string
	for _, miss := range misses {
		line := miss.String()
		if miss.Found != "" {
			line += ", but " + miss.Found
		}
		lines = append(lines, line)
	}
	f.Misses = misses
	f.Rule = strings.Join(lines, "\n")
}

const unsetHint = "a new cell holds any: SET it first"

// failStuck ends the run at a judgement whose last rule, if it has any, has just failed at an instruction.
func (r *Run) failStuck(f *frame, last *instruction) {
	unset := r.unset
	var misses []Miss
	if last != nil {
		lastMiss := r.missAt(f, last)
		misses = append(r.earlierMisses(f), lastMiss...)
	}

	r.fault = nil
	if unset != nil && unset.Read != nil {
		r.raise(r.cellName(unset)+" was never set, but this needs its value", hintFor(unset, r.Frame(0).Span()))
		misses = misses[:min(1, len(misses))]
	} else {
		misses = r.system.nearest(misses, r.goalOf(f))
		hint := ""
		if misses == nil && f.relation.Role != "" {
			hint = "the relation ⊢" + f.relation.Label + " has no rule for this construct"
		}
		r.raise("no rule applies to "+r.describeGoal(f), hint)
		r.fault.IsStuck = true
	}
	r.fault.explain(misses)
}

// describeGoal is the code of a judgement. One that has no role may be about more than code, and is named.
func (r *Run) describeGoal(f *frame) string {
	var subjects []string
	for _, subject := range withoutStates(r.goalOf(f).Given[f.relation.Subject:]) {
		if subject != nil {
			subjects = append(subjects, r.system.excerpt(subject))
		}
	}
	if f.relation.Role == "" {
		return "⊢" + f.relation.Label + " " + strings.Join(subjects, ", ")
	}
	return strings.Join(subjects, ", ")
}

func (r *Run) cellName(unset *term.Unset) string {
	if block := unset.From.Block; block.IsVector {
		return fmt.Sprintf("%s, at index %d,", r.system.excerpt(unset.Read), unset.From.At-block.First)
	}
	return r.system.excerpt(unset.Read)
}

// hintFor says where an any has come from, if that is far from its use.
func hintFor(unset *term.Unset, use source.Span) string {
	read := SpanOf(unset.Read)
	if read.File == nil || (read.File == use.File && use.Start <= read.Start && read.End <= use.End) {
		return unsetHint
	}
	return "it still held any when it was read at " + read.String() + ": SET it first"
}

// earlierMisses tries again all the rules of a frame but the last. Their premises have been derived already.
func (r *Run) earlierMisses(f *frame) []Miss {
	all := r.triesOf(f, f.relation.siteOf(f.subject(r)))
	f.reusable = int32(len(r.derived)) - f.derived
	r.explaining = true
	var misses []Miss
	for i := range len(all) - 1 {
		r.trail.Undo(int(f.trail))
		f.rules = all[i:]
		r.tryRule(f)
		r.execute()
		misses = append(misses, r.missAt(f, &f.rules[0].code[f.next])...)
	}
	r.explaining = false
	return misses
}

// missAt describes the instruction at which a frame's rule has failed. It gives nothing if the rule is about other code.
func (r *Run) missAt(f *frame, in *instruction) []Miss {
	rule := f.rules[0].Rule
	if int(f.next) < rule.matched {
		return nil
	}
	s := make(slots, rule.size) // with only what the rule has come to know
	for _, key := range in.known {
		s[rule.slotOf[key]] = r.slots[int(f.base)+rule.slotOf[key]]
	}
	miss := Miss{Rule: rule}
	switch {
	case in.condition != nil:
		miss.Needs = term.String(in.condition.Term)
		miss.Found = r.system.brief(rule.fill(lastOfSeries(in.condition.Term), withoutStates(s))) + " is false"
		if miss.Found == miss.Needs+" is false" {
			miss.Found = "that is false"
		}
		if in.equation != nil {
			miss.Found = r.describeEquation(in.equation, rule, s, r.slots[f.base:])
		} else if name := hiddenMember(in.condition.Term, rule, s); name != nil {
			miss.Found = "the program has declared " + name.Text + " anew"
		} else if in.condition.Term.Form().Operator == settled {
			miss.Found = r.system.brief(rule.fill(term.PartsOf(in.condition.Term)[0], s)) + " is not"
		}
	case in.premise != nil && in.op == test && in.found >= 0:
		miss.Needs = textOf(in.premise)
		code := rule.fill(in.premise.Subject(), s)
		miss.Found = r.system.excerpt(code) + " gives " + r.system.brief(r.slots[int(f.base)+in.found])
		miss.Found += r.insteadOf(in.pattern, rule, s)
	case in.op == derive || in.op == conclude:
		return nil
	case in.premise != nil:
		miss.Needs = textOf(in.premise)
		miss.Found = r.undefined(rule, in.premise.Given, s)
	default:
		miss.Needs = rule.Conclusion.Text
		miss.Found = r.undefined(rule, rule.Conclusion.Found, s)
	}
	return []Miss{miss}
}

// textOf writes a premise. One of a series has the index i, since it need not be the last that fails.
func textOf(premise *Premise) string {
	if premise.First == nil {
		return premise.Text
	}
	index := IndexOfSeries(premise.Given...)
	return strings.ReplaceAll(premise.Text, term.Subscript(index), term.Subscript("i"))
}

// hiddenMember is the x of x ∈ {eq, lt}, if it is one of those: the condition has then failed because ρ hides it.
func hiddenMember(condition term.Term, rule *Rule, s slots) *term.Name {
	name, _ := rule.fill(term.PartsOf(condition)[0], s).(*term.Name)
	if name == nil || !slices.ContainsFunc(namesAllowedBy(condition), name.Is) {
		return nil
	}
	return name
}

// undefined says which of some terms has no value.
func (r *Run) undefined(rule *Rule, terms []term.Term, s slots) string {
	var computed []string
	for _, t := range terms {
		term.Walk(t, func(part term.Term) bool {
			mayFail := isComputed(part) && part.Form().Operator != Extend && part.Form().Operator != Nothing
			if mayFail {
				computed = append(computed, r.system.brief(rule.fill(part, withoutStates(s))))
			}
			return !mayFail
		})
	}
	return cmp.Or(strings.Join(computed, " or "), "a part of it") + " is not defined"
}

// describeEquation says what the side that is worked out has come to.
func (r *Run) describeEquation(e *equation, rule *Rule, known, all slots) string {
	explaining := r.explaining
	r.explaining = true
	value := e.value.of(r, all)
	r.explaining = explaining

	side := e.known
	if isComputed(side) {
		side = rule.fill(side, withoutStates(known))
	}
	if value == nil {
		return r.system.brief(side) + " is not defined"
	}
	return r.system.brief(side) + " is " + r.system.brief(value) + r.insteadOf(e.pattern, rule, known)
}

// insteadOf says what a pattern has come to, if some of its letters are known.
func (r *Run) insteadOf(pattern term.Term, rule *Rule, known slots) string {
	if filled := r.system.brief(rule.fill(pattern, withoutStates(known))); filled != r.system.brief(pattern) {
		return ", not " + filled
	}
	return ""
}

// withoutStates leaves ρ, σ and ω to be written as the rule's own letters.
func withoutStates(s slots) slots {
	without := slices.Clone(s)
	for i, t := range without {
		switch t.(type) {
		case *term.Env, *term.Store, *term.Output:
			without[i] = nil
		}
	}
	return without
}

// interpolate puts its value in the place of each {letter} in the text of an error.
func (r *Run) interpolate(rule *Rule, text string, s slots) string {
	return Meanings{layout: rule.layout, slots: s}.Interpolate(text, r.system.excerpt)
}

// callChain lists the innermost and the outermost calls, and counts those between.
func (r *Run) callChain() []source.Call {
	const innermost, outermost = 4, 2
	var calls []source.Call
	for number := range r.Depth() {
		if number < innermost || r.Depth()-number <= outermost {
			calls = append(calls, source.Call{Text: r.Frame(number).Call(), From: r.Frame(number + 1).Span()})
		} else {
			calls[len(calls)-1].Skipped++
		}
	}
	return calls
}
