package lang

import (
	"context"
	"fmt"
	"unique"

	"apsrepl/lang/internal/explore"
	"apsrepl/lang/internal/machine"
)

// AssignCell is Assign for the cell at an address, which no name of the frame need reach: it may be
// a closure's own, or a caller's. The value is an expression in the ρ of the frame, to which
// the name of that cell, or of its vector, is added.
func (e *Evaluation) AssignCell(ctx context.Context, frame int, cell Address, value *File) error {
	const asExpression, noBudget = true, 0
	language := e.context.language
	err := language.Check(value, asExpression)
	if err != nil {
		return err
	}
	sigma, _ := e.State(frame).Memory(noBudget)
	place, found := leftValueOf(cell, sigma)
	if !found {
		return fmt.Errorf("no name leads to %s", cell)
	}
	assignment := fmt.Sprintf(language.front.Assigns, place.text, value.Text())
	return e.assign(ctx, frame, NewFile(value.Name(), assignment), &place.start)
}

// A leftValue is the text of one, such as (nth v 2), and the name from which it starts.
// It goes by names so that the checker knows the type of its cell.
type leftValue struct {
	text  string
	start machine.Alias
}

func leftValueOf(cell Address, sigma []Block) (leftValue, bool) {
	i, startsBlock := indexOfBlock(sigma, cell.At)
	if !startsBlock {
		i--
	}
	if i < 0 || cell.At > sigma[i].Last() {
		return leftValue{}, false
	}
	live := sigma[i].live
	if object, ok := live.Block.(*machine.Object); ok {
		return fieldOf(object, cell.Field)
	}
	return cellOf(live, int(cell.At-live.Addr()), sigma, 0)
}

// fieldOf gives the object a name of its own class: a variable that holds it may be of a class that lacks the field.
func fieldOf(object *machine.Object, field string) (leftValue, bool) {
	name := fmt.Sprintf("object%d", object.Addr())
	slot := &machine.Slot{Name: name, Key: name, Type: object.Class.Type}
	hasField := machine.Find(object.Class.Fields, unique.Make(field)) >= 0
	return leftValue{text: name + "." + field, start: machine.Alias{Slot: slot, At: object.Addr()}}, hasField
}

// cellOf is for a variable, or for a cell of a vector that lies within so many others.
func cellOf(live machine.Live, index int, sigma []Block, nesting int) (leftValue, bool) {
	if variable, ok := live.Block.(*machine.Cell); ok {
		return startingAt(variable.Slot, live), true
	}
	place, found := wholeVector(live, sigma, nesting)
	place.text = explore.CellPath(place.text, live.Block, index)
	return place, found
}

// wholeVector takes the first way to a vector that is a name, or another cell.
func wholeVector(vector machine.Live, sigma []Block, nesting int) (leftValue, bool) {
	const mostNesting = 100 // with no type checking, a vector may hold itself
	for _, way := range vector.Ways {
		switch {
		case way.Cell != wholeBlock, way.How == machine.Pending, nesting > mostNesting:
		case way.How == machine.Inside:
			holder, _ := indexOfBlock(sigma, way.Block.Addr())
			return cellOf(sigma[holder].live, way.Index, sigma, nesting+1)
		default:
			return startingAt(way.Slot, vector), true
		}
	}
	return leftValue{}, false
}

func startingAt(slot *machine.Slot, block machine.Live) leftValue {
	return leftValue{text: slot.Name, start: machine.Alias{Slot: slot, At: block.Addr()}}
}
