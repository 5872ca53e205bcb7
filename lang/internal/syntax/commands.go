package syntax

import (
	"iter"

	"apsrepl/lang/internal/source"
)

// A Broken command is one that does not parse.
type Broken struct {
	Span   source.Span
	Tokens []Token    // with its Blocks folded
	Blocks []Sequence // what stands between brackets and does seem to be commands
}

// A place is a command, the sequence it is in, and the place of the command around that.
type place struct {
	command  Sequence
	sequence Sequence
	outer    *place // nil if no command is around
}

// A CommandParser parses the commands of one text, each as the production G.
type CommandParser[G any] struct {
	parser  *Parser[G]
	outline *Outline
	moulds  map[string]*mould[G] // by shape: see shapes.go
	refused map[string]int       // where the parse of a shape stops
	shape   []byte               // of the latest command; only its room is used again
}

// Commands starts the parse of the commands of a text.
func (p *Parser[G]) Commands(o *Outline) *CommandParser[G] {
	return &CommandParser[G]{parser: p, outline: o, moulds: map[string]*mould[G]{}, refused: map[string]int{}}
}

// In gives for each command of s its tree, or else what is left of it. A tree is good until the next is given.
func (c *CommandParser[G]) In(s Sequence) iter.Seq2[*G, *Broken] {
	o := c.outline
	return func(yield func(*G, *Broken) bool) {
		outer, outerCommand := o.current, o.Command
		defer func() { o.current, o.Command = outer, outerCommand }()
		here := &place{sequence: s, outer: outer.snapshot()}
		o.current = here
		isDebris := false // the command is what a mistake has cut off the one before
		for first := s.first; first < s.end; {
			o.Command = first
			here.command = Sequence{first: first, end: o.endOfCommand(first, s.end)}
			if here.command.isEmpty() {
				o.noteEmptyCommand(*here)
				first++
				continue
			}
			parsed, stop := c.command(here)
			if isDebris {
				o.doubt(o.Span(here.command))
			} else if stop != noStop {
				o.noteStopAt(*here, stop)
			}
			var goOn bool
			if parsed == nil {
				goOn = yield(nil, o.broken(here.command, stop))
			} else {
				parsed.inUse = true
				goOn = yield(parsed.tree, nil)
				parsed.inUse = false
			}
			if !goOn {
				return
			}
			first = o.nextCommand(*here)
			isDebris = parsed == nil && o.leavesDebris(*here, stop, isDebris)
		}
	}
}

// snapshot is a copy that stays as it is when reading goes on.
func (p *place) snapshot() *place {
	if p == nil {
		return nil
	}
	copied := *p
	return &copied
}

// command parses the command at a place. It gives its tree or nil, and the index at which
// the parse stops or noStop. A command that only lacks its ; has both a tree and a stop.
func (c *CommandParser[G]) command(here *place) (tree *mould[G], stop int) {
	o := c.outline
	if !o.isSeparated(*here) {
		longer := Sequence{first: here.command.first, end: o.endOfCommand(here.command.end, here.sequence.end)}
		if tree, _ := c.parse(o.Fold(longer)); tree != nil {
			here.command = longer // what looked like the start of another command is not
		}
	}
	tokens := o.Fold(here.command)
	tree, stop = c.parse(tokens)
	end := here.command.end
	switch {
	case tree == nil:
		return nil, o.indexOfStop(tokens, stop, end)
	case o.isSeparated(*here):
		return tree, noStop
	case !o.startsLine(end):
		o.doubt(o.Span(here.command)) // it may be cut short
	}
	return tree, end
}

// endOfCommand is the index of the ; after the command at first or, if that is missing, of the next command.
func (o *Outline) endOfCommand(first, limit int) int {
	for i := first; i < limit; i++ {
		token := o.tokens[i]
		if token.Text == ";" || (i > first && o.lexicon.StartsCommand(o.Token(i))) {
			return i
		}
		if closer, opensGroup := o.groups[i]; opensGroup {
			i = closer
		}
	}
	return limit
}

// isSeparated says whether a command has a ; after it, or needs none.
func (o *Outline) isSeparated(at place) bool {
	return at.command.end == at.sequence.end || o.tokens[at.command.end].Text == ";"
}

func (o *Outline) nextCommand(at place) int {
	if o.isSeparated(at) {
		return at.command.end + 1
	}
	return at.command.end
}

// leavesDebris says whether what follows a broken command is the rest of it, as in ECHO (add 1; 2).
func (o *Outline) leavesDebris(at place, stop int, isDebris bool) bool {
	if !o.isSeparated(at) {
		return true
	}
	isCutShort := stop == at.command.end || len(o.lexicon.unclosed(o.Fold(at.command))) > 0
	return (isCutShort || isDebris) && !o.looksLikeCommand(o.nextCommand(at))
}

// looksLikeCommand says whether a command seems to start at index, perhaps with a misspelt keyword.
func (o *Outline) looksLikeCommand(index int) bool {
	first := o.Token(index)
	isWord := first.IsName() || first.IsKeyword()
	return o.lexicon.StartsCommand(first) || (isWord && o.startsLine(index))
}

func (o *Outline) startsLine(index int) bool {
	token := o.Token(index)
	return token.IsFirst() || token.Previous().In(o.File).Line() < token.In(o.File).Line()
}

// broken is what is left of a command whose parse stops at an index. The brackets before
// the stop were taken as blocks. Those after it might be anything else.
func (o *Outline) broken(command Sequence, stop int) *Broken {
	b := &Broken{Span: o.Span(command)}
	for _, token := range o.Fold(command) {
		if token.Kind != Folded {
			b.Tokens = append(b.Tokens, token)
			continue
		}
		inside := o.Unfold(token)
		if inside.first < stop || (inside.first > stop && o.lexicon.StartsCommand(o.Token(inside.first))) {
			b.Tokens = append(b.Tokens, token)
			b.Blocks = append(b.Blocks, inside)
		} else {
			b.Tokens = append(b.Tokens, o.tokens[inside.first:inside.end]...)
		}
	}
	return b
}

// noteEmptyCommand refuses a ; that has nothing before it.
func (o *Outline) noteEmptyCommand(at place) {
	semicolon := o.Token(at.command.end)
	if at.command.first == at.sequence.first {
		o.noteStopAt(at, at.command.end)
		return
	}
	isThird := semicolon.Previous().Follows(";") // of a run that is refused already
	if !isThird {
		noun := o.lexicon.CommandNoun
		o.Fail(semicolon.In(o.File), "this ; follows no "+noun, "remove it: one ; separates two "+noun+"s")
	}
}
