package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A writtenRule is a rule cut into its judgements and its side conditions, which are yet to be read.
type writtenRule struct {
	*item
	name       string
	likewise   bool
	added      bool
	premises   []tokens // and the conditions among them
	conclusion tokens
	where      []tokens
}

// splitRule takes either way to write a rule. Another case of the previous rule has its name.
func (r *reader) splitRule(it *item, previous string) (writtenRule, bool) {
	written := writtenRule{item: it}
	isMark := func(line tokens) bool { return line.String() == notInTheNotes }
	lines := slices.DeleteFunc(slices.Clone(it.lines), isMark)
	written.added = len(lines) < len(it.lines)

	var rest tokens
	if at := slices.IndexFunc(lines, isBarLine); at >= 0 {
		title := lines[at][1:]
		written.name, _ = nameOfRule(title)
		if written.name == "" && len(title) == 1 {
			written.name = title[0].text
		}
		written.premises = splitPremises(slices.Concat(lines[:at]...))
		rest = slices.Concat(lines[at+1:]...)
		if written.name == "" || rest == nil {
			r.errors.add(lines[at].span(), "a bar has the rule's name beside it, and its conclusion on the next line", "write ──── (name)")
			return written, false
		}
	} else {
		written.name, rest = nameOfRule(slices.Concat(lines...))
		if written.name == "" || len(rest) == 0 {
			r.errors.add(it.lines[0].span(), "this is not a whole rule",
				"a rule has a bar of four - or more, or is a sentence: (name) si A et si B alors C. It holds no blank line")
			return written, false
		}
		if premises, conclusion, found := rest.cut(thenWords...); found && rest[0].is(ifWords...) {
			written.premises = splitClauses(premises)
			rest = conclusion
		}
	}

	written.likewise = written.name == "likewise"
	if written.likewise {
		written.name = previous
	}
	conclusion, where, _ := withoutStop(rest).cut(whereWords...)
	written.conclusion = withoutStop(conclusion)
	written.where = where.split(slices.Concat(whereWords, andWords, []string{","})...)
	return written, true
}

