package dap

import (
	"slices"

	"apsrepl/debugger"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
)

// The moves by step, and the way back over them.

// stoppingAtEnd goes back to the last step, if a motion has finished the program.
func (p *program) stoppingAtEnd(forwards motion) motion {
	return func() (session.Report, error) {
		report, err := forwards()
		switch report.(type) {
		case session.Answer, session.Revisited:
			return p.session.Goto(machine.Forever)
		}
		return report, err
	}
}

// stepArguments are those of next, stepIn, stepOut and stepBack.
type stepArguments struct {
	ThreadID    int    `json:"threadId"`
	Granularity string `json:"granularity"`
}

func (a stepArguments) isByRule() bool { return a.Granularity == "instruction" }

func kindOfStep(command string, arguments stepArguments) debugger.Move {
	switch {
	case command == "stepOut":
		return debugger.Finish
	case arguments.isByRule():
		return debugger.Rule
	case command == "stepIn":
		return debugger.Step
	default:
		return debugger.Next
	}
}

func (s *server) step(r *request, arguments stepArguments) error {
	p := s.program
	err := s.selectFrame(innermostFrameID)
	if err != nil {
		return err
	}
	err = s.giveTurnTo(arguments.ThreadID)
	if err != nil {
		return err
	}
	s.acknowledgeStep(r, arguments)
	p.trail = append(p.trail, s.stop.Step)
	stopsAtEnd := p.launch.StopAtEnd && s.stop.Reason != debugger.AtLast
	adjust := func(forwards motion) motion {
		if stopsAtEnd {
			forwards = p.stoppingAtEnd(forwards)
		}
		return p.keepingTurn(forwards)
	}
	run := p.forward(kindOfStep(r.Command, arguments))
	s.startMove(&move{arrival: "step", run: adjust(run), resume: adjust(p.session.Resume)})
	return nil
}

func (s *server) acknowledgeStep(r *request, arguments stepArguments) {
	s.client.acknowledge(r)
	if arguments.isByRule() { // it comes from the extension, and VS Code itself has not seen it go
		s.sendContinued()
	}
}

// stepBack undoes the last move by step, whichever it was. With none to undo, it steps back over calls.
func (s *server) stepBack(r *request, arguments stepArguments) error {
	p := s.program
	err := s.selectFrame(innermostFrameID)
	if err != nil {
		return err
	}
	s.acknowledgeStep(r, arguments)
	run := p.backward(debugger.Next)
	if arguments.isByRule() {
		run = p.backward(debugger.Rule)
	} else if len(p.trail) > 0 {
		run = p.goTo(p.trail[len(p.trail)-1])
	}
	s.startMove(&move{arrival: "step", run: run})
	return nil
}

// cutTrailAt keeps the part of the trail that is before a step.
func (p *program) cutTrailAt(step int64) {
	p.trail = slices.DeleteFunc(p.trail, func(from int64) bool { return from >= step })
}
