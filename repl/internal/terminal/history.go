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

// The most of the file that is read back.
const (
	historyEntries = 1000
	historyBytes   = 4 << 20
)

// A history is a UTF-8 file with an entry on each line. It is only ever
// appended to, a line in one write, so that two prompts lose nothing.
type history struct {
	path    string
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
func (h *history) load() (err error) {
	if h.path, err = historyPath(); err != nil {
		return err
	}
	file, err := os.Open(h.path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer file.Close()
	start, _ := file.Seek(-historyBytes, io.SeekEnd) // a shorter file stays at 0
	data, err := io.ReadAll(io.LimitReader(file, historyBytes))
	h.entries = strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	if start > 0 && len(h.entries) > 0 {
		h.entries = h.entries[1:] // only its end was read
	}
	h.entries = h.entries[max(0, len(h.entries)-historyEntries):]
	return err
}

// add keeps an entry, unless it repeats the last.
func (h *history) add(entry string) error {
	entry = strings.ReplaceAll(entry, "\n", lineEnd)
	if len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry {
		return nil
	}
	h.entries = append(h.entries[max(0, len(h.entries)+1-historyEntries):], entry)
	if h.path == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Mode().Perm()&0o077 != 0 {
		_ = file.Chmod(0o600) // it may belong to someone else, and still be writable
	}
	_, err = file.WriteString(entry + "\n")
	return errors.Join(err, file.Close())
}
