package term

import (
	"maps"
	"slices"
	"sync"
)

// A Symbol is a word of a grammar, or one of its sorts.
type Symbol struct {
	Name   string
	IsSort bool
}

// A Production says that some symbols in a row make a term of a sort.
type Production struct {
	Sort    string
	Symbols []Symbol
	Pieces  []string // its words as a file has spaced them, with a sort between each two

	// Form is that of the term, whose parts are those of the sorts among the symbols. Any that they
	// lack at the end is ε. Without a form, the term is that of the one sort among them.
	Form *Form
	// Appends says that the first symbol is a list, and that the term is that list with the last symbol added.
	Appends bool

	Precedence

	// Of two productions that read the same text, that of the higher Rank is taken. With the same rank, the text is ambiguous.
	Rank int
	// Refusal, if set, is the error of a text that uses the production.
	Refusal string
}

// A Parser is a grammar, made ready to read by. It knows each symbol by a number.
type Parser struct {
	symbols      []Symbol
	words, sorts map[string]int
	tokenSorts   map[string]int  // as which a token that is a term is read: that of an operand, if its sort has operators
	productions  [][]*production // of each sort

	// The textbook's three tables. A sort counts as a token too, since a letter of a rule is one.
	nullable      []bool
	first, follow []set

	spare sync.Pool // parses that are over, with their memory
}

// A production is a Production with its symbols numbered.
type production struct {
	*Production
	sort    int
	symbols []int
}

// none is the number of a symbol that the grammar lacks.
const none = -1

// NewParser takes any grammar, even one that is left-recursive or ambiguous. It cannot read by one that has a Cycle.
func NewParser(grammar []*Production) *Parser {
	p := &Parser{words: map[string]int{}, sorts: map[string]int{}}
	grammar, operands := layered(grammar)
	var all []*production
	for _, source := range grammar {
		numbered := &production{Production: source, sort: p.add(Symbol{Name: source.Sort, IsSort: true})}
		for _, symbol := range source.Symbols {
			numbered.symbols = append(numbered.symbols, p.add(symbol))
		}
		p.productions[numbered.sort] = append(p.productions[numbered.sort], numbered)
		all = append(all, numbered)
	}
	p.tokenSorts = maps.Clone(p.sorts)
	for sort, operand := range operands {
		p.tokenSorts[sort] = p.sorts[operand]
	}

	p.nullable = make([]bool, len(p.symbols))
	for number := range p.symbols {
		p.first = append(p.first, newSet(len(p.symbols)))
		p.follow = append(p.follow, newSet(len(p.symbols)))
		p.first[number].add(number)
	}
	for grown := true; grown; {
		grown = false
		for _, each := range all {
			grown = p.growFirst(each) || grown
			grown = p.growFollow(each) || grown
		}
	}
	return p
}

func (p *Parser) add(symbol Symbol) int {
	numbers := p.words
	if symbol.IsSort {
		numbers = p.sorts
	}
	if numberIn(numbers, symbol.Name) == none {
		numbers[symbol.Name] = len(p.symbols)
		p.symbols = append(p.symbols, symbol)
		p.productions = append(p.productions, nil)
	}
	return numbers[symbol.Name]
}

func numberIn(numbers map[string]int, name string) int {
	if number, ok := numbers[name]; ok {
		return number
	}
	return none
}

// HasWord says whether some production has that word.
func (p *Parser) HasWord(word string) bool { return numberIn(p.words, word) != none }

// Cycle is a sort that can be read as itself with no word more, and so in endless ways. It is "" if there is none.
func (p *Parser) Cycle() string {
	for sort, symbol := range p.symbols {
		if p.canBe(sort, sort, newSet(len(p.symbols))) {
			return symbol.Name
		}
	}
	return ""
}

// canBe says whether a sort may be just another, by way of sorts that have not been tried.
func (p *Parser) canBe(sort, other int, tried set) bool {
	for _, each := range p.productions[sort] {
		needed := slices.DeleteFunc(slices.Clone(each.symbols), func(symbol int) bool { return p.nullable[symbol] })
		if len(needed) == 0 {
			needed = each.symbols
		} else if len(needed) > 1 {
			continue
		}
		for _, symbol := range needed {
			isNew := !tried.has(symbol)
			tried.add(symbol)
			if symbol == other || (isNew && p.canBe(symbol, other, tried)) {
				return true
			}
		}
	}
	return false
}

// growFirst adds to what the sort of a production may start with, and says whether that has changed.
func (p *Parser) growFirst(of *production) (grown bool) {
	for _, symbol := range of.symbols {
		grown = p.first[of.sort].addAll(p.first[symbol]) || grown
		if !p.nullable[symbol] {
			return grown
		}
	}
	grown = grown || !p.nullable[of.sort]
	p.nullable[of.sort] = true
	return grown
}

// growFollow adds to what may come after each symbol of a production.
func (p *Parser) growFollow(of *production) (grown bool) {
	after := slices.Clone(p.follow[of.sort])
	for _, symbol := range slices.Backward(of.symbols) {
		grown = p.follow[symbol].addAll(after) || grown
		if !p.nullable[symbol] {
			clear(after)
		}
		after.addAll(p.first[symbol])
	}
	return grown
}

// A set has one bit for each symbol.
type set []uint64

func newSet(symbols int) set { return make(set, symbols/64+1) }

func (s set) add(symbol int) { s[symbol/64] |= 1 << (symbol % 64) }

func (s set) has(symbol int) bool { return symbol != none && s[symbol/64]&(1<<(symbol%64)) != 0 }

func (s set) addAll(other set) (grown bool) {
	for i, bits := range other {
		grown = grown || bits&^s[i] != 0
		s[i] |= bits
	}
	return grown
}
