package dap

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"sync"

	protocol "github.com/google/go-dap"

	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/view"
)

// A client is the editor: the way to it, and its habits.
type client struct {
	out     io.Writer
	fail    func(error) // ends the server
	sending sync.Mutex  // since a task sends too
	lastSeq int         // of the messages sent

	firstLine, firstColumn int // 0 or 1
	isVSCode, isEmacs      bool
	wantsURIs              bool
	canRefresh             bool // it knows the event invalidated
}

type initializeArguments struct {
	ClientID                 string `json:"clientID"`
	LinesStartAt1            *bool  `json:"linesStartAt1"`
	ColumnsStartAt1          *bool  `json:"columnsStartAt1"`
	PathFormat               string `json:"pathFormat"`
	SupportsInvalidatedEvent bool   `json:"supportsInvalidatedEvent"`
}

func (c *client) learnHabits(arguments initializeArguments) {
	c.firstLine = firstNumber(arguments.LinesStartAt1)
	c.firstColumn = firstNumber(arguments.ColumnsStartAt1)
	c.isVSCode = arguments.ClientID == "vscode"
	c.isEmacs = arguments.ClientID == "dape"
	c.wantsURIs = arguments.PathFormat == "uri"
	c.canRefresh = arguments.SupportsInvalidatedEvent
}

// firstNumber is 1, unless the editor says otherwise.
func firstNumber(startsAt1 *bool) int {
	if startsAt1 != nil && !*startsAt1 {
		return 0
	}
	return 1
}

// lineAndColumn gives those of a position, as the editor counts them.
func (c *client) lineAndColumn(at editor.Position) (line, column int) {
	return at.Line + c.firstLine, at.Character + c.firstColumn
}

func (c *client) source(path string) *protocol.Source {
	source := &protocol.Source{Name: filepath.Base(path), Path: path}
	if c.wantsURIs {
		source.Path = editor.URIOf(path)
	}
	return source
}

type response[Body any] struct {
	protocol.Response
	Body Body `json:"body"`
}

type event[Body any] struct {
	protocol.Event
	Body Body `json:"body"`
}

// send numbers a message, of which header is the start.
func (c *client) send(message protocol.Message, header *protocol.ProtocolMessage) {
	c.sending.Lock()
	defer c.sending.Unlock()
	c.lastSeq++
	header.Seq = c.lastSeq
	err := protocol.WriteProtocolMessage(c.out, message)
	if err != nil {
		c.fail(fmt.Errorf("cannot write to the editor: %w", err))
	}
}

func responseTo(r *request) protocol.Response {
	return protocol.Response{
		ProtocolMessage: protocol.ProtocolMessage{Type: "response"},
		RequestSeq:      r.Seq,
		Command:         r.Command,
	}
}

func answer[Body any](to *client, r *request, body Body) {
	message := &response[Body]{Response: responseTo(r), Body: body}
	message.Success = true
	to.send(message, &message.ProtocolMessage)
}

// acknowledge answers with an empty body.
func (c *client) acknowledge(r *request) { answer(c, r, none{}) }

// errCancelled has the message by which an editor knows a request that it has cancelled.
var errCancelled = errors.New("cancelled")

func (c *client) refuse(r *request, err error) {
	const onlyErrorID = 1
	message := &protocol.ErrorResponse{Response: responseTo(r)}
	message.Message = messageOf(err)
	message.Body.Error = &protocol.ErrorMessage{
		Id:       onlyErrorID,
		Format:   message.Message,
		ShowUser: r.Command == "launch" || r.Command == "restart", // the others have a place for their errors
	}
	c.send(message, &message.ProtocolMessage)
}

// messageOf leaves out the place of an error in an expression that was typed, which has no file to show.
func messageOf(err error) string {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return view.View{}.PlacelessDiagnostic(diagnostic)
	}
	return err.Error()
}

func sendEvent[Body any](to *client, name string, body Body) {
	header := protocol.Event{ProtocolMessage: protocol.ProtocolMessage{Type: "event"}, Event: name}
	message := &event[Body]{Event: header, Body: body}
	to.send(message, &message.ProtocolMessage)
}

func joinLines(lines []string) string { return strings.Join(lines, "\n") }
