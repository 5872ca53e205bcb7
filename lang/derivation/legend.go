package derivation

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"apsrepl/lang/rule"
)

// findings is what a replay knows of its terms, besides their shape.
type findings struct {
	contents map[*rule.Label]*rule.Term // the cells of each memory, if they are few
	freed    map[*rule.Term][]Range     // for each σ/ρ, what it frees, if that is known
	unfolded map[*rule.Term]*rule.Term  // φ(inFR(φ)), for each φ
	captured map[*rule.Term]*rule.Term  // the ρ of each closure
}

func newFindings() *findings {
	return &findings{
		contents: map[*rule.Label]*rule.Term{},
		freed:    map[*rule.Term][]Range{},
		unfolded: map[*rule.Term]*rule.Term{},
		captured: map[*rule.Term]*rule.Term{},
	}
}

// A legend gives the names ρ₁, ρ₂, σ₁, … to the terms that a tree shows, as they come, and spells them out.
type legend struct {
	writer rule.Writer
	*findings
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

func newLegend(style rule.Style, found *findings) *legend {
	l := &legend{findings: found, names: map[*rule.Label]string{}, counts: map[string]int{}}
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

// memory writes σ cell by cell, or as a change to an earlier one if that is shorter: σ₁[@0 := 42].
func (l *legend) memory(sigma *rule.Term) string {
	contents := l.contents[sigma.Label]
	history := l.historyOf(sigma)
	hasNoPlainChange := len(history.freed) > 0 || !l.hasName(history.base)
	if contents != nil && hasNoPlainChange {
		return l.writer.InFull(contents)
	}
	asChange := l.asChange(history)
	if contents == nil {
		return asChange
	}
	spelled := l.writer.InFull(contents)
	if utf8.RuneCountInString(asChange) < utf8.RuneCountInString(spelled) {
		return asChange
	}
	return spelled
}

// A history is how a memory comes from an earlier one.
type history struct {
	base    *rule.Term   // one that has a name, if there is any
	changes []*rule.Term // the allocations and the writes, oldest first
	freed   []Range
}

func (l *legend) historyOf(sigma *rule.Term) history {
	h := history{base: sigma}
	for !l.hasName(h.base) {
		freed, isKnownRestriction := l.freed[h.base]
		switch {
		case isKnownRestriction:
			h.freed = append(h.freed, freed...)
			h.base = h.base.Operands[0]
		case h.base.Is(rule.AllocateForm), h.base.Is(rule.UpdateForm):
			h.changes = append(h.changes, h.base)
			h.base, _, _ = rule.LastStore(h.base)
		case h.base.Is(rule.WriteFieldForm):
			h.changes = append(h.changes, h.base)
			_, _, _, h.base = rule.LastFieldWrite(h.base)
		default:
			slices.Reverse(h.changes)
			return h
		}
	}
	slices.Reverse(h.changes)
	return h
}

func (l *legend) asChange(h history) string {
	var text string
	if l.hasName(h.base) {
		text = l.writer.Term(h.base)
	} else {
		text = l.writer.InFull(h.base) // a list of cells, or a σ/ρ of which no more is known
	}
	if len(h.changes) > 0 {
		text = l.changed(text, firstFew(h.changes, l.change))
	}
	if len(h.freed) > 0 {
		text += " without " + strings.Join(firstFew(h.freed, Range.String), ", ")
	}
	return text
}

// change writes what one allocation or write does: @1 = any, @0 := 42, or @2.x := 42.
func (l *legend) change(sigma *rule.Term) string {
	write := l.writer.Term
	if sigma.Is(rule.WriteFieldForm) {
		object, field, value, _ := rule.LastFieldWrite(sigma)
		return write(rule.AddressOf(object)) + "." + write(field) + " := " + write(value)
	}
	_, address, value := rule.LastStore(sigma)
	if sigma.Is(rule.AllocateForm) {
		return write(address) + " = " + write(value)
	}
	return write(address) + " := " + write(value)
}

// firstFew writes the start of a list, and … if there is more.
func firstFew[T any](list []T, write func(T) string) []string {
	var written []string
	for i, item := range list {
		if i == legendCells {
			return append(written, andMore.Text)
		}
		written = append(written, write(item))
	}
	return written
}
