package derivation

import (
	"cmp"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
)

// How a judgement is written, in a rule or in a tree.

// codeIndex is the place of the code among what a relation is given: its first subject, or a later one as in ⊢Times n, bk.
func codeIndex(system *engine.System, relation *engine.Relation) int {
	isCode := func(part engine.Part) bool { return system.IsCode(part.Sort) }
	return relation.Subject + max(0, slices.IndexFunc(relation.Given[relation.Subject:], isCode))
}

// shown says which parts of a judgement are written. An optional state is left out, unless it or a later one changes.
func (w *Writer) shown(relation *engine.Relation, given, found []term.Term) (isGivenShown, isFoundShown []bool) {
	changes := func(sort string) bool {
		from := engine.IndexOf(relation.Given, sort)
		to := engine.IndexOf(relation.Found, sort)
		return from >= 0 && to >= 0 && found != nil && !w.Same(given[from], found[to])
	}
	side := func(parts []engine.Part, terms []term.Term) []bool {
		isShown := make([]bool, len(terms))
		hasChange := false
		for i, t := range slices.Backward(terms) {
			part := parts[i]
			hasChange = hasChange || (part.Optional && engine.IsState(part.Sort) && changes(part.Sort))
			isShown[i] = !part.Optional || (engine.IsState(part.Sort) && hasChange)
			if part.Optional && !engine.IsState(part.Sort) && t != nil {
				isShown[i] = !term.IsEmpty(t)
			}
		}
		return isShown
	}

	isGivenShown = side(relation.Given, given)
	for i, part := range relation.Given[:relation.Subject] {
		switch {
		case part.Optional && part.Sort == term.Environment:
			isGivenShown[i] = given[i] != term.Term((*term.Env)(nil))
		case part.Optional && !engine.IsState(part.Sort): // only the rules that have a use for it write it
			isGivenShown[i] = false
		}
	}
	return isGivenShown, side(relation.Found, found)
}

// label is the one that a tree writes after the ⊢.
func (w *Writer) label(relation *engine.Relation) string {
	if w.System.HidesLabels {
		return ""
	}
	return relation.Label
}

// part writes a term in its place in a judgement. One that is not known has the letter of that place.
func (w *Writer) part(part engine.Part, t term.Term) string {
	switch t := t.(type) {
	case nil:
		return part.Letter
	case *term.Env:
		if !w.isTyping {
			return w.environment(t, part.Letter)
		}
	}
	return w.Value(t)
}

// states writes those of one side that are shown, and so has them named.
func (w *Writer) states(parts []engine.Part, terms []term.Term, isShown []bool) State {
	var state State
	for i, t := range terms {
		if !isShown[i] {
			continue
		}
		switch parts[i].Sort {
		case term.Environment, term.Context:
			state.Rho = cmp.Or(state.Rho, w.part(parts[i], t))
		case term.Memory:
			state.Sigma = cmp.Or(state.Sigma, w.part(parts[i], t))
		case term.Outputs:
			state.Omega = cmp.Or(state.Omega, w.part(parts[i], t))
		}
	}
	return state
}

// Judgement writes a claim around some code. While it has found nothing, it has a question mark.
func (w *Writer) Judgement(c *Claim, code string) Judgement {
	relation := c.Relation
	at := codeIndex(w.System, relation)
	isGivenShown, isFoundShown := w.shown(relation, c.Given, c.Found)
	given := make([]string, len(c.Given))
	for i, t := range c.Given {
		if isGivenShown[i] && i != at {
			given[i] = w.part(relation.Given[i], t)
		}
	}
	found := make([]string, len(c.Found))
	for i, t := range c.Found {
		if isFoundShown[i] {
			found[i] = w.part(relation.Found[i], t)
		}
	}

	if c.Found == nil {
		found = []string{"?"}
	} else if workings := w.workings(c); workings != "" {
		found[0] = workings + " = " + found[0]
	}
	before, after := relation.Around(at, given, found, w.label(relation))
	return Judgement{Before: before, Code: code, After: after}
}

// workings is 5 + 3, if the system shows them and the rule's first result is an infix function.
func (w *Writer) workings(c *Claim) string {
	if c.workings != "" { // the machine has written them
		return c.workings
	}
	if !w.System.ShowsWorkings || c.Relation.Typing || c.meanings == nil || c.By.Error != "" {
		return ""
	}
	result := c.By.Conclusion.Found[0]
	if form := result.Form(); form.Operator == "" || len(form.Parts) != 2 || form.Pieces[0] != "" || form.Pieces[2] != "" {
		return ""
	}
	return Presentation{System: w.System, Notation: Short}.NewWriter().Filled(result, *c.meanings)
}

// InRule writes a premise or a conclusion. It keeps a label that trees hide, if the file has it and keepsLabel is true.
func (w *Writer) InRule(j *engine.Judgement, keepsLabel bool) string {
	return w.inRule(j, keepsLabel, nil)
}

