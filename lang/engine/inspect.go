package engine

import (
	"slices"

	"apsrepl/lang/term"
)

// What a system shows of itself, to whoever makes up programs for it.

// Productions lists those of programs.
func (g *Grammar) Productions() []*term.Production { return g.ofProgram }

// NamesOf lists the predefined names of a sort, in order.
func (g *Grammar) NamesOf(sort string) []string {
	if !g.isSortOfNames(sort) {
		return nil
	}
	return slices.DeleteFunc(g.Names(), func(name string) bool { return g.names[name] != sort })
}

// WholeProgram gives its sort, and the relation that types it, if there is one.
func (s *System) WholeProgram() (sort string, typing *Relation) {
	for _, relation := range s.Relations {
		if relation.Typing && relation.Name == s.programs().Name {
			typing = relation
		}
	}
	return s.sortOf(s.programs()), typing
}

// CasesOf lists those of the function that a form applies. It is nil for any other form.
func (s *System) CasesOf(form *term.Form) []*Rule {
	if f := s.reader.functions[form]; f != nil {
		return f.cases
	}
	return nil
}
