package lang

import (
	"context"

	"apsrepl/lang/equiv"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// maxStates is the limit on an exploration of schedules.
const maxStates = 1_000_000

// Outcomes explores every interleaving of src, on a scratch copy.
func (s State) Outcomes(ctx context.Context, src Source) (equiv.Outcomes, error) {
	unit, err := s.plainCode(src.File, src.form())
	if err != nil {
		return equiv.Outcomes{}, err
	}
	search := equiv.Search{From: s.start(), Code: s.codeToExplore(unit), MaxStates: maxStates}
	return search.Outcomes(ctx)
}

// Compare tests the semantic equivalence of two instructions, or two
// expressions, over many values of the cells that they touch. It can only
// find a difference, never prove that there is none.
func (s State) Compare(ctx context.Context, left, right *source.File) (equiv.Comparison, error) {
	// The code is traced, since in plain code a closure does not show the constants that it uses.
	leftUnit, err := s.context.translate(s.request(left, front.Entry))
	if err != nil {
		return equiv.Comparison{}, err
	}
	rightUnit, err := s.context.translate(s.request(right, front.Entry))
	if err != nil {
		return equiv.Comparison{}, err
	}
	claim := equiv.Equivalence{
		From:     s.start(),
		Left:     s.codeToExplore(leftUnit),
		Right:    s.codeToExplore(rightUnit),
		Language: s.context.language.front,
	}
	return claim.Test(ctx)
}

func (s State) start() equiv.Start {
	return equiv.Start{Store: &s.context.store, Rho: s.rho, Config: s.context.quietConfig()}
}

func (s State) codeToExplore(unit *front.Unit) equiv.Code {
	return equiv.Code{Unit: unit, Imports: s.imports(unit)}
}
