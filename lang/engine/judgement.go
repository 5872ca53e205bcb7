package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// How a judgement is read: first the shapes of the section judgements, then those in rules, by their shapes.

// A writtenJudgement is context ⊢label subject ⇝ results. With no context and no label, the ⊢ may be left out.
type writtenJudgement struct {
	context, subject, results tokens
	label                     token
	arrow                     string
	typing, isAngled          bool
}

func splitJudgement(list tokens) (j writtenJudgement, isJudgement bool) {
	context, rest, hasTurnstile := list.cut("⊢")
	if hasTurnstile {
		j.context = context
		j.label, rest = cutLabel(rest)
		j.label.text = withPrimes(j.label.text)
	} else {
		rest = list
	}

	arrows := rest.find("⇝")
	if colons := rest.find(":"); hasTurnstile && arrows == nil && colons != nil {
		arrows = colons[len(colons)-1:]
		j.typing = true
	}
	arrows = append(arrows, rest.find("->")...) // the last resort, since a type may have it
	if arrows == nil {
		return j, false
	}
	j.arrow = withArrows(rest[arrows[0]].text)
	j.results = rest[arrows[0]+1:]
	j.subject, j.isAngled = rest[:arrows[0]].inside("⟨")
	return j, true
}

// cutLabel takes off the one that touches the ⊢. It may be written as in LaTeX.
func cutLabel(list tokens) (label token, rest tokens) {
	if list.at(0).is("_") {
		list = list[1:]
	}
	switch {
	case list.at(0).is("{") && list.at(0).gap == 0 && list.at(2).is("}"):
		return list[1], list[3:]
	case list.at(0).isWord() && list[0].gap == 0 && !list.at(1).is("⇝", "->", ":"):
		return list[0], list[1:]
	default:
		return token{}, list
	}
}

// withArrows undoes what reading a text has made of →.
func withArrows(text string) string { return strings.ReplaceAll(text, "->", "→") }

// Unprimed is the name that ⊢Inst′ shares with ⊢Inst. Their rules stand together, and a tree does not tell them apart.
func Unprimed(relation string) string { return strings.TrimRight(relation, primes) }

func withPrimes(label string) string { return strings.ReplaceAll(label, "'", "′") }

// keyOfShape is the same for two shapes of one relation.
func (r *reader) keyOfShape(line tokens) string {
	written, _ := splitJudgement(line)
	return fmt.Sprint(r.nameOfShape(written), written.typing)
}

// nameOfShape is the label, or else the sort of the subject.
func (r *reader) nameOfShape(written writtenJudgement) string {
	return strings.ToUpper(cmp.Or(written.label.text, r.sortOfPart(written.subject)))
}

// sortOfPart is that of a letter, or the sort that is named. It is "" for anything else.
func (r *reader) sortOfPart(part tokens) string {
	if r.hasSort(part.at(0).text) {
		return part[0].text
	}
	letter := r.lookUp(part.at(0)).letter
	if letter == nil {
		return ""
	}
	return letter.Sort
}

func (r *reader) readShape(it *item) {
	line := it.tokens
	written, isJudgement := splitJudgement(line)
	if !isJudgement || len(written.subject.split(",")) == 0 || len(written.results) == 0 {
		r.errors.add(line.span(), "this is not the shape of a judgement", "write it in letters, as in: ρ, σ ⊢Expr e ⇝ v")
		return
	}
	if written.subject[0].is("<") {
		r.errors.add(written.subject.span(), "< and > are no brackets here", "write ⟨ and ⟩, or put the state first: s |- e ~> n")
		return
	}
	relation := &Relation{
		Name:     r.nameOfShape(written),
		Label:    written.label.text,
		Typing:   written.typing,
		Remark:   strings.Join(it.remarks, " "),
		Arrow:    written.arrow,
		IsAngled: written.isAngled,
		declared: it.span,
	}
	results, isEnclosed := written.enclosedResults()
	if isEnclosed {
		relation.Brackets = written.results[0].text
	}
	relation.Given = r.readParts(written.context)
	relation.Subject = len(relation.Given)
	relation.Given = append(relation.Given, r.readParts(written.subject)...)
	relation.Found = r.readParts(results)
	r.Relations = append(r.Relations, relation)
}

func (r *reader) readParts(list tokens) []Part {
	var parts []Part
	for _, written := range list.split(",") {
		part := Part{Sort: r.sortOfPart(written), Optional: written.last().is("?")}
		if part.Sort == "" || len(written) > 2 || (len(written) == 2 && !part.Optional) {
			text := written.span().Excerpt(source.LongestName)
			r.errors.add(written.span(), "a part of a judgement's shape is a letter or a sort, and "+text+" is neither",
				"declare it in the section letters")
		}
		part.Letter = cmp.Or(r.Letter(part.Sort), part.Sort)
		if letter := r.lookUp(written[0]).letter; letter != nil {
			part.Letter = letter.Base
		}
		switch part.Sort {
		case term.Num:
			part.Sort = integers
		case term.Reals:
			part.Sort = reals
		}
		parts = append(parts, part)
	}
	return parts
}

