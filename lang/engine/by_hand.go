package engine

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// A person writes a term as a rule does, but in any case, and with what a tree has: ρ₂, @0, ⟨f, ρ₁⟩.

// Results is the sort of all that may follow the arrow of a judgement: a list of terms and entries.
const Results = "The_results"

// The operators that only a term written by hand has.
const (
	Entry   = "entry"   // x = 3, or @0 := 3
	Changed = "changed" // a state and a list of entries, in the place of Extend and Update
	Range   = "range"   // @0..@2
	Field   = "field"   // @1.n
	decimal = "decimal"
)

// byHand adds to the grammar of the rules. Of two productions that read the same text, the earlier is taken.
// Each has an operator, or means the form that is written so, and is then left out if the system has no such form.
var byHand = []struct{ operator, means, production string }{
	{decimal, "", "The_results ::= num,num | -num,num"},
	{"", "", "The_results ::= A_result, …, A_result | (The_results) | ⟨The_results⟩ | {The_results} | Address … Address"},
	{"", "", "A_result ::= A_term"},
	{Entry, "", "A_result ::= A_term = A_term | A_term := A_term | A_term : A_term | A_term ↦ A_term"},
	{Entry, "", "A_result ::= A_term <- A_term | A_term -> A_term"},
	{"", "", "A_term ::= Value | Address | A_type | Environment | Context | Memory | Output | ident"},
	{Field, "", "A_term ::= A_term.ident"},
	{"", "", "A_term ::= Lval"},

	{Changed, "", "Environment ::= Environment[A_result, …, A_result] | [A_result, …, A_result]"},
	{Changed, "", "Context ::= Context[A_result, …, A_result]"},
	{Changed, "", "Memory ::= Memory[A_result, …, A_result]"},
	{Nothing, "", "Environment ::= {}"},
	{Changed, "", "Environment ::= {A_result, …, A_result}"},
	{Print, "", "Output ::= Value · Value | Value . Value"},
	{"", "", "Function ::= Environment"},

	{"", "", "Value ::= ⟨ident, Environment⟩"},
	{Range, "", "Value ::= Address..Address"},
	{"", "Value inN(_)", "Value ::= inZ(num) | +num"},
	{"", "Value inZ(_)", "Value ::= inN(num) | +num"},
	{"", "Value _@_", "Value ::= oid(Type, Address)"},
	{decimal, "", "A_real ::= num.num | num/num | -num.num | -num/num"},

	{"", "", "A_type ::= Type"},
	{"", "Type (_ -> _)", "A_type ::= Type * … * Type -> A_type | Type x … x Type -> A_type | (Type, …, Type) -> A_type"},
	{"", "Type @_", "Type ::= ref Type"},
	{"", "Type (ref _)", "Type ::= ref Type | @Type"},
}

// A HandReader reads what a person has written about one derivation.
type HandReader struct {
	system *System
	parser *term.Parser
	words  map[string][]string // those of the grammar, by their spelling in small letters
	named  func(name string) term.Term
}

// NewHandReader takes what gives the term that has a name such as ρ₂, or else nil.
func (s *System) NewHandReader(named func(name string) term.Term) *HandReader {
	productions := s.productionsByHand()
	h := &HandReader{system: s, parser: term.NewParser(productions), words: map[string][]string{}, named: named}
	for _, p := range productions {
		for _, symbol := range p.Symbols {
			small := strings.ToLower(symbol.Name)
			if !symbol.IsSort && !slices.Contains(h.words[small], symbol.Name) {
				h.words[small] = append(h.words[small], symbol.Name)
			}
		}
	}
	return h
}

