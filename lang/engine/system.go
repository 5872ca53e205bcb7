package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// A reader makes a System of the items of a rule file.
type reader struct {
	*System
	errors    *Errors
	parser    *term.Parser // of the terms in rules
	functions map[*term.Form]*function
	sortTests map[string][]bool // what formsOf has given
}

// Read reads a rule file. Its error is an Errors.
func Read(file *source.File, library Library) (*System, error) {
	grammar, err := ReadGrammar(file, library)
	if err != nil {
		return nil, err
	}
	r := &reader{
		System: &System{
			Grammar:      grammar,
			Notation:     "formal",
			letters:      map[string]string{},
			letterOfSort: map[string]string{},
			routines:     map[*term.Form]int{},
		},
		errors:    new(Errors),
		functions: map[*term.Form]*function{},
		sortTests: map[string][]bool{},
	}

	// Each stage needs the one before it, and would only repeat its errors.
	for _, stage := range []func(){r.readShapes, r.readRules, r.checkCoverage} {
		stage()
		if *r.errors != nil {
			slices.SortStableFunc(*r.errors, syntax.ByPlace)
			return nil, *r.errors
		}
	}
	r.roles = r.rolesOfSorts()
	return r.System, nil
}

// readShapes reads all that the rules are written with.
func (r *reader) readShapes() {
	r.parser = (&grammarReader{Grammar: r.Grammar, errors: r.errors}).addNotation()
	if sort := r.parser.Cycle(); sort != "" {
		r.errors.add(r.items[len(r.items)-1].tokens().span(), "by the section values, "+sort+" can be itself with no word more", "")
	}
	for _, it := range r.inForce(lettersSection, func(line tokens) string { return line.String() }) {
		r.readLetters(it.tokens())
	}
	for _, it := range r.inForce(judgementsSection, r.keyOfShape) {
		r.readShape(it.tokens())
	}
	for _, it := range r.inForce(systemSection, func(line tokens) string { return line[0].text }) {
		r.readSetting(it.tokens())
	}
}

// inForce lists the items of a section that no later file replaces.
func (r *reader) inForce(section string, keyOf func(tokens) string) []*item {
	var parts []part[*item]
	for _, it := range r.items {
		if it.section == section && !it.tokens().at(1).is("::=") {
			parts = put(parts, part[*item]{key: keyOf(it.tokens()), file: it.span.File, value: it})
		}
	}
	var items []*item
	for _, p := range parts {
		r.keep(p.value)
		items = append(items, p.value)
	}
	return items
}

// readLetters reads e, e′ : Expr.
func (r *reader) readLetters(line tokens) {
	letters, sort, _ := line.cut(":", "∈")
	if len(sort) != 1 {
		r.errors.add(line.span(), "this does not give a sort to some letters", "write it as in: e : Expr")
		return
	}
	if !slices.Contains(r.sorts, sort[0].text) {
		r.errors.add(sort.span(), "there is no sort "+sort[0].text, suggest(sort[0].text, r.sorts, ""))
		return
	}
	for _, letter := range letters {
		if letter.isWord() {
			base := cmp.Or(greek[letter.text], letter.text)
			r.letters[base] = sort[0].text
			r.letterOfSort[sort[0].text] = cmp.Or(r.letterOfSort[sort[0].text], base)
		}
	}
}

// keyOfShape is the same for two shapes of one relation.
func (r *reader) keyOfShape(line tokens) string {
	written, _ := splitJudgement(line)
	return fmt.Sprint(r.nameOfShape(written), written.typing)
}

// nameOfShape is the label, or else the sort of the subject.
func (r *reader) nameOfShape(written writtenJudgement) string {
	return strings.ToUpper(cmp.Or(written.label.text, r.sortOfPart(written.subject)))
}

// sortOfPart is that of a letter, or the sort that is named. It is "" for anything else.
func (r *reader) sortOfPart(part tokens) string {
	if slices.Contains(r.sorts, part.at(0).text) {
		return part[0].text
	}
	if letter := r.letter(part.at(0)); letter != nil {
		return letter.Sort
	}
	return ""
}

func (r *reader) readShape(line tokens) {
	written, isJudgement := splitJudgement(line)
	if !isJudgement || len(written.subject) == 0 || len(written.results) == 0 {
		r.errors.add(line.span(), "this is not the shape of a judgement", "write it in letters, as in: ρ, σ ⊢Expr e ⇝ v")
		return
	}
	results, inBrackets := written.results.inside("(")
	relation := &Relation{Name: r.nameOfShape(written), Label: written.label.text, Typing: written.typing, Brackets: inBrackets}
	relation.Given = r.readParts(written.context)
	relation.Subject = len(relation.Given)
	relation.Given = append(relation.Given, r.readParts(written.subject)...)
	relation.Found = r.readParts(results)
	r.Relations = append(r.Relations, relation)
}

