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
)

// standardStream is the path that stands for the standard input, or for the standard output.
const standardStream = "-"

// openFile reads a program for the session.
func (r *REPL) openFile(path string) (*lang.File, error) {
	if path == standardStream {
		return lang.ReadFile("<stdin>", r.config.In)
	}
	return lang.OpenFile(path)
}

// parsePath reads a path as a shell would: it may be quoted, or start with ~.
func parsePath(argument string) string {
	path := unquote(argument)
	rest, inHome := strings.CutPrefix(path, "~/")
	if !inHome {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return filepath.Join(home, rest)
}

func unquote(argument string) string {
	if isQuoted(argument) {
		return argument[1 : len(argument)-1]
	}
	if filepath.Separator == '/' { // elsewhere a backslash is the separator
		return strings.ReplaceAll(argument, `\ `, " ")
	}
	return argument
}

func isQuoted(text string) bool {
	if len(text) < 2 {
		return false
	}
	quote := text[0]
	return (quote == '"' || quote == '\'') && text[len(text)-1] == quote
}

// isPath tells a file from an entry.
func isPath(argument string) bool {
	path := parsePath(argument)
	return fileExists(path) || lang.ForFile(path) != nil
}

// fileExists says whether there is something at path, other than a folder.
func fileExists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(path, other string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	otherInfo, err := os.Stat(other)
	return err == nil && os.SameFile(info, otherInfo)
}

// writeFile replaces a file whole or not at all.
func writeFile(path string, data []byte) error {
	err := replaceFile(followLinks(path), data)
	if err != nil {
		cause := cmp.Or(errors.Unwrap(err), err) // without the name of the spare file
		return fmt.Errorf("cannot write %s: %w", path, cause)
	}
	return nil
}

// followLinks gives the file that a path leads to, so that a write does not replace a link.
func followLinks(path string) string {
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return path
	}
	return target
}

// replaceFile writes a spare file, and renames it over the old one, whose mode it keeps.
func replaceFile(path string, data []byte) error {
	const newFileMode fs.FileMode = 0o644
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() { // there is nothing to lose
		return os.WriteFile(path, data, newFileMode)
	}
	spare := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	defer os.Remove(spare) // it is gone if all went well
	err = os.WriteFile(spare, data, info.Mode().Perm())
	if err != nil {
		return err
	}
	return os.Rename(spare, path)
}
