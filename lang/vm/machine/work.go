package machine

import (
	"slices"
	"strings"
	"unicode"

	"apsrepl/lang/source"
)

// A call is written as its own text, with the value of each argument in place of its code:
// (fact 2). The work that waits for it is written likewise, around a hole: (mul 3 ▢).

// A Work says how far a statement has got, as a list of what has happened in it, newest first.
type Work struct {
	Earlier *Work
	Kind    WorkKind
	Span    source.Span
	Value   Operand // if Evaluated
}

// WorkKind is what has happened to a piece of code.
type WorkKind uint8

// The kinds of Work.
const (
	Begun     WorkKind = iota
	Evaluated          // its value waits for the operation around it
	Decided            // it has picked a branch, whose value will be its own
)

// Hole stands for the value that some work waits for.
const Hole = "▢"

// codeWidth is the length past which code is cut, between two values.
const codeWidth = 40

// An Application is the code of a call or an operation, with the values of its operands.
// It holds after the machine has moved.
type Application struct {
	span     source.Span
	operands []evaluated
}

type evaluated struct {
	span  source.Span
	value Value
}

// innermostCode gives the newest code that has begun in work, and what had happened before it.
func innermostCode(work *Work, registers []Value) (code Application, earlier *Work) {
	const usualOperands = 3 // room for them at once, since every return of a long move comes here
	code.operands = make([]evaluated, 0, usualOperands)
	for work.Kind == Evaluated {
		code.operands = append(code.operands, evaluated{span: work.Span, value: work.Value.Of(registers)})
		work = work.Earlier
	}
	code.span = work.Span
	return code, work.Earlier
}

// Returned is the call that mark concludes, if it concludes one. The mark must be the current one.
func (m *Machine) Returned(mark *Mark) (Application, bool) {
	if mark.Call == nil {
		return Application{}, false
	}
	call, _ := innermostCode(mark.Call, m.stack[m.base:])
	return call, true
}

// Calling is the call that a suspended frame has made.
func (f Frame) Calling() Application { return f.work.Calling(f.registers) }

// Calling is the newest call in some work, whose operands are in those registers.
func (w *Work) Calling(registers []Value) Application {
	call, _ := innermostCode(w, registers)
	return call
}

// Format gives its text. Each integer and boolean goes through scalar.
func (a Application) Format(scalar func(string) string) string { return fill(a.span, a.pieces(scalar)) }

// Waiting is what a suspended frame will do with the value of its call, or "" if it only hands it on.
func (f Frame) Waiting(scalar func(string) string) string { return f.work.Waiting(f.registers, scalar) }

// Waiting is the same for some work.
func (w *Work) Waiting(registers []Value, scalar func(string) string) string {
	const mostLevels = 20 // further out, the text would not fit a line
	call, work := innermostCode(w, registers)
	hole := piece{span: call.span, text: Hole}
	for level := 0; work != nil && level < mostLevels; level++ {
		if work.Kind == Decided {
			hole.span = work.Span
			work = work.Earlier
			continue
		}
		var around Application
		around, work = innermostCode(work, registers)
		pieces := append(around.pieces(scalar), hole)
		hole = piece{span: around.span, text: fill(around.span, pieces)}
	}
	if hole.text == Hole {
		return ""
	}
	return hole.text
}

// A piece is a text to put in the place of some code.
type piece struct {
	span source.Span
	text string
}

// pieces leaves a function, a vector or an address as it is written: its name says more than its value.
func (a Application) pieces(scalar func(string) string) []piece {
	var pieces []piece
	for _, operand := range a.operands {
		switch operand.value.Kind() {
		case KindInt, KindBool:
			pieces = append(pieces, piece{span: operand.span, text: briefScalar(operand.value, scalar)})
		case KindObject, KindNil, KindUndefined:
			pieces = append(pieces, piece{span: operand.span, text: operand.value.String()})
		}
	}
	return pieces
}

func briefScalar(v Value, scalar func(string) string) string {
	if v.isBig() && v.Big().BitLen() > briefBits {
		return "…"
	}
	return scalar(Brief(v))
}

// fill writes code on one line, with the pieces in their places.
func fill(code source.Span, pieces []piece) string {
	slices.SortFunc(pieces, func(a, b piece) int { return a.span.Start - b.span.Start })
	var text strings.Builder
	at := code.Start
	for _, next := range pieces {
		isOutside := next.span.Start < at || next.span.End > code.End
		if isOutside {
			continue
		}
		text.WriteString(between(code.File, at, next.span.Start))
		text.WriteString(next.text)
		at = next.span.End
	}
	text.WriteString(between(code.File, at, code.End))
	return text.String()
}

// between is an excerpt that keeps a space at either end, if the text has one there.
func between(file *source.File, start, end int) string {
	span := source.Span{File: file, Start: start, End: end}
	written := span.Text()
	if written == "" {
		return ""
	}
	excerpt := span.Excerpt(codeWidth)
	if excerpt == "" {
		return " "
	}
	if strings.TrimLeftFunc(written, unicode.IsSpace) != written && !strings.HasPrefix(excerpt, ")") {
		excerpt = " " + excerpt
	}
	if strings.TrimRightFunc(written, unicode.IsSpace) != written && !strings.HasSuffix(excerpt, "(") {
		excerpt += " "
	}
	return excerpt
}