func (w *Writer) inRule(j *engine.Judgement, keepsLabel bool, found []string) string {
	relation := j.Relation
	isGivenShown, isFoundShown := w.shown(relation, j.Given, j.Found)
	given := make([]string, len(j.Given))
	for i, t := range j.Given {
		part := relation.Given[i]
		given[i] = w.Pattern(t)
		if !isGivenShown[i] && (engine.IsState(part.Sort) || given[i] == part.Letter) && i != relation.Subject {
			given[i] = ""
		}
	}
	given[relation.Subject] = cmp.Or(j.Code, given[relation.Subject])
	if codeIndex(w.System, relation) != relation.Subject {
		given[relation.Subject] = w.Pattern(j.Given[relation.Subject])
	}
	for i, t := range j.Found {
		if isFoundShown[i] {
			found = append(found, w.Pattern(t))
		}
	}

	label := w.label(relation)
	if keepsLabel && j.IsLabelled {
		label = relation.Label
	}
	before, after := relation.Around(relation.Subject, given, found, label)
	return before + given[relation.Subject] + after
}

// Premises writes those of a rule, with … between the first and the last of a series.
func (w *Writer) Premises(r *engine.Rule) []string {
	var written []string
	for i, premise := range r.Premises {
		written = append(written, w.conditionsBefore(r, i)...)
		if premise.First != nil {
			written = append(written, w.InRule(premise.First, true), andMore)
		}
		written = append(written, w.InRule(&premise.Judgement, true))
	}
	return written
}

// Conclusion writes that of a rule.
func (w *Writer) Conclusion(r *engine.Rule) string {
	if r.Error != "" {
		return w.inRule(&r.Conclusion, true, []string{`error "` + r.Error + `"`})
	}
	return w.InRule(&r.Conclusion, true)
}

// Conditions writes those that follow the premises of a rule.
func (w *Writer) Conditions(r *engine.Rule) []string { return w.conditionsBefore(r, len(r.Premises)) }

// conditionsBefore writes those that stand before a premise. Only one that declares an error has to keep its place.
func (w *Writer) conditionsBefore(r *engine.Rule, premise int) []string {
	var written []string
	for _, condition := range r.Conditions {
		place := len(r.Premises)
		if condition.Error != "" {
			place = condition.After
		}
		if place != premise {
			continue
		}
		text := w.Pattern(condition.Term)
		if condition.IsForEach {
			text = "each " + text
		}
		if condition.Error != "" {
			text += ` else error "` + condition.Error + `"`
		}
		written = append(written, text)
	}
	return written
}

// Condition writes one as a tree does, with what is known of its letters. It is "" for one that trees leave out.
func (w *Writer) Condition(condition *engine.Condition, meanings engine.Meanings) string {
	if !condition.HasWords {
		return w.Filled(condition.Term, meanings)
	}
	return meanings.Interpolate(condition.Words, func(t term.Term) string {
		if node, isNode := t.(*term.Node); isNode && w.isCode(node) {
			return balanced(w.subject(nil, t).Code(codeInValue))
		}
		return w.Value(t)
	})
}

// Code writes that of a claim which is in no tree.
func (w *Writer) Code(c *Claim) string {
	return w.subject(c.Relation, c.Given[codeIndex(w.System, c.Relation)]).Code(maxCode)
}

// CodeInRule writes that of a premise or of a conclusion.
func (w *Writer) CodeInRule(j *engine.Judgement) string {
	if at := codeIndex(w.System, j.Relation); at != j.Relation.Subject {
		return w.Pattern(j.Given[at])
	}
	return j.Code
}

// subject is the code of a judgement, as a tree shows it. The relation may be nil.
func (w *Writer) subject(relation *engine.Relation, code term.Term) *rule.Subject {
	subject := &rule.Subject{Span: engine.SpanOf(code)}
	if code.Form().IsList && w.bench.Short(code) != code {
		subject.Text = w.System.String(code)
		if len(term.PartsOf(code)) > 1 {
			subject.Suffix = " " + andMore
		}
		return subject
	}
	if engine.IsSequence(code.Form()) {
		rest := term.PartsOf(code)[1]
		code = term.PartsOf(code)[0]
		if !term.IsEmpty(rest) {
			subject.Suffix = "; …"
		} else if w.endsOnEmpty(relation) {
			subject.Suffix = "; ε"
		}
		if place := term.PlaceOf(code); place != nil {
			subject.Span = cmp.Or(place.Enclosed, place.Span)
		}
	}
	if subject.Span.File == nil || term.IsEmpty(code) {
		subject.Text = term.Printer{Instead: asInText, Longest: maxCode}.String(code)
	}
	return subject
}

// asInText has the parts of code that a rule has made as the program writes them.
func asInText(t term.Term) term.Term {
	if place := term.PlaceOf(t); place != nil && place.File != nil && !t.Form().HoldsItems() {
		return term.Text(cmp.Or(place.Enclosed, place.Span).Excerpt(maxCode))
	}
	return t
}

// endsOnEmpty says whether the notes have a rule about ε, or else no rule at all for the relation.
func (w *Writer) endsOnEmpty(relation *engine.Relation) bool {
	hasRules := false
	for _, each := range w.System.Rules {
		if each.Conclusion.Relation == relation && !each.Added {
			hasRules = true
			if term.IsEmpty(each.Subject()) {
				return true
			}
		}
	}
	return !hasRules
}
