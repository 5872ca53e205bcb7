package equiv

import (
	"bytes"
	"cmp"
	"slices"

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
	result := t.counts()
	shown := cmp.Or(t.difference, t.oneSided)
	if shown == nil && result.Agreed == 0 {
		shown = t.first
	}
	if shown == nil {
		return result
	}
	drop := t.claim.From.Store.Scratch()
	defer drop()
	t.space.install(shown.installed) // invented blocks get back the addresses that they had

	result.State, result.Zeroed = t.space.settingsOf(shown.state)
	left := endsOf(shown.left, shown.right)
	right := endsOf(shown.right, shown.left)
	w := &writer{space: t.space, trial: shown}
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
	trial *trial
	paths map[cell]string
}

func (w *writer) write(ends []*end) {
	w.paths = w.space.pathsIn(w.trial.state, w.movedCells(ends))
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
			if f.owner == ofInput && f.value != w.trial.installed[f.index].value {
				moved[w.trial.installed[f.index].cell] = true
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
		return byAddress(w.trial.installed[longest[a].index], w.trial.installed[longest[b].index])
	})
	return append(inputs, others...)
}

func differingRanks(a, b []fact) []int {
	var ranks []int
	var ofA, ofB []byte
	for rank := 0; rank < min(len(a), len(b)) && len(ranks) < mostDiffering; rank++ {
		ofA = a[rank].appendTo(ofA[:0])
		ofB = b[rank].appendTo(ofB[:0])
		if !bytes.Equal(ofA, ofB) {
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
		} else if name := w.nameOf(e.facts, rank); name != "" {
			e.Variables = append(e.Variables, Setting{Name: name, Value: value})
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

// nameOf is the way to a fact in the final state. It is "" under an input that neither side has touched.
func (w *writer) nameOf(facts []fact, rank int) string {
	var chain []fact // from the fact up to an input or the result
	for ; facts[rank].owner >= 0; rank = facts[rank].owner {
		chain = append(chain, facts[rank])
	}
	name := "result"
	if root := facts[rank]; root.owner == ofInput {
		name = w.paths[w.trial.installed[root.index].cell]
	}
	if name == "" {
		return ""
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
