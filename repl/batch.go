package repl

import (
	"cmp"
	"os"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The subcommands that take a file and never prompt. The path - is the input.

func (r *REPL) withFile(path string, work func(lang.Source) error) error {
	return r.job(func() error {
		src, err := r.open(path, r.config.Language)
		if err != nil {
			return err
		}
		return work(src)
	})
}

// Run checks and runs a program. With state it then prints the final ρ and σ.
func (r *REPL) Run(path string, state bool) error {
	return r.withFile(path, func(src lang.Source) error {
		if !state {
			ctx, done := r.running()
			defer done()
			return r.context.Run(ctx, src.File)
		}
		if err := r.redo(src); err != nil {
			return err
		}
		return cmp.Or(r.env(""), r.mem(""))
	})
}

// Check reports on the syntax and the types of each program.
func (r *REPL) Check(paths ...string) error {
	return r.job(func() error {
		first := r.language()
		for _, path := range paths {
			r.switchTo(first)
			src, err := r.open(path, r.config.Language)
			if err == nil {
				err = r.context.Check(src.File)
			}
			if r.report(err); err == nil {
				r.print(view.Safe(src.File.Name()) + ": ok")
			}
		}
		return nil
	})
}

// Derive prints the evaluation tree of a program, or with types its typing
// tree, in the format text, latex or json. A positive depth folds what is deeper.
func (r *REPL) Derive(path, format string, types bool, depth int) error {
	return r.withFile(path, func(src lang.Source) (err error) {
		var tree *lang.Tree
		if types {
			tree, err = r.state().Typing(src, depth)
		} else {
			ctx, done := r.running()
			tree, err = r.state().Derive(ctx, src, depth)
			done()
		}
		switch {
		case tree == nil || tree.Root == nil:
		case format == "latex":
			return cmp.Or(view.LaTeX(r.out, tree), err)
		case format == "json":
			return cmp.Or(view.JSON(r.out, tree), err)
		default:
			r.showTree(tree)
		}
		return err
	})
}

// Outcomes prints every result of a program with parallel composition.
func (r *REPL) Outcomes(path string) error { return r.withFile(path, r.explore) }

// Export writes the first steps of a program's run as a web page: 20,000 of them if steps is 0.
func (r *REPL) Export(path, page string, steps int64) error {
	return r.withFile(path, func(src lang.Source) error {
		program, _ := os.Stat(path)
		if target, _ := os.Stat(page); program != nil && target != nil && os.SameFile(program, target) {
			return pageOverProgram(path)
		}
		r.context.Print = nil
		e, err := r.context.Start(src)
		if err != nil {
			return err
		}
		return r.writePage(e, page, cmp.Or(steps, defaultSteps))
	})
}
