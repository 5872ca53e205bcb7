package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A reader makes a System of the items of a rule file.
type reader struct {
	*System
	errors    *Errors
	parser    *term.Parser // of the terms in rules
	functions map[*term.Form]*function
	lambdas   map[*term.Node]*lambda

	meanings  map[string]meaning // what lookUp has given
	sortTests map[string][]bool  // what formsOf has given

	pruned          []*source.File // those from which a line without may have taken rules
	addsToAddresses bool
	isPartial       bool // any construct may lack its rules

	// What it needs to go on after a slip: see slips.go.
	failures             int
	unread               []writtenRule
	origins              map[string]*item // the declaration in which each word first stands
	hasFaultyDeclaration bool
}

// Read reads a rule file. Its error is an Errors.
func Read(file *source.File, library Library) (*System, error) {
	errors := new(Errors)
	grammar := readGrammar(file, library, errors)
	r := &reader{
		System: &System{
			Grammar:      grammar,
			Notation:     "formal",
			letters:      map[string]string{},
			letterOfSort: map[string]string{},
			routines:     map[*term.Form]int{},
		},
		errors:    errors,
		functions: map[*term.Form]*function{},
		meanings:  map[string]meaning{},
		sortTests: map[string][]bool{},
		lambdas:   map[*term.Node]*lambda{},
	}
	r.reader = r
	r.formsByText = sync.OnceValue(r.indexForms)

	if !r.isUnusable && len(r.itemsOf(judgementsSection)) == 0 {
		r.isUnusable = true
		errors.add(file.Line(1), "this file has no judgements", "start it with a line such as: extends aps1-2022")
		*errors = (*errors)[:1] // the others come of the chapter that it lacks
	}
	for _, stage := range []func(){r.readDeclarations, r.readRules, r.checkCoverage} {
		if !r.isUnusable && !r.hasGivenUp() {
			stage()
		}
	}
	if *errors != nil {
		return nil, errors.arranged(grammar, library)
	}
	r.roles = r.rolesOfSorts()
	r.leavesGarbage = !r.Frees() && !r.addsToAddresses
	return r.System, nil
}

// readDeclarations reads all that the rules are written with.
func (r *reader) readDeclarations() {
	r.checkSortsEnd()
	r.parser = (&grammarReader{Grammar: r.Grammar, errors: r.errors}).addNotation()
	if r.isUnusable {
		return
	}
	r.checkReadings()
	r.readLetters()
	for _, it := range r.inForce(judgementsSection, r.keyOfShape) {
		r.kept = append(r.kept, it)
		r.attempt(it.tokens, func() { r.readShape(it) })
	}
	if r.failures > 0 || slices.ContainsFunc(r.items, func(it *item) bool { return it.isBroken && it.section == judgementsSection }) {
		r.isUnusable = true // no judgement could be told right from wrong
		return
	}
	for _, it := range r.inForce(systemSection, keyOfSetting) {
		r.kept = append(r.kept, it)
		r.readSetting(it.tokens)
	}
	if programs := r.programs(); programs != nil && programs.GivesOnlyValue() && !r.Has(Expressions) {
		r.giveRole(token{text: programs.Name}, Expressions)
	}
	r.hasFaultyDeclaration = slices.ContainsFunc(r.items, func(it *item) bool { return !it.isRule() && r.errors.hasOneIn(it.span) })
}

// itemsOf lists those of a section, but for its productions.
func (r *reader) itemsOf(section string) []*item {
	isOther := func(it *item) bool {
		return it.isBroken || it.section != section || (section == functionsSection && isProduction(it.tokens))
	}
	return slices.DeleteFunc(slices.Clone(r.items), isOther)
}

// keyOfSetting lets a file replace one that it inherits. Examples add up.
func keyOfSetting(line tokens) string {
	if line[0].is("example") {
		return line.String()
	}
	return line[0].text
}

