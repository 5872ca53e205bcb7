package bopl

import (
	"fmt"
	"slices"
	"strings"
	"unique"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// classes checks the classes in three passes, since a class may name a later
// one: their names, then their members' types, then their methods' bodies.
func (c *checker) classes(decls []*classDecl) {
	for _, d := range decls {
		c.nameClass(d, decls)
	}
	for _, d := range decls {
		c.members(d)
	}
	for _, d := range decls {
		c.Begin(d.at)
		for _, m := range d.methods {
			c.methodBody(d.class, m)
		}
		c.Conclude("CLASS", voidType)
	}
}

func (c *checker) nameClass(d *classDecl, all []*classDecl) {
	const rule = "CLASS: C is new, and its superclass is declared"
	super := objectClass
	if d.super != nil {
		switch {
		case c.Quiet() || c.Lookup(classKey(d.super.text)) != nil:
		case d.super.text == d.name.text:
			c.Fail(d.super.at, rule, "a class cannot extend itself", "name another class, or remove the extends")
		case slices.ContainsFunc(all, func(other *classDecl) bool { return other.name.text == d.super.text }):
			c.Fail(d.super.at, rule, d.super.text+" must be declared before a class that extends it", "move class "+d.super.text+" up")
		}
		super = c.className(*d.super, rule)
	}
	d.class = &class{Class: &machine.Class{Name: d.name.text, Super: super.Class}, super: super}
	d.slot = c.Declare(&machine.Slot{Name: d.name.text, Key: classKey(d.name.text), Span: d.name.at, Type: classType{d.class}})
	if d.slot.Replaces != nil {
		c.Fail(d.name.at, rule, "there is already a class "+d.name.text, "rename one of them")
	} else if d.slot.Shadows && !c.program.whole {
		c.Fail(d.name.at, rule, "there is already a class "+d.name.text, "rename it, or drop the first with :undo or :reset")
	}
}

func (c *checker) members(d *classDecl) {
	class, super := d.class, d.class.super
	class.Fields, class.fields = slices.Clone(super.Fields), slices.Clone(super.fields)
	class.Methods, class.methods = slices.Clone(super.Methods), slices.Clone(super.methods)
	for _, f := range d.fields {
		if i := class.field(f.name.text); i >= 0 {
			verb := map[bool]string{true: "inherits", false: "has"}[i < len(super.Fields)]
			c.Fail(f.name.at, "CLASS: fields are distinct", fmt.Sprintf("class %s already %s a field %s", class, verb, f.name.text), "rename or remove this one")
			continue
		}
		t := c.typeName(f.typ)
		class.Fields = append(class.Fields, machine.Member{Name: unique.Make(f.name.text), Holds: holds(t)})
		class.fields = append(class.fields, t)
	}
	for _, m := range d.methods {
		c.signature(class, m)
	}
}

func (c *checker) signature(class *class, d *methodDecl) {
	proto := &machine.Proto{Name: class.Name + "." + d.name.text, Span: d.at, Arity: 1 + len(d.params)}
	d.method = &method{result: c.typeName(d.result), closure: &machine.Closure{Proto: proto}}
	for _, param := range d.params {
		d.method.params = append(d.method.params, c.typeName(param.typ))
	}
	member := machine.Member{Name: unique.Make(d.name.text), Closure: d.method.closure}
	i := class.method(d.name.text)
	switch inherited := class.super.methods; {
	case i < 0:
		class.Methods, class.methods = append(class.Methods, member), append(class.methods, d.method)
		return
	case i >= len(inherited) || class.methods[i] != inherited[i]:
		c.Fail(d.name.at, "CLASS: methods are distinct", fmt.Sprintf("class %s already has a method %s", class, d.name.text),
			"rename one of them: BOPL has no overloading")
	default:
		c.override(d, inherited[i])
	}
	class.Methods[i], class.methods[i] = member, d.method
}

// override: a method may widen the parameters and narrow the result of the one that it replaces.
func (c *checker) override(d *methodDecl, old *method) {
	const rule = "METHOD: an override may widen its parameters and narrow its result"
	overridden := old.closure.Proto.Name
	if len(d.params) != len(old.params) {
		c.Fail(d.name.at, rule, fmt.Sprintf("this overrides %s, which takes %s", overridden, source.Count(len(old.params), "parameter")),
			"give it the same parameters, or another name")
		return
	}
	for i, t := range old.params {
		if !subtype(t, d.method.params[i]) {
			c.Fail(d.params[i].typ.at, rule, fmt.Sprintf("this overrides %s, which accepts %s here", overridden, describe(t)), "write "+t.String())
		}
	}
	if !subtype(d.method.result, old.result) {
		c.Fail(d.result.at, rule, fmt.Sprintf("this overrides %s, which gives %s", overridden, describe(old.result)), "write "+old.result.String())
	}
}

// METHOD: if Γ[self : C; x₁ : t₁; …] ⊢ inst : Void then Γ ⊢ t m(t₁ x₁, …) inst : Void.
func (c *checker) methodBody(class *class, d *methodDecl) {
	c.Begin(d.at)
	outer := c.Enter()
	c.method, c.locals = d, map[string]*machine.Slot{}
	d.self = c.Declare(&machine.Slot{Name: "self", Span: d.name.at, Type: class})
	d.super = &machine.Slot{Name: "super", Key: "super", Span: d.name.at, Type: classType{class.super}}
	for _, v := range slices.Concat(d.params, d.locals) {
		c.locals[v.name.text] = c.variable(v)
	}
	c.inst(d.body)
	c.method = nil
	c.Leave(outer)
	c.Conclude("METHOD", voidType)
}

func (c *checker) variable(d *varDecl) *machine.Slot {
	t := c.typeName(d.typ)
	d.slot = c.Declare(&machine.Slot{Name: d.name.text, Span: d.name.at, Type: t, Holds: holds(t), Variable: true})
	if d.slot.Replaces != nil {
		c.Fail(d.name.at, "VAR: the variables of a scope are distinct", d.name.text+" is already declared in this scope", "rename or remove this one")
	}
	return d.slot
}

func (c *checker) typeName(n name) Type {
	switch n.text {
	case "Int", "Bool", "Void":
		return basic(n.text)
	case "Object", "Obj":
		return objectClass
	}
	if slot := c.Lookup(classKey(n.text)); slot != nil {
		return slot.Type.(classType).class
	}
	if !c.Quiet() {
		c.Fail(n.at, "", source.Cut(n.text, 40)+" is not a class or a type", c.typeHint(n.text))
	}
	return unknownType
}

func (c *checker) typeHint(word string) string {
	if meant := map[string]string{"integer": "Int", "boolean": "Bool"}[strings.ToLower(word)]; meant != "" {
		return "write " + meant
	}
	types := slices.Clone(typeKeywords)
	for key := range c.Names() {
		if class, ok := strings.CutPrefix(key, classKey("")); ok {
			types = append(types, class)
		}
	}
	if near := source.Nearest(word, slices.Values(types)); near != "" {
		return "did you mean " + near + "?"
	}
	return "the types are Int, Bool, Void, Object and the declared classes"
}

// className is a type that must be a class. After an error it gives Object.
func (c *checker) className(n name, rule string) *class {
	found, ok := c.typeName(n).(*class)
	if !ok {
		c.Fail(n.at, rule, n.text+" is not a class", "name Object, or a declared class")
		return objectClass
	}
	return found
}
