package derivation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// A legend spells σ out cell by cell, or as a change to an earlier one: σ₁[@0 := 42].

const (
	legendCells = 24   // the most cells of a memory that a legend spells out
	maxVisits   = 1000 // names and cells looked at, to find what a σ holds
)

// memories is what a replay has heard of them.
type memories struct {
	changes   map[*term.Store]engine.Change // by the σ that each gives
	partial   map[*term.Store]bool          // those that lack some of the machine's cells
	summaries map[*term.Store]summary
}

// A summary is what follows from the changes that lead to a σ.
type summary struct {
	extent int64 // how many addresses it has
	isLost bool  // it may lack cells, or have some that a σ/ρ should have freed

	// fingerprint is a sum with a term for each block and for each write. A write that
	// undoes another takes its term away, so memories with the same cells have the same sum.
	fingerprint uint64
}

func newMemories() memories {
	return memories{
		changes:   map[*term.Store]engine.Change{},
		partial:   map[*term.Store]bool{},
		summaries: map[*term.Store]summary{},
	}
}

// Change is how a σ has come from another, if the replay has heard that. Otherwise it is the zero value.
func (m *memories) Change(store *term.Store) engine.Change { return m.changes[store] }

// follow makes the changes that lead to a σ, from the nearest one that is known.
func (w *Writer) follow(store *term.Store) summary {
	var changes []engine.Change
	for w.summaries[store].fingerprint == 0 {
		change, isHeard := w.changes[store]
		if !isHeard {
			w.summaries[store] = w.survey(store)
			break
		}
		changes = append(changes, change)
		store = change.Before
	}
	s := w.summaries[store]
	for _, change := range slices.Backward(changes) {
		s = w.after(s, change)
		w.summaries[change.After] = s
	}
	return s
}

func (w *Writer) after(s summary, change engine.Change) summary {
	at := change.Address.At
	switch {
	case change.Operator == engine.Update:
		s.fingerprint += hash(at, w.key(change.After.Get(at))) - hash(at, w.key(change.Before.Get(at)))
	case change.Operator == engine.Allocate:
		s.extent += change.Address.Block.Len
		s.fingerprint += w.fingerprint(change.After, change.Address.Block)
	case change.GaveUp:
		s.isLost = true
		s.fingerprint += rand.Uint64() // which no other σ has
	default:
		s.isLost = w.partial[change.After]
		for _, block := range change.Freed {
			s.extent -= block.Len
			s.fingerprint -= w.fingerprint(change.Before, block)
		}
	}
	return s
}

// survey is for a σ of which no change was heard.
func (w *Writer) survey(store *term.Store) summary {
	blocks, isWhole := blocksOf(store)
	s := summary{fingerprint: hash(store.Form(), 0), isLost: !isWhole || w.partial[store]}
	for _, block := range blocks {
		s.extent += block.Len
		s.fingerprint += w.fingerprint(store, block)
	}
	if s.isLost {
		s.fingerprint += rand.Uint64()
	}
	return s
}

// blocksOf lists them in order of address. If there are too many, it has only the newest.
func blocksOf(store *term.Store) (blocks []*term.Block, isWhole bool) {
	for block := range store.Blocks() {
		blocks = append(blocks, block)
		if len(blocks) > maxVisits {
			break
		}
	}
	slices.Reverse(blocks)
	return blocks, len(blocks) <= maxVisits
}

// fingerprint is the share of a block in that of its σ.
func (w *Writer) fingerprint(store *term.Store, block *term.Block) uint64 {
	sum := hash(block.First, 0) * uint64(block.Len)
	count := 0
	for at, value := range store.Written(block) {
		count++
		if count > maxVisits {
			return rand.Uint64()
		}
		sum += hash(at, w.key(value)) - hash(at, w.key(term.Any))
	}
	return sum
}

func (w *Writer) isEmpty(store *term.Store) bool {
	s := w.follow(store)
	return s.extent == 0 && !s.isLost
}

// memory takes the shorter of the two ways to spell σ out.
func (w *Writer) memory(store *term.Store) string {
	if w.names != nil && w.isEmpty(store) {
		return emptySet
	}
	return w.name(store, w.letter(term.Memory), func() string {
		s := w.follow(store)
		h := w.historyOf(store)
		if s.extent > legendCells || s.isLost {
			return w.asChange(h)
		}
		if len(h.freed) > 0 || !h.isNamed {
			return w.cells(store)
		}
		asChange := w.asChange(h)
		if cells := w.cells(store); utf8.RuneCountInString(cells) <= utf8.RuneCountInString(asChange) {
			return cells
		}
		return asChange
	})
}

