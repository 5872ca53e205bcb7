package view

import "apsrepl/lang"

// Diagnostic is an error or a warning: its place, the source, the rule that does not apply, a hint, and the calls.
func (v View) Diagnostic(d *lang.Diagnostic) []string {
	severity := bad
	if d.Kind == lang.Warning {
		severity = warning
	}
	n := d.Span.Line()
	line := v.sourceLine(d.Span.File.Line(n), d.Span, digitsOf(n))
	lines := []string{
		v.Strong(d.Span.String()+":") + " " + v.paint(severity, string(d.Kind)+":") + " " + Safe(d.Message),
		" " + v.numbered(noLanguage, line),
		" " + v.carets(severity, line),
	}
	if d.Rule != "" {
		lines = append(lines, "  "+v.Faint("rule")+" "+Safe(d.Rule))
	}
	lines = append(lines, v.hint(d.Hint)...)
	return append(lines, v.calls(d)...)
}

// calls is the chain that led to a runtime error.
func (v View) calls(d *lang.Diagnostic) []string {
	var lines []string
	for _, call := range d.Calls {
		place := v.Faint(", called at " + call.From.String())
		lines = append(lines, "  "+v.Faint("in")+" "+Safe(v.Values(call.Text))+place)
		if call.Skipped > 0 {
			lines = append(lines, v.Faint("  … "+Count(call.Skipped, "more call")))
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
