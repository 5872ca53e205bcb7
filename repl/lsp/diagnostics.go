package lsp

import (
	"fmt"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/repl/view"
)

// diagnosticSource is what an editor shows beside each error.
const diagnosticSource = "apsrepl"

// publishErrors sends those of each document that has changed.
func (s *server) publishErrors() {
	for _, d := range s.documents {
		if d.isPublished {
			continue
		}
		d.isPublished = true
		s.doUnanswered(func() error {
			diagnostics := s.check(d).diagnostics()
			s.publish(publishDiagnosticsParams{URI: d.uri, Version: &d.version, Diagnostics: diagnostics})
			return nil
		})
	}
}

func (s *server) publish(params publishDiagnosticsParams) {
	notify(s.client, "textDocument/publishDiagnostics", params)
}

// diagnostics is never nil, which JSON would write as null.
func (t *checkedText) diagnostics() []diagnostic {
	if t.unreadable != nil {
		return []diagnostic{{Severity: errorSeverity, Source: diagnosticSource, Message: t.unreadable.Error()}}
	}
	all := []diagnostic{}
	if strings.TrimSpace(t.file.Text()) == "" { // a new file is no mistake
		return all
	}
	for _, err := range t.errors {
		all = append(all, t.diagnosticOf(err, errorSeverity))
	}
	if t.hasMoreErrors {
		remark := all[len(all)-1] // at the place of the last error
		remark.Severity = informationSeverity
		remark.Message = fmt.Sprintf("there are more errors than these %d", len(t.errors))
		all = append(all, remark)
	}
	return all
}

func (t *checkedText) diagnosticOf(d *source.Diagnostic, severity int) diagnostic {
	message := view.View{}.PlacelessDiagnostic(d)
	return diagnostic{Range: t.places.Range(d.Span), Severity: severity, Source: diagnosticSource, Message: message}
}
