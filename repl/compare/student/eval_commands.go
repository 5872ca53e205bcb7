package main

import "fmt"

// These limits end a faulty run before it takes the machine's memory.
const (
	maxDepth       = 10_000
	maxCells       = 1 << 22
	maxEchoes      = 1 << 20
	maxIntegerBits = 1 << 16
)

// An evaluator walks the tree. It changes σ and ω in place.
type evaluator struct {
	fault  fault
	bits   uint // the width of integers, or 0 for no limit
	store  store
	echoes []string // ω, oldest first
	depth  int      // how many calls are under way
}

// An outcome is what a command leaves to those after it.
type outcome struct {
	rho      *environment
	returned value // nil unless a RETURN was run
}

func (e *evaluator) block(rho *environment, commands block) outcome {
	last := outcome{rho: rho}
	for _, each := range commands {
		last = e.command(last.rho, each)
		if last.returned != nil && !e.fault.is("return-does-not-end-sequence") {
			break
		}
	}
	return last
}

// innerBlock runs the block of an IF or a WHILE, and forgets its names.
func (e *evaluator) innerBlock(rho *environment, commands block) outcome {
	firstLocal := e.store.free
	inner := e.block(rho, commands)
	if e.fault.is("block-frees-live-vectors") {
		e.store.free = firstLocal
	}
	if e.fault.is("block-leaks-names") {
		return inner
	}
	return outcome{rho: rho, returned: inner.returned}
}

func (e *evaluator) command(rho *environment, node command) outcome {
	switch node := node.(type) {
	case constDeclaration:
		return outcome{rho: e.declareConst(rho, node)}
	case varDeclaration:
		return outcome{rho: e.declareVar(rho, node)}
	case routine:
		return outcome{rho: rho.with(node.name, e.close(rho, node))}
	case returnStatement:
		return outcome{rho: rho, returned: e.expression(rho, node.value)}
	case ifStatement:
		return e.ifStatement(rho, node)
	case whileStatement:
		return e.whileStatement(rho, node)
	case echoStatement:
		e.echo(rho, node)
	case setStatement:
		e.set(rho, node)
	case callStatement:
		e.call(rho, node)
	default:
		panic(fmt.Sprintf("unknown command %T", node))
	}
	return outcome{rho: rho}
}

func (e *evaluator) declareConst(rho *environment, node constDeclaration) *environment {
	bound := e.expression(rho, node.value)
	if e.fault.is("const-aliases-variable") {
		bound = addressOrValue(rho, node.value, bound)
	}
	if e.fault.is("const-copies-vector") {
		bound = e.store.copyIfVector(bound)
	}
	if e.fault.is("const-overwrites-binding") && rho.newest(node.name) != nil {
		rho.newest(node.name).value = bound
		return rho
	}
	return rho.with(node.name, bound)
}

func (e *evaluator) declareVar(rho *environment, node varDeclaration) *environment {
	if e.fault.is("var-reuses-shadowed-cell") && isVariable(rho, node.name) {
		return rho
	}
	return rho.with(node.name, e.store.allocate(1))
}

func (e *evaluator) echo(rho *environment, node echoStatement) {
	echoed := asInteger(e.expression(rho, node.value))
	require(len(e.echoes) < maxEchoes, "Out of memory")
	e.echoes = append(e.echoes, echoed.String())
}

func (e *evaluator) set(rho *environment, node setStatement) {
	if e.fault.is("set-left-side-first") {
		cell := e.leftValue(rho, node.target)
		e.store.write(cell, e.expression(rho, node.value))
		return
	}
	content := e.expression(rho, node.value)
	if e.fault.is("set-copies-vector") {
		content = e.store.copyIfVector(content)
	}
	cell := e.leftValue(rho, node.target)
	e.store.write(cell, content)
}

func (e *evaluator) leftValue(rho *environment, target expression) address {
	if name, isIdentifier := target.(identifier); isIdentifier {
		cell, isCell := e.lookUp(rho, name.name).(address)
		require(isCell, "not a variable")
		return cell
	}
	node := target.(element)
	container := asVector(e.expression(rho, node.vector))
	_, nested := node.vector.(element)
	if e.fault.is("nested-nth-not-followed") && nested {
		container.start = e.leftValue(rho, node.vector)
	}
	return container.cell(e.expression(rho, node.index))
}

func (e *evaluator) ifStatement(rho *environment, node ifStatement) outcome {
	if asBool(e.expression(rho, node.test)) {
		if e.fault.is("then-loses-writes") {
			defer e.store.restore(e.store.snapshot())
		}
		return e.innerBlock(rho, node.then)
	}
	if e.fault.is("else-loses-output") {
		defer e.keepEchoes(len(e.echoes))
	}
	return e.innerBlock(rho, node.otherwise)
}

func (e *evaluator) whileStatement(rho *environment, node whileStatement) outcome {
	round := outcome{rho: rho}
	skipTest := e.fault.is("while-tests-last")
	for skipTest || asBool(e.expression(round.rho, node.test)) {
		skipTest = false
		round = e.innerBlock(round.rho, node.body)
		if e.fault.is("return-does-not-leave-loop") {
			round.returned = nil
		}
		if round.returned != nil || e.fault.is("while-runs-once") {
			break
		}
	}
	return round
}

// keepEchoes forgets all but the first echoes.
func (e *evaluator) keepEchoes(count int) {
	e.echoes = e.echoes[:count]
}
