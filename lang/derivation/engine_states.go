package derivation

import (
	"math/rand/v2"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
)

// The states of a run on the engine, as a tree has them: ρ, ω and σ.

func (c *converter) environment(env *term.Env) *rule.Term {
	if c.isAlone {
		return rule.Constant(rule.Environment, c.Letters.Rho)
	}
	var unseen []*term.Env
	for c.made[env] == nil {
		unseen = append(unseen, env)
		env = env.Older
	}
	rho := c.made[env]
	for _, binding := range slices.Backward(unseen) {
		rho = c.environments.Extend(rho, binding.Name.Text, c.value(binding.Value))
		c.made[binding] = rho
	}
	return rho
}

// output starts from the nearest ω that has been shown.
func (c *converter) output(omega *term.Output) *rule.Term {
	if c.isAlone {
		return rule.Constant(rule.Output, c.Letters.Omega)
	}
	var newest []string
	count := 0
	for c.made[omega] == nil {
		if count < mostLines {
			newest = slices.Insert(newest, 0, c.file.Line(omega.Last))
		}
		count++
		omega = omega.Earlier
	}
	return withLines(c.made[omega], newest, count).Labelled(c.Letters.Omega)
}

// engineMemories gives the terms for the memories of a run on the engine.
// Each is a change to another, if that change has been heard.
type engineMemories struct {
	*converter
	changes map[*term.Store]engine.Change // by the σ that each gives
	known   map[*term.Store]memory
	labels  map[uint64]*rule.Label // for each fingerprint
}

// A memory is what a tree knows of a σ.
type memory struct {
	term        *rule.Term
	extent      int64  // how many addresses it has
	fingerprint uint64 // as that of a heap
	isLost      bool   // a σ/ρ may have left cells that it should have freed
}

func newEngineMemories(c *converter) *engineMemories {
	return &engineMemories{
		converter: c,
		changes:   map[*term.Store]engine.Change{},
		known:     map[*term.Store]memory{},
		labels:    map[uint64]*rule.Label{},
	}
}

// of is the term for a σ that the tree shows. All those with the same cells have one label.
func (s *engineMemories) of(store *term.Store) *rule.Term {
	if s.isAlone {
		return rule.Constant(rule.Memory, s.Letters.Sigma)
	}
	m := s.follow(store)
	if m.extent == 0 && !m.isLost {
		return m.term.AbbreviatedAs(emptySigma)
	}
	if s.labels[m.fingerprint] == nil {
		label := &rule.Label{Letter: s.Letters.Sigma}
		s.labels[m.fingerprint] = label
		if m.extent <= legendCells && !m.isLost {
			s.contents[label] = s.survey(store).term
		}
	}
	m.term.Label = s.labels[m.fingerprint]
	return m.term
}

// follow makes the changes that lead to a σ, from the nearest one that is known.
func (s *engineMemories) follow(store *term.Store) memory {
	var changes []engine.Change
	for s.known[store].term == nil {
		change, isHeard := s.changes[store]
		if !isHeard {
			s.known[store] = s.survey(store)
			break
		}
		changes = append(changes, change)
		store = change.Before
	}
	m := s.known[store]
	for _, change := range slices.Backward(changes) {
		switch change.Operator {
		case engine.Update:
			m = s.update(m, change)
		case engine.Restrict:
			m = s.restrict(m, change)
		default:
			m = s.allocate(m, change.Address.Block)
		}
		s.known[change.After] = m
	}
	return m
}

func (s *engineMemories) update(m memory, change engine.Change) memory {
	at := change.Address.At
	value := s.value(change.After.Get(at))
	m.fingerprint += hash(at, 0, value) - hash(at, 0, s.value(change.Before.Get(at)))
	m.term = rule.Update(m.term, address(at), value)
	return m
}

func (s *engineMemories) allocate(m memory, block *term.Block) memory {
	if block.Len == 0 {
		return m
	}
	m.extent += block.Len
	m.fingerprint += hash(block.First, 0, nil)
	m.term = rule.Allocate(m.term, rule.Constant(rule.Value, rangeOf(block).String()), s.value(term.Any))
	return m
}

func rangeOf(block *term.Block) Range {
	return Range{First: block.First, Last: block.First + block.Len - 1}
}

func (s *engineMemories) restrict(m memory, change engine.Change) memory {
	m.term = rule.Restrict(s.value(change.Before), s.value(change.Rho))
	before, isWhole := blocksOf(change.Before)
	kept, _ := blocksOf(change.After)
	if !isWhole || change.GaveUp {
		m.isLost = true
		m.fingerprint += rand.Uint64()
		return m
	}

	s.freed[m.term] = nil
	m.isLost = false
	for _, block := range before {
		if len(kept) > 0 && kept[0] == block {
			kept = kept[1:]
			continue
		}
		m.extent -= block.Len
		m.fingerprint -= s.fingerprint(change.Before, block)
		s.freed[m.term] = append(s.freed[m.term], rangeOf(block))
	}
	return m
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
func (s *engineMemories) fingerprint(store *term.Store, block *term.Block) uint64 {
	sum := hash(block.First, 0, nil)
	count := 0
	for at, value := range store.Written(block) {
		count++
		if count > maxVisits {
			return rand.Uint64() // which no other σ has
		}
		sum += hash(at, 0, s.value(value)) - hash(at, 0, s.value(term.Any))
	}
	return sum
}

// survey lists the first few cells of a σ.
func (s *engineMemories) survey(store *term.Store) memory {
	var m memory
	var cells []*rule.Term
	blocks, isWhole := blocksOf(store)
	for _, block := range blocks {
		m.extent += block.Len
		m.fingerprint += s.fingerprint(store, block)
		for i := range min(block.Len, int64(legendCells-len(cells))) {
			cells = append(cells, rule.Binding(address(block.First+i), s.value(store.Get(block.First+i))))
		}
	}
	if m.extent > legendCells {
		cells = append(cells, andMore)
	}
	if !isWhole {
		m.isLost = true
		m.fingerprint += rand.Uint64()
	}
	m.term = listing(rule.Tuple(cells, "; "))
	return m
}

// noteAssignment tells a change by hand as a write, if it is no more than that.
func (s *engineMemories) noteAssignment(before, after *term.Store) {
	if changed := after.ChangedSince(before); len(changed) == 1 && after.Next == before.Next {
		s.changes[after] = engine.Change{Operator: engine.Update, Before: before, After: after, Address: term.Address{At: changed[0]}}
	}
}