// splitPremises parts them at a new line, or at three spaces.
func splitPremises(list tokens) []tokens {
	var premises []tokens
	start := 0
	starts := list.outermost(func(t token) bool { return t.gap >= wideGap && !t.is("⇝", ":", "⊢", "=", "else") })
	for _, end := range append(starts, len(list)) {
		goesOn := end < len(list) && list.at(end-1).is("⇝", ":", ",", "=", "⊢")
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
	for _, clause := range list.split(slices.Concat(ifWords, andWords, whereWords)...) {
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

func (r *reader) readRule(written writtenRule) *Rule {
	rule := &Rule{Name: written.name, Likewise: written.likewise, Added: written.added, Remark: strings.Join(written.remarks, " ")}
	for i := 0; i < len(written.premises); i++ {
		premise := written.premises[i]
		_, isJudgement := splitJudgement(premise)
		switch {
		case len(premise) == 1 && premise[0].is("…"):
			if len(rule.Premises) == 0 || i+1 == len(written.premises) {
				r.errors.add(premise.span(), "… stands between a first premise and a last one", "")
				continue
			}
			i++
			last := rule.Premises[len(rule.Premises)-1]
			last.First = new(last.Judgement)
			last.Judgement = r.readJudgement(written.premises[i], nil)
		case isJudgement || len(premise.find("⊢", "⇝")) > 0:
			rule.Premises = append(rule.Premises, &Premise{Judgement: r.readJudgement(premise, nil)})
		default:
			r.addCondition(rule, premise)
		}
	}
	for _, condition := range written.where {
		r.addCondition(rule, condition)
	}

	if len(written.conclusion) == 0 {
		r.errors.add(written.tokens().span(), "this rule has no conclusion", "")
		return rule
	}
	rule.Conclusion = r.readJudgement(written.conclusion, &rule.Error)
	if relation := rule.Conclusion.Relation; relation != nil && relation.Typing != (written.section == typingSection) {
		r.errors.add(rule.Conclusion.span, "this judgement does not belong in the section "+written.section,
			"typing has : before the type, and evaluation has ⇝")
	}
	return rule
}

// A writtenJudgement is context ⊢label subject ⇝ results.
type writtenJudgement struct {
	context, subject, results tokens
	label                     token
	typing                    bool
}

func splitJudgement(list tokens) (j writtenJudgement, isJudgement bool) {
	context, rest, found := list.cut("⊢")
	if !found {
		return j, false
	}
	j.context = context

	// The label touches the ⊢, and may be written as in LaTeX.
	if rest.at(0).is("_") {
		rest = rest[1:]
	}
	if rest.at(0).is("{") && rest.at(0).gap == 0 && rest.at(2).is("}") {
		j.label = rest[1]
		rest = rest[3:]
	} else if rest.at(0).isWord() && rest[0].gap == 0 {
		j.label = rest[0]
		rest = rest[1:]
	}

	j.subject, j.results, found = rest.cut("⇝")
	if colons := rest.find(":"); !found && len(colons) > 0 {
		colon := colons[len(colons)-1]
		j.subject = rest[:colon]
		j.results = rest[colon+1:]
		j.typing = true
		found = true
	}
	return j, found
}

// candidates lists the relations that a judgement may be of.
func (r *reader) candidates(written writtenJudgement) []*Relation {
	isOther := func(relation *Relation) bool {
		return relation.Typing != written.typing || (written.label.text != "" && relation.Name != strings.ToUpper(written.label.text))
	}
	return slices.DeleteFunc(slices.Clone(r.Relations), isOther)
}

// relationNameOf finds which relation a conclusion is of, even if the relation has another shape by now.
func (r *reader) relationNameOf(conclusion tokens) string {
	written, _ := splitJudgement(conclusion)
	if relation := r.relationOf(written); relation != nil {
		return relation.Name
	}
	return strings.ToUpper(written.label.text)
}

// relationOf is the one that the label names. Without a label, it is the first that takes such a subject and such a context.
func (r *reader) relationOf(written writtenJudgement) *Relation {
	var fitting []*Relation
	for _, relation := range r.candidates(written) {
		if written.label.text != "" {
			return relation
		}
		if _, err := r.readTerm(written.subject, relation.Given[relation.Subject].Sort); err == nil {
			fitting = append(fitting, relation)
		}
	}
	for _, relation := range fitting {
		if (relation.Subject == 0) == (len(written.context) == 0) {
			return relation
		}
	}
	return nil
}

// readJudgement gives one with no relation after an error. A conclusion may give an error, whose text goes to declared.
func (r *reader) readJudgement(list tokens, declared *string) Judgement {
	written, isJudgement := splitJudgement(list)
	if !isJudgement {
		r.errors.add(list.span(), "this is not a judgement", "one has ⊢ and ⇝, or ⊢ and :. On a keyboard they are |- and ~>")
		return Judgement{}
	}
	if len(list.find("⊢")) > 1 {
		r.errors.add(list.span(), "these are two judgements", "part them by a new line, or by three spaces")
		return Judgement{}
	}
	relation := r.relationOf(written)
	if relation == nil {
		r.failNoRelation(written, list)
		return Judgement{}
	}

	j := Judgement{Relation: relation, Text: list.write(r.spell), Code: r.codeOf(written.subject), span: list.span()}
	j.Given = r.readPartsOf(&j, written.context, relation.Given[:relation.Subject])
	j.Given = append(j.Given, r.readPartsOf(&j, written.subject, relation.Given[relation.Subject:])...)
	if declared != nil && len(written.results) == 2 && written.results[0].is("error") && written.results[1].isString() {
		*declared = written.results[1].text[1:]
		return j
	}
	results := written.results
	if inside, isEnclosed := results.inside("("); isEnclosed && len(relation.Found) > 1 && len(inside.find(",")) > 0 {
		results = inside
	}
	j.Found = r.readPartsOf(&j, results, relation.Found)
	return j
}

// codeOf writes a subject. Parentheses around a command or a sequence are no part of it.
func (r *reader) codeOf(subject tokens) string {
	inside, isEnclosed := subject.inside("(")
	if isEnclosed && len(inside) > 0 && (len(inside) == 1 || len(inside.find(";")) > 0 || inside[0].text == strings.ToUpper(inside[0].text) && inside[0].isWord()) {
		subject = inside
	}
	return subject.write(r.spell)
}

func (r *reader) failNoRelation(written writtenJudgement, list tokens) {
	written.typing = !written.typing
	switch {
	case written.label.text == "":
		if _, err := r.tokensOf(written.subject); err != nil {
			r.errors.add(err.Span, err.Message, err.Hint)
		} else {
			r.errors.add(list.span(), "no relation has a judgement like this one", "name it after the ⊢, as in ⊢Expr")
		}
	case len(r.candidates(written)) > 0:
		r.failShape(list.span(), r.candidates(written)[0])
	default:
		r.failRelation(written.label)
	}
}

func (r *reader) failShape(at source.Span, relation *Relation) {
	r.errors.add(at, "this judgement has the wrong shape", "it is "+r.Shape(relation))
}

// Shape writes the judgement of a relation in letters.
func (s *System) Shape(relation *Relation) string {
	write := func(parts []Part) string {
		var letters []string
		for _, part := range parts {
			sort := strings.Replace(part.Sort, integers, term.Num, 1)
			letters = append(letters, cmp.Or(s.Letter(sort), sort))
		}
		return strings.Join(letters, ", ")
	}
	arrow := "⇝"
	if relation.Typing {
		arrow = ":"
	}
	results := write(relation.Found)
	if relation.Brackets {
		results = "(" + results + ")"
	}
	context := write(relation.Given[:relation.Subject])
	return strings.TrimSpace(fmt.Sprintf("%s ⊢%s %s %s %s", context, relation.Label, write(relation.Given[relation.Subject:]), arrow, results))
}

// readPartsOf reads one side of a judgement. It fills in the optional parts that are left out.
func (r *reader) readPartsOf(j *Judgement, list tokens, parts []Part) []term.Term {
	written := list.split(",")
	if len(parts) == 1 && len(list) > 0 && slices.Contains(r.codeSorts, parts[0].Sort) {
		written = []tokens{list} // code may have commas of its own
	}
	var terms []term.Term
	for i, part := range parts {
		var t term.Term
		err := &source.Diagnostic{}
		if len(written) > 0 {
			t, err = r.readTerm(written[0], part.Sort)
		}
		isShort := len(written) < len(parts)-i
		switch {
		case err != nil && part.Optional && isShort:
			terms = append(terms, r.leftOut(j, part))
			continue
		case err != nil && (len(written) != len(parts)-i || r.isOfOtherPart(written[0], parts)):
			r.failShape(j.span, j.Relation)
			return make([]term.Term, len(parts))
		case err != nil:
			r.errors.add(err.Span, err.Message, err.Hint)
		}
		terms = append(terms, t)
		written = written[1:]
	}
	if len(written) > 0 {
		r.failShape(j.span, j.Relation)
	}
	return terms
}

// isOfOtherPart is true where the parts are right, but not their order.
func (r *reader) isOfOtherPart(written tokens, parts []Part) bool {
	return slices.ContainsFunc(parts, func(part Part) bool {
		_, err := r.readTerm(written, part.Sort)
		return err == nil
	})
}

// leftOut is a state that does not change, or else ε.
func (r *reader) leftOut(j *Judgement, part Part) term.Term {
	if !isState(part.Sort) {
		return term.Empty
	}
	if i := indexOf(j.Relation.Given, part.Sort); 0 <= i && i < len(j.Given) {
		return j.Given[i]
	}
	return &term.Letter{Base: r.Letter(part.Sort), Sort: part.Sort, Place: &term.Place{Span: j.span}}
}

func isState(sort string) bool {
	return sort == term.Environment || sort == term.Context || sort == term.Memory || sort == term.Outputs
}
