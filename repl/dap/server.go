// Package dap is the debug adapter: it lets an editor drive a session.
//
//   - server.go takes the requests, and client.go sends the answers and the output;
//   - launch.go loads a program, starts it and ends it;
//   - moves.go moves in it, in a task, so that an editor is heard meanwhile;
//   - stops.go tells where that has led, with the threads and the frames;
//   - breakpoints.go makes points of what the editor asks for;
//   - variables.go unfolds, writes and evaluates at a stop, and rows.go says what the scopes show.
//
// A session is not safe for concurrent use. While there is a task, only the task touches it.
// What becomes of a request then depends on its timing:
//
//	          during a move                   during a question
//	atOnce    is done                         is done
//	cutsMove  suspends it, and then is done   waits
//	endsTask  ends it, and then is done       likewise
//	fromStop  is refused                      waits
//	question  is refused                      waits
package dap

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
	"apsrepl/repl/editor"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// Config is what the command line decides. A launch may change the language and the options.
type Config struct {
	In       io.Reader
	Out      io.Writer
	Language *lang.Language // nil to go by the extension, else APS
	Options  lang.Options
	Rules    string        // a name or a path; a file is read at each launch
	Timeout  time.Duration // for each move; 0 for none

	NewConsole func(*session.Session) Console
}

// A Console is the part of the prompt that an editor's debug console has.
type Console interface {
	// Look gives what a :command prints, or its error. It refuses one that does more than look.
	Look(command string) (string, error)

	// Complete gives the words that could replace the end of before, from the byte start on.
	Complete(before string) (start int, words []string)

	// View draws values in the notation of the session.
	View() view.View
}

type server struct {
	config Config
	client *client
	ctx    context.Context

	isInitialized   bool
	isConfigured    bool // the editor has sent its first breakpoints
	hasDisconnected bool

	program     *program // nil until a launch
	stop        *stop    // nil unless the program is stopped
	threads     []protocol.Thread
	breakpoints []*breakpoint
	lastID      int // of a breakpoint
	lastHandle  int // of something that unfolds

	task      *task      // the work in progress, or nil
	waiting   []*request // for its end
	suspended *move      // a move that has been cut short for their sake, and goes on after them
}

// Serve answers an editor until it disconnects, its messages end, or ctx does.
func Serve(ctx context.Context, config Config) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil) // which cancels any task
	s := &server{
		config:  config,
		client:  &client{out: config.Out, fail: end},
		ctx:     ctx,
		threads: []protocol.Thread{mainThread(1)},
	}
	inbox := make(chan *request)
	go readRequests(ctx, config.In, inbox)
	for !s.hasDisconnected {
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-s.taskDone():
			s.endTask()
		case r, isOpen := <-inbox:
			if !isOpen {
				return nil
			}
			s.dispatch(r)
		}
	}
	return nil
}

// dispatch does a request now, or keeps it for when the task has ended.
func (s *server) dispatch(r *request) {
	action, timing := actionFor(r.Command)
	switch {
	case r.malformed != nil:
		s.client.refuse(r, r.malformed)
	case action == nil:
		s.client.refuse(r, fmt.Errorf("the request %.60q is not supported", r.Command))
	case !s.isInitialized && r.Command != "initialize" && r.Command != "disconnect":
		s.client.refuse(r, errors.New("initialize must come first"))
	case s.task != nil && timing != atOnce:
		s.dispatchDuringTask(r, timing)
	case (timing == fromStop || timing == question) && s.stop == nil:
		s.client.refuse(r, s.whyNotStopped())
	case timing == question:
		s.startQuestion(r, func() { s.perform(action, r) })
		s.awaitQuickTask()
	case s.task != nil: // it is not this request's, so it is not waited for
		s.perform(action, r)
	default:
		s.perform(action, r)
		s.awaitQuickTask()
	}
}

func (s *server) dispatchDuringTask(r *request, timing timing) {
	isMoving := s.task.move != nil
	isEnding := len(s.waiting) > 0 // a request waits for a move only once it has cancelled it
	switch {
	case timing == endsTask, timing == cutsMove && isMoving:
		s.task.cancel()
	case isMoving && !isEnding:
		s.client.refuse(r, errRunning)
		return
	}
	s.waiting = append(s.waiting, r)
}

func (s *server) perform(action action, r *request) {
	err := editor.Guard(func() error { return action(s, r) })
	if err != nil {
		s.client.refuse(r, err)
	}
}

// The errors of a request that comes at the wrong time.
var (
	errNotLaunched = errors.New("no program has been launched")
	errNotStarted  = errors.New("the program waits for configurationDone")
	errRunning     = errors.New("the program is running: pause it first")
	errEnded       = errors.New("the program has ended")
)

