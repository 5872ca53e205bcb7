package syntax

import (
	"cmp"
	"slices"

	"apsrepl/lang/source"
)

// Recovery is in panic mode: after a command that does not parse, tokens are skipped up to
// the next one. An error is not reported if an earlier one may be its cause.

// A failedParse is worded last, and only if its error is to be shown.
type failedParse struct {
	index  int            // of the token that did not fit
	within Sequence       // its command, or from -1 up to index if it is in none
	before func() []Token // stands for the text up to index
}

// A Broken command is one that does not parse.
type Broken struct {
	Span   source.Span
	Tokens []Token    // with its Blocks folded, and whatever else is in brackets left as it is
	Blocks []Sequence // what stands between brackets and does seem to be commands
}

// FailOutside notes that the parse of tokens, which are more than a command, fails at tokens[failedAt].
func (o *Outline) FailOutside(tokens []Token, failedAt int) {
	index := o.indexInText(tokens, failedAt, len(o.tokens))
	before := func() []Token { return tokens[:failedAt] }
	o.failures = append(o.failures, failedParse{index: index, within: Sequence{first: -1, end: index}, before: before})
}

func (o *Outline) failIn(c *command, index int) {
	before := func() []Token { return append(o.textBefore(c), o.Fold(Sequence{first: c.first, end: index})...) }
	o.failures = append(o.failures, failedParse{index: index, within: c.Sequence, before: before})
}

// failEmpty is for a ; that has nothing before it. Several in a row are one mistake.
func (o *Outline) failEmpty(c *command) {
	semicolon := o.Token(c.end)
	if c.first == c.in.first {
		o.failIn(c, c.end)
	} else if !semicolon.Previous().Follows(";") {
		noun := o.lexicon.CommandNoun
		o.Fail(semicolon.In(o.File), "this ; follows no "+noun, "remove it: one ; separates two "+noun+"s")
	}
}

// skipRest lengthens c, whose parse fails at an index, up to the next command.
// What lies between is the rest of it, as in ECHO (add 1; 2).
func (o *Outline) skipRest(c *command, index int) {
	isCutShort := index == c.end || len(o.lexicon.unclosed(o.Fold(c.Sequence))) > 0
	if o.lacksSemicolon(c) {
		c.end = o.endOfCommand(c.end, c.in.end)
		isCutShort = true
	}
	next := o.afterSemicolon(c.end)
	for isCutShort && next < c.in.end && !o.looksLikeCommand(next) {
		c.end = o.endOfCommand(next, c.in.end)
		next = o.afterSemicolon(c.end)
	}
}

// broken is what is left of c, whose parse fails at an index.
func (o *Outline) broken(c *command, index int) *Broken {
	b := &Broken{Span: o.Span(c.Sequence)}
	for _, token := range o.Fold(c.Sequence) {
		if token.Kind != Folded {
			b.Tokens = append(b.Tokens, token)
			continue
		}
		// The grammar took the brackets before the failure as blocks. Those after it might be anything.
		inside := o.Unfold(token)
		if inside.first < index || (inside.first > index && o.lexicon.StartsCommand(o.Token(inside.first))) {
			b.Tokens = append(b.Tokens, token)
			b.Blocks = append(b.Blocks, inside)
		} else {
			b.Tokens = append(b.Tokens, o.tokens[inside.first:inside.end]...)
		}
	}
	return b
}

// looksLikeCommand says whether a command seems to start at an index. At the start of a line,
// a name may be a misspelt keyword. In the middle of a command, a keyword may be a slip.
func (o *Outline) looksLikeCommand(index int) bool {
	word := o.Token(index)
	if o.startsLine(index) {
		return word.IsName() || o.lexicon.StartsCommand(word)
	}
	return o.lexicon.StartsCommand(word) && word.Follows(";", o.lexicon.Open)
}

func (o *Outline) startsLine(index int) bool {
	token := o.Token(index)
	return token.IsFirst() || token.Previous().In(o.File).Line() < token.In(o.File).Line()
}

// MarkUnreliable says that from an offset on, it is unknown which block or construct the text is in.
func (o *Outline) MarkUnreliable(offset int) {
	o.unreliableFrom = min(o.unreliableFrom, o.indexAt(offset))
}

// IsUnreliable says whether what looks wrong at a place may be the mere consequence of a syntax error.
func (o *Outline) IsUnreliable(at source.Span) bool { return o.indexAt(at.Start) >= o.unreliableFrom }

