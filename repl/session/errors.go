package session

import (
	"errors"
	"fmt"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// The errors say what is wrong. The cure depends on the front end, which adds it.

// The errors of a request that comes at the wrong time.
var (
	ErrStopped       = errors.New("an entry is stopped")
	ErrNotStopped    = errors.New("no entry is stopped")
	ErrNoEntry       = errors.New("no entry has run yet")
	ErrNothingLoaded = errors.New("no file has been loaded")
	ErrNothingToUndo = errors.New("there is nothing to undo")
	ErrNoSource      = errors.New("there is no source to list")
	ErrNotAtAStop    = errors.New("at a stop only an expression or an assignment can be entered")
	ErrProtected     = errors.New("the entries that you made yourself are out of a lesson's reach")
	ErrNoBranches    = errors.New("no parallel composition is in progress")
)

// A RefusedError is the syntax or type error of something that was entered or loaded.
type RefusedError struct {
	File       *source.File // the whole text, from which a front end may guess what was meant
	Program    bool         // it is a file, and no entry
	Diagnostic *source.Diagnostic
}

func (e RefusedError) Error() string { return e.Diagnostic.Error() }
func (e RefusedError) Unwrap() error { return e.Diagnostic }

// refusal makes a RefusedError of a syntax or type error. It leaves other errors, and nil, as they are.
func refusal(src lang.Source, err error) error {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok && diagnostic.Kind != source.RuntimeError {
		return RefusedError{File: src.File, Program: src.Program, Diagnostic: diagnostic}
	}
	return err
}

// A ReloadError is why a reload has been given up. The context is as it was before.
type ReloadError struct{ Err error }

func (e ReloadError) Error() string { return e.Err.Error() }
func (e ReloadError) Unwrap() error { return e.Err }

// An UndeclaredError is a name that ρ does not bind.
type UndeclaredError struct {
	Name    string
	Nearest string // the name in scope that it may misspell, or ""
}

func (e UndeclaredError) Error() string { return e.Name + " is not declared here" }

// A ReservedError is a keyword or a predefined name that was looked for in ρ.
type ReservedError struct{ Word string }

func (e ReservedError) Error() string { return e.Word + " is part of the language, and not in ρ" }

// An UnknownRuleError is a name that no rule of the language has.
type UnknownRuleError struct {
	Language  *lang.Language
	Name      string
	Nearest   string // the rule that it may misspell, or ""
	Elsewhere string // another system of the language that has it, or ""
}

func (e UnknownRuleError) Error() string {
	if e.Elsewhere != "" {
		return fmt.Sprintf("the current system has no rule %.40s", e.Name)
	}
	return fmt.Sprintf("%s has no rule %.40s", e.Language.Name(), e.Name)
}

// An UnrunRuleError is a breakpoint on a rule that the debugger never meets: a typing rule, or a small step.
type UnrunRuleError struct {
	Name      string
	SmallStep bool
	Others    string // the evaluation rules of the construct that has that keyword
}

func (e UnrunRuleError) Error() string {
	if e.Others != "" {
		return e.Name + " is a keyword, and no evaluation rule has that name"
	}
	if e.SmallStep {
		return e.Name + " is a small step, and the debugger takes big ones"
	}
	return e.Name + " is a typing rule, which no evaluation meets"
}

// An AddressError is a text that is not an address.
type AddressError struct{ Text string }

func (e AddressError) Error() string { return e.Text + " is not an address" }

// A NoCellError is an address that is not live.
type NoCellError struct{ Address lang.Address }

func (e NoCellError) Error() string { return "σ has no cell " + e.Address.String() }

// A NoFieldError is the address of a field that no live object has.
type NoFieldError struct{ Field string }

func (e NoFieldError) Error() string { return "σ has no field " + e.Field }

// An UnallocatedError is an address that has not been handed out at this step.
type UnallocatedError struct{ Address lang.Address }

func (e UnallocatedError) Error() string { return e.Address.String() + " has not been allocated yet" }

// A NoPointError is a number that no point has.
type NoPointError struct{ Number int }

func (e NoPointError) Error() string {
	return fmt.Sprintf("there is no breakpoint, watch or display %d", e.Number)
}

// A BranchError is a number that no live branch of a parallel composition has.
type BranchError struct{ Number int }

func (e BranchError) Error() string { return fmt.Sprintf("branch %d cannot move", e.Number) }
