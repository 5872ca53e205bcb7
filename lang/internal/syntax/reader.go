package syntax

import "apsrepl/lang/internal/source"

// A Reader helps turn a concrete tree into an abstract one. Of the errors
// found on the way, it keeps the one that comes first in the text.
type Reader struct {
	File *source.File
	Err  *source.Diagnostic
}

// At is where word stands.
func (r *Reader) At(word Word) source.Span {
	return source.Span{File: r.File, Start: word.Pos.Offset, End: word.Pos.Offset + len(word.Value)}
}

// Between is the span from the start of first to the end of last.
func (r *Reader) Between(first, last Word) source.Span { return source.Join(r.At(first), r.At(last)) }

// Report records err, which may be nil. Of two errors at one place, the first reported stays.
func (r *Reader) Report(err *source.Diagnostic) {
	if err == nil {
		return
	}
	if r.Err == nil || err.Span.Start < r.Err.Span.Start {
		r.Err = err
	}
}

// Fail records a syntax error.
func (r *Reader) Fail(at source.Span, message, hint string) {
	r.Report(source.Syntax(at, message, hint))
}

// An Extent is the span of a tree, its parentheses included, and its height.
// Counting brackets is not enough to bound that: 1+1+… deepens a tree without any.
type Extent struct {
	Span   source.Span
	Height int
}

// Leaf is the extent of one word.
func (r *Reader) Leaf(word Word) Extent { return Extent{Span: r.At(word)} }

// Over is the extent of a node over two others, which must not be too high.
func (r *Reader) Over(first, last Extent) Extent {
	over := Extent{
		Span:   source.Join(first.Span, last.Span),
		Height: 1 + max(first.Height, last.Height),
	}
	if over.Height == MaxNesting+1 { // the nodes above this one need not say it again
		r.Report(TooDeep(over.Span))
	}
	return over
}
