package bopl

import (
	"apsrepl/lang/front"
	"apsrepl/lang/vm/machine"
)

// How the checker tells an editor's Index about names. It has one only in an analysis.

// indexClass notes a class, which the whole text sees.
func (c *checker) indexClass(d *classDecl) {
	c.Names.Declare(front.NameOf(d.slot), d.at.File.Whole())
}

// offerFields notes that the methods of a class see its fields, inherited or not.
func (c *checker) offerFields(d *classDecl) {
	if c.Names == nil {
		return
	}
	for index := range d.class.Fields {
		c.Names.Offer(fieldName(d.class, index), d.at)
	}
}

func (c *checker) indexField(word name, owner *class, index int) {
	if c.Names != nil {
		c.Names.Use(word.at, fieldName(owner, index))
	}
}

// indexMethod notes the method that the receiver's declared type has. So an override has references of its own.
func (c *checker) indexMethod(word name, m *method) { c.Names.Use(word.at, methodName(m)) }

// listClass notes the symbols of a class and of the members that it declares.
func (c *checker) listClass(d *classDecl) {
	if c.Names == nil {
		return
	}
	c.Names.List(front.Symbol{
		Name:    front.NameOf(d.slot),
		Kind:    front.Class,
		Whole:   d.at,
		Objects: d.class,
		Members: membersOf(d.class),
	})
	for _, field := range d.fields {
		own := fieldName(d.class, d.class.field(field.name.text))
		own.Declaration = field.name.at // even if a superclass has declared it first
		c.Names.List(front.Symbol{Name: own, Kind: front.Field, Whole: field.name.at})
	}
	for _, m := range d.methods {
		c.Names.List(front.Symbol{Name: methodName(m.method), Kind: front.Method, Whole: m.at})
	}
}

// listVariable leaves the type out of the whole declaration, since several variables may share it.
func (c *checker) listVariable(d *varDecl) {
	c.Names.List(front.Symbol{Name: variableName(d.slot), Kind: front.Variable, Whole: d.name.at})
}

// indexVariable notes a word that no rule checks, if it is a variable or a field of self.
func (c *checker) indexVariable(word name) {
	if slot := c.variableNamed(word.text); slot != nil {
		c.Names.Use(word.at, variableName(slot))
	} else if self := c.selfSlot(); self != nil {
		owner := self.Type.(*class)
		if index := owner.field(word.text); index >= 0 {
			c.indexField(word, owner, index)
		}
	}
}

func variableName(slot *machine.Slot) front.Name {
	return front.Name{Text: slot.Name, Type: known(slot.Type), Declaration: slot.Span}
}

func fieldName(owner *class, index int) front.Name {
	field := owner.Fields[index]
	return front.Name{Text: field.Name.Value(), Type: known(field.Type), Declaration: owner.fieldNames[index]}
}

func methodName(m *method) front.Name {
	return front.Name{Text: m.name.Text(), Type: m, Declaration: m.name}
}

func membersOf(owner *class) []front.Name {
	var names []front.Name
	for _, index := range owner.FieldOrder {
		names = append(names, fieldName(owner, index))
	}
	for _, m := range owner.methods {
		names = append(names, methodName(m))
	}
	return names
}

// known is t, or nil for the type that an error leaves.
func known(t Type) Type {
	if t == unknownType {
		return nil
	}
	return t
}