func (r *reader) readParts(list tokens) []Part {
	var parts []Part
	for _, written := range list.split(",") {
		part := Part{Sort: r.sortOfPart(written), Optional: written.last().is("?")}
		if part.Sort == "" || len(written) > 2 || (len(written) == 2 && !part.Optional) {
			r.errors.add(written.span(), "a part of a judgement's shape is a letter or a sort, and "+written.String()+" is neither",
				"declare it in the section letters")
		}
		if part.Sort == term.Num {
			part.Sort = integers
		}
		parts = append(parts, part)
	}
	return parts
}

// readSetting reads a line of the section system.
func (r *reader) readSetting(line tokens) {
	setting := line[0].text
	value := line[1:].String()
	roles := []Role{Programs, Sequences, Commands, Expressions, Places}
	switch {
	case slices.Contains(roles, Role(setting)):
		for _, name := range line[1:] {
			r.giveRole(name, Role(setting))
		}
	case setting == "notation" && slices.Contains([]string{"short", "lecture", "formal"}, value):
		r.Notation = value
	case setting == "labels" && (value == "hidden" || value == "shown"):
		r.HidesLabels = value == "hidden"
	case setting == "additions" && (value == "quiet" || value == "noted"):
		r.QuietOnAdded = value == "quiet"
	case setting == "note" && line.last().isString():
		r.Notes = append(r.Notes, line.last().text[1:])
	default:
		r.errors.add(line.span(), "this is no setting of a system",
			`they are programs, sequences, commands, expressions or places NAME…, notation short|lecture|formal, labels hidden|shown, additions quiet|noted, and note "TEXT"`)
	}
}

func (r *reader) giveRole(name token, role Role) {
	found := false
	for _, relation := range r.Relations {
		if relation.Name == strings.ToUpper(name.text) {
			relation.Role = role
			found = true
		}
	}
	if !found {
		r.failRelation(name)
	}
}

func (r *reader) failRelation(label token) {
	labels := map[string]bool{}
	for _, relation := range r.Relations {
		labels[cmp.Or(relation.Label, relation.Name)] = true
	}
	known := slices.Sorted(maps.Keys(labels))
	r.errors.add(label.span, "there is no relation "+label.text,
		suggest(label.text, known, "it is one of "+strings.Join(known, ", ")+", or else give its shape in the section judgements"))
}

// readRules reads and compiles the functions and the rules that are in force.
func (r *reader) readRules() {
	for _, it := range r.inForce(functionsSection, keyOfCase) {
		r.readCase(it.tokens())
	}
	for _, written := range r.rulesInForce() {
		r.keep(written.item)
		before := len(*r.errors)
		rule := r.readRule(written)
		if len(*r.errors) == before && before < mostErrors {
			r.compile(rule)
			r.Rules = append(r.Rules, rule)
		}
	}
	if *r.errors != nil {
		return
	}
	for _, relation := range r.Relations {
		r.indexRules(relation)
	}
}

// keyOfCase is its left side, so that a later file can replace one case of a function.
func keyOfCase(line tokens) string {
	left, _, _ := line.cut("=")
	return keyOf(left)
}

// mostRules bounds a system.
const mostRules = 2000

func (r *reader) rulesInForce() []writtenRule {
	var parts []part[writtenRule]
	previous := ""
	for _, it := range r.items {
		switch {
		case len(parts) > mostRules:
			r.errors.add(it.tokens().span(), fmt.Sprintf("a system has %d rules at most", mostRules), "")
			return nil
		case it.section == withoutLine && !it.tokens().at(2).is("::="):
			parts = r.dropRules(parts, it.tokens()[1:])
		case it.section == typingSection || it.section == evaluationSection:
			written, ok := r.splitRule(it, previous)
			if ok {
				previous = written.name
				key := fmt.Sprint(strings.ToLower(written.name), " ", it.section, " ", r.relationNameOf(written.conclusion))
				parts = put(parts, part[writtenRule]{key: key, file: it.span.File, value: written})
			}
		}
	}
	var rules []writtenRule
	for _, p := range parts {
		rules = append(rules, p.value)
	}
	return rules
}

// dropRules takes away those that a line without names.
func (r *reader) dropRules(parts []part[writtenRule], names tokens) []part[writtenRule] {
	var known []string
	for _, p := range parts {
		known = append(known, p.value.name)
	}
	for _, name := range strings.FieldsFunc(names.String(), func(c rune) bool { return strings.ContainsRune(" ,()", c) }) {
		isIt := func(other string) bool { return strings.EqualFold(other, name) }
		if !slices.ContainsFunc(known, isIt) {
			r.errors.add(names.span(), "the extended system has no rule "+name, suggest(name, known, ""))
		}
		parts = slices.DeleteFunc(parts, func(p part[writtenRule]) bool { return isIt(p.value.name) })
	}
	return parts
}

