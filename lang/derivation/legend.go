package derivation

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/engine"
	"apsrepl/lang/term"
)

// A legend gives the names ρ₁, ρ₂, σ₁, … to the terms that a tree shows, as they come, and spells them out.
// Equal terms have one key, and so one name.
type legend struct {
	names       map[uint64]string // nil where there is no legend
	counts      map[string]int    // of the names with each letter
	definitions []definition
	isClosed    bool // the tree is written: what has no name by now keeps its letter

	keys  map[term.Term]uint64
	sizes map[*term.Node]int
	memories
	earlier []string // ω before the run
	isWhole bool     // nothing is folded away, and so each line that is printed makes an ω
}

type definition struct {
	Definition
	of term.Term
}

// newTreeWriter has a legend.
func (p Presentation) newTreeWriter(earlier []string) *Writer {
	w := p.NewWriter()
	w.names = map[uint64]string{}
	w.counts = map[string]int{}
	w.memories = newMemories()
	w.earlier = earlier
	return w
}

// name is that of t, which is defined when it is first asked for.
func (w *Writer) name(t term.Term, letter string, spellOut func() string) string {
	if w.names == nil {
		return letter
	}
	key := w.key(t)
	if w.names[key] != "" || w.isClosed {
		return cmp.Or(w.names[key], letter)
	}
	browserstack.Empty()
	wasUncut := w.isUncut
	w.isUncut = false
	text := spellOut() // first, since it may name others
	w.isUncut = wasUncut
	w.counts[letter]++
	w.names[key] = letter + term.Subscript(strconv.Itoa(w.counts[letter]))
	w.definitions = append(w.definitions, definition{Definition: Definition{Name: w.names[key], Text: text}, of: t})
	return w.names[key]
}

func (w *Writer) hasName(t term.Term) bool { return w.names != nil && w.names[w.key(t)] != "" }

// Named is the term that has a name in the legend, or nil.
func (w *Writer) Named(name string) term.Term {
	for _, each := range w.definitions {
		if each.Name == name {
			return each.of
		}
	}
	return nil
}

// close gives the definitions: environments, then functions and other values, memories, and outputs.
func (l *legend) close() []Definition {
	rank := func(d definition) int {
		switch d.of.(type) {
		case *term.Env:
			return 0
		case *term.Store:
			return 2
		case *term.Output:
			return 3
		default:
			return 1
		}
	}
	l.isClosed = true
	slices.SortStableFunc(l.definitions, func(a, b definition) int { return cmp.Compare(rank(a), rank(b)) })
	var definitions []Definition
	for _, each := range l.definitions {
		definitions = append(definitions, each.Definition)
	}
	return definitions
}

var seed = maphash.MakeSeed()

func hash[A, B comparable](a A, b B) uint64 {
	type pair struct {
		a A
		b B
	}
	return maphash.Comparable(seed, pair{a: a, b: b})
}

// Same says whether two terms are written alike.
func (w *Writer) Same(a, b term.Term) bool { return a == b || w.key(a) == w.key(b) }

// key is a hash of all that a term holds.
func (w *Writer) key(t term.Term) uint64 {
	switch t := term.Resolve(t).(type) {
	case term.Int, term.Bool, term.Text, *term.Output:
		return hash(t, 0)
	case *term.Numeral:
		return w.key(t.Value)
	case term.StandIn:
		return w.key(t.Value)
	case term.Address:
		return hash(t.At, 1)
	case term.Big:
		return hash(string(t.Bytes()), t.Sign())
	case *term.Store:
		return w.follow(t).fingerprint
	case *term.Env:
		return w.keyOfEnvironment(t)
	case *term.Node, *term.Function:
		if w.keys[t] == 0 {
			w.keys[t] = w.keyOfParts(t)
		}
		return w.keys[t]
	default:
		return hash(term.Printer{Longest: math.MaxInt32}.String(t), t.Form())
	}
}

func (w *Writer) keyOfParts(t term.Term) uint64 {
	browserstack.Empty()
	node, isNode := t.(*term.Node)
	switch {
	case !isNode:
		return w.keyOfFunction(t.(*term.Function))
	case w.isCode(node):
		return hash(node.Place.Span, node.Form())
	}
	key := hash(node.Form(), 0)
	if node.Form().HoldsItems() { // whatever its separator
		key = hash(term.EmptyForm, 0)
	}
	for _, part := range node.Parts {
		key = hash(key, w.key(part))
	}
	return key
}

