package syntax

import "slices"

const (
	longText    = 2000 // how many tokens may come before a stop without being worth shortening
	tokensAhead = 40   // how many are kept from the stop on
)

// shorten points at the same token as stop, in a copy of the text that lacks the
// finished commands of each open block. They cannot matter to the error, and each
// question to the grammar is a parse.
func (l *Lexicon) shorten(stop Cursor) Cursor {
	index := stop.index
	tokens := slices.Clone(stop.tokens[:min(len(stop.tokens), index+tokensAhead)])
	end := index // of the tokens that are directly in the bracket at hand
	for _, opener := range slices.Backward(l.unclosed(tokens[:index])) {
		if index <= longText {
			break
		}
		if tokens[opener].Text == l.Open {
			first := opener + 1
			finished := l.finishedCommands(tokens[first:end])
			tokens = slices.Delete(tokens, first, first+finished)
			index -= finished
		}
		end = opener
	}
	return CursorAt(tokens, index)
}

// finishedCommands counts the tokens up to the last ; that is in no bracket.
func (l *Lexicon) finishedCommands(tokens []Token) int {
	count := 0
	depth := 0
	for i, token := range tokens {
		depth += l.Nesting(token.Text)
		if depth == 0 && token.Text == ";" {
			count = i + 1
		}
	}
	return count
}
