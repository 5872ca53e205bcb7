package front

import (
	"slices"
	"testing"

	"apsrepl/lang/vm/machine"
)

type typeName string

func (t typeName) String() string     { return string(t) }
func (t typeName) Kind() machine.Kind { return machine.KindAny }

const integer = typeName("int")

// declare adds name : int to Γ.
func declare(c *Checker, name string) *machine.Slot {
	slot := &machine.Slot{Name: name, Type: integer}
	c.Declare(slot)
	return slot
}

// after is a request for an entry that comes after others, which have declared some variables.
func after(names ...string) Request {
	var rho *machine.Env
	for _, name := range names {
		slot := &machine.Slot{Name: name, Key: name, Type: integer, Holds: machine.KindInt, Variable: true}
		rho = &machine.Env{Parent: rho, Slot: slot}
	}
	return Request{Rho: rho, Lookup: rho.Lookup}
}

func TestANameLastsAsLongAsItsBlock(t *testing.T) {
	c := NewChecker(Request{}, nil)
	c.EnterBlock()
	x := declare(c, "x")
	if c.Lookup("x") != x || c.Ended("x") != nil {
		t.Error("x is not in Γ inside its block")
	}
	c.Leave()
	if c.Lookup("x") != nil || c.Ended("x") != x {
		t.Error("x has not ended with its block")
	}
}

func TestAnInnerNameHidesAnOuterOneUntilItsBlockEnds(t *testing.T) {
	c := NewChecker(Request{}, nil)
	outer := declare(c, "x")
	c.EnterBlock()
	declare(c, "x")
	inner := declare(c, "x")
	if c.Lookup("x") != inner {
		t.Error("the newest x is not the visible one")
	}
	c.Leave()
	if c.Lookup("x") != outer {
		t.Error("the outer x is still hidden")
	}
}

func TestASlotSaysWhatItHides(t *testing.T) {
	c := NewChecker(after("earlier"), nil)
	first := declare(c, "x")
	second := declare(c, "x")
	c.EnterBlock()
	inner := declare(c, "x")
	again := declare(c, "earlier")
	for _, test := range []struct {
		what     string
		slot     *machine.Slot
		shadows  bool
		replaces *machine.Slot
	}{
		{what: "a new name", slot: first},
		{what: "a name of the same block", slot: second, shadows: true, replaces: first},
		{what: "a name of an outer block", slot: inner, shadows: true},
		{what: "a name of an earlier entry", slot: again, shadows: true},
	} {
		if test.slot.Shadows != test.shadows || test.slot.Replaces != test.replaces {
			t.Errorf("%s: Shadows is %t and Replaces %v", test.what, test.slot.Shadows, test.slot.Replaces)
		}
	}
}

func TestKeysSetNameSpacesApart(t *testing.T) {
	c := NewChecker(after("earlier"), nil)
	variable := declare(c, "A")
	class := &machine.Slot{Name: "A", Key: "class A"}
	c.Declare(class)
	if class.Shadows || c.Lookup("A") != variable || c.Lookup("class A") != class {
		t.Error("the class hides the variable")
	}
	keys := slices.Sorted(slices.Values(c.Keys()))
	if want := []string{"A", "class A", "earlier"}; !slices.Equal(keys, want) {
		t.Errorf("the keys are %q, want %q", keys, want)
	}
}

func TestAnEarlierNameIsImportedOnceAndOnlyIfUsed(t *testing.T) {
	request := after("a", "b", "unused")
	c := NewChecker(request, nil)
	b := c.Lookup("b")
	a := c.Lookup("a")
	c.Lookup("b")
	c.Lookup("undeclared")
	if !slices.Equal(c.Imports, []*machine.Slot{b, a}) {
		t.Fatalf("the imports are %v, want b then a", c.Imports)
	}
	if a == request.Lookup("a").Slot {
		t.Error("two entries share a slot")
	}
	if a.Type != integer || a.Holds != machine.KindInt || !a.Variable || !a.Escapes {
		t.Errorf("a is imported as %+v", a)
	}
}

func TestWhatAFunctionKeepsAndWhatEscapes(t *testing.T) {
	c := NewChecker(Request{}, nil)
	declare(c, "captured")
	declare(c, "unused")
	c.EnterBlock()
	c.Lookup("unused") // a block is no closure
	c.Leave()
	c.EnterFunction()
	parameter := declare(c, "parameter")
	c.EnterBlock()
	c.Lookup("captured")
	c.Lookup("parameter")
	c.Leave()
	c.Leave()
	declare(c, "later")
	for _, test := range []struct {
		slot          *machine.Slot
		kept, escapes bool
	}{
		{slot: c.Lookup("captured"), kept: true, escapes: true},
		{slot: c.Lookup("unused"), kept: true},
		{slot: parameter},
		{slot: c.Lookup("later")},
	} {
		if test.slot.Kept != test.kept || test.slot.Escapes != test.escapes {
			t.Errorf("%s: Kept is %t and Escapes %t", test.slot.Name, test.slot.Kept, test.slot.Escapes)
		}
	}
}
