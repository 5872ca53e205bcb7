package dap

import (
	"slices"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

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
	const wholeBlock = -1
	var r row
	var names []string
	if block.Kind() == lang.Reference {
		r = p.cellRow(block, 0)
		names = block.Names(0)
	} else {
		r.value = p.view().BlockSummary(block)
		p.addParts(&r, block)
		names = block.Names(wholeBlock)
	}
	r.name = view.Addresses(block.First(), block.Last())
	if len(names) > 0 {
		r.name += nameSeparator + names[0]
	}
	return r
}
