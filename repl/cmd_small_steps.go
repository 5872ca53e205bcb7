package repl

import (
	"cmp"

	"apsrepl/lang"
	"apsrepl/lang/bopl/transition"
	"apsrepl/repl/view"
)

// A BOPL run shown by small steps, at the prompt and from the command line.

// How many transitions are shown before a run is cut.
const (
	mostTransitions      = 10_000
	mostTransitionsTyped = 200 // for a person at the prompt
)

// A smallStepsWriter prints a run in one format.
type smallStepsWriter func(run []transition.Configuration) error

// SmallSteps prints the run of a BOPL program as transitions, in the format text, json or jsonl.
func (r *REPL) SmallSteps(path, format string) error {
	return r.jobOnFile(path, func(program lang.Source) error {
		write, err := r.smallStepsWriter(format)
		if err != nil {
			return err
		}
		return r.runSmallSteps(program, mostTransitions, write)
	})
}

func (r *REPL) smallStepsWriter(format string) (smallStepsWriter, error) {
	switch format {
	case "text":
		return r.printSmallSteps, nil
	case "json":
		return func(run []transition.Configuration) error { return view.SmallStepsJSON(r.out, run) }, nil
	case "jsonl":
		return func(run []transition.Configuration) error { return view.SmallStepsJSONLines(r.out, run) }, nil
	default:
		return nil, mistake{message: "small steps have no format " + shorten(format), hint: "use text, json or jsonl"}
	}
}

// deriveSmallSteps is :derive --small-step.
func (r *REPL) deriveSmallSteps(entry string) error {
	most := mostTransitions
	if r.interactive {
		most = mostTransitionsTyped
	}
	return r.runSmallSteps(r.session.Draft(entry), most, r.printSmallSteps)
}

func (r *REPL) runSmallSteps(source lang.Source, most int, write smallStepsWriter) error {
	run, err := r.session.SmallSteps(source, most)
	if len(run) == 0 {
		return err
	}
	writeErr := write(run) // even the start of a run that fails
	return cmp.Or(writeErr, err)
}

func (r *REPL) printSmallSteps(run []transition.Configuration) error {
	for _, line := range r.view().SmallSteps(run) {
		r.printUnwrapped(line)
	}
	return nil
}
