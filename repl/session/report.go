package session

import (
	"apsrepl/debugger"
	"apsrepl/lang"
)

// A Report says how an entry or a move has turned out. It is a Stop, an Answer,
// a Failure, a Reloaded, a Revisited, an Assigned or a TurnPromised.
//
// A method that returns a Report returns an error instead only if nothing has run.
type Report interface{ isReport() }

// A Stop is the step at which an entry waits.
type Stop struct {
	Reason        debugger.Reason
	Cause         Cause
	Step          int64
	Frame         lang.Frame     // the innermost
	Reopened      bool           // the entry had already ended, so its fault is no news
	Fault         error          // the runtime error at this step, or nil
	Conclusion    *Conclusion    // if a rule concludes at this step
	Hits          []debugger.Hit // the points that caused the stop
	debugger.News                // since the last stop
}

// A Cause is the request that has led to a stop: a move, a move with " back" after it, or one of these.
type Cause string

const (
	byStart      Cause = "start"
	byUntil      Cause = "until"
	byGoto       Cause = "goto"
	byTurn       Cause = "new turn"
	byAssignment Cause = "new path"
)

// A Conclusion is a judgement, and the name of the rule that concludes it.
type Conclusion struct {
	Rule      string
	Judgement string
}

// An Answer is an entry or a program that has finished, and has taken effect.
type Answer struct {
	Source lang.Source
	Result lang.Result
}

// A Failure is an entry that has failed as it ran, and leaves the context as it was.
type Failure struct {
	Err      error
	Reported bool // the last Stop had Err as its Fault
}

// Reloaded is a reload that has taken effect.
type Reloaded struct {
	Paths  []string // of the files that have run again
	Later  int      // how many entries came after the first of them
	Redone int      // how many of those still work

	Missing string // the last load, if it had failed. It is for the front end to try again, so that it bars no reload

	WasSteered bool // some assignment or turn had been given at a stop, and is not redone
}

// Revisited is a reopened entry that has reached its end again. The session is at rest.
type Revisited struct{}

// Assigned is an assignment at a stop, from which the run goes on along a new path. The step is the same.
type Assigned struct {
	Stop        Stop
	WasReopened bool // the entry had ended, and is now running again
}

// TurnPromised is a branch that will move once the atomic unit in progress is over. The stop is the same.
type TurnPromised struct{ Branch int }

// Go has no sum types: these empty methods make each type one of the cases of Report.
func (Stop) isReport()         {}
func (Answer) isReport()       {}
func (Failure) isReport()      {}
func (Reloaded) isReport()     {}
func (Revisited) isReport()    {}
func (Assigned) isReport()     {}
func (TurnPromised) isReport() {}
