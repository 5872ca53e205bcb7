package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/term"
)

// A Grammar is the syntax of a system. It can be read without the rules, which take longer.
type Grammar struct {
	Name    string
	Lexicon *syntax.Lexicon
	Parser  *term.Parser // of programs

	// The constructors that the prompt shows in ways of its own. They are known by their parts, and may be nil.
	Integer *term.Form // (num)
	Address *term.Form // (Address)
	Vector  *term.Form // (Address, num)

	forms      []*term.Form
	shortForms []*term.Form               // those of the function short, for each sort that has it
	declared   map[*term.Form]source.Span // where each form of the syntax is
	ofProgram  []*term.Production
	ofRules    []*term.Production // those that only rules use
	sorts      []string
	codeSorts  []string
	nameSorts  []string          // those of the section names
	reserved   []string          // the predefined names that only rules may use as names
	names      map[string]string // the predefined ones, each with its own sort or term.Ident

	file         *source.File
	items        []*item
	ways         map[string]source.Span // see gatherer
	alternatives []alternative          // those in force
	kept         []*item                // likewise, but for the productions
	isUnusable   bool                   // it has a slip after which no rule can be read
	mended       []source.Span          // the misspelt sorts, for which the right one has been taken
}

// An alternative is one production, as it is written.
type alternative struct {
	section string
	sort    token
	symbols tokens
	means   tokens // another production of which this one is a spelling, a function, or its one sort
	refusal string // the error of a program that uses it, or ""
	written tokens
	key     string // by which a later file replaces or drops it

	precedence term.Precedence
}

// ReadGrammar reads the syntax of a rule file that has no slip, and extends no other.
func ReadGrammar(file *source.File) *Grammar { return readGrammar(file, Library{}, new(Errors)) }

func readGrammar(file *source.File, library Library, errors *Errors) *Grammar {
	gatherer := gatherer{Library: library, errors: errors, ways: map[string]source.Span{}}
	gatherer.gather(file)
	g := &Grammar{
		Name:     file.Name(),
		file:     file,
		items:    gatherer.items,
		ways:     gatherer.ways,
		declared: map[*term.Form]source.Span{},
		names:    map[string]string{},
		sorts:    slices.Clone(builtinSorts),
	}
	g.isUnusable = gatherer.isIncomplete || errors.isFull()
	if !g.isUnusable {
		(&grammarReader{Grammar: g, errors: errors}).read(file)
	}
	return g
}

// The sorts that every system has.
var (
	valueSorts   = []string{term.Value, term.Addresses, term.Functions}
	stateSorts   = []string{term.Environment, term.Context, term.Memory, term.Outputs}
	builtinSorts = slices.Concat([]string{term.Num, term.Ident, term.Reals}, valueSorts, stateSorts)
)

// A grammarReader turns alternatives into productions.
type grammarReader struct {
	*Grammar
	errors *Errors
	inCode bool // it is reading the section syntax
}

// These bound a grammar, whose tables grow as a square.
const (
	mostProductions = 1000
	mostSymbols     = 5000
)

func (r *grammarReader) read(file *source.File) {
	r.readAlternatives()
	if r.isUnusable {
		return
	}
	r.alternatives = slices.DeleteFunc(r.alternatives, func(a alternative) bool { return !r.declareSort(a) })
	r.addProductions()
	if len(r.ofProgram) == 0 {
		if *r.errors == nil {
			r.errors.add(file.Line(1), "this file has no syntax", "start it with a line such as: extends aps1-2022")
		}
		r.isUnusable = true
		return
	}
	r.Parser = r.newParser(r.ofProgram)
	r.Lexicon = r.lexicon()
}

// newParser refuses a cycle, by which no parser can read.
func (r *grammarReader) newParser(productions []*term.Production) *term.Parser {
	parser := term.NewParser(productions)
	sort := parser.Cycle()
	if sort == "" {
		return parser
	}
	r.isUnusable = true
	at := r.alternatives[len(r.alternatives)-1].written
	for _, a := range r.alternatives {
		if a.sort.is(sort) {
			at = a.written
		}
	}
	r.errors.add(at.span(), "by this grammar "+describeSort(sort)+" can be itself with no word more, and so has endless readings",
		"give one of the productions on the way a word of its own")
	return parser
}

