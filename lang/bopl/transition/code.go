package transition

import (
	"bytes"
	"fmt"
)

// A term is written in BOPL's own syntax. A long one is cut around its focus, the unit
// that moves next: … replaces the instructions that are furthest from it. The reach of
// a text says how far it goes. Each ; or || on the way costs 1, and so does entering a block.
// Here is one term, whose focus is x := 1:
//
//	reach 0   begin x := 1; … end || …
//	reach 1   begin x := 1; … end || y := 1 || …
//	reach 2   begin x := 1; x := 2 end || y := 1 || y := 2
//
// The way to y := 1 crosses one ||, and the way to y := 2 crosses two. The ; is only on the way
// to x := 2, and costs afterFocus: a branch is no further away because the focus has a long sequel.

const ellipsis = "…"

// afterFocus is the cost of the ; that follows the focus. It is higher, so that the other branches show first.
const afterFocus = 2

// A Rest is the instruction of a configuration: what remains to run.
type Rest struct {
	term  term
	moves *unit // nil if no unit of it has started
}

// Code is a Rest as text, in three parts. Moving is the unit that moves next, if one does.
type Code struct{ Before, Moving, After string }

func (c Code) String() string { return c.Before + c.Moving + c.After }

// IsSkip says whether nothing is left to run.
func (r Rest) IsSkip() bool { return r.term == skip }

// Code writes as much of r as fits. The focus is always there, even if it does not fit.
func (r Rest) Code(fits func(text string) bool) Code {
	if r.IsSkip() {
		return Code{Before: "skip"}
	}
	focus := r.moves
	if focus == nil {
		focus = nextUnit(r.term, 0)
	}
	code := longestThatFits(r.term, focus, fits)
	if r.moves == nil {
		return Code{Before: code.String()}
	}
	return code
}

// longestThatFits tries a longer and longer reach.
func longestThatFits(t term, focus *unit, fits func(text string) bool) Code {
	var best Code
	for reach := 0; ; reach++ {
		w := &writer{focus: focus}
		w.around(t, reach)
		code := w.code()
		switch {
		case !fits(code.String()) && reach == 0:
			return focusAlone(code)
		case !fits(code.String()):
			return best
		case !w.cut:
			return code
		}
		best = code
	}
}

// focusAlone leaves out even the constructs that hold the focus.
func focusAlone(code Code) Code {
	if code.Before != "" {
		code.Before = ellipsis + " "
	}
	if code.After != "" {
		code.After = " " + ellipsis
	}
	return code
}

// A writer writes one term, with one reach.
type writer struct {
	focus      *unit
	text       []byte
	focusStart int  // in text
	cut        bool // something is out of reach
}

func (w *writer) write(text string) { w.text = append(w.text, text...) }

func (w *writer) code() Code {
	focusEnd := w.focusStart + len(w.focus.code)
	return Code{
		Before: string(w.text[:w.focusStart]),
		Moving: w.focus.code,
		After:  string(w.text[focusEnd:]),
	}
}

// around writes a term that holds the focus. It goes down to the focus with all the reach, and spends
// that on the way back up. It gives what is left for the terms outside t.
func (w *writer) around(t term, reach int) int {
	switch t := t.(type) {
	case *simpleTerm, *ifTerm, *whileTerm:
		w.focusStart = len(w.text) + len(keywordOf(t))
		w.fromStart(t, reach)
		return reach
	case *sequenceTerm:
		spare := w.around(t.first, reach)
		w.write("; ")
		w.fromStart(t.rest, spare-afterFocus)
		return spare // the way out of a sequence does not go through its rest
	case *parallelTerm:
		if t.movesLeft(w.focus.at.Start) {
			return w.aroundLeft(t, reach)
		}
		return w.aroundRight(t, reach)
	default:
		panic(fmt.Sprintf("transition: a %T has no unit", t))
	}
}

func (w *writer) aroundLeft(t *parallelTerm, reach int) int {
	end := w.openBlock(leftNeedsBlock(t))
	spare := w.around(t.left, reach)
	w.write(end)
	w.rightBranch(t, spare-1)
	return spare - 1 // the way out crosses this ||
}

func (w *writer) aroundRight(t *parallelTerm, reach int) int {
	w.leftBranch(t, reach-1)
	w.write(" || ")
	end := w.openBlock(rightNeedsBlock(t))
	spare := w.around(t.right, reach)
	w.write(end)
	return spare - 1 // the way out crosses this ||
}

// keywordOf is what comes before the unit of a term that has one of its own.
func keywordOf(t term) string {
	switch t.(type) {
	case *ifTerm:
		return "if "
	case *whileTerm:
		return "while "
	default:
		return ""
	}
}

// fromStart writes a term from its start, as far as reach goes. It need not know whether the focus is there.
func (w *writer) fromStart(t term, reach int) {
	if reach < 0 {
		w.write(ellipsis)
		w.cut = true
		return
	}
	w.write(keywordOf(t))
	switch t := t.(type) {
	case skipTerm:
		w.write("skip")
	case *simpleTerm:
		w.write(t.unit.code)
	case *sequenceTerm:
		w.fromStart(t.first, reach)
		w.write("; ")
		w.fromStart(t.rest, reach-1)
	case *ifTerm:
		w.write(t.test.code + " then ")
		w.block(t.then, reach-1)
		w.write(" else ")
		w.block(t.otherwise, reach-1)
	case *whileTerm:
		w.write(t.test.code + " do ")
		w.block(t.body, reach-1)
	case *parallelTerm:
		w.leftBranch(t, reach)
		w.rightBranch(t, reach)
	default:
		panic(fmt.Sprintf("transition: unknown term %T", t))
	}
}

// block writes t between begin and end, unless all of it is out of reach.
func (w *writer) block(t term, reach int) {
	end := w.openBlock(reach >= 0)
	w.fromStart(t, reach)
	w.write(end)
}

// openBlock writes begin if it is needed, and gives what closes the block: end, or nothing.
func (w *writer) openBlock(needed bool) (end string) {
	if !needed {
		return ""
	}
	w.write("begin ")
	return " end"
}

func (w *writer) leftBranch(t *parallelTerm, reach int) {
	if leftNeedsBlock(t) {
		w.block(t.left, reach)
		return
	}
	if _, hasBranches := t.left.(*parallelTerm); hasBranches {
		reach--
	}
	w.fromStart(t.left, reach)
}

// rightBranch writes the || too. One ellipsis stands for a whole row of branches.
func (w *writer) rightBranch(t *parallelTerm, reach int) {
	followsCutBranch := bytes.HasSuffix(w.text, []byte("|| "+ellipsis))
	if reach < 0 && followsCutBranch {
		return
	}
	w.write(" || ")
	if rightNeedsBlock(t) {
		w.block(t.right, reach)
	} else {
		w.fromStart(t.right, reach)
	}
}

// || binds more tightly than ; and groups to the left.

func leftNeedsBlock(t *parallelTerm) bool {
	_, isSequence := t.left.(*sequenceTerm)
	return isSequence
}

func rightNeedsBlock(t *parallelTerm) bool {
	_, isSequence := t.right.(*sequenceTerm)
	_, isParallel := t.right.(*parallelTerm)
	return isSequence || isParallel
}
