package derivation

import (
	"cmp"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// For the machine, σ is whatever the roots reach, so a cell goes as soon as nothing leads to it. For the rules
// it stays until one of them writes σ/ρ. So the mirror makes each allocation, write and restriction on the engine's σ.

// maxEffort bounds the steps and the visits that are spent on σ, in all that is folded away.
const maxEffort = 300_000

type mirroredMemory struct {
	store *machine.Store
	sigma *term.Store
	heard *memories

	// A folded part may be too long to follow. If it changes σ, that is looked at afresh.
	effort  int
	isStale bool
}

// memory is the σ of this step.
func (m *mirror) memory() *term.Store {
	if m.isStale {
		m.survey(!m.system.Frees()) // else it has cells that no root reaches
	}
	return m.sigma
}

// survey starts again from what the roots reach.
func (m *mirror) survey(isPartial bool) {
	reached, isWhole := m.store.Reach(machine.Roots{Machine: m.machine}, maxVisits)
	m.sigma = &term.Store{}
	for _, live := range reached {
		m.sigma = m.with(live.Block).After
	}
	m.sigma.Next = m.store.Next()
	m.heard.partial[m.sigma] = isPartial || !isWhole
	m.isStale = false
}

// with allocates a block at its own address. Of a vector it has only the cells that a legend could show.
func (m *mirror) with(block machine.Block) engine.Change {
	sigma := new(*m.sigma)
	sigma.Next = block.Addr()
	address, sigma := sigma.Alloc(blockOf(block))
	if object, isObject := block.(*machine.Object); isObject {
		sigma = sigma.Set(address.At, m.object(object, -1, machine.Value{}))
	} else {
		for i := range min(block.Len(), legendCells) {
			if block.At(i).Kind() != machine.KindAny {
				sigma = sigma.Set(address.At+int64(i), m.value(block.At(i)))
			}
		}
	}
	return engine.Change{Operator: engine.Allocate, Before: m.sigma, After: sigma, Address: address}
}

func (m *mirror) make(change engine.Change) {
	m.heard.changes[change.After] = change
	m.sigma = change.After
}

// follows says whether the changes of σ are followed one by one at this step.
func (m *mirror) follows(isFolded bool) bool {
	return !m.isStale && (!isFolded || m.effort < maxEffort)
}

// noteStep takes in the blocks that were allocated since the last step.
func (m *mirror) noteStep(mark *machine.Mark, isFolded bool) {
	switch {
	case m.sigma.Next == m.store.Next():
	case !m.follows(isFolded):
		m.isStale = true
	default:
		for _, block := range m.newBlocks(mark) {
			m.make(m.with(block))
		}
		m.sigma.Next = m.store.Next()
	}
}

// noteAssignment has σ looked at afresh if an assignment has allocated, since no rule says where those blocks are.
func (m *mirror) noteAssignment() { m.isStale = m.isStale || m.sigma.Next != m.store.Next() }

// newBlocks finds them where the rules put them: in the newest names, or in the value of the step.
func (m *mirror) newBlocks(mark *machine.Mark) []machine.Block {
	var blocks []machine.Block
	addIfNew := func(v machine.Value) bool {
		block, _ := v.Place()
		isNew := block != nil && block.Addr() >= m.sigma.Next
		if isNew {
			blocks = append(blocks, block)
		}
		return isNew
	}
	if verdict := m.machine.Verdict(mark); verdict.HasValue && addIfNew(verdict.Value) {
		return blocks
	}
	frame := m.machine.Top()
	slot := frame.Scope
	for slot != nil && addIfNew(frame.Get(slot)) {
		slot = slot.Parent
	}
	slices.Reverse(blocks)
	return blocks
}

func (m *mirror) noteWrite(write machine.Write, isFolded bool) {
	if !m.follows(isFolded) {
		m.isStale = m.isStale || !machine.Equal(write.Old, write.New)
		return
	}
	address := addressOf(write.Block, write.Index)
	value := m.value(write.New)
	if object, isObject := write.Block.(*machine.Object); isObject {
		address.At = object.Addr()
		value = m.object(object, write.Index, write.New)
	}
	m.make(engine.Change{Operator: engine.Update, Before: m.sigma, After: m.sigma.Set(address.At, value), Address: address})
}

// noteFolded keeps σ right through a judgement that has no node, for as long as that is worth it.
func (m *mirror) noteFolded(mark *machine.Mark) {
	if !m.follows(true) {
		return
	}
	m.effort++
	if m.machine.RuleAt(mark).Restricts {
		m.restrict(mark.Judgement, nil)
	}
}

// restrict makes σ/ρ, where ρ is that in which a judgement began. It is nil for one that has no node.
func (m *mirror) restrict(judgement *machine.Judgement, rho *term.Env) {
	change := engine.Change{Operator: engine.Restrict, Before: m.memory(), Rho: rho}
	reached, isWhole := m.store.Reach(machine.Roots{Machine: m.machine, Around: judgement}, maxVisits)
	if !isWhole {
		m.effort += maxVisits
		change.After = new(*m.sigma)
		change.GaveUp = true
		m.make(change)
		return
	}

	m.effort += len(reached)
	kept := 0
	change.After, change.Freed = m.sigma.Keeping(func(block *term.Block) bool {
		_, isReached := slices.BinarySearchFunc(reached, block.First, func(live machine.Live, at int64) int {
			return cmp.Compare(live.Addr(), at)
		})
		if isReached {
			kept++
		}
		return isReached
	})
	if kept < len(reached) {
		m.heard.partial[change.After] = true
	}
	m.make(change)
}
