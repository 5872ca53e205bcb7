package main

import "slices"

// close makes the closure of a FUN, a PROC or an abstraction.
func (e *evaluator) close(rho *environment, node routine) closure {
	isAbstraction := node.name == ""
	switch {
	case e.fault.is("fun-is-recursive") && !node.procedure && !isAbstraction:
		node.recursive = true
	case e.fault.is("proc-is-recursive") && node.procedure:
		node.recursive = true
	case e.fault.is("rec-captures-nothing") && node.recursive && !node.procedure:
		rho = nil
	case e.fault.is("closure-captures-store") && node.body != nil:
		rho = e.store.freeze(rho)
	}
	return closure{routine: &node, captured: rho}
}

func (e *evaluator) application(rho *environment, node application) value {
	switch operator := e.expression(rho, node.operator).(type) {
	case primitive:
		return e.primitive(operator, e.operands(rho, node.arguments))
	case closure:
		result := e.apply(rho, operator, node.arguments)
		require(result != nil, "no value was returned")
		return result
	}
	panic(failure("not a function"))
}

func (e *evaluator) call(rho *environment, node callStatement) {
	callee, isClosure := e.identifier(rho, identifier{name: node.name}).(closure)
	require(isClosure, "not a procedure")
	if e.fault.is("call-loses-output") {
		defer e.keepEchoes(len(e.echoes))
	}
	e.apply(rho, callee, node.arguments)
}

// apply is the part that APP, AFP, CALL and their recursive forms share.
func (e *evaluator) apply(rho *environment, callee closure, arguments []expression) value {
	require(len(arguments) == len(callee.parameters), "wrong number of arguments")
	e.depth++
	require(e.depth <= maxDepth, "Stack overflow")
	values := e.arguments(rho, callee, arguments)
	if e.fault.is("var-copied-in") {
		values = e.copyIn(values)
	}
	if e.fault.is("var-copied-in-and-out") {
		copies := e.copyIn(values)
		defer e.copyOut(copies, values)
		values = copies
	}
	inner := e.bind(e.outerEnvironment(rho, callee), callee, values)
	result := e.body(inner, callee)
	e.depth--
	return result
}

// arguments evaluates from left to right, in the caller's ρ.
func (e *evaluator) arguments(rho *environment, callee closure, arguments []expression) []value {
	if e.fault.is("arguments-in-closure-environment") && !callee.procedure {
		rho = callee.captured
	}
	var values []value
	for index, argument := range arguments {
		firstNew := e.store.free
		passed := e.expression(rho, argument)
		switch {
		case e.fault.is("arguments-see-parameters") && !callee.procedure:
			rho = rho.with(callee.parameters[index].name, passed)
		case e.fault.is("value-parameter-aliases") && callee.procedure:
			passed = addressOrValue(rho, argument, passed)
		case e.fault.is("argument-copies-vector"):
			passed = e.store.copyIfVector(passed)
		case e.fault.is("argument-forgets-alloc"):
			e.store.free = firstNew
		}
		values = append(values, passed)
	}
	if e.fault.is("app-arguments-reversed") && !callee.procedure {
		slices.Reverse(values)
	}
	if e.fault.is("call-arguments-reversed") && callee.procedure {
		slices.Reverse(values)
	}
	return values
}

// outerEnvironment gives the ρ that the parameters extend: the one that was captured.
func (e *evaluator) outerEnvironment(caller *environment, callee closure) *environment {
	switch {
	case e.fault.is("app-dynamic-scope") && callee.body != nil:
		return caller
	case e.fault.is("appr-dynamic-scope") && callee.body != nil && callee.recursive:
		return caller
	case e.fault.is("abs-dynamic-scope") && callee.name == "":
		return caller
	case e.fault.is("call-dynamic-scope") && callee.procedure:
		return caller
	case e.fault.is("afp-dynamic-scope") && callee.block != nil && !callee.procedure:
		return caller
	}
	return callee.captured
}

// bind adds the parameters to ρ and then, with REC, the closure's own name.
func (e *evaluator) bind(outer *environment, callee closure, values []value) *environment {
	inner := outer
	for index, each := range callee.parameters {
		if e.fault.is("captured-names-hide-parameters") && outer.newest(each.name) != nil {
			continue
		}
		inner = inner.with(each.name, values[index])
	}
	if callee.recursive {
		inner = inner.with(callee.name, callee)
	}
	return inner
}

// body gives the value of a function, or nil for a procedure.
func (e *evaluator) body(rho *environment, callee closure) value {
	if callee.body != nil {
		return e.expression(rho, callee.body)
	}
	if e.fault.is("function-loses-writes") && !callee.procedure {
		defer e.store.restore(e.store.snapshot())
	}
	if e.fault.is("function-loses-output") && !callee.procedure {
		defer e.keepEchoes(len(e.echoes))
	}
	return e.block(rho, callee.block).returned
}

// copyIn replaces each address among the arguments by that of a copy.
func (e *evaluator) copyIn(originals []value) []value {
	copies := slices.Clone(originals)
	for index, passed := range originals {
		if cell, isCell := passed.(address); isCell {
			copies[index] = e.store.copyCell(cell)
		}
	}
	return copies
}

// copyOut writes the copies that copyIn made back to their originals.
func (e *evaluator) copyOut(copies, originals []value) {
	for index, passed := range originals {
		if cell, isCell := passed.(address); isCell {
			e.store.write(cell, e.store.read(copies[index].(address)))
		}
	}
}
