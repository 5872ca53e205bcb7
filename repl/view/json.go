package view

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"slices"

	"apsrepl/lang/bopl/transition"
	"apsrepl/lang/derivation"
)

// A jsonNode is a judgement without its premises.
type jsonNode struct {
	Rule       *string    `json:"rule"`
	Relation   string     `json:"relation"`
	Conclusion string     `json:"conclusion"`
	Conditions []string   `json:"conditions"`
	Before     jsonState  `json:"before"`
	After      jsonState  `json:"after"`
	Value      string     `json:"value,omitempty"`
	Stuck      bool       `json:"stuck,omitempty"`
	Reason     string     `json:"reason,omitempty"`
	Open       bool       `json:"open,omitempty"`
	Folded     bool       `json:"folded,omitempty"`
	Legend     jsonLegend `json:"legend,omitempty"` // of the root
	Notes      []string   `json:"notes,omitempty"`  // likewise
}

// A jsonState is the names that one side of a judgement shows.
type jsonState struct {
	Env string `json:"env,omitempty"`
	Mem string `json:"mem,omitempty"`
	Out string `json:"out,omitempty"`
}

// A jsonLegend is an object whose keys keep their order, which those of a map would not.
type jsonLegend []derivation.Definition

func (legend jsonLegend) MarshalJSON() ([]byte, error) {
	var members [][]byte
	for _, definition := range legend {
		members = append(members, slices.Concat(toJSON(definition.Name), []byte(":"), toJSON(definition.Text)))
	}
	return slices.Concat([]byte("{"), bytes.Join(members, []byte(",")), []byte("}")), nil
}

func newJSONNode(n *derivation.Node, t *derivation.Tree) jsonNode {
	node := jsonNode{
		Relation:   n.Relation,
		Conclusion: n.Conclusion.String(),
		Conditions: append([]string{}, n.Conditions...), // never null
		Before:     jsonState{Env: n.From.Rho, Mem: n.From.Sigma, Out: n.From.Omega},
		After:      jsonState{Env: n.To.Rho, Mem: n.To.Sigma, Out: n.To.Omega},
		Value:      n.Value,
		Stuck:      n.Stuck,
		Reason:     n.Reason,
		Open:       n.Open && !n.Stuck,
		Folded:     n.Folded,
	}
	if n.Rule != "" {
		node.Rule = &n.Rule
	}
	if n == t.Root {
		node.Legend = t.Legend
		node.Notes = t.Notes
	}
	return node
}

// JSON writes a derivation as one object, with the premises of each node inside it.
func JSON(out io.Writer, t *derivation.Tree) error {
	w := bufio.NewWriter(out)
	writeNested(w, t.Root, t)
	w.WriteString("\n")
	return w.Flush()
}

// writeNested nests the premises itself, since a tree can be deeper than encoding/json allows.
func writeNested(w *bufio.Writer, n *derivation.Node, t *derivation.Tree) {
	w.Write(bytes.TrimSuffix(toJSON(newJSONNode(n, t)), []byte("}")))
	w.WriteString(`,"premises":[`)
	for i, premise := range descend(n) {
		if i > 0 {
			w.WriteString(",")
		}
		w.WriteString("\n")
		writeNested(w, premise, t)
	}
	w.WriteString("]}")
}

// A jsonLine has the number that Prose gives its node.
type jsonLine struct {
	ID     int  `json:"id"`
	Parent *int `json:"parent"`
	jsonNode
}

// JSONLines writes a derivation with one object on each line, for tools that limit depth.
func JSONLines(out io.Writer, t *derivation.Tree) error {
	w := bufio.NewWriter(out)
	encoder := unescapingEncoder(w)
	count := 0
	var write func(n *derivation.Node, parent *int)
	write = func(n *derivation.Node, parent *int) {
		count++
		line := jsonLine{ID: count, Parent: parent, jsonNode: newJSONNode(n, t)}
		_ = encoder.Encode(line) // Flush gives any error
		for _, premise := range descend(n) {
			write(premise, &line.ID)
		}
	}
	write(t.Root, nil)
	return w.Flush()
}

func toJSON[T string | jsonNode](value T) []byte {
	var text bytes.Buffer
	_ = unescapingEncoder(&text).Encode(value) // which cannot fail on these types
	return bytes.TrimSpace(text.Bytes())
}

// unescapingEncoder leaves < as it is.
func unescapingEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}

// A jsonConfiguration is ⟨i, σ⟩, with the transition that leaves it.
type jsonConfiguration struct {
	Code    string            `json:"code"`
	Sigma   string            `json:"sigma"`
	Cells   map[string]string `json:"cells,omitempty"`
	Unit    string            `json:"unit,omitempty"`
	Rules   []string          `json:"rules,omitempty"`
	Written map[string]string `json:"written,omitempty"`
	Printed []string          `json:"printed,omitempty"`
	Partial bool              `json:"partial,omitempty"` // Cells or Written leaves some out
	Stuck   bool              `json:"stuck,omitempty"`
}

// SmallStepsJSON writes a run as one object.
func SmallStepsJSON(out io.Writer, run []transition.Configuration) error {
	var configurations []jsonConfiguration
	for _, c := range run {
		configurations = append(configurations, newJSONConfiguration(c))
	}
	encoder := unescapingEncoder(out)
	encoder.SetIndent("", "  ")
	return encoder.Encode(map[string][]jsonConfiguration{"configurations": configurations})
}

// SmallStepsJSONLines writes a run with one configuration on each line.
func SmallStepsJSONLines(out io.Writer, run []transition.Configuration) error {
	encoder := unescapingEncoder(out)
	for _, c := range run {
		err := encoder.Encode(newJSONConfiguration(c))
		if err != nil {
			return err
		}
	}
	return nil
}

func newJSONConfiguration(c transition.Configuration) jsonConfiguration {
	const codeRoom = 400
	code := c.Rest.Code(within(codeRoom))
	cells := cmp.Or(c.Cells, &transition.Cells{})
	return jsonConfiguration{
		Code:    code.String(),
		Sigma:   sigmaName(c),
		Cells:   valuesByName(cells.List),
		Unit:    code.Moving,
		Rules:   c.Rules,
		Written: valuesByName(c.Written.List),
		Printed: c.Printed,
		Partial: cells.More || c.Written.More,
		Stuck:   c.Stuck,
	}
}

func valuesByName(cells []transition.Cell) map[string]string {
	values := map[string]string{}
	for _, cell := range cells {
		values[cell.Name] = cell.Value.String()
	}
	return values
}
