package engine

import (
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A premise gets a frame of its own, unless an earlier rule for the same judgement has derived it.

// passOver leaves out a premise whose optional subject is absent, or an empty list. Its states then stay as they are.
func (relation *Relation) passOver(given, found slots) bool {
	subject := given[relation.Subject]
	if !subject.Form().HoldsItems() || len(term.PartsOf(subject)) > 0 {
		return false
	}
	for i, part := range relation.Found {
		found[i] = term.Empty
		if at := IndexOf(relation.Given, part.Sort); at >= 0 && IsState(part.Sort) {
			found[i] = given[at]
		}
	}
	return true
}

// reuse gives a premise its results, if an earlier rule has derived it.
func (r *Run) reuse(f *frame, in *instruction, s, given slots) bool {
	count := len(in.from)
	relation := in.premise.Relation
	place := term.PlaceOf(given[relation.Subject]) // which tells apart two pieces of code that read the same
	for i, earlier := range r.derived[f.derived : f.derived+f.reusable] {
		terms := r.kept[earlier.at:]
		// The code comes first, since two ρ full of closures may take very long to tell apart.
		isSameCode := earlier.relation == relation && term.PlaceOf(terms[relation.Subject]) == place
		if isSameCode && areEqual(given[:count], terms) {
			copy(s[in.found:], terms[count:][:len(in.premise.Found)])
			r.noteUse(i)
			return true
		}
	}
	return false
}

func areEqual(these, those []term.Term) bool {
	for i, t := range these {
		if t != those[i] && !term.Equal(t, those[i]) {
			return false
		}
	}
	return true
}

func (r *Run) noteUse(derived int) {
	if r.Explains {
		r.uses = append(r.uses, derived)
	}
}

// deepStack is how many frames there are before each is shrunk.
const deepStack = 1000

// shrink frees what a frame that waits for a premise will not need, and gives the first slot that is free.
func (r *Run) shrink(f *frame, in *instruction) int {
	if in.passes && !r.Traced {
		r.dropPremises(f)
	}
	switch {
	case in.passes:
		return int(f.base) + len(f.relation.Given)
	case in.counter < 0 && !r.Traced: // slots are filled in order, but for those of a series
		return int(f.base) + in.found + len(in.premise.Found)
	default:
		return f.end()
	}
}

// beginPremise starts a judgement on what is given, which lies just past the frame's slots.
func (r *Run) beginPremise(at *site, f *frame, in *instruction, given slots) {
	r.noteUse(len(r.derived) - int(f.derived))
	if in.continues && !f.isCall { // a call is known by its body
		r.conclude(f, continued)
		return
	}
	if r.Traced {
		r.remember(f, in)
	}

	base := f.end()
	found := f.base + int32(in.found)
	if in.passes {
		found = f.found
	}
	if len(r.frames) > deepStack && !r.Explains {
		base = r.shrink(f, in)
		copy(r.slots[base:], given[:len(in.from)])
	}
	if in.isCall {
		r.calls = append(r.calls, len(r.frames))
	}
	r.makeRoom(base)
	r.frames = append(withRoom(r.frames, 1), frame{
		relation:    in.premise.Relation,
		found:       found,
		base:        int32(base),
		derived:     int32(len(r.derived)),
		uses:        int32(len(r.uses)),
		trail:       int32(len(r.trail)),
		isCall:      in.isCall,
		isOutermost: f.holdsOutermost(),
	})
	if len(r.calls) > machine.MaxDepth || len(r.frames) > mostFrames {
		r.failTooDeep()
	} else if len(r.frames)%regressEvery == 0 {
		r.checkRegress()
	}
	r.begin(r.top(), at)
}

// remembers says whether a premise is kept in derived: for a later rule, or for whoever traces the run.
func (r *Run) remembers(f *frame, in *instruction) bool {
	return r.Traced || (len(f.rules) > 1 && !in.passes)
}

// remember notes what a premise is given. Unless the run is traced, that waits until it has results, to spare a deep stack.
func (r *Run) remember(f *frame, in *instruction) {
	r.derived = append(r.derived, derivation{relation: in.premise.Relation, at: len(r.kept)})
	r.kept = withRoom(r.kept, len(in.from)+len(in.premise.Found))
	for _, slot := range in.from {
		r.kept = append(r.kept, r.slots[int(f.base)+slot])
	}
}
