package lang

import (
	"context"

	"apsrepl/lang/equiv"
	"apsrepl/lang/front"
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
type Outcome = equiv.Outcome

// A Setting is a variable or a cell, and its value as a program would print it. Its fields are:
//
//	Name, Value string
type Setting = equiv.Setting

// Outcomes is the result of trying every schedule. Its fields are:
//
//	List       []Outcome
//	Endless    []int // the start of a schedule that can loop for ever; not nil if there is one
//	Incomplete bool  // a limit stopped the search
type Outcomes = equiv.Outcomes

// A Comparison is what testing two pieces of code against each other found. Its fields are:
//
//	Agreed      int       // states from which both ended, and gave the same
//	Stuck       int       // states from which both failed
//	Undecided   int       // states from which one ran out of its budget
//	Fixed       []string  // what the sides use and was not varied, such as constants
//	Different   bool
//	State       []Setting // the smallest found from which they differ; else from which only one ended;
//	                      // else an example, if they never agreed
//	Zeroed      int       // how many cells a long State leaves out, which hold 0, false or nil
//	Functions   bool      // the results differ in a function, which is compared by its text
//	Left, Right []Outcome // the results of each from there; none if it did not end
type Comparison = equiv.Comparison

// Outcomes explores every interleaving of src, on a scratch copy.
func (s State) Outcomes(ctx context.Context, src Source) (Outcomes, error) {
	unit, err := s.plainCode(src.File, src.form())
	if err != nil {
		return Outcomes{}, err
	}
	search := equiv.Search{From: s.start(), Code: s.codeToExplore(unit), MaxStates: maxStates}
	found, err := search.Outcomes(ctx)
	return found, publicError(err)
}

// Compare tests the semantic equivalence of two instructions, or two
// expressions, over many values of the cells that they touch. It can only
// find a difference, never prove that there is none.
func (s State) Compare(ctx context.Context, left, right *File) (Comparison, error) {
	// The code is traced, since in plain code a closure does not show the constants that it uses.
	leftUnit, err := s.context.translate(s.request(left, front.Entry))
	if err != nil {
		return Comparison{}, err
	}
	rightUnit, err := s.context.translate(s.request(right, front.Entry))
	if err != nil {
		return Comparison{}, err
	}
	claim := equiv.Equivalence{
		From:     s.start(),
		Left:     s.codeToExplore(leftUnit),
		Right:    s.codeToExplore(rightUnit),
		Language: s.context.language.front,
	}
	comparison, err := claim.Test(ctx)
	return comparison, publicError(err)
}

func (s State) start() equiv.Start {
	return equiv.Start{Store: &s.context.store, Rho: s.rho, Config: s.context.quietConfig()}
}

func (s State) codeToExplore(unit *front.Unit) equiv.Code {
	return equiv.Code{Unit: unit, Imports: s.imports(unit)}
}
