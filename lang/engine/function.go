package engine

import (
	"apsrepl/lang/browserstack"
	"apsrepl/lang/term"
)

// A function is one that a rule file defines by cases, such as π. The first case that fits gives its value.
type function struct {
	cases []*Rule // each has the arguments as what its conclusion is given, and the value as what it finds
	size  int     // the most slots that a case takes
}

func (r *reader) function(form *term.Form) *function {
	if r.functions[form] == nil {
		r.functions[form] = &function{size: len(form.Parts)}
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
		sort := form.Sort
		if sort == atoms {
			sort = integers
		}
		rule.Conclusion.Found, err = r.readAs([]tokens{right}, sort)
		if err != nil {
			r.errors.add(err.Span, err.Message, err.Hint)
			return
		}
	}
	for _, condition := range where.split(append(andWords, ",")...) {
		r.addCondition(rule, condition)
	}
	r.compileCase(rule, applied[0], line)
}

func (r *reader) compileCase(rule *Rule, applied term.Term, line tokens) {
	var parts []Part
	for _, sort := range applied.Form().Parts {
		parts = append(parts, Part{Sort: sort})
	}
	c := r.newCompiler(&rule.compiled, len(parts))
	c.begin(line.span(), term.PartsOf(applied), parts, rule.Conditions)
	c.end(line.span(), rule.Conclusion.Found)

	f := r.function(applied.Form())
	f.cases = append(f.cases, rule)
	f.size = max(f.size, rule.size)
}

// call compiles the application of a function.
func (c *compiler) call(node *term.Node) operand {
	f := c.function(node.Form())
	arguments := c.operands(node.Parts)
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
			value = r.firstCase(f, own)
		}
		r.leave(own)
		return value
	})
}

// firstCase takes a case that settles no unknown type, if there is one: an open type is not void just because a case says void.
func (r *Run) firstCase(f *function, s slots) term.Term {
	settled := len(r.trail)
	var settling *Rule
	for _, each := range f.cases {
		fits := r.fits(each, s)
		if fits && len(r.trail) == settled {
			return r.valueOfCase(each, s)
		}
		if fits {
			settling = each
		}
		r.trail.Undo(settled)
	}
	if settling == nil || !r.fits(settling, s) {
		return nil
	}
	return r.valueOfCase(settling, s)
}

func (r *Run) fits(rule *Rule, s slots) bool {
	for i := range len(rule.code) - 1 {
		if !rule.code[i].action(r, s) {
			return false
		}
	}
	return true
}

func (r *Run) valueOfCase(rule *Rule, s slots) term.Term {
	if rule.Error != "" {
		return r.raise(rule.interpolate(rule.Error, s), "")
	}
	return rule.code[len(rule.code)-1].terms[0].of(r, s)
}
