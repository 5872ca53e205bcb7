package machine

import (
	"fmt"
	"math/big"
	"unsafe"
)

// Kind is the sort of a Value.
type Kind uint8

// The kinds of Value.
const (
	KindAny       Kind = iota // what a cell of APS holds until it is written: see unset.go
	kindFalse                 // how a KindBool is stored
	kindTrue                  // likewise
	KindUndefined             // as KindAny in BOPL, where it can also be compared and printed
	KindNil                   // the reference to no object
	KindInt                   // an integer, small or big
	KindBool                  // true or false
	KindReal                  // an exact rational
	KindClosure               // a function, a procedure, a method or a primitive
	KindCell                  // the address of a variable
	KindElement               // the address of one cell of a vector
	KindField                 // the address of one field of an object
	KindVector                // a whole vector
	KindObject                // a whole object
	KindClass                 // a class
	KindData                  // a value that a rule file has added: see copy.go
	kindEnv                   // a ρ, on its way from an ExtendRho to a Close
)

// A Value is two words. With no pointer, n is a small integer, which so never
// allocates. Otherwise the low byte of n is the Kind, which says what ptr points to.
// In the address of an element or a field, the rest of n is its index.
type Value struct {
	n   int64
	ptr unsafe.Pointer
}

// kindBits is how much of n the Kind takes.
const kindBits = 8

// nowhere is what an atom points to, so that it is not taken for a small integer.
var nowhere byte

// atom is the value that is nothing but its kind.
func atom(kind Kind) Value { return Value{n: int64(kind), ptr: unsafe.Pointer(&nowhere)} }

func pointer[T any](kind Kind, p *T) Value { return Value{n: int64(kind), ptr: unsafe.Pointer(p)} }

// addressIn is the address of cell i of a vector or an object.
func addressIn(block unsafe.Pointer, kind Kind, i int64) Value {
	return Value{n: i<<kindBits | int64(kind), ptr: block}
}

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

func (v Value) isSmall() bool { return v.ptr == nil }
func (v Value) isBig() bool   { return v.n == int64(KindInt) && v.ptr != nil }
func (v Value) isAtom() bool  { return v.ptr == unsafe.Pointer(&nowhere) }
func (v Value) isBool() bool  { return v.is(kindTrue) || v.is(kindFalse) }

// Kind says what v is.
func (v Value) Kind() Kind {
	if v.isSmall() {
		return KindInt
	}
	kind := Kind(v.n)
	if kind == kindFalse || kind == kindTrue {
		return KindBool
	}
	return kind
}

// True says whether v is the boolean true.
func (v Value) True() bool { return v.is(kindTrue) }

// Small gives v as an int64, if it is an integer that fits.
func (v Value) Small() (int64, bool) { return v.n, v.isSmall() }

// as gives what v points to if it is of kind, else nil.
func as[T any](v Value, kind Kind) *T {
	if v.is(kind) {
		return (*T)(v.ptr)
	}
	return nil
}

// Rat is v as a real, or nil.
func (v Value) Rat() *big.Rat { return as[big.Rat](v, KindReal) }

// Closure is v as a closure, or nil.
func (v Value) Closure() *Closure { return as[Closure](v, KindClosure) }

// Vector is v as a vector, or nil.
func (v Value) Vector() *Vector { return as[Vector](v, KindVector) }

// Object is v as an object, or nil.
func (v Value) Object() *Object { return as[Object](v, KindObject) }

// Class is v as a class, or nil.
func (v Value) Class() *Class { return as[Class](v, KindClass) }

// bigInt is v as an integer past 64 bits, or nil.
func (v Value) bigInt() *bigInt { return as[bigInt](v, KindInt) }

// WholeBlock stands for an index where no one cell is meant.
const WholeBlock = -1

// Place is the block that v designates, or nil, and the index of the one cell
// meant, or -1 for a whole vector or object.
func (v Value) Place() (Block, int) {
	switch v.Kind() {
	case KindCell:
		return (*Cell)(v.ptr), 0
	case KindElement:
		return (*Vector)(v.ptr), int(v.n >> kindBits)
	case KindField:
		return (*Object)(v.ptr), int(v.n >> kindBits)
	case KindVector:
		return (*Vector)(v.ptr), WholeBlock
	case KindObject:
		return (*Object)(v.ptr), WholeBlock
	default: // no other value is in σ
		return nil, 0
	}
}

// isOneCell says whether what Place gave is a cell.
func isOneCell(block Block, i int) bool { return block != nil && i != WholeBlock }

// IsAddress says whether v designates one cell.
func (v Value) IsAddress() bool { return isOneCell(v.Place()) }

func valueThatDesignates(block Block) Value {
	switch block := block.(type) {
	case *Cell:
		return pointer(KindCell, block)
	case *Vector:
		return block.Value()
	case *Object:
		return block.Value()
	default:
		panic(fmt.Sprintf("machine: unknown block %T", block))
	}
}

// Content is what v's cell holds if v is an address, else v itself.
func (v Value) Content() Value {
	if block, i := v.Place(); isOneCell(block, i) {
		return block.At(i)
	}
	return v
}

// withValues allocates a T and n values, in one piece for the usual small n.
func withValues[T any](n int) (*T, []Value) {
	switch n {
	case 0:
		return new(T), nil
	case 1:
		both := new(struct {
			head   T
			values [1]Value
		})
		return &both.head, both.values[:]
	case 2:
		both := new(struct {
			head   T
			values [2]Value
		})
		return &both.head, both.values[:]
	default:
		return new(T), make([]Value, n)
	}
}

// workOfReal is what a probed run counts for using a real. It grows as a square, as does the time
// to bring a fraction to its lowest terms.
func workOfReal(v Value) int64 {
	const productsPerStep = 8
	r := v.Rat()
	if r == nil {
		return 0
	}
	words := int64(len(r.Num().Bits()) + len(r.Denom().Bits()))
	return generalWork + words*words/productsPerStep
}

// Equal compares integers by value, and the rest by identity. The origin of an any does not count.
func Equal(x, y Value) bool {
	if x == y || x.is(KindAny) && y.is(KindAny) {
		return true
	}
	return x.isBig() && y.isBig() && x.Big().Cmp(y.Big()) == 0
}

// alikeDepth is how far Alike follows closures that have captured closures.
const alikeDepth = 3

// Alike says whether x and y read the same. A replay makes its blocks and
// closures anew, so across one they are known by address and by code.
func Alike(x, y Value) bool { return alike(x, y, alikeDepth) }

func alike(x, y Value, depth int) bool {
	if Equal(x, y) {
		return true
	}
	sameKindAndIndex := !x.isSmall() && !y.isSmall() && x.n == y.n
	if !sameKindAndIndex {
		return false
	}
	if block, _ := x.Place(); block != nil {
		other, _ := y.Place()
		return block.Addr() == other.Addr() && block.Len() == other.Len()
	}
	if closure := x.Closure(); closure != nil {
		return closuresAlike(closure, y.Closure(), depth)
	}
	if x.is(KindData) {
		return x.String() == y.String()
	}
	return x.Rat() != nil && x.Rat().Cmp(y.Rat()) == 0
}

func closuresAlike(f, g *Closure, depth int) bool {
	if f.Proto != g.Proto {
		return false
	}
	if depth == 0 {
		return true
	}
	for i := range f.Captured {
		if !alike(f.Captured[i], g.Captured[i], depth-1) {
			return false
		}
	}
	return true
}
