package derivation

import (
	"slices"
	"strconv"
	"strings"
)

// emptySet names the empty ρ and the empty σ, and needs no legend.
const emptySet = "∅"

// Names gives one name to each distinct text, such as each memory.
type Names struct {
	Letter string
	Legend []Definition
	byKey  map[string]string
}

// Name is the name for key, defined as text when it is new.
func (n *Names) Name(key, text string) string {
	if name, ok := n.byKey[key]; ok {
		return name
	}
	if n.byKey == nil {
		n.byKey = map[string]string{}
	}
	name := n.Letter + subscript(len(n.Legend)+1)
	n.byKey[key] = name
	n.Legend = append(n.Legend, Definition{Name: name, Text: text})
	return name
}

// subscript writes n below the line, as in σ₁₂.
func subscript(n int) string {
	lower := func(digit rune) rune { return '₀' + (digit - '0') }
	return strings.Map(lower, strconv.Itoa(n))
}

// An Extension is an environment as the rules build it: another, plus a binding.
// Extending by the same binding gives the same Extension, and so the same name.
type Extension struct {
	parent   *Extension
	binding  string
	name     string // empty until a judgement needs it
	children map[string]*Extension
}

// Initial is the environment that others extend.
func Initial(name string) *Extension { return &Extension{name: name} }

// Extend adds a binding, such as "x = 3".
func (e *Extension) Extend(binding string) *Extension {
	if child, ok := e.children[binding]; ok {
		return child
	}
	if e.children == nil {
		e.children = map[string]*Extension{}
	}
	child := &Extension{parent: e, binding: binding}
	e.children[binding] = child
	return child
}

// Of names e, and defines it from the nearest environment that has a name.
func (n *Names) Of(e *Extension) string {
	if e.name == "" {
		text := e.definition()
		e.name = n.Name(text, text)
	}
	return e.name
}

// definition writes e as in ρ₁[x = 3; y = 4], or as [x = 3] if it extends the empty environment.
func (e *Extension) definition() string {
	var bindings []string
	base := e
	for base.name == "" {
		bindings = append(bindings, base.binding)
		base = base.parent
	}
	slices.Reverse(bindings)
	return strings.TrimPrefix(base.name, emptySet) + bracketed(bindings)
}

func bracketed(parts []string) string { return "[" + strings.Join(parts, "; ") + "]" }
