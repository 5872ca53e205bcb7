package lang

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unique"

	"apsrepl/lang/equiv"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The reasons why Assign refuses a text that has no error of its own.
var (
	ErrNotAnAssignment = errors.New("this is not an assignment")
	ErrNoStep          = errors.New("the run has ended at this step, so nothing could follow a write")
)

// Assign runs an assignment at the current step, in the ρ of a frame. The steps after this one
// are forgotten, and every later replay makes the same write. With an error, nothing has changed.
// What the assignment itself prints is shown once, and is not in ω.
// On an evaluation that has been closed, it starts with RunAgain.
func (e *Evaluation) Assign(ctx context.Context, frame int, assignment *source.File) error {
	return e.assign(ctx, frame, assignment, nil)
}

// An Assignment is one that was entered at a step.
type Assignment struct {
	Step int64
	Span source.Span
}

// assign is Assign in a ρ that has one more name, unless extra is nil.
func (e *Evaluation) assign(ctx context.Context, frame int, assignment *source.File, extra *machine.Alias) error {
	assign, err := e.rehearse(ctx, frame, assignment, extra)
	if err != nil {
		return err
	}
	if e.Closed() || e.OnlyReads() { // the one has taken effect, and the other runs on a store that only reads
		e.RunAgain()
	}
	assign(e.run)
	return nil
}

// RunAgain opens the last evaluation again, by a silent second run up to the same step, which nothing interrupts.
// If the second run finishes, it takes the place of the first. Otherwise the first comes back.
func (e *Evaluation) RunAgain() {
	step := e.Step()
	again := e.again()
	e.setAsideFirstRun()
	e.run = again(e.context.Print)
	e.retrace(step)
	e.context.last = e
}

// setAsideFirstRun puts the context back as it was before the evaluation, which is then open again.
func (e *Evaluation) setAsideFirstRun() {
	e.Close()
	restore := e.context.Rewind(e.earlier)
	if !e.failed { // else there is nothing to bring back
		e.restore = restore
	}
	e.entry = nil
	e.failed = false
}

// restoreReplaced brings back the entry that RunAgain has set aside, if there is one.
func (e *Evaluation) restoreReplaced() {
	if e.restore != nil {
		e.restore()
		e.restore = nil
	}
}

// AssignCell is Assign for the cell at an address, which no name of the frame need reach: it
// may be a closure's own, or a caller's. The value is an expression in the ρ of the frame.
func (e *Evaluation) AssignCell(ctx context.Context, frame int, cell Address, value *source.File) error {
	const noBudget = 0
	language := e.context.language
	err := e.context.Parse(value, front.Expression)
	if err != nil {
		return err
	}
	state := e.State(frame)
	sigma, _ := state.Memory(noBudget)
	place, found := leftValueOf(cell, sigma)
	if !found {
		return fmt.Errorf("no name leads to %s", cell)
	}
	alias := state.aliasFor(place, value)
	assignment := fmt.Sprintf(language.front.Assigns, place.text(alias.Slot.Name), value.Text())
	return e.assign(ctx, frame, source.New(value.Name(), assignment), alias)
}

// A leftValue is a way to a cell, such as (nth v 2). It starts from a name, so that the checker knows the cell's type.
type leftValue struct {
	slot  *machine.Slot // that name
	block machine.Block // what it is bound to
	text  func(name string) string
}

// aliasFor binds the name from which a left value starts. It takes another if the value means something else by that one.
func (s State) aliasFor(place leftValue, value *source.File) *machine.Alias {
	slot := *place.slot
	isInValue := func(token Token) bool { return value.Text()[token.Start:token.End] == slot.Name }
	tokens := s.context.language.Scan(value.Text())
	for slices.ContainsFunc(tokens, isInValue) && !s.binds(slot.Name, place.block) {
		slot.Name += "_"
	}
	slot.Key = slot.Name
	return &machine.Alias{Slot: &slot, At: place.block.Addr()}
}

// binds says whether a name designates the whole of a block.
func (s State) binds(name string, block machine.Block) bool {
	binding := s.env().Lookup(name)
	if binding == nil {
		return false
	}
	bound, cell := binding.Value.Place()
	_, isVariable := bound.(*machine.Cell)
	return bound != nil && bound.Addr() == block.Addr() && (isVariable || cell == machine.WholeBlock)
}

func leftValueOf(cell Address, sigma []Block) (leftValue, bool) {
	i, startsBlock := indexOfBlock(sigma, cell.At)
	if !startsBlock {
		i--
	}
	if i < 0 || cell.At > sigma[i].Last() {
		return leftValue{}, false
	}
	block := sigma[i]
	if object, ok := block.live.Block.(*machine.Object); ok {
		return fieldOf(object, cell.Field, block.Names(machine.WholeBlock))
	}
	const mostNesting = 100 // of vectors: with no type checking, one may hold itself
	return cellOf(block.live, int(cell.At-block.First()), sigma, mostNesting)
}

// fieldOf binds the object itself, with its own class: a variable that holds it may be of a class that lacks the field.
func fieldOf(object *machine.Object, field string, names []string) (leftValue, bool) {
	slot := &machine.Slot{Name: "object", Type: object.Class.Type}
	if len(names) > 0 && !strings.ContainsAny(names[0], ". (") { // it is a plain name, which errors had better show
		slot.Name = names[0]
	}
	hasField := machine.Find(object.Class.Fields, unique.Make(field)) >= 0
	return leftValue{slot: slot, block: object, text: func(name string) string { return name + "." + field }}, hasField
}

// cellOf is for a variable, or for a cell of a vector that lies within at most so many others.
func cellOf(live machine.Live, index int, sigma []Block, nestingLeft int) (leftValue, bool) {
	if variable, ok := live.Block.(*machine.Cell); ok {
		return nameAlone(variable.Slot, variable), true
	}
	vector, found := wholeVector(live, sigma, nestingLeft)
	cell := vector
	cell.text = func(name string) string { return equiv.CellPath(vector.text(name), live.Block, index) }
	return cell, found
}

// wholeVector takes the first way to a vector that is a name, or another cell.
func wholeVector(vector machine.Live, sigma []Block, nestingLeft int) (leftValue, bool) {
	canBeWritten := func(way machine.Way) bool {
		return way.Cell == machine.WholeBlock && (way.Slot != nil || way.How == machine.Inside)
	}
	i := slices.IndexFunc(vector.Ways, canBeWritten)
	if i < 0 || nestingLeft == 0 {
		return leftValue{}, false
	}
	way := vector.Ways[i]
	if way.How != machine.Inside {
		return nameAlone(way.Slot, vector.Block), true
	}
	holder, _ := indexOfBlock(sigma, way.Block.Addr())
	return cellOf(sigma[holder].live, way.Index, sigma, nestingLeft-1)
}

func nameAlone(slot *machine.Slot, block machine.Block) leftValue {
	return leftValue{slot: slot, block: block, text: func(name string) string { return name }}
}
