package repl

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/page"
	"apsrepl/repl/internal/view"
)

// The commands that study an entry as a whole.

// showTree prints a tree, which may be nil. On a terminal the prompt cuts a long one.
func (r *REPL) showTree(tree *lang.Tree) {
	if tree == nil {
		return
	}
	most := 0
	if r.interactive {
		most = 200
	}
	r.print(slices.Collect(r.view().Tree(tree, most))...)
}

func (r *REPL) why(argument string) error {
	depth, err := count(argument, 0)
	if err != nil {
		return err
	}
	if r.refused != nil && r.session == nil {
		tree, _ := r.state().Typing(*r.refused, depth) // its error has been shown
		r.showTree(tree)
		return nil
	}
	return r.visit(func() error {
		ctx, done := r.busy()
		defer done()
		tree, err := r.session.Derive(ctx, depth)
		r.showTree(tree)
		return err
	})
}

func (r *REPL) derive(entry string) error {
	ctx, done := r.running()
	defer done()
	tree, err := r.state().Derive(ctx, lang.Source{File: r.draftFile(entry)}, 0)
	r.showTree(tree)
	return err
}

func (r *REPL) typing(entry string) error {
	tree, err := r.state().Typing(lang.Source{File: r.draftFile(entry)}, 0)
	r.showTree(tree)
	return err
}

func (r *REPL) equiv(argument string) error {
	left, right, _ := strings.Cut(argument, "~")
	if strings.TrimSpace(left) == "" || strings.TrimSpace(right) == "" {
		return mistake{":equiv needs two sides, with ~ between them", ":equiv A ~ B"}
	}
	ctx, done := r.running()
	defer done()
	comparison, err := r.state().Compare(ctx, lang.NewFile("<left>", strings.TrimSpace(left)), lang.NewFile("<right>", strings.TrimSpace(right)))
	if err == nil {
		r.print(r.view().Comparison(comparison)...)
	}
	return err
}

func (r *REPL) outcomes(entry string) error { return r.explore(lang.Source{File: r.draftFile(entry)}) }

func (r *REPL) explore(src lang.Source) error {
	ctx, done := r.running()
	defer done()
	all, err := r.state().Outcomes(ctx, src)
	if err != nil {
		return err
	}
	for _, line := range r.view().Outcomes(all) {
		if strings.Contains(line, "--schedule") {
			r.printOutput(line) // unbroken, to be copied
		} else {
			r.print(line)
		}
	}
	if all.Incomplete {
		return shown{&lang.Diagnostic{Kind: lang.RuntimeError, Span: lang.Span{File: src.File}, Message: "the list of outcomes is incomplete"}}
	}
	return nil
}

// defaultSteps is how many steps a page holds, unless told otherwise.
const defaultSteps = 20_000

func (r *REPL) export(argument string) error {
	return r.visit(func() error {
		steps := int64(defaultSteps)
		if !r.session.Closed() { // the rest has not run
			steps = min(steps, r.session.Step())
		}
		return r.writePage(r.session.Evaluation, pathOf(argument), max(1, steps))
	})
}

func pageOverProgram(path string) error {
	return mistake{"a page would replace the program " + path, "give it a name that ends in .html"}
}

func (r *REPL) writePage(e *lang.Evaluation, path string, steps int64) error {
	if lang.ForFile(path) != nil {
		return pageOverProgram(path)
	}
	ctx, done := r.running()
	defer done()
	var out bytes.Buffer
	recorded, cut, err := page.Write(ctx, &out, r.language(), e, steps)
	if path == "-" && err == nil {
		_, err = out.WriteTo(r.out)
		return err
	}
	if err == nil {
		err = writeFile(path, out.Bytes())
	}
	if err == nil {
		r.remark(fmt.Sprintf("wrote %s: %s%s", path, view.Count(recorded, "step"), map[bool]string{true: ", where the run is cut"}[cut]))
	}
	return err
}
