// Package machine is the one register machine that runs every language.
//
// Package codegen turns a program into Protos, whose code runs only once the
// verifier has accepted it. Plain code is only instructions.
// Traced code also has Marks between them, where a judgement
// begins or a rule concludes; each mark passed is one step. The machine keeps
// its own stack, so it can stop at any step, be copied and go on. A Store owns
// the addresses and a trail of first writes, and a History uses both to come
// back to any step by restoring a checkpoint and replaying.
//
// general.go defines what each instruction does. quick.go is the inner loop: it
// does the common cases at speed and leaves the rest to general.go.
package machine

import (
	"math/big"
	"unsafe"
)

// Kind is the sort of a Value.
type Kind uint8

// The kinds of Value.
const (
	KindAny Kind = iota // a cell of APS that was never written
	kindFalse
	kindTrue
	KindUndefined // the same in BOPL, where it can be read
	KindNil
	KindInt
	KindBool
	KindReal
	KindClosure
	KindCell    // the address of a variable
	KindElement // the address of one cell of a vector
	KindField   // the address of one field of an object
	KindVector
	KindObject
	KindClass
	kindEnv
)

// A Value is two words. With no pointer, n is a small integer, which so never
// allocates. Otherwise the low byte of n is the Kind, which says what ptr points to.
type Value struct {
	n   int64
	ptr unsafe.Pointer
}

// nowhere is the pointer of the values that need none.
var nowhere byte

func atom(kind Kind) Value { return Value{int64(kind), unsafe.Pointer(&nowhere)} }

func pointer[T any](kind Kind, p *T) Value { return Value{int64(kind), unsafe.Pointer(p)} }

// Any is the content of a new cell of APS.
func Any() Value { return atom(KindAny) }

// Undefined is the content of a new variable or field of BOPL.
func Undefined() Value { return atom(KindUndefined) }

// Nil is the reference to no object.
func Nil() Value { return atom(KindNil) }

// Int is a small integer.
func Int(n int64) Value { return Value{n: n} }

// Bool is true or false.
func Bool(b bool) Value {
	kind := kindFalse
	if b {
		kind = kindTrue
	}
	return atom(kind)
}

// Real is an exact rational.
func Real(r *big.Rat) Value { return pointer(KindReal, r) }

// is is the quick test, for any kind but KindInt, KindBool, KindElement and KindField.
func (v Value) is(kind Kind) bool { return v.n == int64(kind) && v.ptr != nil }

func (v Value) isAtom() bool { return v.ptr == unsafe.Pointer(&nowhere) }

func (v Value) isBool() bool { return v.is(kindTrue) || v.is(kindFalse) }

// Kind says what v is.
func (v Value) Kind() Kind {
	switch kind := Kind(v.n); {
	case v.ptr == nil:
		return KindInt
	case kind == kindFalse, kind == kindTrue:
		return KindBool
	default:
		return kind
	}
}

// True says whether v is the boolean true.
func (v Value) True() bool { return v.is(kindTrue) }

// Small gives v as an int64, if it is an integer that fits.
func (v Value) Small() (int64, bool) { return v.n, v.ptr == nil }

// as gives what v points to if it is of kind, else nil.
func as[T any](v Value, kind Kind) *T {
	if v.is(kind) {
		return (*T)(v.ptr)
	}
	return nil
}

// Rat is v as a real, or nil. Closure, Vector, Object and Class are alike.
func (v Value) Rat() *big.Rat     { return as[big.Rat](v, KindReal) }
func (v Value) Closure() *Closure { return as[Closure](v, KindClosure) }
func (v Value) Vector() *Vector   { return as[Vector](v, KindVector) }
func (v Value) Object() *Object   { return as[Object](v, KindObject) }
func (v Value) Class() *Class     { return as[Class](v, KindClass) }

// Place is the block that v designates, or nil, and the index of the one cell
// meant, or -1 for a whole vector or object.
func (v Value) Place() (Block, int) {
	switch v.Kind() {
	case KindCell:
		return (*Cell)(v.ptr), 0
	case KindElement:
		return (*Vector)(v.ptr), int(v.n >> 8)
	case KindField:
		return (*Object)(v.ptr), int(v.n >> 8)
	case KindVector:
		return (*Vector)(v.ptr), -1
	case KindObject:
		return (*Object)(v.ptr), -1
	}
	return nil, 0
}

// IsAddress says whether v designates one cell.
func (v Value) IsAddress() bool {
	block, i := v.Place()
	return block != nil && i >= 0
}

// Content is what v's cell holds if v is an address, else v itself.
func (v Value) Content() Value {
	if block, i := v.Place(); block != nil && i >= 0 {
		return block.At(i)
	}
	return v
}

// Equal is the languages' equality: integers by value, the rest by identity.
func Equal(x, y Value) bool {
	return x == y || x.is(KindInt) && y.is(KindInt) && x.Big().Cmp(y.Big()) == 0
}

// Alike says whether x and y read the same. A replay makes its blocks and
// closures anew, so across one they are known by address and by code.
func Alike(x, y Value) bool { return alike(x, y, 3) }

func alike(x, y Value, depth int) bool {
	if same := Equal(x, y); same || x.ptr == nil || y.ptr == nil || x.n != y.n {
		return same
	}
	if a, _ := x.Place(); a != nil {
		b, _ := y.Place()
		return a.Addr() == b.Addr() && a.Len() == b.Len()
	}
	if f, g := x.Closure(), y.Closure(); f != nil && f.Proto == g.Proto {
		for i := 0; depth > 0 && i < len(f.Captured); i++ {
			if !alike(f.Captured[i], g.Captured[i], depth-1) {
				return false
			}
		}
		return true
	}
	return x.Rat() != nil && x.Rat().Cmp(y.Rat()) == 0
}
