package files

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
)

// Replace writes whole or not at all. A file keeps its mode, and a new one gets newMode, less the umask.
// A symbolic link stays a link. The text goes to another file, which then takes the name, so a hard link
// keeps the old contents.
func Replace(path string, data []byte, newMode fs.FileMode) error {
	isNew := !Exists(path)
	err := checkWritable(path)
	if err != nil {
		return err
	}
	// A rename needs only the folder's permission: opening asks for the file's own.
	// It also shows where a new file goes, and what mode the umask leaves it.
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, newMode)
	if err != nil {
		return err
	}
	info, statErr := file.Stat()
	file.Close()
	target, err := filepath.EvalSymlinks(path)
	if err != nil || statErr != nil {
		return cmp.Or(err, statErr)
	}
	if isNew {
		os.Remove(target) // or it would stand empty for as long as the write lasts
	}
	err = atomic.WriteFile(target, bytes.NewReader(data))
	if err == nil && isNew {
		os.Chmod(target, info.Mode()) // atomic has made it private. A disk with no modes may refuse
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

// BackupSuffix ends the name of the copy that BackUp makes.
const BackupSuffix = ".bak"

// BackUp copies a file that is about to be replaced. An older backup moves to the first of FILE.bak.1, .2… that is free.
func BackUp(path string) error {
	info, err := os.Stat(path)
	err = cmp.Or(err, checkWritable(path))
	if err != nil {
		return CannotWrite(path, err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read %s to back it up: %w", path, SystemReason(err))
	}
	backup := path + BackupSuffix
	if isCopy(backup, content) {
		return nil
	}
	free := backup
	for n := 1; isTaken(free); n++ {
		free = fmt.Sprintf("%s.%d", backup, n)
	}
	if free != backup {
		err = os.Rename(backup, free)
		if err != nil {
			return CannotWrite(backup, err)
		}
	}
	err = Replace(backup, content, info.Mode().Perm()) // so that a private file stays so
	return CannotWrite(backup, err)
}

// isCopy is false of a link, which may lead to the very file that is to be replaced.
func isCopy(path string, content []byte) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && bytes.Equal(data, content)
}

// isTaken is true of a folder too, and of a link that leads nowhere.
func isTaken(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// CannotWrite words the failure of a write. It leaves nil as it is.
func CannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", path, SystemReason(err))
}

// SystemReason is an error without the call and the path that the system puts before it.
func SystemReason(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// UseStream opens a stream for use. It lets go of it when ctx ends, so as not to take what is meant for a later reader.
func UseStream(ctx context.Context, path string, flag int, use func(*os.File) error) error {
	stream, err := os.OpenFile(path, flag, 0)
	if err != nil {
		return err
	}
	defer stream.Close()
	if ctx.Err() != nil { // the other end of a FIFO has come too late
		return ctx.Err()
	}
	stopClosing := context.AfterFunc(ctx, func() { stream.Close() })
	defer stopClosing()
	return use(stream)
}