func (s *server) whyNotStopped() error {
	switch {
	case s.program == nil:
		return errNotLaunched
	case !s.isConfigured:
		return errNotStarted
	case s.program.hasEnded:
		return errEnded
	default:
		return errRunning
	}
}

// A request has its arguments still in JSON, since their type depends on its command.
type request struct {
	protocol.Request
	Arguments json.RawMessage `json:"arguments"`
	malformed error           // why the message is no request, or nil
}

// readRequests closes the inbox when the input ends.
func readRequests(ctx context.Context, in io.Reader, inbox chan<- *request) {
	defer close(inbox)
	input := editor.NewInput(in)
	for input.NextMessage() == nil {
		r := &request{}
		content, err := protocol.ReadBaseMessage(input.Reader)
		if err == nil && (json.Unmarshal(content, r) != nil || r.Type != "request") {
			err = errors.New("the message must be a request, in JSON")
		}
		r.malformed = err
		select {
		case inbox <- r:
		case <-ctx.Done():
			return
		}
	}
}

// decode reads the arguments of a request, which may have none. Its error is for whoever writes a launch.json.
func decode[Arguments any](data json.RawMessage) (arguments Arguments, err error) {
	if data == nil {
		return arguments, nil
	}
	err = json.Unmarshal(data, &arguments)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		err = fmt.Errorf("%s must be %s", cmp.Or(mismatch.Field, "the arguments"), describe(mismatch.Type))
	}
	return arguments, err
}

func describe(wanted reflect.Type) string {
	switch wanted {
	case reflect.TypeFor[string]():
		return "a string"
	case reflect.TypeFor[bool]():
		return "true or false"
	case reflect.TypeFor[int](), reflect.TypeFor[json.Number]():
		return "a number"
	default:
		return "of another type"
	}
}

// An action does a request and answers it, unless it returns an error, which is then the answer.
type action func(*server, *request) error

// timing says when a request can be done.
type timing int

const (
	atOnce   timing = iota // it leaves the session alone
	cutsMove               // a move in progress is cut short for it, and then goes on
	endsTask               // any task is given up for it
	fromStop               // it starts a move
	question               // it is about a stop, and is a task of its own
)

// actionFor is the table of requests. It gives nil for an unknown one.
func actionFor(command string) (action, timing) {
	switch command {
	case "initialize":
		return doing((*server).initialize), atOnce
	case "launch":
		return doing((*server).launch), cutsMove
	case "configurationDone":
		return doing((*server).configurationDone), atOnce
	case "restart":
		return doing((*server).restart), endsTask
	case "terminate":
		return doing((*server).terminate), endsTask
	case "disconnect":
		return doing((*server).disconnect), atOnce
	case "cancel":
		return doing((*server).cancel), atOnce

	case "setBreakpoints":
		return answering((*server).setLineBreakpoints), cutsMove
	case "setFunctionBreakpoints":
		return answering((*server).setFunctionBreakpoints), cutsMove
	case "setDataBreakpoints":
		return answering((*server).setDataBreakpoints), cutsMove
	case "setExceptionBreakpoints": // there is nothing to set: a runtime error is always a stop
		return answering(func(*server, none) (none, error) { return none{}, nil }), atOnce

	case "next", "stepIn", "stepOut", "stepBack":
		return doing((*server).step), fromStop
	case "continue":
		return doing((*server).continueForwards), fromStop
	case "reverseContinue":
		return doing((*server).continueBackwards), fromStop
	case "pause":
		return doing((*server).pause), atOnce

	case "threads":
		return answering((*server).listThreads), atOnce
	case "stackTrace":
		return answering((*server).stackTrace), question
	case "scopes":
		return answering((*server).scopes), question
	case "variables":
		return answering((*server).variables), question
	case "setVariable":
		return doing((*server).setVariable), question
	case "dataBreakpointInfo":
		return answering((*server).dataBreakpointInfo), question
	case "evaluate":
		return answering((*server).evaluate), question
	case "completions":
		return answering((*server).completions), question
	case "exceptionInfo":
		return answering((*server).exceptionInfo), question
	}
	return nil, atOnce
}

// none stands for the arguments of a request that needs none.
type none struct{}

// doing makes an action of a method that answers for itself, as it must if events follow its answer.
func doing[Arguments any](method func(*server, *request, Arguments) error) action {
	return func(s *server, r *request) error {
		arguments, err := decode[Arguments](r.Arguments)
		if err != nil {
			return err
		}
		return method(s, r, arguments)
	}
}

// answering makes an action of a method that gives the body of the answer.
func answering[Arguments, Body any](method func(*server, Arguments) (Body, error)) action {
	return doing(func(s *server, r *request, arguments Arguments) error {
		body, err := method(s, arguments)
		if err == nil {
			s.client.answer(r, body)
		}
		return err
	})
}
