package bopl

import (
	"slices"

	"apsrepl/lang/syntax"
)

// shorten gives the same stop in a text that lacks the classes and the members well before it.
// They cannot matter to the error, and each question to the grammar is a parse.
func shorten(tokens []syntax.Token, stop int) ([]syntax.Token, int) {
	const partsKept = 3
	tokens, stop = dropBareInstructions(tokens, stop)
	parts := cutInParts(tokens)
	near := max(0, indexOfPart(parts, stop)-partsKept)
	var kept []syntax.Token
	for _, each := range parts[:near] {
		own := tokens[each.first:each.end]
		if each.kind == headPart {
			kept = dropEarlierClasses(kept)
		}
		if each.kind != memberPart || !startsDeclaration(syntax.CursorAt(own, 0)) {
			kept = append(kept, own...)
		}
	}
	dropped := parts[near].first - len(kept)
	return append(kept, tokens[parts[near].first:]...), stop - dropped
}

// dropBareInstructions is shorten for the instructions that are in no block, as when a begin is missing.
func dropBareInstructions(tokens []syntax.Token, stop int) ([]syntax.Token, int) {
	const tokensKept = 20
	var starts []int
	for i := range max(0, stop-tokensKept) {
		if word := syntax.CursorAt(tokens, i); startsInstruction(word) && word.Follows(";") {
			starts = append(starts, i)
		}
	}
	if len(starts) == 0 {
		return tokens, stop
	}
	first, last := starts[0], starts[len(starts)-1]
	return slices.Concat(tokens[:first], tokens[last:]), stop - (last - first)
}

// abridge shortens the start of a text.
func abridge(start []syntax.Token) []syntax.Token {
	short, _ := shorten(start, len(start))
	return short
}

// dropEarlierClasses keeps, of what comes before a class, only the word program.
func dropEarlierClasses(before []syntax.Token) []syntax.Token {
	if syntax.CursorAt(before, 0).Is("program") {
		return before[:1]
	}
	return nil
}
