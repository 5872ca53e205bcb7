package front

import (
	"cmp"
	"maps"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A Name is what a word of a text refers to.
type Name struct {
	Text        string
	Key         string       // tells it from a name of another sort with the same Text
	Type        machine.Type // nil if an error hides it
	Declaration source.Span  // its word there; without a File if it is predefined
}

// TypeText is the type as Γ shows it, or "".
func (n Name) TypeText() string {
	if n.Type == nil {
		return ""
	}
	return n.Type.String()
}

// NameOf is the name of a slot.
func NameOf(slot *machine.Slot) Name {
	return Name{Text: slot.Name, Key: slot.Key, Type: slot.Type, Declaration: slot.Span}
}

// A Symbol is a declaration, as an editor lists it. A parameter is none.
type Symbol struct {
	Name
	Kind    SymbolKind
	Whole   source.Span  // all of the declaration
	Objects machine.Type // of a class: the type of its objects
	Members []Name       // of a class: its fields and its methods, inherited or not
}

// SymbolKind is what a Symbol declares.
type SymbolKind string

// The kinds of Symbol.
const (
	Constant SymbolKind = "constant"
	Variable SymbolKind = "variable"
	Function SymbolKind = "function" // or a procedure
	Class    SymbolKind = "class"
	Field    SymbolKind = "field"
	Method   SymbolKind = "method"
)

// An Index knows the names of a text by their places. A checker fills it in,
// and may do so with a nil one, which keeps nothing.
type Index struct {
	words  []placed // each word that names something
	scopes []placed // each declaration, with the part of the text that sees it

	symbols []Symbol
}

type placed struct {
	name Name
	at   source.Span
}

// covers includes both ends: a caret just after a word is still at that word.
func (p placed) covers(offset int) bool { return p.at.Start <= offset && offset <= p.at.End }

// Use notes that the word at a place refers to name.
func (x *Index) Use(at source.Span, name Name) {
	if x != nil {
		x.words = append(x.words, placed{name: name, at: at})
	}
}

// Offer notes that name is in scope in a part of the text. There it hides those with its key that were offered before.
func (x *Index) Offer(name Name, scope source.Span) {
	if x != nil {
		x.scopes = append(x.scopes, placed{name: name, at: scope})
	}
}

// Declare notes both the word that declares name, and its scope.
func (x *Index) Declare(name Name, scope source.Span) {
	x.Use(name.Declaration, name)
	x.Offer(name, scope)
}

// List notes a symbol.
func (x *Index) List(symbol Symbol) {
	if x != nil {
		x.symbols = append(x.symbols, symbol)
	}
}

// Retype gives other types to the names that are declared at some places. A rule file has types that no checker knows.
func (x *Index) Retype(types map[source.Span]machine.Type) {
	retype := func(name *Name) { name.Type = cmp.Or(types[name.Declaration], name.Type) }
	for i := range x.words {
		retype(&x.words[i].name)
	}
	for i := range x.scopes {
		retype(&x.scopes[i].name)
	}
	for i := range x.symbols {
		retype(&x.symbols[i].Name)
	}
}

// Symbols is those that were listed, in the order of their names in the text.
func (x *Index) Symbols() []Symbol {
	byPlace := func(a, b Symbol) int { return cmp.Compare(a.Declaration.Start, b.Declaration.Start) }
	return slices.SortedFunc(slices.Values(x.symbols), byPlace)
}

// WordsFor is the words that declare or use a name, in the order of the text.
func (x *Index) WordsFor(name Name) []source.Span {
	var words []source.Span
	for _, each := range x.words {
		if each.name.Text == name.Text && each.name.Declaration == name.Declaration {
			words = append(words, each.at)
		}
	}
	slices.SortFunc(words, func(a, b source.Span) int { return cmp.Compare(a.Start, b.Start) })
	return slices.Compact(words) // a checker may meet a word twice, as it does the type in Int x, y
}

// NameAt is the name whose word is at offset, and where that word stands.
func (x *Index) NameAt(offset int) (name Name, word source.Span, found bool) {
	for _, each := range x.words {
		if each.covers(offset) {
			return each.name, each.at, true
		}
	}
	return Name{}, source.Span{}, false
}

// InScope is the names that a word at offset could refer to, in alphabetical order.
func (x *Index) InScope(offset int) []Name {
	visible := map[string]Name{}
	for _, each := range x.scopes {
		if each.covers(offset) {
			visible[cmp.Or(each.name.Key, each.name.Text)] = each.name
		}
	}
	alphabetical := func(a, b Name) int { return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Key, b.Key)) }
	return slices.SortedFunc(maps.Values(visible), alphabetical)
}