// mayBe says whether a judgement has the arrow of a relation, and its label or none.
func (written writtenJudgement) mayBe(relation *Relation) bool {
	return relation.Typing == written.typing && (written.label.text == "" || strings.EqualFold(relation.Name, written.label.text))
}

// relationNameOf finds which relation a conclusion is of, even if the relation has another shape by now.
func (r *reader) relationNameOf(conclusion tokens) string {
	written, _ := splitJudgement(conclusion)
	if relation := r.relationOf(written); relation != nil {
		return relation.Name
	}
	return strings.ToUpper(written.label.text)
}

// relationOf is the one that the label names. Without a label, it is the first that takes such a context and such a subject.
// Only its result tells a left value from an expression.
func (r *reader) relationOf(written writtenJudgement) *Relation {
	var first *Relation
	for _, relation := range r.Relations {
		switch {
		case !written.mayBe(relation):
		case written.label.text != "":
			return relation
		case (relation.Subject == 0) != (len(written.context) == 0):
		case !r.isOfSort(written.codeOf(relation), relation.Given[relation.Subject].Sort):
		case written.typing || r.mayGive(relation, written.resultsOf(relation)):
			return relation
		case first == nil:
			first = relation
		}
	}
	return first
}

// codeOf is the first part of the subject, if a relation has several.
func (written writtenJudgement) codeOf(relation *Relation) tokens {
	if len(relation.Given) == relation.Subject+1 {
		return written.subject
	}
	code, _, _ := written.subject.cut(",")
	return code
}

func (written writtenJudgement) enclosedResults() (inside tokens, isEnclosed bool) {
	if written.results.at(0).is("⟨") {
		return written.results.inside("⟨")
	}
	return written.results.inside("(")
}

// resultsOf takes the brackets off the results, if a relation has several.
func (written writtenJudgement) resultsOf(relation *Relation) tokens {
	inside, isEnclosed := written.enclosedResults()
	if isEnclosed && len(relation.Found) > 1 && len(inside.find(",")) > 0 {
		return inside
	}
	return written.results
}

// mayGive looks at the first of some results.
func (r *reader) mayGive(relation *Relation, results tokens) bool {
	first, _, _ := results.cut(",")
	return len(relation.Found) == 0 || relation.Found[0].Optional || r.isOfSort(first, relation.Found[0].Sort)
}

// readJudgement gives one with no relation after an error. A conclusion may give an error, whose text goes to declared.
func (r *reader) readJudgement(list tokens, declared *string) (j Judgement) {
	written, isJudgement := splitJudgement(list)
	turnstiles := list.find("⊢")
	r.attempt(list, func() {
		switch {
		case len(turnstiles) > 1:
			r.errors.add(list[turnstiles[1]].span, "these are two judgements",
				"part them by a new line or three spaces, or in a sentence by and")
		case !isJudgement && turnstiles != nil:
			r.errors.add(list.span(), "this judgement lacks what comes before its result",
				"write ⇝, or ~> on a keyboard. Before a type, write :")
		case !isJudgement:
			r.errors.add(list.span(), "this is not a judgement", "one has ⊢ and ⇝, or ⊢ and :. On a keyboard they are |- and ~>")
		default:
			j = r.readWritten(written, list, declared)
			if *r.errors != nil {
				(*r.errors)[0] = cmp.Or(r.explainNewShape(written, list), r.explainJudgement(written, list), (*r.errors)[0])
			}
		}
	})
	return j
}

func (r *reader) readWritten(written writtenJudgement, list tokens, declared *string) Judgement {
	relation := r.relationOf(written)
	if relation == nil {
		r.failNoRelation(written, list)
		return Judgement{}
	}

	j := Judgement{Relation: relation, Text: list.write(r.spell), Code: r.codeOf(written.codeOf(relation)), span: list.span()}
	j.IsLabelled = written.label.text != ""
	if written.arrow == "→" {
		j.Text = withArrows(j.Text)
	}
	j.Given = r.readPartsOf(&j, written.context, relation.Given[:relation.Subject])
	j.Given = append(j.Given, r.readPartsOf(&j, written.subject, relation.Given[relation.Subject:])...)
	if declared != nil && len(written.results) == 2 && written.results[0].is("error") && written.results[1].isString() {
		*declared = written.results[1].text[1:]
		return j
	}
	j.Found = r.readPartsOf(&j, written.resultsOf(relation), relation.Found)
	return j
}

// codeOf writes a subject. Parentheses around a command or a sequence are no part of it.
func (r *reader) codeOf(subject tokens) string {
	inside, isEnclosed := subject.inside("(")
	first := inside.at(0)
	isCommand := first.isWord() && first.text == strings.ToUpper(first.text)
	if isEnclosed && (isCommand || len(inside) == 1 || len(inside.find(";")) > 0) {
		subject = inside
	}
	return subject.write(r.spell)
}

