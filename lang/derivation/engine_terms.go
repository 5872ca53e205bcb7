package derivation

import (
	"fmt"
	"hash/maphash"
	"slices"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
)

// A converter gives their written form to the engine's terms: the patterns of rules, and the values and states of a run.
// Equal values become one term, and so equal states get one name.
type converter struct {
	*sheet
	*findings
	isFormal bool
	isTyping bool // a type is a term, even where it is a part of the program
	isAlone  bool // it is for one step, which has no legend for the ρ of a closure

	environments Extensions
	memories     *engineMemories
	made         map[term.Term]*rule.Term
	shared       map[uint64]*rule.Term // by a hash of what each is made of
	sizes        map[*rule.Term]int
	forms        map[*term.Form]*rule.Form

	// Where the conversion stands.
	inRule  bool
	depth   int
	nesting int         // of closures, inside the ρ of others
	body    *term.Place // of the closure at hand
	primed  string      // the letter of a λ that has the same text as the name bound to it
}

func newConverter(s *sheet, presentation Presentation) *converter {
	c := &converter{
		sheet:        s,
		findings:     newFindings(),
		isFormal:     presentation.Style().Notation == rule.Formal,
		environments: Extensions{Letter: s.Letters.Rho, Binding: rule.Binding},
		made:         map[term.Term]*rule.Term{(*term.Env)(nil): emptyRho, (*term.Output)(nil): emptyOmega},
		shared:       map[uint64]*rule.Term{},
		sizes:        map[*rule.Term]int{},
		forms:        map[*term.Form]*rule.Form{},
	}
	c.memories = newEngineMemories(c)
	return c
}

// pattern is for a term of a rule.
func (c *converter) pattern(t term.Term) *rule.Term {
	c.inRule = true
	return c.convert(t, t)
}

// The bounds on a value.
const (
	deepestValue = 200 // past which it is left out
	largestValue = 200 // past which it has a line in the legend, since it may hold one term many times
)

// value is for a term of a run.
func (c *converter) value(t term.Term) *rule.Term {
	t = term.Resolve(t)
	if c.depth >= deepestValue {
		return rule.Constant(rule.Value, "…")
	}
	if c.made[t] == nil {
		c.depth++
		made := c.convert(t, nil)
		c.depth--
		if c.nesting > maxNesting {
			return made // it is cut short, which it need not be elsewhere
		}
		c.made[t] = made
	}
	return c.made[t]
}

// convert is for t, which is a pattern with values in the places of some letters. The pattern is nil inside such a value.
// What the pattern spells out stays spelt out: ρ(x) = inA(@0), though the value alone is written @0.
func (c *converter) convert(t, pattern term.Term) *rule.Term {
	browserstack.Empty()
	place := term.PlaceOf(t)
	if place != nil && place.Routine != nil && !c.isTyping {
		return c.share(rule.CodeAt(place.Span), place)
	}
	switch t := t.(type) {
	case *term.Node:
		return c.node(t, pattern)
	case *term.Letter:
		return c.letter(t)
	case *term.Name:
		return c.constant(rule.Name, t.Text)
	case *term.Env:
		return c.environment(t)
	case *term.Store:
		return c.memories.of(t)
	case *term.Output:
		return c.output(t)
	case *term.Function:
		return c.function(t)
	case term.Bool:
		if t {
			return rule.TrueInteger.Operands[0]
		}
		return rule.FalseInteger.Operands[0]
	}
	if n, isBig := term.Integer(t).(term.Big); isBig && n.BitLen() > maxValueBits {
		id := identify(engine.Scalar(n))
		return c.share(rule.Constant(rule.Value, id.text), id.detail)
	}
	if n := term.Integer(t); n != nil {
		return c.constant(rule.Value, fmt.Sprint(n))
	}
	return c.constant(rule.Value, term.String(t))
}

func (c *converter) constant(sort rule.Sort, text string) *rule.Term {
	return c.share(rule.Constant(sort, text), nil)
}

// share gives the first term that was made like t, and with the same detail.
func (c *converter) share(t *rule.Term, detail any) *rule.Term {
	type head struct {
		isLeaf bool
		sort   rule.Sort
		text   string
		detail any
	}
	text := t.Text
	if t.Form != nil {
		text += t.Form.Name
	}
	sum := maphash.Comparable(seed, head{isLeaf: t.Form == nil, sort: t.Sort, text: text, detail: detail})
	for _, operand := range t.Operands {
		sum = hash(int64(sum), 0, operand)
	}
	if c.shared[sum] == nil {
		c.shared[sum] = t
	}
	return c.shared[sum]
}

func (c *converter) letter(letter *term.Letter) *rule.Term {
	text := letter.String()
	switch {
	case !c.inRule && text == c.primed:
		return c.constant(rule.Value, text+"′")
	case !c.inRule:
		return c.constant(rule.Value, text)
	case c.mayBeEmpty(letter.Sort):
		return rule.Optional(text)
	default:
		return rule.Variable(c.sortOf(letter.Sort), text)
	}
}

