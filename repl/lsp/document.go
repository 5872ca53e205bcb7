package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/view"
)

// A document is what the checker has found in a text that the editor has open.
type document struct {
	front.Index
	uri      string // only ever compared and sent back, as it came
	language *lang.Language
	file     *source.File
	places   editor.Map
}

type publishDiagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

const didChange = "textDocument/didChange"

// synchronize follows the editor's documents, and publishes their errors.
// It drops a notification that is unknown or out of order, as the protocol asks.
func (s *server) synchronize(ctx context.Context, conn *jsonrpc2.Conn, notification *jsonrpc2.Request) error {
	p, err := paramsOf(notification)
	if err != nil || !s.isInitialized || s.isShutDown {
		return err
	}
	sent := p.TextDocument
	switch method := notification.Method; {
	case method == "textDocument/didOpen":
		ruled := lang.LanguageOf(s.config.Options.Rules)
		language := cmp.Or(s.config.Language, ruled.ForFile(nameOf(sent.URI)), ruled.Named(sent.LanguageID), ruled)
		publish(ctx, conn, sent.URI, &sent.Version, s.check(sent.URI, language, sent.Text))
	case method == didChange && s.documents[sent.URI] != nil && len(p.ContentChanges) > 0:
		s.changes[sent.URI] = p
	case method == "textDocument/didClose":
		delete(s.documents, sent.URI)
		publish(ctx, conn, sent.URI, nil, []diagnostic{})
	}
	if !s.stream.hasMore() { // or the errors of a long text would fall ever further behind the typing
		s.checkChanges(ctx, conn)
	}
	return nil
}

func (s *server) checkChanges(ctx context.Context, conn *jsonrpc2.Conn) {
	for uri, p := range s.changes {
		delete(s.changes, uri)
		last := p.ContentChanges[len(p.ContentChanges)-1]
		publish(ctx, conn, uri, &p.TextDocument.Version, s.check(uri, s.documents[uri].language, last.Text))
	}
}

func publish(ctx context.Context, conn *jsonrpc2.Conn, uri string, version *int, diagnostics []diagnostic) {
	published := publishDiagnosticsParams{URI: uri, Version: version, Diagnostics: diagnostics}
	_ = conn.Notify(ctx, "textDocument/publishDiagnostics", published) // it fails only once the editor has left
}

func nameOf(uri string) string { return filepath.Base(editor.PathOf(uri)) }

type diagnostic struct {
	Range    editor.Range `json:"range"`
	Severity int          `json:"severity"`
	Source   string       `json:"source"`
	Message  string       `json:"message"`
}

// The severities of a diagnostic.
const (
	errorSeverity       = 1
	informationSeverity = 3
)

// check makes a text the document at a URI. It checks it in an empty context, as apsrepl check does.
func (s *server) check(uri string, language *lang.Language, text string) []diagnostic {
	diagnostics := []diagnostic{} // and not nil, which JSON would write as null
	add := func(at editor.Range, severity int, message string) {
		diagnostics = append(diagnostics, diagnostic{Range: at, Severity: severity, Source: "apsrepl", Message: message})
	}
	file, err := source.Read(nameOf(uri), strings.NewReader(text))
	if err != nil {
		add(editor.Range{}, errorSeverity, err.Error())
		file = source.New(nameOf(uri), "")
	}
	d := &document{uri: uri, language: language, file: file, places: editor.NewMap(file, text)}
	s.documents[uri] = d
	errors, hasMore := lang.NewContext(language, s.config.Options).Errors(file, &d.Index)
	if strings.TrimSpace(file.Text()) == "" { // a new file is no mistake
		return diagnostics
	}
	for _, each := range errors {
		add(d.places.Range(each.Span), errorSeverity, view.View{}.PlacelessDiagnostic(each))
	}
	if hasMore {
		last := diagnostics[len(diagnostics)-1]
		add(last.Range, informationSeverity, fmt.Sprintf("there are more errors than these %d", len(errors)))
	}
	return diagnostics
}

// A symbol is a DocumentSymbol or, for an editor that does not nest them, a SymbolInformation.
type symbol struct {
	Name string `json:"name"`
	Kind int    `json:"kind"`

	Detail         string        `json:"detail,omitempty"`
	Range          *editor.Range `json:"range,omitempty"`
	SelectionRange *editor.Range `json:"selectionRange,omitempty"`
	Children       []symbol      `json:"children,omitempty"`

	Location      *location `json:"location,omitempty"`
	ContainerName string    `json:"containerName,omitempty"`
}

// A kind is what a name is. The protocol numbers it in one way for a symbol, and in another for a completion.
type kind struct{ symbol, completion int }

func kindOf(symbolKind front.SymbolKind) kind {
	switch symbolKind {
	case front.Constant:
		return kind{symbol: 14, completion: 21}
	case front.Function:
		return kind{symbol: 12, completion: 3}
	case front.Class:
		return kind{symbol: 5, completion: 7}
	case front.Field:
		return kind{symbol: 8, completion: 5}
	case front.Method:
		return kind{symbol: 6, completion: 2}
	default:
		return kind{symbol: 13, completion: 6}
	}
}

// symbols gives the outline of a document.
func (d *document) symbols(nested bool) []symbol {
	tree := d.nest(d.Symbols())
	if nested {
		return tree
	}
	return d.flatten([]symbol{}, tree, "")
}

// nest puts each declaration under the one that holds it. They come in the order of the text.
func (d *document) nest(declared []front.Symbol) []symbol {
	tree := []symbol{}
	for len(declared) > 0 {
		outer := declared[0]
		end := 1
		for end < len(declared) && declared[end].Whole.End <= outer.Whole.End {
			end++
		}
		tree = append(tree, symbol{
			Name:           outer.Text,
			Kind:           kindOf(outer.Kind).symbol,
			Detail:         outer.TypeText(),
			Range:          new(d.places.Range(outer.Whole)),
			SelectionRange: new(d.places.Range(outer.Declaration)),
			Children:       d.nest(declared[1:end]),
		})
		declared = declared[end:]
	}
	return tree
}

// flatten adds to a list all the symbols of a tree, which is in the one named container.
func (d *document) flatten(list, tree []symbol, container string) []symbol {
	for _, nested := range tree {
		whole := &location{URI: d.uri, Range: *nested.Range}
		list = append(list, symbol{Name: nested.Name, Kind: nested.Kind, Location: whole, ContainerName: container})
		list = d.flatten(list, nested.Children, nested.Name)
	}
	return list
}
