package page

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

// What a step shows of ρ and of σ.

// The most of ρ that one step shows.
const (
	mostBindings = 40 // of a frame: the newest
	outerCalls   = 2  // the first calls in progress
	innerCalls   = 8  // and the last
	mostWaiting  = 24 // columns for the work that waits in a frame
)

// frames gives the list of the top level and the calls in progress. The state is that of the innermost.
func (r *recorder) frames(state lang.State) numberOf[frame] {
	depth := r.depth()
	delete(r.suspended, depth) // it runs, and so may change

	var list numberOf[frame]
	for level := 0; level < depth; level++ {
		if level > outerCalls { // those in the middle are left out
			level = max(level, depth-innerCalls+1)
		}
		suspended := r.suspendedFrame(level, depth)
		suspended.Rest = list
		list = r.Frames.number(suspended)
	}
	current := r.frame(state, depth)
	current.Rest = list
	return r.Frames.number(current)
}

func (r *recorder) depth() int {
	if r.evaluation == nil {
		return 0
	}
	return r.evaluation.Depth()
}

// suspendedFrame describes a frame that waits for a call. It cannot change until that returns, so it is kept.
func (r *recorder) suspendedFrame(level, depth int) frame {
	described, known := r.suspended[level]
	if known {
		return described
	}
	fromInnermost := depth - level // as package lang numbers frames
	described = r.frame(r.evaluation.State(fromInnermost), level)
	for _, caller := range r.evaluation.Frames(fromInnermost) {
		described.Waiting = r.text(view.Cut(caller.Waiting, mostWaiting))
		break
	}
	r.suspended[level] = described
	return described
}

func (r *recorder) frame(state lang.State, level int) frame {
	locals, shadowed := state.Locals()
	older := max(0, len(locals)-mostBindings)
	described := frame{Level: level, Name: r.text("top level"), Older: older}
	function, inCall := state.Function()
	if inCall {
		described.Name = r.text(view.Cut(function.Function().Name, mostText))
		described.Capture = r.captureIfDrawn(function)
	}
	for _, captured := range shadowed[:min(len(shadowed), mostCapturedBindings)] {
		described.Shadowed = r.bind(described.Shadowed, captured, r.value(captured.Value, longestCaptureChain))
	}
	for _, local := range locals[older:] {
		shown := r.value(local.Value, longestCaptureChain)
		if inCall && local.Value == function { // the frame itself points at what its function captured
			shown.Capture = 0
		}
		described.Bindings = r.bind(described.Bindings, local, shown)
	}
	return described
}

// bind puts a binding in front of a list, and gives the new list.
func (r *recorder) bind(list numberOf[binding], b lang.Binding, shown value) numberOf[binding] {
	return r.Bindings.number(binding{
		Rest:     list,
		Name:     view.Cut(b.Name, mostText),
		Type:     r.text(view.Cut(b.Type, mostText)),
		Value:    r.Values.number(shown),
		Shadowed: b.Shadowed,
	})
}

// The most that is shown of what closures have captured.
const (
	longestCaptureChain  = 4  // in a row, each reached from the one before
	mostCapturedBindings = 8  // bindings in one
	mostParts            = 20 // of a value that a rule file has added, in which to look for arrows
	mostOtherColumns     = 18 // for the names of its others
)

// value describes x. If it is a closure, so many captures are followed from it.
func (r *recorder) value(x lang.Value, capturesLeft int) value {
	const emptyVector = "[]" // it has no cell to point at
	shown := value{Text: r.View.Atom(x), Kind: x.Kind()}
	if at, ok := x.Address(); ok && x.String() != emptyVector {
		shown.To = at.String()
	}
	if x.Kind() == lang.Closure && capturesLeft > 0 {
		shown.Capture = r.capture(x, capturesLeft-1)
	}
	if x.Kind() == lang.Data {
		for _, part := range slices.Backward(x.Held(mostParts)) {
			held := r.value(part, capturesLeft)
			held.Next = shown.Holds
			shown.Holds = r.Values.number(held)
		}
	}
	return shown
}

// captureIfDrawn is the capture of a closure, or 0 if no binding of it is drawn.
func (r *recorder) captureIfDrawn(closure lang.Value) numberOf[capture] {
	number := r.capture(closure, longestCaptureChain-1)
	if r.Captures.items[number].Bindings == emptyList {
		return 0
	}
	return number
}

// A captureQuery is what decides a capture. Without its second part,
// a chain that is built link by link would have no bound.
type captureQuery struct {
	closure      lang.Value
	capturesLeft int
}

