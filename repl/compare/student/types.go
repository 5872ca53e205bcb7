package main

type typeKind int

const (
	// unknownKind is the content of a new vector. It agrees with every type.
	unknownKind typeKind = iota
	intKind
	boolKind
	voidKind
	vectorKind
	referenceKind
	arrowKind
)

// An apsType is a kind and the types inside it: the content of a vector or a
// reference, or the parameters of an arrow and then its result.
type apsType struct {
	kind  typeKind
	parts []apsType
}

var (
	unknownType = apsType{kind: unknownKind}
	intType     = apsType{kind: intKind}
	boolType    = apsType{kind: boolKind}
	voidType    = apsType{kind: voidKind}
)

func vectorOf(content apsType) apsType {
	return apsType{kind: vectorKind, parts: []apsType{content}}
}

func referenceTo(content apsType) apsType {
	return apsType{kind: referenceKind, parts: []apsType{content}}
}

func arrow(parameters []apsType, result apsType) apsType {
	return apsType{kind: arrowKind, parts: append(parameters, result)}
}

// signature gives the type of a function or a procedure.
func signature(parameters []parameter, result apsType) apsType {
	var types []apsType
	for _, each := range parameters {
		types = append(types, each.declared)
	}
	return arrow(types, result)
}

func (t apsType) content() apsType {
	return t.parts[0]
}

func (t apsType) parameters() []apsType {
	return t.parts[:len(t.parts)-1]
}

func (t apsType) result() apsType {
	return t.parts[len(t.parts)-1]
}

func (t apsType) isReference() bool {
	return t.kind == referenceKind
}

// whenRead gives t for @t, and any other type as it is.
func (t apsType) whenRead() apsType {
	if t.isReference() {
		return t.content()
	}
	return t
}

// unify requires two types to agree, and gives all that they tell together.
// Every name has a written type, so no unknown has to be remembered.
func (c *checker) unify(first, second apsType) apsType {
	if first.kind == unknownKind {
		return second
	}
	if second.kind == unknownKind {
		return first
	}
	require(first.kind == second.kind, "the types differ")
	if c.fault.is("all-arrows-agree") && first.kind == arrowKind {
		return first
	}
	if c.fault.is("all-vectors-agree") && first.kind == vectorKind {
		return vectorOf(firstKnown(first.content(), second.content()))
	}
	require(len(first.parts) == len(second.parts), "the arities differ")
	both := apsType{kind: first.kind}
	for index := range first.parts {
		both.parts = append(both.parts, c.unify(first.parts[index], second.parts[index]))
	}
	return both
}

func firstKnown(first, second apsType) apsType {
	if first.kind == unknownKind {
		return second
	}
	return first
}
