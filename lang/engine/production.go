package engine

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A production may hold a list, X, …, X, or an optional part, X?. Each becomes a sort of its own, whose name no file can write.

// An element is a symbol of a production, and the space before it.
type element struct {
	term.Symbol
	space string
}

// separatorSort may stand between the items of a list, where several words would do. It is written as a comma.
const separatorSort = "Separator"

// A production that shows a predefined name outranks one that reads it as an ident, even if it is refused.
// Apart from that, a refused production is the last resort.
const (
	wordRank    = 2
	refusalRank = -1
	meantRank   = -1 // of Expr Operator Expr, which several operators mean
)

// emptyWords are the ways to write ε.
var emptyWords = []string{"ε", "∅", "$"}

// addProductions makes one of each alternative. Those that stand for others come last, once the forms are there.
func (r *grammarReader) addProductions() {
	forms := map[string]*term.Form{} // by their symbols, with their sort and without
	ofValues := map[*term.Form]*term.Production{}
	var added []*term.Production
	for _, a := range r.alternatives {
		r.inCode = a.section == syntaxSection
		p := r.production(a.sort.text, a.symbols, a.precedence)
		if a.refusal != "" {
			r.refuse(p, a.refusal)
		}
		added = append(added, p)
		if p.Form == nil || p.Form == term.EmptyForm || a.means != nil || a.refusal != "" {
			continue
		}
		forms[keyOf(a.symbols)] = p.Form
		forms[a.key] = p.Form
		switch a.section {
		case syntaxSection:
			r.declared[p.Form] = a.written.span()
		case valuesSection:
			r.noteConstructor(p.Form)
			ofValues[p.Form] = p
		case functionsSection:
			makeOperator(p.Form, byCases)
			if len(p.Form.Parts) == 1 && p.Form.Pieces[0] == "short(" {
				r.shortForms = append(r.shortForms, p.Form)
			}
		}
	}

	for i, a := range r.alternatives {
		if a.means != nil {
			meant := cmp.Or(forms[a.sort.text+" ::= "+keyOf(a.means)], forms[keyOf(a.means)])
			r.giveMeaning(added[i], a, meant)
			if p := ofValues[meant]; p != nil && added[i].Level > 0 { // so a rule reads e₁ < e₂ + 1 as a program does
				p.Rank = meantRank
				p.Precedence = term.Precedence{Level: 1, GroupsRight: added[i].GroupsRight}
			}
		} else if added[i].Form == nil { // in a sequence, Stat is Stat ; ε
			added[i].Form = forms[keyOf(a.symbols)+" ; "+a.sort.text]
		}
	}
}

// giveMeaning has p build the form that it means. Brackets, as in (Expr) means Expr, build none.
func (r *grammarReader) giveMeaning(p *term.Production, a alternative, meant *term.Form) {
	sorts := slices.DeleteFunc(slices.Clone(p.Symbols), func(s term.Symbol) bool { return !s.IsSort })
	onlyGroups := len(sorts) == 1 && a.means.spells(sorts[0].Name)
	if !onlyGroups && (meant == nil || len(meant.Parts) != len(sorts)) {
		r.errors.add(a.written.span(), "what follows means is not a production with as many parts",
			"write it as it stands in syntax, in values or in functions")
		return
	}
	p.Form = meant
}

// production adds the one that some symbols stand for.
func (r *grammarReader) production(sort string, symbols tokens, precedence term.Precedence) *term.Production {
	sort = cmp.Or(computedSorts[sort], sort)
	if len(symbols) == 1 && symbols[0].is(emptyWords...) {
		return r.emptyProduction(sort)
	}

	var elements []element
	for i, t := range symbols {
		next := element{Symbol: r.symbol(t)}
		if i > 0 && t.gap > 0 {
			next.space = " "
		}
		elements = append(elements, next)
	}
	for {
		dots := slices.IndexFunc(elements, func(e element) bool { return e.Name == "…" })
		if dots < 0 {
			break
		}
		elements = r.foldList(elements, dots, symbols)
	}
	p := r.add(sort, r.foldOptions(elements))
	if p.Form != nil {
		p.Precedence = precedence
		p.Form.Precedence = precedence
	}
	return p
}

// refuse makes an error of p. It keeps a form of its own, so that its sort includes no other by way of it.
func (r *grammarReader) refuse(p *term.Production, message string) {
	p.Refusal = message
	p.Rank += refusalRank
	if p.Form == nil {
		p.Form = r.numbered(&term.Form{Sort: p.Sort, Pieces: []string{"", ""}, Parts: []string{p.Symbols[0].Name}})
	}
}

