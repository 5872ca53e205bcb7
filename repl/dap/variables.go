package dap

import (
	"errors"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
)

// An opener is what the editor's handle on a scope or on a value stands for. It keeps the way to the
// rows, and not the rows: a write replays the run, which then has new blocks, and handles must outlive that.
type opener struct {
	frame int // the id of the one to select first
	list  func() listing
}

// handleFor never gives a number twice, so that one of an earlier stop is refused.
func (s *server) handleFor(o opener) int {
	s.lastHandle++
	s.stop.handles[s.lastHandle] = o
	return s.lastHandle
}

// open finds the opener of a handle, and selects its frame.
func (s *server) open(handle int) (opener, error) {
	o, isKnown := s.stop.handles[handle]
	if !isKnown {
		return o, fmt.Errorf("%d is no variablesReference of this stop", handle)
	}
	return o, s.selectFrame(o.frame)
}

// narrow is the opener of a page of the rows.
func (o opener) narrow(start, count int) opener {
	list := func() listing {
		whole := o.list()
		return whole.part(page(start, count, whole.size)).inGroups()
	}
	return opener{frame: o.frame, list: list}
}

// into is the opener of row i. After a write, that row may be gone, or have no parts.
func (o opener) into(i int) opener {
	list := func() listing {
		outer := o.list()
		if i >= outer.size {
			return listing{}
		}
		return outer.row(i).parts()
	}
	return opener{frame: o.frame, list: list}
}

func (s *server) variables(arguments protocol.VariablesArguments) (protocol.VariablesResponseBody, error) {
	body := protocol.VariablesResponseBody{Variables: []protocol.Variable{}}
	whole, err := s.open(arguments.VariablesReference)
	if err != nil {
		return body, err
	}
	asked := whole.narrow(arguments.Start, arguments.Count)
	rows := asked.list()
	if !passesFilter(rows, arguments.Filter) {
		return body, nil
	}
	for i := range rows.size {
		body.Variables = append(body.Variables, s.variable(rows.row(i), asked.into(i)))
	}
	return body, nil
}

func passesFilter(rows listing, filter string) bool {
	switch filter {
	case "indexed":
		return rows.isIndexed
	case "named":
		return !rows.isIndexed
	default:
		return true
	}
}

// variable is a row as the protocol has it. parts is the way to what it unfolds into.
func (s *server) variable(r row, parts opener) protocol.Variable {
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

// findRow gives the opener of a handle, and one of its rows.
func (s *server) findRow(handle int, name string) (opener, row, error) {
	parent, err := s.open(handle)
	if err != nil {
		return parent, row{}, err
	}
	rows := parent.list()
	index, err := rows.find(name)
	if err != nil {
		return parent, row{}, err
	}
	return parent, rows.row(index), nil
}

// setVariable writes a cell, from which the run goes on along a new path.
func (s *server) setVariable(r *request, arguments protocol.SetVariableArguments) error {
	parent, before, err := s.findRow(arguments.VariablesReference, arguments.Name)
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
	answer(s.client, r, s.written(parent, arguments.Name))
	if s.client.canRefresh { // other names may lead to the same cell, and a frame shows its arguments
		sendEvent(s.client, "invalidated", protocol.InvalidatedEventBody{Areas: []protocol.InvalidatedAreas{"all"}})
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
func (s *server) written(parent opener, name string) protocol.SetVariableResponseBody {
	rows := parent.list()
	index, err := rows.find(name)
	if err != nil {
		return protocol.SetVariableResponseBody{}
	}
	variable := s.variable(rows.row(index), parent.into(index))
	return protocol.SetVariableResponseBody{
		Value:              variable.Value,
		Type:               variable.Type,
		VariablesReference: variable.VariablesReference,
		IndexedVariables:   variable.IndexedVariables,
	}
}
