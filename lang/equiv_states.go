package lang

import (
	"iter"
	"math/rand/v2"
	"slices"
	"strconv"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
	"apsrepl/lang/internal/syntax"
)

// A reach is the part of σ that some code can get at, and the numbers that it mentions.
type reach struct {
	roots     []machine.Value // every block and closure in it
	named     []namedValue    // what is worth showing of it
	variables []variable
	fixed     []string
	constants []int64
	size      int // in cells
}

type namedValue struct {
	name  string
	value machine.Value
}

// A variable is a cell that holds integers or booleans, and so can be varied.
type variable struct {
	name  string
	block machine.Block
	index int
}

func (v variable) boolean() bool { return v.block.Holds(v.index) == machine.KindBool }

func (v variable) value(n int64) machine.Value {
	if v.boolean() {
		return machine.Bool(n != 0)
	}
	return machine.Int(n)
}

const maxVariables = 64

func reachOf(s State, units []*front.Unit) *reach {
	r := &reach{}
	var queue []namedValue
	met, metBlocks, read := map[machine.Value]bool{}, map[machine.Block]bool{}, map[*machine.Proto]bool{}
	add := func(name string, v machine.Value, shown bool) {
		block, _ := v.Place()
		if n, ok := v.Small(); ok && shown {
			r.mention(n)
		} else if (block != nil || v.Closure() != nil) && !met[v] {
			if met[v], queue = true, append(queue, namedValue{name, v}); shown && block != nil {
				r.named = append(r.named, namedValue{name, v})
			}
		}
	}
	lexicon := s.context.language.front.Lexicon
	for _, unit := range units {
		r.scan(lexicon, unit.File.Text())
		for _, slot := range unit.Imports {
			v := s.lookup(slot.Key).Value
			add(slot.Name, v, true)
			varied := slot.Variable && slot.Holds != machine.KindAny
			if !varied && v.Closure() == nil && v.Class() == nil && !slices.Contains(r.fixed, slot.Name) {
				r.fixed = append(r.fixed, slot.Name)
			}
		}
	}
	code := func(proto *machine.Proto) {
		if !read[proto] && proto.Primitive == nil {
			read[proto] = true
			r.scan(lexicon, proto.Span.Text())
		}
	}
	for i := 0; i < len(queue); i++ {
		name, v := queue[i].name, queue[i].value
		r.roots = append(r.roots, v)
		if closure := v.Closure(); closure != nil {
			code(closure.Proto)
			for k, slot := range closure.Proto.Free {
				add(slot.Name, closure.Captured[k], true)
			}
			continue
		}
		block, _ := v.Place()
		if metBlocks[block] {
			continue
		}
		if object := v.Object(); object != nil {
			for _, method := range object.Class.Methods {
				code(method.Closure.Proto)
			}
		}
		metBlocks[block], r.size = true, r.size+block.Len()
		for k := range block.Len() {
			if holds := block.Holds(k); holds == machine.KindAny {
				add(source.Cut(inside(name, block, k), 80), block.At(k), false)
			} else if len(r.variables) < maxVariables {
				r.variables = append(r.variables, variable{inside(name, block, k), block, k})
			}
		}
	}
	return r
}

func (r *reach) scan(lexicon *syntax.Lexicon, text string) {
	for _, token := range lexicon.Scan(text) {
		if n, err := strconv.ParseInt(token.Text, 10, 63); err == nil {
			r.mention(n)
		}
	}
}

func (r *reach) mention(n int64) {
	for _, near := range [...]int64{n, n + 1, n - 1, -n} {
		if len(r.constants) < 400 && !slices.Contains(r.constants, near) {
			r.constants = append(r.constants, near)
		}
	}
}

// candidates yields values for the variables, each once: small ones
// exhaustively, then the constants with their neighbours, then random ones.
func (r *reach) candidates() iter.Seq[[]int64] {
	const exhaustive, sampled = 2500, 400
	return func(yield func([]int64) bool) {
		tried, values, more := map[string]bool{}, make([]int64, len(r.variables)), true
		offer := func() {
			var key []byte
			for i, v := range r.variables {
				if v.boolean() {
					values[i] &= 1
				}
				key = append(strconv.AppendInt(key, values[i], 10), ' ')
			}
			if more && !tried[string(key)] {
				tried[string(key)], more = true, yield(values)
			}
		}
		random := rand.New(rand.NewPCG(1, 2))
		sample := func(draw func() int64) {
			for range sampled {
				for i := range values {
					values[i] = draw()
				}
				offer()
			}
		}
		// from tries every combination of a pool if there are few enough, else a sample.
		from := func(pool []int64) {
			sizes, count := make([]int, len(values)), 1
			for i, v := range r.variables {
				if sizes[i] = len(pool); v.boolean() {
					sizes[i] = 2
				}
				count = min(count*sizes[i], exhaustive+1)
			}
			if count > exhaustive {
				sample(func() int64 { return pool[random.IntN(len(pool))] })
				return
			}
			for rank := range count {
				for i := range values {
					values[i], rank = pool[rank%sizes[i]], rank/sizes[i]
				}
				offer()
			}
		}
		small := []int64{0, 1, -1, 2, -2, 3, -3}
		for _, n := range []int{2, 3, 5, 7} {
			from(small[:n])
		}
		from(slices.Concat(small[:3], r.constants))
		sample(func() int64 {
			bound := int64(8) << (2 * random.IntN(5))
			return random.Int64N(2*bound) - bound
		})
	}
}
