package tutor

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// An outcome is a verdict, with what there is to say of it.
type outcome struct {
	verdict Verdict
	remark  string
}

func outcomeOf(isRight bool) outcome {
	if isRight {
		return outcome{verdict: Right}
	}
	return outcome{verdict: Wrong}
}

// check takes the best of the ways to read an answer.
func (r *result) check(answer string) (Verdict, Reply) {
	readings := r.read(answer)
	best := outcome{verdict: Wrong}
	if len(readings) == 0 {
		best.remark = fmt.Sprintf("I cannot read %s; an answer looks like %s.", asTyped(answer), r.example)
	}
	isNumeral := strings.Trim(answer, "0123456789 ") == "" // which is then meant as a value, and not as its cell
	for _, reading := range readings {
		next := r.judge(itemsOf(reading, nil))
		isBetter := next.verdict == Right || (next.verdict == Unfinished && !isNumeral && best.verdict == Wrong)
		if isBetter || (next.verdict == Wrong && best == outcome{verdict: Wrong}) {
			best = next
		}
	}

	// A solution may be cut short, which no parser can read.
	isCopy := strings.EqualFold(strings.Join(strings.Fields(answer), " "), r.answer)
	switch {
	case best.verdict == Right || isCopy:
		return Right, Reply{Text: quoted(r.answer) + "."}
	case best.verdict == Unfinished:
		return Unfinished, Reply{Text: best.remark}
	default:
		reply := r.reasons()
		reply.Text = sentences(best.remark, reply.Text)
		return Wrong, reply
	}
}

// read takes the body of a closure for its letter, where the legend has cut it short.
func (r *result) read(answer string) []term.Term {
	if captured(r.value) != nil {
		body, _ := engine.OpenClosure(r.value)
		if cut := strings.ToLower(r.Writer.Value(body)); strings.Contains(cut, "…") {
			answer = strings.ReplaceAll(strings.ToLower(answer), cut, r.System.Letter(body.Form().Sort))
		}
	}
	return r.reader().Read(strings.TrimRight(answer, ".; "), engine.Results)
}

// An item is one thing that an answer says: 3, x = 3, or the @0 := 3 of σ₁[@0 := 3].
type item struct {
	key, value term.Term // the key may be nil
	within     term.Term // the state that has it in brackets, if any
	isOnly     bool      // in those brackets
}

// itemsOf takes an answer apart.
func itemsOf(t, within term.Term) []item {
	parts := term.PartsOf(t)
	operator := operatorOf(t)
	switch {
	case t.Form().IsList:
		var items []item
		for _, part := range parts {
			items = append(items, itemsOf(part, within)...)
		}
		return items
	case operator == engine.Changed:
		items := itemsOf(parts[1], parts[0])
		if len(items) == 1 {
			items[0].isOnly = true
		}
		if operatorOf(parts[0]) == engine.Changed {
			return append(itemsOf(parts[0], nil), items...)
		}
		return items
	case operator == engine.Entry && sortOfState(parts[0]) != "" && engine.IsState(parts[1].Form().Sort): // σ₂ = σ₁[@0 := 3]
		return itemsOf(parts[1], within)
	case operator == engine.Entry && isLookup(parts[0]) && len(term.PartsOf(parts[0])) == 2: // σ(@0) = 3
		return []item{{key: term.PartsOf(parts[0])[1], value: parts[1]}}
	case operator == engine.Entry:
		return []item{{key: parts[0], value: parts[1], within: within}}
	case within != nil && !term.IsEmpty(within): // ρ[3] says nothing
		return []item{{key: term.Empty, value: term.Empty}}
	default:
		return []item{{value: t}}
	}
}

// sortOfState is "" for a term that does not name one. Γ counts as an environment.
func sortOfState(t term.Term) string {
	switch t := t.(type) {
	case *term.Env:
		return term.Environment
	case *term.Store:
		return term.Memory
	case *term.Output:
		return term.Outputs
	case *term.Letter:
		if engine.IsState(t.Sort) {
			return strings.Replace(t.Sort, term.Context, term.Environment, 1)
		}
	}
	return ""
}

