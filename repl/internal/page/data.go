package page

import (
	"encoding/json"

	"apsrepl/lang"
)

// run is the page's data. page.js has the same types.
type run struct {
	Texts    table[string]  `json:"texts"`
	Files    []file         `json:"files"`
	Spans    table[span]    `json:"spans"`
	Values   table[value]   `json:"values"`
	Bindings table[binding] `json:"bindings"`
	Calls    table[call]    `json:"calls"`
	Blocks   []block        `json:"blocks"`
	Steps    []step         `json:"steps"`
	Output   []string       `json:"output"`
	Nodes    []node         `json:"nodes"`
	Legend   []definition   `json:"legend"`
	Notes    []string       `json:"notes"`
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

// A span is a file's number, a start and an end. Places are in UTF-16 units, as JavaScript counts.
type span [3]int

type token struct {
	Class lang.TokenClass `json:"c"`
	Start int             `json:"s"`
	End   int             `json:"e"`
}

type value struct {
	Text string `json:"text"`
	To   string `json:"to,omitempty"`   // the address that it points at
	Code string `json:"code,omitempty"` // of a closure that is drawn as a box
	Uses int    `json:"uses,omitempty"` // and the list of its bindings
}

// Bindings and calls are linked lists, which share their tails.
const emptyList = 0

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
	More   int      `json:"more,omitempty"` // how many cells are left out
}

type step struct {
	Span      int     `json:"s"`
	Stop      bool    `json:"k,omitempty"`
	Rule      int     `json:"r,omitempty"`
	Judgement int     `json:"j,omitempty"`
	Env       int     `json:"e,omitempty"`
	Calls     int     `json:"c,omitempty"`
	Printed   int     `json:"o,omitempty"` // how many lines of the output there are so far
	Set       []int   `json:"m,omitempty"` // the blocks that are new or changed
	Gone      []int64 `json:"g,omitempty"` // the addresses of those that left
	Partial   bool    `json:"p,omitempty"` // σ is too large to show whole
}

// A node is a judgement of the derivation. It is an array, since a page has very many.
type node [nodeParts]int64

// The parts of a node.
const (
	nodeParent     = iota // or noParent
	nodeBegan             // the step at which it begins
	nodeRuled             // has its rule, or never
	nodeEnded             // is complete, or never
	nodeRule              // a text, like the three parts of its judgement
	nodeBefore            // what stands before the code
	nodeCode              // the code
	nodeAfter             // and after it
	nodeContinues         // 1 if its last premise is the rest of a sequence or a loop
	nodeConditions        // a text: its side conditions
	nodeParts
)

const (
	noParent = -1
	never    = -1
)

// A definition is a name, such as ρ₁, and what it stands for.
type definition [2]string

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

func newTable[T comparable]() table[T] {
	var zero T
	return table[T]{items: []T{zero}, numbers: map[T]int{zero: 0}}
}

// number gives the number of item, which it enters if it is new.
func (t *table[T]) number(item T) int {
	n, known := t.numbers[item]
	if !known {
		n = len(t.items)
		t.items = append(t.items, item)
		t.numbers[item] = n
	}
	return n
}

func (t *table[T]) MarshalJSON() ([]byte, error) { return json.Marshal(t.items) }

// newRun has empty lists and not nil ones, which JSON would write as null.
func newRun() run {
	return run{
		Texts:    newTable[string](),
		Spans:    newTable[span](),
		Values:   newTable[value](),
		Bindings: newTable[binding](),
		Calls:    newTable[call](),
		Blocks:   []block{},
		Output:   []string{},
		Legend:   []definition{},
		Notes:    []string{},
	}
}
