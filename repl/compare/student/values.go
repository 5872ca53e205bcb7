package main

import "math/big"

// A value is one of the types below.
type value interface{ isValue() }

type (
	// integer also stands for the booleans: 1 is true and 0 is false.
	integer struct{ *big.Int }

	// unset is what a new cell holds.
	unset struct{}

	address   int
	primitive string

	vector struct {
		start  address
		length int
	}

	// closure is the value of a FUN, a PROC or an abstraction, which has no name.
	closure struct {
		*routine
		captured *environment
	}
)

func (integer) isValue()   {}
func (unset) isValue()     {}
func (address) isValue()   {}
func (primitive) isValue() {}
func (vector) isValue()    {}
func (closure) isValue()   {}

func fromInt(n int) integer {
	return integer{big.NewInt(int64(n))}
}

func fromBool(truth bool) integer {
	if truth {
		return fromInt(1)
	}
	return fromInt(0)
}

// asInteger reads an unset cell as 0.
func asInteger(given value) *big.Int {
	switch given := given.(type) {
	case integer:
		return given.Int
	case unset:
		return new(big.Int)
	}
	panic(failure("not an integer"))
}

func asBool(given value) bool {
	return asInteger(given).Sign() != 0
}

func asVector(given value) vector {
	found, isVector := given.(vector)
	require(isVector, "not a vector")
	return found
}

// cell gives the address of the element at an index.
func (v vector) cell(index value) address {
	offset := asInteger(index)
	inRange := offset.Sign() >= 0 && offset.Cmp(fromInt(v.length).Int) < 0
	require(inRange, "index out of bounds")
	return v.start + address(offset.Int64())
}
