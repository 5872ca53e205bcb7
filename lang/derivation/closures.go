package derivation

import (
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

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
