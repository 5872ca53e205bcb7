package syntax

import (
	"cmp"
	"maps"
	"slices"

	"apsrepl/lang/source"
)

// A Reader helps turn a concrete tree into an abstract one. Of the errors found
// on the way, it keeps for each command the one that comes first in the text.
type Reader struct {
	File    *source.File
	Command int  // tells the command being read from the others
	TooHigh bool // a tree is past MaxNesting, so no pass may follow it

	refusals map[int]*source.Diagnostic // by command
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
	if r.refusals == nil {
		r.refusals = map[int]*source.Diagnostic{}
	}
	if kept := r.refusals[r.Command]; kept == nil || err.Span.Start < kept.Span.Start {
		r.refusals[r.Command] = err
	}
}

// Refusals is the errors that are kept, in the order of the text. Of two at
// one place, the one about the inner command, whose number is higher, is first.
func (r *Reader) Refusals() []*source.Diagnostic {
	var refusals []*source.Diagnostic
	for _, command := range slices.Backward(slices.Sorted(maps.Keys(r.refusals))) {
		refusals = append(refusals, r.refusals[command])
	}
	slices.SortStableFunc(refusals, ByPlace)
	return refusals
}

// ByPlace orders errors as the text does.
func ByPlace(a, b *source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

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
		r.TooHigh = true
	}
	return over
}
