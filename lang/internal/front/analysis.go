package front

import (
	"slices"

	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// MaxErrors is how many errors an Analysis gives.
const MaxErrors = 20

// ErrorsSought is one more, to learn whether there are others.
const ErrorsSought = MaxErrors + 1

// An Analysis is what is known of a text that may have errors.
type Analysis struct {
	Names Index

	syntaxErrors []*source.Diagnostic
	typeErrors   []*source.Diagnostic
	outline      *syntax.Outline
}

// Analyze reads and checks a text as far as it can.
func (l *Language) Analyze(req Request) *Analysis {
	if req.Rules == nil {
		req.Rules = l.System("")
	}
	req.Analysis = &Analysis{}
	l.Examine(req)
	return req.Analysis
}

// AddOutline takes the syntax errors of a text that has been read. cut is the error at which its tokens ended, or nil.
func (a *Analysis) AddOutline(outline *syntax.Outline, cut *source.Diagnostic, explain syntax.Explanation) {
	a.outline = outline
	if cut != nil {
		a.AddSyntaxError(cut)
	}
	if cut != nil && !outline.Token(0).Exists() {
		return
	}
	errors := outline.Errors(ErrorsSought, explain)
	if cut != nil {
		errors = slices.DeleteFunc(errors, func(err *source.Diagnostic) bool { return err.Incomplete })
	}
	a.syntaxErrors = append(a.syntaxErrors, errors...)
}

// AddSyntaxError takes one more error.
func (a *Analysis) AddSyntaxError(err *source.Diagnostic) {
	a.syntaxErrors = append(a.syntaxErrors, err)
}

// isInDoubt says whether a type error at a place may be the mere consequence of a syntax error.
func (a *Analysis) isInDoubt(at source.Span) bool { return a.outline != nil && a.outline.Doubts(at) }

// Errors is the error that a run reports, then the others in the order of the text.
// more says whether some are left out.
func (a *Analysis) Errors() (errors []*source.Diagnostic, more bool) {
	errors = slices.Concat(a.syntaxErrors, a.typeErrors)
	if len(errors) == 0 {
		return nil, false
	}
	slices.SortStableFunc(errors[1:], syntax.ByPlace)
	atSamePlace := func(a, b *source.Diagnostic) bool { return a.Span.Start == b.Span.Start }
	errors = slices.CompactFunc(errors, atSamePlace)
	return errors[:min(len(errors), MaxErrors)], len(errors) > MaxErrors
}
