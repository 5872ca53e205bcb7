package front

import (
	"iter"

	"apsrepl/lang/internal/derivation"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// A Checker holds Γ and the first error. Checking always goes on to the end,
// since an unchecked program needs its names resolved all the same.
type Checker struct {
	Imports []*machine.Slot
	Err     *source.Diagnostic

	req      Request
	stack    []binding
	latest   map[string]int // the index in stack of each visible name
	imported map[string]*machine.Slot
	ended    map[string]*machine.Slot // names whose block has ended, for hints
	depth    Depth
	proof    *prover
}

type binding struct {
	slot  *machine.Slot
	depth Depth
	hides int // index of the binding that it hides, or -1
	gamma *derivation.Extension
}

// A Depth is a place in the nesting of blocks and functions.
type Depth struct{ names, blocks, functions int }

// NewChecker starts in the Γ of req.
func NewChecker(req Request) *Checker {
	return &Checker{req: req, latest: map[string]int{}, imported: map[string]*machine.Slot{},
		ended: map[string]*machine.Slot{}, proof: newProver(req.Proof)}
}

// Enter opens a block; Leave, given the result, closes it.
func (c *Checker) Enter() Depth {
	outer := c.depth
	outer.names = len(c.stack)
	c.depth.blocks++
	return outer
}

// EnterFunction opens a function, whose closure keeps all of the current ρ.
func (c *Checker) EnterFunction() Depth {
	for i := len(c.stack) - 1; i >= 0 && !c.stack[i].slot.Kept; i-- {
		c.stack[i].slot.Kept = true
	}
	outer := c.Enter()
	c.depth.functions++
	return outer
}

// Leave forgets the names declared since outer.
func (c *Checker) Leave(outer Depth) {
	for len(c.stack) > outer.names {
		last := c.stack[len(c.stack)-1]
		c.stack, c.ended[last.slot.Key] = c.stack[:len(c.stack)-1], last.slot
		if c.latest[last.slot.Key] = last.hides; last.hides < 0 {
			delete(c.latest, last.slot.Key)
		}
	}
	c.depth = outer
}

// Declare extends Γ.
func (c *Checker) Declare(slot *machine.Slot) *machine.Slot {
	if slot.Key == "" {
		slot.Key = slot.Name
	}
	hides, local := c.latest[slot.Key]
	if !local {
		hides = -1
	} else if c.stack[hides].depth.blocks == c.depth.blocks {
		slot.Replaces = c.stack[hides].slot
	}
	slot.Shadows = local || c.Outer(slot.Key) != nil
	added := binding{slot: slot, depth: c.depth, hides: hides}
	if c.proof != nil {
		added.gamma = c.gamma().Extend(slot.Name + " : " + slot.Type.String())
	}
	c.latest[slot.Key] = len(c.stack)
	c.stack = append(c.stack, added)
	return slot
}

// Outer is the binding of key from before this entry, or nil.
func (c *Checker) Outer(key string) *machine.Env {
	if c.req.Lookup == nil {
		return nil
	}
	return c.req.Lookup(key)
}

// Lookup is Γ(key), or nil.
func (c *Checker) Lookup(key string) *machine.Slot {
	if i, ok := c.latest[key]; ok {
		found := c.stack[i]
		if found.depth.functions < c.depth.functions {
			found.slot.Escapes = true
		}
		return found.slot
	}
	if c.imported[key] == nil {
		outer := c.Outer(key)
		if outer == nil {
			return nil
		}
		old := outer.Slot
		c.imported[key] = &machine.Slot{Name: old.Name, Key: key, Type: old.Type, Span: old.Span,
			Holds: old.Holds, Variable: old.Variable, Escapes: true}
		c.Imports = append(c.Imports, c.imported[key])
	}
	return c.imported[key]
}

// Ended is the latest declaration of key whose block has ended, or nil.
func (c *Checker) Ended(key string) *machine.Slot { return c.ended[key] }

// Names yields the keys in scope, then extra.
func (c *Checker) Names(extra ...string) iter.Seq[string] {
	return func(yield func(string) bool) {
		more := true
		for key := range c.latest {
			more = more && yield(key)
		}
		for env := c.req.Rho; env != nil; env = env.Parent {
			more = more && yield(env.Slot.Key)
		}
		for _, name := range extra {
			more = more && yield(name)
		}
	}
}

// Quiet says whether an error would go unreported, so that wording it is wasted.
func (c *Checker) Quiet() bool { return c.Err != nil || c.req.NoCheck }

// Fail records a type error, if it is the first.
func (c *Checker) Fail(at source.Span, rule, message, hint string) {
	if c.Quiet() {
		return
	}
	c.Err = &source.Diagnostic{Kind: source.TypeError, Span: at, Message: message, Rule: rule, Hint: hint}
	if c.proof != nil {
		c.proof.stick(c.Err)
	}
}
