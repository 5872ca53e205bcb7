package derivation

import (
	"math/big"
	"strconv"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

// values gives the terms for a machine's values. The same value is always the same term.
type values struct {
	Presentation
	*findings
	environments *environments // nil where a step is shown on its own
	integers     map[int64]*rule.Term
	others       map[identity]*rule.Term
	closures     map[closureIdentity]*rule.Term
	nesting      int // of the closure being built, inside the ρ of others
}

// An identity tells a value from the others, without keeping its memory alive.
type identity struct {
	kind   machine.Kind
	text   string
	detail int64 // for what the text leaves out
	class  *machine.Class
}

func newValues(presentation Presentation) *values {
	return &values{
		Presentation: presentation,
		integers:     map[int64]*rule.Term{},
		others:       map[identity]*rule.Term{},
		closures:     map[closureIdentity]*rule.Term{},
		findings:     newFindings(),
	}
}

func (terms *values) of(v machine.Value) *rule.Term {
	if n, small := v.Small(); small {
		return terms.integer(n)
	}
	switch {
	case v.Kind() == machine.KindBool && v.True():
		return terms.System.True
	case v.Kind() == machine.KindBool:
		return terms.System.False
	case v.Closure() != nil && v.Closure().Proto.Primitive == nil:
		return terms.closure(v.Closure())
	case v.Class() != nil:
		return v.Class().Term
	}
	id := identify(v)
	if terms.others[id] == nil {
		terms.others[id] = terms.build(v, id.text)
	}
	return terms.others[id]
}

func (terms *values) integer(n int64) *rule.Term {
	if terms.integers[n] == nil {
		terms.integers[n] = rule.InN(number(n))
	}
	return terms.integers[n]
}

func identify(v machine.Value) identity {
	const largePrime = 1<<61 - 1
	switch {
	case v.Kind() == machine.KindInt && v.Big().BitLen() > maxValueBits:
		remainder := new(big.Int).Mod(v.Big(), big.NewInt(largePrime))
		return identity{kind: v.Kind(), text: machine.Brief(v), detail: remainder.Int64()}
	case v.Vector() != nil:
		return identity{kind: v.Kind(), text: v.String(), detail: v.Vector().Addr()} // an empty one shows no address
	case v.Object() != nil:
		return identity{kind: v.Kind(), text: v.String(), class: v.Object().Class}
	default:
		return identity{text: v.String()} // a variable and the cell of a vector have the same sort of address
	}
}

// maxValueBits is the size past which an integer is not spelled out.
const maxValueBits = 1 << 12

// build makes the term for a value that the short notation writes as text.
func (terms *values) build(v machine.Value, text string) *rule.Term {
	short := rule.Constant(rule.Value, text)
	switch {
	case v.Kind() == machine.KindInt:
		return rule.InN(short)
	case v.IsAddress():
		return terms.unlessFormal(rule.InA(short), short)
	case v.Vector() != nil:
		vector := v.Vector()
		return terms.unlessFormal(rule.InB(address(vector.Addr()), number(int64(vector.Len()))), short)
	case v.Closure() != nil: // a primitive
		return withoutRho(rule.Constant(rule.Name, v.Closure().Name()))
	case v.Object() != nil:
		return rule.Oid(v.Object().Class.Term, address(v.Object().Addr())).AbbreviatedAs(short)
	default:
		return short
	}
}

// unlessFormal has a value written in a short way, except in the formal notation.
func (terms *values) unlessFormal(value, short *rule.Term) *rule.Term {
	if terms.Style().Notation == rule.Formal {
		return value
	}
	return value.AbbreviatedAs(short)
}

func number(n int64) *rule.Term { return rule.Constant(rule.Value, strconv.FormatInt(n, 10)) }

func address(at int64) *rule.Term { return rule.Constant(rule.Value, "@"+strconv.FormatInt(at, 10)) }

// A closure is its body, and a function r from its arguments to the ρ of that body:
// inF(e, r), with r = λv₁ v₂.ρ[x = v₁; y = v₂]. A recursive one is a function φ from itself to that.

// A closureIdentity is what makes two closures one term: the same code in the same ρ.
type closureIdentity struct {
	proto *machine.Proto
	rho   *rule.Term
}

// maxNesting is how deep closures inside the ρ of closures are followed.
const maxNesting = 16

var (
	withRho    = rule.Constructor(rule.Value, "⟨_, _⟩")
	withoutRho = rule.Constructor(rule.Value, "⟨_⟩")
)

func (terms *values) closure(closure *machine.Closure) *rule.Term {
	name := rule.Constant(rule.Name, closure.Name())
	if terms.nesting > maxNesting {
		return withoutRho(name)
	}
	rho := emptyRho
	short := withoutRho(name)
	if terms.environments != nil {
		terms.nesting++
		rho = terms.environments.ofClosure(closure.Env)
		terms.nesting--
		short = withRho(name, rho)
	}
	id := closureIdentity{proto: closure.Proto, rho: rho}
	if terms.closures[id] == nil {
		terms.closures[id] = terms.unlessFormal(terms.buildClosure(closure.Proto, rho), short)
		terms.captured[terms.closures[id]] = rho
	}
	return terms.closures[id]
}

func (terms *values) buildClosure(proto *machine.Proto, rho *rule.Term) *rule.Term {
	plain := rule.InF
	recursive := rule.InFR
	if proto.Block {
		plain = rule.InP
		recursive = rule.InPR
	}
	body := rule.CodeAt(proto.Body)
	r := terms.System.Letters.Arguments
	if !proto.Recursive {
		return plain(body, ofArguments(proto, rho, nil).Labelled(r))
	}
	itself := letterForItself(proto)
	phi := rule.Lambda(itself, plain(body, ofArguments(proto, rho, itself)))
	closure := recursive(phi.Labelled("φ"))
	terms.unfolded[closure.Operands[0]] = plain(body, ofArguments(proto, rho, closure).Labelled(r))
	return closure
}

// letterForItself is the f of λf. A function that is named f gets f′, since f = f would say nothing.
func letterForItself(proto *machine.Proto) *rule.Term {
	if proto.Name == "f" {
		return rule.Constant(rule.Value, "f′")
	}
	return rule.Constant(rule.Value, "f")
}

// ofArguments is λv₁ … vₙ.ρ[x₁ = v₁; …; xₙ = vₙ]. If self is set, the function's name is then bound to it.
func ofArguments(proto *machine.Proto, rho, self *rule.Term) *rule.Term {
	var arguments []*rule.Term
	for i, parameter := range proto.Params {
		argument := rule.Constant(rule.Value, "v"+rule.Subscript(i+1))
		arguments = append(arguments, argument)
		rho = rule.Extend(rho, rule.Binding(rule.Constant(rule.Name, parameter.Name), argument))
	}
	if self != nil {
		rho = rule.Extend(rho, rule.Binding(rule.Constant(rule.Name, proto.Name), self))
	}
	return rule.Lambda(rule.Tuple(arguments, " "), rho)
}
