package syntax

import (
	"strings"
	"unicode/utf8"

	"apsrepl/lang/source"
)

// Code is the tokens of file that a grammar reads and, apart from them, its comments.
//
// If brackets go past MaxNesting it gives no token, since a parser follows them on Go's stack.
// Nor does it if a byte outside a comment is not UTF-8, since the words around it are then cut wrongly.
// With a comment that is never closed, it gives the error and the tokens before it.
func (l *Lexicon) Code(file *source.File) (code, comments []Token, err *source.Diagnostic) {
	const usualTokenLength = 3 // with the space after it
	code = make([]Token, 0, len(file.Text())/usualTokenLength)
	depth := 0
	for token := range l.tokens(file.Text()) {
		switch token.Kind {
		case openComment:
			err = unclosedComment(token.In(file))
		case Comment:
			comments = append(comments, token)
		default:
			if token.Kind == Symbol && strings.ContainsRune(token.Text, utf8.RuneError) { // or what an editor has made of it
				return nil, nil, source.WrongEncoding(token.In(file))
			}
			depth = max(0, depth+l.Nesting(token.Text))
			if depth > MaxNesting {
				return nil, nil, TooDeep(token.In(file))
			}
			code = append(code, token)
		}
	}
	l.markUnreservedKeywords(code)
	return code, comments, err
}

// commentOpenerLength is that of /* and of (*.
const commentOpenerLength = 2

func unclosedComment(comment source.Span) *source.Diagnostic {
	opener := comment
	opener.End = opener.Start + commentOpenerLength
	hint := "end it with */"
	if opener.Text() == "(*" {
		hint = "end it with *); a product is written (mul a b)"
	}
	err := source.Syntax(opener, "this comment is never closed", hint)
	err.Incomplete = true
	return err
}
