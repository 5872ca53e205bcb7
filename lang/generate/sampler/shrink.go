package sampler

import (
	"context"
	"iter"

	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// A Search goes through some samples in order, and gives the first that shows a fault, if any does.
type Search func(candidates iter.Seq[Sample]) (found Sample, ok bool)

// Shrink makes a sample smaller for as long as search finds the fault in a smaller one.
// The result is no more flawed than the sample, and any type error is of the same sort.
func (s Sampler) Shrink(ctx context.Context, best Sample, search Search) Sample {
	generatorOf(rules.Full).Shrink(ctx, best.Text, func(texts iter.Seq[string]) (string, bool) {
		found, ok := search(func(yield func(Sample) bool) {
			for text := range texts {
				if candidate, isFit := s.fitToReplace(ctx, best, text); isFit && !yield(candidate) {
					return
				}
			}
		})
		if ok {
			best = found
		}
		return found.Text, ok
	})
	return best
}

func (s Sampler) fitToReplace(ctx context.Context, best Sample, text string) (candidate Sample, isFit bool) {
	tree := s.parseAllowed(text)
	if tree == nil {
		return Sample{}, false
	}
	candidate, err := s.judge(ctx, source.New(sampleName, text), tree, best.limits)
	switch {
	case err != nil:
		return Sample{}, false
	case best.TypeError != nil:
		isAlike := candidate.TypeError != nil && candidate.TypeError.Rule == best.TypeError.Rule
		return candidate, isAlike && candidate.typeErrors() <= best.typeErrors()
	case best.Flaw != nil:
		return candidate, candidate.TypeError == nil
	default:
		stillPrints := len(candidate.Output) > 0 || len(best.Output) == 0
		return candidate, candidate.Flaw == nil && stillPrints
	}
}
