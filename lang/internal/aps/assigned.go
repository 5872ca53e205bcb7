package aps

import (
	"slices"

	"apsrepl/lang/internal/machine"
)

// assigned is the variables in registers that are written on every path to the
// code being compiled. Reading one needs no test for any.
type assigned struct {
	set   map[*machine.Slot]bool
	order []*machine.Slot
}

func (a *assigned) has(slot *machine.Slot) bool { return a.set[slot] }

func (a *assigned) add(slot *machine.Slot) {
	if a.set == nil {
		a.set = map[*machine.Slot]bool{}
	}
	if !a.set[slot] && slot.Holds != machine.KindAny { // a vector or a closure may be a copy of any
		a.set[slot], a.order = true, append(a.order, slot)
	}
}

func (a *assigned) mark() int { return len(a.order) }

// since takes back what a branch wrote after mark, and gives it.
func (a *assigned) since(mark int) []*machine.Slot {
	branch := slices.Clone(a.order[mark:])
	for _, slot := range branch {
		delete(a.set, slot)
	}
	a.order = a.order[:mark]
	return branch
}

// addCommon adds what both branches wrote.
func (a *assigned) addCommon(first, second []*machine.Slot) {
	inFirst := make(map[*machine.Slot]bool, len(first))
	for _, slot := range first {
		inFirst[slot] = true
	}
	for _, slot := range second {
		if inFirst[slot] {
			a.add(slot)
		}
	}
}
