package dap

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"

	protocol "github.com/google/go-dap"

	"apsrepl/repl/editor"
)

// A request has its arguments still in JSON, since their type depends on its command.
type request struct {
	protocol.Request
	Arguments json.RawMessage `json:"arguments"`
	malformed error           // why the message is no request, or nil
}

// readRequests closes the inbox when the input ends.
func readRequests(ctx context.Context, in io.Reader, inbox chan<- *request) {
	defer close(inbox)
	buffered := bufio.NewReader(in)
	for editor.SkipToMessage(buffered) == nil {
		r := &request{}
		content, err := protocol.ReadBaseMessage(buffered)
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

func (t timing) needsStop() bool { return t == fromStop || t == question }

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
	case "setExceptionBreakpoints":
		return doing((*server).setExceptionBreakpoints), atOnce

	case "next", "stepIn", "stepOut":
		return doing((*server).step), fromStop
	case "stepBack":
		return doing((*server).stepBack), fromStop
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
			answer(s.client, r, body)
		}
		return err
	})
}