// cells lists the first few.
func (w *Writer) cells(store *term.Store) string {
	var cells []string
	blocks, _ := blocksOf(store)
	for _, block := range blocks {
		for i := range min(block.Len, int64(legendCells-len(cells))) {
			cells = append(cells, fmt.Sprintf("@%d = %s", block.First+i, w.Value(store.Get(block.First+i))))
		}
	}
	if s := w.follow(store); s.extent > legendCells || s.isLost {
		cells = append(cells, andMore)
	}
	return changed("", cells)
}

// A history is how a memory comes from an earlier one.
type history struct {
	base    *term.Store
	isNamed bool            // the base needs no new line in the legend
	changes []engine.Change // the allocations and the writes, newest first
	freed   []*term.Block
}

func (w *Writer) historyOf(store *term.Store) history {
	h := history{base: store}
	for {
		h.isNamed = w.isEmpty(h.base) || w.hasName(h.base)
		change, isHeard := w.changes[h.base]
		if h.isNamed || !isHeard || change.GaveUp {
			return h
		}
		if change.Operator == engine.Restrict {
			h.freed = append(h.freed, change.Freed...)
		} else if change.Operator == engine.Update || change.Address.Block.Len > 0 {
			h.changes = append(h.changes, change)
		}
		h.base = change.Before
	}
}

func (w *Writer) asChange(h history) string {
	var text string
	switch restriction, isHeard := w.changes[h.base]; {
	case h.isNamed:
		text = w.memory(h.base)
	case !isHeard:
		text = w.cells(h.base)
	case restriction.Rho == nil: // of a σ/ρ that has given up, no more is known
		text = w.memory(restriction.Before) + "/" + w.letter(term.Environment)
	default:
		text = w.memory(restriction.Before) + "/" + w.Value(restriction.Rho)
	}
	if len(h.changes) > 0 {
		slices.Reverse(h.changes)
		text = changed(text, firstFew(h.changes, w.writeChange))
	}
	if len(h.freed) > 0 {
		text += " without " + strings.Join(firstFew(h.freed, WriteBlock), ", ")
	}
	return text
}

// writeChange writes what one allocation or write does: @1 = any, @0 := 42, or @2.x := 42.
func (w *Writer) writeChange(change engine.Change) string {
	at := change.Address.At
	value := change.After.Get(at)
	if change.Operator == engine.Allocate {
		return WriteBlock(change.Address.Block) + " = " + w.Value(value)
	}
	if field := w.changedField(change.Before.Get(at), value); field != nil {
		return fmt.Sprintf("@%d.%s := %s", at, w.Value(field[0]), w.Value(field[1]))
	}
	return fmt.Sprintf("@%d := %s", at, w.Value(value))
}

// changedField gives the name and the value, if two values differ only in one part such as x=3. Otherwise it gives nil.
func (w *Writer) changedField(old, now term.Term) []term.Term {
	before := term.PartsOf(old)
	after := term.PartsOf(now)
	if len(before) != len(after) || (old.Form() != now.Form() && !now.Form().IsList) || term.PlaceOf(now) != nil {
		return nil
	}
	var differing []int
	for i := range after {
		if !w.Same(before[i], after[i]) {
			differing = append(differing, i)
		}
	}
	switch {
	case len(differing) != 1:
		return nil
	case len(after) == 2 && after[0].Form() == term.IdentForm && differing[0] == 1 && !now.Form().IsList:
		return after
	default:
		return w.changedField(before[differing[0]], after[differing[0]])
	}
}

// WriteBlock writes its addresses.
func WriteBlock(block *term.Block) string {
	if block.Len == 1 {
		return fmt.Sprintf("@%d", block.First)
	}
	return addresses(block.First, block.Len)
}

// firstFew writes the start of a list, and … if there is more.
func firstFew[T any](list []T, write func(T) string) []string {
	var written []string
	for i, item := range list {
		if i == legendCells {
			return append(written, andMore)
		}
		written = append(written, write(item))
	}
	return written
}
