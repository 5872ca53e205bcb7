package lang

import (
	"errors"
	"fmt"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

var errNothingToSave = errors.New("there is nothing to save: no entry that declares, writes or prints is in effect")

// The reasons why a saved program might not do what the entries did.
const (
	uncheckedCaveat = "some entries were not type-checked: run the program with --no-check"
	scheduledCaveat = "the turns of || were not the default ones, and a program cannot keep them: " +
		"apsrepl outcomes gives a --schedule for each result"
	assignedCaveat = "an assignment was entered at a stop, and a program cannot keep it: its output may differ"
)

// Program is the entries as one program that gives the same ω, with the reasons why it might not.
func (c *Context) Program() (text string, caveats []string, err error) {
	var units []*front.Unit
	scheduled := false
	assigned := false
	var standIns []string // the values that any has been given
	for _, e := range c.entries {
		assigned = assigned || e.assigned
		if c.worthSaving(e) {
			units = append(units, &front.Unit{File: e.File, Form: e.form(), Type: e.typ})
			scheduled = scheduled || e.scheduled
			if e.any != nil {
				standIns = append(standIns, e.any.String())
			}
		}
	}
	if len(units) == 0 {
		return "", nil, errNothingToSave
	}
	text, err = c.language.front.Save(units)
	if unread, ok := errors.AsType[*source.Diagnostic](err); ok && c.language.rulesIn(c.Options) != nil {
		name := unread.Span.File.Name()
		return "", nil, fmt.Errorf("entries are joined by the usual grammar of %s, and %s goes beyond it", c.language.Name(), name)
	}
	if err != nil {
		return "", nil, err
	}
	alone := NewContext(c.language, Options{Rules: c.Rules}) // whatever the context's options and ρ
	refusal, isRefused := errors.AsType[*source.Diagnostic](alone.Check(source.New("", text)))
	if isRefused && refusal.Kind == source.TypeError {
		caveats = append(caveats, uncheckedCaveat)
	} else if isRefused {
		caveats = append(caveats, "the rules of "+c.RulesName()+" do not take it as a program: "+refusal.Message)
	}
	standIns = slices.Compact(standIns)
	if len(standIns) == 1 {
		caveats = append(caveats, "some entries were run with a value for any: run the program with --any "+standIns[0])
	}
	if len(standIns) > 1 {
		caveats = append(caveats, "the entries were run with several values for any, and --any gives a program only one")
	}
	if scheduled {
		caveats = append(caveats, scheduledCaveat)
	}
	if assigned {
		caveats = append(caveats, assignedCaveat)
	}
	return text, caveats, nil
}

// worthSaving leaves out an expression that changed nothing, unless the language's programs are made of such.
func (c *Context) worthSaving(e *entry) bool {
	isExpression := e.typ != nil
	return !isExpression || e.changes || c.language.front.ByLine
}
