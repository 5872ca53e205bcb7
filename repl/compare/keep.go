package compare

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dustin/go-humanize/english"
)

// keep writes the programs that differ to the folder of --keep, both shrunk and whole.
func (e *examination) keep() error {
	if e.Keep == "" || len(e.findings) == 0 {
		return nil
	}
	for _, f := range e.findings {
		err := keepProgram(e.Keep, "shrunk", f.sample.Text)
		if err != nil {
			return err
		}
	}
	for _, t := range e.differing {
		err := keepProgram(e.Keep, "whole", t.sample.Text)
		if err != nil {
			return err
		}
	}
	e.printNote(fmt.Sprintf("Kept in %s: %s, and %s.",
		e.Keep, english.Plural(len(e.findings), "shrunk program", ""), english.Plural(len(e.differing), "whole one", "")))
	return nil
}

// keepProgram names the file after its text, so that it replaces none from an earlier run.
func keepProgram(folder, prefix, text string) error {
	name := fmt.Sprintf("%s-%08x.aps", prefix, crc32.ChecksumIEEE([]byte(text)))
	file, err := os.OpenFile(filepath.Join(folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err == nil {
		_, err = file.WriteString(text)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot keep a program: %w", err)
	}
	return nil
}
