package bopl

import (
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/syntax"
)

func (p *parser) class(s *classSyntax) *classDecl {
	class := &classDecl{
		node:   p.from(s.Keyword, p.lastWordOf(s)),
		name:   p.name(s.Name),
		fields: p.decls(s.Fields),

		lostHead: slices.Contains(p.lostHeads, s.Name.Value),
	}
	if s.Super != nil {
		super := p.name(s.Super.Word)
		class.super = &super
	}
	for _, method := range s.Methods {
		class.methods = append(class.methods, p.method(method))
	}
	return class
}

// lastWordOf is where a class stops, which may be without its end.
func (p *parser) lastWordOf(s *classSyntax) source.Span {
	switch {
	case syntax.Present(s.End):
		return p.At(s.End)
	case len(s.Methods) > 0:
		return p.At(s.Methods[len(s.Methods)-1].Body.End)
	case len(s.Fields) > 0:
		return p.At(s.Fields[len(s.Fields)-1].Semicolon)
	}
	return p.At(s.Is)
}

func (p *parser) method(s *methodSyntax) *methodDecl {
	var params []*varDecl
	for _, param := range s.Params {
		params = append(params, p.variable(param.Type, param.Name))
	}
	p.inMethod = true
	body := p.block(s.Body)
	p.inMethod = false
	return &methodDecl{
		node:   p.from(s.Result.Word, body.at),
		result: p.name(s.Result.Word),
		name:   p.name(s.Name),
		params: params,
		locals: p.decls(s.Locals),
		body:   body,
	}
}

// decls gives one declaration for each name: Int x, y; makes two.
func (p *parser) decls(list []*declSyntax) []*varDecl {
	var decls []*varDecl
	for _, s := range list {
		for _, each := range s.Names {
			decls = append(decls, p.variable(s.Type, each.Word))
		}
	}
	return decls
}

func (p *parser) variable(typ *typeSyntax, declared word) *varDecl {
	return &varDecl{typ: p.name(typ.Word), name: p.name(declared)}
}
