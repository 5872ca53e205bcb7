package syntax

import "apsrepl/lang/internal/source"

// MaxNesting bounds the depth of a program's tree, which every pass follows on Go's stack.
const MaxNesting = 5000

// TooDeep is the error for a construct past MaxNesting.
func TooDeep(at source.Span) *source.Diagnostic {
	return source.Syntax(at, "this is nested more than 5000 deep, the nesting limit", "give names to the inner parts")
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
		if step := l.Nesting(token.Text); step > 0 {
			open = append(open, i)
		} else if step < 0 && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return open
}

// A Balance follows the brackets of an entry line by line, so that a long
// entry need not be parsed again at each line.
type Balance struct {
	Lexicon *Lexicon
	Blocks  int    // blocks still open
	Parens  int    // parentheses still open
	Words   int    // tokens so far, comments apart
	Prelude bool   // a program has begun, and its main block has not
	header  bool   // parameters have been read, so the next block is a method's
	comment string // the opener of a comment still open
}

// InComment says whether the last line ended inside a comment.
func (b *Balance) InComment() bool { return b.comment != "" }

// Add takes in one more line.
func (b *Balance) Add(line string) {
	if b.InComment() {
		line, b.comment = b.comment+" "+line, ""
	}
	for _, token := range b.Lexicon.Scan(line) {
		switch {
		case token.Kind == openComment:
			b.comment = token.Text[:2]
		case token.Kind == Comment:
		default:
			b.follow(token.Text)
		}
	}
}

func (b *Balance) follow(word string) {
	step := b.Lexicon.Nesting(word)
	switch b.Words++; {
	case b.Words == 1 && word == b.Lexicon.Program:
		b.Prelude = true
	case word == "(" || word == ")":
		b.Parens, b.header = max(0, b.Parens+step), b.header || b.Blocks == 0
	case step > 0 && b.Blocks == 0:
		b.Blocks, b.Prelude, b.header = 1, b.Prelude && b.header, false
	default:
		b.Blocks = max(0, b.Blocks+step)
	}
}
