package equiv

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// pathWidth is how long the name of a cell may be.
const pathWidth = 80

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

// shortPath keeps the two ends of a long path.
func shortPath(path string) string {
	letters := []rune(path)
	if len(letters) <= pathWidth {
		return path
	}
	return source.Cut(path, pathWidth/2) + string(letters[len(letters)-pathWidth/4:])
}

// pathsIn names each input of a state by the first way that leads to it there. No way goes through a
// cell of moved, since it would lead elsewhere in the end. A cell with no short way is named by its address.
func (s *space) pathsIn(state []input, moved map[cell]bool) map[cell]string {
	paths := map[cell]string{}
	blocks := map[machine.Block]string{}
	for _, constant := range s.constants {
		blocks[blockOf(constant)] = s.origins[blockOf(constant)].name
	}
	for _, in := range state {
		path := s.variables[in.cell]
		if owner := blocks[in.block]; path == "" && owner != "" {
			path = CellPath(owner, in.block, in.index)
		}
		isVariable := s.variables[in.cell] != ""
		isTooLong := len(path) > pathWidth && !isVariable
		if path == "" || isTooLong {
			path = machine.AddressOf(in.block, in.index)
		}
		paths[in.cell] = path
		if block := blockOf(in.value); block != nil && blocks[block] == "" && !moved[in.cell] {
			blocks[block] = path
		}
	}
	return paths
}

// describe shows a value that is no block of the run's own making. A block shows its address, so that sharing is seen.
func describe(v machine.Value) string {
	switch {
	case v.Closure() != nil:
		return functionText(v.Closure())
	case v.Vector() != nil && !isEmptyVector(v):
		return fmt.Sprintf("%s (%s)", v, english.Plural(v.Vector().Len(), "cell", ""))
	default:
		return v.String()
	}
}

// functionPrefix starts the text of a function. View.Values looks for it, to leave the numbers in code as they are.
const functionPrefix = "the function "

// functionText is the code of a function on one line, and the names that it has captured.
func functionText(closure *machine.Closure) string {
	proto := closure.Proto
	if proto.Primitive != nil {
		return functionPrefix + proto.Name
	}
	text := functionPrefix + strings.Join(strings.Fields(proto.Span.Text()), " ")
	for _, slot := range proto.Free {
		text += " with " + slot.Name
	}
	return text
}

// describeNew shows a block that a run has made, whose address does not count.
func describeNew(v machine.Value) string {
	block, index := v.Place()
	switch {
	case v.Object() != nil:
		return "new " + v.Object().Class.Name
	case v.Vector() != nil:
		return "a new vector of " + english.Plural(block.Len(), "cell", "")
	case v.Kind() == machine.KindCell:
		return "a new variable"
	default:
		return fmt.Sprintf("cell %d of a new vector of %s", index, english.Plural(block.Len(), "cell", ""))
	}
}
