package engine

import (
	"slices"
	"strings"
)

// How a rule is read, whether it has a bar or is a sentence.

// A writtenRule is a rule cut into its judgements and its side conditions, which are yet to be read.
type writtenRule struct {
	*item
	name       string
	group      string // its section and its relation
	likewise   bool
	sharesName bool     // with an inherited rule, which it does not replace
	isPlaced   bool     // its file has put it among the inherited rules
	premises   []tokens // and the conditions among them
	conclusion tokens
	where      []tokens
}

// splitRule takes either way to write a rule. Another case of the previous rule has its name.
func (r *reader) splitRule(it *item, previous writtenRule) (written writtenRule, ok bool) {
	written.item = it
	var rest tokens
	switch {
	case it.isBroken:
	case it.isPiece():
		r.failPiece(it)
	case it.barEnd > 0:
		rest = r.splitAtBar(&written)
	default:
		rest = r.splitSentence(&written)
	}
	if len(rest) == 0 {
		r.unread = append(r.unread, written)
		return written, false
	}

	written.likewise = written.name == "likewise"
	if written.likewise && (previous.item == nil || previous.span.File != it.span.File) && r.unread == nil {
		r.errors.add(it.tokens[it.barStart].span, "likewise marks another case of the rule above, and there is none", "give this one a name")
	}
	if written.likewise {
		written.name = previous.name
	}
	rest = withoutStop(rest)
	where := append(rest.findOutsideCode(whereWords...), len(rest))[0]
	written.conclusion = withoutStop(rest[:where])
	for _, conditions := range rest[where:].split(slices.Concat(whereWords, andWords, []string{",", "si"})...) {
		written.where = append(written.where, splitPremises(conditions)...)
	}
	return written, true
}

// failPiece is about what is not a whole rule. Two pieces in a row are most likely one rule, and get one message.
func (r *reader) failPiece(it *item) {
	list := it.tokens
	shortBar := slices.IndexFunc(list, func(t token) bool { return t.gap >= wideGap && isDash(t.first()) && !t.is("->") })
	switch last := len(r.unread) - 1; {
	case it.barEnd == 0 && shortBar >= 0 && list[shortBar:].find("⊢") != nil:
		r.errors.add(list[shortBar].span, "this bar is too short", "a bar is four - or more")
	case last >= 0 && it.isBesidePiece && r.unread[last].barEnd > 0 && r.unread[last].isPiece():
	case it.barEnd > 0:
		r.errors.add(list[it.barStart:].span(), "this bar has no conclusion under it",
			"write one on the next line: a blank line ends a rule")
	case list.find("⊢", "⇝", "->") == nil:
		r.errors.add(list.span(), "this belongs to no rule",
			"a side condition stands above the bar, or just under the conclusion after where. A comment starts with #")
	default:
		r.errors.add(list.span(), "this is not a whole rule",
			"a rule holds no blank line, and has a bar: ──── (name). Or it is a sentence: (name) if A and B then C")
	}
}

// splitAtBar notes the name and the premises, and gives the rest. After an error it gives nothing.
func (r *reader) splitAtBar(written *writtenRule) tokens {
	list := written.tokens
	title := list[written.barStart+1 : written.barEnd]
	name, after := nameOfRule(title)
	if len(title) == 1 {
		name = title[0].text
		after = nil
	}
	written.name = name
	written.premises = splitPremises(list[:written.barStart])
	switch {
	case name == "":
		r.errors.add(list[written.barStart:written.barEnd].span(), "a bar has the rule's name beside it, on its right",
			"write ──── (name)")
	case len(after) > 0:
		r.errors.add(after.span(), "nothing follows the name of a rule",
			"the conclusion has the next line, a side condition comes under that after where, and a comment starts with #")
		return nil
	}
	return list[written.barEnd:]
}

// splitSentence is as splitAtBar, for (name) if A and B then C.
func (r *reader) splitSentence(written *writtenRule) tokens {
	name, sentence := nameOfRule(written.tokens)
	written.name = name
	if sentence.at(0).is(":") {
		sentence = sentence[1:]
	}
	if len(sentence) == 0 {
		r.failPiece(written.item)
		return nil
	}
	then := sentence.findOutsideCode(thenWords...)
	if !sentence[0].is(ifWords...) && (then == nil || len(sentence.find("⊢")) < 2) {
		return sentence
	}
	if len(then) == 0 || then[0] == len(sentence)-1 {
		r.errors.add(sentence[0].span, "this "+sentence[0].text+" leads to no conclusion", "write one after alors, or after then")
		return nil
	}
	written.premises = splitClauses(sentence[:then[0]])
	return sentence[then[0]+1:]
}

