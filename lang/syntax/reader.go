package syntax

import (
	"cmp"
	"maps"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Reader helps turn a concrete tree into an abstract one. Of the errors found
// on the way, it keeps for each command the one that comes first in the text.
type Reader struct {
	File    *source.File
	Command int // tells the command being read from the others

	errors map[int]*source.Diagnostic // by command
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
	if r.errors == nil {
		r.errors = map[int]*source.Diagnostic{}
	}
	if kept := r.errors[r.Command]; kept == nil || err.Span.Start < kept.Span.Start {
		r.errors[r.Command] = err
	}
}

// Reported is the errors that are kept, in the order of the text. Of two at
// one place, the one about the inner command, whose number is higher, is first.
func (r *Reader) Reported() []*source.Diagnostic {
	var errors []*source.Diagnostic
	for _, command := range slices.Backward(slices.Sorted(maps.Keys(r.errors))) {
		errors = append(errors, r.errors[command])
	}
	slices.SortStableFunc(errors, ByPlace)
	return errors
}

// ByPlace orders errors as the text does.
func ByPlace(a, b *source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }

// Fail records a syntax error.
func (r *Reader) Fail(at source.Span, message, hint string) {
	r.Report(source.Syntax(at, message, hint))
}

// Integer is the value of the digits of a number, which may be too many.
func (r *Reader) Integer(number Word, digits string) machine.Value {
	value, err := machine.ParseInt(digits)
	if err != nil {
		r.Fail(r.At(number), err.Error(), "")
		return machine.Int(0)
	}
	return value
}
