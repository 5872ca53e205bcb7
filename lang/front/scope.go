package front

import (
	"maps"
	"slices"

	"apsrepl/lang/vm/machine"
)

// Γ is a stack of bindings, on top of the names of earlier entries. A name is
// found by its key: the name itself, unless its language has several name spaces.

// A binding is a name that the text declares.
type binding struct {
	slot  *machine.Slot
	hides int // the index of the binding with the same key that it hides, or noBinding
}

const noBinding = -1

// A scope is a block or a function that is being checked. Both fields are indexes of bindings.
type scope struct {
	start         int // where its own names start
	functionStart int // where those of the innermost function start
}

func (c *Checker) innermostScope() scope { return c.scopes[len(c.scopes)-1] }

// EnterBlock opens a scope, which lasts until Leave.
func (c *Checker) EnterBlock() {
	block := scope{start: len(c.bindings), functionStart: c.innermostScope().functionStart}
	c.scopes = append(c.scopes, block)
}

// EnterFunction opens the scope of a function, which lasts until Leave.
func (c *Checker) EnterFunction() {
	c.markAllKept()
	function := scope{start: len(c.bindings), functionStart: len(c.bindings)}
	c.scopes = append(c.scopes, function)
}

// markAllKept notes that a closure keeps all of the current ρ, even the names that it does not use.
func (c *Checker) markAllKept() {
	for _, b := range slices.Backward(c.bindings) {
		if b.slot.Kept {
			return // an earlier function has marked this one and all the older ones
		}
		b.slot.Kept = true
	}
}

// Leave closes the innermost scope, and forgets its names.
func (c *Checker) Leave() {
	start := c.innermostScope().start
	for _, b := range slices.Backward(c.bindings[start:]) {
		c.forget(b)
	}
	c.bindings = c.bindings[:start]
	c.scopes = c.scopes[:len(c.scopes)-1]
}

// forget uncovers what b hides.
func (c *Checker) forget(b binding) {
	key := b.slot.Key
	c.ended[key] = b.slot
	if b.hides == noBinding {
		delete(c.visible, key)
	} else {
		c.visible[key] = b.hides
	}
}

// Declare extends Γ with slot, and notes in it what it hides.
func (c *Checker) Declare(slot *machine.Slot) {
	if slot.Key == "" {
		slot.Key = slot.Name
	}
	added := binding{slot: slot, hides: noBinding}
	if hidden, ok := c.visible[slot.Key]; ok {
		added.hides = hidden
	}
	if added.hides >= c.innermostScope().start {
		slot.Replaces = c.bindings[added.hides].slot
	}
	slot.Shadows = added.hides != noBinding || c.earlier(slot.Key) != nil
	c.visible[slot.Key] = len(c.bindings)
	c.bindings = append(c.bindings, added)
}

// Lookup is Γ(key), or nil. It counts as a use: a name from outside the current
// function escapes into its closure, and one from an earlier entry is imported.
func (c *Checker) Lookup(key string) *machine.Slot {
	index, ok := c.visible[key]
	if !ok {
		return c.importEarlier(key)
	}
	slot := c.bindings[index].slot
	if index < c.innermostScope().functionStart {
		slot.Escapes = true
	}
	return slot
}

// importEarlier gives this text its own slot for a name of an earlier entry, or nil if there is no such name.
func (c *Checker) importEarlier(key string) *machine.Slot {
	if slot, ok := c.imported[key]; ok {
		return slot
	}
	env := c.earlier(key)
	if env == nil {
		return nil
	}
	slot := &machine.Slot{
		Name:     env.Slot.Name,
		Key:      key,
		Type:     env.Slot.Type,
		Span:     env.Slot.Span,
		Holds:    env.Slot.Holds,
		Variable: env.Slot.Variable,
		Escapes:  true, // other entries reach it too
	}
	c.imported[key] = slot
	c.Imports = append(c.Imports, slot)
	if c.request.OnImport != nil {
		c.request.OnImport(slot)
	}
	return slot
}

// earlier is the binding of key from before this entry, or nil.
func (c *Checker) earlier(key string) *machine.Env {
	if c.request.Lookup == nil {
		return nil
	}
	return c.request.Lookup(key)
}

// Ended is a declaration of key in the scope that ended last with one, or nil.
func (c *Checker) Ended(key string) *machine.Slot { return c.ended[key] }

// Keys is every key in Γ, in no order and perhaps more than once: what a misspelt name may have meant.
func (c *Checker) Keys() []string {
	keys := slices.Collect(maps.Keys(c.visible))
	for env := c.request.Rho; env != nil; env = env.Parent {
		keys = append(keys, env.Slot.Key)
	}
	return keys
}
