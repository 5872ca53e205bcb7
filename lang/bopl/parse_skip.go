package bopl

import (
	"unique"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The instruction skip is an empty block, whose span is the word.

func skipAt(word source.Span) *blockInst { return &blockInst{node: node{at: word}} }

// isSkip tells skip from begin end.
func (b *blockInst) isSkip() bool { return len(b.list) == 0 && b.at.Text() == "skip" }

// parseRequest is parse, for a text whose ρ is known. That settles
// the entry skip alone: it is a variable if there is one, and else the instruction.
func parseRequest(req front.Request) (*program, *source.Diagnostic) {
	p, err := parse(req.File, req.Form)
	if err == nil && req.Form == front.Entry && !isInScope(req, "skip") {
		p.readLoneSkip()
	}
	return p, err
}

// readLoneSkip makes an instruction of an entry that is the name skip alone. It leaves any other as it is.
func (p *program) readLoneSkip() {
	name, isName := p.expr.(*ident)
	if !isName || name.text != "skip" {
		return
	}
	inParentheses := name.at.Start != p.at.Start
	if inParentheses {
		return
	}
	p.body = &blockInst{node: p.node, list: []inst{skipAt(name.at)}}
	p.expr = nil
	p.mentions = nil
}

// isInScope says whether name is a variable of an earlier entry or, at a stop in a method, a field of self.
func isInScope(req front.Request, name string) bool {
	if req.Lookup == nil {
		return false
	}
	if req.Lookup(name) != nil {
		return true
	}
	self := req.Lookup("self")
	if self == nil {
		return false
	}
	object := self.Value.Object()
	return object != nil && machine.Find(object.Class.Fields, unique.Make(name)) >= 0
}