// mayBeEmpty is true of the sort of a result that a judgement may leave out, and that is no state.
func (c *converter) mayBeEmpty(sort string) bool {
	hasIt := func(relation *engine.Relation) bool {
		return slices.ContainsFunc(relation.Found, func(p engine.Part) bool { return p.Sort == sort && p.Optional })
	}
	return c.sortOf(sort) == rule.Value && slices.ContainsFunc(c.file.Relations, hasIt)
}

func (c *converter) sortOf(sort string) rule.Sort {
	switch {
	case sort == term.Environment, sort == term.Context:
		return rule.Environment
	case sort == term.Memory:
		return rule.Memory
	case sort == term.Outputs:
		return rule.Output
	case c.file.IsName(sort):
		return rule.Name
	case c.file.IsCode(sort) && sort != "Type":
		return rule.Code
	default:
		return rule.Value
	}
}

func (c *converter) node(node *term.Node, pattern term.Term) *rule.Term {
	form := node.Form()
	sort := c.sortOf(form.Sort)
	switch {
	case form == term.EmptyForm:
		return rule.Nothing
	case sort == rule.Code && node.Place != nil && !c.isTyping:
		return c.share(rule.CodeAt(node.Place.Span), node.Place)
	case sort < rule.Value && len(node.Parts) == 0: // ∅ or Γ₀
		return rule.Initial(sort, form.Pieces[0])
	case len(node.Parts) == 0 && !form.IsList:
		return c.constant(sort, form.Pieces[0])
	case form.IsList:
		return c.list(node, pattern)
	case form.Operator == engine.Extend:
		return c.extension(node, pattern)
	case form.Operator == engine.Lambda && !c.inRule:
		return c.lambda(node, pattern)
	case engine.IsClosure(form) && !c.inRule:
		return c.closure(node, pattern)
	}

	made := c.application(node, pattern)
	if pattern != nil {
		return made
	}
	made = c.share(made, nil)
	if !c.isFormal {
		made.Abbreviation = c.short(node)
	}
	c.labelIfLarge(made)
	return made
}

// part converts one part of a node.
func (c *converter) part(node *term.Node, pattern term.Term, i int) *rule.Term {
	if c.inRule {
		return c.pattern(node.Parts[i])
	}
	part := node.Parts[i]
	if letter, isLetter := part.(*term.Letter); isLetter {
		return c.letter(letter)
	}
	if patterns := term.PartsOf(pattern); i < len(patterns) && patterns[i].Form() == part.Form() && term.PartsOf(part) != nil {
		return c.convert(part, patterns[i])
	}
	return c.value(part)
}

// application is an operator or a constructor, with its operands.
func (c *converter) application(node *term.Node, pattern term.Term) *rule.Term {
	form := node.Form()
	operands := make([]*rule.Term, len(node.Parts))
	for i, part := range node.Parts {
		operands[i] = c.part(node, pattern, i)
		if needsParentheses(form, i, part.Form()) {
			operands[i] = inParentheses(operands[i])
		}
	}
	switch {
	case form == c.file.Integer:
		return rule.InN(operands[0])
	case form.Operator == engine.Print && operands[0].Is(rule.IntegerForm):
		return rule.Printed(operands[0].Operands[0], operands[1])
	case form.Operator == engine.Print:
		return rule.Printed(operands...)
	default:
		return &rule.Term{Sort: c.sortOf(form.Sort), Form: c.form(form), Operands: operands}
	}
}

var inParentheses = rule.Operator(rule.Value, "(_)")

var precedences = map[string]int{"+": 1, "-": 1, "×": 2, "÷": 2}

// needsParentheses is true of the sum in (a + b) × c, and in a - (b + c).
func needsParentheses(outer *term.Form, i int, inner *term.Form) bool {
	own := precedences[inner.Operator]
	if outer.Operator == engine.Negate {
		return own > 0
	}
	return own > 0 && own < precedences[outer.Operator]+i && precedences[outer.Operator] > 0
}

// building is the operators whose terms a tree can take apart again.
var building = []string{"", engine.Update, engine.Restrict, engine.Lambda}

func (c *converter) form(from *term.Form) *rule.Form {
	if c.forms[from] == nil {
		notation := rule.Between(from.Pieces)
		form := &rule.Form{Name: notation, Short: notation, Builds: slices.Contains(building, from.Operator)}
		switch from {
		case c.file.Address:
			form.Name = rule.AddressForm
			form.Lecture = "@_"
		case c.file.Vector:
			form.Name = rule.VectorForm
		}
		c.forms[from] = form
	}
	return c.forms[from]
}