// capture gives the number of the ρ that a closure captured, or 0 for a primitive.
func (r *recorder) capture(closure lang.Value, capturesLeft int) numberOf[capture] {
	query := captureQuery{closure: closure, capturesLeft: capturesLeft}
	number, known := r.captureNumbers[query]
	if known {
		return number
	}
	function := closure.Function()
	if function.Code.File == nil {
		return 0
	}
	drawn, others := r.splitCaptured(closure)
	described := capture{
		Code:   function.Name + " " + function.Code.Excerpt(mostText),
		Others: view.Cut(strings.Join(others, ", "), mostOtherColumns),
	}
	for _, b := range drawn {
		shown := r.value(b.Value, capturesLeft)
		if r.findTopLevel().values[b.Value] { // its capture is drawn beside the top level, and its name is enough
			shown.Capture = 0
		}
		described.Bindings = r.bind(described.Bindings, b, shown)
	}
	number = r.Captures.number(described)
	r.captureNumbers[query] = number
	return number
}

// splitCaptured picks the bindings that are worth a row: those that the closure's code uses, and those that
// the top level does not show. Otherwise each function would repeat all that was declared before it.
func (r *recorder) splitCaptured(closure lang.Value) (drawn []lang.Binding, others []string) {
	uses := closure.Function().Uses
	for _, b := range closure.Env() {
		isUsed := slices.ContainsFunc(uses, func(used lang.Binding) bool { return used.Name == b.Name })
		isWorthARow := b.Value.Kind() != lang.Class && (isUsed || !r.findTopLevel().bindings[b])
		if isWorthARow && len(drawn) < mostCapturedBindings {
			drawn = append(drawn, b)
		} else {
			others = append(others, b.Name)
		}
	}
	return drawn, others
}

// topLevel is what the ρ of the top level holds.
type topLevel struct {
	bindings map[lang.Binding]bool
	values   map[lang.Value]bool
}

// newTopLevel takes the innermost state.
func (r *recorder) newTopLevel(state lang.State) topLevel {
	if r.depth() > 0 {
		state = r.evaluation.State(r.depth())
	}
	top := topLevel{bindings: map[lang.Binding]bool{}, values: map[lang.Value]bool{}}
	for _, b := range state.WholeEnv() {
		b.Shadowed = false // as it is in the ρ of a closure
		top.bindings[b] = true
		top.values[b.Value] = true
	}
	return top
}

// The most of σ that one step shows.
const (
	mostBlocks   = 60
	mostCells    = 39 // with the mark for those left out, a vector fills four lines of ten
	mostPointers = 9  // or one line, if arrows leave its cells
	walkBudget   = 1500
)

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
		number, known := r.blockAt[shown.At]
		if !known || r.Blocks[number].Last != shown.Last || !slices.Equal(r.Blocks[number].Cells, shown.Cells) {
			number = len(r.Blocks)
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

func (r *recorder) block(b lang.Block) block {
	shown := block{At: b.First(), Kind: b.Kind(), Class: b.Class(), Length: b.Len(), Cells: []numberOf[value]{}}
	for _, index := range r.shownCells(b) {
		at, x := b.Cell(index)
		shown.Cells = append(shown.Cells, r.Values.number(r.value(x, longestCaptureChain)))
		shown.Last = index
		if at.Field != "" {
			shown.Fields = append(shown.Fields, at.Field)
		}
	}
	return shown
}

// shownCells lists the indices of the first cells of a block. A long vector ends with its last
// cell or, if the last write was among those left out, with the cell that was written.
func (r *recorder) shownCells(b lang.Block) []int {
	shown := countShown(b)
	var indices []int
	for index := range shown {
		indices = append(indices, index)
	}
	if shown == b.Len() {
		return indices
	}
	last := b.Len() - 1
	written := r.lastWrite.At - b.First() // an index, if the write was in this block
	isWrittenCellHidden := r.writes > 0 && int64(shown-1) <= written && written < int64(b.Len())
	if isWrittenCellHidden {
		last = int(written)
	}
	indices[shown-1] = last
	return indices
}

func countShown(b lang.Block) int {
	if b.Kind() != lang.Vector {
		return b.Len()
	}
	most := mostCells
	for index := range min(b.Len(), mostCells) {
		_, x := b.Cell(index)
		if x.Kind() == lang.Vector || x.Kind() == lang.Closure || x.Kind() == lang.Data {
			most = mostPointers
		}
	}
	if b.Len() <= most+1 { // the mark would take the room of one
		return b.Len()
	}
	return most
}
