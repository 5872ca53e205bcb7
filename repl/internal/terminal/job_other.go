//go:build !unix

package terminal

// stopJob is Ctrl-Z, which this system does not have.
func stopJob() {}
