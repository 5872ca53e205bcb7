package treetest

import (
	"math/big"
	"strings"

	"apsrepl/lang/rule"
)

func init() {
	functions["ν(_)"] = denoted
	functions["⇒ℝ(_)"] = func(_ *checker, n []*rule.Term) *rule.Term { return realTerm(numberIn(n[0])) }
	functions["-_"] = opposite
	for sign := range operations {
		functions["_ "+sign+" _"] = onIntegers(sign)
		functions["_ "+sign+"ℤ _"] = func(c *checker, n []*rule.Term) *rule.Term {
			return rule.InN(onIntegers(sign)(c, n))
		}
		functions["_ "+sign+"ℝ _"] = onReals(sign)
	}

	predicates["_ < _"] = func(_ *checker, n []*rule.Term) bool { return isLess(n[0], n[1]) }
	predicates["_ ≥ _"] = func(_ *checker, n []*rule.Term) bool { return !isLess(n[0], n[1]) }
	predicates["_ ∈ ℤ"] = func(_ *checker, n []*rule.Term) bool { return n[0].Is(rule.IntegerForm) }
	predicates["_ ∈ ℝ"] = func(_ *checker, n []*rule.Term) bool { return strings.ContainsAny(n[0].Text, "./") }
}

func word(text string) *rule.Term { return rule.Constant(rule.Value, text) }

// numberIn is the number of inN(n), n or a real. Anything else counts as 0.
func numberIn(t *rule.Term) *big.Rat {
	if t.Is(rule.IntegerForm) {
		t = t.Operands[0]
	}
	n, ok := new(big.Rat).SetString(t.Text)
	if !ok {
		return new(big.Rat)
	}
	return n
}

func isLess(a, b *rule.Term) bool { return numberIn(a).Cmp(numberIn(b)) < 0 }

// integerTerm truncates toward zero.
func integerTerm(n *big.Rat) *rule.Term { return word(new(big.Int).Quo(n.Num(), n.Denom()).String()) }

func realTerm(n *big.Rat) *rule.Term {
	if digits, exact := n.FloatPrec(); exact {
		return word(n.FloatString(max(1, digits)))
	}
	return word(n.String())
}

func denoted(_ *checker, numeral []*rule.Term) *rule.Term {
	text := strings.ReplaceAll(strings.Trim(numeral[0].Span.Text(), "() "), ",", ".")
	if strings.Contains(text, ".") {
		return realTerm(numberIn(word(text)))
	}
	return integerTerm(numberIn(word(text)))
}

func opposite(_ *checker, operands []*rule.Term) *rule.Term {
	n := operands[0]
	negated := new(big.Rat).Neg(numberIn(n))
	switch {
	case n.Is(rule.IntegerForm):
		return rule.InN(integerTerm(negated))
	case strings.ContainsAny(n.Text, "./"):
		return realTerm(negated)
	default:
		return integerTerm(negated)
	}
}

var operations = map[string]func(result, x, y *big.Rat) *big.Rat{
	"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "×": (*big.Rat).Mul, "÷": (*big.Rat).Quo,
}

func compute(sign string, n []*rule.Term) *big.Rat {
	if sign == "÷" && numberIn(n[1]).Sign() == 0 {
		return new(big.Rat)
	}
	return operations[sign](new(big.Rat), numberIn(n[0]), numberIn(n[1]))
}

func onIntegers(sign string) function {
	return func(_ *checker, n []*rule.Term) *rule.Term { return integerTerm(compute(sign, n)) }
}

func onReals(sign string) function {
	return func(_ *checker, n []*rule.Term) *rule.Term { return realTerm(compute(sign, n)) }
}
