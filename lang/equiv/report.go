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
	drop := t.space.install(shown.state) // invented blocks get back the addresses that they had
	defer drop()

	result.State, result.Zeroed = t.space.settingsOf(shown.state)
	result.Left = outcomesOf(shown.left, shown.right)
	result.Right = outcomesOf(shown.right, shown.left)
	result.Functions = result.Different && differInFunction(result.Left[0].facts, result.Right[0].facts)
	var ends []*Outcome
	for _, side := range [][]Outcome{result.Left, result.Right} {
		for i := range min(len(side), mostOutcomes) {
			ends = append(ends, &side[i])
		}
	}
	w := &writer{state: shown.state, ends: ends}
	w.paths = t.space.pathsIn(shown.state, w.movedCells())
	for _, rank := range w.ranksToShow() {
		w.writeFact(rank)
	}
	cutOutputs(ends)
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
		default:
			cutTexts([]*string{&setting.Value})
		}
		settings = append(settings, setting)
	}
	return settings, zeroed
}

// outcomesOf lists the outcomes of a side, from those that the other side lacks.
func outcomesOf(side, other *run) []Outcome {
	var own, shared []Outcome
	ofOther := other.results()
	for _, outcome := range side.outcomes {
		if ofOther[outcome.result()] {
			shared = append(shared, outcome)
		} else {
			own = append(own, outcome)
		}
	}
	return append(own, shared...)
}

// A writer words the outcomes from one state, so that any two that differ are seen to.
type writer struct {
	state []input
	ends  []*Outcome
	paths map[cell]string
}

// movedCells are the inputs that some outcome has changed.
func (w *writer) movedCells() map[cell]bool {
	moved := map[cell]bool{}
	for _, e := range w.ends {
		for _, f := range e.facts {
			if f.owner == ofInput && f.value != w.state[f.index].value {
				moved[w.state[f.index].cell] = true
			}
		}
	}
	return moved
}

// ranksToShow picks all the facts if they are few, and else the result and the first in which two outcomes differ.
func (w *writer) ranksToShow() []int {
	var longest []fact
	var ranks []int
	for i, e := range w.ends {
		if len(e.facts) > len(longest) {
			longest = e.facts
		}
		for _, other := range w.ends[:i] {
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
func (w *writer) writeFact(rank int) {
	var texts []*string
	for _, e := range w.ends {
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
	cutTexts(texts)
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

// differencesOf lists where any two of the lists first differ. Those places are kept in all.
func differencesOf(lists [][]string) []int {
	var differences []int
	for i, list := range lists {
		for _, other := range lists[:i] {
			same := 0
			for same < min(len(list), len(other)) && list[same] == other[same] {
				same++
			}
			differences = append(differences, same)
		}
	}
	slices.Sort(differences)
	return slices.Compact(differences)
}

// cut shortens a list, and says how long each gap is.
func (e excerpting) cut(list []string, differences []int) []string {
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
func cutTexts(texts []*string) {
	var letters [][]string
	for _, text := range texts {
		letters = append(letters, strings.Split(*text, ""))
	}
	differences := differencesOf(letters)
	for i, text := range texts {
		*text = strings.Join(ofText.cut(letters[i], differences), "")
	}
}

// cutOutputs shortens outputs that are shown together, then the lines that are left.
func cutOutputs(ends []*Outcome) {
	var outputs [][]string
	for _, e := range ends {
		outputs = append(outputs, e.Output)
	}
	differences := differencesOf(outputs)
	var long []*string
	for _, e := range ends {
		e.Output = ofOutput.cut(e.Output, differences)
		for i, line := range e.Output {
			if len(line) > ofText.most {
				long = append(long, &e.Output[i])
			}
		}
	}
	cutTexts(long)
}
