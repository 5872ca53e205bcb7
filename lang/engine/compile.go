package engine

import (
	"fmt"
	"maps"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
)

// slots holds what the letters of a rule stand for, in one use of it. The first are the judgement's given parts.
type slots []term.Term

// An action reads and fills slots. If it says false, the rule does not apply.
type action func(r *Run, s slots) bool

// An instruction is one thing that a rule does.
type instruction struct {
	op     op
	action action
	target int   // of a jump
	from   []int // the slots of what a premise is given, or of what the conclusion gives
	found  int   // the first slot for what a premise gives, or the one that a test looks at

	// What it comes from. Both are nil for the conclusion.
	premise   *Premise
	condition *Condition
	equation  *equation // if the condition is one
	pattern   term.Term // with which a test matches a result of the premise
	known     []string  // the keys that are filled before it
	counter   int       // in a series: the slot that counts its premises

	isCall    bool // the premise is about the body of a closure
	passes    bool // the rule gives just what this premise gives, and so has no more use for its letters
	continues bool // and the premise is the rest of a sequence or of a loop: it takes the judgement's place on the stack
}

// An equation is the side that is worked out, and the one that is matched with it.
type equation struct {
	known, pattern term.Term
	value          operand
}

type op uint8

const (
	test       op = iota // the rule fails unless the action says true
	jumpUnless           // to the target, unless the action says true
	jumpIf
	derive
	conclude
)

// compiled is a rule as it runs.
type compiled struct {
	*layout
	code              []instruction
	matched           int // how many instructions match the conclusion with the judgement
	fixed, fixedSlots int // the first instructions look at the code alone, and fill the first slots: see site
	restrictions      []restriction
	printsOutput      bool // it adds to ω
	holdsOutput       bool // what its premises print may not end up in ω, and so waits until it concludes
	makesCall         bool
	heads             []*term.Name // the only names that its code may start with, or nil for any
	isShared          bool         // a later rule for the same code may need its premises
}

// A restriction is a σ/ρ of a rule, and the slot for what it gives.
type restriction struct {
	pattern term.Term
	slot    int
}

// Restricts says whether the rule writes σ/ρ.
func (r *Rule) Restricts() bool { return len(r.restrictions) > 0 }

// A layout says which slot each letter has. Its keys are letters such as σ′, lists such as eₙ…, and lengths such as …n.
type layout struct {
	slotOf map[string]int
	size   int
}

func listKey(letter *term.Letter) string { return letter.String() + "…" }
func lengthKey(index string) string      { return "…" + index }

// A compiler turns a rule, or a case of a function, into instructions.
type compiler struct {
	*reader
	*compiled
	typing    bool
	isMatched bool // what is given has been
	rho       int  // the slot of the judgement's ρ or Γ, or -1

	unhidden  []int          // the slots of the predefined names in what is given, to which ρ must give no other meaning
	subject   int            // the slot of the code
	matchedAt map[string]int // the slot of each pattern that has been matched whole, by its text

	known   map[string]bool // the keys whose slots are filled at this point of the rule
	given   map[string]bool // those that some pattern of the rule fills
	waiting []*Condition    // those that have yet to be tried
	later   []term.Term     // the terms that the rule has yet to build
	at      source.Span     // the judgement or the condition at hand
}

func (r *reader) newCompiler(into *compiled, arguments int) *compiler {
	into.layout = &layout{slotOf: map[string]int{}, size: arguments}
	return &compiler{reader: r, compiled: into, rho: -1, known: map[string]bool{}, given: map[string]bool{}, matchedAt: map[string]int{}}
}

// nested compiles in the same slots, but what it learns is forgotten afterwards.
func (c *compiler) nested() *compiler {
	inner := *c
	inner.known = maps.Clone(c.known)
	return &inner
}

