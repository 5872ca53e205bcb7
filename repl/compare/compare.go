// Package compare tests a student's own evaluator and type checker against the reference.
//
// Each is a command for the shell (command.go, process*.go) in a role (evaluator.go, checker.go).
// An examination (examination.go) takes it through four stages:
//
//  1. it learns how the command prints, from a few known programs;
//  2. it tries a tiny program for each construct, and leaves out those that fail;
//  3. it runs the files given, or else generated programs;
//  4. it shrinks the programs on which the two differ (findings.go).
//
// report.go words all that. If a command always gives one answer
// for one program, the report does not depend on the number of jobs.
// The programs, and what they must give, come from package sampler.
package compare

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// Flags are those of the subcommand, which kong reads from their tags.
//
// Fewer than 200 programs miss some planted faults. Each program aims at a few corner cases or at one typing rule,
// it takes a hundred to go through either, and a checker gets the two kinds by turns.
type Flags struct {
	Paths     []string `arg:"" optional:"" name:"file" help:"Programs, or folders of them, in place of generated ones."`
	Evaluator string   `name:"run" placeholder:"COMMAND" help:"Your evaluator, as in './exeprog {}'. With no {}, the program is its standard input."`
	Checker   string   `name:"check" placeholder:"COMMAND" help:"Your type checker, likewise."`
	Count     int      `default:"200" placeholder:"200" help:"How many programs to generate."`
	Jobs      int      `default:"${cores}" placeholder:"N" help:"How many runs at once (default: one for each core)."`
	Keep      string   `placeholder:"FOLDER" help:"Write the programs that differ there."`
}

// HasCommand says whether there is anything to test.
func (f *Flags) HasCommand() bool { return strings.TrimSpace(f.Evaluator+f.Checker) != "" }

// Validate is called by kong, for this subcommand alone.
func (f *Flags) Validate() error {
	switch {
	case !f.HasCommand():
		return errors.New("give your evaluator as --run './exeprog {}', your type checker as --check './typrog {}', or both")
	case f.Count < 1:
		return errors.New("--count must be at least 1")
	case f.Jobs < 1:
		return errors.New("--jobs must be at least 1")
	}
	return nil
}

// Config says what to compare, and how.
type Config struct {
	Flags
	Files   []*source.File // in place of generated programs, if there are any
	Level   string
	Seed    uint64
	Timeout time.Duration
	Screen  Screen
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
// If ctx is cancelled it reports what it has found so far, and gives machine.ErrInterrupted.
func Run(ctx context.Context, config Config) (differs bool, err error) {
	if config.Keep != "" {
		config.Keep = files.ExpandHome(config.Keep)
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
		return differs, machine.ErrInterrupted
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

// CatchEndings gives a context that is cancelled by the first signal that would end the process.
// The function that it gives stops listening, and says which signal has come, or gives nil.
func CatchEndings(parent context.Context) (ctx context.Context, stop func() os.Signal) {
	caught := make(chan os.Signal, 1)
	terminal.Notify(caught, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE)
	ctx, cancel := context.WithCancel(parent)
	first := make(chan os.Signal, 1)
	go func() {
		first <- <-caught
		cancel()
	}()
	return ctx, func() os.Signal {
		signal.Stop(caught) // this waits for a signal that is on its way
		close(caught)
		return <-first
	}
}

func programsAt(path string) ([]string, error) {
	if !files.IsFolder(path) {
		return []string{path}, nil // reading it will say what is wrong
	}
	var paths []string
	err := fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		isHidden := inner != "." && strings.HasPrefix(entry.Name(), ".")
		switch {
		case isHidden && entry.IsDir():
			return fs.SkipDir
		case !isHidden && !entry.IsDir() && lang.ForFile(inner) == lang.Named("aps"):
			paths = append(paths, filepath.Join(path, inner))
		}
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read the folder %s: %w", path, err)
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("the folder %s has no .aps file", path)
	}
	return paths, nil
}

// ReadPrograms reads some files, and the .aps files at any depth of some folders.
func ReadPrograms(paths []string, read func(path string) (*source.File, error)) ([]*source.File, error) {
	var programs []*source.File
	for _, path := range paths {
		found, err := programsAt(files.ExpandHome(path))
		if err != nil {
			return nil, err
		}
		for _, path := range found {
			program, err := read(path)
			if err != nil {
				return nil, err
			}
			programs = append(programs, program)
		}
	}
	return programs, nil
}
