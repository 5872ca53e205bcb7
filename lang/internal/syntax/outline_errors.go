package syntax

import (
	"cmp"
	"slices"

	"apsrepl/lang/internal/source"
)

// A stop is a parse that failed. It is explained last, and only if it is to be shown.
type stop struct {
	index int     // of the token that did not fit
	at    *place  // its command, or nil if it is in none
	text  []Token // if it is in none, a text that the grammar refuses in the same way
}

// Read parses tokens as a whole text. It gives the tree, or nil and the index of the stop.
func (p *Parser[G]) Read(tokens []Token) (tree *G, stop int) { return p.run(tokens) }

// NoteStop notes that the parse of a whole text, or of what matters of it, stops at tokens[index].
func (o *Outline) NoteStop(tokens []Token, index int) {
	noted := stop{index: o.indexOfStop(tokens, index, len(o.tokens)), text: tokens}
	isKnown := func(s stop) bool { return s.at == nil && s.index == noted.index }
	if !slices.ContainsFunc(o.stops, isKnown) {
		o.stops = append(o.stops, noted)
	}
}

func (o *Outline) noteStopAt(at place, index int) {
	o.stops = append(o.stops, stop{index: index, at: &at})
}

// indexOfStop is the index in the text of tokens[stop], or end if they have run out.
func (o *Outline) indexOfStop(tokens []Token, stop, end int) int {
	if stop >= len(tokens) {
		return end
	}
	return o.indexOf(tokens[stop])
}

// Errors words at most limit syntax errors. The first is the first stop in
// the text, since the grammar has the first say. The others are in no order.
func (o *Outline) Errors(limit int, explain Explanation) []*source.Diagnostic {
	var errors []*source.Diagnostic
	stops := o.independentStops()
	stops = stops[:min(len(stops), limit)]
	for _, each := range stops {
		errors = append(errors, explain(o.failure(each)))
	}
	refusals := o.Refusals()
	if len(errors) > 0 {
		refusals = slices.DeleteFunc(refusals, func(err *source.Diagnostic) bool {
			return o.Doubts(err.Span) || o.isBeside(err.Span, stops)
		})
	}
	return append(errors, refusals[:min(len(refusals), limit)]...)
}

// isBeside says whether a place starts at the token of one of stops, or just before or after it.
func (o *Outline) isBeside(at source.Span, stops []stop) bool {
	index := o.indexOf(Token{Start: at.Start})
	return slices.ContainsFunc(stops, func(s stop) bool { return s.index-1 <= index && index <= s.index+1 })
}

// independentStops is the stops in the order of the text, less those that an earlier one may have caused.
func (o *Outline) independentStops() []stop {
	// A block is read after its command. If both stop at one token, the block's stop is the cause.
	stops := slices.Clone(o.stops)
	slices.Reverse(stops)
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.index, b.index) })
	var independent []stop
	for i, each := range stops {
		if i == 0 || !o.mayFollowFrom(each, stops[i-1]) {
			independent = append(independent, each)
		}
	}
	return independent
}

// failure parses the text of a stop again, to find what the explanations look at.
func (o *Outline) failure(s stop) *Failure {
	tokens := s.text
	if s.at != nil {
		tokens = o.textAround(*s.at)
	}
	tokens = o.unfoldFrom(tokens, o.stopIn(tokens))
	index := min(o.stopIn(tokens), len(tokens)) // it is further if it was at a Folded token
	return newFailure(o.lexicon, o.File, CursorAt(tokens, index), o.stopIn)
}

// textAround is a short text that stops at the same token as a command does, since each question
// to the grammar is a parse. It is the command and some tokens more, after the heads of
// the commands around it: [ … ; WHILE b [ … ; ECHO 1 2 ; ECHO 3.
// If an earlier error is in one of those heads, it starts at the innermost bracket.
func (o *Outline) textAround(at place) []Token {
	own := at.command
	own.end = min(own.end+tokensAhead, len(o.tokens))
	before := o.leadUpTo(at)
	if hasNoError := o.stopIn(before) >= len(before); hasNoError {
		return append(before, o.Fold(own)...)
	}
	var opener []Token
	if at.sequence.inBlock {
		opener = append(opener, o.tokens[at.sequence.first-1])
	}
	return slices.Concat(opener, o.commandsBefore(at), o.Fold(own))
}

// leadUpTo stands for all the text before a command.
func (o *Outline) leadUpTo(at place) []Token {
	if at.outer == nil {
		before := o.Fold(Sequence{end: at.sequence.first})
		if o.Abridge != nil && len(before) > 0 {
			before = o.Abridge(before)
		}
		return append(before, o.commandsBefore(at)...)
	}
	head := Sequence{first: at.outer.command.first, end: at.sequence.first}
	before := append(o.leadUpTo(*at.outer), o.Fold(head)...)
	return append(before, o.commandsBefore(at)...)
}

// commandsBefore stands for those that come before a command in its sequence.
func (o *Outline) commandsBefore(at place) []Token {
	if at.command.first == at.sequence.first {
		return nil
	}
	semicolon := Token{Kind: Symbol, Text: ";", Start: o.tokens[at.command.first-1].Start}
	return []Token{o.ellipsis(at.sequence.first), semicolon}
}

// unfoldFrom keeps the tokens before index, and goes on with those of the text.
func (o *Outline) unfoldFrom(tokens []Token, index int) []Token {
	if index >= len(tokens) {
		return tokens
	}
	first := o.indexOf(tokens[index])
	end := min(first+2*tokensAhead, len(o.tokens))
	return slices.Concat(tokens[:index], o.tokens[first:end])
}
