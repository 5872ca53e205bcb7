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
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// A listing is the rows of a scope, or of a value that is unfolded.
// There may be millions, so each is made when asked for.
type listing struct {
	size      int
	row       func(i int) row
	isIndexed bool // its rows are numbered, and not named
}

// A row is one line of an editor's list of variables.
type row struct {
	name, value, typeName string
	expression            string // what gives its value in the frame, if that is known

	cells      *lang.Cells // what a watch on it covers, or nil
	isWritable bool        // that is one cell

	unfold  lister // nil if it has no parts
	indexed int    // how many of those there are, if they are numbered
}

// nameSeparator stands between an address of σ and the name that leads to it.
const nameSeparator = " · "

func (r row) shortName() string {
	short, _, _ := strings.Cut(r.name, nameSeparator)
	return short
}

func (r row) parts() listing {
	if r.unfold == nil {
		return listing{}
	}
	return r.unfold()
}

func listingOf(rows []row) listing {
	return listing{size: len(rows), row: func(i int) row { return rows[i] }}
}

// part is the rows from first up to end.
func (l listing) part(first, end int) listing {
	return listing{size: end - first, isIndexed: l.isIndexed, row: func(i int) row { return l.row(first + i) }}
}

func indexName(i int) string { return fmt.Sprintf("[%d]", i) }

// mostRows is how many an editor gets at once.
const mostRows = 10_000

// inGroups leaves a short listing as it is, and cuts a long one into at most a hundred rows that unfold.
func (l listing) inGroups() listing {
	const mostGroups = 100
	if l.size <= mostRows {
		return l
	}
	groupSize := mostGroups
	for groupSize*mostGroups < l.size {
		groupSize *= mostGroups
	}
	group := func(i int) row {
		first := i * groupSize
		end := min(first+groupSize, l.size)
		name := l.row(first).shortName() + " … " + l.row(end-1).shortName()
		return row{name: name, unfold: func() listing { return l.part(first, end) }}
	}
	return listing{size: (l.size + groupSize - 1) / groupSize, row: group, isIndexed: l.isIndexed}
}

// How a value is shown as a row, and what it unfolds into.

// bindings lists the newest first, so that the names of a call come before those around it.
func (p *program) bindings(oldestFirst []lang.Binding) listing {
	newestFirst := slices.Clone(oldestFirst)
	slices.Reverse(newestFirst)
	return listing{size: len(newestFirst), row: func(i int) row { return p.bindingRow(newestFirst[i]) }}
}

func (p *program) bindingRow(binding lang.Binding) row {
	r := p.valueRow(binding.Name, binding.Value)
	r.typeName = binding.Type
	return r
}

// valueRow shows a variable with its content, and unfolds into the parts of that.
func (p *program) valueRow(name string, value lang.Value) row {
	r := row{name: name, value: p.view().Summary(value)}
	content := value.Content()
	if block, inMemory := content.Block(); inMemory {
		p.addParts(&r, block)
	}
	switch content.Kind() {
	case lang.Closure:
		if content.Function().Code.File != nil { // a primitive has no ρ
			r.unfold = func() listing { return p.capturedBy(content) }
		}
	case lang.Class:
		if _, _, methods := content.Members(); len(methods) > 0 {
			r.unfold = func() listing { return p.bindings(methods) }
		}
	case lang.Data:
		if parts := content.Parts(); len(parts) > 0 {
			part := func(i int) row { return p.valueRow(cmp.Or(parts[i].Name, indexName(i)), parts[i].Value) }
			r.unfold = func() listing { return listing{size: len(parts), row: part} }
		}
	}
	if value.Kind() == lang.Reference {
		address, _ := value.Address()
		r.standFor(address)
	}
	return r
}

// standFor makes the row that of one cell.
func (r *row) standFor(cell lang.Address) {
	r.cells = &lang.Cells{Address: cell}
	r.isWritable = true
}

// addParts has a row unfold into the cells of a vector or of an object.
func (p *program) addParts(r *row, block lang.Block) {
	if block.Len() == 0 {
		return
	}
	if block.Kind() == lang.Vector {
		r.indexed = block.Len()
	}
	r.cells = &lang.Cells{Address: lang.Address{At: block.First()}, Count: int64(r.indexed)}
	r.unfold = func() listing {
		cell := func(i int) row { return p.cellRow(block, i) }
		return listing{size: block.Len(), row: cell, isIndexed: block.Kind() == lang.Vector}
	}
}

func (p *program) cellRow(block lang.Block, i int) row {
	address, content := block.Cell(i)
	name := address.Field
	if name == "" {
		name = indexName(i)
	}
	r := p.valueRow(name, content)
	r.standFor(address)
	return r
}

func (p *program) capturedBy(closure lang.Value) listing {
	captured := closure.Env()
	if len(captured) == 0 {
		return listingOf([]row{{name: "ρ", value: "empty"}})
	}
	return p.bindings(captured)
}

// blockRow is one of σ, under its address and the first name that leads to it.
func (p *program) blockRow(block lang.Block) row {
	var r row
	var names []string
	if block.Kind() == lang.Reference {
		r = p.cellRow(block, 0)
		names = block.Names(0)
	} else {
		r.value = p.view().BlockSummary(block)
		p.addParts(&r, block)
		names = block.Names(machine.WholeBlock)
	}
	r.name = view.Addresses(block.First(), block.Last())
	if len(names) > 0 {
		r.name += nameSeparator + names[0]
	}
	return r
}

// scopes gives the four of a frame. None is looked into before it is unfolded.
func (s *server) scopes(arguments protocol.ScopesArguments) (protocol.ScopesResponseBody, error) {
	frame := arguments.FrameId
	err := s.selectFrame(frame)
	if err != nil {
		return protocol.ScopesResponseBody{}, err
	}
	scope := func(name string, list lister) protocol.Scope {
		return protocol.Scope{Name: name, VariablesReference: s.handleFor(s.inFrame(frame, list))}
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
	const codeRoom = 60
	rows := []row{{name: "step", value: strconv.FormatInt(s.stop.Step, 10)}}
	scene, _ := s.program.session.Scene() // which fails only at rest
	selected := scene.Stack.Selected()
	if next, isBranch := s.stop.waitingAt[frame-branchFrameIDs]; isBranch {
		rows = append(rows, row{name: "waits at", value: next.Excerpt(codeRoom)})
	} else if selected.Number > 0 {
		rows = append(rows, row{name: "calls", value: selected.Calling}, row{name: "waits in", value: selected.Waiting})
	} else {
		rows = append(rows, s.judgementRows(scene)...)
		rows = append(rows, row{name: "returned", value: s.lastReturned()})
	}
	return listingOf(slices.DeleteFunc(rows, func(r row) bool { return r.value == "" }))
}

func (s *server) judgementRows(scene session.Scene) []row {
	if fault, ok := errors.AsType[*source.Diagnostic](s.stop.Fault); ok {
		return append([]row{{name: "stuck", value: fault.Message}}, numberedRows("rule", strings.Split(fault.Rule, "\n"))...)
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

// lastReturned is the last call that has given a value since the stop before, or "".
func (s *server) lastReturned() string {
	for _, returned := range slices.Backward(s.stop.Returned) {
		if returned.HasValue {
			return s.program.view().Returned(returned)
		}
	}
	return ""
}
