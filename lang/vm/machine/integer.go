package machine

import (
	"errors"
	"fmt"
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

// tooLarge is 10^MaxDigits, which takes too long to compute at every start.
var tooLarge = sync.OnceValue(func() *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(MaxDigits), nil)
})

// The errors of arithmetic.
var (
	ErrDivisionByZero       = errors.New("division by zero")
	ErrTooManyDigits  error = limitError{message: "this integer would pass the limit of 1,000,000 digits"}
)

// A bigInt is an integer that does not fit in 64 bits.
type bigInt struct {
	n    *big.Int
	text string // kept, since printing a huge integer takes long
	seen uint32 // the last walk that met it
}

func (b *bigInt) size() int64 { return bigIntSize + sizeOfWords(cap(b.n.Bits())) }

// CheckDigits refuses an integer past MaxDigits.
func CheckDigits(n *big.Int) error {
	if n.BitLen() < maxBits {
		return nil
	}
	if n.BitLen() > maxBits || n.CmpAbs(tooLarge()) >= 0 {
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
	if v.isSmall() {
		return big.NewInt(v.n)
	}
	return (*bigInt)(v.ptr).n
}

// decimal writes the integer v.
func (v Value) decimal() string {
	if v.isSmall() {
		return strconv.FormatInt(v.n, 10)
	}
	b := v.bigInt()
	if b.text == "" {
		b.text = b.n.String()
	}
	return b.text
}

// isNegative says whether the integer v is.
func (v Value) isNegative() bool {
	if v.isSmall() {
		return v.n < 0
	}
	return v.Big().Sign() < 0
}

// Compute applies Add, Sub, Mul, Div or Less to two integers of ℤ.
func Compute(op Op, x, y Value) (Value, error) {
	switch {
	case x.Kind() != KindInt:
		return Value{}, Mismatch("an integer", x)
	case y.Kind() != KindInt:
		return Value{}, Mismatch("an integer", y)
	case op == Div && y == Int(0):
		return Value{}, ErrDivisionByZero
	}
	if x.isSmall() && y.isSmall() {
		if result, fits := computeSmall(op, x.n, y.n); fits {
			return result, nil
		}
	}
	return computeBig(op, x.Big(), y.Big())
}

func computeSmall(op Op, x, y int64) (result Value, fits bool) {
	var n int64
	switch op {
	case Add:
		n, fits = add(x, y)
	case Sub:
		n, fits = sub(x, y)
	case Mul:
		n, fits = mul(x, y)
	case Div:
		n, fits = div(x, y)
	case Less:
		return Bool(x < y), true
	default:
		panic(fmt.Sprintf("machine: operation %d is not one on integers", op))
	}
	return Int(n), fits
}

func computeBig(op Op, x, y *big.Int) (Value, error) {
	switch op {
	case Add:
		return BigInt(new(big.Int).Add(x, y))
	case Sub:
		return BigInt(new(big.Int).Sub(x, y))
	case Mul:
		leastBits := x.BitLen() + y.BitLen() - 1
		if leastBits > maxBits { // known before the time is spent
			return Value{}, ErrTooManyDigits
		}
		return BigInt(new(big.Int).Mul(x, y))
	case Div:
		return BigInt(new(big.Int).Quo(x, y)) // truncates toward zero
	case Less:
		return Bool(x.Cmp(y) < 0), nil
	default:
		panic(fmt.Sprintf("machine: operation %d is not one on integers", op))
	}
}

// add overflows when the sum has the sign of neither operand.
func add(x, y int64) (sum int64, fits bool) {
	sum = x + y
	return sum, (x^sum)&(y^sum) >= 0
}

// sub overflows when x has the sign neither of y nor of the difference.
func sub(x, y int64) (difference int64, fits bool) {
	difference = x - y
	return difference, (x^y)&(x^difference) >= 0
}

// signShift turns an int64 into copies of its sign: 0 or -1.
const signShift = 63

// mul overflows when the high half of the product is more than the sign of the low half.
func mul(x, y int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	signedHigh := int64(high) - (x>>signShift)&y - (y>>signShift)&x // Mul64 reads a negative n as n + 2⁶⁴
	return int64(low), signedHigh == int64(low)>>signShift
}

// div can overflow only from the least integer, whose opposite does not fit.
func div(x, y int64) (quotient int64, fits bool) {
	return x / y, x != math.MinInt64
}
