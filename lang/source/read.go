package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// MaxSize is the limit on a file or an entry, in bytes.
const MaxSize = 1 << 20

// TooLarge is the error for a file or an entry past MaxSize.
func TooLarge(name string) error {
	return fmt.Errorf("%s is larger than 1 MiB, the limit for a file or an entry", name)
}

// Open reads the file at path.
func Open(path string) (*File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	return Read(path, file)
}

// Read decodes all of r, whichever usual encoding it is in.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > MaxSize {
		return nil, TooLarge(name)
	}
	data, err = decodeIfUTF16(data)
	if err != nil {
		return nil, unreadable(name, err)
	}
	if isBinary(data) {
		return nil, fmt.Errorf("%s is a binary file, not text: save the program as plain text", name)
	}
	return New(name, string(data)), nil
}

// unreadable words an error of the system, without the name of the call that failed.
func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read %s: no such file", name)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}
