package rule

import "fmt"

// A Judgement is a premise or a conclusion: from some state, some code gives
// another state, and perhaps a value. A part that it does not mention is nil.
//
// It is built as it is read: Expression.On("e").In(rho, sigma).Gives(v).
type Judgement struct {
	Relation *Relation
	Code     string // in the language's own syntax; a rule has letters for its parts: "WHILE e bk"
	From, To Terms
	Value    *Term

	// A relation of a rule file may have more parts than those, as ⊢Times n, bk has. Each of these is a Tuple, or nil.
	MoreGiven, MoreFound *Term

	// In a rule:
	ShowsLabel bool // it writes its relation's label, even if trees do not
	MayLack    bool // the premise is about a list, and is left out if that is empty

	// In an instance:
	Subject *Subject
	Detail  string // how the value was computed, where a rule shows that
	Open    bool   // it is not concluded, so To and Value are not known
}

// Terms is ρ, σ and ω on one side of a Judgement.
type Terms struct{ Rho, Sigma, Omega *Term }

// AndSoOn stands between the first and the last of any number of premises, even one or none.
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

// IfAny says that the premise is left out when its code is an empty list.
func (j Judgement) IfAny() Judgement {
	j.MayLack = true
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

// All is ρ, σ and ω, in that order.
func (t Terms) All() [3]*Term { return [3]*Term{t.Rho, t.Sigma, t.Omega} }

// Visible is j without the parts that its relation does not write.
func (j Judgement) Visible() Judgement {
	if j.Relation.Visible == nil {
		return j
	}
	return j.Relation.Visible(j)
}

// ChangesRho, ChangesSigma and ChangesOmega say whether j is known to end with another one than it starts from.
func (j Judgement) ChangesRho() bool   { return changes(j.From.Rho, j.To.Rho) }
func (j Judgement) ChangesSigma() bool { return changes(j.From.Sigma, j.To.Sigma) }
func (j Judgement) ChangesOmega() bool { return changes(j.From.Omega, j.To.Omega) }

func changes(from, to *Term) bool { return to != nil && !Same(from, to) }

func (j Judgement) String() string { return Writer{}.Judgement(j) }
