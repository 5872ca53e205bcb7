package term

import (
	"cmp"
	"math/big"
)

// An integer is an Int, or a Big if it does not fit. The other three types are integers that say where they come from.
type (
	// An Int is a small integer.
	Int int64
	// A Big is any other.
	Big struct{ *big.Int }
	// A Bool is 1 or 0, and can be shown as true or false.
	Bool bool
	// A Numeral is an integer in a program.
	Numeral struct {
		Value Term
		Place *Place
	}
	// A StandIn is read in the place of any. As a boolean it is true unless it is 0.
	StandIn struct{ Value Term }
)

// Form is NumForm, for each of them.
func (Int) Form() *Form      { return NumForm }
func (Big) Form() *Form      { return NumForm }
func (Bool) Form() *Form     { return NumForm }
func (*Numeral) Form() *Form { return NumForm }
func (StandIn) Form() *Form  { return NumForm }

// Integer is t as an Int or a Big. It is nil if t is no integer.
func Integer(t Term) Term {
	switch n := t.(type) {
	case Int, Big:
		return t
	case *Numeral:
		return n.Value
	case StandIn:
		return n.Value
	case Bool:
		if n {
			return Int(1)
		}
		return Int(0)
	default:
		return nil
	}
}

// FromBig is the integer n, which must not change afterwards.
func FromBig(n *big.Int) Term {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Big{n}
}

// ToBig is an Int or a Big as a number that the caller must not change.
func ToBig(n Term) *big.Int {
	if small, ok := n.(Int); ok {
		return big.NewInt(int64(small))
	}
	return n.(Big).Int
}

// Compare orders two integers, as cmp.Compare does.
func Compare(a, b Term) int {
	a = Integer(a)
	b = Integer(b)
	x, isSmall := a.(Int)
	y, isSmallToo := b.(Int)
	if isSmall && isSmallToo {
		return cmp.Compare(x, y)
	}
	return ToBig(a).Cmp(ToBig(b))
}

func sameInteger(a, b Term) bool {
	truth, isBool := a.(Bool)
	if standIn, ok := b.(StandIn); ok && isBool {
		return bool(truth) == (standIn.Value != Int(0))
	}
	return Compare(a, b) == 0
}

// Compute is a + b, a - b, a × b or a ÷ b, for two integers. A quotient is truncated, and b must not then be 0.
func Compute(a Term, operator rune, b Term) Term {
	a = Integer(a)
	b = Integer(b)
	x, isSmall := a.(Int)
	y, isSmallToo := b.(Int)
	if isSmall && isSmallToo {
		if result, fits := computeSmall(x, operator, y); fits {
			return result
		}
	}

	result := new(big.Int)
	switch operator {
	case '+':
		result.Add(ToBig(a), ToBig(b))
	case '-':
		result.Sub(ToBig(a), ToBig(b))
	case '×':
		result.Mul(ToBig(a), ToBig(b))
	default:
		result.Quo(ToBig(a), ToBig(b))
	}
	return FromBig(result)
}

func computeSmall(x Int, operator rune, y Int) (result Int, fits bool) {
	switch operator {
	case '+':
		return x + y, (x+y > x) == (y > 0)
	case '-':
		return x - y, (x-y < x) == (y > 0)
	case '×':
		return x * y, y == 0 || (y != -1 && x*y/y == x)
	default:
		return x / y, y != -1 // the least Int has no opposite
	}
}
