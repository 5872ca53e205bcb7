// Package compare tests a student's own evaluator and type checker against the reference.
//
// Each is a command for the shell (command.go, quoting.go, process*.go) in a role (evaluator*.go, checker.go).
// An examination takes it through four stages:
//
//  1. it learns how the command prints, from a few known programs (examination.go);
//  2. it tries a tiny program for each construct, and leaves out those that fail (stages.go);
//  3. it runs the files given, or else generated programs (stages.go);
//  4. it shrinks the programs on which the two differ (findings.go, shrink.go).
//
// report.go words all that. If a command always gives one answer
// for one program, the report does not depend on the number of jobs (parallel.go).
// The programs, and what they must give, come from package sampler.
package compare

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/repl/view"
)

// Config says what to compare, and how.
type Config struct {
	Evaluator, Checker string // lines for the shell; either may be empty
	Level              string
	Files              []*source.File // in place of generated programs, if there are any
	Count              int
	Seed               uint64
	Timeout            time.Duration
	Jobs               int
	Keep               string // a folder for the programs that differ, or ""

	Screen Screen
}

// A Screen takes the report as it comes.
type Screen interface {
	View() view.View
	Print(lines ...string)
	PrintCode(line string) // it must not be wrapped
	ShowProgress(text string)
}

// A role is what sets an evaluator apart from a type checker.
type role interface {
	name() string

	// knownPrograms are the commands of the programs from which learn finds how to read an outcome.
	// If it cannot, it gives the trial that shows why. Otherwise describeWays says what it has learnt.
	knownPrograms() []string
	learn(known []trial) (unexplained *trial)
	describeWays(known []trial) string

	// agrees says whether the command printed what the program must give.
	agrees(trial) bool
	// isRefusal says whether a command that does not agree has declined the program, rather than got it wrong.
	isRefusal(t trial, usual outcome) bool

	generated(sampler sampler.Sampler, seed uint64, number int) sampler.Sample
	// objection says why a program cannot serve, or is nil.
	objection(sampler.Sample) error

	rulesOf(sampler.Sample) []string
	rulesOfLevel(sampler.Sampler) []string
	expected(sampler.Sample) string
	// answer is what the command said. If that is not clear by itself, its output is shown too.
	answer(trial) (text string, isClear bool)
}

// Run compares, prints its report, and says whether anything differs.
// If ctx is cancelled it reports what it has found so far, and gives lang.ErrInterrupted.
func Run(ctx context.Context, config Config) (differs bool, err error) {
	if config.Keep != "" {
		err = os.MkdirAll(config.Keep, 0o777)
		if err != nil {
			return false, fmt.Errorf("cannot make the folder for --keep: %w", err)
		}
	}
	folder, err := makeFolder()
	if err != nil {
		return false, fmt.Errorf("cannot make a folder for the programs: %w", err)
	}
	defer os.RemoveAll(folder)

	examinations := examinationsFor(config, folder)
	err = conduct(ctx, examinations)
	if err != nil && ctx.Err() == nil {
		return false, err
	}
	differs = printConclusion(config.Screen, examinations, ctx.Err() != nil)
	if ctx.Err() != nil {
		return differs, lang.ErrInterrupted
	}
	return differs, nil
}

// makeFolder gives a full path, since a command may change its own folder.
func makeFolder() (string, error) {
	folder, err := os.MkdirTemp("", "apsrepl-compare-")
	if err != nil {
		return "", err
	}
	return filepath.Abs(folder)
}

func examinationsFor(config Config, folder string) []*examination {
	sampler := sampler.New(config.Level)
	var examinations []*examination
	add := func(line string, r role) {
		if line != "" {
			c := &command{line: line, folder: folder}
			examinations = append(examinations, &examination{Config: config, command: c, role: r, sampler: sampler})
		}
	}
	add(config.Evaluator, &evaluator{})
	add(config.Checker, &checker{})
	return examinations
}

// conduct first learns the ways of both commands, so that a slip in either is known at once.
func conduct(ctx context.Context, examinations []*examination) error {
	for _, e := range examinations {
		defer e.command.endStrays()
		err := e.learn(ctx)
		if err != nil {
			return err
		}
	}
	for _, e := range examinations {
		err := e.examine(ctx)
		if err != nil {
			return err
		}
	}
	return nil
}