// indexRules lists for each form the rules that may be about it.
func (r *reader) indexRules(relation *Relation) {
	relation.rulesByForm = make([][]*Rule, term.FirstID+len(r.forms))
	for _, rule := range r.Rules {
		if rule.Conclusion.Relation != relation {
			continue
		}
		for id, isAbout := range r.formsMatching(rule.Conclusion.Given[relation.Subject], relation.Given[relation.Subject].Sort) {
			if isAbout {
				relation.rulesByForm[id] = append(relation.rulesByForm[id], rule)
			}
		}
	}
	r.prepareDispatch(relation)
}

// formsMatching says for the ID of each form whether a pattern may match it.
func (r *reader) formsMatching(pattern term.Term, sort string) []bool {
	if letter, ok := pattern.(*term.Letter); ok {
		return r.testOfSort(r.tokenSort(letter))
	}
	if pattern.Form().Operator != "" {
		return r.testOfSort(sort)
	}
	matches := make([]bool, term.FirstID+len(r.forms))
	matches[pattern.Form().ID] = true
	return matches
}

func (r *reader) testOfSort(sort string) []bool {
	if r.sortTests[sort] == nil {
		r.sortTests[sort] = r.formsOf(sort)
	}
	return r.sortTests[sort]
}

// checkCoverage finds the constructs that lack a rule, or that can be read in two ways.
func (r *reader) checkCoverage() {
	if r.relation(Programs, false) == nil {
		r.errors.add(r.items[0].tokens().span(), "this system does not say which relation evaluates a program",
			"add a section system, with a line such as: programs Prog")
	}
	for _, form := range r.forms {
		at, isDeclared := r.declared[form]
		if !isDeclared {
			continue
		}
		var lacking []string
		if r.lacksRule(form, true) {
			lacking = append(lacking, "no typing rule")
		}
		if r.lacksRule(form, false) {
			lacking = append(lacking, "no evaluation rule")
		}
		if lacking != nil {
			r.errors.add(at, at.Excerpt(source.LongestName)+" has "+strings.Join(lacking, " and "), "add one whose conclusion is about this construct")
		}
		r.checkReadings(form, at)
	}
}

// lacksRule says whether a form is of a sort that has judgements, and none of their rules is about it.
func (r *reader) lacksRule(form *term.Form, typing bool) bool {
	isJudged := false
	for _, relation := range r.Relations {
		if relation.Typing != typing || !r.testOfSort(relation.Given[relation.Subject].Sort)[form.ID] {
			continue
		}
		if len(relation.rulesByForm[form.ID]) > 0 {
			return false
		}
		isJudged = isJudged || relation.Role != "" || slices.Contains(r.codeSorts, relation.Given[relation.Subject].Sort)
	}
	return isJudged
}

// checkReadings has the parser read a construct as it is declared, with one token for each of its sorts.
func (r *reader) checkReadings(form *term.Form, at source.Span) {
	production := r.ofProgram[slices.IndexFunc(r.ofProgram, func(p *term.Production) bool { return p.Form == form })]
	_, failure := r.Parser.Parse(production.Sort, r.sample(production, at))
	if failure != nil && failure.Readings != nil {
		r.errors.add(at, twoReadings(failure.Readings), "give the construct a keyword or brackets of its own")
	}
}

// sample gives the tokens of a production. Where that starts or ends with its own sort, it is nested in itself there.
func (r *reader) sample(p *term.Production, at source.Span) []term.Token {
	var flat []term.Token
	for _, symbol := range p.Symbols {
		sort := strings.TrimSuffix(symbol.Name, "?")
		isItsList := func(form *term.Form) bool { return form.IsList && form.Sort == sort }
		if i := slices.IndexFunc(r.forms, isItsList); i >= 0 {
			sort = r.forms[i].Parts[0]
		}
		if symbol.IsSort {
			flat = append(flat, term.Token{Sort: sort, Term: term.NewName(sort, nil), Span: at})
		} else {
			flat = append(flat, term.Token{Word: symbol.Name, Span: at})
		}
	}
	if last := len(flat) - 1; last > 0 && flat[last].Sort == p.Sort {
		return slices.Concat(flat[:last], flat)
	}
	return flat
}

func twoReadings(readings []term.Term) string {
	const longest = 100
	var written []string
	for _, reading := range readings {
		text := source.Cut(term.Bracketed(reading), longest)
		if form := reading.Form(); len(form.Pieces) > 0 && term.Bracketed(readings[0]) == term.Bracketed(readings[1]) {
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
