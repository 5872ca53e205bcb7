//go:build !js

package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/compare"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// A Comparison says what Compare is to test. The level, the seed and the timeout are those of the Config.
type Comparison struct {
	Evaluator, Checker string   // lines for the shell, with {} for the path of a program; one may be empty
	Paths              []string // of programs, or folders of them; none for generated programs
	Count              int      // of generated programs
	Jobs               int      // runs at once; 0 for one on each core
	Keep               string   // a folder for the programs that differ, or ""
}

// Compare tests a student's own evaluator and type checker. A difference counts as a runtime error.
// Their runs are out of the terminal's reach, so a signal that would end the process first lets them be ended.
func (r *REPL) Compare(comparison Comparison) error {
	var ending os.Signal
	err := r.job(func() error {
		files, err := r.readPrograms(comparison.Paths)
		if err != nil {
			return err
		}
		ctx, done := r.busy()
		defer done()
		ctx, stop := notifyContext(ctx, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT, syscall.SIGPIPE)
		differs, err := compare.Run(ctx, r.compareConfig(comparison, files))
		ending = stop()
		return comparisonError(differs, err)
	})
	if ending != nil && ending != syscall.SIGPIPE { // the job has failed on that, as output that cannot be written
		terminal.DieOf(ending)
	}
	return err
}

// notifyContext gives a context that the first of the signals cancels.
// The function that it gives stops listening, and says which signal has come, or gives nil.
func notifyContext(parent context.Context, signals ...os.Signal) (ctx context.Context, stop func() os.Signal) {
	caught := make(chan os.Signal, 1)
	terminal.Notify(caught, signals...)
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

func comparisonError(differs bool, err error) error {
	switch {
	case errors.Is(err, compare.ErrUnreadable):
		return mistake{message: err.Error(), hint: "given the program at {}, it must print the values of the ECHOs, " +
			"or its verdict, best on lines of their own"}
	case errors.Is(err, lang.ErrInterrupted):
		return explained{error: err}
	case differs && err == nil:
		return explained{error: &source.Diagnostic{Kind: source.RuntimeError, Message: "the results differ"}}
	default:
		return err
	}
}

func (r *REPL) compareConfig(comparison Comparison, files []*source.File) compare.Config {
	const defaultLevel, defaultTimeout = "aps2", 5 * time.Second
	seed := uint64(1)
	if given := r.config.Options.Seed; given != nil {
		seed = *given
	}
	return compare.Config{
		Evaluator: comparison.Evaluator,
		Checker:   comparison.Checker,
		Level:     cmp.Or(r.config.Options.Level, defaultLevel),
		Files:     files,
		Count:     comparison.Count,
		Seed:      seed,
		Timeout:   cmp.Or(r.config.Timeout, defaultTimeout),
		Jobs:      cmp.Or(comparison.Jobs, runtime.GOMAXPROCS(0)),
		Keep:      expandHome(comparison.Keep),
		Screen:    &compareScreen{repl: r},
	}
}

// readPrograms reads some files, and the .aps files at any depth of some folders.
func (r *REPL) readPrograms(paths []string) ([]*source.File, error) {
	var files []*source.File
	for _, path := range paths {
		if path == "{}" {
			return nil, mistake{message: "{} stands outside the command", hint: "put all of it in quotes: --run './exeprog {}'"}
		}
		found, err := programsAt(expandHome(path))
		if err != nil {
			return nil, err
		}
		for _, program := range found {
			file, err := r.readFile(program)
			if err != nil {
				return nil, err
			}
			files = append(files, file)
		}
	}
	return files, nil
}

func programsAt(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return []string{path}, nil // reading it will say what is wrong
	}
	var paths []string
	err = fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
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

// A compareScreen is the console, as package compare needs it.
type compareScreen struct {
	repl  *REPL
	shown time.Time // when the progress was last drawn
}

func (s *compareScreen) View() view.View { return s.repl.view() }

func (s *compareScreen) Print(lines ...string) {
	s.repl.print(lines...)
	s.repl.flush()
}

func (s *compareScreen) PrintCode(line string) { s.repl.printUnwrapped(line) }

func (s *compareScreen) ShowProgress(text string) {
	const period = 50 * time.Millisecond
	isDue := s.repl.progress == "" || time.Since(s.shown) >= period
	if isDue && terminal.Capable(s.repl.stdout) {
		s.shown = time.Now()
		s.repl.drawProgress(text)
		s.repl.flush()
	}
}
