package page

import (
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/view"
)

// A Tree is a derivation, as the viewer takes it. viewer/derivation.js has the same types.
type Tree struct {
	Texts  table[string] `json:"texts"`
	Nodes  []node        `json:"nodes"` // each comes after its parent
	Legend []definition  `json:"legend"`
	Notes  []string      `json:"notes"`
}

// A node is a judgement of the derivation. It is an array, since a page has very many.
type node [nodeParts]int64

// The parts of a node.
const (
	nodeParent     = iota // or noParent
	nodeBegan             // the step at which it begins
	nodeRuled             // the step at which it has its rule, or never
	nodeEnded             // the step at which it is complete, or never
	nodeRule              // a text, like the three parts of its judgement
	nodeBefore            // what stands before the code
	nodeCode              // the code
	nodeAfter             // and after it
	nodeContinues         // 1 if its last premise is the rest of a sequence or a loop
	nodeConditions        // a text: its side conditions
	nodeSkipped           // how many judgements are left out between it and its parent
	nodeFolded            // 1 if premises of it are left out
	nodeParts
)

const (
	noParent = -1
	never    = -1
)

// A definition is a name, such as ρ₁, and what it stands for.
type definition [2]string

func newTree(source *derivation.Tree) *Tree {
	const mostDefinition = 300
	t := &Tree{Texts: newTable[string](), Nodes: []node{}, Legend: []definition{}, Notes: []string{}}
	for _, each := range source.Legend {
		t.Legend = append(t.Legend, definition{each.Name, view.Cut(each.Text, mostDefinition)})
	}
	t.Notes = append(t.Notes, source.Notes...)
	if source.Root == nil {
		return t
	}

	// A stack and no recursion, since a tree may be deeper than a browser's stack.
	type visit struct {
		node   *derivation.Node
		parent int
	}
	stack := []visit{{node: source.Root, parent: noParent}}
	for len(stack) > 0 {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		number := len(t.Nodes)
		t.Nodes = append(t.Nodes, t.node(next.node, next.parent))
		for _, premise := range slices.Backward(next.node.Premises) {
			stack = append(stack, visit{node: premise, parent: number})
		}
	}
	return t
}

func (t *Tree) node(n *derivation.Node, parent int) node {
	shown := node{
		nodeParent:     int64(parent),
		nodeBegan:      n.Began,
		nodeRuled:      stepOrNever(n.Ruled),
		nodeEnded:      stepOrNever(n.Ended),
		nodeRule:       t.text(n.Rule),
		nodeBefore:     t.text(n.Conclusion.Before),
		nodeCode:       t.text(codeOf(n)),
		nodeAfter:      t.text(n.Conclusion.After),
		nodeConditions: t.text(strings.Join(n.Conditions, " and ")),
		nodeSkipped:    n.Skipped,
	}
	if n.Continues {
		shown[nodeContinues] = 1
	}
	if n.Folded {
		shown[nodeFolded] = 1
	}
	return shown
}

// codeOf cuts the code of a judgement. One that has no other part is all in its code, and is cut already.
func codeOf(n *derivation.Node) string {
	if n.Conclusion.After == "" {
		return n.Conclusion.Code
	}
	return view.CutCode(n.Conclusion.Code, mostText)
}

func (t *Tree) text(text string) int64 { return int64(t.Texts.number(text)) }

func stepOrNever(step int64) int64 {
	if step == machine.Forever {
		return never
	}
	return step
}
