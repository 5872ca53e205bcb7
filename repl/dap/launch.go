package dap

import (
	"encoding/json"
	"errors"

	protocol "github.com/google/go-dap"

	"apsrepl/debugger"
	"apsrepl/repl/session"
)

// The start and the end of a program. Editors send launch, their breakpoints and configurationDone
// in various orders. The program starts once both launch and configurationDone have come.

func (s *server) initialize(r *request, arguments initializeArguments) error {
	if s.isInitialized {
		return errors.New("initialize has been sent already")
	}
	s.isInitialized = true
	s.client.learnHabits(arguments)
	// SupportsDelayedStackTraceLoading is left out, though frames come in pages: with it,
	// VS Code offers to load more even when it has them all.
	answer(s.client, r, protocol.Capabilities{
		SupportsCancelRequest:             true,
		SupportsCompletionsRequest:        true,
		SupportsConditionalBreakpoints:    true,
		SupportsConfigurationDoneRequest:  true,
		SupportsDataBreakpoints:           true,
		SupportsEvaluateForHovers:         true,
		SupportsExceptionInfoRequest:      true,
		SupportsFunctionBreakpoints:       true,
		SupportsHitConditionalBreakpoints: true,
		SupportsLogPoints:                 true,
		SupportsRestartRequest:            true,
		SupportsSetVariable:               true,
		SupportsStepBack:                  true,
		SupportsSteppingGranularity:       true,
		SupportsTerminateRequest:          true,
		CompletionTriggerCharacters:       []string{".", ":"},
	})
	sendEvent(s.client, "initialized", none{})
	return nil
}

func (s *server) launch(r *request, arguments launchArguments) error {
	if s.program != nil {
		return errors.New("a program has been launched already: restart runs it again")
	}
	return s.replaceProgram(r, arguments)
}

type restartArguments struct {
	Launch json.RawMessage `json:"arguments"` // if they may have changed
}

// restart reads the file again. If that fails, the program stays where it is.
func (s *server) restart(r *request, arguments restartArguments) error {
	if s.program == nil {
		return errNotLaunched
	}
	launch, err := decode[launchArguments](arguments.Launch)
	if launch.Program == "" {
		launch = s.program.launch
	}
	if err == nil {
		err = s.replaceProgram(r, launch)
	}
	if err != nil {
		s.failRestart(r, err)
	}
	return nil
}

// failRestart sets right an editor that has taken the restart for granted.
func (s *server) failRestart(r *request, err error) {
	output := s.program.output
	output.add(errorCategory, err.Error())
	if s.client.isVSCode { // a refusal would leave it frozen, neither debugging nor done
		s.client.acknowledge(r)
		s.exit(failureStatus)
		return
	}
	s.client.refuse(r, err)
	output.flush()
	if s.stop != nil { // dape shows no refusal, and has forgotten the stop
		s.sendStopped(protocol.StoppedEventBody{Reason: "pause", Description: "The restart has failed"})
	}
}

func (s *server) replaceProgram(r *request, arguments launchArguments) error {
	loaded, err := s.load(arguments)
	if err != nil {
		return err
	}
	s.client.acknowledge(r)
	if s.stop != nil { // an editor does not assume it of a restart
		s.sendContinued()
	}
	s.program = loaded
	s.stop = nil
	s.suspended = nil
	s.placeAllAnew()
	if s.isConfigured {
		s.start()
	}
	return nil
}

func (s *server) configurationDone(r *request, _ none) error {
	if s.isConfigured {
		return errors.New("configurationDone has been sent already")
	}
	s.isConfigured = true
	s.client.acknowledge(r)
	if s.program != nil && !s.program.hasEnded {
		s.start()
	}
	return nil
}

func (s *server) start() {
	p := s.program
	first := debugger.Continue
	if p.launch.StopOnEntry && !p.launch.NoDebug {
		first = debugger.Step
	}
	s.startMove(&move{
		arrival: "entry",
		run:     func() (session.Report, error) { return p.session.ForwardFromStart(first) },
		resume:  p.session.Resume,
	})
}

func (s *server) terminate(r *request, _ none) error {
	if s.program == nil {
		return errNotLaunched
	}
	s.client.acknowledge(r)
	if !s.program.hasEnded {
		s.endProgram()
	}
	return nil
}

// exit tells of a program that has come to its end, with the status that apsrepl run would give.
func (s *server) exit(status int) {
	s.program.output.flush()
	sendEvent(s.client, "exited", protocol.ExitedEventBody{ExitCode: status})
	s.endProgram()
}

func (s *server) endProgram() {
	s.program.hasEnded = true
	s.stop = nil
	s.suspended = nil
	sendEvent(s.client, "terminated", none{})
}

// disconnect does not wait for the task, which may be in the middle of one very long operation.
func (s *server) disconnect(r *request, _ none) error {
	if s.task != nil {
		s.task.cancel()
	}
	s.client.acknowledge(r)
	s.hasDisconnected = true
	return nil
}
