package derivation

import (
	"cmp"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A step is written with its value, and with ρ, σ and ω as the rules name them: primed where they change.

// stepCodeWidth is the length past which the code of a step is cut.
const stepCodeWidth = 56

// letters has those of the states among some parts, and nil for the others.
func (w *Writer) letters(parts []engine.Part, changes func(i int) bool) []term.Term {
	terms := make([]term.Term, len(parts))
	for i, part := range parts {
		letter := part.Letter
		switch {
		case !engine.IsState(part.Sort):
			continue
		case part.Sort != term.Environment:
			letter = w.letter(part.Sort)
		}
		if changes != nil && changes(i) {
			letter += "′"
		}
		terms[i] = term.Text(letter)
	}
	return terms
}

// Step writes the judgement of a machine that stands at a mark. A state is primed if the code may change it.
func (p Presentation) Step(m *machine.Machine, mark *machine.Mark, texts *Texts) string {
	w := p.NewWriter()
	relation := p.System.Named(string(mark.Judgement.Relation))
	c := &Claim{Relation: relation, Given: w.letters(relation.Given, nil)}
	if within := mark.Judgement.Within; within != "" {
		c.Given[0] = term.Text(within)
	}
	if !mark.Concludes {
		return w.Judgement(c, mark.Judgement.Code(stepCodeWidth)).String()
	}

	verdict := m.Verdict(mark)
	hasRest := mark.Continues // the rest of a sequence or loop has not run, and may do anything
	mayChange := map[string]bool{
		term.Environment: !verdict.HasValue,
		term.Memory:      mark.MayWrite || hasRest,
		term.Outputs:     (mark.MayPrint && !verdict.HasValue) || hasRest,
	}
	c.Found = w.letters(relation.Found, func(i int) bool { return mayChange[relation.Found[i].Sort] })
	c.workings = verdict.Detail

	// The machine writes these as a tree does, and need not read the text again.
	kind := verdict.Value.Kind()
	if kind == machine.KindObject || kind == machine.KindClass || (kind == machine.KindClosure && w.Notation != Formal) {
		c.Found[slices.Index(c.Found, nil)] = term.Text(verdict.Value.String())
	} else {
		texts.newMirror().withValue(relation.Found, c.Found, verdict)
	}
	return w.Judgement(c, mark.Judgement.Code(stepCodeWidth)).String()
}

// EngineStep writes the judgement at which a run of the engine stands.
func (p Presentation) EngineStep(run *engine.Run) string {
	w := p.NewWriter()
	goal := run.Goal()
	relation := goal.Relation
	withOthers := func(letters, terms []term.Term) []term.Term {
		for i, letter := range letters {
			letters[i] = cmp.Or(letter, terms[i])
		}
		return letters
	}
	c := &Claim{Relation: relation, Given: withOthers(w.letters(relation.Given, nil), goal.Given)}
	if run.Concludes() {
		results := run.Results()
		if run.Continues() { // the rest of a sequence or loop has not run, and may do anything
			results = slices.Repeat([]term.Term{term.Empty}, len(relation.Found))
		}
		changes := func(i int) bool { return !slices.Contains(goal.Given, results[i]) }
		c.Found = withOthers(w.letters(relation.Found, changes), results)
		c.By = run.Rule()
		c.meanings = new(run.Meanings())
	}
	code := goal.Given[codeIndex(p.System, relation)]
	return w.Judgement(c, w.subject(relation, code).Code(stepCodeWidth)).String()
}
