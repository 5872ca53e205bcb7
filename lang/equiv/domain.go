package equiv

import (
	"strings"

	"apsrepl/lang/vm/machine"
)

// A domain is the values that a cell may hold, as its type says. The zero domain is that of an unknown type.
type domain struct {
	kind  machine.Kind   // KindAny if the cell cannot be varied
	class *machine.Class // of an object
	text  string         // the type of a vector or of a function, as it is written
}

// A classType is a type of BOPL that is a class. Its value is that class.
type classType interface{ Value() machine.Value }

// domainOf is the domain of type t, or that of its content if t is the type of a variable.
func domainOf(t machine.Type) domain {
	if t == nil {
		return domain{}
	}
	if class, ok := t.(classType); ok {
		return domain{kind: machine.KindObject, class: class.Value().Class()}
	}
	return domainWritten(strings.TrimPrefix(t.String(), "@"))
}

const vectorPrefix = "(vec "

// domainWritten reads a type, since the machine knows types only by their text.
func domainWritten(text string) domain {
	switch {
	case text == "int" || text == "Int":
		return domain{kind: machine.KindInt}
	case text == "bool" || text == "Bool":
		return domain{kind: machine.KindBool}
	case text == "real":
		return domain{kind: machine.KindReal}
	case strings.HasPrefix(text, vectorPrefix):
		return domain{kind: machine.KindVector, text: text}
	case strings.Contains(text, "->"):
		return domain{kind: machine.KindClosure, text: text}
	default:
		return domain{}
	}
}

// element is the domain of the cells of a vector of domain d.
func (d domain) element() domain {
	if d.kind != machine.KindVector {
		return domain{}
	}
	inner := strings.TrimPrefix(d.text, vectorPrefix)
	return domainWritten(strings.TrimSuffix(inner, ")"))
}

func (d domain) isNumeric() bool { return d.kind == machine.KindInt || d.kind == machine.KindReal }

// holds is what the machine must know of a cell of domain d.
func (d domain) holds() machine.Kind {
	if d.kind == machine.KindInt || d.kind == machine.KindBool {
		return d.kind
	}
	return machine.KindAny
}
