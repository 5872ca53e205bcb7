package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"apsrepl/lang/generate/sampler"

	"apsrepl/lang/parallel"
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

func (e *examination) try(ctx context.Context, name string, sample sampler.Sample, timeout time.Duration) trial {
	result, err := e.command.run(ctx, sample.Text, timeout)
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

// tryConstructs runs the example of each construct, and leaves out those that fail.
func (e *examination) tryConstructs(ctx context.Context) error {
	constructs := e.sampler.Constructs()
	tryExample := func(ctx context.Context, c sampler.Construct) trial {
		return e.try(ctx, "the example of "+c.Name, c.Example, e.Timeout)
	}
	var tally constructTally
	waiting := constructs
	for t := range parallel.InOrder(ctx, e.Jobs, slices.Values(constructs), tryExample) {
		construct := waiting[0]
		waiting = waiting[1:]
		e.showProgress("trying " + construct.Name)
		if e.sampler.LeftOutOf(t.sample) != "" { // it says nothing of its own construct
			continue
		}
		t = e.confirm(ctx, t)
		switch {
		case t.err != nil:
			return e.cannotRun(t.err)
		case !e.differs(t):
			tally.passed++
			e.noteRules(t.sample)
		case construct.Optional && !t.outcome.wasStopped() && e.role.isRefusal(t, e.usual()):
			tally.declined = append(tally.declined, construct)
			e.sampler = e.sampler.Without(construct.Name)
		default:
			e.examineFailure(ctx, t, construct, waiting, &tally)
		}
	}
	e.printConstructs(constructs, tally)
	return nil
}

// A constructTally is what came of the examples.
type constructTally struct {
	passed   int
	failed   []sampler.Construct
	declined []sampler.Construct // optional ones, which count for nothing
}

// examineFailure shrinks the example of a construct, and leaves that out if the failure is seen again.
func (e *examination) examineFailure(
	ctx context.Context, t trial, construct sampler.Construct, later []sampler.Construct, tally *constructTally,
) {
	triedSoFar := e.sampler // an example must not shrink into another construct that is missing
	for _, c := range later {
		triedSoFar = triedSoFar.Without(c.Name)
	}
	shrunk := e.shrink(ctx, triedSoFar, t)
	if !e.differs(shrunk.trial) {
		return
	}
	tally.failed = append(tally.failed, construct)
	e.sampler = e.sampler.Without(construct.Name)
	if !slices.ContainsFunc(e.findings, shrunk.isSameProgram) {
		e.findings = append(e.findings, shrunk)
	}
}

// tryPrograms runs the files, or else the generated programs.
func (e *examination) tryPrograms(ctx context.Context) error {
	const mostHangs = 3 // each may cost the whole timeout
	programs := e.generatedPrograms()
	count := e.Count
	if len(e.Files) > 0 {
		files := e.usableFiles(ctx)
		if len(files) == 0 && ctx.Err() == nil && len(e.findings) == 0 {
			return fmt.Errorf("none of the files can serve to test the %s", e.role.name())
		}
		programs = slices.Values(files)
		count = len(files)
	}
	tryOne := func(ctx context.Context, p program) trial { return e.try(ctx, p.name, p.sample(), e.Timeout) }

	hangs := 0
	for t := range parallel.InOrder(ctx, e.Jobs, programs, tryOne) {
		t = e.confirm(ctx, t)
		if t.err != nil {
			return e.cannotRun(t.err)
		}
		e.tried++
		e.noteRules(t.sample)
		if e.differs(t) {
			e.differing = append(e.differing, t)
		}
		e.showProgress(fmt.Sprintf("program %d of %d, %d differ", e.tried, count, len(e.differing)))
		if t.outcome.ending == hung {
			hangs++
		}
		if hangs == mostHangs && e.tried < count {
			e.printNote(fmt.Sprintf("It has hung %d times, so the other programs are not tried.", hangs))
			break
		}
	}
	return nil
}

// A program is made only when it is wanted, so that all the cores share that work too.
type program struct {
	name   string
	sample func() sampler.Sample
}

func (e *examination) generatedPrograms() iter.Seq[program] {
	return func(yield func(program) bool) {
		for number := range e.Count {
			generate := func() sampler.Sample { return e.role.generated(e.sampler, e.Seed, number) }
			if !yield(program{name: fmt.Sprint("program ", number+1), sample: generate}) {
				return
			}
		}
	}
}

// usableFiles says why it skips the others.
func (e *examination) usableFiles(ctx context.Context) []program {
	var usable []program
	var skipped []string
	for _, file := range e.Files {
		e.showProgress("reading " + file.Name())
		sample, err := e.sampler.Read(ctx, file)
		if ctx.Err() != nil {
			return nil
		}
		if err == nil {
			err = e.objection(sample)
		}
		if err != nil {
			skipped = append(skipped, reasonToSkip(file, err))
			continue
		}
		usable = append(usable, program{name: file.Name(), sample: func() sampler.Sample { return sample }})
	}
	e.printSkipped(skipped)
	return usable
}

func (e *examination) objection(sample sampler.Sample) error {
	err := e.role.objection(sample)
	if construct := e.sampler.LeftOutOf(sample); err == nil && construct != "" {
		return errors.New("it uses " + construct)
	}
	return err
}

func (e *examination) noteRules(sample sampler.Sample) {
	for _, name := range e.role.rulesOf(sample) {
		if !slices.Contains(e.usedRules, name) {
			e.usedRules = append(e.usedRules, name)
		}
	}
}
