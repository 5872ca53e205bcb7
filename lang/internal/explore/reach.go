package explore

import (
	"fmt"
	"slices"
	"strconv"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// The bounds on a reach.
const (
	maxVariables = 64
	maxNumbers   = 400
	numberBits   = 63 // a number that fits in so many has neighbours that fit in an int64
	pathWidth    = 80
)

// A reach is the part of σ that some code can get at, and the numbers that it mentions.
type reach struct {
	roots     []machine.Value // every block and closure in it
	shown     []namedValue    // the blocks that have a name of their own
	variables []variable
	fixed     []string // the imported names that are not varied
	numbers   []int64  // each with its neighbours and its opposite
	cells     int
}

type namedValue struct {
	name  string
	value machine.Value
}

// A variable is a cell that holds integers or booleans, and so can be varied.
type variable struct {
	name    string
	block   machine.Block
	index   int
	boolean bool
}

// valueOf is what n stands for in this variable.
func (v variable) valueOf(n int64) machine.Value {
	if v.boolean {
		return machine.Bool(n != 0)
	}
	return machine.Int(n)
}

// A walker finds a reach, breadth first, so that each cell is named by a shortest path.
type walker struct {
	reach
	lexicon   *syntax.Lexicon
	queue     []namedValue
	metValues map[machine.Value]bool
	metBlocks map[machine.Block]bool // several addresses may lie in one block
	metCode   map[*machine.Proto]bool
}

func reachOf(lexicon *syntax.Lexicon, sides ...Code) *reach {
	w := &walker{
		lexicon:   lexicon,
		metValues: map[machine.Value]bool{},
		metBlocks: map[machine.Block]bool{},
		metCode:   map[*machine.Proto]bool{},
	}
	for _, code := range sides {
		w.addNumbersIn(code.Unit.File.Text())
		for i, slot := range code.Unit.Imports {
			w.addImport(slot, code.Imports[i])
		}
	}
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.queue = w.queue[1:]
		w.visit(next.name, next.value)
	}
	return &w.reach
}

func (w *walker) addImport(slot *machine.Slot, bound machine.Value) {
	w.addName(slot.Name, bound)
	isVaried := slot.Variable && slot.Holds != machine.KindAny
	isCode := bound.Closure() != nil || bound.Class() != nil
	if !isVaried && !isCode && !slices.Contains(w.fixed, slot.Name) {
		w.fixed = append(w.fixed, slot.Name)
	}
}

// addName takes in a name that the code uses, with what ρ binds to it.
func (w *walker) addName(name string, bound machine.Value) {
	if n, ok := bound.Small(); ok {
		w.addNumber(n)
		return
	}
	if isPlace(bound) && !w.metValues[bound] {
		w.shown = append(w.shown, namedValue{name: name, value: bound})
	}
	w.enqueue(name, bound)
}

// enqueue has v visited, if it is new and leads anywhere.
func (w *walker) enqueue(name string, v machine.Value) {
	leadsFurther := isPlace(v) || v.Closure() != nil
	if leadsFurther && !w.metValues[v] {
		w.metValues[v] = true
		w.queue = append(w.queue, namedValue{name: name, value: v})
	}
}

// isPlace says whether v is an address, a vector or an object.
func isPlace(v machine.Value) bool {
	block, _ := v.Place()
	return block != nil
}

func (w *walker) visit(name string, v machine.Value) {
	w.roots = append(w.roots, v)
	if closure := v.Closure(); closure != nil {
		w.visitClosure(closure)
		return
	}
	block, _ := v.Place()
	if w.metBlocks[block] {
		return
	}
	w.metBlocks[block] = true
	if object := v.Object(); object != nil {
		for _, method := range object.Class.Methods {
			w.addCode(method.Closure.Proto)
		}
	}
	w.visitCells(name, block)
}

func (w *walker) visitClosure(closure *machine.Closure) {
	w.addCode(closure.Proto)
	for i, slot := range closure.Proto.Free {
		w.addName(slot.Name, closure.Captured[i])
	}
}

func (w *walker) visitCells(name string, block machine.Block) {
	w.cells += block.Len()
	for i := range block.Len() {
		holds := block.Holds(i)
		if holds == machine.KindAny {
			w.enqueue(source.Cut(CellPath(name, block, i), pathWidth), block.At(i))
		} else if len(w.variables) < maxVariables {
			w.variables = append(w.variables, variable{
				name:    CellPath(name, block, i),
				block:   block,
				index:   i,
				boolean: holds == machine.KindBool,
			})
		}
	}
}

// CellPath is the expression for cell i of the block that path designates: x, (nth v 0), p.next.
func CellPath(path string, block machine.Block, i int) string {
	switch block := block.(type) {
	case *machine.Cell:
		return path
	case *machine.Vector:
		return fmt.Sprintf("(nth %s %d)", path, i)
	case *machine.Object:
		return path + "." + block.Class.Fields[i].Name.Value()
	default:
		panic(fmt.Sprintf("unknown block %T", block))
	}
}

// addCode takes in the numbers of a function that the code may call.
func (w *walker) addCode(proto *machine.Proto) {
	if proto.Primitive == nil && !w.metCode[proto] {
		w.metCode[proto] = true
		w.addNumbersIn(proto.Span.Text())
	}
}

func (w *walker) addNumbersIn(text string) {
	for _, token := range w.lexicon.Scan(text) {
		if n, err := strconv.ParseInt(token.Text, 10, numberBits); err == nil {
			w.addNumber(n)
		}
	}
}

func (w *walker) addNumber(n int64) {
	for _, near := range []int64{n, n + 1, n - 1, -n} {
		if len(w.numbers) < maxNumbers && !slices.Contains(w.numbers, near) {
			w.numbers = append(w.numbers, near)
		}
	}
}
