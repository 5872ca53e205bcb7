package syntax

import (
	"slices"
	"sort"

	"apsrepl/lang/source"
)

// An Outline cuts a text into commands, by its brackets and its semicolons alone.
//
// The grammar is given one command at a time, with the inside of each block folded into one
// token: IF b [ … ] [ … ]. The language reads a block's commands when it comes to that block.
// A command that does not parse is noted (outline_errors.go), and reading goes on after it.
type Outline struct {
	Reader

	// Abridge, which may be nil, shortens the start of a text without changing what may come next.
	Abridge func(start []Token) []Token

	lexicon *Lexicon
	stopIn  func([]Token) int // runs the grammar of a whole text
	tokens  []Token

	blockAtOffset map[int]Sequence // the blocks that are folded, by where their opening bracket stands
	closerOfIndex map[int]int      // for a bracket in which no command ends, its partner

	current  *setting // the command being read
	failures []failedParse
	doubts   doubts
}

// A Sequence is commands and their semicolons: the tokens from first up to end.
type Sequence struct {
	first, end int
	inBlock    bool // the token before first opens it
}

func (s Sequence) isEmpty() bool { return s.first == s.end }

// Outline starts the reading of a text.
func (p *Parser[G]) Outline(file *source.File, tokens []Token) *Outline {
	o := &Outline{
		Reader:        Reader{File: file, Command: noCommand},
		lexicon:       p.Lexicon,
		stopIn:        p.stopIn,
		tokens:        tokens,
		blockAtOffset: map[int]Sequence{},
		closerOfIndex: map[int]int{},
		doubts:        noDoubts(),
	}
	o.pairBlocks(p.IsTagged)
	o.pairForeignBlocks("{", "}")
	o.pairForeignBlocks("(", ")")
	return o
}

// noCommand is the Command of a Reader that is outside all commands.
const noCommand = -1

// pairBlocks finds the end of each block. One that is never closed goes on to the end of the text.
func (o *Outline) pairBlocks(isTagged func(Cursor) bool) {
	brackets := o.match(o.lexicon.Open, o.lexicon.Close)
	for _, each := range brackets.pairs {
		isEmpty := each.closer == each.opener+1
		holdsParameters := isTagged != nil && isTagged(o.Token(each.opener))
		if holdsParameters && o.holdsCommand(each) {
			continue // its own closer is missing
		}
		o.closerOfIndex[each.opener] = each.closer
		if !isEmpty && !holdsParameters {
			o.blockAtOffset[o.tokens[each.opener].Start] = Sequence{first: each.opener + 1, end: each.closer, inBlock: true}
		}
	}
	o.doubtUnbalanced(brackets)
}

// pairForeignBlocks finds commands between the wrong brackets. They are one mistake, whatever they hold.
func (o *Outline) pairForeignBlocks(open, close string) {
	for _, each := range o.match(open, close).pairs {
		holdsCommands := open == "{" || o.lexicon.StartsCommand(o.Token(each.opener+1))
		if holdsCommands && !o.isUnclosed(each) {
			o.closerOfIndex[each.opener] = each.closer
		}
	}
}

// A pair is the indexes of two brackets. The closer of one that is never closed is just past the text.
type pair struct{ opener, closer int }

func (o *Outline) isUnclosed(p pair) bool { return p.closer == len(o.tokens) }

func (o *Outline) holdsCommand(p pair) bool {
	for i := p.opener; i < p.closer; i++ {
		if o.lexicon.StartsCommand(o.Token(i)) {
			return true
		}
	}
	return false
}

// A matching is the brackets of one shape in a text.
type matching struct {
	pairs  []pair // in the order of their openers
	strays []int  // the closers that have no opener
}

func (o *Outline) match(open, close string) matching {
	var m matching
	var unclosed []int // indexes in m.pairs
	for i, token := range o.tokens {
		switch {
		case token.Text == open:
			unclosed = append(unclosed, len(m.pairs))
			m.pairs = append(m.pairs, pair{opener: i, closer: len(o.tokens)})
		case token.Text == close && len(unclosed) == 0:
			m.strays = append(m.strays, i)
		case token.Text == close:
			last := len(unclosed) - 1
			m.pairs[unclosed[last]].closer = i
			unclosed = unclosed[:last]
		}
	}
	return m
}

// Token points at the token of an index.
func (o *Outline) Token(index int) Cursor { return CursorAt(o.tokens, index) }

// Whole is the text as a sequence.
func (o *Outline) Whole() Sequence { return Sequence{end: len(o.tokens)} }

// Inside is the sequence in the block that opener starts.
func (o *Outline) Inside(opener Word) Sequence { return o.blockAtOffset[opener.Pos.Offset] }

// After is the rest of the text past a block and its closing bracket.
func (o *Outline) After(block Sequence) Sequence {
	return Sequence{first: min(block.end+1, len(o.tokens)), end: len(o.tokens)}
}

// Last points at the last token of s. It is outside the text if s is empty.
func (o *Outline) Last(s Sequence) Cursor {
	if s.isEmpty() {
		return o.Token(-1)
	}
	return o.Token(s.end - 1)
}

// Span is where s stands, with its brackets if it is a block's. It must not be empty.
func (o *Outline) Span(s Sequence) source.Span {
	first, last := s.first, s.end-1
	if s.inBlock {
		first, last = first-1, min(last+1, len(o.tokens)-1)
	}
	return source.Join(o.tokens[first].In(o.File), o.tokens[last].In(o.File))
}

// foldedAt is the block whose commands start at index, if there is one.
func (o *Outline) foldedAt(index int) (block Sequence, found bool) {
	if index == 0 || o.tokens[index-1].Text != o.lexicon.Open {
		return Sequence{}, false
	}
	block, found = o.blockAtOffset[o.tokens[index-1].Start]
	return block, found
}

// Fold is the tokens of s, with its blocks folded. The caller must not change them.
func (o *Outline) Fold(s Sequence) []Token {
	own := o.tokens[s.first:s.end:s.end]
	opensBlock := func(token Token) bool { return token.Text == o.lexicon.Open }
	if !slices.ContainsFunc(own, opensBlock) {
		return own
	}
	tokens := make([]Token, 0, min(s.end-s.first, tokensAhead))
	for i := s.first; i < s.end; {
		if block, found := o.foldedAt(i); found && i > s.first {
			tokens = append(tokens, o.ellipsis(i))
			i = block.end
		} else {
			tokens = append(tokens, o.tokens[i])
			i++
		}
	}
	return tokens
}

// Unfold is the commands that a Folded token stands for.
func (o *Outline) Unfold(ellipsis Token) Sequence {
	block, _ := o.foldedAt(o.indexOf(ellipsis))
	return block
}

// indexOf is where a token stands in the text. That of a Folded one is its first command's.
func (o *Outline) indexOf(token Token) int {
	return sort.Search(len(o.tokens), func(i int) bool { return o.tokens[i].End() > token.Start })
}

// ellipsis stands for commands from index on.
func (o *Outline) ellipsis(index int) Token {
	return Token{Kind: Folded, Text: "…", Start: o.tokens[index].Start}
}
