package session

import (
	"slices"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// Questions about Γ and ρ.

// State is the moment that questions are about: the stop as its selected frame sees it, or what the entries have left.
func (s *Session) State() lang.State {
	if s.Stopped() {
		return s.paused.Current()
	}
	return s.workspace.context.State()
}

// Lookup gives the visible bindings of a name, oldest first: in BOPL a class and a variable may share one.
func (s *Session) Lookup(name string) ([]lang.Binding, error) {
	found := slices.DeleteFunc(s.State().Env(), func(binding lang.Binding) bool { return binding.Name != name })
	if len(found) > 0 {
		return found, nil
	}
	if slices.Contains(s.Vocabulary().Words(), name) {
		return nil, ReservedError{Word: name}
	}
	return nil, UndeclaredError{Name: name, Nearest: source.Nearest(name, slices.Values(s.Names()))}
}

// TypeOf is the type of an expression, which is not evaluated.
func (s *Session) TypeOf(expression string) (machine.Type, error) {
	return s.State().TypeOf(s.SourceOf(expression).File)
}

// IsName says whether a word is a name in scope. In a method, so is a field of self.
func (s *Session) IsName(word string) bool {
	_, err := s.TypeOf(word)
	return err == nil || slices.Contains(s.Names(), word)
}

// Names lists the names in scope.
func (s *Session) Names() []string {
	var names []string
	for _, binding := range s.State().Env() {
		names = append(names, binding.Name)
	}
	return names
}

// Members lists the fields and the methods of every class. It has the
// shadowed classes too, since their objects may live on.
func (s *Session) Members() []string {
	var names []string
	for _, binding := range s.State().WholeEnv() {
		if binding.Value.Kind() != lang.Class {
			continue
		}
		_, fields, methods := binding.Value.Members()
		names = append(names, fields...)
		for _, method := range methods {
			names = append(names, method.Name)
		}
	}
	return names
}

// Functions lists the functions, procedures and methods of the entries, at any depth: a breakpoint can name each.
func (s *Session) Functions() []string {
	var names []string
	for _, outline := range s.workspace.context.Outlines() {
		names = append(names, outline.Functions...)
	}
	return names
}
