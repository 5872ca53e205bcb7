// Package files knows the paths that a user types, and replaces a file whole or not at all.
package files

import (
	"os"
	"path/filepath"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// Standard is the path that stands for the standard input, or for the standard output.
const Standard = "-"

// ParsePath reads a path as a shell would: it may be quoted, or start with ~.
func ParsePath(argument string) string { return ExpandHome(unquote(argument)) }

// ExpandHome replaces the ~ that starts a path. It leaves the rest as it is, since link/.. need not be ".".
func ExpandHome(path string) string {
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

// IsPath tells a file from an entry.
func IsPath(argument string) bool {
	path := ParsePath(argument)
	return Exists(path) || lang.ForFile(path) != nil
}

// Exists says whether there is something at path, other than a folder.
func Exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// IsFolder follows a link.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsOpenAs says whether path leads to the file behind one of the standard streams.
func IsOpenAs(path string, stream any) bool {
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

// IsStream says whether path is a FIFO, a device, or a file that the shell has opened. Such a thing may keep one
// waiting, and cannot be replaced.
func IsStream(path string) bool {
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

// SavedText is "" for a file that cannot be read, and for a stream, which could keep us waiting.
func SavedText(path string) string {
	if IsStream(path) {
		return ""
	}
	file, err := source.Open(path)
	if err != nil {
		return ""
	}
	return file.SavedText()
}
