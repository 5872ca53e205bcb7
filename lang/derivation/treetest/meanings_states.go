package treetest

import (
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

func init() {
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
	case sigma.Is(rule.AllocateForm) && parts[1].Text == address:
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
