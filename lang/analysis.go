package lang

import "apsrepl/lang/internal/front"

// An Analysis is what can be told of a program without running it, even if it has errors.
type Analysis struct {
	// Errors are at most 20 syntax and type errors, of which none follows from another.
	// The first is the one that Check gives, and the others are in the order of the text.
	Errors []*Diagnostic

	// HasMore says whether the program has errors past those.
	HasMore bool

	names *front.Index
}

// A Name is what a word of a program refers to.
type Name struct {
	Text        string
	Type        string // as in Γ; empty if an error hides it, or if it has many
	Declaration Span   // its word there; without a File if it is predefined
}

// Analyze checks a program to its end, past any error.
func (c *Context) Analyze(program *File) *Analysis {
	found := c.language.front.Analyze(c.State().request(program, front.Program))
	errors, hasMore := found.Errors()
	return &Analysis{Errors: errors, HasMore: hasMore, names: &found.Names}
}

// NameAt is the name whose word is at a byte offset, or ends there, and where that word stands.
func (a *Analysis) NameAt(offset int) (name Name, word Span, found bool) {
	inner, word, found := a.names.At(offset)
	return publicName(inner), word, found
}

// InScope is the names that the program declares or the language predefines, and
// that a word at a byte offset could refer to. They are in alphabetical order.
func (a *Analysis) InScope(offset int) []Name {
	var names []Name
	for _, name := range a.names.InScope(offset) {
		names = append(names, publicName(name))
	}
	return names
}

func publicName(name front.Name) Name {
	public := Name{Text: name.Text, Declaration: name.Declaration}
	if name.Type != nil {
		public.Type = name.Type.String()
	}
	return public
}
