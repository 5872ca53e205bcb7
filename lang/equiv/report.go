package equiv

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/lang/vm/machine"
)

// The bounds on what is shown.
const (
	fewCells      = 12 // so many are all shown, whether they matter or not
	mostDiffering = 6  // between two outcomes
	mostOutcomes  = 12 // of one side; any others are listed bare
)

// report words what the search has found.
func (t *tester) report() Comparison {
	counts := map[verdict]int{}
	for _, verdict := range t.verdicts {
		counts[verdict]++
	}
	result := Comparison{
		Agreed:    counts[same],
		Stuck:     counts[bothStuck],
		Undecided: counts[undecided],
		Fixed:     t.space.fixed,
		Different: t.difference != nil,
	}
	shown := cmp.Or(t.difference, t.oneSided)
	if shown == nil && result.Agreed == 0 {
		shown = t.first
	}
	if shown == nil {
		return result
	}
	drop := t.claim.From.Store.Scratch()
	defer drop()
	t.space.install(shown.state) // invented blocks get back the addresses that they had

	result.State, result.Zeroed = t.space.settingsOf(shown.state)
	left := endsOf(shown.left, shown.right)
	right := endsOf(shown.right, shown.left)
	w := &writer{space: t.space, state: shown.state}
	w.write(slices.Concat(left[:min(len(left), mostOutcomes)], right[:min(len(right), mostOutcomes)]))
	result.Functions = result.Different && differInFunction(left[0].facts, right[0].facts)
	result.Left = outcomesOf(left)
	result.Right = outcomesOf(right)
	return result
}

// byAddress puts variables in the order of their declarations, and the cells of a block together.
func byAddress(a, b input) int {
	return cmp.Or(cmp.Compare(a.block.Addr(), b.block.Addr()), cmp.Compare(a.index, b.index))
}

// settingsOf shows a state. Of a long one it only counts the cells that hold 0, false or nil.
func (s *space) settingsOf(state []input) (settings []Setting, zeroed int) {
	paths := s.pathsIn(state, nil)
	holders := map[machine.Block]string{} // the first name shown for each block
	for _, constant := range s.constants {
		holders[blockOf(constant)] = s.origins[blockOf(constant)].name
	}
	for _, in := range slices.SortedStableFunc(slices.Values(state), byAddress) {
		setting := Setting{Name: paths[in.cell], Value: describe(in.value)}
		block := blockOf(in.value)
		switch {
		case s.isUnbound(in):
			continue
		case len(state) > fewCells && isZero(in.value):
			zeroed++
			continue
		case holders[block] != "":
			setting.Value = holders[block]
		case block != nil:
			holders[block] = setting.Name
		case len(setting.Value) > ofText.most:
			cutInPlace([]*string{&setting.Value})
		}
		settings = append(settings, setting)
	}
	return settings, zeroed
}

// An end is an outcome that is being worded.
type end struct {
	Outcome
	facts []fact
}

// endsOf lists the outcomes of a side, from those that the other side lacks.
func endsOf(side, other behaviour) []*end {
	if !side.known {
		return nil
	}
	var own, shared []*end
	ofOther := other.results()
	for i, ending := range side.endings {
		listed := &end{Outcome: side.outcomes[i], facts: side.facts[ending.memory]}
		if ofOther[ending.result()] {
			shared = append(shared, listed)
		} else {
			own = append(own, listed)
		}
	}
	return append(own, shared...)
}

func outcomesOf(ends []*end) []Outcome {
	var outcomes []Outcome
	for _, e := range ends {
		outcomes = append(outcomes, e.Outcome)
	}
	return outcomes
}

// A writer words the outcomes of a trial, so that any two that differ are seen to.
type writer struct {
	space *space
	state []input
	paths map[cell]string
}

func (w *writer) write(ends []*end) {
	w.paths = w.space.pathsIn(w.state, w.movedCells(ends))
	for _, rank := range w.ranksToShow(ends) {
		w.writeFact(ends, rank)
	}
	var outputs [][]string
	for _, e := range ends {
		outputs = append(outputs, e.Output)
	}
	for i, output := range cutOutputs(outputs) {
		ends[i].Output = output
	}
}

// movedCells are the inputs that some outcome has changed.
func (w *writer) movedCells(ends []*end) map[cell]bool {
	moved := map[cell]bool{}
	for _, e := range ends {
		for _, f := range e.facts {
			if f.owner == ofInput && f.value != w.state[f.index].value {
				moved[w.state[f.index].cell] = true
			}
		}
	}
	return moved
}

// ranksToShow picks all the facts if they are few, and else the result and the first in which two outcomes differ.
func (w *writer) ranksToShow(ends []*end) []int {
	var longest []fact
	var ranks []int
	for i, e := range ends {
		if len(e.facts) > len(longest) {
			longest = e.facts
		}
		for _, other := range ends[:i] {
			ranks = append(ranks, differingRanks(e.facts, other.facts)...)
		}
	}
	for rank, f := range longest {
		if len(longest) <= fewCells || f.owner == ofResult {
			ranks = append(ranks, rank)
		}
	}
	slices.Sort(ranks)
	ranks = slices.Compact(ranks)

	// The result and the inputs have the same ranks in every outcome, and come before the other facts.
	inputs := slices.DeleteFunc(slices.Clone(ranks), func(rank int) bool { return longest[rank].owner != ofInput })
	others := slices.DeleteFunc(ranks, func(rank int) bool { return longest[rank].owner == ofInput })
	slices.SortStableFunc(inputs, func(a, b int) int {
		return byAddress(w.state[longest[a].index], w.state[longest[b].index])
	})
	return append(inputs, others...)
}