// isIdle is true of ε, and of a state that is only named, as a formulaire writes them beside what matters.
func (i item) isIdle() bool {
	return i.key == nil && (term.IsEmpty(i.value) || sortOfState(i.value) != "")
}

func (r *result) isKey(written term.Term) bool {
	return slices.ContainsFunc(r.keys, func(key term.Term) bool { return r.fits(written, key) })
}

// isObjectOfField is true of @1, where the write is to @1.x.
func (r *result) isObjectOfField(written term.Term) bool {
	return slices.ContainsFunc(r.keys, func(key term.Term) bool {
		return key.Form() == fieldForm && r.fits(written, term.PartsOf(key)[0])
	})
}

// judge takes the value alone, the key and the value, or all that the judgement gives. What else it says must hold.
func (r *result) judge(items []item) outcome {
	if r.freed != nil {
		return outcomeOf(r.areFreed(slices.DeleteFunc(items, item.isIdle)))
	}
	if r.omega != nil {
		items = slices.DeleteFunc(items, item.isIdle)
		return outcomeOf(len(items) == 1 && items[0].key == nil && r.isOutput(items[0].value, r.omega))
	}

	var outcomes []outcome
	isSpeltOut := false
	for _, i := range items {
		mayBeCaptured := captured(r.value) != nil && is[*term.Env](i.value)
		switch {
		case i.isIdle() && len(items) > 1 && !mayBeCaptured:
		case i.key != nil && r.isObjectOfField(i.key) && r.holds(i):
			outcomes = append(outcomes, outcomeOf(true))
		case i.key != nil && !r.isKey(i.key) && r.holds(i):
			isSpeltOut = i.within != nil
		case i.key == nil:
			outcomes = append(outcomes, r.judgeWithoutKey(i.value))
		default:
			outcomes = append(outcomes, r.judgeWithKey(i))
		}
	}
	wrong := slices.IndexFunc(outcomes, func(o outcome) bool { return o.verdict == Wrong })
	switch {
	case wrong >= 0:
		return outcomes[wrong]
	case len(outcomes) == 1:
		return outcomes[0]
	case isSpeltOut && len(outcomes) == 0 && captured(r.value) != nil:
		return r.whichEnvironment()
	default:
		return outcome{verdict: Wrong}
	}
}

// holds says whether an entry is one of the ρ or of the σ that the judgement ends with.
func (r *result) holds(i item) bool {
	_, sigma := r.state(term.Memory)
	store, isStore := sigma.(*term.Store)
	if at, last, isRange := rangeOf(i.key); isRange && isStore {
		for at <= last && store.Has(at) && r.judgeValue(i.value, store.Get(at)).verdict == Right {
			at++
		}
		return at > last
	}
	_, rho := r.state(term.Environment, term.Context)
	for binding := range cmp.Or(rho, term.Term(r.environment())).(*term.Env).All() {
		if !r.fits(i.key, binding.Name) {
			continue
		}
		cell, isVariable := r.System.CellOf(binding.Value)
		isWritten := isVariable && is[*term.Store](r.before) && r.holds(item{key: cell, value: i.value}) // x := 1; y := 2
		return isWritten || r.judgeValue(i.value, binding.Value).verdict == Right
	}
	return false
}

