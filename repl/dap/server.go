// Package dap is the debug adapter: it lets an editor drive a session.
//
//   - server.go takes the requests, which requests.go lists, and client.go sends the answers;
//   - task.go runs what may take long, so that an editor is heard meanwhile;
//   - launch.go begins the talk, and starts and ends a program, which program.go holds;
//   - moves.go and steps.go move in it, and stops.go tells where that has led, and why;
//   - breakpoints.go keeps what the editor asks for, and place.go makes points of it;
//   - frames.go, scopes.go, variables.go, evaluate.go and completions.go answer the questions at a stop.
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
	"context"
	"errors"
	"fmt"
	"io"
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
	case timing.needsStop() && s.stop == nil:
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
