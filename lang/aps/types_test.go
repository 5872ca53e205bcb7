package aps

import "testing"

func vectorOf(element Type) Type { return &vecType{element: element} }

func addressOf(content Type) Type { return &refType{content: content} }

// arrow is the type of a function: its parameters, then its result.
func arrow(types ...Type) Type {
	last := len(types) - 1
	return &funType{params: types[:last], result: types[last]}
}

func TestUnifyMakesTwoTypesTheSame(t *testing.T) {
	twice := &unknown{}
	for _, test := range []struct {
		a, b Type
		want string
	}{
		{a: intType, b: intType, want: "int"},
		{a: &unknown{}, b: boolType, want: "bool"},
		{a: arrow(intType), b: &unknown{}, want: "(-> int)"},
		{a: vectorOf(&unknown{}), b: vectorOf(&unknown{}), want: "(vec ?)"},
		{a: addressOf(vectorOf(&unknown{})), b: addressOf(vectorOf(intType)), want: "@(vec int)"},
		{a: arrow(twice, intType, twice), b: arrow(boolType, &unknown{}, &unknown{}), want: "(bool * int -> bool)"},
	} {
		if !unify(test.a, test.b) || test.a.String() != test.want || test.b.String() != test.want {
			t.Errorf("got %s and %s, want both unified to %s", test.a, test.b, test.want)
		}
	}
}

func TestUnifyRefuses(t *testing.T) {
	twice := &unknown{}
	itself := &unknown{}
	for what, test := range map[string]struct{ a, b Type }{
		"two basic types":           {a: intType, b: boolType},
		"a vector and an address":   {a: vectorOf(intType), b: addressOf(intType)},
		"an address and its value":  {a: addressOf(intType), b: intType},
		"different elements":        {a: vectorOf(intType), b: vectorOf(boolType)},
		"different arities":         {a: arrow(intType, intType), b: arrow(intType)},
		"different results":         {a: arrow(intType), b: arrow(voidType)},
		"one unknown for two types": {a: arrow(twice, twice), b: arrow(intType, boolType)},
		"a type within itself":      {a: itself, b: vectorOf(itself)},
	} {
		if unify(test.a, test.b) {
			t.Errorf("%s unify", what)
		}
	}
}

func TestATypeIsDeterminedOnceItsUnknownsAreSettled(t *testing.T) {
	first := &unknown{}
	second := &unknown{}
	fn := arrow(intType, vectorOf(first))
	unify(first, second)
	if determined(fn) {
		t.Errorf("%s is determined", fn)
	}
	unify(second, boolType)
	if !determined(fn) {
		t.Errorf("%s is not determined", fn)
	}
}
