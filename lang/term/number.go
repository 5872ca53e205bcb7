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
	// A Numeral is an integer or a Real in a program.
	Numeral struct {
		Value Term
		Place *Place
	}
	// A StandIn is read in the place of any. As a boolean it is true unless it is 0.
	StandIn struct{ Value Term }
)

// A Real is exact: it is a fraction, which must not change.
type Real struct{ *big.Rat }

// Form is NumForm for an integer, and RealForm for a real.
func (Int) Form() *Form        { return NumForm }
func (Big) Form() *Form        { return NumForm }
func (Bool) Form() *Form       { return NumForm }
func (Real) Form() *Form       { return RealForm }
func (n *Numeral) Form() *Form { return n.Value.Form() }
func (StandIn) Form() *Form    { return NumForm }

// Integer is t as an Int or a Big. It is nil if t is no integer.
func Integer(t Term) Term {
	switch n := t.(type) {
	case Int, Big:
		return t
	case *Numeral:
		return Integer(n.Value)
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

// Number is t as an Int, a Big or a Real. It is nil if t is no number.
func Number(t Term) Term {
	switch n := t.(type) {
	case Real:
		return t
	case *Numeral:
		return n.Value
	default:
		return Integer(t)
	}
}

// ToReal is an Int, a Big or a Real as a Real.
func ToReal(n Term) Real {
	if r, ok := n.(Real); ok {
		return r
	}
	return Real{new(big.Rat).SetInt(ToBig(n))}
}

// String is a decimal where one is exact, else a fraction.
func (r Real) String() string {
	if digits, isExact := r.FloatPrec(); isExact {
		return r.FloatString(max(1, digits))
	}
	return r.Rat.String()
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

// Compare orders two numbers, as cmp.Compare does.
func Compare(a, b Term) int {
	a = Number(a)
	b = Number(b)
	x, isSmall := a.(Int)
	y, isSmallToo := b.(Int)
	if isSmall && isSmallToo {
		return cmp.Compare(x, y)
	}
	return ToReal(a).Cmp(ToReal(b).Rat)
}

func sameNumber(a, b Term) bool {
	truth, isBool := a.(Bool)
	if standIn, ok := b.(StandIn); ok && isBool {
		return bool(truth) == (standIn.Value != Int(0))
	}
	return Compare(a, b) == 0
}

// Compute is a + b, a - b, a × b or a ÷ b, for two integers or two reals, and nil if either is no number.
// A quotient of integers is truncated. No divisor may be 0.
func Compute(a Term, operator rune, b Term) Term {
	a = Number(a)
	b = Number(b)
	x, isSmall := a.(Int)
	y, isSmallToo := b.(Int)
	if isSmall && isSmallToo {
		if result, fits := computeSmall(x, operator, y); fits {
			return result
		}
	}
	if a == nil || b == nil {
		return nil
	}
	if a.Form() == RealForm {
		return Real{computeLarge(new(big.Rat), ToReal(a).Rat, operator, ToReal(b).Rat)}
	}
	return FromBig(computeLarge(new(big.Int), ToBig(a), operator, ToBig(b)))
}

// large is what *big.Int and *big.Rat have in common.
type large[T any] interface {
	Add(x, y T) T
	Sub(x, y T) T
	Mul(x, y T) T
	Quo(x, y T) T
}

func computeLarge[T large[T]](result, x T, operator rune, y T) T {
	switch operator {
	case '+':
		return result.Add(x, y)
	case '-':
		return result.Sub(x, y)
	case '×':
		return result.Mul(x, y)
	default:
		return result.Quo(x, y)
	}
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
