package rule

import "fmt"

// A Judgement is a premise or a conclusion: from some state, some code gives
// another state, and perhaps a value. A part that it does not mention is nil.
//
// It is built as it is read: Expression.On("e").In(rho, sigma).Gives(v).
type Judgement struct {
	Relation *Relation
	Code     string // in the language's own syntax, with letters for its parts: "WHILE e bk"
	From, To Terms
	Value    *Term
}

// Terms is ρ, σ and ω on one side of a Judgement.
type Terms struct{ Rho, Sigma, Omega *Term }

// AndSoOn stands between premises for any number of others like them.
var AndSoOn = Judgement{Code: "…"}

// On starts a judgement about code.
func (r *Relation) On(code string) Judgement {
	return Judgement{Relation: r, Code: code}
}

// In says what the judgement starts from. Each term goes to the place of its sort.
func (j Judgement) In(terms ...*Term) Judgement {
	for _, term := range terms {
		j.From.set(term)
	}
	return j
}

// Gives says what the judgement ends with. Each term goes to the place of its sort.
func (j Judgement) Gives(terms ...*Term) Judgement {
	for _, term := range terms {
		if term.Sort == Value {
			j.Value = term
		} else {
			j.To.set(term)
		}
	}
	return j
}

func (t *Terms) set(term *Term) {
	switch term.Sort {
	case Environment:
		t.Rho = term
	case Memory:
		t.Sigma = term
	case Output:
		t.Omega = term
	default:
		panic(fmt.Sprintf("%s is no environment, memory or output", term))
	}
}

func (t Terms) written() State {
	return State{Rho: t.Rho.String(), Sigma: t.Sigma.String(), Omega: t.Omega.String()}
}

func (j Judgement) String() string {
	if j.Relation == nil {
		return j.Code
	}
	before, after := j.Relation.Notation(Parts{
		From:  j.From.written(),
		To:    j.To.written(),
		Value: j.Value.String(),
	})
	return before + j.Code + after
}

// Restricts says whether j writes σ/ρ on either side.
func (j Judgement) Restricts() bool {
	return j.From.Sigma.restricts() || j.To.Sigma.restricts()
}
