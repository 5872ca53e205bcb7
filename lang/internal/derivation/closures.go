package derivation

import (
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
)

// A closure is its body, and a function r from its arguments to the ρ of that body:
// inF(e, r), with r = λv₁ v₂.ρ[x = v₁; y = v₂]. A recursive one is a function φ from itself to that.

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

func (s *values) closure(closure *machine.Closure) *rule.Term {
	name := rule.Constant(rule.Name, closure.Name())
	if s.nesting > maxNesting {
		return withoutRho(name)
	}
	rho := emptyRho
	short := withoutRho(name)
	if s.environments != nil {
		s.nesting++
		rho = s.environments.ofClosure(closure.Env)
		s.nesting--
		short = withRho(name, rho)
	}
	id := closureIdentity{proto: closure.Proto, rho: rho}
	if s.closures[id] == nil {
		s.closures[id] = s.unlessFormal(s.buildClosure(closure.Proto, rho), short)
	}
	return s.closures[id]
}

func (s *values) buildClosure(proto *machine.Proto, rho *rule.Term) *rule.Term {
	plain := rule.InF
	recursive := rule.InFR
	if proto.Block {
		plain = rule.InP
		recursive = rule.InPR
	}
	body := rule.CodeAt(proto.Body)
	r := rule.Variable(rule.Value, s.System.Letters.Arguments)
	if !proto.Recursive {
		return plain(body, ofArguments(proto, rho, nil).ShownAs(r))
	}
	itself := letterForItself(proto)
	phi := rule.Lambda(itself, plain(body, ofArguments(proto, rho, itself)))
	closure := recursive(phi.ShownAs(rule.Variable(rule.Value, "φ")))
	s.unfolded[closure.Operands[0]] = plain(body, ofArguments(proto, rho, closure).ShownAs(r))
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
