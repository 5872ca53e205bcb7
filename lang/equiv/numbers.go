package equiv

import (
	"math/big"
	"strings"

	"apsrepl/lang/syntax"
	"apsrepl/lang/vm/machine"
)

// All numbers are handled as exact fractions, which covers integers of any size and arith's reals.

const (
	maxNumbers = 400
	maxBits    = 4096 // a longer number is too slow to compute with, state after state
)

var one = big.NewRat(1, 1)

func whole(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func sum(x, y *big.Rat) *big.Rat {
	if x.IsInt() && y.IsInt() { // the usual case, which needs no common denominator
		return new(big.Rat).SetInt(new(big.Int).Add(x.Num(), y.Num()))
	}
	return new(big.Rat).Add(x, y)
}

func opposite(x *big.Rat) *big.Rat    { return new(big.Rat).Neg(x) }
func magnitude(x *big.Rat) *big.Rat   { return new(big.Rat).Abs(x) }
func minus(x, y *big.Rat) *big.Rat    { return sum(x, opposite(y)) }
func product(x, y *big.Rat) *big.Rat  { return new(big.Rat).Mul(x, y) }
func quotient(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }

// truncated is the whole part of x.
func truncated(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Quo(x.Num(), x.Denom()))
}

func half(x *big.Rat) *big.Rat { return truncated(quotient(x, whole(2))) }

func isShort(x *big.Rat) bool { return x.Num().BitLen() <= maxBits && x.Denom().BitLen() <= maxBits }

// numberIn is v as a number, or nil if it is none or is too long.
func numberIn(v machine.Value) *big.Rat {
	switch {
	case v.Kind() == machine.KindInt && v.Big().BitLen() <= maxBits:
		return new(big.Rat).SetInt(v.Big())
	case v.Kind() == machine.KindReal && isShort(v.Rat()):
		return v.Rat()
	default:
		return nil
	}
}

// valueOf is x in the numeric domain d.
func (d domain) valueOf(x *big.Rat) machine.Value {
	if d.kind == machine.KindReal {
		return machine.Real(x)
	}
	if !x.IsInt() {
		x = truncated(x)
	}
	value, _ := machine.BigInt(x.Num()) // it is far from the limit on digits
	return value
}

// smallNumbers is 0, 1, -1, 2, -2 and so on, count in all.
func smallNumbers(count int) []*big.Rat {
	numbers := []*big.Rat{whole(0)}
	for n := int64(1); len(numbers) < count; n++ {
		numbers = append(numbers, whole(n), whole(-n))
	}
	return numbers[:count]
}

// A numberSet is the numbers that some code mentions, each with its neighbours and its opposite.
type numberSet struct {
	list   []*big.Rat
	listed map[string]bool
	read   map[*machine.Proto]bool
}

// wants says whether the text of proto is worth reading, which it is only once.
func (n *numberSet) wants(proto *machine.Proto) bool {
	if n.read[proto] || len(n.list) >= maxNumbers {
		return false
	}
	if n.read == nil {
		n.read = map[*machine.Proto]bool{}
	}
	n.read[proto] = true
	return true
}

func (n *numberSet) addWritten(tokens []syntax.Token) {
	const maxDigits = maxBits / 4
	for _, token := range tokens {
		if token.Kind != syntax.Number || len(token.Text) > maxDigits {
			continue
		}
		units, decimals, _ := strings.Cut(strings.Replace(token.Text, ",", ".", 1), ".")
		if x, ok := new(big.Rat).SetString(units + "." + decimals + "0"); ok { // with a point, 010 is not octal
			n.add(x)
		}
	}
}

func (n *numberSet) addValue(v machine.Value) {
	if x := numberIn(v); x != nil {
		n.add(x)
	}
}

func (n *numberSet) add(x *big.Rat) {
	if n.listed == nil {
		n.listed = map[string]bool{}
	}
	for _, near := range []*big.Rat{x, sum(x, one), minus(x, one), opposite(x)} {
		if len(n.list) < maxNumbers && !n.listed[near.String()] {
			n.listed[near.String()] = true
			n.list = append(n.list, near)
		}
	}
}
