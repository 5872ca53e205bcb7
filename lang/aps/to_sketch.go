package aps

import (
	"fmt"

	"apsrepl/lang/aps/sketch"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// Sketch reads a program, which need not be well typed, as a plain tree of words.
func Sketch(file *source.File) (*sketch.Node, *source.Diagnostic) {
	p, err := parse(file, front.Program, wholeLanguage)
	if err != nil {
		return nil, err
	}
	return blockNode(p.body), nil
}

func blockNode(b *block) *sketch.Node {
	var commands []*sketch.Node
	for _, c := range b.commands {
		word, parts := commandParts(c)
		commands = append(commands, sketch.New(sketch.Command, word, parts...))
	}
	return sketch.New(sketch.Block, "", commands...)
}

func commandParts(c command) (word string, parts []*sketch.Node) {
	switch c := c.(type) {
	case *constDec:
		return "CONST", append(typedNameParts(c.name, c.typ), exprNode(c.value))
	case *varDec:
		return "VAR", typedNameParts(c.name, c.typ)
	case *funDec:
		return funDecParts(c)
	case *echoStat:
		return "ECHO", exprNodes(c.value)
	case *setStat:
		return "SET", exprNodes(c.target, c.value)
	case *ifStat:
		return "IF", append(exprNodes(c.test), blockNode(c.then), blockNode(c.otherwise))
	case *whileStat:
		return "WHILE", append(exprNodes(c.test), blockNode(c.body))
	case *callStat:
		return "CALL", append(exprNodes(c.name), exprNodes(c.args...)...)
	case *returnCmd:
		return "RETURN", exprNodes(c.value)
	default:
		panic(fmt.Sprintf("unknown command %T", c))
	}
}

func funDecParts(d *funDec) (word string, parts []*sketch.Node) {
	word = "FUN"
	result := d.fn.result
	if d.fn.procedure {
		word = "PROC"
		result = nil
	}
	if d.fn.recursive {
		word += " REC"
	}
	return word, append(typedNameParts(d.name, result), functionParts(d.fn)...)
}

// typedNameParts gives a name that is declared, then its type if it has one.
func typedNameParts(name *ident, t Type) []*sketch.Node {
	parts := []*sketch.Node{sketch.New(sketch.Declared, name.name)}
	if t != nil {
		parts = append(parts, sketch.New(sketch.Type, t.String()))
	}
	return parts
}

// functionParts gives the parameters, then the body.
func functionParts(fn *function) []*sketch.Node {
	var params []*sketch.Node
	for _, p := range fn.params {
		word := ""
		if p.byRef {
			word = "var"
		}
		params = append(params, sketch.New(sketch.Parameter, word, typedNameParts(p.name, p.typ)...))
	}
	parameters := sketch.New(sketch.Parameters, "", params...)
	if fn.block != nil {
		return []*sketch.Node{parameters, blockNode(fn.block)}
	}
	return []*sketch.Node{parameters, exprNode(fn.expr)}
}

func exprNodes(exprs ...expr) []*sketch.Node {
	var nodes []*sketch.Node
	for _, e := range exprs {
		nodes = append(nodes, exprNode(e))
	}
	return nodes
}

func exprNode(e expr) *sketch.Node {
	switch e := e.(type) {
	case *num:
		return sketch.New(sketch.Number, e.value.String())
	case *ident:
		return sketch.New(sketch.Name, e.name)
	case *ifExpr:
		return applicationNode(sketch.New(sketch.Keyword, "if"), e.test, e.then, e.otherwise)
	case *logicExpr:
		word := "or"
		if e.isAnd {
			word = "and"
		}
		return applicationNode(sketch.New(sketch.Keyword, word), e.left, e.right)
	case *appExpr:
		return applicationNode(exprNode(e.operator), e.args...)
	case *absExpr:
		return sketch.New(sketch.Abstraction, "", functionParts(e.fn)...)
	case *adrExpr:
		return applicationNode(sketch.New(sketch.Keyword, "adr"), e.target)
	case *nthPlace:
		return applicationNode(sketch.New(sketch.Name, "nth"), e.vector, e.index)
	default:
		panic(fmt.Sprintf("unknown expression %T", e))
	}
}

func applicationNode(operator *sketch.Node, operands ...expr) *sketch.Node {
	parts := append([]*sketch.Node{operator}, exprNodes(operands...)...)
	return sketch.New(sketch.Application, "", parts...)
}
