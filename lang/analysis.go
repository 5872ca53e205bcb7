package lang

import (
	"apsrepl/lang/front"
	"apsrepl/lang/source"
)

// An Analysis is what can be told of a program without running it, even if it has errors.
type Analysis struct {
	// Errors are at most 20 syntax and type errors, of which none follows from another.
	// The first is the one that Check gives, and the others are in the order of the text.
	Errors []*source.Diagnostic

	// HasMore says whether the program has errors past those.
	HasMore bool

	names *front.Index
}

// A Name is what a word of a program refers to.
type Name struct {
	Text        string
	Type        string      // as in Γ; empty if an error hides it, or if it has many
	Declaration source.Span // its word there; without a File if it is predefined
}

// Analyze checks a program to its end, past any error.
func (c *Context) Analyze(program *source.File) *Analysis {
	names := &front.Index{}
	errors, hasMore := c.analyze(program, names).Errors()
	return &Analysis{Errors: errors, HasMore: hasMore, names: names}
}

// Errors is those of Analyze, without the cost of noting every name.
func (c *Context) Errors(program *source.File) (errors []*source.Diagnostic, hasMore bool) {
	return c.analyze(program, nil).Errors()
}

func (c *Context) analyze(program *source.File, names *front.Index) *front.Analysis {
	return c.language.front.Analyze(c.State().request(program, front.Program), names)
}

// NameAt is the name whose word is at a byte offset, or ends there, and where that word stands.
func (a *Analysis) NameAt(offset int) (name Name, word source.Span, found bool) {
	inner, word, found := a.names.At(offset)
	return publicName(inner), word, found
}

// InScope is the names that the program declares or the language predefines, and
// that a word at a byte offset could refer to. They are in alphabetical order.
func (a *Analysis) InScope(offset int) []Name { return publicNames(a.names.InScope(offset)) }

// WordsFor is the words that declare or use a name, in the order of the text.
func (a *Analysis) WordsFor(name Name) []source.Span {
	return a.names.WordsFor(name.Text, name.Declaration)
}

// A Symbol is a declaration, as an editor lists it. A parameter is none.
type Symbol struct {
	Name
	Kind    string      // constant, variable, function, class, field or method
	Whole   source.Span // all of the declaration
	Members []Name      // of a class: its fields and its methods, inherited or not
}

// Symbols lists the declarations that parse, at any depth, in the order of their names in the text.
func (a *Analysis) Symbols() []Symbol {
	var symbols []Symbol
	for _, symbol := range a.names.Symbols() {
		symbols = append(symbols, Symbol{
			Name:    publicName(symbol.Name),
			Kind:    string(symbol.Kind),
			Whole:   symbol.Whole,
			Members: publicNames(symbol.Members),
		})
	}
	return symbols
}

func publicNames(names []front.Name) []Name {
	var public []Name
	for _, name := range names {
		public = append(public, publicName(name))
	}
	return public
}

func publicName(name front.Name) Name {
	public := Name{Text: name.Text, Declaration: name.Declaration}
	if name.Type != nil {
		public.Type = name.Type.String()
	}
	return public
}
