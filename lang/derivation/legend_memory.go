package derivation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"apsrepl/lang/rule"
)

// memory writes σ cell by cell, or as a change to an earlier one if that is shorter: σ₁[@0 := 42].
func (l *legend) memory(sigma *rule.Term) string {
	contents := l.memories.contents[sigma.Label]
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
	freed   []*block
}

func (l *legend) historyOf(sigma *rule.Term) history {
	h := history{base: sigma}
	for !l.hasName(h.base) {
		freed, isKnownRestriction := l.memories.freed[h.base]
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
		addresses := func(b *block) string { return b.addressRange().Text }
		text += " without " + strings.Join(firstFew(h.freed, addresses), ", ")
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
