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
	} else if rest.at(0).isWord() && rest[0].gap == 0 && !rest.at(1).is("⇝", ":") {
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

func (r *reader) readShape(line tokens) {
	written, isJudgement := splitJudgement(line)
	if !isJudgement || len(written.subject.split(",")) == 0 || len(written.results) == 0 {
		r.errors.add(line.span(), "this is not the shape of a judgement", "write it in letters, as in: ρ, σ ⊢Expr e ⇝ v")
		return
	}
	results, inBrackets := written.results.inside("(")
	relation := &Relation{Name: r.nameOfShape(written), Label: written.label.text, Typing: written.typing, Brackets: inBrackets}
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
		if part.Sort == term.Num {
			part.Sort = integers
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
		case !r.isOfSort(written.subject, relation.Given[relation.Subject].Sort):
		case written.typing || r.mayGive(relation, written.resultsOf(relation)):
			return relation
		case first == nil:
			first = relation
		}
	}
	return first
}

// resultsOf takes the parentheses off the results, if a relation has several.
func (written writtenJudgement) resultsOf(relation *Relation) tokens {
	inside, isEnclosed := written.results.inside("(")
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
			r.failShape(list.span(), r.Relations[other])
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
	subject := write(relation.Given[relation.Subject:])
	return strings.TrimSpace(fmt.Sprintf("%s ⊢%s %s %s %s", context, relation.Label, subject, arrow, results))
}

// readPartsOf reads one side of a judgement. It fills in the optional parts that are left out.
func (r *reader) readPartsOf(j *Judgement, list tokens, parts []Part) []term.Term {
	written := list.split(",")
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
			r.failShape(j.span, j.Relation)
			return terms
		}

		read, err := r.readAs(written[:1], part.Sort)
		isOfPart := func(other Part) bool { return other.Sort != part.Sort && r.isOfSort(written[0], other.Sort) }
		isShort := missing > 0 && !slices.ContainsFunc(parts, isOptional)
		if err != nil && (isShort || slices.ContainsFunc(parts, isOfPart)) {
			r.failShape(j.span, j.Relation)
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
		r.failShape(j.span, j.Relation)
	}
	return terms
}

func isOptional(part Part) bool { return part.Optional }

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

func isState(sort string) bool { return slices.Contains(stateSorts, sort) }
