package sampler

import (
	"context"
	"iter"
	"slices"

	"apsrepl/lang/aps/sketch"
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

	// offered is what the search in progress has taken from candidates so far. It may take more than it tries.
	offered []offer
}

// An offer is a candidate, and its rank among the programs that its method proposes.
type offer struct {
	text string
	rank int
}

// apply goes once through what a method proposes. After a success it goes on from the same
// rank, since what failed before is likely to fail again, and a trial is dear.
func (s *shrinker) apply(method sketch.Method) (hasShrunk bool) {
	from := 0
	for {
		s.offered = nil
		found, ok := s.search(s.candidates(method, from))
		if !ok {
			s.noteTried(s.offered)
			return hasShrunk
		}
		at := slices.IndexFunc(s.offered, func(o offer) bool { return o.text == found.Text })
		s.noteTried(s.offered[:at])
		from = s.offered[at].rank
		s.best = found
		hasShrunk = true
	}
}

func (s *shrinker) noteTried(offers []offer) {
	for _, o := range offers {
		s.tried[o.text] = true
	}
}

// candidates yields, from some rank on, the fit and smaller programs that have not been tried.
func (s *shrinker) candidates(method sketch.Method, from int) iter.Seq[Sample] {
	return func(yield func(Sample) bool) {
		size := sketch.SizeOf(s.best.tree)
		met := map[string]bool{}
		rank := -1
		for tree := range method.On(s.best.tree) {
			rank++
			if s.ctx.Err() != nil {
				return
			}
			if rank < from || sketch.SizeOf(tree).Compare(size) >= 0 {
				continue
			}
			text := sketch.Layout(tree)
			if s.tried[text] || met[text] {
				continue
			}
			met[text] = true
			candidate, isFit := s.fitCandidate(tree)
			if !isFit {
				continue
			}
			s.offered = append(s.offered, offer{text: text, rank: rank})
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
