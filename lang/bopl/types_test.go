package bopl

import (
	"slices"
	"testing"

	"apsrepl/lang/vm/machine"
)

func subclassOf(super *class, name string) *class {
	return &class{Class: &machine.Class{Name: name, Super: super.Class}, super: super}
}

func TestSubtyping(t *testing.T) {
	animal := subclassOf(objectClass, "Animal")
	cat := subclassOf(animal, "Cat")
	dog := subclassOf(animal, "Dog")
	supertypes := map[Type][]Type{
		intType:     {intType},
		boolType:    {boolType},
		voidType:    {voidType},
		nilType:     {nilType, voidType, objectClass, animal, cat, dog},
		objectClass: {objectClass},
		animal:      {animal, objectClass},
		cat:         {cat, animal, objectClass},
		dog:         {dog, animal, objectClass},
	}
	for sub, above := range supertypes {
		for super := range supertypes {
			if got := subtype(sub, super); got != slices.Contains(above, super) {
				t.Errorf("%s ≤ %s is %t", sub, super, got)
			}
		}
		if !subtype(sub, unknownType) || !subtype(unknownType, sub) {
			t.Errorf("the type of an error does not fit with %s", sub)
		}
	}
}
