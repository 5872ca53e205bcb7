package transition

import (
	"context"
	"fmt"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// The bounds on a run, besides the number of its transitions. One call may never end, or print without end.
const (
	maxSteps = 1_000_000_000
	maxLines = 100_000
	maxRules = 1_000_000 // in all: a transition has one for each || around its unit
)

// KeptLines is how many lines of ω the machine of a Run must keep.
const KeptLines = maxLines + 1

// A Configuration is ⟨i, σ⟩, with the transition that leaves it. The last one of a run has no Rules.
type Configuration struct {
	Rest  Rest
	Sigma int    // numbers σ from 1. A transition that writes gives it a new number
	Cells *Cells // σ spelled out: in the first, and in the last unless a unit was left half done

	Rules   []string // their names, outermost first
	Written Cells
	Printed []string // the last has them too, if its unit printed before it stopped
	Stuck   bool
}

// A Run is an evaluation that has not started, to be followed by small steps.
type Run struct {
	Program        *core.Program
	Machine        *machine.Machine // on the traced code of Program
	MaxTransitions int
}

// Configurations does the run, and gives the configurations that it goes through. With an error
// it gives those so far. If ctx is cancelled, that error is machine.ErrInterrupted.
func (r Run) Configurations(ctx context.Context) ([]Configuration, error) {
	l := &listener{Run: r}
	l.current = Configuration{Rest: Rest{term: readProgram(r.Program)}, Sigma: 1}
	r.Machine.OnWrite(l.hearWrite)
	status := r.Machine.Run(ctx, maxSteps, l.hear)
	outOfTime := ctx.Err() != nil
	l.current.Stuck = r.Machine.IsStuck() && !outOfTime
	l.finish()

	switch status {
	case machine.Finished:
		return l.past, nil
	case machine.Failed:
		return l.past, r.Machine.Fault()
	case machine.Interrupted:
		return l.past, machine.ErrInterrupted
	case machine.Paused:
		return l.past, l.limitError()
	default:
		panic(fmt.Sprintf("transition: unexpected status %v", status))
	}
}

// A listener follows the machine from mark to mark.
type listener struct {
	Run
	past    []Configuration // those before current, oldest first
	current Configuration
	memory  *memory            // nil while the declarations run
	running *machine.Judgement // that of the unit in progress, or nil

	rules int // how many the transitions so far have
	lines int // and how many lines they have printed
}

// hear takes one mark, and says whether to stop there.
func (l *listener) hear(mark *machine.Mark) (stop bool) {
	_, printed := l.Machine.Output()
	if printed > maxLines {
		return true
	}
	isBetweenUnits := l.running == nil && l.Machine.Depth() == 0
	switch {
	case isBetweenUnits && !mark.Concludes:
		return l.hearBeginning(mark)
	case mark.Judgement == l.running && mark.Concludes:
		l.hearEnd(mark)
	}
	return false
}

func (l *listener) hearWrite(write machine.Write) {
	if l.memory != nil {
		l.memory.noteWrite(write)
	}
}

// hearBeginning waits for the judgement of the next unit. That of a while or of a sequence
// which holds the unit begins first, and is let pass: it covers another part of the text.
func (l *listener) hearBeginning(mark *machine.Mark) (stop bool) {
	at := mark.Judgement.Span
	next := nextUnit(l.current.Rest.term, at.Start)
	if next == nil || next.at != at {
		return false
	}
	l.watchMemory()
	l.current.Rest.moves = next
	l.running = mark.Judgement
	return l.isAtLimit()
}

func (l *listener) isAtLimit() bool {
	return len(l.past) >= l.MaxTransitions || l.rules >= maxRules
}

// watchMemory takes the first σ, once the declarations are over.
func (l *listener) watchMemory() {
	if l.memory != nil {
		return
	}
	l.memory = newMemory(l.Machine.Top().Env())
	l.spellOutMemory()
}

func (l *listener) spellOutMemory() {
	cells := l.memory.cells()
	l.current.Cells = &cells
}

// hearEnd makes a transition of the unit that has just ended.
func (l *listener) hearEnd(mark *machine.Mark) {
	from := l.current
	value := l.Machine.Verdict(mark).Value
	if from.Rest.moves.isTest && value.Kind() != machine.KindBool {
		return // no rule applies, as the machine is about to say
	}
	made := move{unit: from.Rest.moves, holds: value.True()}
	after, rules := made.rewrite(from.Rest.term)
	slices.Reverse(rules)
	from.Rules = rules
	from.Written = l.memory.takeWritten()
	from.Printed = l.takePrinted()
	l.past = append(l.past, from)
	l.rules += len(rules)

	l.running = nil
	l.current = Configuration{Rest: Rest{term: after}, Sigma: from.Sigma}
	if len(from.Written.List) > 0 {
		l.current.Sigma++
	}
}

// takePrinted gives the lines printed since it was last called.
func (l *listener) takePrinted() []string {
	lines, _ := l.Machine.Output()
	recent := lines[l.lines:]
	l.lines = len(lines)
	return recent
}

// finish adds the configuration at which the machine has stopped.
func (l *listener) finish() {
	l.watchMemory()
	halfDone := l.memory.takeWritten()
	if len(halfDone.List) == 0 {
		l.spellOutMemory()
	}
	l.current.Printed = l.takePrinted()
	l.past = append(l.past, l.current)
}

// limitError says which bound has cut the run.
func (l *listener) limitError() error {
	transitions := len(l.past) - 1
	passed := fmt.Sprintf("%d transitions", transitions)
	if l.lines > maxLines {
		passed = fmt.Sprintf("printing %d lines", maxLines)
	} else if l.Machine.Step() >= maxSteps {
		passed = fmt.Sprintf("%d steps of the machine", maxSteps)
	}
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    l.Machine.Top().Span,
		Message: "cut after " + passed + ", the limit for small steps",
		Hint:    "does the program end?",
	}
}
