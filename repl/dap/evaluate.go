package dap

import (
	"errors"
	"strings"
	"time"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// unaskedLimit is for a watch or a hover, which an editor evaluates by itself at each stop.
const unaskedLimit = time.Second

func (s *server) evaluate(arguments protocol.EvaluateArguments) (protocol.EvaluateResponseBody, error) {
	p := s.program
	err := s.selectFrame(arguments.FrameId)
	if err != nil {
		return protocol.EvaluateResponseBody{}, err
	}
	defer p.output.flush()
	isTyped := arguments.Context == "repl" || arguments.Context == ""
	text := strings.TrimSpace(arguments.Expression)
	if isTyped && strings.HasPrefix(text, ":") {
		result, err := p.console.Look(text)
		return protocol.EvaluateResponseBody{Result: result}, p.withCause(err)
	}
	if !isTyped {
		timer := s.task.limitTo(unaskedLimit)
		defer timer.Stop()
	}

	query := &lang.Query{File: p.session.Draft(text).File, Loud: isTyped}
	result, err := p.evaluate(query)
	if err != nil {
		return protocol.EvaluateResponseBody{}, p.addAssignmentHint(p.withCause(err), query.File)
	}
	variable := s.variable(result, opener{frame: arguments.FrameId, list: s.partsOfResult(query.File, result)})
	return protocol.EvaluateResponseBody{
		Result:             variable.Value,
		Type:               variable.Type,
		VariablesReference: variable.VariablesReference,
		IndexedVariables:   variable.IndexedVariables,
	}, nil
}

func (p *program) evaluate(query *lang.Query) (result row, err error) {
	err = p.session.EvaluateQuery(query, func(value lang.Binding) { result = p.bindingRow(value) })
	return result, err
}

// partsOfResult lists what the value of an expression unfolds into. After a write, it evaluates that again.
func (s *server) partsOfResult(expression *source.File, result row) func() listing {
	writes := s.stop.writes
	return func() listing {
		if writes != s.stop.writes {
			writes = s.stop.writes
			result, _ = s.program.evaluate(&lang.Query{File: expression}) // with no value, it has no parts
		}
		return result.parts()
	}
}

// addAssignmentHint rewords the error of a text that is no expression, and yet a good entry, as SET x 1 is.
func (p *program) addAssignmentHint(err error, text *source.File) error {
	diagnostic, ok := errors.AsType[*source.Diagnostic](err)
	if ok && diagnostic.Kind == source.SyntaxError && p.session.Language().Parse(text, front.Entry) == nil {
		return errors.New("only an expression can be evaluated here\n  hint: to write a cell, set its value in ρ or in σ")
	}
	return err
}