func (s *System) productionsByHand() []*term.Production {
	isReplaced := func(p *term.Production) bool {
		isBareArrow := p.Sort == Types && p.Rank < 0 && slices.Contains(p.Symbols, word("->"))
		return isBareArrow || p.Refusal != "" || (p.Form != nil && (p.Form.Operator == Extend || p.Form.Operator == Update))
	}
	r := &grammarReader{errors: new(Errors), Grammar: &Grammar{
		items:   s.items,
		forms:   slices.Clone(s.forms),
		sorts:   slices.Concat(s.sorts, []string{Results, "A_result", "A_term", "A_type", "Lval"}),
		ofRules: slices.DeleteFunc(slices.Concat(s.ofProgram, s.ofRules), isReplaced),
	}}
	rank := -1
	for _, each := range byHand {
		meant := s.formsByText()[each.means]
		if each.means != "" && meant == nil {
			continue
		}
		line, _ := scan(nil, source.New("", each.production).Whole())
		for _, symbols := range line[2:].split("|") {
			p := r.production(line[0].text, symbols, term.Precedence{})
			rank--
			p.Rank = rank
			if p.Form != nil {
				p.Form.Operator = each.operator
			}
			p.Form = cmp.Or(meant, p.Form)
		}
	}
	for _, p := range s.ofProgram { // vec int, list int and int + bool, with no parentheses
		last := len(p.Symbols) - 1
		if p.Sort == Types && last > 2 && p.Symbols[0] == word("(") && !slices.Contains(p.Symbols, word("->")) {
			rank--
			r.spelling(Types, p.Form, p.Symbols[1:last]...)
			r.ofRules[len(r.ofRules)-1].Rank = rank
		}
	}
	for _, relation := range s.Relations { // a file may have results of its own
		for _, part := range relation.Found {
			rank--
			r.spelling("A_result", nil, sortSymbol(part.Sort))
			r.ofRules[len(r.ofRules)-1].Rank = rank
		}
	}
	r.spelling(Types, nil, word("("), sortSymbol("A_type"), word(")"))
	r.ofRules[len(r.ofRules)-1].Rank = rank
	return r.ofRules
}

// mostTries bounds the ways in which the words of one text are taken.
const mostTries = 2000

// Read gives each term of a sort that a text may mean: 0 is an integer or an address, and r a name or a letter.
// It computes nothing. A name is in small letters, and a state that has no name in the legend is a letter.
func (h *HandReader) Read(text, sort string) []term.Term {
	words := h.wordsOf(text)
	var readings []term.Term
	chosen := make([]int, len(words))
	for try := 0; try < mostTries && 0 < len(words) && len(words) <= longestTerm; try++ {
		var read []term.Token
		var wordAt []int
		for i, meanings := range words {
			read = append(read, meanings[chosen[i]]...)
			wordAt = append(wordAt, slices.Repeat([]int{i}, len(meanings[chosen[i]]))...)
		}
		last := len(words) - 1
		t, failure := h.parser.Parse(sort, read)
		if failure == nil {
			readings = append(readings, withConstants(t))
		} else if failure.Readings == nil && failure.At < len(read) { // no later word can mend it
			last = wordAt[failure.At]
		}

		for last >= 0 && chosen[last] == len(words[last])-1 {
			last--
		}
		if last < 0 {
			break
		}
		chosen[last]++
		clear(chosen[last+1:])
	}
	return readings
}

// A sense is one way to take a word.
type sense []term.Token

// wordsOf gives the senses of each word.
func (h *HandReader) wordsOf(text string) [][]sense {
	plain := strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "→", "->", "×", "*", "#t", "true", "#f", "false")
	file := source.New("", strings.Join(strings.Fields(plain.Replace(strings.ToLower(text))), " "))
	var words [][]sense
	for at := 0; at < len(file.Text()); {
		rest := strings.TrimLeft(file.Text()[at:], " ")
		start := len(file.Text()) - len(rest)
		meant, length := firstToken(rest)
		at = start + length
		next := token{text: meant, span: source.Span{File: file, Start: start, End: at}}
		if next.isNumber() && strings.HasSuffix(file.Text()[:start], "@") {
			address := addressToken(next)
			words[len(words)-1] = []sense{{address}, {{Word: "@", Span: next.span}, address}} // a rule's own @ is that of the address
			continue
		}
		words = append(words, h.sensesOf(next))
	}
	return words
}