func differingRanks(a, b []fact) []int {
	var ranks []int
	for rank := 0; rank < min(len(a), len(b)) && len(ranks) < mostDiffering; rank++ {
		if a[rank].key() != b[rank].key() {
			ranks = append(ranks, rank)
		}
	}
	return ranks
}

func differInFunction(a, b []fact) bool {
	areFunctions := func(rank int) bool { return a[rank].value.Closure() != nil && b[rank].value.Closure() != nil }
	return slices.ContainsFunc(differingRanks(a, b), areFunctions)
}

// writeFact adds the fact of some rank to each outcome that has one.
func (w *writer) writeFact(ends []*end, rank int) {
	var texts []*string
	for _, e := range ends {
		if rank >= len(e.facts) {
			continue
		}
		value := w.valueOf(e.facts, rank)
		if e.facts[rank].owner == ofResult {
			e.Value = value
			texts = append(texts, &e.Value)
		} else {
			e.Variables = append(e.Variables, Setting{Name: w.nameOf(e.facts, rank), Value: value})
			texts = append(texts, &e.Variables[len(e.Variables)-1].Value)
		}
	}
	cutInPlace(texts)
}

func (w *writer) valueOf(facts []fact, rank int) string {
	f := facts[rank]
	switch {
	case !f.isNew:
		return describe(f.value)
	case f.sameAs == rank:
		return describeNew(f.value)
	case f.value.Kind() == machine.KindElement:
		return describeNew(f.value) + ", that of " + w.nameOf(facts, f.sameAs)
	default:
		return w.nameOf(facts, f.sameAs)
	}
}

// nameOf is the way to a fact in the final state.
func (w *writer) nameOf(facts []fact, rank int) string {
	var chain []fact // from the fact up to an input or the result
	for ; facts[rank].owner >= 0; rank = facts[rank].owner {
		chain = append(chain, facts[rank])
	}
	name := "result"
	if root := facts[rank]; root.owner == ofInput {
		name = w.paths[w.state[root.index].cell]
	}
	for _, f := range slices.Backward(chain) {
		owner := facts[f.owner].value
		if closure := owner.Closure(); closure != nil {
			name = shortPath(closure.Proto.Free[f.index].Name + " of " + name)
		} else {
			name = shortPath(CellPath(name, blockOf(owner), f.index))
		}
	}
	return name
}

// Cutting a long value or a long output must not cut out where it differs from the others.

// An excerpting says how a list is cut.
type excerpting struct {
	most   int // a list of so many items is not cut
	ends   int // how many are kept at each end
	around int // and on each side of a difference
	noun   string
}

var (
	ofText   = excerpting{most: 200, ends: 20, around: 10, noun: "character"}
	ofOutput = excerpting{most: 20, ends: 2, around: 2, noun: "line"}
)

// firstDifference is the first index at which a and b differ, or the length of the shorter.
func firstDifference(a, b []string) int {
	shorter := min(len(a), len(b))
	for i := range shorter {
		if a[i] != b[i] {
			return i
		}
	}
	return shorter
}

// cut shortens lists that are shown together. It keeps the same places in all, and says how long each gap is.
func (e excerpting) cut(lists [][]string) [][]string {
	var differences []int
	for i, list := range lists {
		for _, other := range lists[:i] {
			differences = append(differences, firstDifference(list, other))
		}
	}
	slices.Sort(differences)
	differences = slices.Compact(differences)
	excerpts := make([][]string, len(lists))
	for i, list := range lists {
		excerpts[i] = e.keep(list, differences)
	}
	return excerpts
}

func (e excerpting) keep(list []string, differences []int) []string {
	if len(list) <= e.most {
		return list
	}
	var kept []string
	gap := 0
	for i, item := range list {
		isNear := func(difference int) bool { return difference-e.around <= i && i <= difference+e.around }
		isAtAnEnd := i < e.ends || i >= len(list)-e.ends
		if !isAtAnEnd && !slices.ContainsFunc(differences, isNear) {
			gap++
			continue
		}
		if gap > 0 {
			kept = append(kept, "…("+english.Plural(gap, e.noun, "")+")…")
			gap = 0
		}
		kept = append(kept, item)
	}
	return kept
}

// cutTexts shortens texts that are shown together.
func cutTexts(texts []string) []string {
	letters := make([][]string, len(texts))
	for i, text := range texts {
		letters[i] = strings.Split(text, "")
	}
	excerpts := make([]string, len(texts))
	for i, kept := range ofText.cut(letters) {
		excerpts[i] = strings.Join(kept, "")
	}
	return excerpts
}

// cutOutputs shortens outputs that are shown together, then the lines that are left.
func cutOutputs(outputs [][]string) [][]string {
	excerpts := ofOutput.cut(outputs)
	var long []*string
	for i := range excerpts {
		excerpts[i] = slices.Clone(excerpts[i])
		for j, line := range excerpts[i] {
			if len(line) > ofText.most {
				long = append(long, &excerpts[i][j])
			}
		}
	}
	cutInPlace(long)
	return excerpts
}

// cutInPlace is cutTexts on the texts that are pointed to.
func cutInPlace(places []*string) {
	texts := make([]string, len(places))
	for i, place := range places {
		texts[i] = *place
	}
	for i, text := range cutTexts(texts) {
		*places[i] = text
	}
}
