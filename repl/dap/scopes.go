package dap

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	protocol "github.com/google/go-dap"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/session"
)

// scopes gives the four of a frame. None is looked into before it is unfolded.
func (s *server) scopes(arguments protocol.ScopesArguments) (protocol.ScopesResponseBody, error) {
	frame := arguments.FrameId
	err := s.selectFrame(frame)
	if err != nil {
		return protocol.ScopesResponseBody{}, err
	}
	scope := func(name string, list func() listing) protocol.Scope {
		return protocol.Scope{Name: name, VariablesReference: s.handleFor(opener{frame: frame, list: list})}
	}
	rho := scope("ρ", s.environment)
	rho.PresentationHint = "locals"
	sigma := scope("σ", func() listing { return s.memory(frame) })
	omega := scope("ω", s.printed)
	omega.IndexedVariables = s.printed().size
	rule := scope("rule", func() listing { return s.rule(frame) })
	return protocol.ScopesResponseBody{Scopes: []protocol.Scope{rho, sigma, omega, rule}}, nil
}

func (s *server) environment() listing {
	bindings := s.program.bindings(s.program.session.State().Env())
	withExpression := func(i int) row {
		r := bindings.row(i)
		r.expression = r.name
		return r
	}
	return listing{size: bindings.size, row: withExpression}
}

func (s *server) memory(frame int) listing {
	blocks, isKnown := s.stop.memory[frame]
	if !isKnown {
		blocks = s.program.session.Memory().Blocks
		s.stop.memory[frame] = blocks
	}
	return listing{size: len(blocks), isIndexed: true, row: func(i int) row { return s.program.blockRow(blocks[i]) }}
}

// printed is ω, oldest first, so that a line keeps its number.
func (s *server) printed() listing {
	lines := s.program.session.State().Printed()
	line := func(i int) row { return row{name: indexName(i), value: lines[i]} }
	return listing{size: len(lines), isIndexed: true, row: line}
}

// rule says what a frame is doing: a judgement and its rule, or what it waits for.
func (s *server) rule(frame int) listing {
	rows := []row{{name: "step", value: strconv.FormatInt(s.stop.Step, 10)}}
	scene, _ := s.program.session.Scene() // which fails only at rest
	selected := scene.Stack.Selected()
	if next, isBranch := s.stop.waitingAt[frame-branchFrameIDs]; isBranch {
		rows = append(rows, row{name: "waits at", value: next.Excerpt(codeRoom)})
	} else if selected.Number > 0 {
		rows = append(rows, callerRows(selected)...)
	} else {
		rows = slices.Concat(rows, s.judgementRows(scene), s.returnRows())
	}
	return listingOf(rows)
}

const codeRoom = 60

func callerRows(caller session.Frame) []row {
	rows := []row{{name: "calls", value: caller.Calling}}
	if caller.Waiting != "" {
		rows = append(rows, row{name: "waits in", value: caller.Waiting})
	}
	return rows
}

func (s *server) judgementRows(scene session.Scene) []row {
	if fault, ok := errors.AsType[*source.Diagnostic](s.stop.Fault); ok {
		return faultRows(fault)
	}
	judgement := row{name: "begins", value: scene.Judgement}
	if scene.Concludes {
		judgement.name = "concludes"
	}
	if scene.Rule != nil {
		name := row{name: "rule", value: scene.Rule.Name}
		return append([]row{judgement, name}, partsOf(*scene.Rule)...)
	}
	candidates := session.RulesAbout(s.program.session.System(), "", s.stop.Frame.Span.Text())
	return append([]row{judgement}, candidateRows(candidates)...)
}

func faultRows(fault *source.Diagnostic) []row {
	rows := []row{{name: "stuck", value: fault.Message}}
	if fault.Rule != "" {
		rows = append(rows, row{name: "rule", value: fault.Rule})
	}
	return rows
}

// candidateRows is for a judgement whose rule depends on how its premises turn out.
func candidateRows(candidates []lang.Rule) []row {
	var names []string
	var rows []row
	for _, candidate := range candidates {
		names = append(names, candidate.Name)
		unfold := func() listing { return listingOf(partsOf(candidate)) }
		rows = append(rows, row{name: candidate.Name, value: candidate.Conclusion, unfold: unfold})
	}
	choice := row{name: "rule", value: cmp.Or(strings.Join(names, " or "), "not known yet")}
	return append([]row{choice}, rows...)
}

func partsOf(rule lang.Rule) []row {
	premises := numberedRows("premise", rule.Premises)
	conclusion := []row{{name: "conclusion", value: rule.Conclusion}}
	return slices.Concat(premises, conclusion, numberedRows("where", rule.Conditions))
}

// numberedRows gives each text a name of its own, since an editor tells rows apart by name.
func numberedRows(noun string, texts []string) []row {
	var rows []row
	for i, text := range texts {
		name := noun
		if len(texts) > 1 {
			name = fmt.Sprintf("%s %d", noun, i+1)
		}
		rows = append(rows, row{name: name, value: text})
	}
	return rows
}

// returnRows has the last call that has given a value since the stop before.
func (s *server) returnRows() []row {
	for _, returned := range slices.Backward(s.stop.Returned) {
		if returned.HasValue {
			return []row{{name: "returned", value: s.program.view().Returned(returned)}}
		}
	}
	return nil
}
