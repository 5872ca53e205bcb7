package lsp

import (
	"apsrepl/lang/front"
	"apsrepl/repl/position"
)

// The parts of the Language Server Protocol that are used, under its own names.

// The values of its enumerations.
const (
	wholeText = 1 // what a change sends

	errorSeverity       = 1
	informationSeverity = 3

	markdown  = "markdown"
	plainText = "plaintext"
)

// A kind is what a name is. The protocol numbers it in one way for a symbol, and in another for a completion.
type kind struct{ symbol, completion int }

// kindOf takes the Kind of a front.Symbol. Any other name is a parameter, which counts as a variable.
func kindOf(symbolKind front.SymbolKind) kind {
	switch symbolKind {
	case "constant":
		return kind{symbol: 14, completion: 21}
	case "function":
		return kind{symbol: 12, completion: 3}
	case "class":
		return kind{symbol: 5, completion: 7}
	case "field":
		return kind{symbol: 8, completion: 5}
	case "method":
		return kind{symbol: 6, completion: 2}
	default:
		return kind{symbol: 13, completion: 6}
	}
}

const keywordCompletion = 14

type initializeParams struct {
	Capabilities struct {
		TextDocument struct {
			Hover struct {
				ContentFormat []string `json:"contentFormat"`
			} `json:"hover"`
			DocumentSymbol struct {
				HierarchicalDocumentSymbolSupport bool `json:"hierarchicalDocumentSymbolSupport"`
			} `json:"documentSymbol"`
		} `json:"textDocument"`
	} `json:"capabilities"`
}

type initializeResult struct {
	ServerInfo   serverInfo   `json:"serverInfo"`
	Capabilities capabilities `json:"capabilities"`
}

type serverInfo struct {
	Name string `json:"name"`
}

type capabilities struct {
	TextDocumentSync          syncOptions       `json:"textDocumentSync"`
	HoverProvider             bool              `json:"hoverProvider"`
	DefinitionProvider        bool              `json:"definitionProvider"`
	ReferencesProvider        bool              `json:"referencesProvider"`
	DocumentHighlightProvider bool              `json:"documentHighlightProvider"`
	DocumentSymbolProvider    bool              `json:"documentSymbolProvider"`
	CompletionProvider        completionOptions `json:"completionProvider"`
}

type syncOptions struct {
	OpenClose bool `json:"openClose"`
	Change    int  `json:"change"`
}

type completionOptions struct {
	TriggerCharacters []string `json:"triggerCharacters"`
}

// A textDocument has only the fields that its message needs.
type textDocument struct {
	URI        string `json:"uri"`
	LanguageID string `json:"languageId"`
	Version    int    `json:"version"`
	Text       string `json:"text"`
}

type documentParams struct {
	TextDocument textDocument `json:"textDocument"`
}

type changeParams struct {
	TextDocument   textDocument `json:"textDocument"`
	ContentChanges []struct {
		Range *position.Range `json:"range"` // nil for the whole text
		Text  string          `json:"text"`
	} `json:"contentChanges"`
}

type positionParams struct {
	TextDocument textDocument       `json:"textDocument"`
	Position     *position.Position `json:"position"`
	Context      struct {
		IncludeDeclaration bool `json:"includeDeclaration"`
	} `json:"context"`
}

type publishDiagnosticsParams struct {
	URI         string       `json:"uri"`
	Version     *int         `json:"version,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	Range    position.Range `json:"range"`
	Severity int            `json:"severity"`
	Source   string         `json:"source"`
	Message  string         `json:"message"`
}

type logMessageParams struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

type hover struct {
	Contents markupContent  `json:"contents"`
	Range    position.Range `json:"range"`
}

type markupContent struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type location struct {
	URI   string         `json:"uri"`
	Range position.Range `json:"range"`
}

type documentHighlight struct {
	Range position.Range `json:"range"`
}

// A symbol is a DocumentSymbol or, for an editor that does not nest them, a SymbolInformation.
type symbol struct {
	Name string `json:"name"`
	Kind int    `json:"kind"`

	Detail         string          `json:"detail,omitempty"`
	Range          *position.Range `json:"range,omitempty"`
	SelectionRange *position.Range `json:"selectionRange,omitempty"`
	Children       []symbol        `json:"children,omitempty"`

	Location      *location `json:"location,omitempty"`
	ContainerName string    `json:"containerName,omitempty"`
}

type completionItem struct {
	Label         string `json:"label"`
	Kind          int    `json:"kind"`
	Detail        string `json:"detail,omitempty"`
	Documentation string `json:"documentation,omitempty"`
}
