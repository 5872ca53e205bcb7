package machine

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

func TestKindsAndTexts(t *testing.T) {
	store := new(Store)
	vector := vectorOf(store, Int(1), Int(2))
	object := pairOf(store, Int(1), Nil())
	tests := []struct {
		value Value
		kind  Kind
		text  string
	}{
		{Int(int64(KindClosure)), KindInt, "8"},
		{twoToThe(64), KindInt, twoToThe64},
		{Bool(false), KindBool, "false"},
		{Any(), KindAny, "any"},
		{Undefined(), KindUndefined, "undefined"},
		{Nil(), KindNil, "nil"},
		{Real(big.NewRat(2, 1)), KindReal, "2.0"},
		{Real(big.NewRat(1, 3)), KindReal, "1/3"},
		{first, KindClosure, "⟨first⟩"},
		{pairClass.Value(), KindClass, "class Pair"},
		{vector, KindVector, "@0..@1"},
		{object, KindObject, "Pair@2"},
		{cellOf(store, Nil()), KindCell, "@3"},
		{addressIn(vector.ptr, KindElement, 1), KindElement, "@1"},
		{addressIn(object.ptr, KindField, 1), KindField, "@2.y"},
	}
	for _, test := range tests {
		check(t, "the kind of "+test.text, test.value.Kind(), test.kind)
		check(t, "the text", test.value.String(), test.text)
	}
}

// edges are the integers on either side of where a product, a packed word and an int64 overflow.
func edges() []*big.Int {
	var list []*big.Int
	for _, exponent := range []uint{0, 31, 32, 62, 63, 64} {
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), exponent)
			n.Add(n, big.NewInt(offset))
			list = append(list, n, new(big.Int).Neg(n))
		}
	}
	return list
}

func integer(t *testing.T, n *big.Int) Value {
	t.Helper()
	v, err := ParseInt(n.String())
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestArithmeticIsExactAtTheEdges(t *testing.T) {
	exact := map[Op]func(z, x, y *big.Int) *big.Int{
		Add: (*big.Int).Add, Sub: (*big.Int).Sub, Mul: (*big.Int).Mul, Div: (*big.Int).Quo,
	}
	for operation, compute := range exact {
		code := Code{Instrs: []Instr{op(operation, 1, 1, 2), halt}, Registers: 3}
		for _, x := range edges() {
			for _, y := range edges() {
				if operation == Div && y.Sign() == 0 {
					continue
				}
				m := start(t, new(Store), code, integer(t, x), integer(t, y))
				finish(t, m)
				// Equal also fails for an integer that is kept big though it fits.
				if want := compute(new(big.Int), x, y); !Equal(m.stack[1], integer(t, want)) {
					t.Errorf("operation %d on %v and %v gives %v, want %v", operation, x, y, m.stack[1], want)
				}
			}
		}
	}
}

func TestAVectorKeepsEveryInteger(t *testing.T) {
	for _, n := range edges() {
		vector := vectorOf(new(Store), Bool(true), integer(t, n)).Vector()
		check(t, "the integer", vector.At(1).String(), n.String())
		check(t, "its neighbour", vector.At(0), Bool(true))
	}
}

func TestTheLimitOnDigits(t *testing.T) {
	check(t, "the length of the limit", tooLarge().BitLen(), maxBits)
	check(t, "the error for the limit", CheckDigits(new(big.Int).Neg(tooLarge())), ErrTooManyDigits)
	check(t, "the error just below it", CheckDigits(new(big.Int).Sub(tooLarge(), big.NewInt(1))), nil)
	_, err := Compute(Mul, twoToThe(maxBits/2+1), twoToThe(maxBits/2+1))
	check(t, "the error for a product", err, ErrTooManyDigits)
}

func TestEqualAndAlike(t *testing.T) {
	proto := new(Proto)
	closureOver := func(v Value) Value { return pointer(KindClosure, &Closure{Proto: proto, Captured: []Value{v}}) }
	store := new(Store)
	tests := []struct {
		name         string
		x, y         Value
		equal, alike bool
	}{
		{"big integers", twoToThe(64), twoToThe(64), true, true},
		{"an atom and its number", Bool(true), Int(int64(kindTrue)), false, false},
		{"cells at one address", cellOf(new(Store), Int(1)), cellOf(new(Store), Int(2)), false, true},
		{"cells at two addresses", cellOf(store, Int(1)), cellOf(store, Int(1)), false, false},
		{"closures over one value", closureOver(Int(1)), closureOver(Int(1)), false, true},
		{"closures over two values", closureOver(Int(1)), closureOver(Int(2)), false, false},
		{"closures of other code", closureOver(Int(1)), first, false, false},
	}
	for _, test := range tests {
		check(t, "Equal of "+test.name, Equal(test.x, test.y), test.equal)
		check(t, "Alike of "+test.name, Alike(test.x, test.y), test.alike)
	}
}

func TestPrinted(t *testing.T) {
	store := new(Store)
	ring := pairOf(store, vectorOf(store, Int(1), vectorOf(store)), Nil())
	store.Set(blockOf(ring), 1, ring)
	check(t, "an object that holds itself", contents(ring), "Pair{x=[1, []], y=Pair@2}")

	endless := vectorOf(store, Nil())
	store.Set(blockOf(endless), 0, endless)
	text, whole := Printed(endless, 10)
	check(t, "a vector that holds itself", text, strings.Repeat("[", 11))
	check(t, "whole", whole, false)

	check(t, "a brief integer", Brief(Int(math.MinInt64)), "-9223372036854775808")
	check(t, "a long one", Brief(twoToThe(10_000)), "an integer of about 3010 digits")
}
