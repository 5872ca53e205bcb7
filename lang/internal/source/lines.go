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
		in := decoded(bufio.NewReader(r))
		var line []byte
		emit := func() bool { // cleaning may find further line ends, of Unicode's
			for part := range strings.SplitSeq(clean(string(line)), "\n") {
				if !yield(part, nil) {
					return false
				}
			}
			return true
		}
		for afterCR := false; ; {
			b, err := in.ReadByte()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield("", unreadable("the input", err))
				} else if clean(string(line)) != "" {
					emit()
				}
				return
			}
			switch {
			case b == 0:
				yield("", errors.New("the input is binary, not text"))
				return
			case b == '\n' && afterCR:
			case b == '\n' || b == '\r':
				if !emit() {
					return
				}
				line = line[:0]
			case len(line) <= MaxSize:
				line = append(line, b)
			}
			afterCR = b == '\r'
		}
	}
}

// decoded judges the encoding by what has already arrived: waiting for more
// would hang a script that writes a line and waits for the answer.
func decoded(in *bufio.Reader) *bufio.Reader {
	if first, err := in.Peek(1); err == nil && first[0] != '\n' {
		_, _ = in.Peek(2) // an error comes back at the next read
	}
	head, _ := in.Peek(in.Buffered())
	if wide := utf16Of(head); wide != nil {
		return bufio.NewReader(wide.NewDecoder().Reader(in))
	}
	return in
}
