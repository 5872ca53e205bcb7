package equiv

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A fact is one value that a run has left: its result, the content of an input, or a part of
// another fact's value. Two runs end alike if they list the same facts. A block that was there at the
// start is known by its address, and one that the run has made by what it holds.
// So an object that existed before counts even if nothing leads to it any more. The names that a side
// declares are local to it, and do not count; in arith, which has no declarations, every name does.
type fact struct {
	value  machine.Value
	owner  int  // the rank of the fact whose block or closure holds it; else ofInput or ofResult
	index  int  // of the cell there, or of the input
	isNew  bool // value is a block that the run has made
	sameAs int  // if so, the rank of the first fact with that block
}

const (
	ofInput  = -1
	ofResult = -2
)

// gatherFacts lists the result and the inputs, then what they lead to, breadth first.
func (r *run) gatherFacts(m *machine.Machine) []fact {
	facts := make([]fact, 0, len(r.draft.state)+1)
	if r.code.isExpression() {
		facts = append(facts, fact{value: r.code.result(m), owner: ofResult})
	}
	for i, in := range r.draft.state {
		facts = append(facts, fact{value: in.content(), owner: ofInput, index: i})
	}
	firstWith := map[machine.Block]int{}
	for rank := 0; rank < len(facts) && !r.isOverBudget(); rank++ { // the list grows on the way
		r.work += workOfFact
		value := facts[rank].value
		if closure := value.Closure(); closure != nil {
			for i, captured := range closure.Captured {
				facts = append(facts, fact{value: captured, owner: rank, index: i})
			}
		}
		block := blockOf(value)
		if block == nil || block.Addr() < r.first || isEmptyVector(value) {
			continue
		}
		facts[rank].isNew = true
		if first, met := firstWith[block]; met {
			facts[rank].sameAs = first
			continue
		}
		firstWith[block] = rank
		facts[rank].sameAs = rank
		r.work += int64(block.Len()) * workOfFact
		for i := 0; i < block.Len() && !r.isOverBudget(); i++ {
			facts = append(facts, fact{value: block.At(i), owner: rank, index: i})
		}
	}
	return facts
}

// isEmptyVector says whether v is a vector with no address, which nothing tells from another.
func isEmptyVector(v machine.Value) bool { return v.Vector() != nil && v.Vector().Len() == 0 }

// key is the same only for the same fact. A function is known by its text, and by the names that it has captured.
func (f fact) key() string {
	_, isSmall := f.value.Small()
	switch {
	case f.isNew:
		return fmt.Sprint(describeNew(f.value), " ", f.sameAs)
	case f.value.Kind() == machine.KindInt && !isSmall:
		return "0x" + f.value.Big().Text(16) // much quicker to write than decimal
	default:
		return describe(f.value)
	}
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
