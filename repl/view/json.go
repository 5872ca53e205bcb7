package view

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"apsrepl/lang/derivation"
)

// A jsonWriter writes a tree key by key, since a tree can be deeper than encoding/json allows.
type jsonWriter struct {
	*bufio.Writer
	tree   *derivation.Tree
	lastID int
}

// JSON writes a derivation as one object, with the premises of each node inside it.
func JSON(out io.Writer, t *derivation.Tree) error {
	w := &jsonWriter{Writer: bufio.NewWriter(out), tree: t}
	w.nested(t.Root)
	w.WriteByte('\n')
	return w.Flush()
}

func (w *jsonWriter) nested(n *derivation.Node) {
	w.WriteByte('{')
	w.node(n)
	w.WriteString(`,"premises":[`)
	for i, premise := range descend(n) {
		if i > 0 {
			w.WriteByte(',')
		}
		w.WriteByte('\n')
		w.nested(premise)
	}
	w.WriteString("]}")
}

// JSONLines writes a derivation with one object on each line, for tools that limit depth.
// The nodes have the numbers that Prose gives them.
func JSONLines(out io.Writer, t *derivation.Tree) error {
	w := &jsonWriter{Writer: bufio.NewWriter(out), tree: t}
	w.flat(t.Root, "null")
	return w.Flush()
}

func (w *jsonWriter) flat(n *derivation.Node, parent string) {
	w.lastID++
	id := strconv.Itoa(w.lastID)
	w.WriteString(`{"id":` + id + `,"parent":` + parent + `,`)
	w.node(n)
	w.WriteString("}\n")
	for _, premise := range descend(n) {
		w.flat(premise, id)
	}
}

// node writes the keys that a node has in both forms.
func (w *jsonWriter) node(n *derivation.Node) {
	w.WriteString(`"rule":`)
	if n.Rule == "" {
		w.WriteString("null")
	} else {
		w.text(n.Rule)
	}
	w.key("relation")
	w.text(n.Relation)
	w.key("conclusion")
	w.text(n.Conclusion.String())
	w.key("conditions")
	w.list(n.Conditions)
	w.key("before")
	w.state(n.From.Rho, n.From.Sigma, n.From.Omega)
	w.key("after")
	w.state(n.To.Rho, n.To.Sigma, n.To.Omega)
	w.textIfAny("value", n.Value)
	w.flag("stuck", n.Stuck)
	w.textIfAny("reason", n.Reason)
	w.flag("open", n.Open && !n.Stuck)
	w.flag("folded", n.Folded)
	if n == w.tree.Root {
		w.legend()
		w.notes()
	}
}

// state writes an object of the names that one side of a judgement shows.
func (w *jsonWriter) state(rho, sigma, omega string) {
	keys := [...]string{`"env":`, `"mem":`, `"out":`}
	separator := ""
	w.WriteByte('{')
	for i, name := range [...]string{rho, sigma, omega} {
		if name != "" {
			w.WriteString(separator)
			w.WriteString(keys[i])
			w.text(name)
			separator = ","
		}
	}
	w.WriteByte('}')
}

func (w *jsonWriter) legend() {
	if len(w.tree.Legend) == 0 {
		return
	}
	w.key("legend")
	w.WriteByte('{')
	for i, definition := range w.tree.Legend {
		if i > 0 {
			w.WriteByte(',')
		}
		w.text(definition.Name)
		w.WriteByte(':')
		w.text(definition.Text)
	}
	w.WriteByte('}')
}

func (w *jsonWriter) notes() {
	if len(w.tree.Notes) > 0 {
		w.key("notes")
		w.list(w.tree.Notes)
	}
}

// key starts any member of an object but its first.
func (w *jsonWriter) key(name string) {
	w.WriteString(`,"`)
	w.WriteString(name)
	w.WriteString(`":`)
}

func (w *jsonWriter) flag(key string, set bool) {
	if set {
		w.key(key)
		w.WriteString("true")
	}
}

func (w *jsonWriter) textIfAny(key, text string) {
	if text != "" {
		w.key(key)
		w.text(text)
	}
}

func (w *jsonWriter) list(texts []string) {
	w.WriteByte('[')
	for i, text := range texts {
		if i > 0 {
			w.WriteByte(',')
		}
		w.text(text)
	}
	w.WriteByte(']')
}

// text writes a string. Nearly all need only their quotes; encoding/json does the others.
func (w *jsonWriter) text(text string) {
	if !needsJSONEscape(text) {
		w.WriteByte('"')
		w.WriteString(text)
		w.WriteByte('"')
		return
	}
	var quoted strings.Builder
	_ = unescapingEncoder(&quoted).Encode(text) // a string cannot fail
	w.WriteString(strings.TrimSuffix(quoted.String(), "\n"))
}

func needsJSONEscape(text string) bool {
	const lineSeparator, paragraphSeparator = '\u2028', '\u2029'
	for _, r := range text {
		switch r {
		case '"', '\\', lineSeparator, paragraphSeparator, utf8.RuneError:
			return true
		}
		if r < ' ' {
			return true
		}
	}
	return false
}

// unescapingEncoder leaves < as it is.
func unescapingEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}
