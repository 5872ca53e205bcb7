package lang

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
	"apsrepl/lang/internal/source"
)

// stateNames gives the names ρ₁, σ₂ and ω₃ to the states that a machine goes through.
type stateNames struct {
	store             *machine.Store
	machine           *machine.Machine
	rho, sigma, omega derivation.Names

	empty  *derivation.Extension
	envs   map[*machine.Env]*derivation.Extension
	frames [][]namedSlot // at each depth of calls, the scope last seen there
	scope  []*machine.Slot

	memory  string // the name of σ
	shape   string // which blocks it has
	next    int64
	stale   bool
	writes  []string // the first few since σ was named
	version int      // counts all writes

	output  string // the name of ω
	printed int
}

type namedSlot struct {
	slot      *machine.Slot
	value     machine.Value
	base, env *derivation.Extension
}

// The most that a legend spells out.
const (
	legendWord   = 40
	legendCells  = 24
	legendWrites = 4
	legendLines  = 6
	legendVisits = 1000
)

func newStateNames(store *machine.Store, m *machine.Machine, earlier []string) *stateNames {
	n := &stateNames{store: store, machine: m, empty: derivation.Initial("∅"), envs: map[*machine.Env]*derivation.Extension{}, stale: true, output: "ε"}
	n.rho.Letter, n.sigma.Letter, n.omega.Letter = "ρ", "σ", "ω"
	n.extendOutput(earlier, len(earlier))
	return n
}

func (n *stateNames) legend() []derivation.Definition {
	return slices.Concat(n.rho.Legend, n.sigma.Legend, n.omega.Legend)
}

func (n *stateNames) now() rule.State {
	if lines, count := n.machine.Output(); count > n.printed {
		n.extendOutput(lines[min(n.printed, len(lines)):], count-n.printed)
		n.printed = count
	}
	rho := n.rho.Of(n.frame())
	if n.stale || n.next != n.store.Next() {
		n.nameMemory()
	}
	return rule.State{Rho: rho, Sigma: n.memory, Omega: n.output}
}

// extendOutput names ω after count more lines, of which the first are known.
func (n *stateNames) extendOutput(known []string, count int) {
	if count == 0 {
		return
	}
	var parts []string
	for i := count - 1; i >= max(0, count-legendLines) && i < len(known); i-- {
		parts = append(parts, source.Cut(known[i], legendWord))
	}
	if len(parts) < count {
		parts = append(parts, fmt.Sprintf("(%d more)", count-len(parts)))
	}
	text := strings.Join(append(parts, n.output), " · ")
	n.output = n.omega.Name(text, text)
}

// value writes v, a closure with the name of its ρ. Closures inside the ρ of
// closures are followed only so deep.
func (n *stateNames) value(v machine.Value, depth int) string {
	closure := v.Closure()
	if closure == nil || closure.Proto.Primitive != nil || depth > 16 {
		return brief(v)
	}
	return "⟨" + source.Cut(closure.Name(), legendWord) + ", " + n.rho.Of(n.env(closure.Env, depth+1)) + "⟩"
}

func (n *stateNames) extend(base *derivation.Extension, slot *machine.Slot, v machine.Value, depth int) *derivation.Extension {
	return base.Extend(source.Cut(slot.Name, legendWord) + " = " + n.value(v, depth))
}

func (n *stateNames) env(env *machine.Env, depth int) *derivation.Extension {
	var unnamed []*machine.Env
	for ; env != nil && n.envs[env] == nil; env = env.Parent {
		unnamed = append(unnamed, env)
	}
	named := n.empty
	if env != nil {
		named = n.envs[env]
	}
	for _, env := range slices.Backward(unnamed) {
		named = n.extend(named, env.Slot, env.Value, depth)
		n.envs[env] = named
	}
	return named
}

// frame is the current ρ. Most of it is what was last seen at this depth.
func (n *stateNames) frame() *derivation.Extension {
	top, depth := n.machine.Top(), n.machine.Depth()
	for len(n.frames) <= depth {
		n.frames = append(n.frames, nil)
	}
	n.scope = n.scope[:0]
	for slot := top.Scope; slot != nil; slot = slot.Parent {
		n.scope = append(n.scope, slot)
	}
	env, seen := n.env(top.Closure.Env, 0), n.frames[depth]
	for rank := range n.scope {
		slot := n.scope[len(n.scope)-1-rank]
		if value := top.Get(slot); rank >= len(seen) || seen[rank].slot != slot || seen[rank].value != value || seen[rank].base != env {
			seen = append(seen[:rank], namedSlot{slot, value, env, n.extend(env, slot, value, 0)})
		}
		env = seen[rank].env
	}
	n.frames[depth] = seen
	return env
}

func (n *stateNames) restricted() { n.stale = true }

func (n *stateNames) wrote(w machine.Write) {
	if machine.Equal(w.Old, w.New) {
		return
	}
	if n.stale, n.version = true, n.version+1; len(n.writes) <= legendWrites {
		n.writes = append(n.writes, machine.AddressOf(w.Block, w.Index)+" := "+brief(w.New))
	}
}

// nameMemory spells a small σ out, and a large one as a change to the one before if it can.
func (n *stateNames) nameMemory() {
	blocks, whole := n.store.Reach(machine.Roots{Machine: n.machine}, legendVisits, false)
	var cells []string
	total := int64(0)
	for _, live := range blocks {
		total += machine.Extent(live.Block)
		for i := range int(min(machine.Extent(live.Block), int64(legendCells-len(cells)))) {
			cells = append(cells, fmt.Sprintf("@%d = %s", live.Addr()+int64(i), n.cell(Block{live}, i)))
		}
	}
	text, shape := strings.Join(cells, "; "), fmt.Sprint(total, n.store.Next())
	if !whole {
		shape = fmt.Sprint(n.store.Next())
	}
	switch {
	case whole && total == 0:
		n.memory = "∅"
	case whole && total <= legendCells:
		n.memory = n.sigma.Name(text, "["+text+"]")
	case shape == n.shape && len(n.writes) == 0:
	case shape == n.shape && len(n.writes) <= legendWrites:
		n.memory = n.sigma.Name(fmt.Sprint(shape, n.version), n.memory+"["+strings.Join(n.writes, "; ")+"]")
	default:
		n.memory = n.sigma.Name(fmt.Sprint(shape, n.version), "["+strings.TrimPrefix(text+"; …]", "; "))
	}
	n.shape, n.next, n.stale, n.writes = shape, n.store.Next(), false, n.writes[:0]
}

func (n *stateNames) cell(block Block, i int) string {
	if block.Kind() != Object {
		return n.value(block.live.At(i), 0)
	}
	fields := make([]string, block.Len())
	for k := range fields {
		address, value := block.Cell(k)
		fields[k] = address.Field + "=" + brief(value.v)
	}
	return block.Class() + "{" + strings.Join(fields, ", ") + "}"
}
