package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sourcegraph/jsonrpc2"

	"apsrepl/lang"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/view"
)

// A document is a text that the editor has open, and what the checker has found in it.
type document struct {
	uri        string // only ever compared and sent back, as it came
	path       string
	languageID string
	text       string
	version    int
	isStale    bool // it has changed since it was checked, or its rules have

	front.Index
	file        *source.File
	places      editor.Map
	language    *lang.Language // nil for a rule file
	system      *engine.System // the one that it is or that it is checked by, or nil
	needs       []string       // the paths of the rule files that were read for it
	diagnostics []diagnostic
}

const didChange = "textDocument/didChange"

// synchronize follows the editor's documents and settings, and publishes their errors.
// It drops a notification that is unknown or out of order, as the protocol asks.
func (s *server) synchronize(ctx context.Context, conn *jsonrpc2.Conn, notification *jsonrpc2.Request) error {
	p, err := paramsOf(notification)
	if err != nil || !s.isInitialized || s.isShutDown {
		return err
	}
	sent := p.TextDocument
	d := s.documents[sent.URI]
	switch method := notification.Method; {
	case method == "textDocument/didOpen":
		d = &document{uri: sent.URI, path: editor.PathOf(sent.URI), languageID: sent.LanguageID}
		s.documents[sent.URI] = d
		s.change(d, sent.Text, sent.Version)
	case method == didChange && d != nil && len(p.ContentChanges) > 0:
		s.change(d, p.ContentChanges[len(p.ContentChanges)-1].Text, sent.Version)
	case method == "textDocument/didClose":
		delete(s.documents, sent.URI)
		s.outdateWhatNeeds(editor.PathOf(sent.URI))
		publish(ctx, conn, sent.URI, nil, nil)
	case method == "workspace/didChangeWatchedFiles":
		for _, change := range p.Changes {
			s.outdateWhatNeeds(editor.PathOf(change.URI))
		}
	case method == "workspace/didChangeConfiguration":
		s.chooseRules(p.Settings)
		for _, each := range s.documents {
			each.isStale = true
		}
	}
	if notification.Method != didChange || !s.stream.hasMore() { // or the errors of a long text would fall ever further behind
		s.checkChanges(ctx, conn)
	}
	return nil
}

func (s *server) change(d *document, text string, version int) {
	d.text = text
	d.version = version
	d.isStale = true
	s.outdateWhatNeeds(d.path)
}

func (s *server) outdateWhatNeeds(path string) {
	for _, d := range s.documents {
		if slices.ContainsFunc(d.needs, func(needed string) bool { return source.SameFile(needed, path) }) {
			d.isStale = true
		}
	}
}

func (s *server) checkChanges(ctx context.Context, conn *jsonrpc2.Conn) {
	for uri, d := range s.documents {
		if d.isStale {
			d.isStale = false
			s.check(d)
			publish(ctx, conn, uri, &d.version, d.diagnostics)
		}
	}
}

type publishDiagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

func publish(ctx context.Context, conn *jsonrpc2.Conn, uri string, version *int, diagnostics []diagnostic) {
	neverNull := append([]diagnostic{}, diagnostics...)
	published := publishDiagnosticsParams{URI: uri, Version: version, Diagnostics: neverNull}
	_ = conn.Notify(ctx, "textDocument/publishDiagnostics", published) // it fails only once the editor has left
}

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

func (d *document) report(at source.Span, severity int, message string) {
	d.diagnostics = append(d.diagnostics, diagnostic{Range: d.places.Range(at), Severity: severity, Source: "apsrepl", Message: message})
}

// check finds what apsrepl check would.
func (s *server) check(d *document) {
	d.Index = front.Index{}
	d.needs = nil
	d.diagnostics = nil
	name := filepath.Base(d.path)
	if d.isRuleFile() {
		name = d.path // from which those that it extends are found
	}
	file, err := source.Read(name, strings.NewReader(d.text))
	d.file = cmp.Or(file, source.New(name, ""))
	d.places = editor.NewMap(d.file, d.text)
	if d.isRuleFile() {
		s.checkRules(d)
	} else {
		s.checkProgram(d)
	}
	if strings.TrimSpace(d.file.Text()) == "" { // a new file is no mistake
		d.diagnostics = nil
	}
	if err != nil {
		d.report(d.file.Whole(), errorSeverity, err.Error())
	}
}

// checkProgram has only one thing to say while the rules cannot be read, since any other might be wrong.
func (s *server) checkProgram(d *document) {
	options := s.config.Options
	system, unread := s.findRules(d)
	options.Rules = system
	ruled := lang.LanguageOf(system)
	d.language = cmp.Or(s.config.Language, ruled.ForFile(d.path), ruled.Named(d.languageID), ruled)
	d.system = nil
	if d.language == ruled {
		d.system = system
	}
	errors, hasMore := lang.NewContext(d.language, options).Errors(d.file, &d.Index)
	if unread != nil {
		d.report(d.file.Line(1), errorSeverity, "this is not checked until its rules can be read\n"+editor.Brief(unread))
		return
	}
	for _, each := range errors {
		d.report(each.Span, errorSeverity, view.View{}.PlacelessDiagnostic(each))
	}
	if hasMore {
		d.report(errors[len(errors)-1].Span, informationSeverity, fmt.Sprintf("there are more errors than these %d", len(errors)))
	}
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