func addressToken(t token) term.Token {
	number, _ := new(big.Int).SetString(t.text, 10)
	if !number.IsInt64() {
		return term.Token{Span: t.span}
	}
	return term.Token{Sort: term.Addresses, Term: term.Address{At: number.Int64()}, Span: t.span}
}

// synonyms has other ways to type a word of the grammar.
var synonyms = map[string]string{
	"empty": "∅", "vide": "∅", "epsilon": "ε", "vrai": "true", "faux": "false", "integer": "int", "boolean": "bool", "<": "⟨", ">": "⟩",
}

// stateLetters has those that stand for a state in some page of the course, or on a keyboard.
var stateLetters = map[string]string{
	"ρ": term.Environment, "r": term.Environment, "p": term.Environment, "σ": term.Memory, "m": term.Memory,
	"ω": term.Outputs, "w": term.Outputs, "out": term.Outputs, "Γ": term.Context, "γ": term.Context, "g": term.Context,
}

func (h *HandReader) sensesOf(t token) []sense {
	var senses []sense
	add := func(word, sort string, meant term.Term) {
		senses = append(senses, sense{{Word: word, Sort: sort, Term: meant, Span: t.span}})
	}
	if t.isNumber() {
		number, _ := new(big.Int).SetString(t.text, 10)
		add("", term.Num, term.FromBig(number))
		return append(senses, sense{addressToken(t)})
	}
	for _, word := range slices.Concat(h.words[t.text], h.words[synonyms[t.text]]) {
		add(word, "", nil)
	}
	if t.isWord() || t.is("λ") || senses == nil {
		add("", term.Ident, term.NewName(t.text, nil))
	}
	if len(t.text) > source.LongestName {
		return senses
	}

	addLetter := func(letter *term.Letter) { add("", letter.Sort, cmp.Or(h.named(letter.String()), term.Term(letter))) }
	state := splitLetter(t.text, func(base string) bool { return stateLetters[base] != "" })
	if state != nil {
		state.Sort = stateLetters[state.Base]
		state.Base = cmp.Or(h.system.Letter(state.Sort), state.Base)
		addLetter(state)
	}
	letter := splitLetter(t.text, func(base string) bool { return h.system.letters[base] != "" })
	if letter != nil && (state == nil || state.Base != letter.Base) && !h.system.IsName(h.system.letters[letter.Base]) {
		letter.Sort = h.system.letters[letter.Base]
		addLetter(letter)
	}
	return senses
}

// withConstants puts them in the place of their words and their digits. Whatever is empty becomes ε.
func withConstants(t term.Term) term.Term {
	node, isNode := t.(*term.Node)
	if !isNode {
		return t
	}
	form := node.Form()
	parts := make([]term.Term, len(node.Parts))
	for i, part := range node.Parts {
		parts[i] = withConstants(part)
	}
	switch {
	case form.Operator == constant && form.Sort == term.Value:
		return term.Any
	case form.Operator == constant:
		return term.Bool(form.Pieces[0] == "true")
	case form.Operator == Negate && term.Number(parts[0]) != nil:
		return term.Compute(parts[0], '×', term.Int(-1))
	case form.Operator == decimal:
		number, isNumber := new(big.Rat).SetString(strings.NewReplacer(",", ".", " ", "").Replace(node.Place.Text()))
		if isNumber {
			return term.Real{Rat: number}
		}
	case form.Operator == Nothing, form.Operator == Changed && len(parts) == 1 && len(term.PartsOf(parts[0])) == 0:
		return term.Empty
	case form.Operator == Changed && len(parts) == 1:
		return term.Make(form, term.Empty, parts[0])
	case form.Sort == Results && !form.IsList: // in brackets
		return parts[0]
	}
	return term.Make(form, parts...)
}
