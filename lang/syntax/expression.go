package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/source"
)

// An Expr is the concrete tree of an infix expression: a word, and the operands that it applies to.
// A name or a number has none. A pair of parentheses is its ( over the inner expression and the ).
type Expr struct {
	Word     Word
	Operands []*Expr

	start, end int // offsets in the text
	height     int // counting brackets is not enough to bound it: 1+1+… deepens a tree without any
}

// Node is the expression that runs over a word and its operands.
func Node(word Word, operands ...*Expr) *Expr {
	e := &Expr{Word: word, Operands: operands, start: word.Pos.Offset, end: word.Pos.Offset + len(word.Value)}
	for _, operand := range operands {
		e.start = min(e.start, operand.start)
		e.end = max(e.end, operand.end)
		e.height = max(e.height, operand.height+1)
	}
	return e
}

// In is where e stands in file.
func (e *Expr) In(file *source.File) source.Span {
	return source.Span{File: file, Start: e.start, End: e.end}
}

// WithoutParentheses is e, or what it has in parentheses.
func (e *Expr) WithoutParentheses() *Expr {
	for e.Word.Value == "(" {
		e = e.Operands[0]
	}
	return e
}

// TooDeep is the error for the first part of e that is past MaxNesting, or nil.
func (e *Expr) TooDeep(file *source.File) *source.Diagnostic {
	isTooHigh := func(e *Expr) bool { return e.height > MaxNesting }
	if !isTooHigh(e) {
		return nil
	}
	for slices.ContainsFunc(e.Operands, isTooHigh) {
		e = e.Operands[slices.IndexFunc(e.Operands, isTooHigh)]
	}
	return TooDeep(e.In(file))
}

// An ExprParser reads an expression by recursive descent, as one production of a participle grammar.
// Once a word does not fit it takes no other, so no function of the descent has an error to pass up.
type ExprParser struct {
	words  *lexer.PeekingLexer
	failed bool
}

// A Level reads an expression whose operators have some precedence, or a higher one.
type Level func(*ExprParser) *Expr

// Read fills e in from words. It serves as the Parse method that participle calls.
func (e *Expr) Read(words *lexer.PeekingLexer, loosest Level) error {
	start := words.Cursor()
	p := &ExprParser{words: words}
	*e = *loosest(p)
	switch {
	case !p.failed:
		return nil
	case words.Cursor() == start:
		return participle.NextMatch
	default:
		return &participle.UnexpectedTokenError{Unexpected: *words.Peek()}
	}
}

// At says whether the next word is one of words.
func (p *ExprParser) At(words ...string) bool {
	return !p.failed && slices.Contains(words, p.words.Peek().Value)
}

// AtName says whether the next word is a name.
func (p *ExprParser) AtName() bool { return IsName(*p.words.Peek()) }

// AtNumber says whether the next word is a number.
func (p *ExprParser) AtNumber() bool { return IsNumber(*p.words.Peek()) }

// Expect takes the next word if it fits, and else fails there.
func (p *ExprParser) Expect(fits bool) Word {
	if p.failed || !fits {
		p.failed = true
		return Word{}
	}
	return p.Take()
}

// Take takes the word that At has found.
func (p *ExprParser) Take() Word { return *p.words.Next() }

// Infix reads operands with operators between them, and groups them to the left.
func (p *ExprParser) Infix(operand Level, operators ...string) *Expr {
	e := operand(p)
	for p.At(operators...) {
		operator := p.Take()
		e = Node(operator, e, operand(p))
	}
	return e
}

// Prefix reads an operand with any number of operators before it.
// It loops, since no bracket would bound a recursion.
func (p *ExprParser) Prefix(operator string, operand Level) *Expr {
	var operators []Word
	for p.At(operator) {
		operators = append(operators, p.Take())
	}
	e := operand(p)
	for _, each := range slices.Backward(operators) {
		e = Node(each, e)
	}
	return e
}

// Nested reads an expression that is inside another.
func (p *ExprParser) Nested(loosest Level) *Expr {
	browserstack.Empty()
	return loosest(p)
}

// Parenthesised reads a ( that At has found, an expression, and its ).
func (p *ExprParser) Parenthesised(loosest Level) *Expr {
	opener := p.Take()
	inner := p.Nested(loosest)
	closer := p.Expect(p.At(")"))
	e := Node(opener, inner, Node(closer))
	e.height = inner.height // the abstract tree has no node for them
	return e
}
