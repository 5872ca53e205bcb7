package term

import (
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
	waiting *waiter
	latest  *reading // the longest so far
	round   int      // in which that was found
}

// A waiter is one of the items that wait for a goal.
type waiter struct {
	item
	next *waiter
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
	kernel   []item  // those that have read the token before
	todo     []item
	shifted  []item // those that have read the next token
	expected []Symbol
	awaited  set // the same; nil until the parse has failed
	work     int
	failure  *Failure

	memory
}

// memory holds what a parse makes by the thousand, and has no more use for once the term is built.
type memory struct {
	allGoals    arena[goal]
	allWaiters  arena[waiter]
	allReadings arena[reading]
	allParts    arena[parts]
}

// An arena allocates values in ever larger blocks. Cut to no length, it uses its last block again.
type arena[T any] []T

func (a *arena[T]) new(value T) *T {
	if len(*a) == cap(*a) {
		*a = make([]T, 0, 2*cap(*a)+16)
	}
	*a = append(*a, value)
	return &(*a)[len(*a)-1]
}

// start gives a parse at the first token. It takes over the memory of an earlier one, since most texts are short.
func (p *Parser) start(tokens []Token) *parse {
	r, isSpare := p.spare.Get().(*parse)
	if !isSpare {
		return &parse{Parser: p, tokens: tokens, goals: make([]*goal, len(p.symbols))}
	}
	clear(r.goals)
	emptied := memory{r.allGoals[:0], r.allWaiters[:0], r.allReadings[:0], r.allParts[:0]}
	*r = parse{Parser: p, tokens: tokens, goals: r.goals, todo: r.todo, kernel: r.kernel[:0], shifted: r.shifted[:0], memory: emptied}
	return r
}

// Parse reads all the tokens as one term of a sort.
func (p *Parser) Parse(sort string, tokens []Token) (Term, *Failure) {
	r := p.start(tokens)
	defer p.spare.Put(r)
	whole := r.recognise(sort)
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

// MayStart says whether a term of a sort can start with a token. It is far cheaper than a parse that fails.
func (p *Parser) MayStart(sort string, token Token) bool {
	number := numberIn(p.sorts, sort)
	if number == none {
		return false
	}
	first := p.first[number]
	return first.has(numberIn(p.words, token.Word)) || first.has(numberIn(p.tokenSorts, token.Sort))
}

// FailsAt is the index of the first token with which no term of a sort could go on. It says false if they are such a term.
func (p *Parser) FailsAt(sort string, tokens []Token) (index int, fails bool) {
	r := p.start(tokens)
	defer p.spare.Put(r)
	r.recognise(sort)
	return r.at, r.failure != nil
}

// recognise gives the reading of all the tokens, or else notes a failure.
func (r *parse) recognise(sort string) *reading {
	start := numberIn(r.sorts, sort)
	if start == none {
		r.failure = &Failure{}
		return nil
	}
	root := r.allGoals.new(goal{start: none})
	whole := &production{Production: &Production{}, sort: none, symbols: []int{start}}
	r.kernel = append(r.kernel, item{production: whole, goal: root})

	for ; ; r.at++ {
		r.look()
		r.close()
		switch {
		case r.work > r.mostWork():
			r.failure = &Failure{At: r.at, TooHard: true}
		case r.at == len(r.tokens) && root.round == r.round:
			return root.latest
		case len(r.shifted) == 0:
			r.fail()
		}
		if r.failure != nil {
			return nil
		}
		r.kernel, r.shifted = r.shifted, r.kernel[:0]
	}
}

// mostWork bounds the items of a parse. A language takes about ten for each token, and a few more for each level of its operators.
func (r *parse) mostWork() int { return 1_000_000 + 200*len(r.tokens) }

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
		r.word = numberIn(r.words, token.Word)
	}
	if token.Sort != "" {
		r.sort = numberIn(r.tokenSorts, token.Sort)
	}
}

// fail does the last round again without looking ahead, to find all that was expected.
func (r *parse) fail() {
	r.blind = true
	r.awaited = newSet(len(r.symbols))
	r.close()
	r.failure = &Failure{At: r.at, Expected: r.expected}
}

// close follows the kernel as far as it goes without reading past the next token.
func (r *parse) close() {
	r.round++
	r.todo = append(r.todo[:0], r.kernel...)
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
	if r.awaited != nil && it.goal.start < r.at && !r.awaited.has(symbol) {
		r.awaited.add(symbol)
		r.expected = append(r.expected, r.symbols[symbol])
	}
	switch symbol {
	case r.word:
		r.shifted = append(r.shifted, item{production: it.production, dot: it.dot + 1, goal: it.goal, parts: it.parts})
	case r.sort:
		r.shifted = append(r.shifted, r.after(it, r.allReadings.new(reading{start: r.at, end: r.at + 1})))
	}
	if len(r.productions[symbol]) == 0 || !r.mayStart(symbol) {
		return
	}

	g := r.goals[symbol]
	if g == nil || g.start != r.at {
		g = r.predict(symbol)
	}
	g.waiting = r.allWaiters.new(waiter{item: it, next: g.waiting})
	if g.latest != nil { // it is empty
		r.todo = append(r.todo, r.after(it, g.latest))
	}
}

func (r *parse) predict(sort int) *goal {
	g := r.allGoals.new(goal{start: r.at})
	r.goals[sort] = g
	for _, p := range r.productions[sort] {
		if len(p.symbols) == 0 || r.mayStart(p.symbols[0]) {
			r.todo = append(r.todo, item{production: p, goal: g})
		}
	}
	return g
}

// after is an item that has read one more part.
func (r *parse) after(it item, part *reading) item {
	it.dot++
	it.parts = r.allParts.new(parts{last: part, before: it.parts})
	return it
}

// complete hands a production that has been read to the items that wait for its sort.
func (r *parse) complete(it item) {
	g := it.goal
	if !r.blind && (it.sort == none || !r.nextIsIn(r.follow[it.sort])) {
		return
	}
	found := r.allReadings.new(reading{production: it.production, parts: it.parts, start: g.start, end: r.at})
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
	for waiting := g.waiting; waiting != nil; waiting = waiting.next {
		r.todo = append(r.todo, r.after(waiting.item, found))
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
		return r.onlyPart(read)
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
		built = append(built, placed(EmptyForm, nil, r.span(read.end, read.end)))
	}
	if read.start == read.end && !p.Form.HoldsItems() && len(built) == 0 { // it goes without saying, and so stands nowhere
		return Make(p.Form)
	}
	return placed(p.Form, built, r.span(read.start, read.end))
}

// onlyPart is the term of a production that has no form. It notes the brackets that this may have.
func (r *parse) onlyPart(read *reading) Term {
	part := r.build(read.parts.last)
	symbols := read.production.Symbols
	if place := PlaceOf(part); place != nil && !symbols[0].IsSort && !symbols[len(symbols)-1].IsSort {
		place.Enclosed = r.span(read.start, read.end)
	}
	return part
}

// placed makes a node and its place in one allocation.
func placed(form *Form, parts []Term, span source.Span) *Node {
	both := &struct {
		node  Node
		place Place
	}{place: Place{Span: span}}
	both.node = Node{form: form, Parts: parts, Place: &both.place}
	return &both.node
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
