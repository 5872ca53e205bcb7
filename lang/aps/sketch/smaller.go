package sketch

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A Method gives what might stand in the place of one node of a program.
type Method func(node, program *Node) []*Node

// Methods lists the ways in which a program might be made smaller, the boldest first.
func Methods() []Method {
	return []Method{
		withoutCommands, withBlocksOpened, asPlainCommand, asOperand, withDeclarationsInlined,
		withoutParameter, withCallsInlined, asConstant, asOtherName, withPlainType,
	}
}

// On yields the programs that m makes of one. Many are ill typed, or no smaller.
func (m Method) On(program *Node) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for place := range placesIn(program) {
			for _, replacement := range m(place.node, program) {
				if !yield(place.replace(replacement)) {
					return
				}
			}
		}
	}
}

// A place is a node of a program, with the way to make the program that has another there.
type place struct {
	node    *Node
	replace func(*Node) *Node
}

// placesIn yields the outer places first, where most is to be gained.
func placesIn(program *Node) iter.Seq[place] {
	return func(yield func(place) bool) {
		queue := []place{{node: program, replace: func(whole *Node) *Node { return whole }}}
		for len(queue) > 0 {
			outer := queue[0]
			queue = queue[1:]
			if !yield(outer) {
				return
			}
			for i, part := range outer.node.Parts {
				replace := func(other *Node) *Node { return outer.replace(outer.node.withPart(i, other)) }
				queue = append(queue, place{node: part, replace: replace})
			}
		}
	}
}

// A Size orders programs, so that making one smaller again and again must end.
type Size struct {
	Words     int
	names     int // that are used: a constant is plainer
	magnitude int // of the numbers
}

// SizeOf measures a program.
func SizeOf(program *Node) Size {
	var size Size
	for node := range program.All() {
		size.Words += len(strings.Fields(node.Word))
		switch node.Kind {
		case Name:
			if !node.is(Name, "true", "false") {
				size.names++
			}
		case Number:
			size.magnitude += magnitude(node.Word)
		case Block, Application, Parameters:
			size.Words += 2 // the brackets
		}
	}
	return size
}

// magnitude ranks numerals as 0, 1, -1, 2, -2, …
func magnitude(numeral string) int {
	const bits = 32 // a longer one counts as the largest of these
	n, _ := strconv.ParseInt(numeral, 10, bits)
	if n < 0 {
		return int(-2 * n)
	}
	return max(0, int(2*n-1))
}

// Compare is negative if s is the smaller.
func (s Size) Compare(other Size) int {
	return cmp.Or(s.Words-other.Words, s.names-other.names, s.magnitude-other.magnitude)
}

// distinct drops each node that is written as an earlier one is.
func distinct(nodes []*Node) []*Node {
	seen := map[string]bool{}
	return slices.DeleteFunc(nodes, func(n *Node) bool {
		text := n.String()
		isRepeated := seen[text]
		seen[text] = true
		return isRepeated
	})
}
