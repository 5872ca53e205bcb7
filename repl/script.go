package repl

import (
	"io"

	"apsrepl/lang/source"
	"apsrepl/repl/terminal"
)

// A script is the input when no person types it.
type script struct {
	terminal.Input
	repl *REPL
}

func (r *REPL) newScript() *script {
	return &script{Input: terminal.NewPlain(source.Lines(r.config.In), io.Discard), repl: r}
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
	return line, err
}
