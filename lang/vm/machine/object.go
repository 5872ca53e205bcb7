package machine

import (
	"slices"
	"unique"

	"apsrepl/lang/rule"
)

// An Object has one address, whatever the number of its fields.
type Object struct {
	header
	Class  *Class
	fields []Value
}

// Value is the object as a value.
func (o *Object) Value() Value { return pointer(KindObject, o) }

// Len is the number of fields.
func (o *Object) Len() int { return len(o.fields) }

// At is what field i holds.
func (o *Object) At(i int) Value { return o.fields[i] }

// Holds is what field i is declared for.
func (o *Object) Holds(i int) Kind { return o.Class.Fields[i].Holds }

func (o *Object) size() int64        { return objectSize + sizeOfValues(len(o.fields)) }
func (o *Object) put(i int, v Value) { o.fields[i] = v }
func (o *Object) save(int) page      { return page{cells: slices.Clone(o.fields)} }
func (o *Object) swap(p *page)       { exchange(o.fields, p.cells) }

func (o *Object) fieldName(i int) string { return o.Class.Fields[i].Name.Value() }

// A Class lists its inherited members first, so that a member has the same
// index in every subclass.
type Class struct {
	Name    string
	Super   *Class
	Fields  []Member
	Methods []Member

	// FieldOrder is the indexes of the fields as they are shown: those that the class declares, then the others.
	FieldOrder []int

	Type Type       // of its objects
	Term *rule.Term // the class as a derivation has it
}

// A Member is a field or a method.
type Member struct {
	Name    unique.Handle[string]
	Index   int
	Type    Type     // of a field
	Holds   Kind     // of a field
	Closure *Closure // of a method
}

// Value is the class as a value.
func (c *Class) Value() Value { return pointer(KindClass, c) }

// Inherits says whether c is other or descends from it.
func (c *Class) Inherits(other *Class) bool {
	for ancestor := c; ancestor != nil; ancestor = ancestor.Super {
		if ancestor == other {
			return true
		}
	}
	return false
}

// Find is the index of the member called name, or -1.
func Find(members []Member, name unique.Handle[string]) int {
	return slices.IndexFunc(members, func(m Member) bool { return m.Name == name })
}
