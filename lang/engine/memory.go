package engine

import (
	"math"
	"slices"

	"apsrepl/lang/term"
)

// What a rule can do with σ.

// read compiles σ(a).
func (c *compiler) read(sigma, at operand) operand {
	subject := c.subject
	return computed(func(r *Run, s slots) term.Term {
		store, isStore := sigma.of(r, s).(*term.Store)
		address, isAddress := at.of(r, s).(term.Address)
		if !isStore || !isAddress || !store.Has(address.At) {
			return nil
		}
		value := store.Get(address.At)
		if unset, isUnset := value.(*term.Unset); isUnset {
			return r.readUnset(unset, address, subject.of(r, s))
		}
		return value
	})
}

// readUnset has an any remember the code that first read it, so that its use can name the cell.
func (r *Run) readUnset(unset *term.Unset, from term.Address, code term.Term) term.Term {
	switch {
	case r.Strict:
		return r.raise(r.system.excerpt(code)+" is read before it is set", unsetHint)
	case r.Any != nil && r.system.Integer != nil:
		return term.Make(r.system.Integer, term.StandIn{Value: r.Any})
	case unset.Read != nil: // it was copied here
		return unset
	default:
		return &term.Unset{From: from, Read: code}
	}
}

// updates compiles σ[a₁ := v₁; …; aₙ := vₙ], which writes from left to right.
func (c *compiler) updates(node *term.Node) operand {
	sigma := c.build(node.Parts[0])
	if writes := bindingsOf(node); len(writes) == 1 && !isEach(writes[0]) {
		return c.update(sigma, writes[0])
	}
	written := c.newSlot()
	start := fill(written, computed(sigma.of))
	writeAll := c.forItems(node.Parts[1], func(write term.Term) action { return fill(written, c.update(operand{slot: written}, write)) })
	return computed(func(r *Run, s slots) term.Term {
		if !start(r, s) || !writeAll(r, s) {
			return nil
		}
		return s[written]
	})
}

// update compiles one a := v.
func (c *compiler) update(sigma operand, write term.Term) operand {
	at := c.build(term.PartsOf(write)[0])
	content := c.build(term.PartsOf(write)[1])
	return computed(func(r *Run, s slots) term.Term {
		before, isStore := sigma.of(r, s).(*term.Store)
		address, isAddress := at.of(r, s).(term.Address)
		value := content.of(r, s)
		switch {
		case !isStore || !isAddress || value == nil:
			return nil
		case before.Has(address.At):
			return r.changed(Change{Operator: Update, Before: before, After: before.Set(address.At, value), Address: address})
		case address.Block.First == before.Next && address.Block.Len == 1: // allocate(σ) has given it
			_, after := before.Alloc(address.Block)
			return r.changed(Change{Operator: Allocate, Before: before, After: after.Set(address.At, value), Address: address})
		default:
			return nil
		}
	})
}

// freshAddress compiles allocate(σ). The cell is in σ only once it is written.
func (c *compiler) freshAddress(sigma operand) operand {
	return binary([]operand{sigma, c.subject}, func(r *Run, store, code term.Term) term.Term {
		r.allocated++
		next := store.(*term.Store).Next
		return term.Address{Block: &term.Block{First: next, Len: 1, By: code}, At: next}
	})
}

// allocation compiles alloc(σ), and allocn(σ, n).
func (c *compiler) allocation(parts []operand) operand {
	const cellSize = 8 // in bytes, as on the machine
	pair := c.forms[slices.IndexFunc(c.forms, func(f *term.Form) bool { return f.Sort == allocation && f.Operator == "" })]
	subject := c.subject
	isVector := len(parts) > 1
	size := always(term.Int(1))
	if isVector {
		size = parts[1]
	}

	return computed(func(r *Run, s slots) term.Term {
		before, isStore := parts[0].of(r, s).(*term.Store)
		cells := term.Integer(size.of(r, s))
		switch {
		case !isStore || cells == nil || term.Compare(cells, term.Int(0)) < 0:
			return nil
		case term.Compare(cells, term.Int(r.MaxMemory/cellSize)) > 0:
			return r.outOfMemory()
		}
		block := &term.Block{Len: int64(cells.(term.Int)), IsVector: isVector, By: subject.of(r, s)}
		r.allocated += block.Len + 1
		address, after := before.Alloc(block)
		return term.Make(pair, address, r.changed(Change{Operator: Allocate, Before: before, After: after, Address: address}))
	})
}

// A Change is how a rule has made one σ from another.
type Change struct {
	Operator      string // Update, Allocate or Restrict
	Before, After *term.Store
	Address       term.Address  // that was written or allocated
	Rho           *term.Env     // of a restriction
	Freed         []*term.Block // by it
	GaveUp        bool          // it has freed nothing, since there was too much to look at
}

func (r *Run) changed(change Change) term.Term {
	if r.OnChange != nil && !r.explaining {
		r.OnChange(change)
	}
	return change.After
}

// restriction compiles σ/ρ. Besides ρ, it keeps what the rest of the rule and the judgements that wait for it still need.
func (c *compiler) restriction(node *term.Node) operand {
	parts := c.operands(node.Parts)
	if c.inlining != nil { // the next that a frame does will free the same cells
		return parts[0]
	}
	var needed []int
	for _, letter := range lettersOf(c.later...) {
		for _, key := range []string{letter.String(), listKey(letter)} {
			if c.known[key] && letter.Sort != term.Memory {
				needed = append(needed, c.slot(key))
			}
		}
	}
	slot := c.slot(term.String(node))
	c.restrictions = append(c.restrictions, node)

	return computed(func(r *Run, s slots) term.Term {
		before, isStore := parts[0].of(r, s).(*term.Store)
		rho, isEnv := parts[1].of(r, s).(*term.Env)
		if !isStore || !isEnv {
			return nil
		}
		s[slot] = before
		if r.Explains || r.allocated > r.nextRestriction {
			roots := []term.Term{rho}
			for _, each := range needed {
				roots = append(roots, s[each])
			}
			change := Change{Operator: Restrict, Before: before, Rho: rho}
			change.After, change.Freed = r.restrict(before, roots)
			if change.After == before {
				change.After = new(*before) // a tree tells each σ by its pointer
				change.GaveUp = true
			}
			s[slot] = r.changed(change)
		}
		return s[slot]
	})
}

// mostVisits bounds the walk of a σ/ρ in a tree, which has them all.
const mostVisits = 4000

// restrict frees cells. Only a tree can tell when that is done, so a run waits until it has allocated enough to pay for the walk.
func (r *Run) restrict(before *term.Store, own []term.Term) (after *term.Store, freed []*term.Block) {
	const leastWait = 1024
	budget := math.MaxInt
	if r.allocated <= r.nextRestriction {
		budget = mostVisits
	}
	after, freed, visits := before.Restrict(func(yield func(term.Term) bool) {
		for _, roots := range [][]term.Term{own, r.slots[:r.top().base], r.Roots} {
			for _, root := range roots {
				if root != nil && !yield(root) {
					return
				}
			}
		}
	}, r.Keeps, budget)
	if visits <= budget {
		r.nextRestriction = r.allocated + int64(visits) + leastWait
	}
	return after, freed
}
