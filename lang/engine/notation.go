package engine

import (
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// The operators: what a rule computes where it writes a form. Arithmetic has its signs as names.
const (
	Nothing  = "nothing" // the empty state
	Extend   = "extend"
	Lookup   = "lookup"
	Update   = "update"
	Restrict = "restrict"
	Print    = "print"
	Lambda   = "lambda"
	Apply    = "apply"
	Each     = term.Each
	read     = "read"
	Allocate = "allocate"
	denote   = "denote"
	toReal   = "to real"
	fresh    = "fresh"
	printAll = "print all"
	Negate   = "negate"
	byCases  = "by cases" // a function of the file
	constant = "constant"
)

// The sorts that only the notation has. A file cannot name them.
const (
	integers   = "An_integer"
	products   = "A_product"
	atoms      = "An_atom"
	reals      = "A_real"
	allocation = "An_allocation"
	dotsSort   = "The_dots"
	Types      = "Type" // this one is the file's
)

// computedSorts has the sort to which a function that gives a number belongs.
var computedSorts = map[string]string{term.Num: atoms, term.Reals: reals}

// levels has those of the arithmetic on integers, whose grammar has its layers already.
var levels = map[string]int{"+": 1, "-": 1, "×": 2, "÷": 2, Negate: 3}

// notation is the grammar of what every rule may write.
var notation = []struct{ operator, production string }{
	{"", "An_integer ::= A_product"},
	{"+", "An_integer ::= An_integer + A_product"},
	{"-", "An_integer ::= An_integer - A_product"},
	{"", "A_product ::= An_atom"},
	{"×", "A_product ::= A_product * An_atom"},
	{"÷", "A_product ::= A_product ÷ An_atom | A_product / An_atom"},
	{Negate, "An_atom ::= -An_atom"},
	{denote, "An_atom ::= ν(num)"},
	{constant, "An_atom ::= true | false"},
	{"+", "Address ::= Address + A_product"},
	{"+", "A_real ::= A_real + A_real left 0"},
	{"-", "A_real ::= A_real - A_real left 0"},
	{"×", "A_real ::= A_real * A_real left 1"},
	{"÷", "A_real ::= A_real / A_real left 1 | A_real ÷ A_real left 1"},
	{toReal, "A_real ::= real(num)"},

	{constant, "Value ::= any"},
	{"", "Value ::= (Value, Value, …, Value)"},
	{Lookup, "Value ::= Environment(ident)"},
	{Extend, "Environment ::= Environment[ident = Value; …; ident = Value]"},
	{Extend, "Environment ::= Environment[ident ↦ Value; …; ident ↦ Value]"},
	{Lookup, "Type ::= Context(ident)"},
	{Extend, "Context ::= Context[ident : Type; …; ident : Type]"},

	{read, "Value ::= Memory(Address)"},
	{Update, "Memory ::= Memory[Address := Value; …; Address := Value]"},
	{Update, "Memory ::= Memory[Address ↦ Value; …; Address ↦ Value]"},
	{fresh, "Address ::= allocate(Memory)"},
	{Restrict, "Memory ::= Memory/Environment"},
	{Allocate, "An_allocation ::= alloc(Memory) | allocn(Memory, num)"},
	{"", "An_allocation ::= (Address, Memory)"},
	{Print, "Output ::= Value · Output | Value . Output"},
	{printAll, "Output ::= print(Value, …, Value)"},

	{Lambda, "Function ::= λValue … Value.Environment | λValue … Value.Value"},
	{Apply, "Environment ::= Function(Value, …, Value)"},
	{Apply, "Value ::= Function(Value, …, Value)"},
}

// addNotation adds it to the grammar of the rules, and gives the parser of those.
func (r *grammarReader) addNotation() *term.Parser {
	r.inCode = false
	r.sorts = append(r.sorts, integers, products, atoms, reals, allocation, dotsSort, Types)
	for _, each := range notation {
		line, _ := scan(nil, source.New("", each.production).Whole())
		for _, symbols := range line[2:].split("|") {
			symbols, precedence := cutPrecedence(symbols)
			p := r.production(line[0].text, symbols, precedence)
			if p.Form == nil {
				continue
			}
			makeOperator(p.Form, each.operator)
			p.Form.Level = levels[each.operator]
			if each.operator == "" && p.Sort == term.Value { // a file may have pairs of its own
				p.Rank = -1
			}
			if each.operator == Lookup && p.Sort == term.Value { // as in σ(ρ(x))
				r.spelling(term.Addresses, p.Form, p.Symbols...)
			}
			if (each.operator == Lookup || each.operator == read) && p.Sort == term.Value && r.Integer == nil {
				r.spelling(atoms, p.Form, p.Symbols...)
			}
		}
	}
	r.add(dotsSort, []element{{Symbol: word("…")}})
	r.spelling(atoms, nil, sortSymbol(term.Num))
	r.spelling(atoms, nil, word("("), sortSymbol(integers), word(")"))
	r.spelling(reals, nil, sortSymbol(term.Reals))

	for _, sort := range stateSorts {
		for _, empty := range emptyWords {
			r.add(sort, []element{{Symbol: word(empty)}}).Form.Operator = Nothing
		}
	}
	for _, sort := range slices.Concat(r.codeSorts, valueSorts, stateSorts, []string{reals}) {
		r.spelling(sort, nil, word("("), sortSymbol(sort), word(")"))
	}
	for _, sort := range r.codeSorts {
		r.addSequence(sort)
	}
	r.rankKindsOfCode()
	r.addSumsInCode()
	r.addBareArrows()
	r.addShortValues()
	isRefused := func(p *term.Production) bool { return p.Refusal != "" }
	return r.newParser(slices.DeleteFunc(slices.Concat(r.ofProgram, r.ofRules), isRefused))
}

// makeOperator has a form compute something. Its * is then a product, which reading a text has made of ×.
func makeOperator(form *term.Form, operator string) {
	form.Operator = operator
	for i, piece := range form.Pieces {
		form.Pieces[i] = strings.ReplaceAll(piece, "*", "×")
	}
}

func word(text string) term.Symbol { return term.Symbol{Name: text} }

// spelling adds another way to write a term, which gives way to any production of the file.
func (r *grammarReader) spelling(sort string, form *term.Form, symbols ...term.Symbol) {
	r.ofRules = append(r.ofRules, &term.Production{Sort: sort, Symbols: symbols, Form: form, Rank: -1})
}

// addSequence lets a rule write ε and cs; ε, if a sort is a sequence. Since every sequence ends on ε, the second is cs.
func (r *grammarReader) addSequence(sort string) {
	if !slices.ContainsFunc(r.forms, func(form *term.Form) bool { return form.Sort == sort && IsSequence(form) }) {
		return
	}
	for _, empty := range emptyWords {
		r.spelling(sort, term.EmptyForm, word(empty))
		r.spelling(sort, nil, sortSymbol(sort), word(";"), word(empty))
	}
}

// IsSequence says whether a form is that of a first item and the rest, as Stat ; Cmds is.
func IsSequence(form *term.Form) bool {
	hasRest := len(form.Parts) == 2 && form.Parts[1] == form.Sort
	return hasRest && strings.TrimSpace(strings.Join(form.Pieces, "")) == ";"
}

// rankKindsOfCode settles Operand ::= Expr | Lval, where both have some construct: a rule means the first.
func (r *grammarReader) rankKindsOfCode() {
	for i, p := range r.ofRules {
		isOtherSort := p.Form == nil && len(p.Symbols) == 1 && slices.Contains(r.codeSorts, p.Symbols[0].Name)
		if isOtherSort && !slices.Contains(builtinSorts, p.Sort) {
			p.Rank = -i
		}
	}
}

// addSumsInCode lets a rule write n + 1 where code has a numeral, unless the sign means something in a program.
func (r *grammarReader) addSumsInCode() {
	for _, sum := range r.ofRules {
		isSum := sum.Sort == integers && sum.Form != nil && levels[sum.Form.Operator] == levels["+"]
		for _, sort := range r.codeSorts {
			usesSign := func(p *term.Production) bool {
				return p.Sort != Types && slices.Contains(p.Symbols, word(sum.Form.Operator))
			}
			isNumeral := func(p *term.Production) bool {
				return p.Sort == sort && slices.Equal(p.Symbols, []term.Symbol{sortSymbol(term.Num)})
			}
			if isSum && slices.ContainsFunc(r.ofProgram, isNumeral) && !slices.ContainsFunc(r.ofProgram, usesSign) {
				r.spelling(sort, sum.Form, sum.Symbols...)
			}
		}
	}
}

// addBareArrows lets a rule write t₁ * t₂ -> t with no parentheses, as the formulaires often do.
// With them it is never a pair of t₁ and a function, even if a file has the type (Type * Type).
func (r *grammarReader) addBareArrows() {
	for _, p := range r.ofProgram {
		if p.Sort == Types && slices.Contains(p.Symbols, word("->")) && p.Symbols[0] == word("(") {
			r.spelling(Types, p.Form, p.Symbols[1:len(p.Symbols)-1]...)
			r.ofRules = append(r.ofRules, &term.Production{Sort: Types, Symbols: p.Symbols, Form: p.Form, Rank: p.Rank + 1})
		}
	}
}

// addShortValues lets a rule write 3 or #3 for inN(3), and @a for inA(a), as the other notations do.
// With no such constructor, an integer is a value as it is.
func (r *grammarReader) addShortValues() {
	if r.Integer == nil && !slices.Contains(r.includes(term.Value), integers) {
		r.spelling(term.Value, nil, sortSymbol(integers))
	}
	if r.Integer != nil {
		r.spelling(term.Value, r.Integer, sortSymbol(integers))
		r.spelling(term.Value, r.Integer, word("#"), sortSymbol(atoms))
	}
	if r.Address != nil {
		r.spelling(term.Value, r.Address, word("@"), sortSymbol(term.Addresses))
	}
}
