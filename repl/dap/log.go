package dap

import (
	"errors"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A logPart is some text of a log message, and the expression between braces that follows it, or nil.
type logPart struct {
	text       string
	expression *lang.Query
}

// logger gives the function that writes a message such as "n is {n}" in the console.
func (p *program) logger(message string) func() {
	parts := parseLogMessage(message)
	return func() {
		var line strings.Builder
		for _, part := range parts {
			line.WriteString(part.text)
			if part.expression != nil {
				line.WriteString(p.logged(part.expression))
			}
		}
		p.output.add(logCategory, line.String())
	}
}

// parseLogMessage keeps a brace that is not closed as text.
func parseLogMessage(message string) []logPart {
	const mostSteps = 50_000_000 // as for a display
	var parts []logPart
	for {
		text, opened, _ := strings.Cut(message, "{")
		code, rest, isClosed := strings.Cut(opened, "}")
		if !isClosed {
			return append(parts, logPart{text: message})
		}
		expression := &lang.Query{File: source.New("<log>", code), Budget: mostSteps}
		parts = append(parts, logPart{text: text, expression: expression})
		message = rest
	}
}

// logged is the value of an expression, or why it has none.
func (p *program) logged(expression *lang.Query) string {
	var value string
	err := p.session.EvaluateQuery(expression, func(result lang.Binding) { value = p.view().Summary(result.Value) })
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return "<" + diagnostic.Message + ">"
	}
	if err != nil {
		return "<" + err.Error() + ">"
	}
	return value
}
