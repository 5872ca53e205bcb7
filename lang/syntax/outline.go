package syntax

import (
	"iter"
	"math"
	"slices"
	"sort"

	"apsrepl/lang/source"
)

// A Grammar is what an Outline knows of a language, whichever parser reads it.
type Grammar struct {
	Lexicon *Lexicon

	// FailsAt is the index of the first token with which no text could go on, or Nowhere if the tokens are a text.
	FailsAt func([]Token) int

	// OpensParameters, which may be nil, tells the brackets around parameters from those of a block.
	OpensParameters func(bracket Cursor) bool

	// Abridge, which may be nil, shortens the start of a text without changing what may come next.
	Abridge func(start []Token) []Token
}

// Nowhere is an index past any token: a parse that succeeds fails nowhere.
const Nowhere = math.MaxInt

// An Outline cuts a text into commands, by its brackets and its semicolons alone.
//
// The grammar is given one command at a time, with the inside of each block folded into one
// token: IF b [ … ] [ … ]. The language reads a block's commands when it comes to that block.
// So a command that does not parse spoils only itself: see recovery.go.
type Outline struct {
	Reader

	lexicon *Lexicon
	grammar *Grammar
	tokens  []Token
	closers map[int]int      // for the index of a bracket that no ; ends, that of its partner
	blocks  map[int]Sequence // the blocks that are folded, by the index of their first token

	current        *command // the one being read, or nil
	failures       []failedParse
	unreliableFrom int  // the index from which commands may have been put in the wrong block
	lacksOpener    bool // some bracket closes nothing, and any error before it may be why
	mayLackCloser  bool // a block may have taken the closer of what AlsoOpens starts
}

// A Sequence is the tokens from first up to end.
type Sequence struct{ first, end int }

// A command is its tokens, and what is around them.
type command struct {
	Sequence
	in    Sequence // the inside of its block
	outer *command // the one which has that block, or nil
}

// Outline starts the reading of a text.
func (g *Grammar) Outline(file *source.File, tokens []Token) *Outline {
	o := &Outline{
		Reader:         Reader{File: file, Command: -1},
		lexicon:        g.Lexicon,
		grammar:        g,
		tokens:         tokens,
		closers:        map[int]int{},
		blocks:         map[int]Sequence{},
		unreliableFrom: Nowhere,
	}
	insides, strays := o.match(o.lexicon.Open, o.lexicon.Close)
	o.checkBalance(insides, strays)
	for _, inside := range insides {
		holdsParameters := g.OpensParameters != nil && g.OpensParameters(o.Token(inside.first-1))
		if holdsParameters && o.holdsCommand(inside) {
			continue // its own closer is missing
		}
		o.closers[inside.first-1] = inside.end
		if !holdsParameters && inside.first < inside.end {
			o.blocks[inside.first] = inside
		}
	}

	// Commands between the wrong brackets are one mistake.
	braces, _ := o.match("{", "}")
	parentheses, _ := o.match("(", ")")
	for _, inside := range append(braces, parentheses...) {
		if inside.end < len(tokens) && o.lexicon.StartsCommand(o.Token(inside.first)) {
			o.closers[inside.first-1] = inside.end
		}
	}
	return o
}

// match gives the inside of each pair of brackets, in the order of their openers, and the
// closers that have no opener. A bracket that is never closed goes on to the end of the text.
func (o *Outline) match(opener, closer string) (insides []Sequence, strays []int) {
	var open []int // indexes in insides
	for i, token := range o.tokens {
		switch {
		case token.Text == opener:
			open = append(open, len(insides))
			insides = append(insides, Sequence{first: i + 1, end: len(o.tokens)})
		case token.Text == closer && len(open) == 0:
			strays = append(strays, i)
		case token.Text == closer:
			insides[open[len(open)-1]].end = i
			open = open[:len(open)-1]
		}
	}
	return insides, strays
}

func (o *Outline) holdsCommand(s Sequence) bool {
	for i := s.first; i < s.end; i++ {
		if o.lexicon.StartsCommand(o.Token(i)) {
			return true
		}
	}
	return false
}

// A Read gives the tree of some tokens, or else nil and the index of the one at which the parse fails.
type Read[T any] func([]Token) (tree *T, failedAt int)