func (r *result) judgeWithKey(i item) outcome {
	o := r.judgeValue(i.value, r.value)
	isWrite := is[*term.Store](r.before)
	key := "name"
	if isWrite {
		key = "cell"
	}
	within := sortOfState(i.within)
	mayBeAlias := isWrite && is[*term.Node](i.key) && has(i.key, is[*term.Name]) && !has(i.key, is[term.Address])
	switch {
	case isWrite && within == term.Environment:
		const form = "An assignment leaves %s as it is, and changes %s."
		return outcome{verdict: Wrong, remark: fmt.Sprintf(form, r.rho(), r.System.Letter(term.Memory))}
	case r.before == nil || (within != "" && within != sortOfState(r.before)):
		return outcome{verdict: Wrong}
	case within != "" && i.isOnly && !is[*term.Letter](i.within) && !r.Same(i.within, r.before):
		return outcome{verdict: Wrong, remark: "It does not start from " + r.Writer.Value(i.within) + "."}
	case r.isKey(i.key) && o.verdict == Wrong:
		return outcome{verdict: Wrong, remark: sentences("The "+key+" is right, but not what goes with it.", o.remark)}
	case r.isKey(i.key):
		return o
	case o.verdict != Right:
		return outcome{verdict: Wrong}
	case mayBeAlias || operatorOf(i.key) == "+": // as in q.n, (nth w 0) or @0 + 1
		return outcome{verdict: Unfinished, remark: "The value is right. Which cell is that? Give it by its address."}
	default:
		return outcome{verdict: Wrong, remark: "The value is right, but not the " + key + "."}
	}
}

func (r *result) judgeWithoutKey(written term.Term) outcome {
	o := r.judgeValue(written, r.value)
	isDeclared := constructorOf(r.value) == "class" || constructorOf(r.value) == "method" // the rest would repeat the code
	switch {
	case o.verdict == Right || (r.isKey(written) && isDeclared):
		return outcome{verdict: Right}
	case r.isKey(written):
		example := quoted(r.Writer.Value(r.keys[0]) + " = …")
		return outcome{verdict: Unfinished, remark: "So far so good. And what goes with it? Answer as in " + example + "."}
	case r.before != nil && item{value: written}.isIdle() && captured(r.value) == nil:
		return outcome{verdict: Unfinished, remark: "That is only its name. Say what is new in it."}
	default:
		return o
	}
}

// isOutput takes the line that is printed, or ω with that line first.
// It goes by what each value prints, since that is all that the machine keeps of it.
func (s step) isOutput(written term.Term, omega *term.Output) bool {
	switch {
	case sortOfState(written) == term.Outputs:
		return is[*term.Letter](written) || s.Same(written, omega)
	case omega == nil:
		return term.IsEmpty(written)
	case operatorOf(written) == engine.Print:
		return s.isOutput(term.PartsOf(written)[0], omega) && s.isOutput(term.PartsOf(written)[1], omega.Earlier)
	case has(written, is[term.Bool]) || is[term.Real](s.node.Premises[0].Claim.Value()):
		return s.fits(written, s.node.Premises[0].Claim.Value())
	default:
		return strings.EqualFold(s.System.Line(written), s.System.Line(omega.Last))
	}
}

// rangeOf takes @1..@3, or one address.
func rangeOf(t term.Term) (first, last int64, isRange bool) {
	ends := []term.Term{t}
	if operatorOf(t) == engine.Range || constructorOf(t) == "inA" {
		ends = term.PartsOf(t)
	}
	from, isAddress := ends[0].(term.Address)
	to, isAddressToo := ends[len(ends)-1].(term.Address)
	return from.At, to.At, isAddress && isAddressToo && from.At <= to.At
}

// areFreed takes the addresses in any order, one by one or as ranges.
func (r *result) areFreed(items []item) bool {
	edges := map[int64]int{} // where ranges begin and end: those of a right answer cancel those of the blocks
	for _, block := range r.freed {
		edges[block.First]--
		edges[block.First+block.Len]++
	}
	for _, i := range items {
		first, last, isRange := rangeOf(i.value)
		if !isRange || i.key != nil {
			return false
		}
		edges[first]++
		edges[last+1]--
	}
	maps.DeleteFunc(edges, func(_ int64, count int) bool { return count == 0 })
	return len(edges) == 0
}
