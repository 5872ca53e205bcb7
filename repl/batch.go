package repl

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"apsrepl/lang"
	"apsrepl/lang/derivation"
	"apsrepl/repl/view"
)

// The subcommands that take a file and never prompt. The path - is the input.

// jobOnFile is job for work on one program.
func (r *REPL) jobOnFile(path string, work func(program lang.Source) error) error {
	return r.job(func() error {
		program, err := r.session.Open(r.program(path))
		if err != nil {
			return err
		}
		return work(program)
	})
}

// Run checks and runs a program. With state it then prints the final ρ and σ.
func (r *REPL) Run(path string, state bool) error {
	if state {
		return r.jobOnFile(path, r.runAndPrintState)
	}
	return r.jobOnFile(path, r.session.Run)
}

func (r *REPL) runAndPrintState(program lang.Source) error {
	err := r.session.Apply(program)
	if err != nil {
		return err
	}
	r.printEnv()
	r.printMemory()
	return nil
}

// Check reports on the syntax and the types of each program.
func (r *REPL) Check(paths ...string) error {
	return r.job(func() error {
		fallback := r.session.Language()
		for _, path := range paths {
			if r.missedCtrlC() {
				return lang.ErrInterrupted
			}
			err := r.checkFile(path, fallback)
			r.reportError(err)
			r.flush() // to learn at once whether the output is lost
			if r.outFailure != nil || errors.Is(err, lang.ErrInterrupted) {
				break
			}
		}
		return nil
	})
}

// checkFile takes a file of unknown extension to be in the fallback language, whatever the file before it was in.
func (r *REPL) checkFile(path string, fallback *lang.Language) error {
	err := r.session.SetLanguage(fallback)
	if err != nil {
		return err
	}
	program, err := r.session.Open(r.program(path))
	if err != nil {
		return err
	}
	r.reportErrorsOf(program)
	return nil
}

func (r *REPL) reportErrorsOf(program lang.Source) {
	name := view.Safe(program.File.Name())
	found, hasMore := r.session.Errors(program)
	if len(found) == 0 {
		r.print(name + ": ok")
	}
	for _, err := range found {
		r.reportError(err)
	}
	if hasMore {
		r.printToStderr(fmt.Sprintf("%s: there are more errors than these %d", name, len(found)))
	}
}

// Derive prints the evaluation tree of a program, or with types its typing tree,
// in the format text, prose, latex, json or jsonl. A positive depth folds what is deeper.
func (r *REPL) Derive(path, format string, types bool, depth int) error {
	derive := r.session.Derive
	if types {
		derive = r.session.Typing
	}
	return r.jobOnFile(path, func(program lang.Source) error {
		tree, err := derive(program, depth)
		if tree == nil || tree.Root == nil {
			return err
		}
		writeErr := r.writeTree(r.out, r.view(), tree, format) // even the partial tree of a program that fails
		return cmp.Or(writeErr, err)
	})
}

// writeTree writes a whole tree in a format. The view is for text and prose.
func (r *REPL) writeTree(out io.Writer, v view.View, tree *derivation.Tree, format string) error {
	const handoutWidth = 16 // the text of an A4 page, in centimetres
	switch format {
	case "prose":
		return writeLines(out, v, v.Prose(tree))
	case "latex":
		return view.LaTeX(out, tree, cmp.Or(r.config.FigureWidth, handoutWidth))
	case "json":
		return view.JSON(out, tree)
	case "jsonl":
		return view.JSONLines(out, tree)
	default:
		return writeLines(out, v, v.Tree(tree, view.NoLimit))
	}
}

// writeLines writes each line as it comes, wrapped to fit the view.
func writeLines(out io.Writer, v view.View, lines iter.Seq[string]) error {
	buffered := bufio.NewWriter(out)
	for line := range lines {
		for _, part := range v.Wrap(line) {
			buffered.WriteString(part)
			buffered.WriteByte('\n')
		}
	}
	return buffered.Flush()
}

// Outcomes prints every result of a program with parallel composition.
func (r *REPL) Outcomes(path string) error { return r.jobOnFile(path, r.printOutcomes) }

// Export writes the first steps of a program's run as a web page: 20,000 of them if steps is 0.
func (r *REPL) Export(path, page string, steps int64, forced bool) error {
	page = expandHome(page)
	return r.jobOnFile(path, func(program lang.Source) error {
		err := r.checkExportPath(page, forced, "--force")
		if err != nil {
			return err
		}
		var recorded recording
		err = r.session.Record(program, func(ctx context.Context, evaluation *lang.Evaluation) error {
			return r.record(ctx, evaluation, cmp.Or(steps, defaultSteps), &recorded)
		})
		if err != nil {
			return err
		}
		return r.writePage(page, &recorded)
	})
}