// short is what the other notations have in the place of inA(a) or inB(a, n), and nil for any other value.
func (c *converter) short(node *term.Node) *rule.Term {
	switch node.Form() {
	case c.file.Address:
		return c.value(node.Parts[0])
	case c.file.Vector:
		first := node.Parts[0].(term.Address).At
		length, _ := term.Integer(node.Parts[1]).(term.Int)
		if length == 0 {
			return rule.Constant(rule.Value, "[]")
		}
		return rule.Constant(rule.Value, fmt.Sprintf("@%d..@%d", first, first+int64(length)-1))
	default:
		return nil
	}
}

func (c *converter) labelIfLarge(t *rule.Term) {
	size := 1
	for _, operand := range t.Operands {
		size += max(1, c.sizes[operand])
	}
	if size <= largestValue || t.Is(rule.TupleForm) {
		c.sizes[t] = size
		return
	}
	switch {
	case c.isAlone:
		t.Abbreviation = andMore
	case t.Label == nil && c.isTyping:
		t.Labelled("t")
	case t.Label == nil:
		t.Labelled("v")
	}
}

func (c *converter) list(list *term.Node, pattern term.Term) *rule.Term {
	separator := list.Form().Separator
	var items []*rule.Term
	for i, item := range list.Parts {
		if item.Form().Operator == engine.Each {
			ends := term.PartsOf(item)
			items = append(items, rule.ListFrom(c.convert(ends[0], ends[0]), c.convert(ends[1], ends[1]), separator))
		} else {
			items = append(items, c.part(list, pattern, i))
		}
	}
	if len(items) == 1 && list.Parts[0].Form().Operator == engine.Each {
		return items[0]
	}
	made := c.share(rule.Tuple(items, separator), nil)
	c.labelIfLarge(made)
	return made
}

// extension is ρ[x = v; y = w], which a rule.Term has as one extension for each binding.
func (c *converter) extension(node *term.Node, pattern term.Term) *rule.Term {
	bind := rule.Binding
	if node.Form().Sort == term.Context {
		bind = rule.HasTypeBinding
	}
	binding := func(item term.Term) *rule.Term {
		return bind(c.part(item.(*term.Node), nil, 0), c.part(item.(*term.Node), nil, 1))
	}
	env := c.part(node, pattern, 0)
	for _, item := range term.PartsOf(node.Parts[1]) {
		if item.Form().Operator == engine.Each {
			ends := term.PartsOf(item)
			env = rule.Extend(env, rule.ListFrom(binding(ends[0]), binding(ends[1]), "; "))
		} else {
			env = rule.Extend(env, binding(item))
		}
	}
	return env
}

// lambda has f′ for the f of λf where the function is named f too, since f = f would say nothing.
func (c *converter) lambda(node *term.Node, pattern term.Term) *rule.Term {
	outer := c.primed
	term.Walk(node, func(t term.Term) bool {
		if parts := term.PartsOf(t); len(parts) == 2 {
			name, isName := parts[0].(*term.Name)
			letter, isLetter := parts[1].(*term.Letter)
			if isName && isLetter && name.Text == letter.String() {
				c.primed = name.Text
			}
		}
		return term.PlaceOf(t) == nil && (t.Form().Sort != term.Value || t == node.Parts[1])
	})
	made := c.application(node, pattern)
	c.primed = outer
	return made
}

// function is named r if it gives the ρ of a body, and φ if it gives a value.
func (c *converter) function(function *term.Function) *rule.Term {
	opened := function.Code.Open(function.Captured, nil)
	made := c.convert(opened, function.Code.Open(make([]term.Term, len(function.Captured)), nil))
	letter := "φ"
	if made.Operands[1].Sort == rule.Environment {
		letter = c.Letters.Arguments
	}
	made = c.shareParts(made, c.body)
	if made.Label == nil {
		made.Labelled(letter)
	}
	return made
}

// shareParts is share for a term whose parts are new too.
func (c *converter) shareParts(t *rule.Term, detail any) *rule.Term {
	if t.Form == nil || t.IsShortened() || c.sizes[t] > 0 {
		return t
	}
	copied := *t
	copied.Operands = nil
	for _, operand := range t.Operands {
		copied.Operands = append(copied.Operands, c.shareParts(operand, nil))
	}
	return c.share(&copied, detail)
}

// closure is written ⟨f, ρ₁⟩, except in the formal notation and where a rule spells it out.
func (c *converter) closure(node *term.Node, pattern term.Term) *rule.Term {
	body, env := engine.OpenClosure(node)
	name := rule.Constant(rule.Name, engine.RoutineOf(body).Name)
	if name.Text == "" {
		name.Text = "λ"
	}
	if c.nesting > maxNesting || (c.isAlone && !c.isFormal) {
		return withoutRho(name)
	}

	c.nesting++
	rho := c.value(env)
	outer := c.body
	c.body = term.PlaceOf(body)
	made := c.application(node, pattern)
	c.body = outer
	c.nesting--
	if pattern != nil {
		return made
	}
	made = c.share(made, nil)
	c.captured[made] = rho
	if !c.isFormal {
		made.Abbreviation = withRho(name, rho)
	}
	return made
}
