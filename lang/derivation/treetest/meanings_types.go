package treetest

import (
	"slices"

	"apsrepl/lang/rule"
)

func init() {
	functions["max(_, _)"] = wider

	predicates["_ ≤ _"] = func(c *checker, t []*rule.Term) bool { return c.isSubtype(t[0], t[1]) }
	predicates["(_) ≤ (_)"] = func(c *checker, t []*rule.Term) bool { return c.areSubtypes(t[0], t[1]) }
	predicates["_ ≤ _ or _ ≤ _"] = func(c *checker, t []*rule.Term) bool {
		return c.isSubtype(t[0], t[1]) || c.isSubtype(t[2], t[3])
	}
	predicates["_ has a field _ of type _"] = func(c *checker, t []*rule.Term) bool {
		return c.hasMember(t[0], t[1], t[2])
	}
	predicates["_ has a method _ _(_)"] = func(c *checker, t []*rule.Term) bool {
		return c.hasMember(t[0], t[2], signature(t[3], t[1]))
	}
	predicates["_ is the superclass of _"] = func(c *checker, t []*rule.Term) bool {
		return rule.Same(c.superclass(t[1]), t[0])
	}
	predicates["the method gives _"] = methodGives
	predicates["_ is new in its scope"] = isNew
	predicates["_ adds the classes to _"] = addsTheClasses
	predicates["_ comes after its superclass"] = followsItsSuperclass
	predicates["the members of _ are distinct"] = hasDistinctMembers
	predicates["_._ fits any method that it overrides"] = fitsOverridden
}

// arith.

func wider(_ *checker, t []*rule.Term) *rule.Term {
	if rule.Same(t[0], word("int")) {
		return t[1]
	}
	return t[0]
}

// BOPL, where Γ binds the name of a class to its superclass and its members.

const classTypeForm = "class(_, _)"

var signature = rule.Constructor(rule.Value, "(_) -> _")

// class is what the node's Γ knows of the class of that name, or nil.
func (c *checker) class(name *rule.Term) *rule.Term {
	for _, binding := range slices.Backward(bindingsOf(judgementOf(c.node()).From.Rho)) {
		if binding.Operands[0].Text == name.Text && binding.Operands[1].Is(classTypeForm) {
			return binding.Operands[1]
		}
	}
	return nil
}

func (c *checker) superclass(name *rule.Term) *rule.Term {
	if class := c.class(name); class != nil {
		return class.Operands[0]
	}
	return nil
}

func (c *checker) isSubtype(t, u *rule.Term) bool {
	if t.Text == "Nil" && u.Text != "Int" && u.Text != "Bool" {
		return true
	}
	for ; t != nil; t = c.superclass(t) {
		if rule.Same(t, u) {
			return true
		}
	}
	return false
}

func (c *checker) areSubtypes(ts, us *rule.Term) bool {
	return slices.EqualFunc(ts.Operands, us.Operands, c.isSubtype)
}

// members is the fields and the methods of a class, each with its type.
func (c *checker) members(name *rule.Term) []*rule.Term {
	if class := c.class(name); class != nil {
		return class.Operands[1].Operands
	}
	return nil
}

func (c *checker) hasMember(class, name, t *rule.Term) bool {
	return slices.ContainsFunc(c.members(class), func(member *rule.Term) bool {
		return rule.Same(member, rule.Binding(name, t))
	})
}

// method is the signature of a method of a class, or nil.
func (c *checker) method(class *rule.Term, name string) *rule.Term {
	for _, member := range c.members(class) {
		if member.Operands[0].Text == name && member.Operands[1].Form != nil {
			return member.Operands[1]
		}
	}
	return nil
}

func methodGives(c *checker, t []*rule.Term) bool {
	self := rule.Bound(judgementOf(c.node()).From.Rho, "self")
	for _, node := range c.path {
		if node.Rule == "METHOD" {
			return rule.Same(c.method(self, judgementOf(node).Subject.Name).Operands[1], t[0])
		}
	}
	return false
}

func isNew(c *checker, x []*rule.Term) bool {
	earlier := rule.Bound(judgementOf(c.node()).From.Rho, x[0].Text)
	return earlier == nil || earlier.Is(classTypeForm)
}

func addsTheClasses(c *checker, gammas []*rule.Term) bool {
	gamma := gammas[0]
	for _, premise := range slices.Backward(c.node().Premises) {
		if premise.Rule != "CLASS" {
			continue
		}
		if !gamma.Is(rule.ExtendForm) || gamma.Operands[1].Operands[0].Text != judgementOf(premise).Subject.Name {
			return false
		}
		gamma = gamma.Operands[0]
	}
	return rule.Same(gamma, gammas[1])
}

func followsItsSuperclass(c *checker, name []*rule.Term) bool {
	bindings := bindingsOf(judgementOf(c.node()).From.Rho)
	rank := func(class *rule.Term) int {
		isOfClass := func(binding *rule.Term) bool { return binding.Operands[0].Text == class.Text }
		return slices.IndexFunc(bindings, isOfClass)
	}
	return c.class(name[0]) != nil && rank(c.superclass(name[0])) < rank(name[0])
}

func hasDistinctMembers(c *checker, name []*rule.Term) bool {
	type key struct {
		name     string
		isMethod bool
	}
	seen := map[key]bool{}
	for _, member := range c.members(name[0]) {
		seen[key{name: member.Operands[0].Text, isMethod: member.Operands[1].Form != nil}] = true
	}
	return len(seen) == len(c.members(name[0]))
}

func fitsOverridden(c *checker, operands []*rule.Term) bool {
	own := c.method(operands[0], operands[1].Text)
	old := c.method(c.superclass(operands[0]), operands[1].Text)
	if own == nil || old == nil {
		return own != nil
	}
	return c.areSubtypes(old.Operands[0], own.Operands[0]) && c.isSubtype(own.Operands[1], old.Operands[1])
}
