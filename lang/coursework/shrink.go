package coursework

import (
	"context"
	"iter"

	"apsrepl/lang/internal/aps/sketch"
)

// A Search goes through some samples in order, and gives the first that shows a fault, if any does.
type Search func(candidates iter.Seq[Sample]) (found Sample, ok bool)

// Shrink makes a sample smaller for as long as search finds the fault in a smaller one.
// The result is no more flawed than the sample, and any type error is of the same sort.
func (s Sampler) Shrink(ctx context.Context, sample Sample, search Search) Sample {
	shrinker := &shrinker{Sampler: s, ctx: ctx, search: search, best: sample, tried: map[string]bool{}}
	methods := sketch.Methods()
	for i := 0; i < len(methods) && ctx.Err() == nil; {
		hasShrunk := shrinker.apply(methods[i])
		if hasShrunk {
			i = 0 // a bolder one may work again
		} else {
			i++
		}
	}
	return shrinker.best
}

type shrinker struct {
	Sampler
	ctx    context.Context
	search Search
	best   Sample
	tried  map[string]bool // the programs that did not show the fault
}

// apply goes once through what a method proposes. After a success it goes on from the same
// rank, since what failed before is likely to fail again, and a trial is dear.
func (s *shrinker) apply(method sketch.Method) (hasShrunk bool) {
	from := 0
	for {
		var offered []offer
		found, ok := s.search(s.candidates(method, from, &offered))
		for _, each := range offered { // a search may have taken more than it tried
			if ok && each.text == found.Text {
				from = each.rank
				break
			}
			s.tried[each.text] = true
		}
		if !ok {
			return hasShrunk
		}
		s.best = found
		hasShrunk = true
	}
}

// An offer is a candidate that a search has been given, and its rank among those of its method.
type offer struct {
	text string
	rank int
}

func (s *shrinker) candidates(method sketch.Method, from int, offered *[]offer) iter.Seq[Sample] {
	return func(yield func(Sample) bool) {
		size := sketch.SizeOf(s.best.tree)
		met := map[string]bool{}
		rank := -1
		for tree := range method.On(s.best.tree) {
			rank++
			if rank < from || sketch.SizeOf(tree).Compare(size) >= 0 {
				continue
			}
			text := sketch.Layout(tree)
			if s.tried[text] || met[text] {
				continue
			}
			met[text] = true
			candidate, isFit := s.fitCandidate(tree)
			if s.ctx.Err() != nil {
				return
			}
			if !isFit {
				continue
			}
			*offered = append(*offered, offer{text: text, rank: rank})
			if !yield(candidate) {
				return
			}
		}
	}
}

func (s *shrinker) fitCandidate(tree *sketch.Node) (candidate Sample, isFit bool) {
	if s.leftOutOf(tree) != "" {
		return Sample{}, false
	}
	best := s.best
	candidate, err := s.sampleOfTree(s.ctx, tree, best.limits)
	switch {
	case err != nil:
		return Sample{}, false
	case best.TypeError != nil:
		isAlike := candidate.TypeError != nil && candidate.TypeError.Rule == best.TypeError.Rule
		return candidate, isAlike && candidate.typeErrors <= best.typeErrors
	case best.Flaw != nil:
		return candidate, candidate.TypeError == nil
	default:
		stillPrints := len(candidate.Output) > 0 || len(best.Output) == 0
		return candidate, candidate.Flaw == nil && stillPrints
	}
}
