package bopl

import (
	"slices"

	"apsrepl/lang/syntax"
)

// What is left of a text that does not parse, so that the rest can still be checked.
// Package syntax recovers from an error in a block. Outside blocks, the part that
// holds the error is left out, and the text is parsed again.

func (p *parser) brokenInst(s *syntax.Broken) *brokenInst {
	broken := &brokenInst{node: node{at: s.Span}}
	for at := syntax.CursorAt(s.Tokens, 0); at.Exists(); at = at.Next() {
		if at.IsName() {
			p.program.unread = append(p.program.unread, at.Text())
		}
		if at.IsName() && !at.Follows(".") {
			broken.names = append(broken.names, name{node: node{at: at.In(p.File)}, text: at.Text()})
		}
		startsMethod := startsDeclaration(at) && at.Next().Precedes("(") && !at.Follows(".")
		if startsMethod || at.Is("class", "vars", "methods") {
			p.MarkUnreliable(s.Span.Start) // an end is missing, so the block has run into what follows it
		}
	}
	for _, inside := range s.Blocks {
		broken.blocks = append(broken.blocks, &blockInst{node: node{at: p.SpanOfBlock(inside)}, list: p.insts(inside)})
	}
	return broken
}

// repair leaves out the part at which the parse of tokens fails, and tries again, to find up to limit errors.
// Of parts that fail one after the other only the first is an error: with no vars, every field fails.
func (p *parser) repair(tokens []syntax.Token, failedAt, limit int) *textSyntax {
	attempts := 2 * limit // one mistake may spoil several declarations
	lastGap := -1
	for range attempts {
		first, end := partAround(tokens, failedAt)
		if first != lastGap {
			p.FailOutside(tokens, failedAt)
		}
		instead := p.replacementFor(tokens[first:end])
		tokens = slices.Concat(tokens[:first], instead, tokens[end:])
		lastGap = first + len(instead)

		var text *textSyntax
		text, failedAt = grammar.Read(tokens)
		if text != nil {
			return text
		}
	}
	p.readBlocks(tokens[:failedAt])
	return &textSyntax{}
}

// markStrayInstructions is for those that stand before the main block. An extra end may have put them out of a method.
func (p *parser) markStrayInstructions() {
	list := p.program.body.list
	if !p.program.whole || len(p.program.classes) == 0 || len(list) == 0 {
		return
	}
	if _, isBlock := list[0].(*blockInst); !isBlock {
		p.MarkUnreliable(list[0].span().Start)
	}
}

// replacementFor gives what is to stand in the place of a part that does not parse. That is mostly nothing.
func (p *parser) replacementFor(part []syntax.Token) []syntax.Token {
	// A keyword that the text lacks is made to end where the token before it does.
	implied := func(keyword string, end int) syntax.Token {
		return syntax.Token{Kind: syntax.Keyword, Text: keyword, Start: end - len(keyword)}
	}
	name := syntax.CursorAt(part, 1)
	switch {
	case part[len(part)-1].Kind == syntax.Folded:
		return append(slices.Clip(part), implied("end", len(p.File.Text())))
	case name.Follows("class") && name.IsName() && !slices.Contains(p.lostHeads, name.Text()):
		p.lostHeads = append(p.lostHeads, name.Text())
		return []syntax.Token{part[0], part[1], implied("is", part[1].End())}
	default:
		p.leaveOut(part)
		p.readBlocks(part)
		return nil
	}
}

// leaveOut notes what tokens may have been meant to declare.
func (p *parser) leaveOut(tokens []syntax.Token) {
	for i, token := range tokens {
		at := syntax.CursorAt(tokens, i)
		switch {
		case at.IsName():
			p.program.unread = append(p.program.unread, token.Text)
		case at.Is("class", "extends", "is"):
			p.MarkUnreliable(tokens[0].Start) // its members would pass for those of the class before
		}
		if (at.IsFirst() || at.Is(",")) && !at.Next().IsName() { // as in Int ; and Int x, , z;
			p.program.nameless++
		}
	}
}

// readBlocks looks for syntax errors in the blocks of something that is left out.
func (p *parser) readBlocks(tokens []syntax.Token) {
	for _, token := range tokens {
		if token.Kind == syntax.Folded {
			p.insts(p.Unfold(token))
		}
	}
}

// sectionWords stand between declarations.
var sectionWords = []string{"program", "vars", "methods", "end", "let", "in"}

// endOfPart cuts a text by its words alone. A part is one of the sectionWords,
// the head of a class, a declaration, a method, a block, or an instruction that is in none.
func endOfPart(tokens []syntax.Token, first int) int {
	start := syntax.CursorAt(tokens, first)
	if start.Is(sectionWords...) {
		return first + 1
	}
	// A method has semicolons and a let of its own. It may lack its parentheses.
	isMethod := startsDeclaration(start) && start.Next().Precedes("let", "begin")
	inBlock := false
	for i := first; i < len(tokens); i++ {
		word := syntax.CursorAt(tokens, i)
		isMethod = isMethod || word.Is("(", ")")
		if (word.Is("end") && inBlock) || (word.Is(";") && !isMethod) || (word.Is("is") && start.Is("class")) {
			return i + 1
		}
		startsAnother := word.Is("class", "vars", "methods", "end") || (!isMethod && word.Is("let", "in", "begin"))
		if startsAnother && i > first {
			return i
		}
		inBlock = word.Is("begin") || tokens[i].Kind == syntax.Folded
	}
	return len(tokens)
}

// partAround is the part to blame for a failure at tokens[failedAt]: the one it is in, or an unfinished one just before.
func partAround(tokens []syntax.Token, failedAt int) (first, end int) {
	for ; ; first = end {
		end = endOfPart(tokens, first)
		last := syntax.CursorAt(tokens, end-1)
		isFinished := last.Is(";", "is") || last.Is(sectionWords...)
		if end > failedAt || end == len(tokens) || (end == failedAt && !isFinished) {
			return first, end
		}
	}
}

// abridge leaves out of the start of a text the classes and the declarations that are well before its end.
func abridge(tokens []syntax.Token) []syntax.Token {
	const tokensKept = 20
	var kept []syntax.Token
	for first := 0; ; {
		end := endOfPart(tokens, first)
		if end > len(tokens)-tokensKept {
			return append(kept, tokens[first:]...)
		}
		start := syntax.CursorAt(tokens, first)
		if start.Is("class") {
			kept = slices.DeleteFunc(kept, func(token syntax.Token) bool { return token.Text != "program" })
		}
		if !startsDeclaration(start) {
			kept = append(kept, tokens[first:end]...)
		}
		first = end
	}
}

// startsDeclaration tells a variable or a method, which start with a type and a name, from an instruction.
func startsDeclaration(word syntax.Cursor) bool {
	isType := word.IsName() || word.Is(typeKeywords...)
	return isType && word.Next().IsName()
}