// keyOfFunction tells apart those of two declarations, even if their parameters are spelt alike.
func (w *Writer) keyOfFunction(function *term.Function) uint64 {
	key := hash(function.Code, 0)
	for _, captured := range function.Captured {
		key = hash(key, w.key(captured))
		if names := term.PartsOf(captured); len(names) > 0 && names[0].Form() == term.IdentForm {
			key = hash(key, engine.SpanOf(names[0]))
		}
	}
	return key
}

// keyOfEnvironment does not recurse on the older bindings, which may be many.
func (w *Writer) keyOfEnvironment(env *term.Env) uint64 {
	var unseen []*term.Env
	for ; env != nil && w.keys[env] == 0; env = env.Older {
		unseen = append(unseen, env)
	}
	key := w.keys[env]
	for _, binding := range slices.Backward(unseen) {
		key = hash(hash(key, binding.Name.Text), w.key(binding.Value))
		w.keys[binding] = key
	}
	return key
}

// size counts the parts that a value would have if it were written out. One that is too large for that counts as one.
func (w *Writer) size(node *term.Node) int {
	browserstack.Empty()
	if w.sizes[node] > 0 || node.Form() == w.System.Integer {
		return cmp.Or(w.sizes[node], 2)
	}
	size := 1
	for _, part := range node.Parts {
		size++
		inner, isNode := term.Resolve(part).(*term.Node)
		if isNode && !w.isCode(inner) && !engine.IsClosure(inner.Form()) && (inner.Form().IsList || w.size(inner) <= largestValue) {
			size += w.size(inner) - 1
		}
	}
	w.sizes[node] = size
	return size
}

// emptySet names the empty ρ and the empty σ, and needs no legend.
const emptySet = "∅"

// environment is spelt out as ρ₁[x = 3; y = 4], from the nearest one that has a name.
func (w *Writer) environment(env *term.Env, letter string) string {
	if env == nil && w.names != nil && !w.hasName(env) {
		return emptySet
	}
	return w.name(env, letter, func() string {
		w.bindingsAboveNamed(env) // which names the ρ of each closure among them. That may be a nearer base
		base, bindings := w.bindingsAboveNamed(env)
		return changed(w.environment(base, letter), bindings)
	})
}

func (w *Writer) bindingsAboveNamed(env *term.Env) (base *term.Env, written []string) {
	var bindings []*term.Env
	for base = env; base != nil && !w.hasName(base); base = base.Older {
		bindings = append(bindings, base)
	}
	for _, binding := range slices.Backward(bindings) {
		written = append(written, w.Binding(binding))
	}
	return base, written
}

// Binding writes the newest of an environment: x = 3, or x : int.
func (w *Writer) Binding(env *term.Env) string {
	if w.isTyping {
		return w.word(env.Name.Text) + " : " + w.Value(env.Value)
	}
	return w.word(env.Name.Text) + " = " + w.Value(env.Value)
}

// changed writes base[change; change], and leaves out a base that is empty.
func changed(base string, changes []string) string {
	return strings.TrimPrefix(base, emptySet) + "[" + strings.Join(changes, "; ") + "]"
}

// mostLines is how many of the lines that one ω adds to another are spelled out: the newest.
const mostLines = 6

// unkept stands in ω for so many lines, which the machine has only counted.
type unkept int

func (unkept) Form() *term.Form { return term.OpaqueForm }

// output is spelt out as 3 · 2 · ω₁, from the nearest one that has a name.
func (w *Writer) output(omega *term.Output) string {
	if omega == nil && w.earlier == nil && w.names != nil {
		return "ε"
	}
	return w.name(omega, w.letter(term.Outputs), func() string {
		if omega == nil {
			newest := slices.Clone(w.earlier[max(0, len(w.earlier)-mostLines):])
			slices.Reverse(newest)
			return w.printed(newest, len(w.earlier), "ε")
		}
		var newest []string
		count := 0
		base := omega
		for ; base != nil && !w.hasName(base) && !(w.isWhole && count > 0); base = base.Earlier {
			more, isUnkept := base.Last.(unkept)
			if !isUnkept && count == len(newest) && count < mostLines {
				newest = append(newest, w.System.Line(base.Last))
			}
			count += max(1, int(more))
		}
		return w.printed(newest, count, w.output(base))
	})
}

// printed writes so many lines on top of a base, of which the newest are known.
func (w *Writer) printed(newest []string, count int, base string) string {
	var parts []string
	for _, line := range newest {
		parts = append(parts, w.word(line))
	}
	if len(newest) < count {
		parts = append(parts, fmt.Sprintf("(%d more)", count-len(newest)))
	}
	return strings.Join(append(parts, base), " · ")
}
