package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/parallel"
)

// A finding is a difference, made as small as it can be.
type finding struct {
	trial
	rules []string
}

// The bounds on shrinking. They count runs and not seconds, so that a slow machine finds the same.
const (
	mostFindings = 8
	usualShrunk  = 3   // well-typed programs that are shrunk
	usualRuns    = 250 // past which no other program is taken up
	shortEnough  = 42  // words; until a finding is as short, the usual bounds are doubled
)

// shrinkDifferences takes the smallest programs first. One fault may spoil most of the programs, so it
// looks for those that cannot be put down to a fault that it has found.
func (e *examination) shrinkDifferences(ctx context.Context) {
	var waiting []finding
	for _, t := range slices.Concat(e.misjudgedKnown(), e.differing) {
		waiting = append(waiting, finding{trial: t, rules: e.role.rulesOf(t.sample)})
	}
	slices.SortStableFunc(waiting, byCost)

	var found []finding
	shrunkCount := 0
	for len(waiting) > 0 && len(found) < mostFindings {
		next := max(0, slices.IndexFunc(waiting, func(f finding) bool { return !f.repeatsAny(found) }))
		start := waiting[next]
		waiting = slices.Delete(waiting, next, next+1)
		if len(found) > 0 && (ctx.Err() != nil || !e.isWorthShrinking(start, found, shrunkCount)) {
			continue
		}
		if start.sample.TypeError == nil {
			shrunkCount++
		}
		shrunk := e.shrink(ctx, e.sampler, start.trial)
		if e.differs(shrunk.trial) {
			found = e.withoutRepeats(append(found, shrunk))
		} else {
			e.forget(shrunk.name)
		}
	}
	e.findings = append(e.findings, found...)
}

// misjudgedKnown lists the ill-typed programs that were accepted while the command's ways were learnt.
// The other known programs have their like among the examples of the constructs.
func (e *examination) misjudgedKnown() []trial {
	isFine := func(t trial) bool {
		return t.sample.TypeError == nil || !e.differs(t) || e.sampler.LeftOutOf(t.sample) != ""
	}
	return slices.DeleteFunc(slices.Clone(e.known), isFine)
}

func bySize(a, b finding) int { return a.sample.Size() - b.sample.Size() }

// byCost puts the programs that hang last, since each step in shrinking one is a wait.
func byCost(a, b finding) int {
	switch aHangs, bHangs := a.outcome.ending == hung, b.outcome.ending == hung; {
	case aHangs == bHangs:
		return bySize(a, b)
	case aHangs:
		return 1
	default:
		return -1
	}
}

// isWorthShrinking is asked once something has been found. The smallest finding comes first.
func (e *examination) isWorthShrinking(f finding, found []finding, shrunkCount int) bool {
	allowance := 1
	if found[0].sample.Size() > shortEnough {
		allowance = 2
	}
	switch {
	case f.outcome.ending == hung || (e.command.hasHung.Load() && len(e.Files) == 0): // it would take too long
		return false
	case len(e.Files) > 0:
		return e.shrinkRuns < mostFindings*usualRuns
	case e.shrinkRuns >= allowance*usualRuns:
		return false
	case f.sample.TypeError != nil:
		return !f.repeatsAny(found)
	default:
		return shrunkCount < allowance*usualShrunk
	}
}

// forget drops a difference that was not seen again.
func (e *examination) forget(name string) {
	e.differing = slices.DeleteFunc(e.differing, func(t trial) bool { return t.name == name })
}

func (f finding) isSameProgram(other finding) bool { return haveSameProgram(f.trial, other.trial) }

// repeatsAny says whether f may show nothing but the fault of another.
func (f finding) repeatsAny(others []finding) bool { return slices.ContainsFunc(others, f.repeats) }

// fillerRules are in a small program mostly because it needs some value or some name, no matter which.
var fillerRules = []string{"NUM", "TRUE", "FALSE", "CONST", "VAR", "DECS"}

// repeats is true if both break the same typing rule, or if f uses every rule that the other does.
func (f finding) repeats(other finding) bool {
	mistake := f.sample.TypeError
	otherMistake := other.sample.TypeError
	if mistake != nil || otherMistake != nil {
		return mistake != nil && otherMistake != nil && mistake.Rule == otherMistake.Rule
	}
	isUnused := func(rule string) bool { return !slices.Contains(f.rules, rule) && !slices.Contains(fillerRules, rule) }
	return !slices.ContainsFunc(other.rules, isUnused)
}