// emptyProduction reads nothing in a program, and the letter ε in a rule.
func (r *grammarReader) emptyProduction(sort string) *term.Production {
	for _, word := range emptyWords {
		r.ofRules = append(r.ofRules, &term.Production{Sort: sort, Symbols: []term.Symbol{{Name: word}}, Form: term.EmptyForm})
	}
	p := &term.Production{Sort: sort, Form: term.EmptyForm}
	if r.inCode {
		r.ofProgram = append(r.ofProgram, p)
	}
	return p
}

func (r *grammarReader) symbol(t token) term.Symbol {
	if length, _ := source.CommentLength(strings.TrimPrefix(t.text, `"`)); length > 0 && (r.inCode || t.is("//")) {
		r.errors.add(t.span, t.span.Text()+" starts a comment in every program", "choose another sign. In a rule file, a comment starts with #")
	}
	switch {
	case t.isString():
		return term.Symbol{Name: t.text[1:]}
	case t.is(term.Num) && !r.inCode: // a value may hold a sum, and code only a numeral
		return sortSymbol(integers)
	case t.is(term.Reals) && !r.inCode:
		return sortSymbol(reals)
	case t.is("Newline"):
		return word(Newline)
	case r.hasSort(t.text):
		return sortSymbol(t.text)
	case isSpeltAsSort(t):
		hint := "a keyword is in capitals or in small letters, or else between quotes"
		if r.items[0].span.File == t.span.File {
			hint = "to build on a chapter, start with a line such as: extends aps1-2022"
		}
		if meant := r.sortNamed(t, r.errors, hint); meant != "" {
			t.text = meant
			return r.symbol(t)
		}
	}
	return term.Symbol{Name: t.text}
}

func sortSymbol(sort string) term.Symbol { return term.Symbol{Name: sort, IsSort: true} }

// add makes a production with a form of its own, unless it is only another sort.
func (r *grammarReader) add(sort string, elements []element) *term.Production {
	p := &term.Production{Sort: sort}
	form := &term.Form{Sort: sort, Pieces: []string{""}}
	for _, e := range elements {
		p.Symbols = append(p.Symbols, e.Symbol)
		piece := &form.Pieces[len(form.Pieces)-1]
		*piece += e.space
		if e.IsSort {
			form.Parts = append(form.Parts, e.Name)
			form.Pieces = append(form.Pieces, "")
			continue
		}
		*piece += e.Name
		if r.inCode && r.names[e.Name] != "" { // where the grammar shows it, such a word is no name
			p.Rank = wordRank
		}
	}
	p.Pieces = form.Pieces
	if len(elements) != 1 || !elements[0].IsSort {
		p.Form = r.numbered(form)
	}
	r.enter(p)
	return p
}

func (r *grammarReader) numbered(form *term.Form) *term.Form {
	form.ID = term.FirstID + len(r.forms)
	r.forms = append(r.forms, form)
	return form
}

func (r *grammarReader) enter(p *term.Production) {
	if r.inCode {
		r.ofProgram = append(r.ofProgram, p)
	} else {
		r.ofRules = append(r.ofRules, p)
	}
}

func nameOfElements(elements []element) string {
	var names []string
	for _, e := range elements {
		names = append(names, e.Name)
	}
	return strings.Join(names, " ")
}

// foldList puts one element in the place of the X, …, X around some dots. X may be several symbols.
func (r *grammarReader) foldList(elements []element, dots int, written tokens) []element {
	before := elements[:dots]
	after := elements[dots+1:]
	var separator []element
	if len(before) > 0 && len(after) > 0 && after[0].Symbol == before[dots-1].Symbol {
		if !after[0].IsSort || after[0].Name == separatorSort {
			separator = before[dots-1:]
			before = before[:dots-1]
			after = after[1:]
		}
	}

	for length := min(len(before), len(after)); length > 0; length-- {
		start := len(before) - length
		isSame := func(a, b element) bool { return a.Symbol == b.Symbol }
		hasSort := slices.ContainsFunc(after[:length], func(e element) bool { return e.IsSort })
		if hasSort && slices.EqualFunc(before[start:], after[:length], isSame) {
			list := element{Symbol: r.list(slices.Clone(before[start:]), separator), space: before[start].space}
			return slices.Concat(before[:start], []element{list}, after[length:])
		}
	}
	r.errors.add(written.span(), "the … of a list stands between its first item and its last", "write Expr … Expr, or Expr, …, Expr")
	return slices.Delete(elements, dots, dots+1)
}

