package engine

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/term"
)

// A function is one that a rule file defines by cases, such as π. The first case that fits gives its value.
type function struct {
	cases  []*Rule // each has the arguments as what its conclusion is given, and the value as what it finds
	byName byName  // of the first argument
	size   int     // the most slots that a case takes
}

func (r *reader) function(form *term.Form) *function {
	if r.functions[form] == nil {
		r.functions[form] = &function{size: len(form.Parts), byName: newByName(nil)}
	}
	return r.functions[form]
}

// readCase reads π(add)(n₁, n₂) = n₁ + n₂, perhaps with side conditions.
func (r *reader) readCase(line tokens) {
	equation, where, _ := line.cut(whereWords...)
	left, right, _ := equation.cut("=")
	if len(left) == 0 || len(right) == 0 {
		r.errors.add(line.span(), "this is no case of a function", "declare the function as a production, then write each case: f(0) = 1")
		return
	}
	applied, err := r.readAlike(left, left)
	if err != nil {
		r.errors.add(err.Span, err.Message, err.Hint)
		return
	}
	form := applied[0].Form()
	if form.Operator != byCases {
		r.errors.add(left.span(), "this applies no function of the file", "declare it in this section, as in: num ::= max(num, num)")
		return
	}

	rule := &Rule{}
	if len(right) == 2 && right[0].is("error") && right[1].isString() {
		rule.Error = right[1].text[1:]
	} else {
		rule.Conclusion.Found, err = r.readAs([]tokens{right}, strings.Replace(form.Sort, atoms, integers, 1))
		if err != nil {
			r.errors.add(err.Span, err.Message, err.Hint)
			return
		}
	}
	if len(form.Parts) == 0 && slices.ContainsFunc(right, func(t token) bool { return r.spell(t) == r.spell(left[0]) }) {
		r.errors.add(right.span(), r.spell(left[0])+" cannot be defined by itself", "this replaces the inherited one: write it out whole")
		return
	}
	for _, condition := range where.split(append(andWords, ",")...) {
		r.addCondition(rule, condition)
	}
	for _, condition := range rule.Conditions {
		if condition.Error != "" {
			r.errors.add(condition.span, "a case of a function has no else", `add a later case that ends with = error "…"`)
		}
	}
	r.compileCase(rule, applied[0], line)
}

func (r *reader) compileCase(rule *Rule, applied term.Term, line tokens) {
	relation := &Relation{isFunction: true}
	for _, sort := range applied.Form().Parts {
		relation.Given = append(relation.Given, Part{Sort: sort})
	}
	own, given := newLayout(len(relation.Given))
	c := r.newCompiler(&rule.compiled, own)
	arguments := slices.Clone(term.PartsOf(applied))
	rule.heads = c.headsOf(rule, arguments)
	if len(arguments) > 0 && arguments[0].Form() == term.IdentForm { // the case is tried only for that name
		arguments[0] = &term.Letter{Sort: relation.Given[0].Sort}
	}
	rule.Conclusion = Judgement{Relation: relation, Given: arguments, Found: rule.Conclusion.Found, span: line.span()}
	c.emit(instruction{op: conclude, from: c.inSlots(c.rule(rule, given), nil)})

	f := r.function(applied.Form())
	f.cases = append(f.cases, rule)
	f.byName = newByName(f.cases)
	f.size = max(f.size, rule.size)
}

// call compiles the application of a function.
func (c *compiler) call(node *term.Node) operand {
	f := c.function(node.Form())
	arguments := c.operands(node.Parts)
	c.printsOutput = c.printsOutput || node.Form().Sort == term.Outputs
	if c.inlining != nil && len(arguments) > 0 && c.size < roomForInlining {
		if name, isName := arguments[0].constant.(*term.Name); isName {
			return c.inlineCall(f.byName.find(name).rules, arguments)
		}
	}
	return computed(func(r *Run, s slots) term.Term {
		browserstack.Empty()
		own := r.enter(f.size)
		ok := own != nil
		for i := 0; ok && i < len(arguments); i++ {
			own[i] = arguments[i].of(r, s)
			ok = own[i] != nil
		}
		var value term.Term
		if ok {
			value = r.memoized(f, own, len(arguments))
		}
		r.leave(own)
		return value
	})
}

// A memo is the value of a function for the last ρ that took it long, as the classes of the top level do at each call.
type memo struct {
	rho   *term.Env
	value term.Term
}

// memoized is firstCase, with a memo for a function of ρ alone.
func (r *Run) memoized(f *function, s slots, arguments int) term.Term {
	const longWork = 16 // in applications
	rho, isEnv := s[0].(*term.Env)
	if !isEnv || arguments != 1 {
		return r.firstCase(f, s)
	}
	if last, isKnown := r.memos[f]; isKnown && last.rho == rho {
		return last.value
	}
	before := r.untilPoll
	value := r.firstCase(f, s)
	if before-r.untilPoll > longWork && r.fault == nil && r.memos != nil {
		r.memos[f] = memo{rho: rho, value: value}
	}
	return value
}

