package treetest

import (
	"math/big"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

func init() {
	predicates["alloc(_) = (_, _)"] = allocates
	predicates["allocn(_, _) = (_, _)"] = allocatesMany
	predicates["_ ∉ dom(_)"] = func(_ *checker, t []*rule.Term) bool { return rule.Bound(t[1], t[0].Text) == nil }
	predicates["prints _"] = prints
	descriptions["allocate(_)"] = func(_ *checker, sigma []*rule.Term, a *rule.Term) bool {
		return read(sigma[0], a.Text) == nil
	}
	descriptions["_ + toString(_)"] = hasPrinted
	descriptions["print(_)"] = hasPrintedAll
}

// read is σ(address), or nil. It goes back through the allocations and the writes that made σ.
func read(sigma *rule.Term, address string) *rule.Term {
	parts := sigma.Operands
	switch {
	case sigma.Is(rule.UpdateForm) && parts[1].Text == address:
		return parts[2]
	case sigma.Is(rule.AllocateForm) && covers(parts[1], address):
		return parts[2]
	case sigma.Is(rule.WriteFieldForm) && parts[0].Operands[1].Text == address:
		return withField(read(parts[3], address), parts[1], parts[2])
	case sigma.Is(rule.WriteFieldForm):
		return read(parts[3], address)
	case sigma.Is(derivation.CellsForm):
		return boundIn(parts[0], address)
	default:
		return read(parts[0], address)
	}
}

// covers says whether address is that one, or one of a vector's.
func covers(allocated *rule.Term, address string) bool {
	if !allocated.Is(rule.VectorForm) {
		return allocated.Text == address
	}
	index := new(big.Rat).Sub(numberIn(word(address)), numberIn(allocated.Operands[0]))
	return index.Sign() >= 0 && index.Cmp(numberIn(allocated.Operands[1])) < 0
}

// boundIn finds a name in a tuple of bindings.
func boundIn(bindings *rule.Term, name string) *rule.Term {
	for _, binding := range bindings.Operands {
		if len(binding.Operands) == 2 && binding.Operands[0].Text == name {
			return binding.Operands[1]
		}
	}
	return nil
}

// withField is an object after a write. The new binding comes first, and so hides the old one.
func withField(object, field, value *rule.Term) *rule.Term {
	fields := slices.Concat([]*rule.Term{rule.Binding(field, value)}, object.Operands[2].Operands)
	return rule.Object(object.Operands[0], object.Operands[1], rule.Tuple(fields, ", "))
}

// allocates is alloc(σ) = (a, σ′).
func allocates(_ *checker, operands []*rule.Term) bool {
	sigma := operands[0]
	a := operands[1]
	return read(sigma, a.Text) == nil && isAllocation(operands[2], sigma, a)
}

// allocatesMany is allocn(σ, n) = (a, σ′).
func allocatesMany(_ *checker, operands []*rule.Term) bool {
	sigma := operands[0]
	n := operands[1]
	a := operands[2]
	if n.Text == "0" {
		return rule.Same(sigma, operands[3])
	}
	return read(sigma, a.Text) == nil && isAllocation(operands[3], sigma, rule.InB(a, n))
}

func isAllocation(after, before, addresses *rule.Term) bool {
	return rule.Same(after, rule.Allocate(before, addresses, word(machine.AnyText)))
}

// prints is the second lecture's side condition, which speaks of an ω that its judgements do not show.
func prints(c *checker, n []*rule.Term) bool {
	echo := judgementOf(c.node())
	return rule.Same(echo.To.Omega, rule.Printed(n[0], echo.From.Omega))
}

// hasPrinted is out + toString(v). Of an object it checks only that the line starts with its class.
func hasPrinted(_ *checker, operands []*rule.Term, after *rule.Term) bool {
	if !after.Is(rule.PrintedForm) || !rule.Same(after.Operands[1], operands[0]) {
		return false
	}
	line := after.Operands[0].Text
	value := operands[1]
	if class := classOf(value); class != nil {
		return strings.HasPrefix(line, class.Operands[0].Text+"{")
	}
	return line == rule.Writer{Uncut: true}.Term(value)
}

// hasPrintedAll is print(v₁, …, vₙ). An output spells out only its newest lines.
func hasPrintedAll(_ *checker, values []*rule.Term, omega *rule.Term) bool {
	for _, value := range slices.Backward(values[0].Operands) {
		if !omega.Is(rule.PrintedForm) {
			return false
		}
		line := omega.Operands[0].Text
		if strings.HasSuffix(line, " more)") {
			return true
		}
		if line != (rule.Writer{Uncut: true}).Term(value) {
			return false
		}
		omega = omega.Operands[1]
	}
	return true
}
