package engine

import (
	"fmt"
	"math"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An operand gives the value of a term in a rule, or nil if it has none, as ρ(x) may not.
type operand struct {
	slot  int
	build func(r *Run, s slots) term.Term // nil for a letter, whose value is in the slot
}

func (o operand) of(r *Run, s slots) term.Term {
	if o.build == nil {
		return s[o.slot]
	}
	return o.build(r, s)
}

func computed(build func(r *Run, s slots) term.Term) operand { return operand{build: build} }

func always(t term.Term) operand { return computed(func(*Run, slots) term.Term { return t }) }

func (c *compiler) operands(terms []term.Term) []operand {
	var operands []operand
	for _, t := range terms {
		operands = append(operands, c.build(t))
	}
	return operands
}

// build compiles a term whose letters are known.
func (c *compiler) build(t term.Term) operand {
	if letter, ok := t.(*term.Letter); ok {
		return c.buildLetter(letter)
	}
	node, isNode := t.(*term.Node)
	switch {
	case !isNode || isConstant(node):
		return always(t)
	case c.subject != nil && node.Form() == c.subject.Form() && term.String(node) == term.String(c.subject):
		return operand{slot: c.subjectSlot} // which has its place in the text
	case node.Form().IsList:
		return c.buildList(node)
	case isComputed(node):
		return c.operator(node)
	}

	form := node.Form()
	parts := c.operands(node.Parts)
	return computed(func(r *Run, s slots) term.Term {
		built := term.New(form, len(parts))
		for i, part := range parts {
			built.Parts[i] = part.of(r, s)
			if built.Parts[i] == nil {
				return nil
			}
		}
		return built
	})
}

// isConstant says whether a term has no letter, and computes nothing.
func isConstant(t term.Term) bool {
	_, isLetter := t.(*term.Letter)
	isNot := func(part term.Term) bool { return !isConstant(part) }
	return !isLetter && t.Form().Operator == "" && !slices.ContainsFunc(term.PartsOf(t), isNot)
}

func (c *compiler) buildLetter(letter *term.Letter) operand {
	key := letter.String()
	switch {
	case c.known[key]:
		return operand{slot: c.slot(key)}
	case c.isLength(key):
		c.slotOf[key] = c.slot(lengthKey(key))
		return operand{slot: c.slot(key)}
	case !c.typing || letter.Sort != types:
		c.errors.add(letter.Place.Span, key+" is needed here, but nothing has given it yet",
			"a letter is given by what the conclusion starts from, by the result of an earlier premise, or by a condition with =")
	}
	slot := c.learn(key)
	return computed(func(_ *Run, s slots) term.Term { // a type that the rule leaves open
		s[slot] = &term.Unknown{}
		return s[slot]
	})
}

// operator compiles a term that computes something.
func (c *compiler) operator(node *term.Node) operand {
	form := node.Form()
	switch form.Operator {
	case Nothing:
		return always(State{Store: &term.Store{}}.part(form.Sort))
	case Extend:
		return c.extension(node)
	case Lambda:
		return c.lambda(node)
	case byCases:
		return c.call(node)
	case Restrict:
		return c.restriction(node)
	case Print:
		c.printsOutput = true
	}

	compute := c.operation(form)
	var parts [3]operand
	count := copy(parts[:], c.operands(node.Parts))
	return computed(func(r *Run, s slots) term.Term {
		var values [3]term.Term
		for i := range count {
			values[i] = parts[i].of(r, s)
			if values[i] == nil {
				return nil
			}
		}
		return compute(r, values[0], values[1], values[2])
	})
}

// An operation computes a term from up to three. The grammar has seen to their sorts, but for those of λ and of the file's functions.
type operation func(r *Run, a, b, c term.Term) term.Term

func (c *compiler) operation(form *term.Form) operation {
	switch form.Operator {
	case Lookup:
		return lookup
	case read:
		return (*Run).read
	case Update:
		return (*Run).update
	case Apply:
		return (*Run).apply
	case Print:
		return func(_ *Run, value, omega, _ term.Term) term.Term { return omega.(*term.Output).Print(value) }
	case denote:
		return func(_ *Run, numeral, _, _ term.Term) term.Term { return term.Integer(numeral) }
	case Negate:
		return func(_ *Run, n, _, _ term.Term) term.Term { return term.Compute(term.Int(0), '-', n) }
	case allocate:
		pair := c.forms[slices.IndexFunc(c.forms, func(f *term.Form) bool { return f.Sort == allocation && f.Operator == "" })]
		return func(r *Run, sigma, size, _ term.Term) term.Term { return r.allocate(pair, sigma.(*term.Store), size) }
	default:
		return arithmetic([]rune(form.Operator)[0])
	}
}

func lookup(_ *Run, env, name, _ term.Term) term.Term {
	rho, _ := env.(*term.Env)
	if binding := rho.Lookup(name.(*term.Name)); binding != nil {
		return binding.Value
	}
	return nil
}

func arithmetic(operator rune) operation {
	return func(r *Run, a, b, _ term.Term) term.Term {
		if address, ok := a.(term.Address); ok {
			offset, isSmall := term.Integer(b).(term.Int)
			if !isSmall {
				return nil
			}
			address.At += int64(offset)
			return address
		}
		if operator == '÷' && term.Integer(b) == term.Int(0) {
			return r.raise(machine.ErrDivisionByZero.Error(), "")
		}
		result := term.Compute(a, operator, b)
		if big, ok := result.(term.Big); ok {
			r.untilPoll -= len(big.Bits()) // it may have taken long
			if err := machine.CheckDigits(big.Int); err != nil {
				return r.hitLimit(err.Error(), "")
			}
		}
		return result
	}
}

// extension compiles ρ[x = v; …] and Γ[x : t; …].
func (c *compiler) extension(node *term.Node) operand {
	base := c.build(node.Parts[0])
	extended := c.newSlot()
	isContext := node.Form().Sort == term.Context
	bind := c.forItems(node.Parts[1], func(binding term.Term) action {
		parts := c.operands(term.PartsOf(binding))
		return func(r *Run, s slots) bool {
			name, isName := parts[0].of(r, s).(*term.Name)
			value := parts[1].of(r, s)
			if !isName || value == nil {
				return false
			}
			if isContext && name.Place != nil {
				name.Place.Type = value
			}
			s[extended] = s[extended].(*term.Env).Extend(name, value)
			return true
		}
	})
	return computed(func(r *Run, s slots) term.Term {
		env, isEnv := base.of(r, s).(*term.Env)
		s[extended] = env
		if !isEnv || !bind(r, s) {
			return nil
		}
		return s[extended]
	})
}

// read is σ(a). An any remembers where it was first read, so that its use can name the cell.
func (r *Run) read(sigma, at, _ term.Term) term.Term {
	store := sigma.(*term.Store)
	address := at.(term.Address)
	if !store.Has(address.At) {
		return nil
	}
	value := store.Get(address.At)
	unset, isUnset := value.(*term.Unset)
	switch {
	case !isUnset:
		return value
	case r.Strict:
		return r.raise(excerpt(r.top().subject(r))+" is read before it is set", unsetHint)
	case r.Any != nil && r.system.Integer != nil:
		return term.Make(r.system.Integer, term.StandIn{Value: r.Any})
	case unset.Read != nil: // it was copied here
		return unset
	default:
		return &term.Unset{From: address, Read: r.top().subject(r)}
	}
}

// update is σ[a := v].
func (r *Run) update(sigma, at, value term.Term) term.Term {
	before := sigma.(*term.Store)
	address := at.(term.Address)
	if !before.Has(address.At) {
		return nil
	}
	change := Change{Operator: Update, Before: before, After: before.Set(address.At, value), Address: address}
	return r.changed(change)
}

// allocate is alloc(σ), or with a size allocn(σ, n).
func (r *Run) allocate(pair *term.Form, before *term.Store, size term.Term) term.Term {
	const cellSize = 8 // in bytes, as on the machine
	block := &term.Block{Len: 1, By: r.top().subject(r)}
	if size != nil {
		if term.Compare(size, term.Int(0)) < 0 {
			return nil
		}
		if term.Compare(size, term.Int(r.MaxMemory/cellSize)) > 0 {
			return r.outOfMemory()
		}
		block.Len = int64(term.Integer(size).(term.Int))
		block.IsVector = true
	}
	r.allocated += block.Len + 1
	address, after := before.Alloc(block)
	return term.Make(pair, address, r.changed(Change{Operator: allocate, Before: before, After: after, Address: address}))
}

// A Change is how a rule has made one σ from another.
type Change struct {
	Operator      string // Update, Restrict, or else an allocation
	Before, After *term.Store
	Address       term.Address // that was written or allocated
	Rho           *term.Env    // of a restriction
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
	var needed []int
	for _, letter := range lettersOf(c.later...) {
		for _, key := range []string{letter.String(), listKey(letter)} {
			if c.known[key] && letter.Sort != term.Memory {
				needed = append(needed, c.slot(key))
			}
		}
	}
	slot := c.newSlot()
	c.restrictions = append(c.restrictions, restriction{pattern: node, slot: slot})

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
			s[slot] = r.changed(Change{Operator: Restrict, Before: before, After: r.restrict(before, roots), Rho: rho})
		}
		return s[slot]
	})
}