// valueOf applies a function outside any run. It gives nil if no case fits, and settles no type that is open.
func (b *Bench) valueOf(form *term.Form, arguments ...term.Term) term.Term {
	r := b.clear()
	f := r.system.reader.functions[form]
	if f == nil {
		return nil
	}
	own := r.enter(f.size)
	copy(own, arguments)
	value := r.firstCase(f, own)
	if len(r.trail) > 0 {
		r.trail.Undo(0)
		return nil
	}
	return value
}

// firstCase takes a case that settles no unknown type, if there is one: an open type is not void just because a case says void.
func (r *Run) firstCase(f *function, s slots) term.Term {
	name, _ := s[0].(*term.Name)
	settled := len(r.trail)
	unset := r.unset
	var settling *Rule
	for _, each := range f.byName.find(name).rules {
		isFit := fits(r, each.code[:len(each.code)-1], s)
		if isFit && len(r.trail) == settled {
			r.unset = unset // an any that an earlier case could not take apart is no fault
			return r.valueOfCase(each, s)
		}
		if isFit {
			settling = each
		}
		r.trail.Undo(settled)
	}
	if settling == nil || !fits(r, settling.code[:len(settling.code)-1], s) {
		return nil
	}
	return r.valueOfCase(settling, s)
}

// fits does some tests.
func fits(r *Run, tests []instruction, s slots) bool {
	for i := range tests {
		if !tests[i].action(r, s) {
			return false
		}
	}
	return true
}

func (r *Run) valueOfCase(rule *Rule, s slots) term.Term {
	if rule.Error != "" {
		return r.raise(r.interpolate(rule, rule.Error, s), "")
	}
	return s[rule.code[len(rule.code)-1].from[0]]
}

// A lambda is the code of a λ. It runs in a copy of its rule's slots.
type lambda struct {
	*layout
	pattern  term.Term
	keys     []string // that it captures
	captures []int    // their slots
	matches  matcher
	body     operand
}

func (c *compiler) lambda(node *term.Node) operand {
	if c.lambdas[node] == nil { // else it has been compiled with its rule, and this is a shortcut
		c.lambdas[node] = c.newLambda(node)
	}
	code := c.lambdas[node]
	var values []operand
	for _, key := range code.keys {
		values = append(values, c.valueOf(key))
	}
	return computed(func(r *Run, s slots) term.Term {
		captured := make([]term.Term, len(values))
		for i := range values {
			captured[i] = values[i].of(r, s)
		}
		return &term.Function{Code: code, Captured: captured}
	})
}

func (c *compiler) newLambda(node *term.Node) *lambda {
	code := &lambda{layout: c.layout, pattern: node}
	keys := keysOf(node)
	for _, letter := range lettersOf(node) {
		keys = append(keys, lengthKey(letter.Index), lengthKey(letter.String()))
	}
	for _, key := range keys {
		if c.known[key] && !slices.Contains(code.keys, key) {
			code.keys = append(code.keys, key)
			code.captures = append(code.captures, c.slot(key))
		}
	}

	inner := c.nested()
	inner.rho = -1
	inner.matchedAt = nil
	for _, key := range keysOf(node.Parts[0]) {
		inner.known[key] = false
	}
	code.matches = inner.match(node.Parts[0], "")
	code.body = inner.build(node.Parts[1])
	return code
}

func (l *lambda) restore(s slots, captured []term.Term) slots {
	for i, slot := range l.captures {
		s[slot] = captured[i]
	}
	return s
}

// Open writes the λ out.
func (l *lambda) Open(captured []term.Term, as func(term.Term) term.Term) term.Term {
	return Meanings{layout: l.layout, slots: l.restore(make(slots, l.size), captured)}.Fill(l.pattern, as)
}

// application compiles r(v₁, …, vₙ). A recursive closure asks for φ(inFR(φ)) at each call, so a function keeps its last value.
func application(applied, arguments operand) operand {
	return computed(func(r *Run, s slots) term.Term {
		function, isFunction := applied.of(r, s).(*term.Function)
		if !isFunction {
			return nil
		}
		if function.LastValue != nil && len(arguments.items) == 1 && arguments.items[0].of(r, s) == function.LastArgument {
			return function.LastValue
		}
		return r.apply(function, arguments.of(r, s))
	})
}

func (r *Run) apply(function *term.Function, arguments term.Term) term.Term {
	code := function.Code.(*lambda)
	s := r.enter(code.size)
	var result term.Term
	if s != nil && arguments != nil && code.matches(r, code.restore(s, function.Captured), arguments) {
		result = code.body.of(r, s)
	}
	r.leave(s)
	if closure, isNode := result.(*term.Node); isNode && IsClosure(closure.Form()) && len(term.PartsOf(arguments)) == 1 {
		function.LastArgument = term.PartsOf(arguments)[0]
		function.LastValue = result
	}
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
