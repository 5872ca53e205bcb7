package compare

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
)

// An examination is the testing of one command.
type examination struct {
	Config
	command *command
	role    role
	sampler sampler.Sampler // without the constructs that have failed

	known     []trial
	tried     int      // programs of the third stage
	usedRules []string // by all the programs so far
	differing []trial  // of the third stage
	findings  []finding

	confirmed  int  // differences that have been seen again, in a run that was alone
	shrinkRuns int  // as many as one job would have made
	isErratic  bool // it has given two answers for one program
}

// A trial is a program, and what the command made of it.
type trial struct {
	name    string // as in "program 17", or the path of a file
	sample  sampler.Sample
	outcome outcome
	err     error // the command could not be run, or the run was cancelled
}

func haveSameProgram(a, b trial) bool { return a.sample.Text == b.sample.Text }

func (e *examination) try(ctx context.Context, name string, sample sampler.Sample, patience time.Duration) trial {
	result, err := e.command.run(ctx, sample.Text, patience)
	return trial{name: name, sample: sample, outcome: result, err: err}
}

// tryAlone runs a program again, with all its time and no other run beside it.
func (e *examination) tryAlone(ctx context.Context, t trial) trial {
	t.outcome, t.err = e.command.runAlone(ctx, t.sample.Text, e.Timeout)
	return t
}

// usual is the outcome of the simplest program.
func (e *examination) usual() outcome { return e.known[0].outcome }

// differs does not hold a crash against a command that always ends with one.
func (e *examination) differs(t trial) bool {
	endsBadly := t.outcome.ending != exited && t.outcome.ending != e.usual().ending
	return endsBadly || !e.role.agrees(t)
}

func countAgreeing(r role, trials []trial) int {
	count := 0
	for _, t := range trials {
		if !t.outcome.wasStopped() && r.agrees(t) {
			count++
		}
	}
	return count
}

// complains says whether a run shows signs of an error that the usual one does not.
func complains(result, usual outcome) bool {
	hasMessage := strings.TrimSpace(result.stderr) != "" && strings.TrimSpace(usual.stderr) == ""
	return hasMessage || result.status != usual.status || result.ending != usual.ending
}

// learn runs the known programs one at a time, since the first may have to build the command.
func (e *examination) learn(ctx context.Context) error {
	for i, commands := range e.role.knownPrograms() {
		e.showProgress("learning its ways")
		sample, err := e.sampler.Read(ctx, source.New("", "[ "+commands+" ]\n"))
		if err != nil { // it is beyond the level
			continue
		}
		t := e.tryAlone(ctx, trial{name: "a first example", sample: sample})
		if t.err != nil {
			return e.cannotRun(t.err)
		}
		if i == 0 && t.outcome.wasStopped() {
			return e.giveUpOn(t)
		}
		e.known = append(e.known, t)
	}
	if unexplained := e.role.learn(e.known); unexplained != nil {
		return e.giveUpOn(e.known[0], *unexplained)
	}
	return nil
}

func (e *examination) cannotRun(cause error) error {
	return fmt.Errorf("cannot run the %s: %w", e.role.name(), cause)
}

// examine goes through the other stages. Whatever cuts them short, it reports what it has found.
func (e *examination) examine(ctx context.Context) error {
	e.printWays()
	err := e.tryConstructs(ctx)
	if err == nil {
		err = e.tryPrograms(ctx)
	}
	e.shrinkDifferences(ctx)
	e.command.endStrays()
	e.printFindings()
	keepErr := e.keep()
	e.printRemarks()
	return cmp.Or(err, keepErr, ctx.Err())
}

// confirm runs the first few differences again, alone: a command may get in its own way, as when
// it writes to one fixed file. If so, every run from then on is alone.
func (e *examination) confirm(ctx context.Context, t trial) trial {
	const enough = 8
	isDoubtful := e.confirmed < enough || e.command.takesTurns.Load()
	if t.err != nil || !e.differs(t) || !isDoubtful || t.outcome.wasAlone || t.outcome.ending == hung {
		return t
	}
	again := e.tryAlone(ctx, t)
	switch {
	case again.err != nil: // it has shown nothing
	case e.differs(again):
		e.confirmed++
	case e.Jobs > 1:
		e.command.takesTurns.Store(true)
	default:
		e.isErratic = true
	}
	return again
}