// checkBalance marks the text from the first block that a missing or an extra bracket may belong to.
func (o *Outline) checkBalance(blocks []Sequence, strays []int) {
	otherOpeners := 0
	for _, token := range o.tokens {
		if token.Text == o.lexicon.AlsoOpens {
			otherOpeners++
		}
	}
	o.lacksOpener = len(strays) > otherOpeners
	o.mayLackCloser = len(strays) < otherOpeners
	lacksCloser := slices.ContainsFunc(blocks, func(block Sequence) bool { return block.end == len(o.tokens) })
	if o.lacksOpener {
		o.unreliableFrom = strays[0]
	}
	for _, block := range blocks {
		// In IF b [ ECHO 1 ] ECHO 2 ], any block may have ended too soon. In [ WHILE b [ ECHO 1; ECHO 2 ],
		// the block at fault is unclosed, or has taken the last closer.
		mayBeAtFault := o.lacksOpener || (lacksCloser && block.end >= len(o.tokens)-1)
		if mayBeAtFault && block.first > 1 {
			o.unreliableFrom = min(o.unreliableFrom, block.first-1)
		} else if mayBeAtFault { // the brackets around a whole text end no scope
			o.unreliableFrom = min(o.unreliableFrom, block.end)
		}
	}
}

// Errors words at most limit syntax errors. The first is that of the first parse that
// fails or, if none does, the first of the Reader's. The others are in no order.
func (o *Outline) Errors(limit int, explain Explanation) []*source.Diagnostic {
	// If a block and its command fail at one token, the block is the cause.
	slices.SortStableFunc(o.failures, func(a, b failedParse) int {
		return cmp.Or(cmp.Compare(a.index, b.index), cmp.Compare(b.within.first, a.within.first))
	})
	var errors []*source.Diagnostic
	for i, each := range o.failures {
		if len(errors) < limit && (i == 0 || !o.mayFollowFrom(each, o.failures[i-1])) {
			errors = append(errors, explain(o.failure(each)))
		}
	}
	others := o.Reported()
	if len(errors) > 0 {
		others = slices.DeleteFunc(others, func(err *source.Diagnostic) bool {
			return o.IsUnreliable(err.Span) || o.isBesideFailure(o.indexAt(err.Span.Start))
		})
	}
	return append(errors, others[:min(len(others), limit)]...)
}

// mayFollowFrom says whether a failure may have the same cause as the one before it.
func (o *Outline) mayFollowFrom(f, previous failedParse) bool {
	token := o.Token(f.index)
	brackets := []string{o.lexicon.Open, o.lexicon.Close}
	isAtBracket := !token.Exists() || token.Is(brackets...) || token.Follows(brackets...)
	holdsPrevious := 0 <= f.within.first && f.within.first < previous.within.first
	switch {
	case f.index <= previous.index+1:
		return true
	case holdsPrevious && !o.looksLikeCommand(previous.within.first): // its brackets may not be meant as a block
		return true
	case (holdsPrevious && o.mayLackCloser) || o.lacksOpener || previous.within.end >= o.unreliableFrom:
		return isAtBracket || !o.looksLikeCommand(f.within.first)
	default:
		return false
	}
}

// isBesideFailure says whether a parse has failed at a token, or just before or after it.
func (o *Outline) isBesideFailure(index int) bool {
	byIndex := func(f failedParse, index int) int { return cmp.Compare(f.index, index) }
	i, _ := slices.BinarySearchFunc(o.failures, index-1, byIndex)
	return i < len(o.failures) && o.failures[i].index <= index+1
}

// failure gives the explanations a short text that fails in the same way, since each question to the grammar is a parse.
func (o *Outline) failure(f failedParse) *Failure {
	before := f.before()
	if o.grammar.Abridge != nil {
		before = o.grammar.Abridge(before)
	}
	tokens := slices.Concat(before, o.tokens[f.index:min(f.index+2*tokensAhead, len(o.tokens))])
	return o.grammar.Failure(o.File, tokens)
}

// textBefore stands for all that comes before a command: [ … ; WHILE b [ … ;
// If an earlier error is in there, it starts at the innermost bracket.
func (o *Outline) textBefore(c *command) []Token {
	if heads := o.headsAround(c); o.grammar.FailsAt(heads) >= len(heads) {
		return heads
	}
	if opener := o.Token(c.in.first - 1); opener.Is(o.lexicon.Open) {
		return append([]Token{opener.token()}, o.commandsBefore(c)...)
	}
	return o.commandsBefore(c)
}

func (o *Outline) headsAround(c *command) []Token {
	if c.outer == nil {
		return append(o.Fold(Sequence{end: c.in.first}), o.commandsBefore(c)...)
	}
	head := o.Fold(Sequence{first: c.outer.first, end: c.in.first})
	return append(append(o.headsAround(c.outer), head...), o.commandsBefore(c)...)
}

// commandsBefore stands for those that come before c in its block.
func (o *Outline) commandsBefore(c *command) []Token {
	if c.first == c.in.first {
		return nil
	}
	semicolon := Token{Kind: Symbol, Text: ";", Start: o.tokens[c.first-1].Start}
	return []Token{o.ellipsis(c.in.first), semicolon}
}
