package engine

import (
	"strconv"
	"strings"

	"apsrepl/lang/term"
)

// Meanings is what the letters of a rule stand for, in one use of it.
type Meanings struct {
	*layout
	slots slots
}

// of gives nil for a key that has no value.
func (m Meanings) of(key string) term.Term {
	if m.layout == nil { // nothing is known, as in the rule itself
		return nil
	}
	if slot, ok := m.slotOf[key]; ok {
		return m.slots[slot]
	}
	return nil
}

// Of is what a letter stands for, or the σ that a σ/ρ gives. It is nil if that is not known.
func (m Meanings) Of(pattern term.Term) term.Term { return m.of(term.String(pattern)) }

// Assume has some letters, or some σ/ρ, stand for other terms than the rule has found: those that a tree shows.
func (m Meanings) Assume(patterns, terms []term.Term) {
	for i, pattern := range patterns {
		if letter, isLetter := pattern.(*term.Letter); isLetter {
			m.slots[m.slotOf[letter.String()]] = terms[i]
		} else if pattern.Form().Operator == Restrict {
			m.slots[m.slotOf[term.String(pattern)]] = terms[i]
		}
	}
}

// Fill puts the meanings in the places of a pattern's letters, as far as they are known. It computes nothing.
// Each goes through as, unless that is nil.
func (m Meanings) Fill(pattern term.Term, as func(term.Term) term.Term) term.Term {
	if as == nil {
		as = func(t term.Term) term.Term { return t }
	}
	return m.fillItem(pattern, as, "", 0)
}

func (l *layout) fill(pattern term.Term, s slots) term.Term {
	return Meanings{layout: l, slots: s}.Fill(pattern, nil)
}

// fillItem is Fill inside e₁ … eₙ, for item i of the lists that have that index.
func (m Meanings) fillItem(pattern term.Term, as func(term.Term) term.Term, index string, i int) term.Term {
	switch pattern := pattern.(type) {
	case *term.Letter:
		if index == "" || pattern.Index != index {
			if value := m.of(pattern.String()); value != nil {
				return as(value)
			}
			return pattern
		}
		if items := term.PartsOf(m.of(listKey(pattern))); i < len(items) {
			return as(items[i])
		}
		return pattern.At(strconv.Itoa(i + 1))
	case *term.Node:
		var parts []term.Term
		for _, part := range pattern.Parts {
			own := ""
			if isEach(part) {
				own = IndexOfSeries(term.PartsOf(part)[1])
			}
			length, isKnown := m.of(lengthKey(own)).(term.Int)
			if !isKnown {
				parts = append(parts, m.fillItem(part, as, index, i))
			}
			for item := range int(length) {
				parts = append(parts, m.fillItem(term.PartsOf(part)[1], as, own, item))
			}
		}
		return term.Make(pattern.Form(), parts...)
	default:
		return pattern
	}
}

// Interpolate writes its meaning in the place of each {letter} of a text. For the vₙ of v₁ … vₙ, that is the whole list.
func (m Meanings) Interpolate(text string, write func(term.Term) string) string {
	var written strings.Builder
	for {
		before, rest, _ := strings.Cut(text, "{")
		letter, after, isClosed := strings.Cut(rest, "}")
		if !isClosed {
			return written.String() + text
		}
		written.WriteString(before)
		if list := m.of(letter + listMark); list != nil {
			written.WriteString(write(term.Make(anyList, term.PartsOf(list)...)))
		} else if value := m.of(letter); value != nil {
			written.WriteString(write(value))
		} else {
			written.WriteString(letter)
		}
		text = after
	}
}
