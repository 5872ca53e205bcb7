package bopl

import (
	"apsrepl/lang/bopl/evaluation"
	"apsrepl/lang/bopl/typing"
	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// Classes and methods, as a derivation has them.

// objectTerm is the class Object.
var objectTerm = rule.Class(nameTerm("Object"), rule.Nothing, rule.Tuple(nil, ", "), evaluation.NoMethods).
	AbbreviatedAs(nameTerm("class Object"))

func nameTerm(text string) *rule.Term { return rule.Constant(rule.Name, text) }

// classTerm is class(C, S, fields, md), which is shown by its name.
func classTerm(d *classDecl, methods *rule.Term) *rule.Term {
	var fields []*rule.Term
	for _, index := range d.class.FieldOrder {
		fields = append(fields, nameTerm(d.class.Fields[index].Name.Value()))
	}
	whole := rule.Class(nameTerm(d.name.text), d.class.super.Term, rule.Tuple(fields, ", "), methods)
	return whole.AbbreviatedAs(nameTerm("class " + d.name.text))
}

var methodTerm = rule.WithNotation(rule.Method, "method(_, (_), (_), _)")

// dictionariesOf lists the md that rule 5 goes through: the empty one, then one more after each method.
func dictionariesOf(d *classDecl) []*rule.Term {
	dictionaries := []*rule.Term{evaluation.NoMethods}
	for i, m := range d.methods {
		method := methodTerm(nameTerm(d.name.text), namesOf(m.params), namesOf(m.locals), rule.CodeAt(m.body.at))
		extended := rule.Extend(dictionaries[i], rule.Binding(nameTerm(m.name.text), method))
		dictionaries = append(dictionaries, extended.Labelled("md"))
	}
	return dictionaries
}

func namesOf(decls []*varDecl) *rule.Term {
	var names []*rule.Term
	for _, d := range decls {
		names = append(names, nameTerm(d.name.text))
	}
	return rule.Tuple(names, ", ")
}

// Term is what Γ knows of a class: its superclass, and the types of all its members.
func (t classType) Term() *rule.Term {
	var members []*rule.Term
	for _, field := range t.Fields {
		members = append(members, rule.HasTypeBinding(nameTerm(field.Name.Value()), front.TermOf(field.Type)))
	}
	for i, method := range t.Methods {
		signature := typing.Signature(front.TermOf(typeList(t.methods[i].params)), front.TermOf(t.methods[i].result))
		members = append(members, rule.HasTypeBinding(nameTerm(method.Name.Value()), signature))
	}
	whole := typing.ClassType(front.TermOf(t.super), rule.Tuple(members, ", "))
	return whole.AbbreviatedAs(nameTerm(t.String()))
}

// A typeList is the types of some parameters.
type typeList []Type

func (l typeList) String() string     { return l.Term().String() }
func (l typeList) Kind() machine.Kind { return machine.KindAny }

func (l typeList) Term() *rule.Term {
	var types []*rule.Term
	for _, t := range l {
		types = append(types, front.TermOf(t))
	}
	return rule.Tuple(types, ", ")
}
