package engine

import (
	"slices"

	"apsrepl/lang/term"
)

// Each letter of a rule has a slot, and the compiler knows at each point which are filled.

// A layout says which slot each letter has. Its keys are letters such as σ′, lists such as eₙ…, and lengths such as …n.
type layout struct {
	slotOf map[string]int
	size   int
}

const listMark = "…"

func listKey(letter *term.Letter) string { return letter.String() + listMark }
func lengthKey(index string) string      { return listMark + index }

// newLayout starts with the slots of what is given.
func newLayout(count int) (within *layout, given []operand) {
	for slot := range count {
		given = append(given, operand{slot: slot})
	}
	return &layout{slotOf: map[string]int{}, size: count}, given
}

func (c *compiler) newSlot() int {
	c.size++
	return c.size - 1
}

func (c *compiler) newSlots(count int) []operand {
	made := make([]operand, count)
	for i := range made {
		made[i].slot = c.newSlot()
	}
	return made
}

func (c *compiler) slot(key string) int {
	if _, ok := c.slotOf[key]; !ok {
		c.slotOf[key] = c.newSlot()
	}
	return c.slotOf[key]
}

// learn notes that a key is filled from here on, and gives its slot.
func (c *compiler) learn(key string) int {
	c.known[key] = true
	return c.slot(key)
}

// bind has a key stand for an operand.
func (c *compiler) bind(key string, value operand) {
	c.forget(key)
	c.known[key] = true
	if value.build == nil {
		c.slotOf[key] = value.slot
	} else {
		c.slotless[key] = value
	}
}

func (c *compiler) forget(key string) {
	delete(c.known, key)
	delete(c.slotOf, key)
	delete(c.slotless, key)
}

func (c *compiler) valueOf(key string) operand {
	if value, ok := c.slotless[key]; ok {
		return value
	}
	return operand{slot: c.slot(key)}
}

// keysOf lists the keys that a term needs.
func keysOf(t term.Term) []string {
	switch t := t.(type) {
	case *term.Letter:
		return []string{t.String()}
	case *term.Node:
		return keysOfNode(t)
	default:
		return nil
	}
}

func keysOfNode(node *term.Node) []string {
	var keys []string
	switch node.Form().Operator {
	case Each:
		last := node.Parts[1]
		keys = keysOf(last)
		for _, letter := range indexedLetters(IndexOfSeries(last), last) {
			keys = slices.DeleteFunc(keys, func(key string) bool { return key == letter.String() })
			keys = append(keys, listKey(letter))
		}
	case Lambda:
		parameters := keysOf(node.Parts[0])
		keys = slices.DeleteFunc(keysOf(node.Parts[1]), func(key string) bool { return slices.Contains(parameters, key) })
	default:
		for _, part := range node.Parts {
			keys = append(keys, keysOf(part)...)
		}
	}
	return keys
}

// indexedLetters lists once each letter of some terms that has an index.
func indexedLetters(index string, terms ...term.Term) []*term.Letter {
	var letters []*term.Letter
	for _, t := range terms {
		term.Walk(t, func(part term.Term) bool {
			letter, isLetter := part.(*term.Letter)
			isSame := func(other *term.Letter) bool { return other.String() == letter.String() }
			if isLetter && letter.Index == index && !slices.ContainsFunc(letters, isSame) {
				letters = append(letters, letter)
			}
			return part.Form() != eachForm
		})
	}
	return letters
}

func (c *compiler) isKnown(t term.Term) bool {
	return !slices.ContainsFunc(keysOf(t), func(key string) bool { return !c.known[key] && !c.isLength(key) })
}

// isLength is true of the n of e₁ … eₙ, where nothing else gives that letter a meaning.
func (c *compiler) isLength(key string) bool { return !c.toMatch[key] && c.known[lengthKey(key)] }

// isComputed is true of a term such as n + 1, which cannot be taken apart.
func isComputed(t term.Term) bool { return t.Form().Operator != "" && t.Form() != eachForm }

// canMatch says whether all that a pattern computes is known.
func (c *compiler) canMatch(pattern term.Term) bool {
	if isComputed(pattern) && !isExtension(pattern) {
		return c.isKnown(pattern)
	}
	return !slices.ContainsFunc(term.PartsOf(pattern), func(part term.Term) bool { return !c.canMatch(part) })
}

// noteToMatch notes the letters that matching some patterns would fill.
func (c *compiler) noteToMatch(patterns ...term.Term) {
	for _, pattern := range patterns {
		term.Walk(pattern, func(t term.Term) bool {
			if letter, ok := t.(*term.Letter); ok {
				c.toMatch[letter.String()] = true
				c.toMatch[listKey(letter)] = true
			}
			return !isComputed(t) || isExtension(t)
		})
	}
}

// inSlot has a value in a slot. One that is computed gets a new one, which an instruction fills.
func (c *compiler) inSlot(value operand, premise *Premise) operand {
	if value.build == nil {
		return value
	}
	slot := c.newSlot()
	c.emit(instruction{premise: premise, found: -1, known: c.knownKeys(), action: fill(slot, value)})
	return operand{slot: slot}
}

func (c *compiler) inSlots(values []operand, premise *Premise) []int {
	var filled []int
	for _, value := range values {
		filled = append(filled, c.inSlot(value, premise).slot)
	}
	return filled
}

// fill puts a computed value in a slot, and says whether there is one.
func fill(slot int, computed operand) action {
	build := computed.build
	return func(r *Run, s slots) bool {
		value := build(r, s)
		s[slot] = value
		return value != nil
	}
}

func (c *compiler) knownKeys() []string {
	var keys []string
	for key, isKnown := range c.known {
		if isKnown {
			keys = append(keys, key)
		}
	}
	return keys
}

func lettersOf(terms ...term.Term) []*term.Letter {
	var letters []*term.Letter
	for _, t := range terms {
		term.Walk(t, func(part term.Term) bool {
			if letter, ok := part.(*term.Letter); ok {
				letters = append(letters, letter)
			}
			return true
		})
	}
	return letters
}
