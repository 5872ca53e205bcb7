package term

import (
	"slices"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/source"
)

// This is Earley's algorithm. It follows at once all the productions that fit the tokens so far, and
// so fails at the first token with which no text could go on. Looking at the next token
// before it starts or ends a production keeps it linear on a grammar such as a language has.

// A Token is read as a word of the grammar, or as a whole term of a sort. Some can be read as either.
type Token struct {
	Word string // "" if it is no word
	Sort string // "" if it is no term
	Term Term
	Span source.Span
}

// A Failure says why some tokens are not one term. At most one of Readings, Refusal and TooHard is set.
type Failure struct {
	At       int      // the index of the token at fault: past the last, if they end too soon
	Expected []Symbol // what could have stood there

	Readings []Term // two ways to read the text that starts there
	Refusal  string // that of the production that starts there
	TooHard  bool   // the text has so many readings that the parser has given up

	Refused Term // with a Refusal, the term of the whole text, for a reader that goes on after an error
}

// An item is a production of which the symbols before the dot have been read.
type item struct {
	*production
	dot   int
	goal  *goal
	parts *parts
}

// A goal is a sort to read from some token on. All the items that need it there wait for the same one.
type goal struct {
	start   int
	waiting []item
	latest  *reading // the longest so far
	round   int      // in which that was found
}

// A reading is the tokens from start up to end, as a production or as the one token that is a term.
type reading struct {
	production *production // nil for such a token
	parts      *parts
	start, end int
	rival      *reading // another of the same rank
}

// parts is the readings of a production's sorts, last first.
type parts struct {
	last   *reading
	before *parts
}

// A parse is one in progress.
type parse struct {
	*Parser
	tokens []Token

	at         int  // the index of the next token
	word, sort int  // the symbols as which it can be read
	blind      bool // there is no such token, or it is not to be looked at
	round      int  // one for each token, and one more after a failure

	goals    []*goal // by sort: the latest
	todo     []item
	shifted  []item // those that have read the next token
	expected []Symbol
	work     int
	failure  *Failure
}

// Parse reads all the tokens as one term of a sort.
func (p *Parser) Parse(sort string, tokens []Token) (Term, *Failure) {
	r, whole := p.recognise(sort, tokens)
	if r.failure != nil {
		return nil, r.failure
	}
	t := r.build(whole.parts.last)
	if r.failure == nil {
		return t, nil
	}
	if r.failure.Refusal != "" {
		r.failure.Refused = t
	}
	return nil, r.failure
}

// FailsAt is the index of the first token with which no term of a sort could go on. It says false if they are such a term.
func (p *Parser) FailsAt(sort string, tokens []Token) (index int, fails bool) {
	r, _ := p.recognise(sort, tokens)
	return r.at, r.failure != nil
}

func (p *Parser) recognise(sort string, tokens []Token) (*parse, *reading) {
	r := &parse{Parser: p, tokens: tokens, goals: make([]*goal, len(p.symbols))}
	start := p.number(Symbol{Name: sort, IsSort: true})
	if start == none {
		r.failure = &Failure{}
		return r, nil
	}
	root := &goal{start: none}
	kernel := []item{{production: &production{Production: &Production{}, sort: none, symbols: []int{start}}, goal: root}}

	for ; ; r.at++ {
		r.look()
		r.close(kernel)
		switch {
		case r.work > r.mostWork():
			r.failure = &Failure{At: r.at, TooHard: true}
		case r.at == len(tokens) && root.round == r.round:
			return r, root.latest
		case len(r.shifted) == 0:
			r.fail(kernel)
		}
		if r.failure != nil {
			return r, nil
		}
		kernel, r.shifted = r.shifted, kernel[:0]
	}
}

// mostWork bounds the items of a parse. A language takes about ten for each token.
func (r *parse) mostWork() int { return 1_000_000 + 50*len(r.tokens) }

// look takes in the next token.
func (r *parse) look() {
	r.word = none
	r.sort = none
	r.blind = r.at == len(r.tokens)
	if r.blind {
		return
	}
	token := &r.tokens[r.at]
	if token.Word != "" {
		r.word = r.number(Symbol{Name: token.Word})
	}
	if token.Sort != "" {
		r.sort = r.number(Symbol{Name: token.Sort, IsSort: true})
	}
}

// fail does the last round again without looking ahead, to find all that was expected.
func (r *parse) fail(kernel []item) {
	r.blind = true
	r.expected = nil
	r.close(kernel)
	r.failure = &Failure{At: r.at, Expected: r.expected}
}

