// Package page writes a run as one web page that needs no server.
//
// The page holds its data as JSON, which page.js draws. Whatever repeats is
// entered once in a table and then known by its number, and each step lists
// only the blocks of σ that it changed.
package page

import (
	"context"
	_ "embed"
	"encoding/json"
	"html"
	"io"
	"strings"

	"apsrepl/lang"
)

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	styles string
	//go:embed page.js
	script string
)

// Write records the first steps of e, and puts e back where it stood. It says
// how many steps the page has, and whether the run goes on after them.
func Write(ctx context.Context, w io.Writer, language *lang.Language, e *lang.Evaluation, steps int64) (recorded int, cut bool, err error) {
	defer e.Seek(context.Background(), e.Step())
	r := newRecorder(language, e)
	if err := r.record(ctx, steps); err != nil {
		return 0, false, err
	}
	data, err := json.Marshal(&r.run) // it escapes <, so no text can end the script
	if err != nil {
		return 0, false, err
	}
	_, err = strings.NewReplacer("{{title}}", html.EscapeString(e.Outline().File.Name()),
		"/*styles*/", styles, "/*script*/", script, "{{data}}", string(data)).WriteString(w, skeleton)
	return len(r.Steps), r.Cut, err
}

// run is the page's data. page.js has the same types.
type run struct {
	Texts    table[string]  `json:"texts"`
	Files    []file         `json:"files"`
	Spans    table[[3]int]  `json:"spans"` // file, start and end, in UTF-16 units
	Values   table[value]   `json:"values"`
	Bindings table[binding] `json:"bindings"`
	Calls    table[call]    `json:"calls"`
	Blocks   []block        `json:"blocks"`
	Steps    []step         `json:"steps"`
	Output   []string       `json:"output"`
	Nodes    []node         `json:"nodes"`
	Legend   [][2]string    `json:"legend"`
	Rules    []rule         `json:"rules"`
	Error    []string       `json:"error,omitempty"` // of the last step
	Cut      bool           `json:"cut"`
}

type file struct {
	Name   string  `json:"name"`
	Text   string  `json:"text"`
	Tokens []token `json:"tokens"`
	units  []int   // at each byte, how many UTF-16 units come before it
}

type token struct {
	Class lang.TokenClass `json:"c"`
	Start int             `json:"s"`
	End   int             `json:"e"`
}

type value struct {
	Text    string `json:"text"`
	To      string `json:"to,omitempty"`   // the address that it points at
	Code    string `json:"code,omitempty"` // of a closure that is drawn as a box
	Capture int    `json:"uses,omitempty"` // and the list of its bindings
}

// Bindings and calls are linked lists, which share their tails. The empty list is 0.
type binding struct {
	Rest  int    `json:"rest"`
	Name  string `json:"name"`
	Type  int    `json:"type"`
	Value int    `json:"value"`
}

type call struct {
	Rest int `json:"rest"`
	Text int `json:"text"`
}

type block struct {
	At     int64    `json:"at"`
	Kind   string   `json:"kind"`
	Title  int      `json:"title"`
	Cells  []int    `json:"cells"`
	Fields []string `json:"fields,omitempty"`
	More   int      `json:"more,omitempty"`
}

type step struct {
	Span      int     `json:"s"`
	Stop      bool    `json:"k,omitempty"`
	Rule      int     `json:"r,omitempty"`
	Judgement int     `json:"j,omitempty"`
	Env       int     `json:"e,omitempty"`
	Calls     int     `json:"c,omitempty"`
	Printed   int     `json:"o,omitempty"`
	Set       []int   `json:"m,omitempty"` // the blocks that are new or changed
	Gone      []int64 `json:"g,omitempty"` // the addresses of those that left
	Partial   bool    `json:"p,omitempty"` // σ is too large to show whole
}

// A node is its parent, the steps at which it begins, has its rule and ends (-1
// for never), its rule, the three parts of its judgement, and 1 if it continues.
type node [9]int64

type rule struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`
	Condition  string   `json:"condition"`
}

// A table numbers distinct items. Number 0 is the zero item.
type table[T comparable] struct {
	items   []T
	numbers map[T]int
}

func (t *table[T]) number(item T) int {
	if t.numbers == nil {
		var zero T
		t.items, t.numbers = []T{zero}, map[T]int{zero: 0}
	}
	n, known := t.numbers[item]
	if !known {
		n = len(t.items)
		t.items, t.numbers[item] = append(t.items, item), n
	}
	return n
}

func (t *table[T]) MarshalJSON() ([]byte, error) {
	var zero T
	t.number(zero)
	return json.Marshal(t.items)
}
