package main

import (
	"math/big"
	"slices"
)

// arities gives the number of operands of each primitive.
var arities = map[primitive]int{
	"not": 1, "eq": 2, "lt": 2, "add": 2, "sub": 2, "mul": 2, "div": 2,
	"alloc": 1, "len": 1, "nth": 2, "vset": 3,
}

func isPrimitive(name string) bool {
	return arities[primitive(name)] > 0
}

// operands evaluates the arguments of a primitive, from left to right.
func (e *evaluator) operands(rho *environment, arguments []expression) []value {
	order := slices.All(arguments)
	if e.fault.is("operands-right-to-left") {
		order = slices.Backward(arguments)
	}
	values := make([]value, len(arguments))
	for index, argument := range order {
		values[index] = e.expression(rho, argument)
	}
	return values
}

func (e *evaluator) primitive(name primitive, operands []value) value {
	require(len(operands) == arities[name], "wrong number of operands")
	switch name {
	case "not":
		return fromBool(!asBool(operands[0]))
	case "alloc":
		return e.alloc(asInteger(operands[0]))
	case "len":
		return e.length(asVector(operands[0]))
	case "nth":
		return e.store.read(asVector(operands[0]).cell(operands[1]))
	case "vset":
		return e.vset(asVector(operands[0]), operands[1], operands[2])
	}
	return e.arithmetic(name, asInteger(operands[0]), asInteger(operands[1]))
}

func (e *evaluator) arithmetic(name primitive, left, right *big.Int) value {
	switch {
	case e.fault.is("sub-swapped") && name == "sub",
		e.fault.is("div-swapped") && name == "div",
		e.fault.is("lt-swapped") && name == "lt":
		left, right = right, left
	}
	switch name {
	case "eq":
		return fromBool(left.Cmp(right) == 0)
	case "lt":
		if e.fault.is("lt-or-equal") {
			return fromBool(left.Cmp(right) <= 0)
		}
		return fromBool(left.Cmp(right) < 0)
	case "add":
		return e.wrap(new(big.Int).Add(left, right))
	case "sub":
		return e.wrap(new(big.Int).Sub(left, right))
	case "mul":
		return e.wrap(new(big.Int).Mul(left, right))
	case "div":
		return e.wrap(e.divide(left, right))
	}
	panic("unknown primitive " + name)
}

// divide truncates toward zero.
func (e *evaluator) divide(left, right *big.Int) *big.Int {
	require(right.Sign() != 0, "division by zero")
	quotient, remainder := new(big.Int).QuoRem(left, right, new(big.Int))
	roundedUp := remainder.Sign() == -right.Sign()
	if e.fault.is("floor-division") && roundedUp {
		quotient.Sub(quotient, big.NewInt(1))
	}
	return quotient
}

// wrap brings an integer into the range that -bits allows, as a machine does.
func (e *evaluator) wrap(exact *big.Int) integer {
	if e.bits == 0 {
		require(exact.BitLen() <= maxIntegerBits, "Out of memory")
		return integer{exact}
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), e.bits)
	wrapped := new(big.Int).Mod(exact, modulus)
	signBit := wrapped.Bit(int(e.bits) - 1)
	if signBit == 1 {
		wrapped.Sub(wrapped, modulus)
	}
	return integer{wrapped}
}

func (e *evaluator) alloc(size *big.Int) value {
	require(size.Sign() >= 0, "negative size")
	require(size.Cmp(big.NewInt(maxCells)) <= 0, "Out of memory")
	length := int(size.Int64())
	start := e.store.allocate(length)
	if e.fault.is("alloc-overlaps-by-one") && length > 0 {
		e.store.free--
	}
	if e.fault.is("alloc-reserves-one-cell") && length > 0 {
		e.store.free = start + 1
	}
	return vector{start: start, length: length}
}

func (e *evaluator) length(measured vector) value {
	if e.fault.is("len-off-by-one") {
		return fromInt(measured.length - 1)
	}
	return fromInt(measured.length)
}

func (e *evaluator) vset(target vector, index, content value) value {
	if e.fault.is("vset-copies") {
		target = asVector(e.store.copyIfVector(target))
	}
	e.store.write(target.cell(index), content)
	return target
}
