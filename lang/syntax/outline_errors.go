package syntax

import (
	"cmp"
	"slices"

	"apsrepl/lang/source"
)

// A failedParse is explained last, and only if its error is to be shown.
type failedParse struct {
	index int      // of the token that did not fit
	at    *setting // its command, or nil if it is in none
	text  []Token  // if it is in none, a text that the grammar refuses in the same way
}

// NoteStop notes that the parse of a whole text, or of what matters of it, stops at tokens[index].
func (o *Outline) NoteStop(tokens []Token, index int) {
	noted := failedParse{index: o.indexOfStop(tokens, index, len(o.tokens)), text: tokens}
	isKnown := func(s failedParse) bool { return s.at == nil && s.index == noted.index }
	if !slices.ContainsFunc(o.failures, isKnown) {
		o.failures = append(o.failures, noted)
	}
}

func (o *Outline) noteStopAt(at setting, index int) {
	o.failures = append(o.failures, failedParse{index: index, at: &at})
}

// indexOfStop is the index in the text of tokens[stop], or end if they have run out.
func (o *Outline) indexOfStop(tokens []Token, stop, end int) int {
	if stop >= len(tokens) {
		return end
	}
	return o.indexOf(tokens[stop])
}

// Errors words at most limit syntax errors. The first is that of the first parse that
// fails or, if none does, the first that the Reader has refused. The others are in no order.
func (o *Outline) Errors(limit int, explain Explanation) []*source.Diagnostic {
	var errors []*source.Diagnostic
	failures := o.independentFailures()
	failures = failures[:min(len(failures), limit)]
	for _, each := range failures {
		errors = append(errors, explain(o.failure(each)))
	}
	refusals := o.Refusals()
	if len(errors) > 0 {
		refusals = slices.DeleteFunc(refusals, func(err *source.Diagnostic) bool {
			return o.Doubts(err.Span) || o.isBeside(err.Span, failures)
		})
	}
	return append(errors, refusals[:min(len(refusals), limit)]...)
}

// isBeside says whether a place starts at the token of one of failures, or just before or after it.
func (o *Outline) isBeside(at source.Span, failures []failedParse) bool {
	index := o.indexOf(Token{Start: at.Start})
	return slices.ContainsFunc(failures, func(s failedParse) bool { return s.index-1 <= index && index <= s.index+1 })
}

// independentFailures is the stops in the order of the text, less those that an earlier one may have caused.
func (o *Outline) independentFailures() []failedParse {
	// A block is read after its command. If both stop at one token, the block's stop is the cause.
	failures := slices.Clone(o.failures)
	slices.Reverse(failures)
	slices.SortStableFunc(failures, func(a, b failedParse) int { return cmp.Compare(a.index, b.index) })
	var independent []failedParse
	for i, each := range failures {
		if i == 0 || !o.mayFollowFrom(each, failures[i-1]) {
			independent = append(independent, each)
		}
	}
	return independent
}

// failure parses the text of a stop again, to find what the explanations look at.
func (o *Outline) failure(s failedParse) *Failure {
	tokens := s.text
	if s.at != nil {
		tokens = o.textAround(*s.at)
	}
	// A parse that stops at a Folded token may get further into the tokens that it stands for.
	foldedStop := o.stopIn(tokens)
	tokens = o.unfoldFrom(tokens, foldedStop)
	exactStop := min(o.stopIn(tokens), len(tokens))
	return newFailure(o.lexicon, o.File, CursorAt(tokens, exactStop), o.stopIn)
}

// textAround is a short text that stops at the same token as a command does, since each question
// to the grammar is a parse. It is the command and some tokens more, after the heads of
// the commands around it: [ … ; WHILE b [ … ; ECHO 1 2 ; ECHO 3.
// If an earlier error is in one of those heads, it starts at the innermost bracket.
func (o *Outline) textAround(at setting) []Token {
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
func (o *Outline) leadUpTo(at setting) []Token {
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
func (o *Outline) commandsBefore(at setting) []Token {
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
