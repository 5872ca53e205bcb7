package syntax

import "apsrepl/lang/source"

// A Broken command is one that does not parse.
type Broken struct {
	Span   source.Span
	Tokens []Token    // with its Blocks folded, and whatever else is in brackets left as it is
	Blocks []Sequence // what stands between brackets and does seem to be commands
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
func (o *Outline) noteEmptyCommand(at setting) {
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
