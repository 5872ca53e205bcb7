package aps

import (
	"fmt"

	"apsrepl/lang/aps/evaluation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/core"
	"apsrepl/lang/vm/machine"
)

// functionRules is the rule that declares a sort of function, and the one that applies it.
type functionRules struct{ declares, applies *rule.Rule }

func evaluationRulesOf(fn *function) functionRules {
	switch {
	case fn.procedure && fn.recursive:
		return functionRules{declares: evaluation.ProcRec, applies: evaluation.CallR}
	case fn.procedure:
		return functionRules{declares: evaluation.Proc, applies: evaluation.Call}
	case fn.block != nil && fn.recursive:
		return functionRules{declares: evaluation.FunRecP, applies: evaluation.AFPR}
	case fn.block != nil:
		return functionRules{declares: evaluation.FunP, applies: evaluation.AFP}
	case fn.recursive:
		return functionRules{declares: evaluation.FunRec, applies: evaluation.AppR}
	default:
		return functionRules{declares: evaluation.Fun, applies: evaluation.App}
	}
}

// function is the closure of a FUN, a PROC or an abstraction.
func (t *translator) function(fn *function, about core.Judgement) *core.Function {
	closure := &core.Function{Judgement: about, Proto: protoOf(fn), Self: fn.self}
	inner := &translator{unchecked: t.unchecked, inside: fn}
	switch {
	case fn.expr != nil:
		closure.Result = inner.body(fn.expr)
	case fn.procedure:
		closure.Body = inner.block(fn.block)
	default:
		closure.Body = inner.block(fn.block)
		closure.Result = missingReturn(fn)
	}
	return closure
}

func protoOf(fn *function) *machine.Proto {
	proto := &machine.Proto{
		Name:      fn.name,
		Span:      fn.at,
		Arity:     len(fn.params),
		Rule:      evaluationRulesOf(fn).applies,
		Block:     fn.block != nil,
		Procedure: fn.procedure,
		Recursive: fn.recursive,
	}
	if fn.block != nil {
		proto.Body = fn.block.at
	} else {
		proto.Body = fn.expr.span()
	}
	for _, parameter := range fn.params {
		proto.Params = append(proto.Params, parameter.name.slot)
	}
	return proto
}

// body is an expression that :step stops before: that of a function, or of an entry.
func (t *translator) body(e expr) core.Expr {
	body := t.expr(e)
	body.About().Role = core.RoleBody
	return body
}

// missingReturn is what comes after a function's block, which only an unchecked program reaches.
func missingReturn(fn *function) core.Expr {
	return &core.Stuck{
		Judgement: core.Silent(fn.block.closingBracket()),
		Err:       fmt.Errorf("%s ended without a RETURN", fn.name),
		Needs:     evaluation.AFP.Needs("the block gives a value"),
	}
}

func (t *translator) abstraction(e *absExpr) core.Expr {
	closure := t.function(e.fn, expression(e.node))
	closure.By = evaluation.Abs
	return closure
}

// application is any (e e₁ … eₙ) but the direct use of a primitive or a vector operation.
func (t *translator) application(e *appExpr) core.Expr {
	call := core.Call{
		Callee:    t.expr(e.operator),
		Arguments: t.exprs(e.args),
		Needs:     evaluation.App.Needs("e gives a closure, defined on its arguments"),
	}
	if e.builtin() != nil {
		call.Callee = core.Silence(call.Callee) // named directly, a primitive is no premise
	}
	if t.unchecked {
		call.Guard = guardFunction
	}
	return &core.Apply{Judgement: expression(e.node), Call: call}
}

// The guards check in the run what the typing rules would have. They get the callee, then
// its arguments. The machine itself refuses what is no closure, and a wrong number of arguments.

func guardProcedure(values []machine.Value) error {
	closure := values[0].Closure()
	if closure != nil && !closure.Proto.Procedure {
		return fmt.Errorf("CALL needs a procedure, but %s is a function", closure.Name())
	}
	return guardArguments(closure, values[1:])
}

func guardFunction(values []machine.Value) error {
	closure := values[0].Closure()
	if closure != nil && closure.Proto.Procedure {
		return fmt.Errorf("%s is a procedure, so it gives no value", closure.Name())
	}
	return guardArguments(closure, values[1:])
}

// guardArguments checks that the var parameters, and they alone, get addresses.
func guardArguments(closure *machine.Closure, arguments []machine.Value) error {
	if closure == nil {
		return nil
	}
	for i := range min(len(arguments), len(closure.Proto.Params)) {
		parameter := closure.Proto.Params[i]
		argument := arguments[i]
		switch {
		case parameter.Variable && !argument.IsAddress():
			return machine.Mismatch("an address for parameter "+parameter.Name, argument)
		case !parameter.Variable && argument.IsAddress():
			return machine.Mismatch("a value for parameter "+parameter.Name, argument)
		}
	}
	return nil
}
