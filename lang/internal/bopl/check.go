package bopl

import (
	"fmt"
	"maps"
	"slices"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A checker applies the typing rules, and resolves each name.
type checker struct {
	*front.Checker
	program *program
	method  *methodDecl // nil outside methods
	locals  map[string]*machine.Slot
}

// check gives the names that p takes from earlier entries, and its type if it is an expression.
func check(req front.Request, p *program) ([]*machine.Slot, Type, *source.Diagnostic) {
	c := &checker{Checker: front.NewChecker(req), program: p}
	var t Type
	switch {
	case p.expr != nil:
		t = c.expr(p.expr)
	case !p.declares():
		c.inst(p.body)
	default:
		c.Begin(p.at)
		c.classes(p.classes)
		for _, v := range p.vars {
			c.BeginAs(v.subject())
			c.variable(v)
			c.ConcludeDeclaration("VAR")
		}
		c.inst(p.body)
		c.Conclude("PROGRAM", voidType)
	}
	err := c.Done("the class Object")
	return c.Imports, t, err
}

func (p *program) declares() bool { return p.whole || len(p.classes)+len(p.vars) > 0 }

func (c *checker) inst(i inst) {
	if b, ok := i.(*blockInst); ok && len(b.list) > 0 {
		for k, each := range b.list[:len(b.list)-1] {
			c.BeginAs(b.sequence(k))
			c.inst(each)
			c.Continue("SEQ")
		}
		c.inst(b.list[len(b.list)-1])
		return
	}
	c.Begin(i.span())
	c.Conclude(c.simple(i), voidType)
}

func (c *checker) simple(i inst) (rule string) {
	switch i := i.(type) {
	case *assignInst:
		c.want(i.value, c.expr(i.target), "ASSIGN: Γ ⊢ e : t′ with t′ ≤ t", i.target.span().Excerpt(30)+" holds")
		return "ASSIGN"
	case *callInst:
		c.expr(i.call)
		return "CALL"
	case *writelnInst:
		c.expr(i.value)
		return "WRITELN"
	case *returnInst:
		if c.method == nil {
			c.expr(i.value)
		} else {
			c.want(i.value, c.method.method.result, "RETURN: Γ ⊢ e : t′ with t′ ≤ t", c.method.name.text+" is declared to give")
		}
		return "RETURN"
	case *ifInst:
		c.want(i.test, boolType, "IF: Γ ⊢ e : Bool", "the test of if must be")
		c.inst(i.then)
		c.inst(i.otherwise)
		return "IF"
	case *whileInst:
		c.want(i.test, boolType, "WHILE: Γ ⊢ e : Bool", "the test of while must be")
		c.inst(i.body)
		return "WHILE"
	case *parInst:
		for _, branch := range i.branches {
			c.inst(branch)
		}
		return "PAR"
	}
	return "SKIP"
}

// want checks that e's type is a subtype of t. The error reads "who a t, but this is …".
func (c *checker) want(e expr, t Type, rule, who string) {
	got := c.expr(e)
	if subtype(got, t) || c.Quiet() {
		return
	}
	hint := fmt.Sprintf("give %s here, or change the declaration", describe(t))
	switch text := e.span().Excerpt(30); {
	case got == intType && t == boolType:
		hint = "not " + text + " = 0"
	case got == nilType:
		hint = "nil stands for an object only"
	case t == voidType:
		hint = "a Void method can only return nil: declare its result as " + got.String()
	case subtype(t, got):
		hint = fmt.Sprintf("every %s is %s, but not the reverse, and BOPL has no cast", t, describe(got))
	}
	c.Fail(e.span(), rule, fmt.Sprintf("%s %s, but this is %s", who, describe(t), describe(got)), hint)
}

func (c *checker) expr(e expr) Type {
	c.Begin(e.span())
	rule, t := c.rule(e)
	c.Conclude(rule, t)
	return t
}

func (c *checker) rule(e expr) (string, Type) {
	switch e := e.(type) {
	case *literal:
		return "LITERAL", map[machine.Kind]Type{machine.KindInt: intType, machine.KindBool: boolType, machine.KindNil: nilType}[e.value.Kind()]
	case *ident:
		return "ID", c.ident(e)
	case *selfExpr:
		if e.super {
			c.Fail(e.at, "SELF", "super can only be the receiver of a call", "super.m(…), or self")
		}
		return "SELF", c.self(e)
	case *newExpr:
		if e.class = c.knownClass(e.typ, "NEW: C is a class"); e.class == nil {
			return "NEW", unknownType
		}
		return "NEW", e.class
	case *instanceExpr:
		c.want(e.operand, objectClass, "INSTANCEOF: Γ ⊢ e : Object", "instanceof tests")
		e.class = c.knownClass(e.typ, "INSTANCEOF: C is a class")
		return "INSTANCEOF", boolType
	case *unaryExpr:
		if e.operator == "not" {
			c.want(e.operand, boolType, "LOGIC: Γ ⊢ e : Bool", "the operand of not must be")
			return "LOGIC", boolType
		}
		c.want(e.operand, intType, "ARITH: Γ ⊢ e : Int", "the operand of - must be")
		return "ARITH", intType
	case *binaryExpr:
		return c.binary(e)
	case *fieldExpr:
		return "FIELD", c.field(e, c.expr(e.object))
	}
	return "SEND", c.call(e.(*callExpr))
}

// knownClass is className, but nil after an error.
func (c *checker) knownClass(n name, rule string) *class {
	if found := c.className(n, rule); found != objectClass || n.text == "Object" || n.text == "Obj" {
		return found
	}
	return nil
}

func (c *checker) binary(e *binaryExpr) (rule string, result Type) {
	operands := intType
	switch e.operator {
	case "=":
		if t, u := c.expr(e.left), c.expr(e.right); !subtype(t, u) && !subtype(u, t) {
			c.Fail(e.right.span(), "EQUAL: t₁ ≤ t₂ or t₂ ≤ t₁", fmt.Sprintf("= compares %s with %s, which are never equal", describe(t), describe(u)),
				"compare two values of related types")
		}
		return "EQUAL", boolType
	case "<":
		rule, result = "LESS", boolType
	case "and", "or":
		rule, operands, result = "LOGIC", boolType, boolType
	default:
		rule, result = "ARITH", intType
	}
	for _, operand := range []expr{e.left, e.right} {
		c.want(operand, operands, rule+": Γ ⊢ eᵢ : "+operands.String(), "an operand of "+e.operator+" must be")
	}
	return rule, result
}

// receiver is the slot of self: that of the method being checked or, for an
// expression typed at a stop, of the method that is running. Elsewhere it is nil.
func (c *checker) receiver() *machine.Slot {
	if c.method != nil {
		return c.method.self
	}
	return c.Lookup("self")
}

func (c *checker) self(e *selfExpr) Type {
	if e.slot = c.receiver(); e.slot == nil {
		c.Fail(e.at, "SELF: Γ(self) = C", e.at.Text()+" exists only in a method", "name the object by a variable")
		return unknownType
	}
	return e.slot.Type
}

// ident is a variable or, in a method, a field of self.
func (c *checker) ident(e *ident) Type {
	if e.slot = c.locals[e.text]; c.method == nil {
		e.slot = c.Lookup(e.text)
	}
	if e.slot != nil {
		return e.slot.Type
	}
	var class *class
	if self := c.receiver(); self != nil {
		class = classOf(self)
		e.field = &fieldExpr{node: e.node, object: &selfExpr{node: e.node, slot: self}, field: e.name, index: class.field(e.text)}
		if e.field.index >= 0 {
			return class.fields[e.field.index]
		}
	}
	if !c.Quiet() {
		c.Fail(e.at, "ID: Γ(x) = t", source.Cut(e.text, 40)+" is not declared here", c.undeclaredHint(e.text, class))
	}
	return unknownType
}

func classOf(self *machine.Slot) *class { return self.Type.(*class) }

// undeclaredHint takes the class of self, or nil outside methods.
func (c *checker) undeclaredHint(word string, of *class) string {
	candidates, hint := c.Names("true", "false", "nil"), "declare it: let Int "+source.Cut(word, 40)+";"
	if of != nil {
		candidates = slices.Values(slices.AppendSeq(append(names(of.Fields), "self", "true", "false", "nil"), maps.Keys(c.locals)))
		hint = "a method sees only its parameters, its locals and the fields of self"
	}
	switch near := source.Nearest(word, candidates); {
	case c.Lookup(classKey(word)) != nil:
		return word + " is a class: new " + word + " makes an object"
	case near != "":
		return "did you mean " + near + "?"
	case word == "this":
		return "write self"
	}
	return hint
}

func names(members []machine.Member) []string {
	list := make([]string, len(members))
	for i, member := range members {
		list[i] = member.Name.Value()
	}
	return list
}

// FIELD: if Γ ⊢ e : C and C has a field x of type t then Γ ⊢ e.x : t.
func (c *checker) field(e *fieldExpr, owner Type) Type {
	if class, ok := owner.(*class); ok {
		if e.index = class.field(e.field.text); e.index >= 0 {
			return class.fields[e.index]
		}
	}
	c.noMember(owner, e.field, "field", "FIELD: C has the field")
	return unknownType
}

// SEND: if Γ ⊢ e : C, C has a method t m(t₁, …) and each Γ ⊢ eᵢ : tᵢ′ ≤ tᵢ then Γ ⊢ e.m(e₁, …) : t.
func (c *checker) call(e *callExpr) Type {
	var owner Type
	if super, ok := e.receiver.(*selfExpr); ok && super.super {
		if owner = c.self(super); owner != unknownType {
			owner = owner.(*class).super
		}
	} else {
		owner = c.expr(e.receiver)
	}
	if class, ok := owner.(*class); ok {
		if e.index = class.method(e.method.text); e.index >= 0 {
			e.target = class.methods[e.index]
		}
	}
	if e.target == nil {
		c.noMember(owner, e.method, "method", "SEND: C has the method")
	} else if want := len(e.target.params); len(e.args) != want {
		c.Fail(e.method.at, "SEND: one argument for each parameter",
			fmt.Sprintf("%s takes %s, but is given %d", e.method.text, source.Count(want, "argument"), len(e.args)),
			"it is declared as "+e.target.closure.Proto.Span.Excerpt(50))
	}
	for i, arg := range e.args {
		if e.target != nil && i < len(e.target.params) {
			c.want(arg, e.target.params[i], "SEND: Γ ⊢ eᵢ : tᵢ′ with tᵢ′ ≤ tᵢ", fmt.Sprintf("argument %d of %s must be", i+1, e.method.text))
		} else {
			c.expr(arg)
		}
	}
	if e.target == nil {
		return unknownType
	}
	return e.target.result
}

func (c *checker) noMember(owner Type, member name, sort, rule string) {
	if c.Quiet() {
		return
	}
	class, ok := owner.(*class)
	if !ok {
		c.Fail(member.at, rule, fmt.Sprintf("%s has no %s %s", describe(owner), sort, member.text), "only an object has fields and methods")
		return
	}
	same, other, usage := class.Fields, class.Methods, "it is a method: add (…)"
	if sort == "method" {
		same, other, usage = other, same, "it is a field: remove the parentheses"
	}
	hint := "members are looked up from the declared type, here " + class.Name + ", whatever the object's class"
	if slices.Contains(names(other), member.text) {
		hint = usage
	} else if near := source.Nearest(member.text, slices.Values(names(same))); near != "" {
		hint = "did you mean " + near + "?"
	}
	c.Fail(member.at, rule, fmt.Sprintf("class %s has no %s %s", class, sort, source.Cut(member.text, 40)), hint)
}
