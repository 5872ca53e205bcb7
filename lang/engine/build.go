package engine

import (
	"math/big"
	"slices"

	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An operand gives the value of a term in a rule, or nil if it has none, as ρ(x) may not.
type operand struct {
	slot  int
	build func(r *Run, s slots) term.Term // nil for a letter, whose value is in the slot

	constant term.Term // what it always gives, if that is known
	items    []operand // of the list that it builds, if their number is known
}

func (o *operand) of(r *Run, s slots) term.Term {
	if o.build == nil {
		return s[o.slot]
	}
	return o.build(r, s)
}

func computed(build func(r *Run, s slots) term.Term) operand { return operand{build: build} }

func always(t term.Term) operand {
	return operand{constant: t, build: func(*Run, slots) term.Term { return t }}
}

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
	matched, isMatched := c.matchedAt[keyOfPattern(t)]
	switch {
	case !isNode || isConstant(node):
		return always(t)
	case isMatched:
		return matched // code that comes from there has its place in the text
	case slices.ContainsFunc(node.Parts, isEach):
		return c.buildList(node)
	case isComputed(node):
		return c.operator(node)
	}

	form := node.Form()
	parts := c.operands(node.Parts)
	if form == c.Integer {
		return c.integer(parts[0])
	}
	return construct(form, parts)
}

func construct(form *term.Form, parts []operand) operand {
	made := computed(func(r *Run, s slots) term.Term {
		built := term.New(form, len(parts))
		for i := range parts {
			built.Parts[i] = parts[i].of(r, s)
			if built.Parts[i] == nil {
				return nil
			}
		}
		return built
	})
	if form.IsList {
		made.items = parts
	}
	return made
}

// smallIntegers is how many values such as inZ(3) are made once and for all, since most that a run computes are small.
const smallIntegers = 256

// integer compiles inZ(n).
func (c *compiler) integer(n operand) operand {
	form := c.Integer
	if n.constant != nil {
		return always(term.Make(form, n.constant))
	}
	if c.small == nil {
		for i := range smallIntegers {
			c.small = append(c.small, term.Make(form, term.Int(i)))
		}
	}
	small := c.small
	no := term.Make(form, term.Bool(false))
	yes := term.Make(form, term.Bool(true))

	return computed(func(r *Run, s slots) term.Term {
		value := n.of(r, s)
		switch value := value.(type) {
		case nil:
			return nil
		case term.Int:
			if 0 <= value && value < smallIntegers {
				return small[value]
			}
		case term.Bool:
			if value {
				return yes
			}
			return no
		}
		built := term.New(form, 1)
		built.Parts[0] = value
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
		return c.valueOf(key)
	case c.isLength(key):
		c.bind(key, c.valueOf(lengthKey(key)))
		return c.valueOf(key)
	case !c.typing || letter.Sort != Types:
		c.failUngiven(letter)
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
	case Update:
		return c.updates(node)
	case Restrict:
		return c.restriction(node)
	}

	parts := c.operands(node.Parts)
	switch form.Operator {
	case Lookup:
		return lookup(parts[0], parts[1])
	case Apply:
		return application(parts[0], parts[1])
	case read:
		return c.read(parts[0], parts[1])
	case Allocate:
		return c.allocation(parts)
	case Print:
		c.printsOutput = true
		return binary(parts, func(_ *Run, value, omega term.Term) term.Term { return omega.(*term.Output).Print(value) })
	case printAll:
		return unary(parts[0], func(values term.Term) term.Term {
			var omega *term.Output
			for _, value := range term.PartsOf(values) {
				omega = omega.Print(value)
			}
			return omega
		})
	case fresh:
		return c.freshAddress(parts[0])
	case toReal:
		return unary(parts[0], func(n term.Term) term.Term { return term.ToReal(term.Number(n)) })
	case denote:
		if n := term.Integer(parts[0].constant); n != nil {
			return always(n)
		}
		return computed(func(r *Run, s slots) term.Term { return term.Integer(parts[0].of(r, s)) })
	case Negate:
		return binary([]operand{always(term.Int(0)), parts[0]}, arithmetic('-'))
	default:
		c.addsToAddresses = c.addsToAddresses || form.Sort == term.Addresses
		return binary(parts, arithmetic([]rune(form.Operator)[0]))
	}
}

// An operation computes a term from two. The grammar has seen to their sorts.
type operation func(r *Run, a, b term.Term) term.Term

// unary has no value if its operand has none.
func unary(part operand, compute func(term.Term) term.Term) operand {
	return binary([]operand{part, always(term.Empty)}, func(_ *Run, a, _ term.Term) term.Term { return compute(a) })
}

// binary has no value if either operand has none.
func binary(parts []operand, compute operation) operand {
	left := parts[0]
	right := parts[1]
	return computed(func(r *Run, s slots) term.Term {
		a := left.of(r, s)
		b := right.of(r, s)
		if a == nil || b == nil {
			return nil
		}
		return compute(r, a, b)
	})
}

func lookup(env, name operand) operand {
	return computed(func(r *Run, s slots) term.Term {
		rho, _ := env.of(r, s).(*term.Env)
		if key, isName := term.Resolve(name.of(r, s)).(*term.Name); isName {
			if binding := rho.Lookup(key); binding != nil {
				return binding.Value
			}
		}
		return nil
	})
}

func arithmetic(operator rune) operation {
	return func(r *Run, a, b term.Term) term.Term {
		if address, ok := a.(term.Address); ok {
			offset, isSmall := term.Integer(b).(term.Int)
			if !isSmall {
				return nil
			}
			address.At += int64(offset)
			return address
		}
		if operator == '÷' && term.Number(b) != nil && term.Compare(b, term.Int(0)) == 0 {
			return r.raise(machine.ErrDivisionByZero.Error(), "")
		}
		switch result := term.Compute(a, operator, b).(type) {
		case term.Big:
			return r.withinLimit(result, result.Int)
		case term.Real:
			return r.withinLimit(result, result.Num(), result.Denom())
		default:
			return result
		}
	}
}

// withinLimit gives a number back, unless one of the integers that it is made of has too many digits.
func (r *Run) withinLimit(number term.Term, parts ...*big.Int) term.Term {
	for _, part := range parts {
		r.untilPoll -= len(part.Bits()) // it may have taken long
		if err := machine.CheckDigits(part); err != nil {
			return r.hitLimit(err.Error(), "")
		}
	}
	return number
}

// extension compiles ρ[x = v; …] and Γ[x : t; …].
func (c *compiler) extension(node *term.Node) operand {
	base := c.build(node.Parts[0])
	extended := c.newSlot()
	isContext := node.Form().Sort == term.Context
	assigns := c.assigns
	system := c.System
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
			if assigns && !system.popsBindings {
				s[extended] = s[extended].(*term.Env).Rebind(name, value)
			} else {
				s[extended] = s[extended].(*term.Env).Extend(name, value)
			}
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
