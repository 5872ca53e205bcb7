package treetest

import (
	"slices"

	"apsrepl/lang/rule"
)

func init() {
	functions["@_"] = func(_ *checker, o []*rule.Term) *rule.Term { return addressOf(o[0]) }
	functions["classOf(_)"] = func(_ *checker, o []*rule.Term) *rule.Term { return classOf(o[0]) }
	functions["fieldsOf(_)(_)"] = func(_ *checker, t []*rule.Term) *rule.Term {
		return boundIn(t[0].Operands[2], t[1].Text)
	}
	functions["lookup(_, _)"] = lookupMethod
	functions["result(_)"] = result
	functions["allocateFields(_)"] = allocateFields
	descriptions["createOid(_)"] = func(_ *checker, a []*rule.Term, o *rule.Term) bool {
		return rule.Same(addressOf(o), a[0])
	}
	descriptions["fields(var*, _)"] = hasInheritedFields

	predicates["_ ∈ Oid"] = func(_ *checker, v []*rule.Term) bool { return addressOf(v[0]) != nil }
	predicates["_ ∉ Oid"] = func(_ *checker, v []*rule.Term) bool { return addressOf(v[0]) == nil }
	predicates["inheritsFrom(_, _)"] = func(_ *checker, c []*rule.Term) bool { return inherits(c[0], c[1]) }
	predicates["¬inheritsFrom(_, _)"] = func(_ *checker, c []*rule.Term) bool { return !inherits(c[0], c[1]) }
	predicates["isType(_, _)"] = isType
	predicates["_ is the body of _"] = isBodyOf
	predicates["(_, _) = enter(_, (_), _)"] = enters
}

const (
	oidForm    = "oid(_, _)"
	objectForm = "object(_, _, _)"
	classForm  = "class(_, _, _, _)"
)

func addressOf(o *rule.Term) *rule.Term {
	if !o.Is(oidForm) {
		return nil
	}
	return o.Operands[1]
}

// classOf takes an object, or what refers to one.
func classOf(o *rule.Term) *rule.Term {
	switch {
	case o.Is(oidForm):
		return o.Operands[0]
	case o.Is(objectForm):
		return o.Operands[1]
	default:
		return nil
	}
}

// ancestry is a class, then its superclass, and so on.
func ancestry(class *rule.Term) []*rule.Term {
	var classes []*rule.Term
	for ; class.Is(classForm); class = class.Operands[1] {
		classes = append(classes, class)
	}
	return classes
}

func inherits(class, other *rule.Term) bool { return slices.Contains(ancestry(class), other) }

func isType(_ *checker, operands []*rule.Term) bool {
	name := operands[0].Text
	isThatClass := func(binding *rule.Term) bool {
		return binding.Operands[0].Text == name && binding.Operands[1].Is(classForm)
	}
	return name == "Object" || name == "Obj" || slices.ContainsFunc(bindingsOf(operands[1]), isThatClass)
}

// bindingsOf lists those of an environment, oldest first.
func bindingsOf(env *rule.Term) []*rule.Term {
	var bindings []*rule.Term
	for ; env.Is(rule.ExtendForm); env = env.Operands[0] {
		bindings = append(bindings, env.Operands[1])
	}
	slices.Reverse(bindings)
	return bindings
}

func lookupMethod(_ *checker, operands []*rule.Term) *rule.Term {
	for _, class := range ancestry(operands[0]) {
		if method := rule.Bound(class.Operands[3], operands[1].Text); method != nil {
			return method
		}
	}
	return nil
}

// isBodyOf looks at where the code stands, since the judgement of a sequence has only its first instruction.
func isBodyOf(_ *checker, operands []*rule.Term) bool {
	code := operands[0].Span
	body := operands[1].Operands[3].Span
	return code.File == body.File && body.Start <= code.Start && code.End <= body.End
}

func result(_ *checker, r []*rule.Term) *rule.Term {
	if rule.Same(r[0], rule.Nothing) {
		return word("undefined")
	}
	return r[0]
}

func allocateFields(_ *checker, class []*rule.Term) *rule.Term {
	var fields []*rule.Term
	for _, name := range class[0].Operands[2].Operands {
		fields = append(fields, rule.Binding(name, word("undefined")))
	}
	return rule.Tuple(fields, ", ")
}

func hasInheritedFields(_ *checker, superclass []*rule.Term, fields *rule.Term) bool {
	for _, inherited := range superclass[0].Operands[2].Operands {
		if !slices.ContainsFunc(fields.Operands, func(field *rule.Term) bool { return rule.Same(field, inherited) }) {
			return false
		}
	}
	return true
}

// enters is (ρ′, σ′) = enter(o, arguments, σ).
func enters(_ *checker, operands []*rule.Term) bool {
	bindings := bindingsOf(operands[0])
	arguments := operands[3].Operands
	self := slices.IndexFunc(bindings, func(binding *rule.Term) bool { return !binding.Operands[1].Is(classForm) })
	if self < 0 || len(bindings) < self+2+len(arguments) {
		return false
	}
	bindsSelf := rule.Same(bindings[self], rule.Binding(word("self"), operands[2]))
	bindsSuper := bindings[self+1].Operands[0].Text == "super"

	sigma := operands[4]
	for i, variable := range bindings[self+2:] {
		content := word("undefined")
		if i < len(arguments) {
			content = arguments[i]
		}
		sigma = rule.Allocate(sigma, bare(variable.Operands[1]), content)
	}
	return bindsSelf && bindsSuper && rule.Same(sigma, operands[1])
}
