package repl

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/page"
	"apsrepl/repl/internal/session"
	"apsrepl/repl/internal/view"
)

// The command that writes the last entry to a file: its run as a web page, or its tree.

// defaultSteps is how many steps a page holds, unless told otherwise.
const defaultSteps = 20_000

// treeFormats are the formats that an extension asks for.
var treeFormats = map[string]string{".txt": "text", ".tex": "latex", ".json": "json", ".jsonl": "jsonl"}

func (r *REPL) export(argument string) error {
	if err := flagIn(argument); err != nil {
		return err
	}
	path := parsePath(argument)
	extension := strings.ToLower(filepath.Ext(path))
	format, isTree := treeFormats[extension]
	if isTree {
		return r.exportTree(path, format)
	}
	return r.exportPage(path)
}

func (r *REPL) exportTree(path, format string) error {
	tree, err := r.session.Why(session.AnyDepth)
	if err != nil {
		return err
	}
	if tree == nil || tree.Root == nil {
		return mistake{message: "there is no tree to write, since no judgement has begun"}
	}
	var content bytes.Buffer
	err = r.writeTree(&content, r.plain, tree, format)
	if err != nil {
		return err
	}
	err = writeFile(path, content.Bytes())
	if err != nil {
		return err
	}
	const codeWidth = 32
	size := view.Count(view.Judgements(tree.Root), "judgement")
	r.printNote(fmt.Sprintf("wrote %s: %s, for %s", path, size, view.CutCode(tree.Root.Conclusion.Code, codeWidth)))
	return nil
}

func (r *REPL) exportPage(path string) error {
	return r.session.RecordLast(func(ctx context.Context, evaluation *lang.Evaluation) error {
		steps := int64(defaultSteps)
		if !evaluation.Closed() { // the rest has not run
			steps = min(steps, max(1, evaluation.Step()))
		}
		return r.writePage(ctx, evaluation, path, steps)
	})
}

func (r *REPL) writePage(ctx context.Context, evaluation *lang.Evaluation, path string, steps int64) error {
	if lang.ForFile(path) != nil {
		return pageOverProgram(path)
	}
	var html bytes.Buffer
	telling := page.Telling{Language: r.session.Language(), System: r.session.System(), View: r.plain}
	recorded, cut, err := page.Write(ctx, &html, telling, evaluation, steps)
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
	if !isPageName(path) {
		note += ", as a web page"
	}
	r.printNote(note)
	return nil
}

func isPageName(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".html" || extension == ".htm"
}

func pageOverProgram(path string) error {
	return mistake{message: "a page would replace the program " + path, hint: "give it a name that ends in .html"}
}
