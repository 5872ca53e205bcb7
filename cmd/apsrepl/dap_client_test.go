package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	protocol "github.com/google/go-dap"
)

// A dapMessage is any that the adapter sends.
type dapMessage struct {
	Type, Command, Event, Message string
	Success                       bool
	Body                          map[string]any
}

// A dapClient talks with apsrepl dap, which is a process of its own.
type dapClient struct {
	t       *testing.T
	adapter *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	seq     int
	heard   []dapMessage
}

func startAdapter(t *testing.T) *dapClient { return startServer(t, "dap") }

func startServer(t *testing.T, args ...string) *dapClient {
	c := &dapClient{t: t, adapter: process(t, args...)}
	var err error
	c.in, err = c.adapter.StdinPipe()
	must(t, err)
	out, err := c.adapter.StdoutPipe()
	must(t, err)
	c.out = bufio.NewReader(out)
	must(t, c.adapter.Start())
	t.Cleanup(func() { _ = c.adapter.Wait() })
	return c
}

// launched gives a client whose program has started.
func launched(t *testing.T, arguments string) *dapClient {
	c := startAdapter(t)
	c.ask("initialize", "{}")
	c.ask("launch", arguments)
	c.ask("configurationDone", "{}")
	return c
}

func (c *dapClient) send(command, arguments string) {
	c.seq++
	request := fmt.Sprintf(`{"seq": %d, "type": "request", "command": %q, "arguments": %s}`, c.seq, command, arguments)
	must(c.t, protocol.WriteBaseMessage(c.in, []byte(request)))
}

// await reads up to the response or the event that has one of some names.
func (c *dapClient) await(names ...string) dapMessage {
	c.t.Helper()
	for {
		content, err := protocol.ReadBaseMessage(c.out)
		must(c.t, err)
		var message dapMessage
		must(c.t, json.Unmarshal(content, &message))
		c.heard = append(c.heard, message)
		if slices.Contains(names, message.Command+message.Event) {
			return message
		}
	}
}

func (c *dapClient) ask(command, arguments string) dapMessage {
	c.t.Helper()
	c.send(command, arguments)
	return c.await(command)
}

// lines writes a message for a reader: an event after !, a refusal after ✗, and each item of a list on its own line.
func (m dapMessage) lines() []string {
	if m.Type == "response" && !m.Success {
		return strings.Split("✗ "+m.Message, "\n")
	}
	var items []string
	for key, value := range m.Body {
		if list, ok := value.([]any); ok && slices.Contains(longLists, key) {
			for _, item := range list {
				items = append(items, fieldsOf(item.(map[string]any)))
			}
		}
	}
	head := fieldsOf(m.Body)
	if m.Type == "event" {
		head = strings.TrimSpace("! " + m.Event + " " + head)
	}
	if head == "" {
		return items
	}
	return append([]string{head}, items...)
}

var longLists = []string{"breakpoints", "stackFrames", "scopes", "variables", "threads", "targets"}

// fieldsOf has the name and the value first, and leaves out what is nearly always the same.
func fieldsOf(object map[string]any) string {
	var fields []string
	if name, ok := object["name"].(string); ok {
		fields = append(fields, name)
	}
	if value, ok := object["value"].(string); ok && value != "" {
		fields = append(fields, "= "+value)
	}
	if fields != nil {
		fields = append(fields, "  ")
	}
	dull := append([]string{"name", "value", "evaluateName", "presentationHint", "allThreadsStopped", "expensive"}, longLists...)
	for _, key := range slices.Sorted(maps.Keys(object)) {
		value := object[key]
		if slices.Contains(dull, key) || key == "variablesReference" && value == 0.0 {
			continue
		}
		if key == "source" {
			value = filepath.Base(value.(map[string]any)["path"].(string))
		}
		var written strings.Builder
		encoder := json.NewEncoder(&written)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(value)
		fields = append(fields, key+":"+strings.TrimSpace(written.String()))
	}
	return strings.TrimSpace(strings.Join(fields, " "))
}
