package repl

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
	"apsrepl/repl/web/page"
)

// The command that writes the entries as one program.

func (r *REPL) save(argument string) error      { return r.saveTo(argument, false) }
func (r *REPL) forceSave(argument string) error { return r.saveTo(argument, true) }

func (r *REPL) saveTo(argument string, forced bool) error {
	err := strayFlag(argument)
	if err != nil {
		return err
	}
	path := files.ParsePath(argument)
	saved, err := r.session.Save()
	if err != nil {
		return err
	}
	if r.lessonIsTyping() {
		return errLessonWrites
	}
	language := r.session.Language()
	if named := r.session.Ruled().ForFile(path); named != nil && named != language {
		return mistake{
			message: fmt.Sprintf("the entries are in %s, but %s would be read as %s", language.Name(), path, named.Name()),
			hint:    "give it a name that ends in ." + language.Name(),
		}
	}
	note := fmt.Sprintf("saved %s to %s", english.Plural(strings.Count(saved.Text, "\n"), "line", ""), path)
	if files.Exists(path) && !files.IsStream(path) {
		if !forced {
			return mistake{message: path + " already exists", hint: r.overwriteHint(argument)}
		}
		err = files.BackUp(path)
		if err != nil {
			return err
		}
		note += "; what it held is in " + path + files.BackupSuffix
	}
	for _, caveat := range saved.Caveats {
		r.printWarning(caveat)
	}
	err = r.writeFile(path, []byte(saved.Text))
	if err != nil || r.isStandardOutput(path) { // there a note would end up in the program
		return err
	}
	if r.tab == nil { // a download leaves the editor's text as it was
		r.session.NoteSaved(path, saved)
	}
	r.printNote(note)
	return nil
}

// overwriteHint advises :save! only for a file that has nothing which the entries lack.
func (r *REPL) overwriteHint(argument string) string {
	path := files.ParsePath(argument)
	loaded := r.session.LoadedText(path)
	hasChanged := loaded != nil && loaded.SavedText() != files.SavedText(path)
	hasFailed := loaded == nil && r.session.IsLoaded(path)
	if hasChanged || hasFailed {
		return "what it now holds is not among the entries: :reload it first, or give another name"
	}
	return ":save! " + argument + " replaces it, and keeps it as " + path + files.BackupSuffix
}

// The command that writes the last entry to a file: its run as a web page, or its tree.

// defaultSteps is how many steps a page holds, unless told otherwise.
const defaultSteps = 20_000

// treeFormats are the formats that an extension asks for.
var treeFormats = map[string]string{".txt": "text", ".tex": "latex", ".json": "json", ".jsonl": "jsonl"}

func (r *REPL) export(argument string) error      { return r.exportTo(argument, false) }
func (r *REPL) forceExport(argument string) error { return r.exportTo(argument, true) }

func (r *REPL) exportTo(argument string, forced bool) error {
	if strings.HasPrefix(argument, "-o ") { // strayFlag also reads entries, where -o is a subtraction
		return mistake{message: "-o cannot be given here", hint: curesOfFlags["--output"]}
	}
	err := strayFlag(argument)
	if err != nil {
		return err
	}
	path := files.ParsePath(argument)
	err = r.checkExportPath(path, forced, ":export! "+argument)
	if err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(path))
	format, isTree := treeFormats[extension]
	if isTree {
		return r.exportTree(path, format)
	}
	return r.exportPage(path, stepsThatRan, r.session.RecordLast)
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
	const codeWidth = 32
	size := english.Plural(view.Judgements(tree.Root), "judgement", "")
	return r.writeExport(path, content.Bytes(), size+", for "+view.CutCode(tree.Root.Conclusion.Code, codeWidth))
}

// exportPage writes a page of at most so many steps, of the evaluation that lend gives to its recorder.
func (r *REPL) exportPage(path string, steps func(*lang.Evaluation) int64, lend func(session.Recorder) error) error {
	var html bytes.Buffer
	var summary string
	err := lend(func(ctx context.Context, evaluation *lang.Evaluation) error {
		config := page.Config{Language: r.session.Vocabulary(), System: r.session.System(), View: r.plain}
		written, isCut, err := page.Write(ctx, &html, config, evaluation, steps(evaluation))
		summary = english.Plural(written, "step", "")
		if isCut {
			summary += ", where the run is cut"
		}
		return err
	})
	if err != nil {
		return err
	}
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		summary += ", as a web page"
	}
	return r.writeExport(path, html.Bytes(), summary) // it may have to wait, so it is no part of the recording
}

// stepsThatRan leaves out the rest of an entry that is stopped.
func stepsThatRan(evaluation *lang.Evaluation) int64 {
	if evaluation.Closed() {
		return defaultSteps
	}
	return min(defaultSteps, max(1, evaluation.Step()))
}

// writeExport says what the file now holds, unless the note would end up in that file.
func (r *REPL) writeExport(path string, data []byte, summary string) error {
	err := r.writeFile(path, data)
	if err == nil && !r.isStandardOutput(path) {
		r.printNote("wrote " + path + ": " + summary)
	}
	return err
}

// Export writes the first steps of a program's run as a web page: 20,000 of them if steps is 0.
func (r *REPL) Export(path, page string, steps int64, forced bool) error {
	page = files.ExpandHome(page)
	return r.jobOnFile(path, func(program lang.Source) error {
		err := r.checkExportPath(page, forced, "--force")
		if err != nil {
			return err
		}
		limit := func(*lang.Evaluation) int64 { return cmp.Or(steps, defaultSteps) }
		lend := func(recorder session.Recorder) error { return r.session.Record(program, recorder) }
		return r.exportPage(page, limit, lend)
	})
}

// What an export may replace.

// checkExportPath refuses to replace one's own work unless forced, and a program in any case: a file that has a
// program's name, or that has been read. forcing is how the user would force it.
func (r *REPL) checkExportPath(path string, forced bool, forcing string) error {
	switch {
	case r.lessonIsTyping():
		return errLessonWrites
	case r.session.Ruled().ForFile(path) != nil:
		return mistake{message: "a page would replace the program " + path, hint: "give it a name that ends in .html"}
	case r.hasRead(path):
		return mistake{message: "an export would replace the program " + path, hint: "give it another name"}
	case !forced && holdsOwnWork(path):
		return mistake{message: path + " already exists", hint: forcing + " replaces it"}
	}
	return nil
}

// hasRead says whether path leads to a file on disk that was the input, a program or a lesson, under any name.
func (r *REPL) hasRead(path string) bool {
	info, err := os.Stat(path)
	if path == files.Standard || err != nil || !info.Mode().IsRegular() {
		return false
	}
	isSame := func(opened string) bool { return source.SameFile(opened, path) }
	return files.IsOpenAs(path, r.config.In) || slices.ContainsFunc(r.opened, isSame)
}

// holdsOwnWork says whether writing to path would lose anything but a page as an export left it.
func holdsOwnWork(path string) bool {
	info, err := os.Stat(path)
	if path == files.Standard || err != nil || info.IsDir() || files.IsStream(path) || info.Size() == 0 {
		return false
	}
	data, err := os.ReadFile(path)
	return err != nil || !page.IsPage(string(data))
}
