package terminal

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"apsrepl/lang/source"
)

func TestPlainReadsLinesAndWritesPrompts(t *testing.T) {
	var prompts strings.Builder
	input := NewPlain(source.Lines(strings.NewReader("a\nb\n")), &prompts, listen(t))
	defer input.Close()
	for _, want := range []lineRead{{text: "a"}, {text: "b"}, {err: io.EOF}} {
		text, err := input.ReadLine("> ")
		if text != want.text || !errors.Is(err, want.err) {
			t.Errorf("got %q, %v; want %v", text, err, want)
		}
	}
	if prompts.String() != "> > > \n" {
		t.Errorf("the prompts are %q", prompts.String())
	}
}

func TestCtrlCEndsWhatRunsOrElseTheWaitForALine(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	input := NewPlain(source.Lines(silent), io.Discard, listen(t)).(*plain)
	defer input.Close()

	ctx, done := input.Busy()
	if ctx.Err() != nil {
		t.Error("the context is cancelled from the start")
	}
	input.signals <- os.Interrupt
	<-ctx.Done()
	done()

	input.signals <- os.Interrupt
	_, err := input.ReadLine("> ")
	if !errors.Is(err, ErrInterrupt) {
		t.Errorf("got %v", err)
	}
}

// listen listens for Ctrl-C until the test ends.
func listen(t *testing.T) *CtrlC {
	listener := new(CtrlC)
	listener.Listen()
	t.Cleanup(listener.Stop)
	return listener
}