func (c *compiler) newSlot() int {
	c.size++
	return c.size - 1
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
		for _, letter := range indexedLetters(indexOfSeries(last), last) {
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
func (c *compiler) isLength(key string) bool { return !c.given[key] && c.known[lengthKey(key)] }

// isComputed is true of a term such as n + 1, which cannot be taken apart.
func isComputed(t term.Term) bool { return t.Form().Operator != "" && t.Form() != eachForm }

// canMatch says whether all that a pattern computes is known.
func (c *compiler) canMatch(pattern term.Term) bool {
	if isComputed(pattern) {
		return c.isKnown(pattern)
	}
	return !slices.ContainsFunc(term.PartsOf(pattern), func(part term.Term) bool { return !c.canMatch(part) })
}

// noteGiven notes the letters that matching some patterns would fill.
func (c *compiler) noteGiven(patterns ...term.Term) {
	for _, pattern := range patterns {
		term.Walk(pattern, func(t term.Term) bool {
			if letter, ok := t.(*term.Letter); ok {
				c.given[letter.String()] = true
				c.given[listKey(letter)] = true
			}
			return !isComputed(t)
		})
	}
}

func (r *reader) compile(rule *Rule) {
	conclusion := rule.Conclusion
	relation := conclusion.Relation
	c := r.newCompiler(&rule.compiled, len(conclusion.Given))
	c.typing = relation.Typing
	c.subject = relation.Subject
	c.rho = indexOf(relation.Given, term.Environment, term.Context)
	for _, premise := range rule.Premises {
		c.noteGiven(premise.Found...)
	}
	subject := conclusion.Given[relation.Subject]
	rule.heads = c.headsOf(rule, append(slices.Clone(term.PartsOf(subject)), subject))
	c.begin(conclusion.span, conclusion.Given, relation.Given, rule.Conditions)

	for i, premise := range rule.Premises {
		c.later = slices.Clone(conclusion.Found)
		for _, other := range rule.Premises[i:] {
			c.later = append(c.later, other.Given...)
		}
		c.tryConditions(i)
		c.at = premise.span
		if premise.First != nil {
			c.series(premise, rule)
		} else {
			c.premise(premise, rule, -1)
		}
	}
	c.later = conclusion.Found
	c.end(conclusion.span, conclusion.Found)

	c.markTailCall(rule)
	c.holdsOutput = !threadsOutput(rule)
	r.noteRoutine(rule)
	r.mostSlots = max(r.mostSlots, rule.size)
}

// begin matches what is given.
func (c *compiler) begin(at source.Span, patterns []term.Term, parts []Part, conditions []*Condition) {
	c.at = at
	c.noteGiven(patterns...)
	c.waiting = slices.Clone(conditions)
	for _, condition := range conditions {
		if condition.Term.Form().Operator == equal {
			c.noteGiven(term.PartsOf(condition.Term)...)
		}
	}

	c.fixedSlots = c.size
	var toMatch []int
	for i, pattern := range patterns {
		if letter := c.plainLetter(pattern, parts[i].Sort); letter != nil {
			c.slotOf[letter.String()] = i
			c.learn(letter.String())
		} else if i == c.subject {
			toMatch = slices.Insert(toMatch, 0, i)
		} else {
			toMatch = append(toMatch, i)
		}
	}
	for _, i := range toMatch {
		c.emit(instruction{action: c.matching(i, patterns[i], parts[i].Sort)})
		c.matchedAt[keyOfPattern(patterns[i])] = i
		if i == c.subject {
			c.fixed = len(c.code)
			c.fixedSlots = c.size
		}
	}
	for _, name := range c.unhidden {
		c.emit(instruction{action: c.isUnhidden(name)})
	}
	c.matched = len(c.code)
	c.isMatched = true
}

// end tries the last conditions, and builds the results.
func (c *compiler) end(at source.Span, results []term.Term) {
	const allPremises = 1 << 30
	c.tryConditions(allPremises)
	for _, condition := range c.waiting { // each reports a letter that it lacks, unless that is a type
		c.addTest(condition)
	}
	c.at = at
	c.emit(instruction{op: conclude, from: c.inSlots(c.operands(results), nil)})
}

func (c *compiler) emit(in instruction) { c.code = append(c.code, in) }

func keyOfPattern(pattern term.Term) string {
	return fmt.Sprint(pattern.Form().ID, " ", term.String(pattern))
}

// inSlots gives a slot for each operand. One that is computed gets a new one, which an instruction fills.
func (c *compiler) inSlots(operands []operand, premise *Premise) []int {
	var filled []int
	for _, each := range operands {
		if each.build == nil {
			filled = append(filled, each.slot)
			continue
		}
		slot := c.newSlot()
		filled = append(filled, slot)
		c.emit(instruction{premise: premise, found: -1, known: c.knownKeys(), action: func(r *Run, s slots) bool {
			value := each.build(r, s)
			s[slot] = value
			return value != nil
		}})
	}
	return filled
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

// tryConditions adds those that are ready, after so many premises. One that declares an error waits for
// the premises that are written before it, and so do those that follow it.
func (c *compiler) tryConditions(premises int) {
	for i := 0; i < len(c.waiting); i++ {
		condition := c.waiting[i]
		if condition.Error != "" && condition.after > premises {
			return
		}
		if c.isReady(condition.Term) {
			c.addTest(condition)
			c.waiting = slices.Delete(c.waiting, i, i+1)
			i = -1 // it may have made an earlier one ready
		}
	}
}

func (c *compiler) addTest(condition *Condition) {
	c.at = condition.span
	in := instruction{condition: condition, known: c.knownKeys()}
	if condition.Term.Form().Operator == equal {
		known, pattern := c.sides(condition.Term)
		in.equation = &equation{known: known, pattern: pattern, value: c.nested().build(known)}
	}
	in.action = c.condition(condition.Term)
	c.emit(in)
}

// premise derives a judgement, then matches what that has found. In a series, a slot counts the premises; else counter is -1.
func (c *compiler) premise(premise *Premise, rule *Rule, counter int) {
	relation := premise.Relation
	given := c.operands(premise.Given)
	if rule.Conclusion.Relation.Role == Programs {
		c.startFromContext(premise, given)
	}
	in := instruction{op: derive, premise: premise, counter: counter, from: c.inSlots(given, premise), found: c.size}
	in.isCall = isBodyOfClosure(premise.Given[relation.Subject], rule)
	c.makesCall = c.makesCall || in.isCall
	c.size += len(relation.Found)
	c.emit(in)

	known := c.knownKeys()
	for i, pattern := range premise.Found {
		slot := in.found + i
		sort := relation.Found[i].Sort
		if letter := c.plainLetter(pattern, sort); letter != nil {
			c.slotOf[letter.String()] = slot
			c.learn(letter.String())
			continue
		}
		c.emit(instruction{premise: premise, found: slot, pattern: pattern, known: known, action: c.matching(slot, pattern, sort)})
		if counter < 0 {
			c.matchedAt[keyOfPattern(pattern)] = slot
		}
	}
}

// startFromContext has a program at the prompt start from what the earlier entries have left, where its rule writes ∅ or Γ₀.
func (c *compiler) startFromContext(premise *Premise, given []operand) {
	for i, part := range premise.Relation.Given {
		written := given[i]
		if !isState(part.Sort) || part.Sort == term.Outputs || len(keysOf(premise.Given[i])) > 0 {
			continue
		}
		if part.Sort == term.Context {
			size := &c.size
			c.initialTypes = func() *term.Env {
				gamma, _ := written.of(&Run{}, make(slots, *size)).(*term.Env)
				return gamma
			}
		}
		given[i] = computed(func(r *Run, s slots) term.Term {
			if part.Sort == term.Environment && r.from.Env == nil {
				return written.of(r, s)
			}
			return r.from.part(part.Sort)
		})
	}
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

func allOf(actions []action, r *Run, s slots) bool {
	for _, each := range actions {
		if !each(r, s) {
			return false
		}
	}
	return true
}

// markTailCall looks at the last premise, if nothing is left to do after it.
func (c *compiler) markTailCall(rule *Rule) {
	end := c.code[len(c.code)-1]
	if len(c.code) < 2 || c.code[len(c.code)-2].op != derive || rule.Error != "" {
		return
	}
	last := &c.code[len(c.code)-2]
	last.passes = len(end.from) == len(last.premise.Found)
	for i, slot := range end.from {
		last.passes = last.passes && slot == last.found+i
	}

	// A rule that does nothing but call itself is a recursion, and so is an expression: those meet the limit on depth.
	relation := rule.Conclusion.Relation
	isLoop := last.premise.Relation == relation && len(rule.Premises) > 1 && relation.Role != Expressions
	last.continues = last.passes && isLoop && !last.isCall
}

// isBodyOfClosure says whether a rule takes some code out of a closure, or puts it in one.
func isBodyOfClosure(code term.Term, rule *Rule) bool {
	letter, isLetter := code.(*term.Letter)
	terms := slices.Clone(rule.Conclusion.Found)
	for _, premise := range rule.Premises {
		terms = append(terms, premise.Found...)
	}
	for _, condition := range rule.Conditions {
		terms = append(terms, condition.Term)
	}

	found := false
	for _, t := range terms {
		term.Walk(t, func(part term.Term) bool {
			found = found || (isLetter && IsClosure(part.Form()) && slices.Contains(keysOf(part), letter.String()))
			return true
		})
	}
	return found
}

// noteRoutine notes a construct that ends on the body of the closure that it makes.
func (r *reader) noteRoutine(rule *Rule) {
	subject := rule.Conclusion.Given[rule.Conclusion.Relation.Subject]
	parts := term.PartsOf(subject)
	if body := len(parts) - 1; body >= 0 && len(rule.Premises) == 0 && isBodyOfClosure(parts[body], rule) {
		r.routines[subject.Form()] = body
	}
}
