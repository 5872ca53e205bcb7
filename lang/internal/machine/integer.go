package machine

import (
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"sync"
)

// MaxDigits is the limit on an integer.
const MaxDigits = 1_000_000

// maxBits is the length of 10^MaxDigits: only integers that long need a closer look.
const maxBits = 3_321_929

var tooLarge = sync.OnceValue(func() *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(MaxDigits), nil)
})

// The errors of arithmetic.
var (
	ErrDivisionByZero = errors.New("division by zero")
	ErrTooManyDigits  = errors.New("this integer would pass the limit of 1,000,000 digits")
)

// A bigInt is an integer that does not fit in 64 bits.
type bigInt struct {
	n    *big.Int
	text string // kept, since printing a huge integer takes long
	seen uint32
}

func (b *bigInt) size() int64 { return 64 + int64(8*cap(b.n.Bits())) }

// CheckDigits refuses an integer past MaxDigits.
func CheckDigits(n *big.Int) error {
	if n.BitLen() > maxBits || n.BitLen() == maxBits && n.CmpAbs(tooLarge()) >= 0 {
		return ErrTooManyDigits
	}
	return nil
}

// BigInt is the integer n, which must not change afterwards.
func BigInt(n *big.Int) (Value, error) {
	if n.IsInt64() {
		return Int(n.Int64()), nil
	}
	return pointer(KindInt, &bigInt{n: n}), CheckDigits(n)
}

// ParseInt reads an optional minus sign and decimal digits.
func ParseInt(text string) (Value, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n), nil
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Value{}, strconv.ErrSyntax
	}
	return BigInt(n)
}

// Big is the integer v, which the caller must not change.
func (v Value) Big() *big.Int {
	if v.ptr == nil {
		return big.NewInt(v.n)
	}
	return (*bigInt)(v.ptr).n
}

func (v Value) decimal() string {
	if v.ptr == nil {
		return strconv.FormatInt(v.n, 10)
	}
	b := (*bigInt)(v.ptr)
	if b.text == "" {
		b.text = b.n.String()
	}
	return b.text
}

// The operations on small integers also say whether the result is one.

func add(x, y int64) (int64, bool) {
	sum := x + y
	return sum, (x^sum)&(y^sum) >= 0
}

func sub(x, y int64) (int64, bool) {
	difference := x - y
	return difference, (x^y)&(x^difference) >= 0
}

func mul(x, y int64) (int64, bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	return int64(low), int64(high)-(x>>63)&y-(y>>63)&x == int64(low)>>63
}

// Compute applies Add, Sub, Mul, Div or Less to two integers of ℤ.
func Compute(op Op, x, y Value) (Value, error) {
	for _, operand := range [...]Value{x, y} {
		if operand.Kind() != KindInt {
			return Value{}, Mismatch("an integer", operand)
		}
	}
	if op == Div && y == Int(0) {
		return Value{}, ErrDivisionByZero
	}
	if x.ptr == nil && y.ptr == nil {
		if v, ok := computeSmall(op, x.n, y.n); ok {
			return v, nil
		}
	}
	a, b, result := x.Big(), y.Big(), new(big.Int)
	switch op {
	case Add:
		result.Add(a, b)
	case Sub:
		result.Sub(a, b)
	case Mul:
		if a.BitLen()+b.BitLen()-1 > maxBits {
			return Value{}, ErrTooManyDigits
		}
		result.Mul(a, b)
	case Div:
		result.Quo(a, b) // truncates toward zero
	default:
		return Bool(a.Cmp(b) < 0), nil
	}
	return BigInt(result)
}

func computeSmall(op Op, x, y int64) (v Value, ok bool) {
	switch op {
	case Add:
		v.n, ok = add(x, y)
	case Sub:
		v.n, ok = sub(x, y)
	case Mul:
		v.n, ok = mul(x, y)
	case Div:
		v.n, ok = x/y, x != math.MinInt64
	default:
		return Bool(x < y), true
	}
	return v, ok
}