// list is the sort of one item or more. In a value, there may be none.
func (r *grammarReader) list(item, separator []element) term.Symbol {
	item[0].space = ""
	itemSort := nameOfElements(item)
	if len(item) > 1 && !r.hasSort(itemSort) {
		r.sorts = append(r.sorts, itemSort)
		r.add(itemSort, item)
	}

	list := sortSymbol(itemSort + nameOfElements(separator) + " …")
	if !r.inCode {
		list.Name += " in a rule"
	}
	if r.hasSort(list.Name) {
		return list
	}
	r.sorts = append(r.sorts, list.Name)
	form := r.numbered(&term.Form{Sort: list.Name, Parts: []string{itemSort}, IsList: true, Separator: " "})
	r.enter(&term.Production{Sort: list.Name, Symbols: []term.Symbol{sortSymbol(itemSort)}, Form: form})
	if !r.inCode {
		r.enter(&term.Production{Sort: list.Name, Form: form})
	}

	var between []term.Symbol
	for _, e := range separator {
		between = append(between, e.Symbol)
		form.Separator = e.space + e.Name + " "
		if e.IsSort {
			form.Separator = ", "
		}
	}
	r.enter(appending(list, between, itemSort))
	r.ofRules = append(r.ofRules, appending(list, between, dotsSort))

	if nameOfElements(separator) == Newline {
		form.Separator = " "
	}
	if between, hasOther := otherSeparators[nameOfElements(separator)]; hasOther {
		r.ofRules = append(r.ofRules, appending(list, between, itemSort), appending(list, between, dotsSort))
	}
	return list
}

// In a rule the notes part a list by commas or by semicolons, from one line to the next. And a rule has no lines.
var otherSeparators = map[string][]term.Symbol{",": {word(";")}, ";": {word(",")}, Newline: nil}

func appending(list term.Symbol, between []term.Symbol, sort string) *term.Production {
	symbols := slices.Concat([]term.Symbol{list}, between, []term.Symbol{sortSymbol(sort)})
	return &term.Production{Sort: list.Name, Symbols: symbols, Appends: true}
}

// foldOptions puts one element in the place of each X?. Left out, it is ε or an empty list.
func (r *grammarReader) foldOptions(elements []element) []element {
	var folded []element
	for _, e := range elements {
		last := len(folded) - 1
		if e.Name != "?" || e.space != "" || last < 0 || !folded[last].IsSort {
			folded = append(folded, e)
			continue
		}
		present := folded[last].Symbol
		option := present.Name + "?"
		folded[last].Name = option
		if r.hasSort(option) {
			continue
		}
		r.sorts = append(r.sorts, option)
		absent := &term.Production{Sort: option, Form: term.EmptyForm}
		isItsList := func(form *term.Form) bool { return form.IsList && form.Sort == present.Name }
		if i := slices.IndexFunc(r.forms, isItsList); i >= 0 {
			absent.Form = r.forms[i]
		}
		r.enter(absent)
		r.enter(&term.Production{Sort: option, Symbols: []term.Symbol{present}})
	}
	return folded
}

// includes lists a sort, and those whose terms are of it too.
func (g *Grammar) includes(sort string) []string {
	parts := map[string][]term.Symbol{}
	for _, p := range slices.Concat(g.ofProgram, g.ofRules) {
		if p.Form == nil && !p.Appends { // it has one sort, perhaps in brackets
			parts[p.Sort] = append(parts[p.Sort], p.Symbols...)
		}
	}
	sorts := []string{sort}
	for i := 0; i < len(sorts); i++ {
		for _, symbol := range parts[sorts[i]] {
			if symbol.IsSort && !slices.Contains(sorts, symbol.Name) {
				sorts = append(sorts, symbol.Name)
			}
		}
	}
	return sorts
}

// formsOf says for the ID of each form whether it makes a term of a sort.
func (g *Grammar) formsOf(sort string) []bool {
	sorts := g.includes(sort)
	isOfSort := make([]bool, term.FirstID+len(g.forms))
	for _, p := range slices.Concat(g.ofProgram, g.ofRules) {
		if p.Form != nil && slices.Contains(sorts, p.Sort) {
			isOfSort[p.Form.ID] = true
		}
	}
	for _, leaf := range []term.Term{term.Int(0), term.Real{}, &term.Name{}, term.Address{}, &term.Function{}, term.Any} {
		isOfSort[leaf.Form().ID] = slices.Contains(sorts, leaf.Form().Sort)
	}
	isOfSort[term.OpaqueForm.ID] = true
	return isOfSort
}