// readSetting reads a line of the section system.
func (r *reader) readSetting(line tokens) {
	setting := line[0].text
	value := line[1:].String()
	roles := []Role{Programs, Sequences, Commands, Expressions, Places, Transitions}
	switch {
	case slices.Contains(roles, Role(setting)):
		for _, name := range line[1:] {
			r.giveRole(name, Role(setting))
		}
	case Role(setting) == Entries && !slices.ContainsFunc(line[1:], func(t token) bool { return !r.IsCode(t.text) }):
		r.entrySorts = strings.Fields(value)
	case setting == "language" && len(line) == 2 && line[1].isWord():
		r.Language = strings.ToLower(value)
	case setting == "decimals" && value == "comma": // which the lexicon has seen
	case setting == "workings" && (value == "shown" || value == "hidden"):
		r.ShowsWorkings = value == "shown"
	case setting == "context" && line.last().isString():
		r.InitialWords = line.last().text[1:]
	case setting == "notation" && slices.Contains([]string{"short", "lecture", "formal"}, value):
		r.Notation = value
	case setting == "labels" && (value == "hidden" || value == "shown"):
		r.HidesLabels = value == "hidden"
	case setting == "additions" && (value == "quiet" || value == "noted"):
		r.QuietOnAdded = value == "quiet"
	case setting == "coverage" && (value == "partial" || value == "whole"):
		r.isPartial = value == "partial"
	case setting == "example" && line.last().isString():
		r.Examples = append(r.Examples, line.last().text[1:])
	case setting == "note" && line.last().isString():
		r.Notes = append(r.Notes, line.last().text[1:])
	default:
		r.errors.add(line.span(), "this is no setting of a system",
			`they are language NAME, programs, sequences, commands, expressions, places or transitions RELATION…, entries SORT…, `+
				`notation short|lecture|formal, labels or workings hidden|shown, decimals comma, coverage whole|partial, `+
				`additions quiet|noted, and context, example or note "TEXT"`)
	}
}

func (r *reader) giveRole(name token, role Role) {
	found := false
	for _, relation := range r.Relations {
		if relation.Name == strings.ToUpper(withPrimes(name.text)) {
			found = true
			if role != Programs || relation.Role == "" { // where a program is a command, it is known as that
				relation.Role = role
			}
		}
	}
	if !found {
		r.failRelation(name)
	}
}

const noRelation = "there is no relation "

func (r *reader) failRelation(label token) {
	labels := map[string]bool{}
	for _, relation := range r.Relations {
		labels[cmp.Or(relation.Label, r.sortOf(relation))] = true
	}
	known := slices.Sorted(maps.Keys(labels))
	hint := "give its shape in the section judgements"
	if len(known) > 0 {
		hint = "it is one of " + strings.Join(known, ", ") + ", or else " + hint
	}
	r.errors.add(label.span, noRelation+label.text, suggest(label.text, known, hint))
}

// readRules reads and compiles the functions and the rules that are in force.
func (r *reader) readRules() {
	for _, it := range r.inForce(functionsSection, r.keyOfCase) {
		if r.hasGivenUp() {
			return
		}
		r.kept = append(r.kept, it)
		r.attempt(it.tokens, func() { r.readCase(it.tokens) })
	}
	for _, written := range r.rulesInForce() {
		if r.hasGivenUp() {
			return
		}
		before := len(*r.errors) + r.failures
		rule := r.readRule(written)
		if len(*r.errors)+r.failures > before || written.isBesidePiece {
			r.unread = append(r.unread, written)
			continue
		}
		r.restoreIntegers(rule)
		if found := r.slipsOf(func() { r.compile(rule) }); found != nil { // the others often follow from the first
			r.errors.add(found[0].Span, found[0].Message, found[0].Hint)
		}
		rule.written = written
		r.Rules = append(r.Rules, rule)
	}
	r.checkNamesAreFree()
	r.putNarrowerFirst()
	for _, rule := range r.Rules {
		r.kept = append(r.kept, rule.written.item)
	}
	for _, relation := range r.Relations {
		r.indexRules(relation)
	}
}

// indexRules lists for each form the rules that may be about it.
func (r *reader) indexRules(relation *Relation) {
	relation.rulesByForm = make([][]*Rule, term.FirstID+len(r.forms))
	relation.rulesByName = map[string][]*Rule{}
	for _, rule := range r.Rules {
		if rule.Conclusion.Relation != relation {
			continue
		}
		relation.rulesByName[rule.Name] = append(relation.rulesByName[rule.Name], rule)
		for id, isAbout := range r.formsMatching(rule.Subject(), relation.Given[relation.Subject].Sort) {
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
	for _, form := range r.forms { // a rule writes a list with any separator
		matches[form.ID] = matches[form.ID] || (form.IsList && pattern.Form().IsList)
	}
	return matches
}

func (r *reader) testOfSort(sort string) []bool {
	if r.sortTests[sort] == nil {
		r.sortTests[sort] = r.formsOf(sort)
	}
	return r.sortTests[sort]
}
