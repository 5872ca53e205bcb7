package lang

import (
	"context"

	"apsrepl/lang/internal/explore"
	"apsrepl/lang/internal/front"
)

// maxStates is the limit on an exploration of schedules.
const maxStates = 1_000_000

// An Outcome is one way in which a program can end. Its fields are:
//
//	Output    []string
//	Variables []Setting
//	Value     string      // of an expression
//	Fault     *Diagnostic // in place of the variables
//	Schedule  []int       // one that leads to it
type Outcome = explore.Outcome

// A Setting is a variable or a cell, and its value as a program would print it. Its fields are:
//
//	Name, Value string
type Setting = explore.Setting

// Outcomes is the result of trying every schedule. Its fields are:
//
//	List       []Outcome
//	Endless    []int // the start of a schedule that can loop for ever; not nil if there is one
//	Incomplete bool  // a limit stopped the search
type Outcomes = explore.Outcomes

// A Comparison is what testing two pieces of code against each other found. Its fields are:
//
//	Agreed      int       // states from which both gave the same
//	Undecided   int       // states from which one ran out of its budget
//	Fixed       []string  // the names that were not varied: constants, and what holds a vector or an object
//	Different   bool
//	State       []Setting // the smallest found from which they differ
//	Left, Right []Outcome // the results of each from there
type Comparison = explore.Comparison

// Outcomes explores every interleaving of src, on a scratch copy.
func (s State) Outcomes(ctx context.Context, src Source) (Outcomes, error) {
	code, err := s.codeToExplore(src.File, src.form())
	if err != nil {
		return Outcomes{}, err
	}
	search := explore.Search{From: s.start(), Code: code, MaxStates: maxStates}
	found, err := search.Outcomes(ctx)
	return found, publicError(err)
}

// Compare tests the semantic equivalence of two instructions, or two
// expressions, over many values of the variables that they reach. It can only
// find a difference, never prove that there is none.
func (s State) Compare(ctx context.Context, left, right *File) (Comparison, error) {
	leftCode, err := s.codeToExplore(left, front.Entry)
	if err != nil {
		return Comparison{}, err
	}
	rightCode, err := s.codeToExplore(right, front.Entry)
	if err != nil {
		return Comparison{}, err
	}
	claim := explore.Equivalence{
		From:    s.start(),
		Left:    leftCode,
		Right:   rightCode,
		Lexicon: s.context.language.front.Lexicon,
	}
	comparison, err := claim.Test(ctx)
	return comparison, publicError(err)
}

func (s State) start() explore.Start {
	return explore.Start{Store: &s.context.store, Rho: s.rho, Config: s.context.quietConfig()}
}

func (s State) codeToExplore(file *File, form front.Form) (explore.Code, error) {
	unit, err := s.plainCode(file, form)
	if err != nil {
		return explore.Code{}, err
	}
	return explore.Code{Unit: unit, Imports: s.imports(unit)}, nil
}