// readAlternatives finds those that are in force, and notes the predefined names.
func (r *grammarReader) readAlternatives() {
	symbols := 0
	for _, it := range r.items {
		switch {
		case it.isBroken:
		case it.section == withoutLine && isProduction(it.tokens[1:]):
			for _, a := range r.split(it.section, it.tokens[1:]) {
				wasThere := r.drop(a)
				if !wasThere {
					r.errors.add(a.written.span(), "the extended system has no such production", "apsrepl rules NAME prints those that it has")
				}
			}
		case it.section == namesSection:
			r.kept = append(r.kept, it)
			r.declareNames(it.tokens)
			symbols += len(it.tokens)
		case it.section == lettersSection:
			symbols += len(it.tokens)
		case it.section == syntaxSection, it.section == valuesSection, it.section == functionsSection && isProduction(it.tokens):
			for _, a := range r.split(it.section, it.tokens) {
				r.drop(a)
				r.alternatives = append(r.alternatives, a)
				symbols += len(a.written)
			}
		}
		if len(r.alternatives) > mostProductions || symbols > mostSymbols {
			bounds := fmt.Sprintf("%d productions, and %d symbols with its letters and names", mostProductions, mostSymbols)
			r.errors.add(it.tokens[0].span, "a system has at most "+bounds, "what comes from here on is too much")
			r.isUnusable = true
			return
		}
	}
}

func isProduction(line tokens) bool { return line.at(1).is("::=") }

// drop takes away the alternative that is the same as a, and says whether there was one.
func (r *grammarReader) drop(a alternative) bool {
	count := len(r.alternatives)
	r.alternatives = slices.DeleteFunc(r.alternatives, func(other alternative) bool { return other.key == a.key })
	return len(r.alternatives) < count
}

// keyOf is the same for two spellings of a production.
func keyOf(symbols tokens) string {
	var texts []string
	for _, t := range symbols {
		texts = append(texts, t.text)
	}
	return strings.Join(texts, " ")
}

func (r *grammarReader) declareNames(line tokens) {
	sort := term.Ident
	if isProduction(line) {
		sort = line[0].text
		r.nameSorts = append(r.nameSorts, sort)
		r.sorts = append(r.sorts, sort)
		line = line[2:]
	}
	for _, name := range line {
		if name.isWord() {
			r.names[name.text] = sort
		}
		if name.isString() {
			r.names[name.text[1:]] = sort
			r.reserved = append(r.reserved, name.text[1:])
		}
	}
}

// split gives the alternatives of Sort ::= a | b.
func (r *grammarReader) split(section string, line tokens) []alternative {
	if !isProduction(line) || len(line) == 2 {
		example := cmp.Or(exampleProductions[section], "Stat ::= REPEAT Block UNTIL Expr")
		r.errors.add(line.span(), "this is not a production", "write one as in "+example+", or start with | to add to the one above")
		return nil
	}
	var alternatives []alternative
	for _, written := range splitAlternatives(joinSigns(line[2:], nil)) {
		r.checkIsOne(written)
		a := alternative{section: section, sort: line[0], written: written}
		if at := len(written) - 2; written.at(at).is("error") && written.last().isString() {
			a.refusal = written.last().text[1:]
			written = written[:at]
		}
		written, a.precedence = cutPrecedence(written)
		a.symbols, a.means, _ = written.cut("means")
		if len(a.symbols) == 0 {
			r.errors.add(a.written.span(), "this production has no symbol", "write ε for the empty text")
			continue
		}
		a.key = a.sort.text + " ::= " + keyOf(a.symbols)
		alternatives = append(alternatives, a)
	}
	return alternatives
}

var exampleProductions = map[string]string{valuesSection: "Value ::= inPair(Value, Value)", functionsSection: "num ::= max(num, num)"}

// checkIsOne finds the | that is missing from (fst Expr) (snd Expr).
func (r *grammarReader) checkIsOne(written tokens) {
	starts := written.outermost(func(token) bool { return true })
	isConstruct := func(i int) bool {
		return written[i].is("(") && written.at(i+1).isWord() && !isSpeltAsSort(written[i+1])
	}
	if len(starts) > 1 && isConstruct(0) && isConstruct(starts[1]) {
		r.errors.add(written[starts[1]].span, "a | is missing before this", `if it is all one construct, write this bracket as "("`)
	}
}

// cutPrecedence takes left N or right N off the end of a production.
func cutPrecedence(symbols tokens) (tokens, term.Precedence) {
	side := len(symbols) - 2
	level, err := strconv.Atoi(symbols.last().text)
	if err != nil || side < 1 || !symbols[side].is("left", "right") {
		return symbols, term.Precedence{}
	}
	return symbols[:side], term.Precedence{Level: level + 1, GroupsRight: symbols[side].is("right")} // a file may start at 0
}

// splitAlternatives parts them at each |, but for those of a list X | … | X. The notes write … | for the earlier ones.
func splitAlternatives(list tokens) []tokens {
	var alternatives []tokens
	start := 0
	for _, end := range append(list.find("|"), len(list)) {
		isInList := list.at(end+1).is("…") || (end > 1 && list[end-1].is("…"))
		if isInList && end < len(list) {
			continue
		}
		if start < end && !list[start:end].spells("…") {
			alternatives = append(alternatives, list[start:end])
		}
		start = end + 1
	}
	return alternatives
}

