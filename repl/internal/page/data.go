package page

import (
	"encoding/json"

	"apsrepl/lang"
)

// A Run is some steps of an evaluation, as the viewer takes them. viewer/recording.js has the same types.
// A field that is said to be a text, a span, a value and so on is its number in the table of those.
type Run struct {
	Texts    table[string]  `json:"texts"`
	Files    []file         `json:"files"`
	Spans    table[span]    `json:"spans"`
	Values   table[value]   `json:"values"`
	Bindings table[binding] `json:"bindings"`
	Captures table[capture] `json:"captures"`
	Frames   table[frame]   `json:"frames"`
	Branches table[branch]  `json:"branches"`
	Blocks   []block        `json:"blocks"`
	Rules    []rule         `json:"rules"`
	Choices  [][]int        `json:"choices"` // lists of rules

	First  int64    `json:"first"` // the number of the first step
	Steps  []step   `json:"steps"`
	Output []string `json:"output"` // the end of ω at the last step
	Tree   *Tree    `json:"tree"`
	Error  []string `json:"error,omitempty"` // of the last step
	Cut    bool     `json:"cut"`             // the evaluation goes on after the last step
}

type file struct {
	Name   string  `json:"name"`
	Text   string  `json:"text"`
	Tokens []Token `json:"tokens"`
	places Places
}

// A span is a file's number, a start and an end. Places are in UTF-16 units, as JavaScript counts.
type span [3]int

// A Token is a word of the source that has a colour.
type Token struct {
	Class lang.TokenClass `json:"class"`
	Start int             `json:"start"`
	End   int             `json:"end"`
}

type value struct {
	Text    string    `json:"text"`
	Kind    lang.Kind `json:"kind"`
	To      string    `json:"to,omitempty"`      // the address that it points at
	Capture int       `json:"capture,omitempty"` // of a closure
}

// Bindings, frames and branches are linked lists, newest first, which share their tails.
const emptyList = 0

type binding struct {
	Rest     int    `json:"rest"`
	Name     string `json:"name"`
	Type     int    `json:"type"` // a text
	Value    int    `json:"value"`
	Shadowed bool   `json:"shadowed,omitempty"`
}

// A capture is the ρ of a closure.
type capture struct {
	Code     string `json:"code"`
	Bindings int    `json:"bindings"` // those that are drawn
	Others   string `json:"others"`   // the names of the rest
}

type frame struct {
	Rest     int `json:"rest"`
	Level    int `json:"level"`             // how many calls deep: 0 for the top level
	Name     int `json:"name"`              // a text
	Waiting  int `json:"waiting,omitempty"` // a text: what it will do with the value of its call
	Capture  int `json:"capture,omitempty"` // the ρ that it extends
	Bindings int `json:"bindings"`
	Older    int `json:"older,omitempty"` // how many bindings are left out
}

type branch struct {
	Rest    int    `json:"rest"`
	Number  int    `json:"number"`
	Span    int    `json:"span"`
	Code    string `json:"code"`
	Current bool   `json:"current"`
}

type block struct {
	At     int64     `json:"at"`
	Kind   lang.Kind `json:"kind"`
	Class  string    `json:"class,omitempty"`
	Length int       `json:"length"`
	Cells  []int     `json:"cells"`            // values
	Last   int       `json:"last"`             // the index of the last of Cells: a long vector skips some before it
	Fields []string  `json:"fields,omitempty"` // of an object
}

type step struct {
	Span      int     `json:"span,omitempty"`
	Line      int     `json:"line,omitempty"` // whose breakpoint would stop here
	Stop      bool    `json:"stop,omitempty"`
	Rule      int     `json:"rule,omitempty"`   // a text: the name of the rule that concludes here
	Choice    int     `json:"choice,omitempty"` // the rules that conclude the judgement, or may
	Judgement int     `json:"judgement,omitempty"`
	Frames    int     `json:"frames"`
	Branches  int     `json:"branches,omitempty"`
	Printed   int     `json:"printed,omitempty"` // how many lines the entry has printed
	Written   int     `json:"written,omitempty"` // a text: the address of the last write
	Set       []int   `json:"set,omitempty"`     // the blocks that are new or changed
	Gone      []int64 `json:"gone,omitempty"`    // the addresses of those that left
	Partial   bool    `json:"partial,omitempty"` // σ is too large to show whole
}

type rule struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises,omitempty"`
	Conclusion string   `json:"conclusion"`
	Conditions []string `json:"conditions,omitempty"`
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
func newRun() Run {
	return Run{
		Texts:    newTable[string](),
		Files:    []file{},
		Spans:    newTable[span](),
		Values:   newTable[value](),
		Bindings: newTable[binding](),
		Captures: newTable[capture](),
		Frames:   newTable[frame](),
		Branches: newTable[branch](),
		Blocks:   []block{},
		Rules:    []rule{},
		Choices:  [][]int{{}},
		Output:   []string{},
	}
}
