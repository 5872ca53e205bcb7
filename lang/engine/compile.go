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

	isCall     bool // the premise is about the body of a closure
	passes     bool // the rule gives just what this premise gives, and so has no more use for its letters
	continues  bool // and the premise is the rest of a sequence or of a loop: it takes the judgement's place on the stack
	isOptional bool // the subject of the premise may be absent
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
	matched           int         // how many instructions match the conclusion with the judgement
	fixed, fixedSlots int         // the first instructions look at the code alone, and fill the first slots: see site
	fixedKeys         []string    // whose slots those are
	unhidden          []int       // the slots of the predefined names in what is given, to which ρ must give no other meaning
	concluding        int         // the first instruction that builds the results
	restrictions      []term.Term // each σ/ρ. Its text is the key of the slot for what it gives
	printsOutput      bool        // it adds to ω
	holdsOutput       bool        // what its premises print may not end up in ω, and so waits until it concludes
	makesCall         bool
	heads             []*term.Name // the only names that its code may start with, or nil for any
}

// Restrictions lists each σ/ρ that the rule writes.
func (r *Rule) Restrictions() []term.Term { return r.restrictions }

// Restricts says whether it has any.
func (r *Rule) Restricts() bool { return len(r.restrictions) > 0 }

// A compiler turns a rule, or a case of a function, into instructions.
type compiler struct {
	*reader
	*compiled
	typing    bool
	assigns   bool // what it is building is the ρ that a command leaves, in a system where that is all the state
	isMatched bool // the conclusion has been matched with what is given
	rho       int  // the slot of the judgement's ρ or Γ, or -1

	subject   operand            // the code
	matchedAt map[string]operand // each pattern that has been matched whole, by its text
	inlining  *inlining          // nil, unless the rule is compiled for one piece of code: see shortcut.go

	slotOf   map[string]int     // the layout's, but each rule of a shortcut has its own
	slotless map[string]operand // the keys that stand for a constant, or for a list of other slots

	known   map[string]bool // the keys that have a value at this point of the rule
	toMatch map[string]bool // those that some pattern of the rule fills
	waiting []*Condition    // those that have yet to be tried
	later   []term.Term     // the terms that the rule has yet to build
	at      source.Span     // the judgement or the condition at hand
}

func (r *reader) newCompiler(into *compiled, within *layout) *compiler {
	into.layout = within
	return &compiler{
		reader:    r,
		compiled:  into,
		rho:       -1,
		matchedAt: map[string]operand{},
		slotOf:    within.slotOf,
		slotless:  map[string]operand{},
		known:     map[string]bool{},
		toMatch:   map[string]bool{},
	}
}

// nested compiles in the same slots, but what it learns is forgotten afterwards.
func (c *compiler) nested() *compiler {
	inner := *c
	inner.known = maps.Clone(c.known)
	return &inner
}

func (r *reader) compile(rule *Rule) {
	own, given := newLayout(len(rule.Conclusion.Given))
	c := r.newCompiler(&rule.compiled, own)
	subject := rule.Subject()
	rule.heads = c.headsOf(rule, append(slices.Clone(term.PartsOf(subject)), subject))
	c.emit(instruction{op: conclude, from: c.inSlots(c.rule(rule, given), nil)})

	c.markTailCall(rule)
	c.holdsOutput = !threadsOutput(rule)
	r.noteRoutine(rule)
	r.mostSlots = max(r.mostSlots, rule.size)
}

