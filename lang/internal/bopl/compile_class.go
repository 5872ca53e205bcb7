package bopl

import (
	"slices"

	"apsrepl/lang/internal/bopl/evaluation"
	"apsrepl/lang/internal/machine"
)

// Rule 3: a list of classes is its first, then the rest.
func (c *compiler) classes(decls []*classDecl, rho *machine.Env) {
	if len(decls) == 0 {
		return
	}
	env := classesOf(rho, decls)
	for i, d := range decls {
		list := c.Open(machine.Judgement{Span: d.at, Text: "class " + d.name.text, Suffix: rest(i, len(decls)), Relation: evaluation.ClassDeclaration})
		c.class(d, env)
		c.Conclude(list, machine.Conclusion{Rule: "3 classes", Continues: i < len(decls)-1})
	}
}

func rest(i, n int) string {
	if i < n-1 {
		return " …"
	}
	return ""
}

// classesOf is the ρ that methods start from: the classes, and no variable.
func classesOf(rho *machine.Env, decls []*classDecl) *machine.Env {
	var earlier []*machine.Env
	for node, visible := range rho.All() {
		if visible && node.Value.Class() != nil {
			earlier = append(earlier, node)
		}
	}
	var env *machine.Env
	for _, node := range slices.Backward(earlier) {
		env = &machine.Env{Parent: env, Slot: node.Slot, Value: node.Value}
	}
	for _, d := range decls {
		env = &machine.Env{Parent: env, Slot: d.slot, Value: d.class.Value()}
	}
	return env
}

// Rule 4: ρ binds the class to its superclass, its fields and its methods.
// Rule 5: a list of methods is its first, then the rest.
// Rule 6: a method enters the class's dictionary.
func (c *compiler) class(d *classDecl, env *machine.Env) {
	j := c.Begin(machine.Judgement{Span: d.at, Relation: evaluation.ClassDeclaration, NoBreak: true})
	super := name{d.name.node, "Object"}
	if d.super != nil {
		super = *d.super
	}
	c.className(super, d.class.super)
	for i, m := range d.methods {
		header := m.name.text + "(…)"
		list := c.Open(machine.Judgement{Span: m.at, Text: header, Suffix: rest(i, len(d.methods)), Relation: evaluation.MethodDeclaration(d.name.text, "md′")})
		one := c.Begin(machine.Judgement{Span: m.at, Relation: evaluation.MethodDeclaration(d.name.text, "md["+m.name.text+" ↦ …]"), NoBreak: true})
		c.method(m, d.class, env)
		c.By(one, "6 method", none)
		c.Conclude(list, machine.Conclusion{Rule: "5 methods", Continues: i < len(d.methods)-1})
	}
	r := c.Temp()
	c.Set(r, d.class.Value())
	c.Declare(d.slot, r)
	c.By(j, "4 class", none)
}

// Rule 51: the name of a class stands for that class.
func (c *compiler) className(n name, class *class) {
	j := c.Begin(machine.Judgement{Span: n.at, Text: n.text, Relation: evaluation.Expression, NoBreak: true})
	c.By(j, "51 class-name", machine.Is(class.Value()))
}

// method compiles the body that rules 55 to 57 run: it binds self and super,
// then gives a cell to each parameter and each local.
func (c *compiler) method(d *methodDecl, of *class, env *machine.Env) {
	proto := d.method.closure.Proto
	d.method.closure.Env = env
	inner := &compiler{Builder: c.Function(proto), inMethod: true}
	inner.Declare(d.self, 1)
	if c.Traced {
		r := inner.Temp()
		inner.Set(r, of.super.Value())
		inner.Declare(d.super, r)
	} else if cells := len(d.params) + len(d.locals); cells > 0 {
		inner.Emit(machine.Reserve, 0, machine.Reg(cells), 0)
	}
	for i, param := range d.params {
		proto.Params = append(proto.Params, param.slot)
		inner.variable(param, machine.Reg(2+i))
	}
	for _, local := range d.locals {
		inner.newVariable(local)
	}
	var returned machine.Label
	inner.result = inner.Temp()
	inner.inst(d.body, &returned)
	inner.Set(inner.result, machine.Undefined())
	inner.Place(&returned)
	inner.Emit(machine.Return, inner.result, 0, 0)
	inner.Finish()
}

func (c *compiler) newVariable(d *varDecl) {
	r := c.Temp()
	c.Set(r, machine.Undefined())
	c.variable(d, r)
}

// variable declares d with the value that is in r.
func (c *compiler) variable(d *varDecl, r machine.Reg) {
	if !c.InRegister(d.slot) {
		c.At(d.name.at, "").Emit(machine.NewCell, r, r, c.SlotNumber(d.slot))
	}
	c.Declare(d.slot, r)
}
