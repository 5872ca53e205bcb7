package source

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"strings"
)

// Lines yields the clean lines of a stream as they arrive, decoded as a file is.
// Of a line past MaxSize it keeps just enough to be refused.
func Lines(r io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for file, err := range LineFiles(r) {
			if err != nil {
				yield("", err)
				return
			}
			// Decoding may find further line ends, of Unicode's.
			for line := range strings.SplitSeq(file.text, "\n") {
				if !yield(line, nil) {
					return
				}
			}
		}
	}
}

// LineFiles makes a File with no name of each line of a stream, as it arrives.
func LineFiles(r io.Reader) iter.Seq2[*File, error] {
	return func(yield func(*File, error) bool) {
		reader := lineReader{in: decodeStream(bufio.NewReader(r))}
		for !reader.atEnd {
			raw, err := reader.readLine()
			if err != nil {
				yield(nil, err)
				return
			}
			file := New("", raw)
			if reader.atEnd && file.text == "" {
				return
			}
			if !yield(file, nil) {
				return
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
			return "", errors.New("the input is binary, not text")
		case endsCRLF: // its line has been given
		case b == '\n' || b == '\r':
			return string(line), nil
		case len(line) <= MaxSize:
			line = append(line, b)
		}
	}
}

// decodeStream judges the encoding by what has already arrived: waiting for more
// would hang a script that writes a line and waits for the answer.
func decodeStream(in *bufio.Reader) *bufio.Reader {
	// Two bytes tell UTF-16, and a second one is on its way unless the first ends a line.
	if first, err := in.Peek(1); err == nil && first[0] != '\n' {
		_, _ = in.Peek(2) // an error comes back at the next read
	}
	head, _ := in.Peek(in.Buffered())
	if utf16 := detectUTF16(head); utf16 != nil {
		return bufio.NewReader(utf16.NewDecoder().Reader(in))
	}
	return in
}
