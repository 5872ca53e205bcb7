package repl

import (
	"os"
	"path/filepath"
	"strings"

	"apsrepl/lang"
)

// Paths, and what is at the end of one.

// standardStream is the path that stands for the standard input, or for the standard output.
const standardStream = "-"

// parsePath reads a path as a shell would: it may be quoted, or start with ~.
func parsePath(argument string) string { return expandHome(unquote(argument)) }

// expandHome replaces the ~ that starts a path. It leaves the rest as it is, since link/.. need not be ".".
func expandHome(path string) string {
	rest, found := strings.CutPrefix(path, "~")
	inHome := found && (rest == "" || os.IsPathSeparator(rest[0]))
	home, err := os.UserHomeDir()
	if !inHome || err != nil {
		return path
	}
	return home + rest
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

// isOpenAs says whether path leads to the file behind one of the standard streams.
func isOpenAs(path string, stream any) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	streamInfo, err := file.Stat()
	if err != nil {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, streamInfo)
}

// isStream says whether path is a FIFO, a device, or a file that the shell has opened. Such a thing may keep one
// waiting, and cannot be replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return false
	}
	for _, descriptor := range []string{"/dev/std", "/dev/fd/", "/proc/self/fd/"} {
		if strings.HasPrefix(path, descriptor) {
			return true
		}
	}
	return !info.Mode().IsRegular()
}
