package syntax

import (
	"fmt"

	"apsrepl/lang/source"
)

// TooDeep is the error for a construct past MaxNesting.
func TooDeep(at source.Span) *source.Diagnostic {
	message := fmt.Sprintf("this is nested more than %d deep, the nesting limit", MaxNesting)
	return source.Syntax(at, message, "give names to the inner parts")
}

// Nesting is +1 for an opening bracket, -1 for a closing one, else 0.
func (l *Lexicon) Nesting(word string) int {
	switch word {
	case "(", l.Open:
		return 1
	case ")", l.Close:
		return -1
	}
	return 0
}

// unclosed is the indexes of the brackets that tokens leave open, outermost first.
func (l *Lexicon) unclosed(tokens []Token) []int {
	var open []int
	for i, token := range tokens {
		nesting := l.Nesting(token.Text)
		if nesting > 0 {
			open = append(open, i)
		} else if nesting < 0 && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return open
}

// A Balance follows the brackets of an entry line by line, so that a long
// entry need not be parsed again at each line.
type Balance struct {
	Lexicon *Lexicon
	Blocks  int  // blocks still open
	Parens  int  // parentheses still open
	Words   int  // tokens so far, comments apart
	Prelude bool // a program has begun, and its main block has not

	afterParameters bool   // parameters have been read, so the next block is a method's
	commentOpener   string // of a comment still open
}

// InComment says whether the last line ended inside a comment.
func (b *Balance) InComment() bool { return b.commentOpener != "" }

// Add takes in one more line.
func (b *Balance) Add(line string) {
	if b.InComment() {
		line = b.commentOpener + " " + line // so that the lexer looks for the comment's end
		b.commentOpener = ""
	}
	for _, token := range b.Lexicon.Scan(line) {
		switch token.Kind {
		case openComment:
			b.commentOpener = token.Text[:commentOpenerLength]
		case Comment: // counts for nothing
		default:
			b.addWord(token.Text)
		}
	}
}

func (b *Balance) addWord(word string) {
	b.Words++
	nesting := b.Lexicon.Nesting(word)
	switch {
	case b.Words == 1 && word == b.Lexicon.Program:
		b.Prelude = true
	case word == "(" || word == ")":
		b.Parens = max(0, b.Parens+nesting)
		if b.Blocks == 0 {
			b.afterParameters = true
		}
	case nesting > 0 && b.Blocks == 0:
		b.openOutermostBlock()
	default:
		b.Blocks = max(0, b.Blocks+nesting)
	}
}

// openOutermostBlock enters the body of a method, or else the main block.
func (b *Balance) openOutermostBlock() {
	b.Blocks = 1
	if !b.afterParameters {
		b.Prelude = false
	}
	b.afterParameters = false
}
