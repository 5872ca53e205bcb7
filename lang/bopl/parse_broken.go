package bopl

import (
	"slices"

	"apsrepl/lang/syntax"
)

// What is left of a text that does not parse, so that the rest can still be checked.

func (p *parser) brokenInst(s *syntax.Broken) *brokenInst {
	broken := &brokenInst{node: node{at: s.Span}}
	p.noteUnread(s.Tokens)
	for at := syntax.CursorAt(s.Tokens, 0); at.Exists(); at = at.Next() {
		if at.IsName() && !at.Follows(".") {
			broken.names = append(broken.names, name{node: node{at: at.In(p.File)}, text: at.Text()})
		}
		if startsMember(at) {
			p.GiveUpAt(s.Tokens[0]) // an end is missing, so the block has run into what follows it
		}
	}
	for _, inside := range s.Blocks {
		broken.blocks = append(broken.blocks, &blockInst{node: node{at: p.Span(inside)}, list: p.insts(inside)})
	}
	return broken
}

// startsMember says whether a word starts a class, a part of one, or the head of a method.
func startsMember(word syntax.Cursor) bool {
	startsMethod := startsDeclaration(word) && word.Next().Precedes("(") && !word.Follows(".")
	return startsMethod || word.Is("class", "vars", "methods")
}

func (p *parser) noteUnread(tokens []syntax.Token) {
	for _, token := range tokens {
		if token.Kind == syntax.Name {
			p.program.unread = append(p.program.unread, token.Text)
		}
	}
}

// repair leaves out the part at which the parse of tokens stops, and tries again, so many times at most.
// Of parts that fail one after the other only the first is an error: with no vars, every field fails.
func (p *parser) repair(tokens []syntax.Token, stop, attempts int) *textSyntax {
	lastGap := -1
	for range attempts {
		culprit := culpritOf(cutInParts(tokens), stop)
		if culprit.first != lastGap {
			p.NoteStop(shorten(tokens, stop))
		}
		instead := p.replacementFor(tokens, culprit, stop)
		tokens = slices.Concat(tokens[:culprit.first], instead, tokens[culprit.end:])
		lastGap = culprit.first + len(instead)

		var text *textSyntax
		text, stop = grammar.Read(tokens)
		if text != nil {
			return text
		}
	}
	p.NoteStop(shorten(tokens, stop))
	p.readBlocks(tokens[:stop])
	return &textSyntax{}
}

// replacementFor gives what is to stand in the place of a part that does not parse. That is mostly nothing.
func (p *parser) replacementFor(tokens []syntax.Token, culprit part, stop int) []syntax.Token {
	own := tokens[culprit.first:culprit.end]
	first := syntax.CursorAt(own, 0)
	last := own[len(own)-1]
	switch {
	case stop == len(tokens) && last.Kind == syntax.Folded:
		return append(slices.Clone(own), p.implied("end"))
	case first.Is("class") && first.Next().IsName() && !slices.Contains(p.lostHeads, first.Next().Text()):
		p.lostHeads = append(p.lostHeads, first.Next().Text())
		// The word is has no place in the text, so it is made to end where the name does.
		is := syntax.Token{Kind: syntax.Keyword, Text: "is", Start: own[1].End() - len("is")}
		return []syntax.Token{own[0], own[1], is}
	default:
		if slices.ContainsFunc(own, isOfClassHead) {
			p.GiveUpAt(own[0]) // its members would pass for those of the class before
		}
		if lacksName(own) {
			p.program.nameless++
		}
		p.noteUnread(own)
		p.readBlocks(own)
		return nil
	}
}

func isOfClassHead(token syntax.Token) bool {
	return token.Text == "class" || token.Text == "extends" || token.Text == "is"
}

// lacksName says whether a declaration has a gap where a name should be, as in Int ; and Int x, , z;
func lacksName(declaration []syntax.Token) bool {
	for at := syntax.CursorAt(declaration, 0); at.Exists(); at = at.Next() {
		if (at.IsFirst() || at.Is(",")) && !at.Next().IsName() {
			return true
		}
	}
	return false
}

// implied is a keyword that the text lacks, made to end where the text does.
func (p *parser) implied(keyword string) syntax.Token {
	return syntax.Token{Kind: syntax.Keyword, Text: keyword, Start: len(p.File.Text()) - len(keyword)}
}

// readBlocks looks for syntax errors in the blocks of something that is left out.
func (p *parser) readBlocks(tokens []syntax.Token) {
	for _, token := range tokens {
		if token.Kind == syntax.Folded {
			p.insts(p.Unfold(token))
		}
	}
}
