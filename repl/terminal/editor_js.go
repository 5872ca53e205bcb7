package terminal

import (
	"errors"
	"io"
)

// NewEditor always fails, since a browser has no terminal to take over.
func NewEditor(io.Writer, Hooks, *CtrlC) (Input, error) { return nil, errors.ErrUnsupported }
