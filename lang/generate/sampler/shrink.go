package sampler

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/generate"
	"apsrepl/lang/term"
)

// A Search goes through some samples in order, and gives the first that shows a fault, if any does.
type Search func(candidates iter.Seq[Sample]) (found Sample, ok bool)

// Shrink makes a sample smaller for as long as search finds the fault in a smaller one.
// The result is no more flawed than the sample, and any type error is of the same sort.
func (s Sampler) Shrink(ctx context.Context, sample Sample, search Search) Sample {
	shrinker := &shrinker{Sampler: s, ctx: ctx, search: search, best: sample, tried: map[string]bool{}}
	methods := shrinkingMethods()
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
	tried  map[string]bool // the programs that were unfit or did not show the fault, each on one line

	// offered is what the search in progress has taken from candidates so far. It may take more than it tries.
	offered []offer
}

// An offer is a candidate, and its rank among the programs that its method proposes.
type offer struct {
	line string // the program on one line
	text string // and as it is laid out
	rank int
}

// apply goes once through what a method proposes. After a success it goes on from the same
// rank, since what failed before is likely to fail again, and a trial is dear.
func (s *shrinker) apply(m method) (hasShrunk bool) {
	from := 0
	for {
		s.offered = nil
		found, ok := s.search(s.candidates(m, from))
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
		s.tried[o.line] = true
	}
}

// candidates yields, from some rank on, the fit and smaller programs that have not been tried.
func (s *shrinker) candidates(m method, from int) iter.Seq[Sample] {
	return func(yield func(Sample) bool) {
		met := map[string]bool{}
		rank := -1
		for edit := range newProgram(s.best.tree).edits(m) {
			rank++
			if s.ctx.Err() != nil {
				return
			}
			if rank < from {
				continue
			}
			line := edit.Write(s.best.tree)
			if s.tried[line] || met[line] {
				continue
			}
			met[line] = true
			candidate, isFit := s.fitCandidate(line)
			if !isFit {
				s.tried[line] = true
				continue
			}
			s.offered = append(s.offered, offer{line: line, text: candidate.Text, rank: rank})
			if !yield(candidate) {
				return
			}
		}
	}
}

func (s *shrinker) fitCandidate(line string) (candidate Sample, isFit bool) {
	tree := generate.Parse(line)
	if tree == nil || sizeOf(tree).compare(s.best.size) >= 0 || generate.FirstUsed(s.without, tree) != "" {
		return Sample{}, false
	}
	best := s.best
	candidate, err := s.sampleOfTree(s.ctx, tree, best.limits)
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

// A size orders programs, so that making one smaller again and again must end.
type size struct {
	words     int
	names     int // that are used: a constant is plainer
	magnitude int // of the numbers
}

func sizeOf(program term.Term) size {
	s := size{words: len(strings.Fields(generate.Write(program)))}
	for _, t := range generate.All(program) {
		switch t.Form().Sort {
		case term.Ident:
			if word := generate.Word(t); word != "true" && word != "false" {
				s.names++
			}
		case term.Num:
			s.magnitude += magnitude(generate.Write(t))
		case "Param":
			s.words++ // no space parts its name from its type
		case "Expr", "Arg", "Lval", "Params", "VarParams":
			s.words += 2 // the brackets
		}
	}
	return s
}

// magnitude ranks numerals as 0, 1, -1, 2, -2, …
func magnitude(numeral string) int {
	const bits = 32 // a longer one counts as the largest of these
	n, _ := strconv.ParseInt(numeral, 10, bits)
	if n < 0 {
		return int(-2 * n)
	}
	return max(0, int(2*n-1))
}

// compare is negative if s is the smaller.
func (s size) compare(other size) int {
	return cmp.Or(s.words-other.words, s.names-other.names, s.magnitude-other.magnitude)
}