// rule compiles one, or a case of a function, up to its results.
func (c *compiler) rule(rule *Rule, given []operand) []operand {
	c.begin(rule, given)
	for i, premise := range rule.Premises {
		c.later = slices.Clone(rule.Conclusion.Found)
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

	const allPremises = 1 << 30
	c.later = rule.Conclusion.Found
	c.tryConditions(allPremises)
	for _, condition := range c.waiting { // each reports a letter that it lacks, unless that is a type
		if condition.IsForEach {
			c.errors.add(condition.span, "each needs a series of premises, and a letter with its index", "write it as in: each vₙ ≠ 0")
		}
		c.addTest(condition)
	}
	c.at = rule.Conclusion.span
	c.concluding = len(c.code)
	c.assigns = rule.Conclusion.Relation.Role == Commands && !c.typing && c.hasRhoForState()
	return c.operands(rule.Conclusion.Found)
}

// hasRhoForState says whether every command gives a ρ, and there is no σ. The ρ[x = v] that one gives is then an assignment.
func (r *reader) hasRhoForState() bool {
	return !slices.ContainsFunc(r.Relations, func(relation *Relation) bool {
		givesNoRho := relation.Role == Commands && !relation.Typing && IndexOf(relation.Found, term.Environment) < 0
		return givesNoRho || IndexOf(relation.Given, term.Memory) >= 0
	})
}

// begin matches what is given, and the code first.
func (c *compiler) begin(rule *Rule, given []operand) {
	patterns := rule.Conclusion.Given
	relation := rule.Conclusion.Relation
	c.at = rule.Conclusion.span
	c.typing = relation.Typing
	c.waiting = slices.Clone(rule.Conditions)
	if at := IndexOf(relation.Given, term.Environment, term.Context); at >= 0 && !relation.isFunction {
		c.rho = given[at].slot
	}

	c.noteToMatch(patterns...)
	for _, premise := range rule.Premises {
		c.noteToMatch(premise.Found...)
	}

	c.subject = always(term.Empty)
	if !relation.isFunction {
		c.subject = given[relation.Subject]
		c.matchCode(rule)
	}
	for _, wantsLetter := range []bool{true, false} { // a pattern may compute something from the letters
		for i, pattern := range patterns {
			_, isLetter := pattern.(*term.Letter)
			if isLetter == wantsLetter && (i != relation.Subject || relation.isFunction) {
				c.matchOperand(instruction{}, pattern, relation.Given[i].Sort, given[i])
			}
		}
	}
	for _, name := range c.unhidden {
		c.emit(instruction{action: c.isUnhidden(operand{slot: name})})
	}
	c.matched = len(c.code)
	c.isMatched = true

	for _, condition := range rule.Conditions {
		for _, letter := range lettersOf(condition.Term) {
			if key := letter.String(); c.isLength(key) { // so n = 2 tests it
				c.bind(key, c.valueOf(lengthKey(key)))
			}
		}
		if condition.Term.Form().Operator == Equal {
			c.noteToMatch(term.PartsOf(condition.Term)...)
		}
	}
}

func (c *compiler) matchCode(rule *Rule) {
	relation := rule.Conclusion.Relation
	pattern := rule.Subject()
	if c.inlining != nil {
		c.assumeMatched(pattern)
		return
	}
	c.matchOperand(instruction{}, pattern, relation.Given[relation.Subject].Sort, c.subject)
	c.fixed = len(c.code)
	c.fixedSlots = c.size
	c.fixedKeys = c.knownKeys()
}

// matchOperand adds the test that some value fits a pattern, if that needs one.
func (c *compiler) matchOperand(in instruction, pattern term.Term, sort string, value operand) {
	if letter := c.plainLetter(pattern, sort); letter != nil {
		c.bind(letter.String(), value)
		return
	}
	items := term.PartsOf(pattern)
	if value.items != nil && pattern.Form().IsList && len(items) == len(value.items) && !slices.ContainsFunc(items, isEach) {
		for i, item := range items {
			c.matchOperand(in, item, pattern.Form().Parts[0], value.items[i])
		}
		return
	}

	in.found = c.inSlot(value, in.premise).slot
	in.action = c.matching(in.found, pattern, sort)
	c.emit(in)
	if in.premise == nil || in.premise.First == nil { // in a series, the same pattern is soon about another item
		c.matchedAt[keyOfPattern(pattern)] = operand{slot: in.found}
	}
	if letter, isLetter := pattern.(*term.Letter); isLetter && value.constant != nil {
		c.bind(letter.String(), value) // so that π(p) may be inlined
	}
}

func (c *compiler) emit(in instruction) { c.code = append(c.code, in) }

func keyOfPattern(pattern term.Term) string {
	return fmt.Sprint(pattern.Form().ID, " ", term.String(pattern))
}

// tryConditions adds those that are ready, after so many premises. One that declares an error waits for
// the premises that are written before it, and so do those that follow it.
func (c *compiler) tryConditions(premises int) {
	for i := 0; i < len(c.waiting); i++ {
		condition := c.waiting[i]
		if condition.Error != "" && condition.After > premises {
			return
		}
		if c.isReady(condition.Term) && !condition.IsForEach {
			c.addTest(condition)
			c.waiting = slices.Delete(c.waiting, i, i+1)
			i = -1 // it may have made an earlier one ready
		}
	}
}

// premise derives a judgement, then matches what that has found. In a series, a slot counts the premises; else counter is -1.
func (c *compiler) premise(premise *Premise, rule *Rule, counter int) {
	relation := premise.Relation
	given := c.operands(premise.Given)
	if rule.Conclusion.Relation.Role == Programs {
		for i, pattern := range premise.Given {
			given[i] = c.fromContext(pattern, given[i])
		}
	}

	var found []operand
	if c.inlining != nil {
		found = c.inlinePremise(premise, given)
	} else {
		c.checkIsNew(premise)
		from := c.inSlots(given, premise)
		in := instruction{op: derive, premise: premise, counter: counter, from: from, found: c.size}
		in.isCall = c.isCall(premise, rule)
		in.isOptional = relation.Given[relation.Subject].Optional
		c.makesCall = c.makesCall || in.isCall
		found = c.newSlots(len(relation.Found))
		c.emit(in)
	}

	known := c.knownKeys()
	for i, pattern := range premise.Found {
		c.matchOperand(instruction{premise: premise, pattern: pattern, known: known}, pattern, relation.Found[i].Sort, found[i])
	}
	for _, condition := range rule.Conditions {
		if condition.IsForEach && premise.First != nil && IndexOfSeries(condition.Term) == IndexOfSeries(premise.Given...) {
			c.addTest(condition)
			c.waiting = slices.DeleteFunc(c.waiting, func(other *Condition) bool { return other == condition })
		}
	}
}

// fromContext has a program at the prompt start from what the earlier entries have left, where its rule writes ∅ or Γ₀.
func (c *compiler) fromContext(pattern term.Term, written operand) operand {
	sort := pattern.Form().Sort
	if !IsState(sort) || sort == term.Outputs || len(keysOf(pattern)) > 0 {
		return written
	}
	if sort == term.Context {
		size := &c.size
		c.initialTypes = func() *term.Env {
			gamma, _ := written.of(&Run{}, make(slots, *size)).(*term.Env)
			return gamma
		}
	}
	return computed(func(r *Run, s slots) term.Term {
		if sort == term.Environment && r.from.Env == nil {
			return written.of(r, s)
		}
		return r.from.part(sort)
	})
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

	// A rule that does nothing but call itself is a recursion. So is an expression, and a premise that starts
	// just as the conclusion does. Those meet the limit on depth.
	relation := rule.Conclusion.Relation
	isLoop := last.premise.Relation == relation && len(rule.Premises) > 1 && relation.Role != Expressions
	isSame := func(a, b term.Term) bool { return keyOfPattern(a) == keyOfPattern(b) }
	last.continues = last.passes && isLoop && !last.isCall && !slices.EqualFunc(last.premise.Given, rule.Conclusion.Given, isSame)
}

// isCall says whether a premise is about the body of a routine: code that comes out of a value, or out of a function of one.
func (r *reader) isCall(premise *Premise, rule *Rule) bool {
	body := premise.Subject()
	isFoundInValue := func(condition *Condition) bool { // i = bodyOf(f)
		sides := term.PartsOf(condition.Term)
		return condition.Term.Form().Operator == Equal && term.String(sides[0]) == term.String(body) &&
			sides[1].Form().Operator == byCases && slices.Contains(sides[1].Form().Parts, term.Value)
	}
	return r.isHeldByValue(body, rule) || slices.ContainsFunc(rule.Conditions, isFoundInValue)
}

// isHeldByValue says whether a rule takes some code out of a value, such as a closure, or puts it in one.
func (r *reader) isHeldByValue(code term.Term, rule *Rule) bool {
	letter, isLetter := code.(*term.Letter)
	if !isLetter || !r.IsCode(letter.Sort) {
		return false
	}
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
			isValue := part.Form().Sort == term.Value && part.Form().Operator == ""
			found = found || (isValue && slices.Contains(keysOf(part), letter.String()))
			return true
		})
	}
	return found
}

// noteRoutine notes a construct that ends on the body of the closure that it makes.
func (r *reader) noteRoutine(rule *Rule) {
	subject := rule.Subject()
	parts := term.PartsOf(subject)
	if body := len(parts) - 1; body >= 0 && len(rule.Premises) == 0 && r.isHeldByValue(parts[body], rule) {
		r.routines[subject.Form()] = body
	}
}
