package term

// An Unknown is a type that a rule has left open, until unification settles it.
type Unknown struct{ settled Term }

// Form is none in particular.
func (*Unknown) Form() *Form { return OpaqueForm }

// Resolve follows what unification has settled.
func Resolve(t Term) Term {
	for {
		unknown, ok := t.(*Unknown)
		if !ok || unknown.settled == nil {
			return t
		}
		t = unknown.settled
	}
}

// HasUnknown says whether some part of t is still open, and passes test.
func HasUnknown(t Term, test func(*Unknown) bool) bool {
	seen := map[*Node]bool{} // types share their parts, and may be huge when written out
	var has func(Term) bool
	has = func(t Term) bool {
		switch t := Resolve(t).(type) {
		case *Unknown:
			return test(t)
		case *Node:
			if len(t.Parts) == 0 || seen[t] {
				return false
			}
			seen[t] = true
			for _, part := range t.Parts {
				if has(part) {
					return true
				}
			}
		}
		return false
	}
	return has(t)
}

// A Trail lists the unknowns that have been settled, so that a rule which fails can open them again.
type Trail []*Unknown

// Unify makes a and b the same, if settling unknowns can.
func (t *Trail) Unify(a, b Term) bool { return compare(a, b, t) }

// settle makes an unknown stand for a term, unless that would make a type a part of itself. A nil trail settles nothing.
func (t *Trail) settle(unknown *Unknown, to Term) bool {
	if t == nil || HasUnknown(to, func(other *Unknown) bool { return other == unknown }) {
		return false
	}
	unknown.settled = to
	*t = append(*t, unknown)
	return true
}

// Undo opens again all but the first n.
func (t *Trail) Undo(n int) {
	for _, unknown := range (*t)[n:] {
		unknown.settled = nil
	}
	*t = (*t)[:n]
}