func (r *reader) failNoRelation(written writtenJudgement, list tokens) {
	if written.label.text != "" {
		hasLabel := func(relation *Relation) bool { return strings.EqualFold(relation.Name, written.label.text) }
		other := slices.IndexFunc(r.Relations, hasLabel)
		if other < 0 {
			r.failRelation(written.label)
		} else {
			r.errors.add(written.label.span, "this system has no ⊢"+written.label.text+" for "+sectionOf(written.typing),
				"it has "+shapeOf(r.Relations[other])+". The section judgements can add another")
		}
		return
	}
	if len(written.subject) > 0 {
		_, err := r.readAs([]tokens{written.subject}, r.codeSorts...)
		if err != nil {
			r.errors.add(err.Span, err.Message, err.Hint)
			return
		}
	}
	r.errors.add(list.span(), "no relation has a judgement like this one", "name it after the ⊢, as in ⊢Expr")
}

// shapeOf writes the judgement of a relation in letters.
func shapeOf(relation *Relation) string {
	letters := func(parts []Part) []string {
		var written []string
		for _, part := range parts {
			written = append(written, part.Letter)
		}
		return written
	}
	given := letters(relation.Given)
	before, after := relation.Around(relation.Subject, given, letters(relation.Found), relation.Label)
	return before + given[relation.Subject] + after
}

// Around writes a judgement of the relation, but for the given part at index code. A part that is "" is left out.
func (relation *Relation) Around(code int, given, found []string, label string) (before, after string) {
	isLeftOut := func(part string) bool { return part == "" }
	context := slices.DeleteFunc(slices.Clone(given[:relation.Subject]), isLeftOut)
	if len(context) > 0 || label != "" || relation.Arrow != "→" {
		before = strings.TrimPrefix(strings.Join(context, ", ")+" ⊢"+label+" ", " ")
	}
	if relation.IsAngled {
		before += "⟨"
	}
	for i, part := range given {
		if part != "" && relation.Subject <= i && i < code {
			before += part + ", "
		} else if part != "" && i > code {
			after += ", " + part
		}
	}
	if relation.IsAngled {
		after += "⟩"
	}

	found = slices.DeleteFunc(slices.Clone(found), isLeftOut)
	results := strings.Join(found, ", ")
	if len(found) != 1 {
		results = relation.Brackets + results + closers[relation.Brackets]
	}
	return before, after + " " + relation.Arrow + " " + results
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⟨": "⟩"}

// readPartsOf reads one side of a judgement. It fills in the optional parts that are left out.
func (r *reader) readPartsOf(j *Judgement, list tokens, parts []Part) []term.Term {
	written := list.split(",")
	failShape := func(all []tokens) {
		r.errors.add(j.span, "this judgement has the wrong shape"+r.misfit(all, parts), "it is "+shapeOf(j.Relation))
	}
	if len(parts) == 1 && len(list) > 0 && !slices.Contains(builtinSorts, parts[0].Sort) {
		written = []tokens{list} // code may have commas of its own
	}
	terms := make([]term.Term, len(parts))
	for i, part := range parts {
		missing := len(parts) - i - len(written)
		if missing > 0 && part.Optional && (len(written) == 0 || !r.isOfSort(written[0], part.Sort)) {
			terms[i] = r.leftOut(j, part)
			continue
		}
		if missing < 0 || len(written) == 0 {
			failShape(list.split(","))
			return terms
		}

		read, err := r.readAs(written[:1], part.Sort)
		isOfPart := func(other Part) bool { return other.Sort != part.Sort && r.isOfSort(written[0], other.Sort) }
		isShort := missing > 0 && !slices.ContainsFunc(parts, isOptional)
		if err != nil && (isShort || slices.ContainsFunc(parts, isOfPart)) {
			failShape(list.split(","))
			return terms
		}
		if tuple, isEnclosed := list.inside("("); err != nil && isEnclosed && IsState(r.sortOfPart(tuple[max(0, len(tuple)-1):])) {
			failShape(tuple.split(","))
			return terms
		}
		if err != nil {
			r.errors.add(err.Span, err.Message, err.Hint)
		} else {
			terms[i] = read[0]
		}
		written = written[1:]
	}
	if len(written) > 0 {
		failShape(list.split(","))
	}
	return terms
}

func isOptional(part Part) bool { return part.Optional }

// leftOut is a part that does not change: the letter of the shape, where it is given. A result that is no state is ε.
func (r *reader) leftOut(j *Judgement, part Part) term.Term {
	isResult := len(j.Given) == len(j.Relation.Given)
	if isResult && !IsState(part.Sort) {
		return term.Empty
	}
	if i := IndexOf(j.Relation.Given, part.Sort); 0 <= i && i < len(j.Given) {
		return j.Given[i]
	}
	return &term.Letter{Base: part.Letter, Sort: part.Sort, Place: &term.Place{Span: j.span}}
}

// IsState is true of the sorts of ρ, Γ, σ and ω.
func IsState(sort string) bool { return slices.Contains(stateSorts, sort) }
