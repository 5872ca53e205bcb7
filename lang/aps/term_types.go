package aps

import (
	"strings"

	"apsrepl/lang/term"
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
