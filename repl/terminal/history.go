//go:build !js

package terminal

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// lineEnd stands for a line end in the history, and in the line being edited.
const lineEnd = "↵"

// byteOrderMark is what some Windows editors put at the start of a UTF-8 file.
const byteOrderMark = "\ufeff"

func showLineEnds(entry string) string {
	return strings.NewReplacer("\r\n", lineEnd, "\r", lineEnd, "\n", lineEnd).Replace(entry)
}

func restoreLineEnds(line string) string { return strings.ReplaceAll(line, lineEnd, "\n") }

// The most of the file that is read back.
const (
	historyEntries = 1000
	historyBytes   = 4 << 20
)

// Permissions: the history is for its owner alone.
const (
	privateFolder = 0o700
	privateFile   = 0o600
)

// A history is a UTF-8 file with an entry on each line. It is only ever
// appended to, a line in one write, so that two prompts lose nothing.
type history struct {
	path    string // empty if there is no place for the file
	entries []string
}

func historyPath() (string, error) {
	if path := os.Getenv("APSREPL_HISTORY"); path != "" {
		return path, nil
	}
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "apsrepl", "history"), nil
}

// load reads the end of the file, which need not exist.
func (h *history) load() error {
	path, err := historyPath()
	if err != nil {
		return err
	}
	h.path = path
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	defer file.Close()
	start, _ := file.Seek(-historyBytes, io.SeekEnd) // a shorter file stays at 0
	data, err := io.ReadAll(io.LimitReader(file, historyBytes))
	text := strings.TrimPrefix(string(data), byteOrderMark)
	h.entries = strings.FieldsFunc(text, isLineEnd)
	if start > 0 && len(h.entries) > 0 {
		h.entries = h.entries[1:] // only its end was read
	}
	h.dropOldest()
	return err
}

func (h *history) dropOldest() { h.entries = h.entries[max(0, len(h.entries)-historyEntries):] }

// add keeps an entry, unless it repeats the last.
func (h *history) add(entry string) error {
	line := showLineEnds(entry)
	if len(h.entries) > 0 && h.entries[len(h.entries)-1] == line {
		return nil
	}
	h.entries = append(h.entries, line)
	h.dropOldest()
	if h.path == "" {
		return nil
	}
	return appendLine(h.path, line)
}

func appendLine(path, line string) error {
	err := os.MkdirAll(filepath.Dir(path), privateFolder)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, privateFile)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() { // a device, such as /dev/null, must be left as it is
		_ = file.Chmod(privateFile) // it may belong to someone else, and still be writable
		if endsMidLine(file, info.Size()) {
			line = "\n" + line
		}
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}

// endsMidLine says whether a file lacks its last line end, as an editor or a full disk may leave it.
func endsMidLine(file *os.File, size int64) bool {
	last := make([]byte, 1)
	_, err := file.ReadAt(last, size-1)
	return err == nil && !isLineEnd(rune(last[0]))
}
