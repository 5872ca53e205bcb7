package derivation

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/rule"
)

// A legend gives the names ρ₁, ρ₂, σ₁, … to the terms that a tree shows, as they come, and spells them out.
type legend struct {
	writer      rule.Writer
	memories    *memories // nil for a typing
	names       map[*rule.Label]string
	counts      map[string]int // of the names with each letter
	definitions []sortedDefinition
}

type sortedDefinition struct {
	Definition
	rank int
}

// ranks is the order of the legend: environments, the functions of closures, memories, outputs.
var ranks = map[rule.Sort]int{rule.Environment: 0, rule.Value: 1, rule.Memory: 2, rule.Output: 3}

func newLegend(style rule.Style, memories *memories) *legend {
	l := &legend{memories: memories, names: map[*rule.Label]string{}, counts: map[string]int{}}
	l.writer = rule.Writer{Style: style, Name: l.name}
	return l
}

// name is that of t, which is defined when it is first asked for.
func (l *legend) name(t *rule.Term) string {
	if name, named := l.names[t.Label]; named {
		return name
	}
	text := l.spellOut(t) // first, since it may name others
	letter := t.Label.Letter
	l.counts[letter]++
	name := letter + rule.Subscript(l.counts[letter])
	l.names[t.Label] = name
	l.definitions = append(l.definitions, sortedDefinition{Definition{Name: name, Text: text}, ranks[t.Sort]})
	return name
}

// hasName says whether t can be written without a new line in the legend.
func (l *legend) hasName(t *rule.Term) bool {
	if t.Label != nil {
		return l.names[t.Label] != ""
	}
	return t.Abbreviation != nil || t.Form == nil
}

func (l *legend) spellOut(t *rule.Term) string {
	switch t.Sort {
	case rule.Environment:
		return l.environment(t)
	case rule.Memory:
		return l.memory(t)
	default:
		return l.writer.InFull(t)
	}
}

// environment writes ρ₁[x = 3; y = 4], from the nearest environment that has a name.
func (l *legend) environment(t *rule.Term) string {
	l.nameClosuresIn(t)
	base, bindings := l.nearestNamed(t)
	return l.changed(l.writer.Term(base), l.writer.Terms(bindings))
}

// nameClosuresIn names the ρ of each closure that t adds, by writing it. That ρ may be a nearer base for t.
func (l *legend) nameClosuresIn(t *rule.Term) {
	_, bindings := l.nearestNamed(t)
	l.writer.Terms(bindings)
}

// nearestNamed gives the environment with a name that t extends by the fewest bindings, and those.
func (l *legend) nearestNamed(t *rule.Term) (base *rule.Term, bindings []*rule.Term) {
	base = t
	for !l.hasName(base) {
		bindings = append(bindings, base.Operands[1])
		base = base.Operands[0]
	}
	slices.Reverse(bindings)
	return base, bindings
}

// changed writes base[change; change], and leaves out a base that is empty.
func (l *legend) changed(base string, changes []string) string {
	return strings.TrimPrefix(base, emptySet) + "[" + strings.Join(changes, "; ") + "]"
}

// all is the definitions, sort by sort.
func (l *legend) all() []Definition {
	slices.SortStableFunc(l.definitions, func(a, b sortedDefinition) int { return cmp.Compare(a.rank, b.rank) })
	definitions := make([]Definition, len(l.definitions))
	for i, each := range l.definitions {
		definitions[i] = each.Definition
	}
	return definitions
}
