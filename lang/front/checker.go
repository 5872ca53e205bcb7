package front

import (
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Checker is the part of a type checker that is the same in every language.
// It keeps Γ (scope.go) and the errors.
//
// Checking always goes on to the end, since an unchecked program needs its
// names resolved all the same.
type Checker struct {
	// Imports is the names that the text takes from earlier entries, in order of first use.
	Imports []*machine.Slot

	// Names is nil but in an analysis.
	Names *Index

	request    Request
	system     func() *engine.System
	firstError *source.Diagnostic
	faults     faults

	bindings []binding                // the names that the text declares and that are in Γ, oldest first
	scopes   []scope                  // the open scopes, outermost first
	visible  map[string]int           // for each key, the index of its newest binding
	imported map[string]*machine.Slot // Imports, by key
	ended    map[string]*machine.Slot // names whose scope has ended, for hints
}

// NewChecker starts in the Γ of request. system gives the rules that its errors quote.
func NewChecker(request Request, system func() *engine.System) *Checker {
	c := &Checker{
		request:  request,
		system:   system,
		faults:   faults{atStart: []int{0}},
		scopes:   make([]scope, 1), // that of the whole text
		visible:  map[string]int{},
		imported: map[string]*machine.Slot{},
		ended:    map[string]*machine.Slot{},
	}
	if request.Analysis != nil {
		c.Names = request.Analysis.Names
	}
	return c
}

// FirstError is the one that ends a check, or nil.
func (c *Checker) FirstError() *source.Diagnostic { return c.firstError }

// A TypeError says why no typing rule applies at some place.
type TypeError struct {
	At      source.Span
	Rule    Requirement
	Message string
	Hint    string // the cure
}

// Fail records a type error, unless it IgnoresErrors.
func (c *Checker) Fail(err TypeError) {
	if c.IgnoresErrors() {
		return
	}
	if strings.Contains(err.Hint, "…") { // it quotes code that has been cut, and so cannot be typed
		err.Hint = ""
	}
	diagnostic := &source.Diagnostic{
		Kind:    source.TypeError,
		Span:    err.At,
		Message: err.Message,
		Rule:    err.Rule.worded(c.system),
		Hint:    err.Hint,
	}
	if analysis := c.request.Analysis; analysis != nil {
		c.Taint()
		analysis.addTypeError(diagnostic)
		return
	}
	c.firstError = diagnostic
}

// IgnoresErrors says whether Fail would do nothing: there are enough errors already, this one may
// follow from another (faults.go), or the text is not to be checked. Ask before wording a costly error.
func (c *Checker) IgnoresErrors() bool {
	if c.request.NoCheck {
		return true
	}
	analysis := c.request.Analysis
	if analysis == nil {
		return c.firstError != nil
	}
	hasEnough := len(analysis.typeErrors) >= ErrorsSought || len(analysis.syntaxErrors) >= ErrorsSought
	return hasEnough || c.IsTainted()
}
