package repl

import (
	"bytes"
	"context"
	"fmt"

	"apsrepl/lang"
	"apsrepl/repl/internal/page"
	"apsrepl/repl/internal/view"
)

// The command that writes a run as a web page.

// defaultSteps is how many steps a page holds, unless told otherwise.
const defaultSteps = 20_000

func (r *REPL) export(argument string) error {
	return r.session.RecordLast(func(ctx context.Context, evaluation *lang.Evaluation) error {
		steps := int64(defaultSteps)
		if !evaluation.Closed() { // the rest has not run
			steps = min(steps, max(1, evaluation.Step()))
		}
		return r.writePage(ctx, evaluation, parsePath(argument), steps)
	})
}

func (r *REPL) writePage(ctx context.Context, evaluation *lang.Evaluation, path string, steps int64) error {
	if lang.ForFile(path) != nil {
		return pageOverProgram(path)
	}
	var html bytes.Buffer
	recorded, cut, err := page.Write(ctx, &html, r.session.Language(), evaluation, steps)
	if err != nil {
		return err
	}
	if path == standardStream {
		_, err = html.WriteTo(r.out)
		return err
	}
	err = writeFile(path, html.Bytes())
	if err != nil {
		return err
	}
	note := fmt.Sprintf("wrote %s: %s", path, view.Count(recorded, "step"))
	if cut {
		note += ", where the run is cut"
	}
	r.printNote(note)
	return nil
}

func pageOverProgram(path string) error {
	return mistake{message: "a page would replace the program " + path, hint: "give it a name that ends in .html"}
}
