package aps

import (
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// TypeOfTerm is a type of a rule file as the checker has it, for a name that is a variable or not.
// One that APS lacks is known by its text alone.
func TypeOfTerm(t term.Term, isVariable bool) Type {
	converted := typeOfTerm(t)
	if isVariable && !is[*refType](converted) { // some chapters give a variable the type of what it holds
		return &refType{content: converted}
	}
	return converted
}

func typeOfTerm(t term.Term) Type {
	node, isNode := term.Resolve(t).(*term.Node)
	if !isNode {
		return &unknown{}
	}
	switch strings.Join(node.Form().Pieces, "_") {
	case "(vec _)":
		return &vecType{element: typeOfTerm(node.Parts[0])}
	case "@_", "(ref _)":
		return &refType{content: typeOfTerm(node.Parts[0])}
	case "(_ -> _)":
		function := &funType{result: typeOfTerm(node.Parts[1])}
		for _, parameter := range term.PartsOf(term.Resolve(node.Parts[0])) {
			function.params = append(function.params, typeOfTerm(parameter))
		}
		return function
	default:
		return basic(term.String(node))
	}
}

// termOfType goes the other way, for the Γ of a typing derivation.
func termOfType(t machine.Type, _ func(source.Span) term.Term) term.Term {
	switch t := resolve(t.(Type)).(type) {
	case *vecType:
		return system().Make("Type", "(vec _)", termOfType(t.element, nil))
	case *refType:
		return system().Make("Type", "@_", termOfType(t.content, nil))
	case *funType:
		var params []term.Term
		for _, param := range t.params {
			params = append(params, termOfType(param, nil))
		}
		return system().Make("Type", "(_ -> _)", engine.List(params), termOfType(t.result, nil))
	case *unknown:
		return &term.Unknown{}
	default:
		return system().Make("Type", t.String())
	}
}
