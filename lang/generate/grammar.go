package generate

import (
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// Rules are about terms, and a program is a text. A grammar says which terms each place in a text can hold, and how they are written there.
type grammar struct {
	spellings map[string][]spelling   // by sort, the plainest first
	sequences map[string][]*term.Form // by sort: those such as Stat; Cmds
	heights   map[string]int          // of the lowest term of each sort
	hasLines  bool                    // a new line means something
}

// A spelling is one way to write a form.
type spelling struct {
	form   *term.Form
	sorts  []string // of the parts that are written; any others are ε. A list has the one sort of its items
	pieces []string // around them
	term.Precedence

	opening, closing string // the brackets that it needs in this place, if any
}

var leafForms = map[string]*term.Form{term.Ident: term.IdentForm, term.Num: term.NumForm, term.Reals: term.RealForm}

func newGrammar(system *engine.System) *grammar {
	g := &grammar{
		spellings: map[string][]spelling{},
		sequences: map[string][]*term.Form{},
		heights:   map[string]int{},
		hasLines:  system.Parser.HasWord(engine.Newline),
	}
	productions := map[string][]*term.Production{term.Ident: nil, term.Num: nil, term.Reals: nil}
	for _, p := range system.Productions() {
		if p.Refusal == "" && !p.Appends {
			productions[p.Sort] = append(productions[p.Sort], p)
		}
	}
	for sort := range productions {
		spellings := spellingsOf(sort, productions, nil)
		slices.SortStableFunc(spellings, func(a, b spelling) int { return len(a.opening) - len(b.opening) })
		g.spellings[sort] = spellings
		for _, s := range spellings {
			if engine.IsSequence(s.form) && len(s.sorts) == 2 {
				g.sequences[sort] = append(g.sequences[sort], s.form)
			}
		}
	}
	g.measureHeights()
	return g
}

// spellingsOf follows each production that only leads to another sort, as (Expr) does, once on any one way.
func spellingsOf(sort string, productions map[string][]*term.Production, followed []*term.Production) []spelling {
	if form := leafForms[sort]; form != nil {
		return []spelling{{form: form}}
	}
	var spellings []spelling
	for _, p := range productions[sort] {
		own := spelling{form: p.Form, pieces: p.Pieces, Precedence: p.Precedence}
		for _, symbol := range p.Symbols {
			if symbol.IsSort {
				own.sorts = append(own.sorts, symbol.Name)
			}
		}
		if p.Form != nil {
			spellings = append(spellings, own)
			continue
		}
		hasWords := func(p *term.Production) bool { return len(p.Symbols) > 1 }
		if hasWords(p) && slices.ContainsFunc(followed, hasWords) {
			continue
		}
		for _, inner := range spellingsOf(own.sorts[0], productions, append(followed, p)) {
			if hasWords(p) {
				inner.opening, inner.closing = p.Pieces[0], p.Pieces[1]
			}
			spellings = append(spellings, inner)
		}
	}
	return spellings
}

// measureHeights leaves none for a sort that has no finite term.
func (g *grammar) measureHeights() {
	for hasFallen := true; hasFallen; {
		hasFallen = false
		for sort, spellings := range g.spellings {
			for _, s := range spellings {
				if height := g.heightOf(s); height > 0 && (g.heights[sort] == 0 || height < g.heights[sort]) {
					g.heights[sort] = height
					hasFallen = true
				}
			}
		}
	}
}

// heightOf is 0 while that of a part is not known.
func (g *grammar) heightOf(s spelling) int {
	highest := 0
	for _, sort := range s.sorts {
		if g.heights[sort] == 0 {
			return 0
		}
		highest = max(highest, g.heights[sort])
	}
	return highest + 1
}

// writes says whether a spelling is one of a form. All lists are alike, and ε is an empty one.
func (s spelling) writes(form *term.Form) bool {
	return s.form == form || (s.form.HoldsItems() && form.HoldsItems())
}

func (s spelling) isList() bool { return s.form.IsList && len(s.sorts) > 0 }

// sortOf is that of a part, or "" if the part is not written.
func (s spelling) sortOf(part int) string {
	switch {
	case s.isList():
		return s.sorts[0]
	case part < len(s.sorts):
		return s.sorts[part]
	default:
		return ""
	}
}

// holds says whether a place of some sort can hold a form.
func (g *grammar) holds(sort string, form *term.Form) bool {
	return slices.ContainsFunc(g.spellings[sort], func(s spelling) bool { return s.writes(form) })
}

// includes says whether a sort has all the forms of a smaller one.
func (g *grammar) includes(sort, smaller string) bool {
	isForeign := func(s spelling) bool { return !g.holds(sort, s.form) }
	return sort != smaller && g.spellings[smaller] != nil && !slices.ContainsFunc(g.spellings[smaller], isForeign)
}

// isExpression says whether a place of some sort holds one. In any language, a numeral is one.
func (g *grammar) isExpression(sort string) bool { return g.holds(sort, term.NumForm) }

// spell finds the plainest way to write a term, where an operator below some level needs brackets.
func (g *grammar) spell(t term.Term, sort string, level int) (found spelling, ok bool) {
	parts := term.PartsOf(t)
	for _, s := range g.spellings[sort] {
		fits := s.writes(t.Form()) && s.isList() == (t.Form().IsList && len(parts) > 0)
		for i := 0; fits && i < len(parts); i++ {
			fits = g.holds(s.sortOf(i), parts[i].Form()) || (s.sortOf(i) == "" && term.IsEmpty(parts[i]))
		}
		if fits && (s.Level == 0 || s.Level >= level || s.opening != "") {
			return s, true
		}
		if fits && !ok { // if the grammar has no brackets, this must do
			found, ok = s, true
		}
	}
	return found, ok
}

// A site is a term of a program, and the sort of its place.
type site struct {
	term   term.Term
	sort   string
	within *term.Place // that of the term around it, or nil
}

// partsOf lists those of a site. The ε that ends a sequence is one, since more commands can stand there.
func (g *grammar) partsOf(at site) []site {
	s, _ := g.spell(at.term, at.sort, 0)
	var parts []site
	for i, part := range term.PartsOf(at.term) {
		sort := at.sort
		if s.form != nil && s.sortOf(i) != "" {
			sort = s.sortOf(i)
		}
		parts = append(parts, site{term: part, sort: sort, within: term.PlaceOf(at.term)})
	}
	return parts
}

// sitesOf lists a term and all that is inside it, level by level.
func (g *grammar) sitesOf(t term.Term, sort string) []site {
	sites := []site{{term: t, sort: sort}}
	for i := 0; i < len(sites); i++ {
		sites = append(sites, g.partsOf(sites[i])...)
	}
	return sites
}

// piecesOf gives the words around so many parts.
func (g *grammar) piecesOf(s spelling, parts int) []string {
	if s.isList() {
		separator := s.form.Separator
		if strings.Contains(s.form.Sort, engine.Newline) {
			separator = "\n"
		}
		return slices.Concat([]string{""}, slices.Repeat([]string{separator}, parts-1), []string{""})
	}
	if len(s.sorts) == 1 && g.sequences[s.sorts[0]] != nil && len(s.pieces[0]) == 1 { // as in [ ECHO 1 ]
		return []string{s.pieces[0] + " ", " " + s.pieces[1]}
	}
	if s.pieces == nil {
		return []string{""}
	}
	return s.pieces
}
