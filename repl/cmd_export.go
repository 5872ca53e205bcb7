package repl

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
	"apsrepl/repl/web/page"
)

// The command that writes the last entry to a file: its run as a web page, or its tree.

// defaultSteps is how many steps a page holds, unless told otherwise.
const defaultSteps = 20_000

// treeFormats are the formats that an extension asks for.
var treeFormats = map[string]string{".txt": "text", ".tex": "latex", ".json": "json", ".jsonl": "jsonl"}

func (r *REPL) export(argument string) error      { return r.exportTo(argument, false) }
func (r *REPL) forceExport(argument string) error { return r.exportTo(argument, true) }

func (r *REPL) exportTo(argument string, forced bool) error {
	err := strayFlag(argument)
	if err != nil {
		return err
	}
	path := parsePath(argument)
	err = r.checkExportPath(path, forced, ":export! "+argument)
	if err != nil {
		return err
	}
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
	err = r.writeFile(path, content.Bytes())
	if err != nil {
		return err
	}
	const codeWidth = 32
	size := english.Plural(view.Judgements(tree.Root), "judgement", "")
	r.printWritten(path, size+", for "+view.CutCode(tree.Root.Conclusion.Code, codeWidth))
	return nil
}

func (r *REPL) exportPage(path string) error {
	var recorded recording
	err := r.session.RecordLast(func(ctx context.Context, evaluation *lang.Evaluation) error {
		steps := int64(defaultSteps)
		if !evaluation.Closed() { // the rest has not run
			steps = min(steps, max(1, evaluation.Step()))
		}
		return r.record(ctx, evaluation, steps, &recorded)
	})
	if err != nil {
		return err
	}
	return r.writePage(path, &recorded)
}

// A recording is a page that has yet to be written. Writing is work of its own, since it may have to wait.
type recording struct {
	html  bytes.Buffer
	steps int
	cut   bool // the run goes on after them
}

func (r *REPL) record(ctx context.Context, evaluation *lang.Evaluation, steps int64, into *recording) (err error) {
	config := page.Config{Language: r.session.Language(), System: r.session.System(), View: r.plain}
	into.steps, into.cut, err = page.Write(ctx, &into.html, config, evaluation, steps)
	return err
}

func (r *REPL) writePage(path string, recorded *recording) error {
	err := r.writeFile(path, recorded.html.Bytes())
	if err != nil {
		return err
	}
	summary := english.Plural(recorded.steps, "step", "")
	if recorded.cut {
		summary += ", where the run is cut"
	}
	if !isPageName(path) {
		summary += ", as a web page"
	}
	r.printWritten(path, summary)
	return nil
}

// printWritten says what a file now holds, unless the note would end up in that file.
func (r *REPL) printWritten(path, summary string) {
	if !r.isStandardOutput(path) {
		r.printNote("wrote " + path + ": " + summary)
	}
}

func isPageName(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".html" || extension == ".htm"
}
