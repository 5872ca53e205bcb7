package rule

import (
	"slices"
	"strings"
)

// A Chapter makes a system from the rules of a language, by restating them in other judgements.
//
// Those of the language pass σ and ω through every premise. Where the chapter's relation
// gives no σ, as in ρ, σ ⊢ e ⇝ v, the letter that the premise gave becomes the letter that it
// started from. The letters that remain are then primed anew: σ, σ′, σ″.
type Chapter struct {
	*System
	Without []Sort // the states that it does not have at all
}

// NewChapter starts a system with no rule. relations says how it writes those of own.
func NewChapter(name string, own *System, relations map[*Relation]*Relation) *Chapter {
	return &Chapter{System: &System{
		Name:      name,
		Letters:   own.Letters,
		True:      own.True,
		False:     own.False,
		own:       own,
		relations: relations,
		rules:     map[*Rule]counterpart{},
		errors:    map[Requirement]Requirement{},
	}}
}

// Take adds some rules of the language.
func (c *Chapter) Take(rules ...*Rule) {
	for _, r := range rules {
		c.TakeFor(r, r)
	}
}

// TakeFor adds r, to be shown in place of some rules of the language.
// Its first case stands for the first of each, its second for the second, and so on.
func (c *Chapter) TakeFor(r *Rule, replaced ...*Rule) {
	restated := c.add(r)
	for _, original := range replaced {
		originalCases := original.Cases()
		for i, restatedCase := range restated.Cases() {
			if i < len(originalCases) {
				c.rules[originalCases[i]] = counterpart{rule: restatedCase}
			}
		}
	}
}

// TakeAlsoFor adds a rule of the language, which stands for some others too.
func (c *Chapter) TakeAlsoFor(r *Rule, others ...*Rule) {
	c.TakeFor(r, append([]*Rule{r}, others...)...)
}

// TakeByResult adds two rules in place of one of the language, by the boolean that it gives.
func (c *Chapter) TakeByResult(whenFalse, whenTrue, replaced *Rule) {
	c.rules[replaced] = counterpart{rule: c.add(whenFalse), whenTrue: c.add(whenTrue)}
}

// Skip says that the chapter has no judgement where the language uses a rule.
func (c *Chapter) Skip(original *Rule) { c.rules[original] = counterpart{} }

// Reword gives what an error says in the chapter, in place of what it says in the language.
func (c *Chapter) Reword(original, reworded Requirement) { c.errors[original] = reworded }

func (c *Chapter) add(r *Rule) *Rule {
	restated := c.restate(r)
	if restated.Kind() == Typing {
		c.Typing = append(c.Typing, restated)
	} else {
		c.Evaluation = append(c.Evaluation, restated)
	}
	return restated
}

// restate gives r and its cases in the chapter's judgements and letters.
func (c *Chapter) restate(r *Rule) *Rule {
	restated := r.replace(renaming(c.unchangedStates(r)))
	restated = restated.replace(renaming(primedAnew(restated)))
	restated = restated.replace(c.inChapterLetters)
	restated.Conclusion = c.judgement(restated.Conclusion)
	for i, premise := range restated.Premises {
		if premise != AndSoOn {
			restated.Premises[i] = c.judgement(premise)
		}
	}
	restated.PassesUp = false // the judgements of a chapter give no returned value
	restated.Remark = c.Letters.respell(r.Remark)
	restated.Likewise = nil
	for _, other := range r.Likewise {
		other = c.restate(other)
		other.Name = r.Name
		restated.Likewise = append(restated.Likewise, other)
	}
	return restated
}

// judgement is j in the chapter's relation, and with the chapter's states.
func (c *Chapter) judgement(j Judgement) Judgement {
	j.Relation = c.relations[j.Relation]
	for _, side := range []*Terms{&j.From, &j.To} {
		if slices.Contains(c.Without, Memory) {
			side.Sigma = nil
		}
		if slices.Contains(c.Without, Output) {
			side.Omega = nil
		}
	}
	return j
}

// unchangedStates finds the letters that premises give and that the chapter's relations do
// not. It maps each to what its premise starts from.
//
// In APS1, ρ, σ ⊢ e ⇝ (v, σ′) becomes ρ, σ ⊢ e ⇝ v. So σ′ maps to σ, and the next premise starts from σ.
func (c *Chapter) unchangedStates(r *Rule) map[string]*Term {
	same := map[string]*Term{}
	for i, premise := range r.Premises {
		if premise == AndSoOn {
			continue
		}
		starts := startOf(r.Premises, i).All()
		kept := c.keptResults(premise).All()
		for part, end := range premise.To.All() {
			isDropped := end != nil && end.Variable && kept[part] == nil
			if isDropped {
				start := starts[part].replace(renaming(same))
				same[end.Text] = start
				same[premise.From.All()[part].Text] = start // σₙ₋₁, in the last of a series
			}
		}
	}
	return same
}

// startOf is what premise i starts from. For the last of a series, it is what the whole series starts from.
func startOf(premises []Judgement, i int) Terms {
	endsSeries := i > 0 && premises[i-1] == AndSoOn
	if endsSeries {
		return premises[i-2].From
	}
	return premises[i].From
}

// keptResults is the states that a premise still gives in the chapter.
func (c *Chapter) keptResults(premise Judgement) Terms {
	return c.judgement(premise).Visible().To
}

// renaming replaces the variables whose text is in a table.
func renaming(table map[string]*Term) func(*Term) *Term {
	return func(t *Term) *Term {
		if t.Variable && table[t.Text] != nil {
			return table[t.Text]
		}
		return t
	}
}

var primes = []string{"′", "″", "‴"}

// primedAnew closes the gaps among the primes of r: if it has σ″ and no σ′, then σ″ becomes σ′.
func primedAnew(r *Rule) map[string]*Term {
	used := map[string]*Term{}
	r.replace(func(t *Term) *Term {
		used[t.Text] = t
		return t
	})
	table := map[string]*Term{}
	for _, base := range []string{Greek.Sigma, Greek.Omega} {
		next := 0
		for _, prime := range primes {
			if old := used[base+prime]; old != nil {
				table[old.Text] = Variable(old.Sort, base+primes[next])
				next++
			}
		}
	}
	return table
}

// inChapterLetters writes a variable, or the name of an initial state, with the chapter's letters.
func (c *Chapter) inChapterLetters(t *Term) *Term {
	switch {
	case t.Is(InitialForm):
		return Initial(t.Sort, c.Letters.respell(t.Form.Short))
	case t.Variable && t.Text == Greek.Arguments:
		return Variable(t.Sort, c.Letters.Arguments)
	case t.Variable:
		return Variable(t.Sort, c.Letters.respell(t.Text))
	default:
		return t
	}
}

// respell replaces the Greek letters of states in a text.
func (l Letters) respell(text string) string {
	text = strings.ReplaceAll(text, Greek.Rho, l.Rho)
	text = strings.ReplaceAll(text, Greek.Sigma, l.Sigma)
	text = strings.ReplaceAll(text, Greek.Omega, l.Omega)
	return strings.ReplaceAll(text, Greek.Gamma, l.Gamma)
}
