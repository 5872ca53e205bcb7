package generate

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strconv"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A Search goes through some texts in order, and gives the first that still shows what is sought, if any does.
// Many are ill typed, and it is to pass over those.
type Search func(candidates iter.Seq[string]) (found string, ok bool)

// Shrink makes a program smaller for as long as search finds a smaller one. The program need not be well typed.
// If ctx ends, it gives the best so far.
func (g *Generator) Shrink(ctx context.Context, text string, search Search) string {
	s := &shrinker{Generator: g, ctx: ctx, search: search, best: text, tried: map[string]bool{}}
	for i := 0; i < len(methods); i++ {
		if s.apply(methods[i]) && i > 0 {
			i = -1 // a bolder one may work again
		}
	}
	return s.best
}

type shrinker struct {
	*Generator
	ctx    context.Context
	search Search
	best   string
	tried  map[string]bool
}

// apply goes once through what a method proposes. After a success it goes on from the same
// site, since what has failed before is likely to fail again, and a trial may be dear.
func (s *shrinker) apply(m method) (hasShrunk bool) {
	for from := 0; ; hasShrunk = true {
		var offered []offer // a search may take more than it tries
		found, ok := s.search(func(yield func(string) bool) {
			for next := range s.candidates(m, from) {
				offered = append(offered, next)
				if !yield(next.text) {
					return
				}
			}
		})
		for _, each := range offered {
			if ok && each.text == found {
				from = each.site
				break
			}
			s.tried[each.text] = true
		}
		if !ok {
			return hasShrunk
		}
		s.best = found
	}
}

// An offer is a smaller program, and the rank of the site that has changed.
type offer struct {
	text string
	site int
}

func (s *shrinker) candidates(m method, from int) iter.Seq[offer] {
	return func(yield func(offer) bool) {
		parsed, _ := s.System.Parse(source.New(fileName, s.best), engine.Programs)
		if parsed == nil {
			return
		}
		program := &editor{Generator: s.Generator, sites: s.sitesOf(parsed.Code, s.sort)}
		size := s.SizeOf(s.best)
		met := map[string]bool{"": true}
		for i := from; i < len(program.sites) && s.ctx.Err() == nil; i++ {
			for _, edit := range m(program, program.sites[i]) {
				text := s.Write(edit.apply(parsed.Code))
				isNew := !met[text] && !s.tried[text]
				met[text] = true
				if isNew && s.SizeOf(text).compare(size) < 0 && !yield(offer{text: text, site: i}) {
					return
				}
			}
		}
	}
}

// A Size orders programs, so that making one smaller again and again must end.
type Size struct {
	Words     int
	names     int // a constant is plainer
	magnitude int // of the numbers
}

// SizeOf counts a bracket as a word.
func (g *Generator) SizeOf(text string) (size Size) {
	for _, token := range g.System.Lexicon.Scan(text) {
		if !slices.Contains([]string{",", ";", ":", ""}, token.Text) {
			size.Words++
		}
		if token.Kind == syntax.Name && !g.System.Predefines(token.Text) {
			size.names++
		}
		if token.Kind == syntax.Number {
			size.magnitude += magnitude(token.Text)
		}
	}
	return size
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
func (s Size) compare(other Size) int {
	return cmp.Or(s.Words-other.Words, s.names-other.names, s.magnitude-other.magnitude)
}
