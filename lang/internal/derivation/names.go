package derivation

import (
	"slices"
	"strconv"
	"strings"
)

// Subscript gives letter with n below it, as in σ₁₂.
func Subscript(letter string, n int) string {
	return letter + strings.Map(func(digit rune) rune { return '₀' + digit - '0' }, strconv.Itoa(n))
}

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
	name := Subscript(n.Letter, len(n.Legend)+1)
	n.byKey[key] = name
	n.Legend = append(n.Legend, Definition{name, text})
	return name
}

// An Extension is an environment as the rules build it: another, plus a binding.
// Extending by the same binding gives the same Extension, and so the same name.
type Extension struct {
	parent   *Extension
	binding  string
	name     string
	children map[string]*Extension
}

// Initial is the environment that others extend.
func Initial(name string) *Extension { return &Extension{name: name} }

// Extend adds a binding, such as "x = 3".
func (e *Extension) Extend(binding string) *Extension {
	if e.children[binding] == nil {
		if e.children == nil {
			e.children = map[string]*Extension{}
		}
		e.children[binding] = &Extension{parent: e, binding: binding}
	}
	return e.children[binding]
}

// Of names e, and defines it from the nearest environment that has a name.
func (n *Names) Of(e *Extension) string {
	if e.name == "" {
		var bindings []string
		base := e
		for ; base.name == ""; base = base.parent {
			bindings = append(bindings, base.binding)
		}
		slices.Reverse(bindings)
		text := strings.TrimPrefix(base.name, "∅") + "[" + strings.Join(bindings, "; ") + "]"
		e.name = n.Name(text, text)
	}
	return e.name
}

// Used keeps the definitions that a tree mentions, and those that they mention.
func Used(root *Node, legend []Definition) []Definition {
	texts, used := map[string]string{}, map[string]bool{}
	for _, definition := range legend {
		texts[definition.Name] = definition.Text
	}
	var scan func(text string)
	scan = func(text string) {
		for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return !strings.ContainsRune("ρσω₀₁₂₃₄₅₆₇₈₉", r) }) {
			if !used[name] {
				used[name] = true
				scan(texts[name])
			}
		}
	}
	for nodes := []*Node{root}; len(nodes) > 0 && root != nil; nodes = append(nodes[1:], nodes[0].Premises...) {
		scan(nodes[0].Conclusion.Before)
		scan(nodes[0].Conclusion.After)
	}
	return slices.DeleteFunc(legend, func(definition Definition) bool { return !used[definition.Name] })
}
