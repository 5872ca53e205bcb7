package lang

import (
	"fmt"
	"slices"

	"apsrepl/lang/equiv"
	"apsrepl/lang/vm/machine"
)

// maxLegs is how far a route is spelt out.
const maxLegs = 5

// A cellName is one way to designate a cell or a block.
type cellName struct {
	path  string // an expression
	where string // where its first name is in scope, if that is not here
}

// Names lists the first few ways to name cell i of a variable or a vector, or,
// with i negative, a whole vector or object: x, (nth v 0), p.next, n (in counter).
func (b Block) Names(i int) []string {
	var names, paths []string
	for _, way := range b.live.Ways {
		name, ok := b.nameBy(way, i)
		// Every closure declared after x has it in its ρ: the first way to a name is enough.
		if ok && !slices.Contains(paths, name.path) {
			paths = append(paths, name.path)
			names = append(names, name.path+name.where)
		}
	}
	if cell, ok := b.live.Block.(*machine.Cell); ok && len(names) == 0 {
		return []string{cell.Slot.Name}
	}
	return names
}

// nameBy is the name that one way to the block gives to cell i, if it gives one.
func (b Block) nameBy(way machine.Way, i int) (cellName, bool) {
	hasOtherWays := len(b.live.Ways) > 1
	if way.How == machine.Pending && hasOtherWays {
		return cellName{}, false
	}
	name := spell(way.Route, 0)
	if way.Cell == wholeBlock && i >= 0 {
		name.path = equiv.CellPath(name.path, b.live.Block, i)
		return name, true
	}
	return name, way.Cell == i || b.Kind() == Reference
}

// spell writes a route, of which the last legs have been written already.
func spell(route *machine.Route, legs int) cellName {
	switch route.How {
	case machine.Visible:
		return cellName{path: route.Slot.Name}
	case machine.Suspended:
		if route.Owner.Proto.Entry {
			return cellName{path: route.Slot.Name, where: " (top level)"}
		}
		return nameIn(route.Owner.Name(), route.Slot.Name)
	case machine.Pending:
		return cellName{path: "(pending)"}
	case machine.Enclosed:
		if route.Via == nil || legs >= maxLegs {
			return nameIn(route.Owner.Name(), route.Slot.Name)
		}
		return nameIn(spell(route.Via, legs+1).path, route.Slot.Name)
	case machine.Inside:
		if legs >= maxLegs {
			return cellName{path: "…"}
		}
		name := spell(route.Via, legs+1)
		name.path = equiv.CellPath(name.path, route.Block, route.Index)
		return name
	default:
		panic(fmt.Sprintf("unknown %T %v", route.How, route.How))
	}
}

func nameIn(function, name string) cellName {
	return cellName{path: name, where: " (in " + function + ")"}
}
