package compare

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"apsrepl/lang/coursework"
)

// tryConstructs runs the example of each construct, and leaves out those that fail.
func (e *examination) tryConstructs(ctx context.Context) error {
	constructs := e.sampler.Constructs()
	tryExample := func(ctx context.Context, c coursework.Construct) trial {
		return e.try(ctx, "the example of "+c.Name, c.Example, e.Timeout)
	}
	var tally constructTally
	for t := range inOrder(ctx, e.Jobs, slices.Values(constructs), tryExample) {
		tally.tried++
		e.showProgress(fmt.Sprintf("construct %d of %d", tally.tried, len(constructs)))
		if e.sampler.LeftOutOf(t.sample) != "" { // it says nothing of its own construct
			tally.untested++
			continue
		}
		t = e.confirm(ctx, t)
		if t.err != nil {
			return e.cannotRun(t.err)
		}
		if e.differs(t) {
			e.leaveOut(ctx, constructs[tally.tried-1:], t, &tally)
		} else {
			e.noteRules(t.sample)
		}
	}
	e.printConstructs(tally)
	return nil
}

// A constructTally is what came of the examples.
type constructTally struct {
	tried, untested int
	failed          []coursework.Construct
	declined        []coursework.Construct // optional ones, which count for nothing
}

// leaveOut is for the first of some constructs, whose example has failed. The others have yet to be tried.
func (e *examination) leaveOut(ctx context.Context, constructs []coursework.Construct, t trial, tally *constructTally) {
	construct := constructs[0]
	known := e.sampler // an example must not shrink into another construct that is missing
	for _, later := range constructs[1:] {
		known = known.Without(later.Name)
	}
	e.sampler = e.sampler.Without(construct.Name)
	if construct.Optional && !t.outcome.wasStopped() && e.role.isRefusal(t, e.usual()) {
		tally.declined = append(tally.declined, construct)
		return
	}
	tally.failed = append(tally.failed, construct)
	shrunk := e.shrink(ctx, known, t)
	if e.differs(shrunk.trial) && !slices.ContainsFunc(e.findings, shrunk.isSameProgram) {
		e.findings = append(e.findings, shrunk)
	}
}

// tryPrograms runs the files, or else the generated programs.
func (e *examination) tryPrograms(ctx context.Context) error {
	const mostStopped = 3 // each may cost the whole timeout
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

	stopped := 0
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
			stopped++
		}
		if stopped == mostStopped && e.tried < count {
			e.printNote(fmt.Sprintf("It has hung %d times, so the other programs are not tried.", stopped))
			break
		}
	}
	return nil
}

// A program is made only when it is wanted, so that all the cores share that work too.
type program struct {
	name   string
	sample func() coursework.Sample
}

func (e *examination) generatedPrograms() iter.Seq[program] {
	return func(yield func(program) bool) {
		for number := range e.Count {
			generate := func() coursework.Sample { return e.role.generated(e.sampler, e.Seed, number) }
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
			skipped = append(skipped, file.Name()+": "+reasonOf(err))
			continue
		}
		usable = append(usable, program{name: file.Name(), sample: func() coursework.Sample { return sample }})
	}
	e.printSkipped(skipped)
	return usable
}

func (e *examination) objection(sample coursework.Sample) error {
	if construct := e.sampler.LeftOutOf(sample); construct != "" && e.role.objection(sample) == nil {
		return errors.New("it uses " + construct)
	}
	return e.role.objection(sample)
}

func (e *examination) noteRules(sample coursework.Sample) {
	for _, name := range e.role.rulesOf(sample) {
		if !slices.Contains(e.usedRules, name) {
			e.usedRules = append(e.usedRules, name)
		}
	}
}
