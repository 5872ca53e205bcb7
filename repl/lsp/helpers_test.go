package lsp_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/sourcegraph/jsonrpc2"

	"apsrepl/repl/editor"
	"apsrepl/repl/lsp"
)

// A message is any that the server sends.
type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  struct{ Code int }
}

const initialize = `{"id": 0, "method": "initialize", "params": {"capabilities": {}}}`

// serve gives the server some messages, and returns all that it sends.
func serve(t *testing.T, config lsp.Config, sent ...string) ([]message, error) {
	t.Helper()
	var in, out strings.Builder
	for _, content := range sent {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(content), content)
	}
	config.In = strings.NewReader(in.String())
	config.Out = &out
	err := lsp.Serve(t.Context(), config)
	var received []message
	replies := bufio.NewReader(strings.NewReader(out.String()))
	for {
		var next message
		if (jsonrpc2.VSCodeObjectCodec{}).ReadObject(replies, &next) != nil {
			return received, err
		}
		received = append(received, next)
	}
}

func parse[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	return value
}

func quote(text string) []byte {
	quoted, _ := json.Marshal(text)
	return quoted
}

func didOpen(name, text string) string {
	return fmt.Sprintf(`{"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "file:///%s", "text": %s}}}`,
		name, quote(text))
}

// ask opens a text, and gives the result of a request at its ‸.
func ask[Result any](t *testing.T, method, name, text string) Result {
	t.Helper()
	before, after, _ := strings.Cut(text, "‸")
	line := strings.Count(before, "\n")
	character := editor.Length(before[strings.LastIndex(before, "\n")+1:])
	request := fmt.Sprintf(`{"id": 1, "method": "textDocument/%s", "params": {"textDocument": {"uri": "file:///%s"},
		"position": {"line": %d, "character": %d}}}`, method, name, line, character)
	received, _ := serve(t, lsp.Config{}, initialize, didOpen(name, before+after), request)
	return parse[Result](t, received[len(received)-1].Result)
}

// place writes a range as LINE:CHARACTER-CHARACTER.
func place(at editor.Range) string {
	return fmt.Sprintf("%d:%d-%d", at.Start.Line, at.Start.Character, at.End.Character)
}

func check(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%.200s\n got %q\nwant %q", what, got, want)
	}
}
