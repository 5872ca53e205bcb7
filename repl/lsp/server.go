// Package lsp is the language server: it tells an editor what the checker finds in a text.
//
// Each request is answered before the next message is read, so none is ever left to cancel.
// The types that go to and from JSON have only the fields of the protocol that are used.
package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"apsrepl/lang"
	"apsrepl/repl/editor"
)

// Config is what the command line decides.
type Config struct {
	In       io.Reader
	Out      io.Writer
	Language *lang.Language // nil to go by each document
	Options  lang.Options
	Rules    string // a name or a path, which the editor's settings may replace
}

// ErrNoShutdown is an exit that the editor has not announced. The protocol counts that as a failure.
var ErrNoShutdown = errors.New("the editor has sent exit before shutdown")

type server struct {
	config    Config
	fail      context.CancelCauseFunc
	stream    stream
	documents map[string]*document // by their URI
	folder    string               // of the workspace

	isInitialized, isShutDown   bool
	showsMarkdown, nestsSymbols bool // the editor can
}

// Serve answers an editor until it says exit, its messages end, or ctx does.
func Serve(ctx context.Context, config Config) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	s := &server{config: config, fail: fail, documents: map[string]*document{}}
	s.stream = stream{in: editor.NewInput(config.In), out: config.Out}
	conn := jsonrpc2.NewConn(ctx, s.stream, jsonrpc2.HandlerWithError(s.handle))
	<-conn.DisconnectNotify()
	return context.Cause(ctx)
}

func (s *server) handle(ctx context.Context, conn *jsonrpc2.Conn, request *jsonrpc2.Request) (result any, err error) {
	err = editor.Guard(func() error {
		if request.Method != didChange {
			s.checkChanges(ctx, conn)
		}
		switch {
		case request.Method == "exit":
			return s.exit(conn)
		case request.Notif:
			return s.synchronize(ctx, conn, request)
		}
		result, err = s.answer(request)
		return err
	})
	return result, err
}

func (s *server) exit(conn *jsonrpc2.Conn) error {
	if s.isShutDown {
		return conn.Close()
	}
	s.fail(ErrNoShutdown)
	return nil
}

// params has the fields of every message that is taken. Each uses a few.
type params struct {
	Capabilities struct {
		TextDocument struct {
			Hover          struct{ ContentFormat []string }
			DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		}
	}
	TextDocument struct {
		URI, LanguageID, Text string
		Version               int
	}
	ContentChanges []struct{ Text string }
	Position       editor.Position
	Context        struct{ IncludeDeclaration bool }
	Changes        []struct{ URI string }
	RootURI        string

	InitializationOptions, Settings json.RawMessage
}

func paramsOf(request *jsonrpc2.Request) (p params, err error) {
	if request.Params != nil {
		err = json.Unmarshal(*request.Params, &p)
	}
	return p, err
}

// codeNotInitialized is the error that this protocol adds to those of JSON-RPC.
const codeNotInitialized = -32002

func refusal(code int64, format string, arguments ...any) *jsonrpc2.Error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, arguments...)}
}

func (s *server) answer(request *jsonrpc2.Request) (any, error) {
	p, err := paramsOf(request)
	switch {
	case !s.isInitialized && request.Method != "initialize":
		return nil, refusal(codeNotInitialized, "initialize must come first")
	case s.isShutDown:
		return nil, refusal(jsonrpc2.CodeInvalidRequest, "only exit may follow shutdown")
	case err != nil:
		return nil, refusal(jsonrpc2.CodeInvalidParams, "%s: %v", request.Method, err)
	case request.Method == "initialize":
		return s.initialize(p)
	case request.Method == "shutdown":
		s.isShutDown = true
		return nil, nil
	}
	question := s.question(request.Method, p)
	if question == nil {
		return nil, refusal(jsonrpc2.CodeMethodNotFound, "the method %.60s is not supported", request.Method)
	}
	d, isOpen := s.documents[p.TextDocument.URI]
	if !isOpen {
		return nil, refusal(jsonrpc2.CodeInvalidParams, "the document %.200q is not open", p.TextDocument.URI)
	}
	return question(d, d.places.Offset(p.Position)), nil
}

// question is the table of the requests about a document, and about the offset of a caret in it.
func (s *server) question(method string, p params) func(d *document, caret int) any {
	switch method {
	case "textDocument/hover":
		return func(d *document, caret int) any { return d.hover(caret, s.showsMarkdown) }
	case "textDocument/definition":
		return func(d *document, caret int) any { return d.definition(caret) }
	case "textDocument/references":
		return func(d *document, caret int) any { return d.references(caret, p.Context.IncludeDeclaration) }
	case "textDocument/documentHighlight": // a highlight has the range of a location
		return func(d *document, caret int) any { return d.references(caret, true) }
	case "textDocument/completion":
		return func(d *document, caret int) any { return d.completion(caret) }
	case "textDocument/documentSymbol":
		return func(d *document, _ int) any { return d.symbols(s.nestsSymbols) }
	}
	return nil
}

// initializeResult asks, with "change": 1, for the whole text at each change.
const initializeResult = `{
	"serverInfo": {"name": "apsrepl"},
	"capabilities": {
		"textDocumentSync": {"openClose": true, "change": 1},
		"hoverProvider": true,
		"definitionProvider": true,
		"referencesProvider": true,
		"documentHighlightProvider": true,
		"documentSymbolProvider": true,
		"completionProvider": {"triggerCharacters": ["."]}
	}
}`

func (s *server) initialize(p params) (any, error) {
	if s.isInitialized {
		return nil, refusal(jsonrpc2.CodeInvalidRequest, "initialize has been sent already")
	}
	s.isInitialized = true
	s.folder = p.RootURI
	s.chooseRules(p.InitializationOptions)
	can := p.Capabilities.TextDocument
	s.showsMarkdown = slices.Contains(can.Hover.ContentFormat, "markdown")
	s.nestsSymbols = can.DocumentSymbol.HierarchicalDocumentSymbolSupport
	return json.RawMessage(initializeResult), nil
}

// A stream replies to a malformed message and goes on, where the library's own would close the connection.
type stream struct {
	codec jsonrpc2.VSCodeObjectCodec
	in    editor.Input
	out   io.Writer
}

// hasMore says whether another message has begun to arrive.
func (s stream) hasMore() bool {
	waiting, _ := s.in.Peek(s.in.Buffered())
	return len(bytes.TrimSpace(waiting)) > 0
}

func (s stream) ReadObject(message any) error {
	for {
		err := s.in.NextMessage()
		if err != nil {
			return err
		}
		var content json.RawMessage
		err = s.codec.ReadObject(s.in.Reader, &content)
		switch {
		case err != nil && err != io.EOF: // which is a blank message
			err = s.refuse(nil, refusal(jsonrpc2.CodeParseError, "the message is not JSON of at most 8 MiB: %v", err))
		case json.Unmarshal(content, message) != nil:
			err = s.refuse(content, refusal(jsonrpc2.CodeInvalidRequest, "the message must be an object that names a method"))
		default:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// refuse writes its own reply, since a jsonrpc2.Response cannot have a null id.
func (s stream) refuse(content json.RawMessage, why *jsonrpc2.Error) error {
	var request struct{ ID json.RawMessage }
	_ = json.Unmarshal(content, &request) // the id is null if it cannot be read
	return s.WriteObject(map[string]any{"jsonrpc": "2.0", "id": request.ID, "error": why})
}

func (s stream) WriteObject(message any) error { return s.codec.WriteObject(s.out, message) }

func (s stream) Close() error { return nil }
