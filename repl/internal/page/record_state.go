package page

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The most that one step shows.
const (
	mostBindings = 40
	mostCalls    = 8
	mostBlocks   = 48
	mostCells    = 48
	mostNames    = 3 // in the title of a block
	mostUses     = 6 // in the box of a closure
	mostBoxes    = 2 // of closures, each reached from the one before
	walkBudget   = 1500
)

// env gives the list of the newest bindings of ρ.
func (r *recorder) env(state lang.State) int {
	env := state.Env()
	list := emptyList
	if older := len(env) - mostBindings; older > 0 {
		remark := r.Values.number(value{Text: view.Count(older, "older name")})
		list = r.Bindings.number(binding{Name: "…", Value: remark})
		env = env[older:]
	}
	return r.bindings(list, env, mostBoxes)
}

// bindings puts env in front of a list, and gives the new list.
func (r *recorder) bindings(list int, env []lang.Binding, boxesLeft int) int {
	for _, b := range env {
		list = r.Bindings.number(binding{
			Rest:  list,
			Name:  view.Cut(b.Name, mostText),
			Type:  r.text(view.Cut(b.Type, mostText)),
			Value: r.value(b.Value, boxesLeft),
		})
	}
	return list
}

// value gives the number of x. A closure has a box of its own when it has captured some data.
func (r *recorder) value(x lang.Value, boxesLeft int) int {
	const emptyVector = "[]" // it has no cell to point at
	shown := value{Text: r.View.Atom(x)}
	if at, ok := x.Address(); ok && x.String() != emptyVector {
		shown.To = at.String()
	}
	if x.Kind() == lang.Closure && boxesLeft > 0 {
		f := x.Function()
		if slices.ContainsFunc(f.Uses, isData) {
			shown.Code = f.Code.Excerpt(mostText / 2)
			shown.Uses = r.bindings(emptyList, f.Uses[:min(mostUses, len(f.Uses))], boxesLeft-1)
		}
	}
	return r.Values.number(shown)
}

func isData(b lang.Binding) bool { return b.Value.Kind() != lang.Closure }

// calls gives the list of the innermost calls in progress.
func (r *recorder) calls() int {
	depth := r.evaluation.Depth()
	var texts []string
	for text := range r.evaluation.Calls() {
		texts = append(texts, r.View.Values(text))
		if len(texts) == mostCalls {
			break
		}
	}
	if depth > mostCalls {
		texts = append(texts, "… "+view.Count(depth-mostCalls, "more call"))
	}
	list := emptyList
	for _, text := range slices.Backward(texts) {
		list = r.Calls.number(call{Rest: list, Text: r.text(text)})
	}
	return list
}

// memoryMayDiffer says whether σ has to be walked again, at a step whose ρ is the list env.
func (r *recorder) memoryMayDiffer(state lang.State, env int) bool {
	return r.stale || r.allocated != state.Allocated() || r.lastStep().Env != env
}

// recordMemory lists in s the blocks that differ from those last recorded.
func (r *recorder) recordMemory(state lang.State, s *step) {
	blocks, whole := state.Memory(walkBudget)
	s.Partial = !whole
	if len(blocks) > mostBlocks { // keep the oldest and the newest
		blocks = slices.Delete(blocks, mostBlocks/2, len(blocks)-mostBlocks/2)
		s.Partial = true
	}
	live := map[int64]bool{}
	for _, b := range blocks {
		shown := r.block(b)
		live[shown.At] = true
		if r.isNews(shown) {
			number := len(r.Blocks)
			r.Blocks = append(r.Blocks, shown)
			r.blockAt[shown.At] = number
			s.Set = append(s.Set, number)
		}
	}
	for at := range r.blockAt {
		if !live[at] {
			s.Gone = append(s.Gone, at)
			delete(r.blockAt, at)
		}
	}
	slices.Sort(s.Gone)
	r.allocated = state.Allocated()
	r.stale = false
}

// isNews says whether b differs from what was last recorded at its address.
func (r *recorder) isNews(b block) bool {
	number, known := r.blockAt[b.At]
	if !known {
		return true
	}
	old := r.Blocks[number]
	return old.Title != b.Title || !slices.Equal(old.Cells, b.Cells)
}

func (r *recorder) block(b lang.Block) block {
	length := min(b.Len(), mostCells)
	shown := block{
		At:    b.First(),
		Kind:  string(b.Kind()),
		Title: r.text(title(b)),
		Cells: make([]int, length),
		More:  b.Len() - length,
	}
	for i := range length {
		at, x := b.Cell(i)
		shown.Cells[i] = r.value(x, mostBoxes)
		if at.Field != "" {
			shown.Fields = append(shown.Fields, at.Field)
		}
	}
	return shown
}

// title is the class of an object, and the first ways to name a block.
func title(b lang.Block) string {
	const wholeBlock = -1
	names := b.Names(wholeBlock)
	list := strings.Join(names[:min(mostNames, len(names))], ", ")
	return strings.TrimSpace(b.Class() + " " + view.Cut(list, mostText))
}
