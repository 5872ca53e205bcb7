package view

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"apsrepl/lang/derivation"
)

// written is what a format writes for a tree.
func written(t *testing.T, format func(io.Writer, *derivation.Tree) error, tree *derivation.Tree) string {
	t.Helper()
	var out strings.Builder
	err := format(&out, tree)
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func comparison() *derivation.Tree {
	root := node("LT", "1 < 2", node("NEG", "1", node("NUM", "1")), node("", "2"))
	root.Relation = "EXPR"
	root.Conditions = []string{"a", "b"}
	root.From.Rho = "ρ₁"
	root.From.Omega = "ε"
	root.To.Sigma = "∅"
	tree := &derivation.Tree{Root: root, Notes: []string{"A note."}}
	define(tree, "ρ₁", "[x = 1]")
	return tree
}

func TestJSON(t *testing.T) {
	check(t, []string{written(t, JSON, comparison())}, `
{"rule":"LT","relation":"EXPR","conclusion":"1 < 2","conditions":["a","b"],`+
		`"before":{"env":"ρ₁","out":"ε"},"after":{"mem":"∅"},`+
		`"legend":{"ρ₁":"[x = 1]"},"notes":["A note."],"premises":[
{"rule":"NEG","relation":"","conclusion":"1","conditions":[],"before":{},"after":{},"premises":[
{"rule":"NUM","relation":"","conclusion":"1","conditions":[],"before":{},"after":{},"premises":[]}]},
{"rule":null,"relation":"","conclusion":"2","conditions":[],"before":{},"after":{},"premises":[]}]}
`)
}

func TestJSONLines(t *testing.T) {
	check(t, []string{written(t, JSONLines, comparison())}, `
{"id":1,"parent":null,"rule":"LT","relation":"EXPR","conclusion":"1 < 2","conditions":["a","b"],`+
		`"before":{"env":"ρ₁","out":"ε"},"after":{"mem":"∅"},"legend":{"ρ₁":"[x = 1]"},"notes":["A note."]}
{"id":2,"parent":1,"rule":"NEG","relation":"","conclusion":"1","conditions":[],"before":{},"after":{}}
{"id":3,"parent":2,"rule":"NUM","relation":"","conclusion":"1","conditions":[],"before":{},"after":{}}
{"id":4,"parent":1,"rule":null,"relation":"","conclusion":"2","conditions":[],"before":{},"after":{}}
`)
}

func TestJSONHoldsAnyText(t *testing.T) {
	for _, text := range []string{`"`, `\`, "a\nb", "\x1b[0m", "\u2028", "\xff", "<变&>"} {
		line := written(t, JSONLines, &derivation.Tree{Root: node("A", text)})
		var read struct{ Conclusion string }
		err := json.Unmarshal([]byte(line), &read)
		if err != nil || read.Conclusion != strings.ToValidUTF8(text, "\ufffd") {
			t.Errorf("%q became %s: %v", text, line, err)
		}
	}
}
