package derivation

import (
	"fmt"
	"strings"

	"apsrepl/lang/internal/machine"
)

// memories gives the names σ₁, σ₂, … to the memories that a machine goes through.
type memories struct {
	machine      *machine.Machine
	store        *machine.Store
	environments *environments // for the closures that cells hold
	names        Names

	// The σ that was named last.
	name  string
	shape string
	next  int64 // its first free address

	// What has happened since.
	stale  bool
	writes []string // the first few

	version int // counts all writes
}

func newMemories(m *machine.Machine, store *machine.Store, environments *environments) *memories {
	return &memories{
		machine:      m,
		store:        store,
		environments: environments,
		names:        Names{Letter: "σ"},
		stale:        true,
	}
}

func (m *memories) noteRestriction() { m.stale = true }

func (m *memories) noteWrite(write machine.Write) {
	if machine.Equal(write.Old, write.New) {
		return
	}
	m.stale = true
	m.version++
	if len(m.writes) <= legendWrites { // one more than is shown says that there are too many
		m.writes = append(m.writes, machine.AddressOf(write.Block, write.Index)+" := "+brief(write.New))
	}
}

// current names the σ of this step. Finding σ is a walk, so it is done only if σ may have changed.
func (m *memories) current() string {
	if !m.stale && m.next == m.store.Next() {
		return m.name
	}
	found := m.survey()
	m.name = m.nameOf(found)
	m.shape = found.shape
	m.next = m.store.Next()
	m.stale = false
	m.writes = m.writes[:0]
	return m.name
}

// A survey is what a short walk finds of σ.
type survey struct {
	cells []string // the first few, as in "@0 = 42"
	small bool     // there are no others
	shape string   // stays the same for as long as σ has the same blocks
}

func (m *memories) survey() survey {
	blocks, whole := m.store.Reach(machine.Roots{Machine: m.machine}, legendVisits)
	var found survey
	var size int64
	for _, live := range blocks {
		extent := machine.Extent(live.Block)
		size += extent
		room := int64(legendCells - len(found.cells))
		for i := range min(extent, room) {
			found.cells = append(found.cells, fmt.Sprintf("@%d = %s", live.Addr()+i, m.content(live.Block, int(i))))
		}
	}
	found.small = whole && size <= legendCells
	found.shape = fmt.Sprint("up to ", m.store.Next())
	if whole {
		found.shape += fmt.Sprint(", of size ", size)
	}
	return found
}

// nameOf spells a small σ out, and a large one as a change to the one before if it can.
func (m *memories) nameOf(found survey) string {
	if found.small && len(found.cells) == 0 {
		return emptySet
	}
	if found.small {
		text := bracketed(found.cells)
		return m.names.Name(text, text)
	}
	// The text of a large σ leaves cells out, so it cannot tell one from another.
	key := fmt.Sprint(found.shape, ", version ", m.version)
	sameBlocks := found.shape == m.shape
	switch {
	case sameBlocks && len(m.writes) == 0:
		return m.name
	case sameBlocks && len(m.writes) <= legendWrites:
		return m.names.Name(key, m.name+bracketed(m.writes))
	default:
		return m.names.Name(key, bracketed(append(found.cells, "…")))
	}
}

// content writes what lies at the i-th address of a block. An object has one address for all its fields.
func (m *memories) content(block machine.Block, i int) string {
	object, ok := block.(*machine.Object)
	if !ok {
		return m.environments.valueText(block.At(i))
	}
	var fields []string
	for _, field := range object.Class.FieldOrder() {
		name := object.Class.Fields[field].Name.Value()
		fields = append(fields, name+"="+brief(object.At(field)))
	}
	return object.Class.Name + "{" + strings.Join(fields, ", ") + "}"
}
