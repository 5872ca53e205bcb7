package aps

import (
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// A bracket is one that is open at some point of the text.
type bracket struct {
	depth           int
	holdsParameters bool
}

// checkAbstractionDepth counts the nesting that no bracket shows: in
// [x:int][y:int]… each abstraction lies inside the one before.
func checkAbstractionDepth(file *source.File, tokens []syntax.Token) *source.Diagnostic {
	open := []bracket{{depth: 0}} // the first stands for the whole text
	depth := 0                    // of what holds the next token
	for i, token := range tokens {
		nesting := lexicon.Nesting(token.Text)
		innermost := open[len(open)-1]
		switch {
		case nesting > 0:
			depth++
			if depth > syntax.MaxNesting {
				return syntax.TooDeep(token.In(file))
			}
			open = append(open, bracket{depth: depth, holdsParameters: mayOpenParameters(syntax.CursorAt(tokens, i))})
		case nesting < 0 && len(open) > 1:
			open = open[:len(open)-1]
			depth = open[len(open)-1].depth
			if innermost.holdsParameters {
				depth = innermost.depth // the body comes next, and is still inside
			}
		default:
			depth = innermost.depth
		}
	}
	return nil
}

// mayOpenParameters is looser than opensParameters, since the text has not been parsed yet.
func mayOpenParameters(token syntax.Cursor) bool {
	first := token.Next()
	return token.Is("[") && (first.Is("var") || first.Precedes(":"))
}
