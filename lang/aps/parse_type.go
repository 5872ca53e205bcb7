package aps

import (
	"fmt"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

func (p *parser) typ(s *typeSyntax) Type {
	switch {
	case syntax.Present(s.Basic):
		return p.basicType(s.Basic)
	case s.Element != nil:
		return p.vecType(s)
	case s.Result != nil:
		return p.funType(s)
	default:
		panic(fmt.Sprintf("aps: the parser has no case for the type %#v", s))
	}
}

func (p *parser) basicType(keyword word) Type {
	if keyword.Value == "void" {
		p.needs(p.At(keyword), "the type void", aps1)
	}
	return basic(keyword.Value)
}

func (p *parser) vecType(s *typeSyntax) Type {
	p.needs(p.typeSpan(s), "a vector type", aps2)
	return &vecType{element: p.typ(s.Element)}
}

func (p *parser) funType(s *typeSyntax) Type {
	var params []Type
	for _, each := range s.Params {
		params = append(params, p.typ(each))
	}
	return &funType{params: params, result: p.typ(s.Result)}
}

// typeSpan is where a type is written, which a Type does not record.
func (p *parser) typeSpan(s *typeSyntax) source.Span {
	if syntax.Present(s.Basic) {
		return p.At(s.Basic)
	}
	return p.Between(s.Open, s.Close)
}
