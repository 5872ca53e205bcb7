package aps

import (
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// How the checker tells an editor's Index about names. It has one only in an analysis.

func (c *checker) offerBuiltins(file *source.File) {
	if c.Names == nil {
		return
	}
	for _, name := range builtinNames {
		c.Names.Offer(builtinName(builtins[name]), file.Whole())
	}
}

// recordSymbol notes a whole declaration, whose name is in scope after it.
func (c *checker) recordSymbol(name *ident, kind front.SymbolKind, whole source.Span) {
	if c.Names != nil {
		c.Names.List(front.Symbol{Name: c.nameOf(name.slot), Kind: kind, Whole: whole})
		c.recordDeclaration(name, whole.End)
	}
}

// recordDeclaration notes a declaration, whose scope runs from an offset to the end of the current block.
func (c *checker) recordDeclaration(name *ident, from int) {
	c.recordScope(name, from, c.scopeEnd)
}

// recordParameter notes a parameter, whose scope runs from itself to the end of its owner.
func (c *checker) recordParameter(name *ident, owner source.Span) {
	c.recordScope(name, name.at.End, owner.End)
}

func (c *checker) recordScope(name *ident, start, end int) {
	if c.Names != nil {
		c.Names.Declare(c.nameOf(name.slot), source.Span{File: name.at.File, Start: start, End: end})
	}
}

// recordSelf notes that a recursive function is in scope in itself, where its name refers to its declaration.
func (c *checker) recordSelf(d *funDec) {
	if c.Names != nil {
		c.declaredAt[d.fn.self] = d.name.at
		c.Names.Offer(c.nameOf(d.fn.self), d.fn.at)
	}
}

// recordUse notes a name that has been resolved.
func (c *checker) recordUse(e *ident) {
	switch {
	case c.Names == nil:
	case e.slot != nil:
		c.Names.Use(e.at, c.nameOf(e.slot))
	case e.builtin != nil:
		c.Names.Use(e.at, builtinName(e.builtin))
	}
}

func (c *checker) nameOf(slot *machine.Slot) front.Name {
	name := front.NameOf(slot)
	if at, isSelf := c.declaredAt[slot]; isSelf {
		name.Declaration = at
	}
	if c.tainted[slot] && !determined(slotType(slot)) {
		name.Type = nil
	}
	return name
}

// builtinName has no type for an operation on vectors, which has many.
func builtinName(b *builtin) front.Name {
	name := front.Name{Text: b.name, Key: b.name}
	if !isVectorOperation(b) {
		name.Type = b.typ
	}
	return name
}
