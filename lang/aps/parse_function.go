package aps

import "apsrepl/lang/syntax"

// exprFunction reads the parameters and the body of an abstraction, or of a FUN like one.
func (p *parser) exprFunction(params *paramsSyntax, body *exprSyntax) *function {
	fn := &function{expr: p.expr(body)}
	fn.node = p.from(params.Open, fn.expr.span())
	fn.params = p.params(params, fn)
	return fn
}

// blockFunction reads the parameters and the body of a PROC, or of a FUN like one.
func (p *parser) blockFunction(params *paramsSyntax, body *blockSyntax) *function {
	fn := &function{block: p.block(body)}
	fn.node = p.from(params.Open, fn.block.at)
	fn.params = p.params(params, fn)
	return fn
}

func (p *parser) params(s *paramsSyntax, owner *function) []*param {
	if s.First == nil {
		p.convenience(p.Between(s.Open, s.Close), "an empty list of parameters")
		return nil
	}
	params := []*param{p.param(s.First, owner)}
	for _, next := range s.Rest {
		if next.Separator.Value == ";" {
			p.convenience(p.At(next.Separator), "a ; between parameters")
		}
		params = append(params, p.param(next.Param, owner))
	}
	return params
}

func (p *parser) param(s *paramSyntax, owner *function) *param {
	byRef := syntax.Present(s.Var)
	if byRef && owner.block == nil {
		p.Fail(p.At(s.Var), "a var parameter needs a body that is a block, since an expression cannot SET it",
			"remove var, or make the body a block that ends with RETURN")
		owner.refused = true
	} else if byRef {
		p.needs(p.At(s.Var), "a var parameter", aps1a)
	}
	return &param{name: p.name(s.Name), byRef: byRef, typ: p.typ(s.Type)}
}