// joinSigns makes one token of signs that touch, such as the two of ++, where that gives a word of a parser. That may be nil.
func joinSigns(list tokens, parser *term.Parser) tokens {
	const longest = 8
	hasPair := false
	for i := 1; i < len(list) && !hasPair; i++ {
		hasPair = list[i].gap == 0 && list[i].isSign() && list[i-1].isSign()
	}
	if !hasPair {
		return list
	}

	var joined tokens
	for len(list) > 0 {
		count := 1
		for list[0].isSign() && count < min(len(list), longest) && list[count].isSign() && list[count].gap == 0 {
			count++
		}
		for count > 1 && parser != nil && !parser.HasWord(list[:count].span().Text()) {
			count--
		}
		next := list[0]
		if count > 1 {
			next = token{text: list[:count].String(), span: list[:count].span(), gap: next.gap}
		}
		joined = append(joined, next)
		list = list[count:]
	}
	return joined
}

func (g *Grammar) hasSort(name string) bool { return slices.Contains(g.sorts, name) }

// isSpeltAsSort is true of num, ident and a Capitalised word. One in capitals alone is a keyword.
func isSpeltAsSort(t token) bool {
	hasSmallLetter := strings.ContainsFunc(t.text, unicode.IsLower)
	return t.is(term.Num, term.Ident) || (unicode.IsUpper(t.first()) && hasSmallLetter)
}

// sortNamed is the sort that a token names. After a slip it is the one that the token misspells, or "".
func (g *Grammar) sortNamed(t token, errors *Errors, hint string) string {
	if g.hasSort(t.text) {
		return t.text
	}
	if errors.isFull() {
		return ""
	}
	errors.add(t.span, "there is no sort "+source.Cut(t.text, source.LongestName), suggest(t.text, g.sorts, hint))
	meant := source.Nearest(t.text, slices.Values(g.sorts))
	if meant != "" {
		g.mended = append(g.mended, t.span)
	}
	return meant
}

// declareSort says false after a slip.
func (r *grammarReader) declareSort(a alternative) bool {
	name := a.sort.text
	switch {
	case !isSpeltAsSort(a.sort):
		r.errors.add(a.sort.span, name+" is not the name of a sort", "a sort has a capital and then small letters, as Expr has")
		return false
	case a.section == syntaxSection && slices.Contains(builtinSorts, name):
		r.errors.add(a.sort.span, name+" is built in, and is no sort of code",
			"what no program can contain goes under the line values. Give a sort of code another name")
		return false
	case !r.hasSort(name) && a.section == syntaxSection && r.isStray(a.sort):
		r.errors.add(a.sort.span, "no program can contain "+describeSort(name),
			suggest(name, r.codeSorts, "add to one of "+strings.Join(r.codeSorts, ", ")+", or use this sort in one of theirs"))
		return false
	case !r.hasSort(name):
		r.sorts = append(r.sorts, name)
	}
	if a.section == syntaxSection && !slices.Contains(r.codeSorts, name) {
		r.codeSorts = append(r.codeSorts, name)
	}
	return true
}

// isStray is true of a sort that an extension makes, though nothing else speaks of it. It is most likely a misspelt one.
func (r *grammarReader) isStray(sort token) bool {
	for _, it := range r.items {
		isOwnProduction := isProduction(it.tokens) && it.tokens[0].is(sort.text)
		if !isOwnProduction && !it.isRule() && slices.ContainsFunc(it.tokens, func(t token) bool { return t.is(sort.text) }) {
			return false
		}
	}
	return r.items[0].span.File != sort.span.File && sort.text != separatorSort
}

func (r *grammarReader) noteConstructor(form *term.Form) {
	if form.Sort != term.Value {
		return
	}
	switch {
	case slices.Equal(form.Parts, []string{integers}):
		r.Integer = cmp.Or(r.Integer, form)
	case slices.Equal(form.Parts, []string{term.Addresses}):
		r.Address = cmp.Or(r.Address, form)
	case slices.Equal(form.Parts, []string{term.Addresses, integers}):
		r.Vector = cmp.Or(r.Vector, form)
	}
}

// IsClosure says whether a form is that of a value which holds an environment.
func IsClosure(form *term.Form) bool {
	holdsRho := slices.Contains(form.Parts, term.Environment) || slices.Contains(form.Parts, term.Functions)
	return form.Sort == term.Value && form.Operator == "" && holdsRho
}

// Names lists the predefined ones.
func (g *Grammar) Names() []string { return slices.Sorted(maps.Keys(g.names)) }
