package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// writeFile writes to any path that the user names. Ctrl-C and the timeout end a wait for a stream.
func (r *REPL) writeFile(path string, data []byte) error {
	switch {
	case r.isStandardOutput(path):
		r.out.Write(data) // a failure ends the job
		return nil
	case r.tab != nil:
		r.tab.WriteFile(path, data)
		return nil
	case isStream(path):
		err := r.wait(func(ctx context.Context) error { return writeStream(ctx, path, data) })
		return cannotWrite(path, err)
	default:
		return cannotWrite(path, replaceFile(path, data, 0o644))
	}
}

func (r *REPL) isStandardOutput(path string) bool {
	return path == standardStream || isStream(path) && isOpenAs(path, r.stdout)
}

// cannotWrite words the failure of a write. It leaves nil as it is.
func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, systemReason(err))
}

func writeStream(ctx context.Context, path string, data []byte) error {
	return useStream(ctx, path, os.O_WRONLY|os.O_APPEND, func(stream *os.File) error {
		_, err := stream.Write(data)
		return err
	})
}

// replaceFile writes whole or not at all. A file keeps its mode, and a new one gets newMode, less the umask.
// A symbolic link stays a link. The text goes to another file, which then takes the name, so a hard link
// keeps the old contents.
func replaceFile(path string, data []byte, newMode fs.FileMode) error {
	isNew := !fileExists(path)
	err := checkWritable(path)
	if err != nil {
		return err
	}
	// A rename needs only the folder's permission: opening asks for the file's own.
	// It also makes a new file, whose mode atomic would otherwise keep private.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, newMode)
	if err != nil {
		return err
	}
	file.Close()
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	err = atomic.WriteFile(target, bytes.NewReader(data))
	if err != nil && isNew {
		os.Remove(target)
	}
	return err
}

// checkWritable refuses a read-only file even to root, whom the system lets write it.
func checkWritable(path string) error {
	const anyoneWrites fs.FileMode = 0o222
	info, err := os.Stat(path)
	switch {
	case err != nil: // it is new, or opening it will say what is wrong
		return nil
	case info.IsDir():
		return errors.New("it is a folder")
	case info.Mode()&anyoneWrites == 0:
		return errors.New("it is read-only")
	}
	return nil
}
