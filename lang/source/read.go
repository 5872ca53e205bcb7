package source

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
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

// Read decodes all of r.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > MaxSize {
		return nil, TooLarge(name)
	}
	text, _, err := transform.String(newDecoder(), string(data))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if strings.Contains(text, "\x00") || strings.HasPrefix(text, "%PDF-") {
		return nil, notText(name)
	}
	return New(name, text), nil
}

// newDecoder turns UTF-16 into UTF-8 if it has its byte-order mark, and passes anything else on.
func newDecoder() transform.Transformer { return unicode.BOMOverride(transform.Nop) }

// notText is also the error for UTF-16 without its mark, which is full of zero bytes.
func notText(name string) error {
	return fmt.Errorf("%s is a binary file, or text in another encoding: save it as plain text, in UTF-8", name)
}

// WrongEncoding is the error for bytes that are not UTF-8.
func WrongEncoding(at Span) *Diagnostic {
	return Syntax(at, "this text is in another encoding than UTF-8", "save the file as UTF-8")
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

// Lines yields the lines of a stream as they arrive. They are decoded but not cleaned, so that paths
// and columns are the writer's own. Of a line past MaxSize it keeps just enough to be refused.
func Lines(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		reader := lineReader{in: decodeStream(bufio.NewReader(r))}
		for !reader.atEnd {
			raw, err := reader.readLine()
			if err != nil {
				yield("", err)
				return
			}
			saved := asSaved(raw)
			if reader.atEnd && saved == "" {
				return
			}
			// There may be further line ends, of Unicode's.
			for line := range strings.SplitSeq(saved, "\n") {
				if !yield(line, nil) {
					return
				}
			}
		}
	}
}

// A lineReader cuts a stream at each LF, CR or CR LF.
type lineReader struct {
	in      *bufio.Reader
	afterCR bool // a line is given at its CR, without waiting to see whether an LF follows
	atEnd   bool
}

// readLine gives the next line without its end, or what is left when the stream ends.
func (r *lineReader) readLine() (string, error) {
	var line []byte
	for {
		b, err := r.in.ReadByte()
		if errors.Is(err, io.EOF) {
			r.atEnd = true
			return string(line), nil
		}
		if err != nil {
			return "", unreadable("the input", err)
		}
		endsCRLF := r.afterCR && b == '\n'
		r.afterCR = b == '\r'
		switch {
		case b == 0:
			return "", notText("the input")
		case endsCRLF: // its line has been given
		case b == '\n' || b == '\r':
			return string(line), nil
		case len(line) <= MaxSize:
			line = append(line, b)
		}
	}
}

// decodeStream leaves alone a stream that cannot start with the mark of UTF-16. The decoder waits
// for three bytes, which would hang a script that writes a shorter line and waits for the answer.
func decodeStream(in *bufio.Reader) *bufio.Reader {
	const leastByteOfMark = 0xFE
	first, err := in.Peek(1)
	if err != nil || first[0] < leastByteOfMark {
		return in
	}
	return bufio.NewReader(transform.NewReader(in, newDecoder()))
}

// SameFile says whether two names of a File lead to one file, however they are spelt.
func SameFile(path, other string) bool {
	if filepath.Clean(path) == filepath.Clean(other) {
		return true
	}
	info, err := os.Stat(path)
	if err != nil {
		return false
	}
	otherInfo, err := os.Stat(other)
	return err == nil && os.SameFile(info, otherInfo)
}
