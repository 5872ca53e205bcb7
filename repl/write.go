package repl

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

var (
	errReadOnly = errors.New("it is read-only")
	errFolder   = errors.New("it is a folder")
	errLinkLoop = errors.New("its symbolic links go round in a circle")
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
		return cannotWrite(path, replaceFile(path, data))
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

// replaceFile writes whole or not at all: it fills a spare file, and then gives it the name.
func replaceFile(path string, data []byte) error {
	target, err := followLinks(path)
	if err != nil {
		return err
	}
	old, err := statWritable(target)
	if err != nil {
		return err
	}
	folder, _ := filepath.Split(target)
	spare := folder + ".apsrepl-" + rand.Text()
	defer os.Remove(spare) // it is gone if all went well
	err = writeSpare(spare, data, old)
	if err != nil {
		return err
	}
	return os.Rename(spare, target)
}

// followLinks gives the file that a path leads to, even one that does not exist yet, so that a link stays a link.
func followLinks(path string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil { // it is not a link
			return path, nil
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return "", errLinkLoop
}

// statWritable describes a file that may be replaced, or gives nil if there is none.
// A rename needs only the folder's permission, and root needs none, so the file's own is checked here.
func statWritable(path string) (fs.FileInfo, error) {
	const anyoneWrites fs.FileMode = 0o222
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errFolder
	case info.Mode()&anyoneWrites == 0:
		return nil, errReadOnly
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// writeSpare makes a new file, with the mode and the owner of old, which may be nil.
func writeSpare(path string, data []byte, old fs.FileInfo) error {
	mode := fs.FileMode(0o644)
	if old != nil {
		mode = old.Mode()
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode.Perm())
	if err != nil {
		return err
	}
	if old != nil {
		keepOwner(file, old)
		_ = file.Chmod(mode) // the umask has taken from it; a disk that has no modes refuses
	}
	_, writeErr := file.Write(data)
	syncErr := file.Sync()
	closeErr := file.Close()
	return cmp.Or(writeErr, syncErr, closeErr)
}
