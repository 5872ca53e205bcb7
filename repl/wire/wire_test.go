package wire_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"apsrepl/repl/wire"
)

const good = "Content-Length: 4\r\n\r\n\"é\""

func receiveAll(t *testing.T, in io.Reader) []string {
	var received []string
	for message := range wire.Receive(t.Context(), in) {
		received = append(received, cmp.Or(string(message.Content), fmt.Sprint(message.Refusal)))
	}
	return received
}

func TestTheReaderGoesOnAfterAnyMessage(t *testing.T) {
	for first, want := range map[string]string{
		"content-length:2\nContent-Type: text\n\n{}":                   "{}",
		"\r\nContent-Length: 2\r\n\r\n{}\r\n":                          "{}",
		"Content-Length: 2\r\n\r\n{}" + strings.Repeat("rest", 10_000): "{}",
		"Content-Length: two\r\n\r\n{}":                                wire.ErrNoLength.Error(),
		"Content-Length: -2\r\n\r\n{}":                                 wire.ErrNoLength.Error(),
		"hello\r\n\r\n":                                                wire.ErrNoLength.Error(),
	} {
		got := receiveAll(t, strings.NewReader(first+good))
		if !slices.Equal(got, []string{want, `"é"`}) {
			t.Errorf("%.50q gives %q", first, got)
		}
	}
}

type zeros struct{}

func (zeros) Read(buffer []byte) (int, error) { return len(buffer), nil }

func TestALargeMessageIsNeverHeld(t *testing.T) {
	const size = 100 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	header := strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n", size))
	got := receiveAll(t, io.MultiReader(header, io.LimitReader(zeros{}, size), strings.NewReader(good)))
	runtime.ReadMemStats(&after)
	if !slices.Equal(got, []string{wire.ErrTooLarge.Error(), `"é"`}) {
		t.Errorf("got %q", got)
	}
	if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 1<<20 {
		t.Errorf("it took %d bytes", allocated)
	}
}

func TestALargeMessageIsRefusedBeforeItComes(t *testing.T) {
	in, client := io.Pipe()
	defer client.Close()
	messages := wire.Receive(t.Context(), in)
	fmt.Fprint(client, "Content-Length: 99999999999999999999999\r\n\r\n")
	if message := <-messages; message.Refusal != wire.ErrTooLarge {
		t.Errorf("got %v", message)
	}
}

func TestAWriterTellsOfALostOutput(t *testing.T) {
	client, out := io.Pipe()
	client.Close()
	ctx, lose := context.WithCancelCause(t.Context())
	wire.NewWriter(out, lose).Send(func() ([]byte, error) { return []byte("{}"), nil })
	if !errors.Is(context.Cause(ctx), io.ErrClosedPipe) {
		t.Errorf("the cause is %v", context.Cause(ctx))
	}
}
