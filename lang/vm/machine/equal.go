package machine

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