// findOutsideCode passes over what stands between a ⊢ and its arrow, since a language may have if, then and where too.
func (list tokens) findOutsideCode(words ...string) []int {
	inCode := false
	return list.outermost(func(t token) bool {
		inCode = t.is("⊢") || (inCode && !t.is("⇝", ":", "->"))
		return !inCode && t.is(words...)
	})
}

// splitPremises parts them at a new line, or at three spaces.
func splitPremises(list tokens) []tokens {
	var premises []tokens
	start := 0
	starts := list.outermost(func(t token) bool { return t.gap >= wideGap && !t.is("⇝", "->", ":", "⊢", "=", "else") })
	for _, end := range append(starts, len(list)) {
		goesOn := end < len(list) && list.at(end-1).is("⇝", "->", ":", ",", "=", "⊢")
		if start < end && !goesOn {
			premises = append(premises, list[start:end])
			start = end
		}
	}
	return premises
}

// splitClauses parts the premises of a sentence: si A, …, si B et C.
func splitClauses(list tokens) []tokens {
	var clauses []tokens
	for _, clause := range list.splitAt(list.findOutsideCode(slices.Concat(ifWords, andWords, whereWords)...)) {
		clause = withoutStop(clause)
		if dots := len(clause) - 1; dots > 0 && clause[dots].is("…") {
			clauses = append(clauses, withoutStop(clause[:dots]))
			clause = clause[dots:]
		}
		if len(clause) > 0 {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// withoutStop takes off the comma or the full stop that a sentence has.
func withoutStop(list tokens) tokens {
	if list.last().is(",", ".") {
		return list[:len(list)-1]
	}
	return list
}

// isJudgement tells a premise from a side condition.
func (w writtenRule) isJudgement(premise tokens) bool {
	return len(premise.find("⊢", "⇝")) > 0 || (len(premise.find("->")) > 0 && w.section == evaluationSection)
}

func (r *reader) readRule(written writtenRule) *Rule {
	rule := &Rule{Name: written.name, Likewise: written.likewise, Added: written.isAdded, Remark: strings.Join(written.remarks, " ")}
	clauses := slices.Concat(written.premises, written.where)
	isJudgement := func(i int) bool { return i < len(written.premises) && written.isJudgement(clauses[i]) }
	for i := 0; i < len(clauses); i++ {
		isDots := clauses[i].spells("…")
		hasNext := i+1 < len(clauses)
		switch {
		case isDots && hasNext && !isJudgement(i+1):
			i++
			r.attempt(clauses[i], func() { r.addLastCondition(rule, clauses[i]) })
		case isDots && hasNext && len(rule.Premises) > 0:
			i++
			last := rule.Premises[len(rule.Premises)-1]
			last.First = new(last.Judgement)
			last.Judgement = r.readJudgement(clauses[i], nil)
		case isDots:
			r.errors.add(clauses[i].span(), "… stands between a first premise and a last one", "write e₁ ⇝ v₁   …   eₙ ⇝ vₙ")
		case isJudgement(i):
			rule.Premises = append(rule.Premises, &Premise{Judgement: r.readJudgement(clauses[i], nil)})
		default:
			r.attempt(clauses[i], func() { r.addCondition(rule, clauses[i]) })
		}
	}

	if len(written.conclusion) == 0 {
		r.errors.add(written.tokens.span(), "this rule has no conclusion", "it stands under the bar, before any where")
		return rule
	}
	failures := r.failures
	rule.Conclusion = r.readJudgement(written.conclusion, &rule.Error)
	if relation := rule.Conclusion.Relation; relation != nil && r.failures == failures && sectionOf(relation.Typing) != written.section {
		section := sectionOf(relation.Typing)
		r.errors.addOnce(rule.Conclusion.span, "this rule does not belong in the section "+written.section,
			"write the line "+section+" above it, or move it to that section")
	}
	return rule
}

func sectionOf(typing bool) string {
	if typing {
		return typingSection
	}
	return evaluationSection
}
