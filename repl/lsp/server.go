// Package lsp is the language server: it tells an editor what the checker finds in a text.
//
//   - server.go takes the messages in order, and picks the method for each;
//   - rpc.go is the JSON-RPC around each message, and protocol.go what is inside;
//   - documents.go keeps the texts that are open, and diagnostics.go publishes their errors;
//   - names.go, symbols.go and completion.go answer from a text's front.Index.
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
	"apsrepl/repl/wire"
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
		err = wire.Guard(func() error { return s.answer(c) })
		if err != nil {
			s.client.refuse(c.ID, err)
		}
	default:
		s.doUnanswered(func() error { return s.takeNotice(c) })
	}
	return false
}

// doUnanswered does work that can have no reply, so that its error goes to the editor's log.
func (s *server) doUnanswered(work func() error) {
	err := wire.Guard(work)
	if err != nil {
		notify(s.client, "window/logMessage", logMessageParams{Type: errorSeverity, Message: err.Error()})
	}
}

func (s *server) answer(request call) error {
	err := s.checkPhase(request.Method)
	if err != nil {
		return err
	}
	switch request.Method {
	case "initialize":
		return reply(s.client, request, s.initialize)
	case "shutdown":
		return reply(s.client, request, s.shutDown)
	case "textDocument/hover":
		return reply(s.client, request, s.hover)
	case "textDocument/definition":
		return reply(s.client, request, s.definition)
	case "textDocument/references":
		return reply(s.client, request, s.references)
	case "textDocument/documentHighlight":
		return reply(s.client, request, s.highlights)
	case "textDocument/documentSymbol":
		return reply(s.client, request, s.symbols)
	case "textDocument/completion":
		return reply(s.client, request, s.completion)
	default:
		return failure(methodNotFound, fmt.Sprintf("the method %.60s is not supported", request.Method))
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
func (s *server) takeNotice(notification call) error {
	if s.phase != serving {
		return nil
	}
	switch notification.Method {
	case "textDocument/didOpen":
		return obey(notification, s.open)
	case "textDocument/didChange":
		return obey(notification, s.change)
	case "textDocument/didClose":
		return obey(notification, s.close)
	default:
		return nil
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
