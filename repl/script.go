package repl

import (
	"errors"
	"io"
	"iter"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/repl/terminal"
)

// A script is the input when no person types it.
type script struct {
	terminal.Input
	repl   *REPL
	warned bool // of its encoding, which is said once
}

func (r *REPL) newScript() *script {
	return &script{Input: terminal.NewPlain(savedLines(r.config.In), io.Discard), repl: r}
}

// errGarbled comes with a line of a script that is still to be done. It travels as an error
// because the lines are read on another goroutine, and must be warned of in their turn.
var errGarbled = errors.New("the input is garbled, since its encoding is neither Unicode nor Windows-1252: " +
	"save it as UTF-8")

// savedLines yields lines untidied, as a terminal does, so that paths and columns are the writer's own.
func savedLines(in io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for file, err := range source.LineFiles(in) {
			if err != nil {
				yield("", err)
				return
			}
			if file.EncodingWarning() != nil {
				err = errGarbled
			}
			// Decoding may find further line ends, of Unicode's.
			for line := range strings.SplitSeq(file.SavedText(), "\n") {
				if !yield(line, err) {
					return
				}
			}
		}
	}
}

// ReadLine does not wait for a line whose answer could not be written.
func (s *script) ReadLine(prompt string) (string, error) {
	r := s.repl
	if r.outFailure != nil {
		return "", r.outFailure
	}
	if r.missedCtrlC() {
		return "", terminal.ErrInterrupt
	}
	r.prompted = true
	line, err := s.Input.ReadLine(prompt)
	r.patience.renew()
	r.patience.limitTo(r.config.Timeout)
	if !errors.Is(err, errGarbled) {
		return line, err
	}
	if !s.warned {
		r.printWarning(err.Error())
		s.warned = true
	}
	return line, nil
}

// plainLines is savedLines for a person at a terminal that cannot edit. What they type is theirs to judge.
func plainLines(in io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for line, err := range savedLines(in) {
			if errors.Is(err, errGarbled) {
				err = nil
			}
			if !yield(line, err) {
				return
			}
		}
	}
}
