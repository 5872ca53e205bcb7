package dap

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/lang/source"
	"apsrepl/repl/view"
)

// A client is the editor: the way to it, and what it has said of itself.
type client struct {
	out     io.Writer
	fail    func(error) // ends the server
	sending sync.Mutex  // since a task sends too
	lastSeq int         // of the messages sent

	initializeArguments
}

type initializeArguments struct {
	ClientID                 string `json:"clientID"`
	LinesStartAt1            *bool  `json:"linesStartAt1"`
	ColumnsStartAt1          *bool  `json:"columnsStartAt1"`
	PathFormat               string `json:"pathFormat"`
	SupportsInvalidatedEvent bool   `json:"supportsInvalidatedEvent"`
}

func (c *client) firstLine() int   { return firstNumber(c.LinesStartAt1) }
func (c *client) firstColumn() int { return firstNumber(c.ColumnsStartAt1) }

// firstNumber is 1, unless the editor says otherwise.
func firstNumber(startsAt1 *bool) int {
	if startsAt1 != nil && !*startsAt1 {
		return 0
	}
	return 1
}

type response struct {
	protocol.Response
	Body any `json:"body"`
}

type event struct {
	protocol.Event
	Body any `json:"body"`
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

func (c *client) answer(r *request, body any) {
	message := &response{Response: responseTo(r), Body: body}
	message.Success = true
	c.send(message, &message.ProtocolMessage)
}

// acknowledge answers with an empty body.
func (c *client) acknowledge(r *request) { c.answer(r, none{}) }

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

func (c *client) sendEvent(name string, body any) {
	header := protocol.Event{ProtocolMessage: protocol.ProtocolMessage{Type: "event"}, Event: name}
	message := &event{Event: header, Body: body}
	c.send(message, &message.ProtocolMessage)
}

// The categories of output.
const (
	programCategory = "stdout"
	errorCategory   = "stderr"
	logCategory     = "console"
)

// An output gathers lines into events, of which one for each line would swamp an editor.
type output struct {
	client   *client
	category string
	pending  strings.Builder
	lines    int                 // how many there have been
	sleep    func(time.Duration) // waits so long, unless the run is interrupted
}

func (o *output) print(line string) { o.add(programCategory, line) }

func (o *output) add(category, line string) {
	const enough = 16 << 10
	if category != o.category || o.pending.Len() >= enough {
		o.flush()
	}
	o.category = category
	o.pending.WriteString(line)
	o.pending.WriteByte('\n')
	o.pace()
}

// pace holds a flood to 50,000 lines a second. An editor reads whatever comes, and at full
// speed it would fall so far behind that its Pause button did nothing.
func (o *output) pace() {
	const linesInARow, sleepAfterThem = 1000, 20 * time.Millisecond
	o.lines++
	if o.lines%linesInARow == 0 {
		o.flush()
		o.sleep(sleepAfterThem)
	}
}

func (o *output) flush() {
	if o.pending.Len() > 0 {
		o.client.sendEvent("output", protocol.OutputEventBody{Category: o.category, Output: o.pending.String()})
		o.pending.Reset()
	}
}