// close follows some items as far as they go without reading past the next token.
func (r *parse) close(kernel []item) {
	r.round++
	r.todo = append(r.todo[:0], kernel...)
	for len(r.todo) > 0 && r.work <= r.mostWork() {
		r.work++
		last := len(r.todo) - 1
		next := r.todo[last]
		r.todo = r.todo[:last]
		if next.dot == len(next.symbols) {
			r.complete(next)
		} else {
			r.await(next, next.symbols[next.dot])
		}
	}
}

func (r *parse) nextIsIn(symbols set) bool { return symbols.has(r.word) || symbols.has(r.sort) }

func (r *parse) mayStart(symbol int) bool { return r.nullable[symbol] || r.nextIsIn(r.first[symbol]) }

// await has an item read its next symbol.
func (r *parse) await(it item, symbol int) {
	if r.blind && it.goal.start < r.at && !slices.Contains(r.expected, r.symbols[symbol]) {
		r.expected = append(r.expected, r.symbols[symbol])
	}
	switch symbol {
	case r.word:
		r.shifted = append(r.shifted, item{production: it.production, dot: it.dot + 1, goal: it.goal, parts: it.parts})
	case r.sort:
		r.shifted = append(r.shifted, it.after(&reading{start: r.at, end: r.at + 1}))
	}
	if len(r.productions[symbol]) == 0 || !r.mayStart(symbol) {
		return
	}

	g := r.goals[symbol]
	if g == nil || g.start != r.at {
		g = r.predict(symbol)
	}
	g.waiting = append(g.waiting, it)
	if g.latest != nil { // it is empty
		r.todo = append(r.todo, it.after(g.latest))
	}
}

func (r *parse) predict(sort int) *goal {
	g := &goal{start: r.at}
	r.goals[sort] = g
	for _, p := range r.productions[sort] {
		if len(p.symbols) == 0 || r.mayStart(p.symbols[0]) {
			r.todo = append(r.todo, item{production: p, goal: g})
		}
	}
	return g
}

func (it item) after(part *reading) item {
	return item{production: it.production, dot: it.dot + 1, goal: it.goal, parts: &parts{last: part, before: it.parts}}
}

// complete hands a production that has been read to the items that wait for its sort.
func (r *parse) complete(it item) {
	g := it.goal
	if !r.blind && (it.sort == none || !r.nextIsIn(r.follow[it.sort])) {
		return
	}
	found := &reading{production: it.production, parts: it.parts, start: g.start, end: r.at}
	if g.round == r.round { // they have had this text already
		if it.Rank > g.latest.production.Rank {
			*g.latest = *found
		} else if it.Rank == g.latest.production.Rank {
			g.latest.rival = found
		}
		return
	}
	g.latest = found
	g.round = r.round
	for _, waiting := range g.waiting {
		r.todo = append(r.todo, waiting.after(found))
	}
}

// build makes the term of a reading. It notes a failure if the reading is refused, or is not the only one.
func (r *parse) build(read *reading) Term {
	browserstack.Empty()
	if read.production == nil {
		return r.tokens[read.start].Term
	}
	if read.production.Refusal != "" && r.failure == nil {
		r.failure = &Failure{At: read.parts.last.start, Refusal: read.production.Refusal}
	}
	rival := read.rival
	read.rival = nil // in a cyclic grammar it leads back here
	t := r.node(read)
	if rival == nil || r.failure != nil {
		return t
	}
	if other := r.build(rival); r.failure == nil && !Equal(t, other) {
		r.failure = &Failure{At: read.start, Readings: []Term{t, other}}
	}
	return t
}

func (r *parse) node(read *reading) Term {
	p := read.production
	count := 0
	for each := read.parts; each != nil; each = each.before {
		count++
	}
	if p.Form == nil && !p.Appends {
		return r.build(read.parts.last)
	}

	built := make([]Term, count)
	for each := read.parts; each != nil; each = each.before {
		count--
		built[count] = r.build(each.last)
	}
	if p.Appends {
		list := built[0].(*Node)
		list.Parts = append(list.Parts, built[len(built)-1])
		list.Place.Span = r.span(read.start, read.end)
		return list
	}
	for !p.Form.IsList && len(built) < len(p.Form.Parts) {
		built = append(built, &Node{form: EmptyForm, Place: &Place{Span: r.span(read.end, read.end)}})
	}
	return &Node{form: p.Form, Parts: built, Place: &Place{Span: r.span(read.start, read.end)}}
}

// span is where some tokens stand. With none, it is the next token, or else the end of the last.
func (r *parse) span(start, end int) source.Span {
	switch {
	case start < len(r.tokens):
		return source.Join(r.tokens[start].Span, r.tokens[max(start, end-1)].Span)
	case start == 0:
		return source.Span{}
	default:
		last := r.tokens[start-1].Span
		last.Start = last.End - 1
		return last
	}
}
