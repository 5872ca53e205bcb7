package dap

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
)

// A lister is what the editor's handle on a scope or on a value stands for. It is the way to the rows,
// and not the rows: a write replays the run, which then has new blocks, and handles must outlive that.
type lister func() listing

// inFrame has a lister first select a frame, which is known to exist at this stop.
func (s *server) inFrame(frame int, list lister) lister {
	return func() listing {
		_ = s.selectFrame(frame)
		return list()
	}
}

// handleFor never gives a number twice, so that one of an earlier stop is refused.
func (s *server) handleFor(list lister) int {
	s.lastHandle++
	s.stop.handles[s.lastHandle] = list
	return s.lastHandle
}

func (s *server) listerOf(handle int) (lister, error) {
	list, isKnown := s.stop.handles[handle]
	if !isKnown {
		return nil, fmt.Errorf("%d is no variablesReference of this stop", handle)
	}
	return list, nil
}

// into lists the parts of row i. After a write, that row may be gone, or have no parts.
func (list lister) into(i int) lister {
	return func() listing {
		outer := list()
		if i >= outer.size {
			return listing{}
		}
		return outer.row(i).parts()
	}
}

func (s *server) variables(arguments protocol.VariablesArguments) (protocol.VariablesResponseBody, error) {
	body := protocol.VariablesResponseBody{Variables: []protocol.Variable{}}
	list, err := s.listerOf(arguments.VariablesReference)
	if err != nil {
		return body, err
	}
	var asked lister = func() listing {
		whole := list()
		return whole.part(page(arguments.Start, arguments.Count, whole.size)).inGroups()
	}
	rows := asked()
	if arguments.Filter == "indexed" && !rows.isIndexed || arguments.Filter == "named" && rows.isIndexed {
		return body, nil
	}
	for i := range rows.size {
		body.Variables = append(body.Variables, s.variable(rows.row(i), asked.into(i)))
	}
	return body, nil
}

// variable is a row as the protocol has it. parts is the way to what it unfolds into.
func (s *server) variable(r row, parts lister) protocol.Variable {
	variable := protocol.Variable{
		Name:             r.name,
		Value:            r.value,
		Type:             r.typeName,
		EvaluateName:     r.expression,
		IndexedVariables: r.indexed,
	}
	if r.unfold != nil {
		variable.VariablesReference = s.handleFor(parts)
	}
	if !r.isWritable {
		variable.PresentationHint = &protocol.VariablePresentationHint{Attributes: []string{"readOnly"}}
	}
	return variable
}

// findRow gives the row of a handle that has a name, and the way to its parts.
func (s *server) findRow(handle int, name string) (row, lister, error) {
	list, err := s.listerOf(handle)
	if err != nil {
		return row{}, nil, err
	}
	rows := list()
	guess, err := strconv.Atoi(strings.Trim(name, "[]")) // so as not to search a long vector
	if err == nil && guess >= 0 && guess < rows.size && rows.row(guess).name == name {
		return rows.row(guess), list.into(guess), nil
	}
	for i := range rows.size {
		if found := rows.row(i); found.name == name {
			return found, list.into(i), nil
		}
	}
	return row{}, nil, fmt.Errorf("there is no %.40s here", name)
}

// setVariable writes a cell, from which the run goes on along a new path.
func (s *server) setVariable(r *request, arguments protocol.SetVariableArguments) error {
	before, _, err := s.findRow(arguments.VariablesReference, arguments.Name)
	if err != nil {
		return err
	}
	if !before.isWritable {
		return fmt.Errorf("%s is no cell of σ, so it cannot be written", before.name)
	}
	_, err = s.program.session.SetCell(before.cells.Address, withoutAddress(arguments.Value))
	if errors.Is(err, lang.ErrNoStep) {
		return errors.New("the run has ended at this error: step back, and write the cell there")
	}
	if err != nil {
		return s.program.withCause(err)
	}
	s.stop.writes++
	clear(s.stop.memory)
	s.client.answer(r, s.written(arguments))
	if s.client.SupportsInvalidatedEvent { // other names may lead to the same cell, and a frame shows its arguments
		s.client.sendEvent("invalidated", protocol.InvalidatedEventBody{Areas: []protocol.InvalidatedAreas{"all"}})
	}
	return nil
}

// withoutAddress takes what follows "@0 ↦", which an editor offers for editing with the rest of the value.
func withoutAddress(value string) string {
	if _, content, found := strings.Cut(value, "↦"); found {
		return content
	}
	return value
}

// written describes a row after a write, which may have put it out of reach.
func (s *server) written(arguments protocol.SetVariableArguments) protocol.SetVariableResponseBody {
	after, parts, err := s.findRow(arguments.VariablesReference, arguments.Name)
	if err != nil {
		return protocol.SetVariableResponseBody{}
	}
	variable := s.variable(after, parts)
	return protocol.SetVariableResponseBody{
		Value:              variable.Value,
		Type:               variable.Type,
		VariablesReference: variable.VariablesReference,
		IndexedVariables:   variable.IndexedVariables,
	}
}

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

	query := &lang.Query{File: p.session.SourceOf(text).File, Loud: isTyped}
	result, err := p.evaluate(query)
	if err != nil {
		return protocol.EvaluateResponseBody{}, p.addAssignmentHint(p.withCause(err), query.File)
	}
	variable := s.variable(result, s.inFrame(arguments.FrameId, s.partsOfResult(query.File, result)))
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
func (s *server) partsOfResult(expression *source.File, result row) lister {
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
	if ok && diagnostic.Kind == source.SyntaxError && p.session.Parse(text, front.Entry) == nil {
		return errors.New("only an expression can be evaluated here\n  hint: to write a cell, set its value in ρ or in σ")
	}
	return err
}

// completions is Tab at the prompt, on one line of what is typed in the console.
//
// Editors do not agree on how a completion's start is counted, so it has none. They then replace the word before the
// cursor: VS Code by its length, and the others as they see words. So :wh is completed with when, and not with :when.
func (s *server) completions(arguments protocol.CompletionsArguments) (protocol.CompletionsResponseBody, error) {
	body := protocol.CompletionsResponseBody{Targets: []protocol.CompletionItem{}}
	err := s.selectFrame(arguments.FrameId)
	if err != nil {
		return body, err
	}
	lines := strings.Split(arguments.Text, "\n")
	line := lines[min(max(arguments.Line-s.client.firstLine(), 0), len(lines)-1)]
	before := editor.Prefix(line, arguments.Column-s.client.firstColumn())
	start, choices := s.program.console.Complete(before)

	typed := before[start:]
	kept := strings.TrimRightFunc(typed, s.client.isInWord)
	replaced := typed[len(kept):]
	for _, choice := range choices {
		word, fits := strings.CutPrefix(strings.TrimSpace(choice), kept) // a choice may differ in its capitals
		if fits {
			body.Targets = append(body.Targets, protocol.CompletionItem{Label: word, Length: editor.Length(replaced)})
		}
	}
	return body, nil
}

func (c *client) isInWord(character rune) bool {
	if character == '_' {
		return c.ClientID != "dape" // in Emacs a word ends there
	}
	return unicode.In(character, unicode.Letter, unicode.Digit, unicode.Mark)
}
