package rule

import (
	"cmp"
	"strings"

	"apsrepl/lang/source"
)

// Notation is a way to write values.
type Notation string

// The notations: 3, #3 and inN(3).
const (
	Short   Notation = "short"
	Lecture Notation = "lecture"
	Formal  Notation = "formal"
)

// A Style is how a system of rules writes values. The zero value is the short notation.
type Style struct {
	Notation Notation
	Integers string // in place of inN(_), if set
}

// A Writer writes terms and judgements, those of rules and of their instances alike.
type Writer struct {
	Style

	// Name gives its name, such as σ₂, to a term with a Label. Without it the letter is written.
	Name func(*Term) string

	Uncut bool // write even a long constant in full
}

// longestWord is the length past which a name or a number is cut.
const longestWord = 40

// Term writes t, which may be nil for nothing.
func (w Writer) Term(t *Term) string {
	switch {
	case t == nil:
		return ""
	case t.Abbreviation != nil:
		return w.Term(t.Abbreviation)
	case t.Label != nil && w.Name != nil:
		return w.Name(t)
	case t.Label != nil:
		return t.Label.Letter
	default:
		return w.InFull(t)
	}
}

// InFull writes t itself, even if it has an abbreviation or a label.
func (w Writer) InFull(t *Term) string {
	switch {
	case t.Form == nil:
		return w.word(t.Text)
	case t.Is(listForm):
		return w.list(t)
	case t.Is(TupleForm):
		return strings.Join(w.Terms(t.Operands), t.Text)
	case t.Is(ExtendForm):
		return w.extension(t)
	default:
		return w.application(t)
	}
}

// Terms writes each of some terms.
func (w Writer) Terms(terms []*Term) []string {
	written := make([]string, len(terms))
	for i, term := range terms {
		written[i] = w.Term(term)
	}
	return written
}

func (w Writer) word(text string) string {
	if w.Uncut || len(text) <= longestWord {
		return text
	}
	return source.Cut(text, longestWord)
}

var toFirst = strings.NewReplacer("ₙ", "₁", "ₖ", "₁")

// list writes v₁, …, vₙ.
func (w Writer) list(t *Term) string {
	last := w.Term(t.Operands[0])
	first := toFirst.Replace(last)
	if len(t.Operands) > 1 {
		first = w.Term(t.Operands[1])
	}
	return strings.Join([]string{first, "…", last}, t.Text)
}

// extension writes ρ[x = 1][y = 2] as the notes do: ρ[x = 1; y = 2].
func (w Writer) extension(t *Term) string {
	base := t.Operands[0]
	start := w.Term(base) + "["
	if base.Is(ExtendForm) && !base.IsShortened() {
		start = strings.TrimSuffix(start, "][") + "; "
	}
	return start + w.Term(t.Operands[1]) + "]"
}

// application fills the holes of an operator's notation.
func (w Writer) application(t *Term) string {
	rest := w.notationOf(t.Form)
	if rest == hole {
		return w.Term(t.Operands[0])
	}
	const usualLength = 48
	var written strings.Builder
	written.Grow(usualLength)
	for _, operand := range t.Operands {
		var piece string
		piece, rest, _ = strings.Cut(rest, hole)
		text := w.Term(operand)
		if strings.HasSuffix(piece, "@") {
			text = strings.TrimPrefix(text, "@") // where a rule writes @a, the address @0 has its own
		}
		if text == "" {
			rest = strings.TrimPrefix(rest, " ") // after an empty list
		}
		written.WriteString(unescaped(piece))
		written.WriteString(text)
	}
	written.WriteString(unescaped(rest))
	return written.String()
}

func (w Writer) notationOf(form *Form) string {
	switch {
	case w.Notation == Lecture:
		return cmp.Or(form.Lecture, form.Short)
	case w.Notation == Formal && form.Formal == IntegerForm:
		return cmp.Or(w.Integers, IntegerForm)
	case w.Notation == Formal:
		return cmp.Or(form.Formal, form.Short)
	default:
		return form.Short
	}
}

// State writes ρ, σ and ω.
func (w Writer) State(side Terms) State {
	return State{Rho: w.Term(side.Rho), Sigma: w.Term(side.Sigma), Omega: w.Term(side.Omega)}
}

// Parts writes what j shows, besides its code.
func (w Writer) Parts(j Judgement) Parts {
	j = j.Visible()
	return Parts{
		From:       w.State(j.From),
		MoreGiven:  w.items(j.MoreGiven),
		To:         w.State(j.To),
		Value:      w.Term(j.Value),
		MoreFound:  w.items(j.MoreFound),
		Detail:     j.Detail,
		Open:       j.Open,
		ShowsLabel: j.ShowsLabel,
	}
}

func (w Writer) items(tuple *Term) []string {
	if tuple == nil {
		return nil
	}
	return w.Terms(tuple.Operands)
}

// Conditions writes those of a rule, each with the error that it declares.
func (w Writer) Conditions(r *Rule) []string {
	written := w.Terms(r.Conditions)
	for i, condition := range r.Conditions {
		if message := r.Errors[condition]; message != "" {
			written[i] += ` else error "` + message + `"`
		}
	}
	return written
}

// Judgement writes a premise or a conclusion.
func (w Writer) Judgement(j Judgement) string {
	if j.Relation == nil {
		return j.Code
	}
	before, after := j.Relation.Notation(w.Parts(j))
	return before + j.Code + after
}

// Judgements writes each of some judgements.
func (w Writer) Judgements(judgements []Judgement) []string {
	written := make([]string, len(judgements))
	for i, j := range judgements {
		written[i] = w.Judgement(j)
	}
	return written
}
