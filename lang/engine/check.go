package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// What can be wrong with a system whose every line is right: a construct lacks a rule, or can be read in two ways.

// checkCoverage finds the constructs that lack a rule. A file may take away those of an older construct on purpose.
func (r *reader) checkCoverage() {
	if r.programs() == nil && *r.errors == nil {
		r.errors.add(r.items[0].tokens.span(), "this system does not say which relation evaluates a program",
			"add a section system, with a line such as: programs Prog, or commands Stat, or expressions Expr")
	}
	hasSlips := *r.errors != nil
	for _, form := range r.forms {
		at, isDeclared := r.declared[form]
		if !isDeclared || r.isPartial || r.errors.hasOneIn(at) || (hasSlips && at.File.Name() != r.Name) {
			continue
		}
		var lacking []string
		if r.lacksRule(form, true) {
			lacking = append(lacking, "no typing rule")
		}
		if r.lacksRule(form, false) {
			lacking = append(lacking, "no evaluation rule")
		}
		switch {
		case lacking == nil:
		case !slices.Contains(r.pruned, at.File):
			r.errors.add(at, at.Excerpt(source.LongestName)+" has "+strings.Join(lacking, " and "),
				"add one whose conclusion is about this construct")
		default:
			r.hasLostRules = true
		}
	}
}

// lacksRule says whether a form is of a sort that has judgements, and none of their rules is about it.
// The rule for an argument takes any expression, so only the relations of the nearest sort count.
func (r *reader) lacksRule(form *term.Form, typing bool) bool {
	nearest := ""
	for _, relation := range r.Relations {
		sort := r.sortOf(relation)
		includesIt := r.IsCode(sort) && r.testOfSort(sort)[form.ID]
		if relation.Typing == typing && includesIt && (nearest == "" || sort == form.Sort) {
			nearest = sort
		}
	}
	hasRule := func(relation *Relation) bool {
		return relation.Typing == typing && r.sortOf(relation) == nearest && len(relation.rulesByForm[form.ID]) > 0
	}
	if nearest == "" || slices.ContainsFunc(r.Relations, hasRule) {
		return false
	}
	declaring := slices.IndexFunc(r.alternatives, func(a alternative) bool { return a.written.span() == r.declared[form] })
	return !r.mayHaveRule(r.alternatives[declaring].keyword(), typing)
}

// checkSortsEnd finds a sort that has no finite term, such as a list with no empty one.
func (r *reader) checkSortsEnd() {
	productions := slices.Concat(r.ofProgram, r.ofRules)
	isEndless := map[string]bool{}
	for _, p := range productions {
		isEndless[p.Sort] = !slices.Contains(builtinSorts, p.Sort) && p.Sort != atoms && p.Sort != reals && !r.isSortOfNames(p.Sort)
	}
	goesOn := func(symbol term.Symbol) bool { return symbol.IsSort && isEndless[symbol.Name] }
	for hasChanged := true; hasChanged; {
		hasChanged = false
		for _, p := range productions {
			if isEndless[p.Sort] && !slices.ContainsFunc(p.Symbols, goesOn) {
				isEndless[p.Sort] = false
				hasChanged = true
			}
		}
	}
	for _, a := range slices.Backward(r.alternatives) {
		if isEndless[a.sort.text] && *r.errors == nil {
			r.errors.add(a.written.span(), describeSort(a.sort.text)+" can never end: each of its productions holds another",
				"add one that stops, as nil does for a list")
		}
	}
}

// mostSamples bounds the texts that checkReadings tries.
const mostSamples = 5000

// checkReadings has the parser read each construct as it is declared, with one token for each of its sorts.
// No grammar can be proved to have one reading for every text, but these samples find the usual slips.
func (r *reader) checkReadings() {
	var constructs []*term.Production
	for _, p := range slices.Backward(r.ofProgram) { // the newest first, for the plainest example
		if _, isDeclared := r.declared[p.Form]; isDeclared && len(p.Symbols) > 0 {
			constructs = append(constructs, p)
		}
	}
	left := mostSamples
	for _, p := range constructs {
		for _, sample := range r.samples(p, constructs) {
			left--
			_, failure := r.Parser.Parse(p.Sort, sample)
			if failure != nil && failure.Readings != nil {
				r.errors.add(r.newest(p.Form, failure.Readings), twoReadings(failure.Readings),
					"give the construct a keyword or brackets of its own, or end it with a precedence such as left 1; "+
						"operators of one level group to one side")
			}
			if left == 0 || (failure != nil && failure.TooHard) {
				return
			}
		}
	}
}

// samples gives the tokens of a construct; then with names for its parts; then with another construct at its first or last part.
// That is only tried with one which a sort ends or starts, as in e + e + e, since words close the others.
func (r *reader) samples(p *term.Production, constructs []*term.Production) [][]term.Token {
	flat := r.sample(p)
	named := slices.Clone(flat)
	for i, token := range named {
		if token.Sort != "" && r.testOfSort(token.Sort)[term.IdentForm.ID] {
			named[i].Sort = term.Ident
		}
	}

	samples := [][]term.Token{flat, named}
	last := len(flat) - 1
	for _, inner := range constructs {
		isOpen := inner.Symbols[0].IsSort || inner.Symbols[len(inner.Symbols)-1].IsSort
		if isOpen && flat[last].Sort == inner.Sort {
			samples = append(samples, slices.Concat(flat[:last], r.sample(inner)))
		}
		if isOpen && flat[0].Sort == inner.Sort {
			samples = append(samples, slices.Concat(r.sample(inner), flat[1:]))
		}
	}
	return samples
}

// sample gives the tokens of a production. A list has one item.
func (r *reader) sample(p *term.Production) []term.Token {
	flat := make([]term.Token, len(p.Symbols))
	for i, symbol := range p.Symbols {
		flat[i].Span = r.declared[p.Form]
		if !symbol.IsSort {
			flat[i].Word = symbol.Name
			continue
		}
		sort := strings.TrimSuffix(symbol.Name, "?")
		list := slices.IndexFunc(r.forms, func(form *term.Form) bool { return form.IsList && form.Sort == sort })
		if list >= 0 {
			sort = r.forms[list].Parts[0]
		}
		flat[i].Sort = sort
		flat[i].Term = term.NewName(sort, nil)
	}
	return flat
}

// newest is where the last declared construct of some readings is, since the grammar was sound before it.
func (r *reader) newest(sampled *term.Form, readings []term.Term) source.Span {
	newest := sampled
	for _, reading := range readings {
		term.Walk(reading, func(t term.Term) bool {
			if _, isDeclared := r.declared[t.Form()]; isDeclared && t.Form().ID > newest.ID {
				newest = t.Form()
			}
			return true
		})
	}
	return r.declared[newest]
}

func twoReadings(readings []term.Term) string {
	const longest = 100
	bracketed := term.Printer{Brackets: true}.String
	var written []string
	for _, reading := range readings {
		text := source.Cut(bracketed(reading), longest)
		if form := reading.Form(); len(form.Pieces) > 0 && bracketed(readings[0]) == bracketed(readings[1]) {
			text = productionOf(form)
		}
		written = append(written, text)
	}
	return "this can be read in two ways: as " + strings.Join(written, ", and as ")
}

// productionOf writes a form with its sorts.
func productionOf(form *term.Form) string {
	text := form.Sort + " ::= " + form.Pieces[0]
	for i, sort := range form.Parts {
		text += sort + form.Pieces[i+1]
	}
	return text
}