// Commands gives for each command of s its tree, or else what is left of it.
func Commands[T any](o *Outline, s Sequence, read Read[T]) iter.Seq2[*T, *Broken] {
	return func(yield func(*T, *Broken) bool) {
		outer, outerNumber := o.current, o.Command
		defer func() { o.current, o.Command = outer, outerNumber }()

		for first := s.first; first < s.end; {
			c := &command{Sequence: Sequence{first: first, end: o.endOfCommand(first, s.end)}, in: s, outer: outer}
			o.current, o.Command = c, first
			if c.first == c.end {
				o.failEmpty(c)
			} else if !yield(readCommand(o, c, read)) {
				return
			}
			first = o.afterSemicolon(c.end)
		}
	}
}

// readCommand parses c. If it only lacks the ; at the end of its line, that is an error, but it has its tree all the same.
func readCommand[T any](o *Outline, c *command, read Read[T]) (*T, *Broken) {
	tokens := o.Fold(c.Sequence)
	tree, failedAt := read(tokens)
	if tree == nil {
		index := o.indexInText(tokens, failedAt, c.end)
		o.failIn(c, index)
		o.skipRest(c, index)
		return nil, o.broken(c, index)
	}
	if o.lacksSemicolon(c) {
		o.failIn(c, c.end)
		if !o.startsLine(c.end) { // a stray keyword may have cut it short
			return nil, o.broken(c, c.end)
		}
	}
	return tree, nil
}

// endOfCommand is the index of the ; after the command at first or, if that is missing, of the next command.
func (o *Outline) endOfCommand(first, limit int) int {
	for i := first; i < limit; i++ {
		if o.tokens[i].Text == ";" || (i > first && o.lexicon.StartsCommand(o.Token(i))) {
			return i
		}
		if closer, isOpener := o.closers[i]; isOpener {
			i = closer
		}
	}
	return limit
}

func (o *Outline) lacksSemicolon(c *command) bool { return c.end < c.in.end && !o.Token(c.end).Is(";") }

// afterSemicolon is index, or the next if a ; stands there.
func (o *Outline) afterSemicolon(index int) int {
	if o.Token(index).Is(";") {
		return index + 1
	}
	return index
}

// Fold is the tokens of s, with the inside of each block as one Folded token.
func (o *Outline) Fold(s Sequence) []Token {
	var folded []Token
	rest := s.first // of the tokens that are not in folded
	for i := s.first + 1; i < s.end; i++ {
		if block, isBlock := o.blocks[i]; isBlock {
			folded = append(folded, o.tokens[rest:i]...)
			folded = append(folded, o.ellipsis(i))
			rest = min(block.end, s.end)
			i = rest
		}
	}
	return slices.Clip(slices.Concat(folded, o.tokens[rest:s.end]))
}

// ellipsis stands for commands from index on.
func (o *Outline) ellipsis(index int) Token {
	return Token{Kind: Folded, Text: "…", Start: o.tokens[index].Start}
}

// Unfold is the commands that a Folded token stands for.
func (o *Outline) Unfold(ellipsis Token) Sequence { return o.blocks[o.indexAt(ellipsis.Start)] }

// Inside is the commands of the block that starts at an offset.
func (o *Outline) Inside(offset int) Sequence { return o.blocks[o.indexAt(offset)+1] }

// Whole is all the text.
func (o *Outline) Whole() Sequence { return Sequence{end: len(o.tokens)} }

// After is the rest of the text past a block and its closing bracket.
func (o *Outline) After(block Sequence) Sequence {
	return Sequence{first: block.end + 1, end: len(o.tokens)}
}

// Token points at the token of an index.
func (o *Outline) Token(index int) Cursor { return CursorAt(o.tokens, index) }

// TokenAt points at the token at an offset.
func (o *Outline) TokenAt(offset int) Cursor { return o.Token(o.indexAt(offset)) }

// Last points at the last token of s.
func (o *Outline) Last(s Sequence) Cursor { return o.Token(s.end - 1) }

// Span is where s stands. It must not be empty.
func (o *Outline) Span(s Sequence) source.Span {
	return source.Join(o.Token(s.first).In(o.File), o.Last(s).In(o.File))
}

// SpanOfBlock is where the commands of a block stand, with their brackets.
func (o *Outline) SpanOfBlock(s Sequence) source.Span {
	return o.Span(Sequence{first: s.first - 1, end: min(s.end+1, len(o.tokens))})
}

// indexAt is that of the token at an offset.
func (o *Outline) indexAt(offset int) int {
	return sort.Search(len(o.tokens), func(i int) bool { return o.tokens[i].End() > offset })
}

// indexInText is the index in the text of tokens[failedAt], or end if they have run out.
func (o *Outline) indexInText(tokens []Token, failedAt, end int) int {
	if failedAt >= len(tokens) {
		return end
	}
	return o.indexAt(tokens[failedAt].Start)
}