// mostVisits bounds the walk of a σ/ρ in a tree, which has them all.
const mostVisits = 4000

// restrict frees cells. Only a tree can tell when that is done, so a run waits until it has allocated enough to pay for the walk.
func (r *Run) restrict(before *term.Store, own []term.Term) *term.Store {
	const leastWait = 1024
	budget := math.MaxInt
	if r.allocated <= r.nextRestriction {
		budget = mostVisits
	}
	after, visits := before.Restrict(func(yield func(term.Term) bool) {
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
	if after == before {
		return new(*before) // a tree tells each σ by its pointer
	}
	return after
}

// A lambda is the code of a λ. It runs in a copy of its rule's slots.
type lambda struct {
	*layout
	pattern  term.Term
	captures []int
	matches  matcher
	body     operand
}

func (c *compiler) lambda(node *term.Node) operand {
	code := &lambda{layout: c.layout, pattern: node}
	keys := keysOf(node)
	for _, letter := range lettersOf(node) {
		keys = append(keys, lengthKey(letter.Index))
	}
	for _, key := range keys {
		if c.known[key] && !slices.Contains(code.captures, c.slot(key)) {
			code.captures = append(code.captures, c.slot(key))
		}
	}

	inner := c.nested()
	inner.rho = -1
	for _, key := range keysOf(node.Parts[0]) {
		inner.known[key] = false
	}
	code.matches = inner.match(node.Parts[0], "")
	code.body = inner.build(node.Parts[1])
	return computed(func(_ *Run, s slots) term.Term {
		captured := make([]term.Term, len(code.captures))
		for i, slot := range code.captures {
			captured[i] = s[slot]
		}
		return &term.Function{Code: code, Captured: captured}
	})
}

func (l *lambda) restore(s slots, captured []term.Term) slots {
	for i, slot := range l.captures {
		s[slot] = captured[i]
	}
	return s
}

// Open writes the λ out.
func (l *lambda) Open(captured []term.Term) term.Term {
	return l.fill(l.pattern, l.restore(make(slots, l.size), captured))
}

// apply is r(v₁, …, vₙ).
func (r *Run) apply(applied, arguments, _ term.Term) term.Term {
	function := applied.(*term.Function)
	code := function.Code.(*lambda)
	s := r.enter(code.size)
	var result term.Term
	if s != nil && code.matches(r, code.restore(s, function.Captured), arguments) {
		result = code.body.of(r, s)
	}
	r.leave(s)
	return result
}

// deepestNesting bounds the recursion of a file's functions and of λ, which is on Go's stack.
const deepestNesting = 10_000

// enter gives so many slots for one application, or nil at the limit.
func (r *Run) enter(size int) slots {
	r.nesting++
	r.untilPoll--
	if r.nesting > deepestNesting {
		r.hitLimit(fmt.Sprintf("a function of the rules has called itself %d times", deepestNesting), "does each case come closer to the last?")
	}
	if r.untilPoll < -longestWork {
		r.hitLimit("a function of the rules has no end in sight", "does each case come closer to the last?")
	}
	if r.fault != nil {
		return nil
	}
	start := len(r.scratch)
	r.scratch = slices.Grow(r.scratch, size+1)[:start+size+1]
	return r.scratch[start:]
}

// longestWork bounds the applications between two steps, where nothing could interrupt them.
const longestWork = 20_000_000

func (r *Run) leave(s slots) {
	r.nesting--
	r.scratch = r.scratch[:len(r.scratch)-len(s)]
}

// excerpt is some code, cut to fit in a message.
func excerpt(code term.Term) string {
	if place := term.PlaceOf(code); place != nil && place.File != nil && !term.IsEmpty(code) {
		return place.Excerpt(source.LongestName)
	}
	return source.Cut(term.String(code), source.LongestName)
}
