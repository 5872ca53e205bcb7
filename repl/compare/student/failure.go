package main

import "fmt"

// A failure ends the work at once, as an uncaught exception does in OCaml,
// the language that most students use. It is raised with panic.
type failure string

func (f failure) Error() string {
	return fmt.Sprintf("Fatal error: exception Failure(%q)", string(f))
}

// require raises a failure unless the condition holds.
func require(condition bool, message string) {
	if !condition {
		panic(failure(message))
	}
}

// catch does the work, and returns the failure that ended it, if any.
func catch(work func()) (err error) {
	defer func() {
		switch raised := recover().(type) {
		case nil:
		case failure:
			err = raised
		default:
			panic(raised)
		}
	}()
	work()
	return nil
}
