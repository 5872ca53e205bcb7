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
	Rule       *string           `json:"rule"`
	Conclusion string            `json:"conclusion"`
	Value      string            `json:"value,omitempty"`
	Stuck      bool              `json:"stuck,omitempty"`
	Reason     string            `json:"reason,omitempty"`
	Open       bool              `json:"open,omitempty"`
	Folded     bool              `json:"folded,omitempty"`
	Legend     map[string]string `json:"legend,omitempty"`
}

// JSON writes a derivation as one object.
func JSON(w io.Writer, t *lang.Tree) error {
	out, legend := bufio.NewWriter(w), map[string]string{}
	for _, definition := range t.Legend {
		legend[definition.Name] = definition.Text
	}
	writeJSON(out, t.Root, legend)
	out.WriteByte('\n')
	return out.Flush()
}

func writeJSON(out *bufio.Writer, n *lang.Node, legend map[string]string) {
	node := jsonNode{Conclusion: n.Conclusion.String(), Value: n.Value, Stuck: n.Stuck, Reason: n.Reason,
		Open: n.Open && !n.Stuck, Folded: n.Folded, Legend: legend}
	if n.Rule != "" {
		node.Rule = &n.Rule
	}
	var fields bytes.Buffer
	encoder := json.NewEncoder(&fields)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(node) // strings and booleans cannot fail
	out.Write(bytes.TrimSuffix(fields.Bytes(), []byte("}\n")))
	out.WriteString(`,"premises":[`)
	for i, premise := range n.Premises {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteByte('\n')
		writeJSON(out, premise, nil)
	}
	out.WriteString("]}")
}
