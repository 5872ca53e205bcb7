package front

import (
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

// MaxErrors is how many errors an Analysis gives.
const MaxErrors = 20

// ErrorsSought is one more, to learn whether there are others.
const ErrorsSought = MaxErrors + 1

// An Analysis is what is known of a text that may have errors.
type Analysis struct {
	Names *Index // nil if only the errors are wanted

	syntaxErrors []*source.Diagnostic
	typeErrors   []*source.Diagnostic
	outline      *syntax.Outline
}

// Analyze reads and checks a text as far as it can. It fills names in, unless that is nil.
func (l *Language) Analyze(req Request, names *Index) *Analysis {
	req.Analysis = &Analysis{Names: names}
	l.Examine(req)
	return req.Analysis
}

// AddOutline takes the syntax errors of a text that has been read. scanError is what ended its tokens early, or nil.
func (a *Analysis) AddOutline(outline *syntax.Outline, scanError *source.Diagnostic, explain syntax.Explanation) {
	a.outline = outline
	if scanError == nil {
		a.syntaxErrors = outline.Errors(ErrorsSought, explain)
		return
	}
	a.AddSyntaxError(scanError)
	if !outline.Token(0).Exists() {
		return
	}
	for _, err := range outline.Errors(ErrorsSought, explain) {
		if !err.Incomplete { // that the text ends too soon is scanError's doing
			a.AddSyntaxError(err)
		}
	}
}

// AddSyntaxError takes one more error.
func (a *Analysis) AddSyntaxError(err *source.Diagnostic) {
	a.syntaxErrors = append(a.syntaxErrors, err)
}

// addTypeError takes an error, unless it may be the mere consequence of a syntax error.
func (a *Analysis) addTypeError(err *source.Diagnostic) {
	if a.outline == nil || !a.outline.IsUnreliable(err.Span) {
		a.typeErrors = append(a.typeErrors, err)
	}
}

// Errors is the error that a run reports, then the others in the order of the text.
// more says whether some are left out.
func (a *Analysis) Errors() (errors []*source.Diagnostic, more bool) {
	errors = slices.Concat(a.syntaxErrors, a.typeErrors)
	if len(errors) == 0 {
		return nil, false
	}
	slices.SortStableFunc(errors[1:], syntax.ByPlace)
	taken := map[int]bool{} // one place gets one error
	errors = slices.DeleteFunc(errors, func(err *source.Diagnostic) bool {
		isTaken := taken[err.Span.Start]
		taken[err.Span.Start] = true
		return isTaken
	})
	return errors[:min(len(errors), MaxErrors)], len(errors) > MaxErrors
}
