// Package soundness tests a system of rules. It runs well-typed programs, and looks for one that gets stuck,
// or on which two rules give different results (overlap.go).
package soundness

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"maps"
	"math"
	"runtime"
	"slices"
	"time"

	"apsrepl/lang/engine"
	"apsrepl/lang/generate"
	"apsrepl/lang/parallel"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A Report is what a test has found.
type Report struct {
	Programs int
	Fault    *Fault         // the first, or nil
	Unused   []*engine.Rule // by any of the programs; one for each name
	Endless  []*engine.Rule // those that only programs which never ended have used
	HasTypes bool           // if not, a program may well be stuck
}

// A Fault is a judgement of a program to which no rule applies, or two.
type Fault struct {
	*source.Diagnostic
	Program string
	IsStuck bool
}

// A tester is for one system.
type tester struct {
	*generate.Generator
	hasTypes    bool
	isExtension bool // it adds to a built-in system, which needs no testing
}

// ErrNoProgram says that there was nothing to test.
var ErrNoProgram = errors.New("no well-typed program could be made by these rules")

// A Config says which programs to try.
type Config struct {
	Count    int // fewer if the system has few
	Seed     uint64
	Time     time.Duration      // after which no more are tried; 0 for no limit
	Progress func(programs int) // may be nil
}

// Test stops at the first fault. If ctx ends, it reports what it has found so far.
func Test(ctx context.Context, system *engine.System, config Config) (Report, error) {
	_, typing := system.WholeProgram()
	t := tester{Generator: generate.New(system), hasTypes: typing != nil}
	t.isExtension = slices.ContainsFunc(system.Rules, generate.IsAddition)

	report := Report{HasTypes: t.hasTypes}
	used := map[*engine.Rule]bool{}
	usedToTheEnd := map[*engine.Rule]bool{}
	limit := cmp.Or(config.Time, math.MaxInt64)
	search, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for trace := range t.traces(search, config.Seed) {
		report.Programs++
		if config.Progress != nil {
			config.Progress(report.Programs)
		}
		maps.Copy(used, trace.rules)
		if trace.hasEnded {
			maps.Copy(usedToTheEnd, trace.rules)
		}
		if trace.fault != nil {
			report.Fault = t.shrink(ctx, trace.fault, limit)
		}
		if trace.fault != nil || report.Programs == config.Count {
			break
		}
	}
	if report.Programs == 0 && ctx.Err() == nil {
		return report, ErrNoProgram
	}
	report.Unused = unused(system, used)
	report.Endless = slices.DeleteFunc(unused(system, usedToTheEnd), func(rule *engine.Rule) bool {
		return slices.Contains(report.Unused, rule) || !generate.IsAddition(rule) || rule.Conclusion.Relation.Typing
	})
	return report, nil
}

// traces yields those of different programs, in an order that depends on the seed alone.
func (t tester) traces(ctx context.Context, seed uint64) iter.Seq[trace] {
	const mostBarren = 200 // series in a row that have nothing new
	dice := func(yield func(generate.Dice) bool) {
		for number := 0; ctx.Err() == nil && yield(generate.Seeded(seed, number)); {
			number++
		}
	}
	return func(yield func(trace) bool) {
		met := map[string]bool{}
		barren := 0
		for series := range parallel.InOrder(ctx, runtime.GOMAXPROCS(0), dice, t.series) {
			barren++
			for _, trace := range series {
				if met[trace.text] {
					continue
				}
				met[trace.text] = true
				barren = 0
				if !yield(trace) {
					return
				}
			}
			if barren == mostBarren {
				return
			}
		}
	}
}

// series runs a program, then variants of it.
func (t tester) series(ctx context.Context, dice generate.Dice) (traces []trace) {
	plan := generate.Plan{Size: generate.Pick(dice, 6, 12, 24), Rounds: generate.Pick(dice, 3, 10, 30)}
	if dice.OneIn(2) {
		plan.Examples = t.System.Examples
	}
	plan.Score = func(program *generate.Program) int {
		trace := t.run(program)
		traces = append(traces, trace)
		return trace.score
	}
	t.Grow(ctx, dice, plan)
	return traces
}

// A trace is what a run has done.
type trace struct {
	text     string
	fault    *Fault
	rules    map[*engine.Rule]bool // for typing too
	hasEnded bool
	score    int // the more rules it uses, and the less of it is never run, the more it is worth varying
}

// The bounds on a run. One that goes past them shows nothing more.
const (
	mostSteps      = 1000
	largestInteger = term.Int(1_000_000)
)

func (t tester) run(program *generate.Program) trace {
	trace := trace{text: program.Text, rules: map[*engine.Rule]bool{}}
	overlaps := overlaps{system: t.System, onlyAdditions: t.isExtension}
	var found *source.Diagnostic
	run := t.Run(program, mostSteps, func(run *engine.Run) (stop bool) {
		trace.rules[run.Rule()] = true
		found = overlaps.at(run)
		return found != nil || isHuge(run.Value())
	})

	trace.hasEnded = run.Status() != machine.Paused
	hasFailed := run.Fault() != nil
	isStuck := hasFailed && run.Fault().IsStuck
	switch {
	case isStuck && t.hasTypes:
		found = run.Fault().Diagnostic
	case hasFailed && !isStuck:
		for _, miss := range run.Fault().Misses {
			trace.rules[miss.Rule] = true
		}
		found = overlaps.at(run)
	}
	if found != nil {
		trace.fault = &Fault{Diagnostic: found, Program: program.Text, IsStuck: isStuck}
	}

	trace.score = 1000 - len(program.TypingRules) + len(program.Reached)
	for rule := range trace.rules {
		trace.score += 2
		if generate.IsAddition(rule) {
			trace.score += 8
		}
	}
	for _, rule := range program.TypingRules {
		trace.rules[rule] = true
	}
	return trace
}

func isHuge(value term.Term) bool {
	if parts := term.PartsOf(value); len(parts) == 1 { // as in inZ(n)
		value = parts[0]
	}
	n := term.Integer(value)
	return n != nil && (term.Compare(n, largestInteger) > 0 || term.Compare(n, -largestInteger) < 0)
}

// shrink gives the fault of the smallest program that it can reach within some time.
func (t tester) shrink(ctx context.Context, fault *Fault, limit time.Duration) *Fault {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	t.Shrink(ctx, fault.Program, func(candidates iter.Seq[string]) (string, bool) {
		for text := range candidates {
			program := t.Read(text)
			if program == nil {
				continue
			}
			if smaller := t.run(program).fault; smaller != nil {
				fault = smaller
				return text, true
			}
		}
		return "", false
	})
	return fault
}

// unused takes the cases of a rule as one. It leaves out those that only an entry at the prompt can use.
func unused(system *engine.System, used map[*engine.Rule]bool) (rules []*engine.Rule) {
	for _, rule := range system.Rules {
		relation := rule.Conclusion.Relation
		isNamesake := func(other *engine.Rule) bool {
			return other.Name == rule.Name && other.Conclusion.Relation.Typing == relation.Typing
		}
		isUsed := slices.ContainsFunc(relation.Cases(rule.Name), func(other *engine.Rule) bool { return used[other] })
		isForPrompt := term.IsEmpty(rule.Subject()) && rule.Added
		if !isUsed && !isForPrompt && !slices.ContainsFunc(rules, isNamesake) {
			rules = append(rules, rule)
		}
	}
	return rules
}
