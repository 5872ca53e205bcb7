package view

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/source"
)

// Diagnostic is an error or a warning: its place, the source, the rule that does not apply, a hint, and the calls.
func (v View) Diagnostic(d *source.Diagnostic) []string {
	n := d.Span.Line()
	line := v.sourceLine(d.Span.File.Line(n), d.Span, digitsOf(n))
	quoted := []string{" " + v.numbered(noLanguage, line), " " + v.carets(bad, line)}
	return slices.Concat([]string{v.headline(d)}, quoted, v.advice(d), v.calls(d))
}

// BriefDiagnostic leaves out the source and the calls, which panels already show.
func (v View) BriefDiagnostic(d *source.Diagnostic) []string {
	return append([]string{v.headline(d)}, v.advice(d)...)
}

// PlacelessDiagnostic is BriefDiagnostic as one text with no place, for an editor that marks the place itself.
func (v View) PlacelessDiagnostic(d *source.Diagnostic) string {
	return strings.Join(append([]string{v.complaint(d)}, v.advice(d)...), "\n")
}

// DiagnosticAtSource is Diagnostic for a page that puts it under its line of the source.
func (v View) DiagnosticAtSource(d *source.Diagnostic) []string {
	return append(v.BriefDiagnostic(d), v.calls(d)...)
}

func (v View) headline(d *source.Diagnostic) string {
	return v.Strong(d.Span.String()+":") + " " + v.complaint(d)
}

func (v View) complaint(d *source.Diagnostic) string {
	return v.paint(bad, string(d.Kind)+":") + " " + Safe(d.Message)
}

// advice is the rule that does not apply, and the hint.
func (v View) advice(d *source.Diagnostic) []string {
	var lines []string
	if d.Rule != "" {
		lines = append(lines, "  "+v.Faint("rule")+" "+Safe(d.Rule))
	}
	return append(lines, v.hint(d.Hint)...)
}

// calls is the chain that led to a runtime error.
func (v View) calls(d *source.Diagnostic) []string {
	var lines []string
	for _, call := range d.Calls {
		place := v.Faint(", called at " + call.From.String())
		lines = append(lines, "  "+v.Faint("in")+" "+Safe(v.Values(call.Text))+place)
		if call.Skipped > 0 {
			lines = append(lines, v.Faint("  … "+english.Plural(call.Skipped, "more call", "")))
		}
	}
	return lines
}

// Error is an error that has no place in a program.
func (v View) Error(message, hint string) []string {
	return append([]string{v.paint(bad, "error:") + " " + Safe(message)}, v.hint(hint)...)
}

// Warning is a warning that has no place in a program.
func (v View) Warning(message string) string {
	return v.paint(warning, "warning:") + " " + Safe(message)
}

func (v View) hint(hint string) []string {
	if hint == "" {
		return nil
	}
	return []string{"  " + v.paint(good, "hint:") + " " + Safe(hint)}
}
