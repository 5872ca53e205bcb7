package bopl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// The wording of type errors, and of their cures.

func excerpt(e expr) string { return front.Excerpt(e.span()) }

// describe names a type in a sentence.
func describe(t Type) string {
	name := t.String()
	startsWithVowel := strings.IndexAny(name, "AEIOU") == 0
	switch {
	case t == nilType:
		return "nil"
	case startsWithVowel:
		return "an " + name
	default:
		return "a " + name
	}
}

// mismatchHint says how to get a want from e, which is a got. It is "" if there is no plain way.
func mismatchHint(e expr, got, want Type) string {
	switch {
	case got == intType && want == boolType:
		return syntax.Quoting("not %s = 0", e.span())
	case got == nilType:
		return "nil stands for an object only"
	case want == voidType:
		return "a Void method can only return nil: declare its result as " + got.String()
	case subtype(want, got):
		return fmt.Sprintf("every %s is %s, but not the reverse, and BOPL has no cast", want, describe(got))
	default:
		return ""
	}
}

// failUndeclared takes the class of self, or nil outside methods.
func (c *checker) failUndeclared(e *ident, self *class) {
	if self != nil && self.tainted {
		c.Taint() // it may be a field of the superclass
	}
	hint := func() string { return c.undeclaredHint(e.text, self) }
	c.FailUndeclared(e.at, front.Rule("ID").Needs("Γ(x) = t"), "is not declared here", hint)
}

func (c *checker) undeclaredHint(word string, self *class) string {
	misspelt := front.Suggest(word, c.wordsInScope(self))
	switch {
	case c.Lookup(classKey(word)) != nil:
		return word + " is a class: new " + word + " makes an object"
	case self != nil && self.method(word) >= 0:
		return "it is a method: call it on self, with its parentheses"
	case c.program.expr != nil && word != "skip" && foreignWords[strings.ToLower(word)] != "":
		return "BOPL has no " + word + ": " + foreignWords[strings.ToLower(word)]
	case misspelt != "":
		return misspelt
	case word == "this":
		return "it is called self, and exists only in a method"
	case self != nil:
		return "a method sees only its parameters, its locals and the fields of self"
	default:
		return "declare it with its type, as in let Int " + source.Cut(word, source.LongestName) + ";"
	}
}

// wordsInScope is the words that are an expression by themselves. self is nil outside methods.
func (c *checker) wordsInScope(self *class) []string {
	words := []string{"true", "false", "nil"}
	if self == nil {
		return append(words, c.Keys()...)
	}
	words = append(words, "self")
	words = append(words, memberNames(self.Fields)...)
	return slices.AppendSeq(words, maps.Keys(c.locals))
}

func memberNames(members []machine.Member) []string {
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = member.Name.Value()
	}
	return names
}

// A memberKind is the word for a sort of member.
type memberKind string

const (
	fieldMember  memberKind = "field"
	methodMember memberKind = "method"
)

// failNoMember is for a member that an expression of type t does not have.
func (c *checker) failNoMember(t Type, member name, kind memberKind) {
	if _, isClass := t.(*class); isClass {
		c.NoteUndeclared(member.text)
	}
	if c.IgnoresErrors() {
		return
	}
	err := front.TypeError{At: member.at, Rule: front.Rule("FIELD").Needs("C has the field")}
	if kind == methodMember {
		err.Rule = front.Rule("SEND").Needs("C has the method")
	}
	if owner, ok := t.(*class); ok {
		err.Message = fmt.Sprintf("class %s has no %s %s", owner, kind, source.Cut(member.text, source.LongestName))
		err.Hint = noMemberHint(owner, member.text, kind)
	} else {
		err.Message = fmt.Sprintf("%s has no %s %s", describe(t), kind, member.text)
		err.Hint = "only an object has fields and methods"
	}
	c.Fail(err)
}

func noMemberHint(owner *class, word string, kind memberKind) string {
	if owner.method(word) >= 0 {
		return "it is a method, so it can only be called, with parentheses"
	}
	if owner.field(word) >= 0 {
		return "it is a field: remove the parentheses"
	}
	members := owner.Fields
	if kind == methodMember {
		members = owner.Methods
	}
	return cmp.Or(front.Suggest(word, memberNames(members)),
		"members are looked up from the declared type, here "+owner.Name+", whatever the object's class")
}

func (c *checker) failArgumentCount(e *callExpr) {
	hint := fmt.Sprintf("it is declared as %s %s(%s)", e.target.result, e.method.text, e.target.parameters())
	c.Fail(front.WrongCount(e.method.at, front.Rule("SEND"), e.method.text, len(e.target.params), len(e.args), hint))
}

func (c *checker) failUnknownType(n name) {
	hint := func() string { return c.unknownTypeHint(n.text) }
	c.FailUndeclared(n.at, front.Requirement{}, "is not a class or a type", hint)
}

func (c *checker) unknownTypeHint(word string) string {
	switch strings.ToLower(word) {
	case "integer":
		return "write Int"
	case "boolean":
		return "write Bool"
	}
	types := slices.Clone(typeKeywords)
	for _, key := range c.Keys() {
		if className, ok := strings.CutPrefix(key, classKeyPrefix); ok {
			types = append(types, className)
		}
	}
	return cmp.Or(front.Suggest(word, types), "the types are Int, Bool, Void, Object and the declared classes")
}

// failIfSuperComesLate tells a superclass that is not declared yet from one that is not declared at all.
func (c *checker) failIfSuperComesLate(d *classDecl) {
	super := d.super.text
	if c.IgnoresErrors() || c.Lookup(classKey(super)) != nil {
		return
	}
	declaresSuper := func(other *classDecl) bool { return other.name.text == super }
	switch {
	case declaresSuper(d):
		c.Fail(front.TypeError{
			At:      d.super.at,
			Rule:    wellPlacedClass,
			Message: "a class cannot extend itself",
			Hint:    "name another class, or remove the extends",
		})
	case slices.ContainsFunc(c.program.classes, declaresSuper):
		c.Fail(front.TypeError{
			At:      d.super.at,
			Rule:    wellPlacedClass,
			Message: super + " must be declared before a class that extends it",
			Hint:    "move class " + super + " up",
		})
	}
}

func (c *checker) failSecondClass(d *classDecl, hint string) {
	c.Fail(front.TypeError{
		At:      d.name.at,
		Rule:    wellPlacedClass,
		Message: "there is already a class " + d.name.text,
		Hint:    hint,
	})
}

func (c *checker) failSecondField(owner *class, field name) {
	c.Fail(front.TypeError{
		At:      field.at,
		Rule:    front.Rule("CLASS").Needs("fields are distinct"),
		Message: fmt.Sprintf("class %s already has a field %s", owner, field.text),
		Hint:    "rename or remove this one",
	})
}

func (c *checker) failFieldOfAnotherType(owner *class, d *varDecl, inherited Type) {
	c.Fail(front.TypeError{
		At:   d.name.at,
		Rule: front.Rule("CLASS").Needs("an inherited field keeps its type"),
		Message: fmt.Sprintf("class %s already inherits a field %s, which is %s",
			owner, d.name.text, describe(inherited)),
		Hint: fmt.Sprintf("declare it as %s %s, or rename or remove this one", inherited, d.name.text),
	})
}
