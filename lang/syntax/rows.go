package syntax

import (
	"slices"

	"apsrepl/lang/source"
)

// A row is operands with operators of one precedence between them, such as 1 + 2*3 - 4.
// Its tree is at least as high as it has operators.
type row struct {
	begun     bool
	start     int // the offset of its first operand
	operators int
}

// rows finds a row that is past MaxNesting from the tokens alone, so that it need not be
// parsed. A tree that is too high in any other way is left to Reader.Over.
type rows struct {
	lexicon      *Lexicon
	file         *source.File
	open         [][]row // for the text and for each open bracket, one row of each precedence
	afterOperand bool    // so a - that comes next is a subtraction
	prefixes     []int   // the offsets of the operators before the coming operand, as in - - x
	lineEnd      int
}

func newRows(lexicon *Lexicon, file *source.File) *rows {
	r := &rows{lexicon: lexicon, file: file}
	r.enterBracket()
	return r
}

// add takes in the next token, and gives an error if that makes a row too long.
func (r *rows) add(token Token) *source.Diagnostic {
	if r.lexicon.Operators == nil {
		return nil
	}
	if r.lexicon.ByLine && token.Start >= r.lineEnd {
		r.lineEnd = r.file.Line(token.In(r.file).Line()).End
		r.prefixes = nil
		r.separate()
	}
	if err := r.countPrefix(token); err != nil {
		return err
	}
	nesting := r.lexicon.Nesting(token.Text)
	precedence := r.precedence(token.Text)
	switch {
	case nesting > 0:
		r.begin(token)
		r.enterBracket()
	case nesting < 0:
		r.leaveBracket()
	case slices.Contains(r.lexicon.Separators, token.Text):
		r.separate()
	case precedence >= 0 && r.afterOperand:
		return r.addOperator(token, precedence)
	default:
		r.begin(token)
		r.afterOperand = precedence < 0
	}
	return nil
}

// countPrefix gives an error at the first token after too many prefix operators.
func (r *rows) countPrefix(token Token) *source.Diagnostic {
	if slices.Contains(r.lexicon.Prefixes, token.Text) {
		r.prefixes = append(r.prefixes, token.Start)
		return nil
	}
	const ofSubtraction = 1 // in a - - x the first - subtracts, so allow one more
	if excess := len(r.prefixes) - MaxNesting; excess > ofSubtraction {
		return TooDeep(source.Span{File: r.file, Start: r.prefixes[excess-1], End: token.End()})
	}
	r.prefixes = r.prefixes[:0]
	return nil
}

// precedence is -1 for a word that is no operator.
func (r *rows) precedence(word string) int {
	hasWord := func(operators []string) bool { return slices.Contains(operators, word) }
	return slices.IndexFunc(r.lexicon.Operators, hasWord)
}

func (r *rows) innermost() []row { return r.open[len(r.open)-1] }

func (r *rows) enterBracket() {
	r.open = append(r.open, make([]row, len(r.lexicon.Operators)))
	r.afterOperand = false
}

func (r *rows) leaveBracket() {
	if len(r.open) > 1 {
		r.open = r.open[:len(r.open)-1]
	}
	r.afterOperand = true
}

func (r *rows) separate() {
	clear(r.innermost())
	r.afterOperand = false
}

// begin starts at token the rows that have not begun.
func (r *rows) begin(token Token) {
	innermost := r.innermost()
	for i := range innermost {
		if !innermost[i].begun {
			innermost[i] = row{begun: true, start: token.Start}
		}
	}
}

// addOperator lengthens the row of a precedence, and ends those of the tighter ones.
func (r *rows) addOperator(operator Token, precedence int) *source.Diagnostic {
	innermost := r.innermost()
	clear(innermost[precedence+1:])
	r.afterOperand = false
	own := &innermost[precedence]
	own.operators++
	if own.operators > MaxNesting {
		return TooDeep(source.Span{File: r.file, Start: own.start, End: operator.End()})
	}
	return nil
}
