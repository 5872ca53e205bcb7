// Package lsp is the language server: it tells an editor what the checker finds in a text.
//
//   - server.go takes the messages in order, and picks the method for each;
//   - rpc.go is the JSON-RPC around each message, and protocol.go what is inside;
//   - documents.go keeps the texts that are open, and diagnostics.go publishes their errors;
//   - names.go, symbols.go and completion.go answer from a text's lang.Analysis.
//
// Each request is answered before the next message is read, so none is ever left to cancel.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"apsrepl/lang"
	"apsrepl/repl/internal/wire"
)

// Config is what the command line decides.
type Config struct {
	In       io.Reader
	Out      io.Writer
	Language *lang.Language // nil to go by each document
	Options  lang.Options
}

// ErrNoShutdown is an exit that the editor has not announced. The protocol counts that as a failure.
var ErrNoShutdown = errors.New("the editor has sent exit before shutdown")

// A phase is a part of the server's life.
type phase int

const (
	starting phase = iota // until initialize
	serving
	shuttingDown // from shutdown until exit
)

type server struct {
	config    Config
	client    client
	phase     phase
	documents map[string]*document // by their URI

	showsMarkdown bool // the editor can
	nestsSymbols  bool
}

// Serve answers an editor until it says exit, its messages end, or ctx does.
func Serve(ctx context.Context, config Config) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	s := &server{
		config:    config,
		client:    client{out: wire.NewWriter(config.Out, end)},
		documents: map[string]*document{},
	}
	inbox := wire.Receive(ctx, config.In)
	for {
		if len(inbox) == 0 { // or else a later change may be waiting
			s.publishErrors()
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case message, isOpen := <-inbox:
			if !isOpen {
				return nil
			}
			saysExit := s.receive(message)
			if saysExit {
				return s.exit()
			}
		}
	}
}

func (s *server) receive(message wire.Message) (saysExit bool) {
	c, err := decode(message)
	switch {
	case err != nil:
		s.client.refuse(c.ID, err)
	case c.Method == "exit":
		return true
	case c.isRequest():
		s.publishErrors() // so that they come before any answer about the same text
		s.answer(c)
	default:
		s.takeNotice(c)
	}
	return false
}

func (s *server) answer(request call) {
	defer recoverWith(func(err error) { s.client.refuse(request.ID, err) })
	err := s.checkPhase(request.Method)
	if err != nil {
		s.client.refuse(request.ID, err)
		return
	}
	switch request.Method {
	case "initialize":
		reply(s.client, request, s.initialize)
	case "shutdown":
		reply(s.client, request, s.shutDown)
	case "textDocument/hover":
		reply(s.client, request, s.hover)
	case "textDocument/definition":
		reply(s.client, request, s.definition)
	case "textDocument/references":
		reply(s.client, request, s.references)
	case "textDocument/documentHighlight":
		reply(s.client, request, s.highlights)
	case "textDocument/documentSymbol":
		reply(s.client, request, s.symbols)
	case "textDocument/completion":
		reply(s.client, request, s.completion)
	default:
		s.client.refuse(request.ID, failure(methodNotFound, fmt.Sprintf("the method %.60s is not supported", request.Method)))
	}
}

func (s *server) checkPhase(method string) error {
	switch {
	case s.phase == starting && method != "initialize":
		return failure(serverNotInitialized, "initialize must come first")
	case s.phase == serving && method == "initialize":
		return failure(invalidRequest, "initialize has been sent already")
	case s.phase == shuttingDown:
		return failure(invalidRequest, "only exit may follow shutdown")
	}
	return nil
}

// takeNotice drops a notification that is unknown or out of order, as the protocol asks.
func (s *server) takeNotice(notification call) {
	defer recoverWith(s.client.logError)
	if s.phase != serving {
		return
	}
	switch notification.Method {
	case "textDocument/didOpen":
		obey(s.client, notification, s.open)
	case "textDocument/didChange":
		obey(s.client, notification, s.change)
	case "textDocument/didClose":
		obey(s.client, notification, s.close)
	}
}

// recoverWith must be deferred. It keeps a bug in one answer from ending the server.
func recoverWith(report func(error)) {
	if cause := recover(); cause != nil {
		report(fmt.Errorf("internal error: %v. This is a bug in apsrepl, not in your program", cause))
	}
}

func (s *server) initialize(params initializeParams) (initializeResult, error) {
	editor := params.Capabilities.TextDocument
	s.showsMarkdown = slices.Contains(editor.Hover.ContentFormat, markdown)
	s.nestsSymbols = editor.DocumentSymbol.HierarchicalDocumentSymbolSupport
	s.phase = serving
	return initializeResult{
		ServerInfo: serverInfo{Name: "apsrepl"},
		Capabilities: capabilities{
			TextDocumentSync:          syncOptions{OpenClose: true, Change: wholeText},
			HoverProvider:             true,
			DefinitionProvider:        true,
			ReferencesProvider:        true,
			DocumentHighlightProvider: true,
			DocumentSymbolProvider:    true,
			CompletionProvider:        completionOptions{TriggerCharacters: []string{"."}},
		},
	}, nil
}

func (s *server) shutDown(null) (null, error) {
	s.phase = shuttingDown
	return nil, nil
}

func (s *server) exit() error {
	if s.phase != shuttingDown {
		return ErrNoShutdown
	}
	return nil
}
