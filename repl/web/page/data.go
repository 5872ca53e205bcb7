package page

import (
	"encoding/json"
	"path/filepath"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/editor"
	"apsrepl/repl/view"
)

// A Run is some steps of an evaluation, as the viewer takes them. viewer/recording.js has the same types.
type Run struct {
	Texts      table[string]  `json:"texts"`
	Files      []file         `json:"files"`
	Spans      table[span]    `json:"spans"`
	Values     table[value]   `json:"values"`
	Bindings   table[binding] `json:"bindings"`
	Captures   table[capture] `json:"captures"`
	Frames     table[frame]   `json:"frames"`
	Branches   table[branch]  `json:"branches"`
	Blocks     []block        `json:"blocks"`
	Candidates [][]rule       `json:"candidates"`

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

// A Token is a word of the source.
type Token struct {
	Class lang.TokenClass `json:"class"`
	Start int             `json:"start"`
	End   int             `json:"end"`
}

type value struct {
	Text    string            `json:"text"`
	Kind    lang.Kind         `json:"kind"`
	To      string            `json:"to,omitempty"`      // the address that it points at
	Capture numberOf[capture] `json:"capture,omitempty"` // of a closure
	Holds   numberOf[value]   `json:"holds,omitempty"`   // of data: the first address or closure in it
	Next    numberOf[value]   `json:"next,omitempty"`    // of such a part: the one after it
}

// Bindings, frames and branches are linked lists, newest first, which share their tails.
const emptyList = 0

type binding struct {
	Rest     numberOf[binding] `json:"rest"`
	Name     string            `json:"name"`
	Type     numberOf[string]  `json:"type"`
	Value    numberOf[value]   `json:"value"`
	Shadowed bool              `json:"shadowed,omitempty"`
}

// A capture is the ρ of a closure.
type capture struct {
	Code     string            `json:"code"`
	Bindings numberOf[binding] `json:"bindings"` // those that are drawn
	Others   string            `json:"others"`   // the names of the rest
}

type frame struct {
	Rest     numberOf[frame]   `json:"rest"`
	Level    int               `json:"level"` // how many calls deep: 0 for the top level
	Name     numberOf[string]  `json:"name"`
	Waiting  numberOf[string]  `json:"waiting,omitempty"` // what it will do with the value of its call
	Capture  numberOf[capture] `json:"capture,omitempty"` // the ρ that it extends
	Bindings numberOf[binding] `json:"bindings"`
	Shadowed numberOf[binding] `json:"shadowed,omitempty"` // the bindings of that ρ which its own hide
	Older    int               `json:"older,omitempty"`    // how many bindings are left out
}

type branch struct {
	Rest    numberOf[branch] `json:"rest"`
	Number  int              `json:"number"`
	Span    numberOf[span]   `json:"span"`
	Code    string           `json:"code"`
	Current bool             `json:"current"`
}

type block struct {
	At     int64             `json:"at"`
	Kind   lang.Kind         `json:"kind"`
	Class  string            `json:"class,omitempty"`
	Length int               `json:"length"`
	Cells  []numberOf[value] `json:"cells"`
	Last   int               `json:"last"`             // the index of the last of Cells: a long vector skips some before it
	Fields []string          `json:"fields,omitempty"` // of an object
}

type step struct {
	Span       numberOf[span]   `json:"span,omitempty"`
	Line       int              `json:"line,omitempty"` // whose breakpoint would stop here
	Stop       bool             `json:"stop,omitempty"`
	Rule       numberOf[string] `json:"rule,omitempty"`       // the name of the rule that concludes here
	Candidates int              `json:"candidates,omitempty"` // the list of the rules that conclude the judgement, or may
	Judgement  numberOf[string] `json:"judgement,omitempty"`
	Frames     numberOf[frame]  `json:"frames"`
	Branches   numberOf[branch] `json:"branches,omitempty"`
	Printed    int              `json:"printed,omitempty"` // how many lines the entry has printed
	Written    numberOf[string] `json:"written,omitempty"` // the address of the last write
	Writes     int              `json:"writes,omitempty"`  // how many there have been
	Set        []int            `json:"set,omitempty"`     // the blocks that are new or changed
	Gone       []int64          `json:"gone,omitempty"`    // the addresses of those that left
	Partial    bool             `json:"partial,omitempty"` // σ is too large to show whole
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
	numbers map[T]numberOf[T]
}

// A numberOf is the place of an item in the table of its type. That of a linked list is the number of its newest item.
type numberOf[T any] int

func newTable[T comparable]() table[T] {
	var zero T
	return table[T]{items: []T{zero}, numbers: map[T]numberOf[T]{zero: 0}}
}

// number gives the number of item, which it enters if it is new.
func (t *table[T]) number(item T) numberOf[T] {
	n, known := t.numbers[item]
	if !known {
		n = numberOf[T](len(t.items))
		t.items = append(t.items, item)
		t.numbers[item] = n
	}
	return n
}

func (t *table[T]) MarshalJSON() ([]byte, error) { return json.Marshal(t.items) }

// newRun has empty lists and not nil ones, which JSON would write as null.
func newRun() Run {
	return Run{
		Texts:      newTable[string](),
		Files:      []file{},
		Spans:      newTable[span](),
		Values:     newTable[value](),
		Bindings:   newTable[binding](),
		Captures:   newTable[capture](),
		Frames:     newTable[frame](),
		Branches:   newTable[branch](),
		Blocks:     []block{},
		Candidates: [][]rule{{}},
		Output:     []string{},
	}
}

func newFile(language *lang.Language, code *source.File) file {
	places := NewPlaces(code)
	text := code.SavedText()
	return file{Name: nameOf(code), Text: text, Tokens: places.Tokens(language.Scan(text)), places: places}
}

// nameOf leaves the folders out: a page is handed round, and they are its author's own business.
func nameOf(code *source.File) string { return filepath.Base(code.Name()) }

// Places puts the spans and the tokens of a file where a script finds them.
type Places struct{ editor.Units }

// NewPlaces measures a file.
func NewPlaces(code *source.File) Places { return Places{Units: editor.NewUnits(code)} }

// Tokens places those that have a colour, among the tokens of the saved text.
func (p Places) Tokens(scanned []lang.Token) []Token {
	tokens := []Token{}
	for _, t := range scanned {
		if t.Class != lang.NameToken && t.Class != lang.SymbolToken {
			tokens = append(tokens, p.token(t))
		}
	}
	return tokens
}

func (p Places) token(t lang.Token) Token {
	return Token{Class: t.Class, Start: p.BeforeSaved(t.Start), End: p.BeforeSaved(t.End)}
}

// A BracketPair is a view.BracketPair, with its places.
type BracketPair struct {
	Opening Token `json:"opening"`
	Closing Token `json:"closing"`
}

// Brackets places the pairs among the tokens of the saved text.
func (p Places) Brackets(scanned []lang.Token) []BracketPair {
	pairs := []BracketPair{}
	for _, pair := range view.BracketPairs(scanned) {
		pairs = append(pairs, BracketPair{Opening: p.token(pair.Opening), Closing: p.token(pair.Closing)})
	}
	return pairs
}
