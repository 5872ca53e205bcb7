package syntax

import "iter"

// A setting is a command, the sequence that it is in, and the setting of the command around that.
type setting struct {
	command  Sequence
	sequence Sequence
	outer    *setting // nil if no command is around
}

// A CommandParser parses the commands of one text, each as the production G.
type CommandParser[G any] struct {
	parser  *Parser[G]
	outline *Outline
}

// Commands starts the parse of the commands of a text.
func (p *Parser[G]) Commands(o *Outline) *CommandParser[G] {
	return &CommandParser[G]{parser: p, outline: o}
}

// Each gives for each command of s its tree, or else what is left of it.
func (c *CommandParser[G]) Each(s Sequence) iter.Seq2[*G, *Broken] {
	return func(yield func(*G, *Broken) bool) { c.readSequence(s, yield) }
}

// readSequence is called again from within yield, for each block of a command.
func (c *CommandParser[G]) readSequence(s Sequence, yield func(*G, *Broken) bool) {
	o := c.outline
	outer, outerCommand := o.current, o.Command
	defer func() { o.current, o.Command = outer, outerCommand }()

	isDebris := false // the command is what a mistake has cut off the one before
	for first := s.first; first < s.end; {
		here := &setting{command: c.commandAt(first, s), sequence: s, outer: outer}
		o.current, o.Command = here, first
		first = o.nextCommand(*here)
		if here.command.isEmpty() {
			o.noteEmptyCommand(*here)
			continue
		}
		parsed, stop := c.parseCommand(*here)
		if isDebris {
			o.doubt(o.Span(here.command))
		} else if stop != noStop {
			o.noteStopAt(*here, stop)
		}
		goOn := c.give(parsed, *here, stop, yield)
		if !goOn {
			return
		}
		isDebris = parsed == nil && o.leavesDebris(*here, stop, isDebris)
	}
}

// commandAt is the command of s that starts at an index.
func (c *CommandParser[G]) commandAt(first int, s Sequence) Sequence {
	o := c.outline
	command := Sequence{first: first, end: o.endOfCommand(first, s.end)}
	if o.isSeparated(setting{command: command, sequence: s}) {
		return command
	}
	// No ; need be missing: BOPL's 1 + x := 2 is cut before x, yet the grammar reads it as one.
	longer := Sequence{first: first, end: o.endOfCommand(command.end, s.end)}
	if parsed, _ := c.parser.Read(o.Fold(longer)); parsed != nil {
		return longer
	}
	return command
}

// parseCommand gives the tree of a command or nil, and the index at which the
// parse stops or noStop. A command that only lacks its ; has both a tree and a stop.
func (c *CommandParser[G]) parseCommand(here setting) (parsed *G, stop int) {
	o := c.outline
	tokens := o.Fold(here.command)
	parsed, stop = c.parser.Read(tokens)
	end := here.command.end
	if parsed == nil {
		return nil, o.indexOfStop(tokens, stop, end)
	}
	if o.isSeparated(here) {
		return parsed, noStop
	}
	if !o.startsLine(end) { // a stray keyword may have cut it short
		o.doubt(o.Span(here.command))
	}
	return parsed, end
}

// give hands a command to yield, and says whether that wants more.
func (c *CommandParser[G]) give(parsed *G, here setting, stop int, yield func(*G, *Broken) bool) bool {
	if parsed == nil {
		return yield(nil, c.outline.broken(here.command, stop))
	}
	return yield(parsed, nil)
}