// withoutRepeats keeps the smaller of two findings that seem to show one fault. Beside a short finding, a long one
// mostly shows the same fault less well; if not, it comes back once that fault is mended. Files keep all theirs.
func (e *examination) withoutRepeats(findings []finding) []finding {
	slices.SortStableFunc(findings, bySize)
	kept := []finding{findings[0]}
	for _, f := range findings[1:] {
		isNew := f.sample.Size() <= shortEnough && !f.repeatsAny(kept)
		if len(e.Files) > 0 {
			isNew = !slices.ContainsFunc(kept, f.isSameProgram)
		}
		if isNew {
			kept = append(kept, f)
		}
	}
	return kept
}

// shrink gives the smallest program that it can reach from a difference. If ctx is cancelled, that is the best so far.
func (e *examination) shrink(ctx context.Context, shrinker sampler.Sampler, start trial) finding {
	best := start
	shrinker.Shrink(ctx, start.sample, func(candidates iter.Seq[sampler.Sample]) (sampler.Sample, bool) {
		found, ok := e.firstDiffering(ctx, best, candidates)
		if ok {
			best = found
		}
		return found.sample, ok
	})

	// A candidate had little time, and other runs beside it. So the result must differ once more,
	// alone and with all its time. If it does not, the program that we started from may still.
	confirmed := e.secondLook(ctx, best)
	if !e.differs(confirmed) {
		confirmed = e.secondLook(ctx, start)
	}
	return finding{trial: confirmed, rules: e.role.rulesOf(confirmed.sample)}
}

// secondLook runs a difference again, alone. If that cannot be done, as after Ctrl-C, the first look stands.
func (e *examination) secondLook(ctx context.Context, t trial) trial {
	again := e.tryAlone(ctx, t)
	if again.err != nil {
		return t
	}
	if !e.differs(again) && t.outcome.ending != hung {
		e.isErratic = true
	}
	return again
}

// firstDiffering takes a run that hangs only in place of another: it costs time, and shows less.
func (e *examination) firstDiffering(ctx context.Context, best trial, candidates iter.Seq[sampler.Sample]) (trial, bool) {
	tryOne := func(ctx context.Context, candidate sampler.Sample) trial {
		return e.try(ctx, best.name, candidate, e.timeoutOfCandidate())
	}
	for t := range parallel.InOrder(ctx, e.Jobs, candidates, tryOne) {
		if t.err != nil {
			break
		}
		e.shrinkRuns++
		e.showShrinking(best)
		isNewHang := t.outcome.ending == hung && best.outcome.ending != hung
		if e.differs(t) && !isNewHang {
			return t, true
		}
	}
	return trial{}, false
}

// timeoutOfCandidate is ample, going by the quickest of the known programs.
// It is shorter for a command that has hung, since many candidates may then cost all of it.
func (e *examination) timeoutOfCandidate() time.Duration {
	const margin = 4
	least := 1500 * time.Millisecond
	if e.command.hasHung.Load() {
		least = 200 * time.Millisecond
	}
	byTime := func(a, b trial) int { return cmp.Compare(a.outcome.took, b.outcome.took) }
	quickest := slices.MinFunc(e.known, byTime).outcome.took
	return min(e.Timeout, least+margin*quickest)
}

// keep writes the programs that differ to the folder of --keep, both shrunk and whole.
func (e *examination) keep() error {
	if e.Keep == "" || len(e.findings) == 0 {
		return nil
	}
	for _, f := range e.findings {
		err := keepProgram(e.Keep, "shrunk", f.sample.Text)
		if err != nil {
			return err
		}
	}
	for _, t := range e.differing {
		err := keepProgram(e.Keep, "whole", t.sample.Text)
		if err != nil {
			return err
		}
	}
	e.printNote(fmt.Sprintf("Kept in %s: %s, and %s.",
		e.Keep, english.Plural(len(e.findings), "shrunk program", ""), english.Plural(len(e.differing), "whole one", "")))
	return nil
}

// keepProgram names the file after its text, so that it replaces none from an earlier run.
func keepProgram(folder, prefix, text string) error {
	name := fmt.Sprintf("%s-%08x.aps", prefix, crc32.ChecksumIEEE([]byte(text)))
	file, err := os.OpenFile(filepath.Join(folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err == nil {
		_, err = file.WriteString(text)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot keep a program: %w", err)
	}
	return nil
}
