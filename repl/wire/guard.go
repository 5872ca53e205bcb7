package wire

import "fmt"

// Guard turns a panic into an error, so that a bug in one answer does not end a server.
func Guard(work func() error) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error: %v. This is a bug in apsrepl, not in your program", cause)
		}
	}()
	return work()
}
