package front

import (
	"apsrepl/lang/source"
	"apsrepl/lang/vm/codegen"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// A Unit is a compiled file or entry. It is a function of the names that it imports.
type Unit struct {
	codegen.Compiled
	File    *source.File
	Form    Form
	Imports []*machine.Slot
	Type    machine.Type  // of an expression, else nil
	Core    *core.Program // if the request asked to keep it

	OnlyAssigns bool
	OnlyReads   bool // it only reads a name, a cell or a field
}

// Compile takes a text all the way to instructions.
func (l *Language) Compile(req Request) (*Unit, *source.Diagnostic) {
	meaning, err := l.ToCore(req)
	if err != nil {
		return nil, err
	}
	unit := &Unit{File: req.File, Form: req.Form, Imports: meaning.Program.Imports, Type: meaning.Type}
	unit.OnlyAssigns = meaning.Program.OnlyAssigns()
	unit.OnlyReads = meaning.Program.OnlyReads()
	if req.KeepCore {
		unit.Core = meaning.Program
	}
	if req.Plain {
		unit.Compiled = codegen.Plain(meaning.Program)
	} else {
		unit.Compiled = codegen.Traced(meaning.Program)
	}
	return unit, nil
}
