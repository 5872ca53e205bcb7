package front

import (
	"strings"

	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Checker is the part of a type checker that is the same in every language.
// It keeps Γ (scope.go), the typing derivation (proof.go) and the errors.
//
// Checking always goes on to the end, since an unchecked program needs its
// names resolved all the same.
type Checker struct {
	// Imports is the names that the text takes from earlier entries, in order of first use.
	Imports []*machine.Slot

	// Sequence is for the derivation. Unless a language says otherwise, a sequence has the type of its rest.
	Sequence SequenceType

	// Names is nil but in an analysis.
	Names *Index

	request    Request
	firstError *source.Diagnostic
	faults     faults
	prover     *prover // nil unless a derivation is asked for

	bindings []binding                // the names that the text declares and that are in Γ, oldest first
	scopes   []scope                  // the open scopes, outermost first
	visible  map[string]int           // for each key, the index of its newest binding
	imported map[string]*machine.Slot // Imports, by key
	ended    map[string]*machine.Slot // names whose scope has ended, for hints
}

// A SequenceType gives the type of a sequence, from those of its first part and of its rest.
type SequenceType func(first, rest machine.Type) machine.Type

func typeOfRest(_, rest machine.Type) machine.Type { return rest }

// NewChecker starts in the Γ of request.
func NewChecker(request Request) *Checker {
	c := &Checker{
		Sequence: typeOfRest,
		request:  request,
		scopes:   make([]scope, 1), // that of the whole text
		visible:  map[string]int{},
		imported: map[string]*machine.Slot{},
		ended:    map[string]*machine.Slot{},
	}
	if request.Proof != nil {
		c.prover = newProver(request)
	}
	if request.Analysis != nil {
		c.Names = request.Analysis.Names
	}
	return c
}

// Done completes the derivation, if one was asked for, and gives the first
// error. initial says what the language's own Γ₀ holds.
func (c *Checker) Done(initial string) *source.Diagnostic {
	if c.prover != nil {
		c.request.Proof.Tree = c.prover.tree(c.describeInitial(initial))
	}
	return c.firstError
}

// A TypeError says why no typing rule applies at some place.
type TypeError struct {
	At      source.Span
	Rule    rule.Requirement // the part of a rule that does not hold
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
		Rule:    err.Rule.String(),
		Hint:    err.Hint,
	}
	if analysis := c.request.Analysis; analysis != nil {
		c.Taint()
		analysis.addTypeError(diagnostic)
		return
	}
	c.firstError = diagnostic
	if c.prover != nil {
		c.prover.markStuck(diagnostic)
	}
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
