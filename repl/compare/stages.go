package compare

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"apsrepl/lang/generate/sampler"
)

// tryConstructs runs the example of each construct, and leaves out those that fail.
func (e *examination) tryConstructs(ctx context.Context) error {
	constructs := e.sampler.Constructs()
	tryExample := func(ctx context.Context, c sampler.Construct) trial {
		return e.try(ctx, "the example of "+c.Name, c.Example, e.Timeout)
	}
	var tally constructTally
	waiting := constructs
	for t := range inOrder(ctx, e.Jobs, slices.Values(constructs), tryExample) {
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
	for t := range inOrder(ctx, e.Jobs, programs, tryOne) {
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
