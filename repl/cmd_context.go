package repl

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands that change the context as a whole.

// pathOf reads a path as a shell would: it may be quoted, or start with ~.
func pathOf(argument string) string {
	if n := len(argument); n > 1 && argument[0] == argument[n-1] && strings.Contains(`"'`, argument[:1]) {
		argument = argument[1 : n-1]
	} else if filepath.Separator == '/' {
		argument = strings.ReplaceAll(argument, `\ `, " ")
	}
	if rest, ok := strings.CutPrefix(argument, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return argument
}

// isPath tells a file from an entry.
func isPath(argument string) bool {
	path := pathOf(argument)
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() || lang.ForFile(path) != nil
}

// open reads a program, and switches to its language: the one given, else that of its extension.
func (r *REPL) open(path string, language *lang.Language) (src lang.Source, err error) {
	if src.Program = true; path == "-" {
		src.File, err = lang.ReadFile("<stdin>", r.config.In)
	} else {
		src.File, err = lang.OpenFile(path)
	}
	if err == nil {
		r.switchTo(cmp.Or(language, lang.ForFile(path), r.language()))
	}
	return src, err
}

var errInputInUse = mistake{"the prompt is already reading the standard input", ""}

func (r *REPL) load(argument string) error { return r.loadAtPrompt(argument, false) }

func (r *REPL) loadAtPrompt(argument string, stepping bool) error {
	if argument == "-" {
		return errInputInUse
	}
	return r.loadFile(pathOf(argument), nil, stepping)
}

func (r *REPL) loadFile(path string, language *lang.Language, stepping bool) error {
	if path == "-" && r.interactive {
		return errInputInUse
	}
	src, err := r.open(path, language)
	if err != nil {
		return err
	}
	r.loaded = path
	return r.start(src, stepping)
}

func excerpt(src lang.Source) string {
	if src.Program {
		return ":load " + src.File.Name()
	}
	return lang.Span{File: src.File, End: len(src.File.Text())}.Excerpt(50)
}

func (r *REPL) undo(string) error {
	last := r.context.Len() - 1
	if last < 0 {
		r.remark("there is nothing to undo")
		return nil
	}
	r.remark("undone: " + excerpt(r.context.Entry(last)))
	r.context.Rewind(last)
	r.refused = nil
	r.sweep()
	return nil
}

func (r *REPL) reset(string) error {
	r.context.Rewind(0)
	r.refused = nil
	r.remark("ρ, σ and ω are empty")
	r.sweep()
	return nil
}

func (r *REPL) save(argument string) error { return r.write(argument, false) }

func (r *REPL) write(argument string, overwrite bool) error {
	path := pathOf(argument)
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !overwrite {
		return mistake{path + " already exists", ":save! " + argument + " overwrites it"}
	}
	text, caveats, err := r.context.Program()
	for _, caveat := range caveats {
		r.complain(r.errView().Warning(caveat))
	}
	if err == nil {
		err = writeFile(path, []byte(text))
	}
	if err == nil {
		r.remark(fmt.Sprintf("saved %s to %s", view.Count(strings.Count(text, "\n"), "line"), path))
	}
	return err
}

// writeFile replaces a file whole or not at all.
func writeFile(path string, data []byte) error {
	target, mode := path, fs.FileMode(0o644)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	info, err := os.Stat(target)
	if err == nil {
		mode = info.Mode().Perm()
	}
	if err != nil || !info.Mode().IsRegular() { // there is nothing to lose
		err = os.WriteFile(target, data, mode)
	} else {
		spare := fmt.Sprintf("%s.%d.tmp", target, os.Getpid())
		if err = os.WriteFile(spare, data, mode); err == nil {
			err = os.Rename(spare, target)
		}
		_ = os.Remove(spare) // it is gone if all went well
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}
