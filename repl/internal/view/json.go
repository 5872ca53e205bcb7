package view

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"

	"apsrepl/lang"
)

// jsonNode is a node but for its premises, which are streamed: a tree can be
// deeper than encoding/json allows.
type jsonNode struct {
	Rule       *string           `json:"rule"` // null while it is not known
	Conclusion string            `json:"conclusion"`
	Value      string            `json:"value,omitempty"`
	Stuck      bool              `json:"stuck,omitempty"`
	Reason     string            `json:"reason,omitempty"`
	Open       bool              `json:"open,omitempty"`
	Folded     bool              `json:"folded,omitempty"`
	Legend     map[string]string `json:"legend,omitempty"` // only at the root
}

// JSON writes a derivation as one object.
func JSON(w io.Writer, t *lang.Tree) error {
	root := newJSONNode(t.Root)
	root.Legend = map[string]string{}
	for _, definition := range t.Legend {
		root.Legend[definition.Name] = definition.Text
	}
	out := bufio.NewWriter(w)
	writeJSON(out, root, t.Root.Premises)
	out.WriteByte('\n')
	return out.Flush()
}

func newJSONNode(n *lang.Node) jsonNode {
	node := jsonNode{
		Conclusion: n.Conclusion.String(),
		Value:      n.Value,
		Stuck:      n.Stuck,
		Reason:     n.Reason,
		Open:       n.Open && !n.Stuck,
		Folded:     n.Folded,
	}
	if n.Rule != "" {
		node.Rule = &n.Rule
	}
	return node
}

func writeJSON(out *bufio.Writer, node jsonNode, premises []*lang.Node) {
	out.Write(node.unclosed())
	out.WriteString(`,"premises":[`)
	for i, premise := range premises {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		writeJSON(out, newJSONNode(premise), premise.Premises)
	}
	out.WriteString("]}")
}

// unclosed is the node in JSON without its closing brace, so that the premises can follow.
func (node jsonNode) unclosed() []byte {
	var object bytes.Buffer
	encoder := json.NewEncoder(&object)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(node) // strings and booleans cannot fail
	return bytes.TrimSuffix(object.Bytes(), []byte("}\n"))
}
