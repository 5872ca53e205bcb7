package repl

import (
	"errors"
	"fmt"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/view"
)

// The subcommands that take a file and never prompt. The path - is the input.

// jobOnFile is job for work on one program.
func (r *REPL) jobOnFile(path string, work func(program lang.Source) error) error {
	return r.job(func() error {
		program, err := r.session.Open(r.program(path))
		if err != nil {
			return err
		}
		return work(program)
	})
}

// Run checks and runs a program. With state it then prints the final ρ and σ.
func (r *REPL) Run(path string, state bool) error {
	if state {
		return r.jobOnFile(path, r.runAndPrintState)
	}
	return r.jobOnFile(path, r.session.Run)
}

func (r *REPL) runAndPrintState(program lang.Source) error {
	err := r.session.Apply(program)
	if err != nil {
		return err
	}
	r.printEnv()
	r.printMemory()
	return nil
}

// Check reports on the syntax and the types of each program.
func (r *REPL) Check(paths ...string) error {
	return r.job(func() error {
		fallback := r.session.Language()
		for _, path := range paths {
			if r.missedCtrlC() {
				return machine.ErrInterrupted
			}
			err := r.checkFile(path, fallback)
			r.reportError(err)
			r.flush() // to learn at once whether the output is lost
			if r.outFailure != nil || errors.Is(err, machine.ErrInterrupted) {
				break
			}
		}
		return nil
	})
}

// checkFile takes a file of unknown extension to be in the fallback language, whatever the file before it was in.
func (r *REPL) checkFile(path string, fallback *lang.Language) error {
	if rules.IsFile(path) {
		return r.checkRules(path)
	}
	err := r.session.SetLanguage(fallback)
	if err != nil {
		return err
	}
	program, err := r.session.Open(r.program(path))
	if err != nil {
		return err
	}
	name := view.Safe(program.File.Name())
	found, hasMore := r.session.Errors(program)
	if len(found) == 0 {
		r.print(name + ": ok")
	}
	for _, err := range found {
		r.reportError(err)
	}
	if hasMore {
		r.printToStderr(fmt.Sprintf("%s: there are more errors than these %d", name, len(found)))
	}
	return nil
}
