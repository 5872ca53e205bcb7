// Package wire carries the messages of both editor protocols. Each is some headers, an empty
// line, and as many bytes of JSON as the header Content-Length says.
//
// The libraries of the protocols have readers too, but theirs give up at the first bad
// message, and hold a header of any length. This one goes on, in bounded memory.
package wire

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
)

// MaxSize is the limit on a message. The longest program fits, even with every byte escaped.
const MaxSize = 8 << 20

// The reasons to refuse a message.
var (
	ErrTooLarge = errors.New("the message is larger than 8 MiB, the limit")
	ErrNoLength = errors.New("the message has no valid Content-Length header")
)

// A Message is some JSON, or the reason why it was not read.
type Message struct {
	Content []byte
	Refusal error
}

// Receive reads messages in a goroutine of its own. The channel is closed when the input ends.
func Receive(ctx context.Context, in io.Reader) <-chan Message {
	const mostWaiting = 4
	messages := make(chan Message, mostWaiting)
	go func() {
		defer close(messages)
		r := reader{in: bufio.NewReader(in)}
		for {
			message, err := r.read()
			if err != nil {
				return
			}
			select {
			case messages <- message:
			case <-ctx.Done():
				return
			}
		}
	}()
	return messages
}

type reader struct {
	in     *bufio.Reader
	toSkip int64 // the content of a message that has been refused
}

// read refuses a message as soon as its headers are read, since its content may never come.
func (r *reader) read() (Message, error) {
	_, err := io.CopyN(io.Discard, r.in, r.toSkip)
	if err != nil {
		return Message{}, err
	}
	r.toSkip = 0
	length, err := r.readHeaders()
	switch {
	case err != nil:
		return Message{}, err
	case length < 0:
		return Message{Refusal: ErrNoLength}, nil
	case length > MaxSize:
		r.toSkip = length
		return Message{Refusal: ErrTooLarge}, nil
	}
	content := make([]byte, length)
	_, err = io.ReadFull(r.in, content)
	return Message{Content: content}, err
}

// readHeaders gives the length that they announce, or a negative number.
func (r *reader) readHeaders() (length int64, err error) {
	var line string
	for line == "" && err == nil {
		line, err = r.readLine()
	}
	length = -1
	for line != "" && err == nil {
		// Before the name of the header may stand the rest of a message whose length was wrong.
		if _, number, found := strings.Cut(strings.ToLower(line), "content-length:"); found {
			length = parseLength(number)
		}
		line, err = r.readLine()
	}
	return length, err
}

func parseLength(number string) int64 {
	const base, bits = 10, 64
	length, err := strconv.ParseInt(strings.TrimSpace(number), base, bits)
	if errors.Is(err, strconv.ErrSyntax) {
		return -1
	}
	return length // the largest that there is, if it is out of range
}

// readLine keeps only the end of a long line.
func (r *reader) readLine() (string, error) {
	var earlier string
	for {
		part, err := r.in.ReadSlice('\n')
		if !errors.Is(err, bufio.ErrBufferFull) {
			return strings.TrimSpace(earlier + string(part)), err
		}
		earlier = string(part)
	}
}

// A Writer sends messages. It is safe for concurrent use.
type Writer struct {
	out       io.Writer
	mutex     sync.Mutex
	onFailure func(error)
}

// NewWriter calls onFailure when a message cannot be sent.
func NewWriter(out io.Writer, onFailure func(error)) *Writer {
	return &Writer{out: out, onFailure: onFailure}
}

// Send writes what encode gives. No other message is encoded or sent in between, so encode may number them.
func (w *Writer) Send(encode func() ([]byte, error)) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	content, err := encode()
	if err == nil {
		_, err = fmt.Fprintf(w.out, "Content-Length: %d\r\n\r\n%s", len(content), content)
	}
	if err != nil {
		w.onFailure(fmt.Errorf("cannot write to the editor: %w", err))
	}
}
