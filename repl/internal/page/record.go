package page

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The most that one step shows.
const (
	mostBindings = 40
	mostCalls    = 8
	mostBlocks   = 48
	mostCells    = 48
	mostText     = 60
	walkBudget   = 1500
)

// A recorder listens to an evaluation and fills a run.
type recorder struct {
	run
	language   *lang.Language
	evaluation *lang.Evaluation
	files      map[*lang.File]int
	earlier    int           // lines of ω from before the entry
	memory     map[int64]int // the block last recorded at each address
	stale      bool          // σ may differ from that
	allocated  int64
}

func newRecorder(language *lang.Language, e *lang.Evaluation) *recorder {
	r := &recorder{language: language, evaluation: e, files: map[*lang.File]int{}, memory: map[int64]int{}, stale: true}
	r.Blocks, r.Output, r.Legend = []block{}, []string{}, [][2]string{}
	for _, each := range language.Rules() {
		if !each.Typing {
			r.Rules = append(r.Rules, rule{each.Name, each.Premises, each.Conclusion, each.Condition})
		}
	}
	return r
}

func (r *recorder) record(ctx context.Context, steps int64) error {
	const mostEarlier = 100
	e := r.evaluation
	e.Seek(context.Background(), -1)
	earlier := e.State(0).Output()
	earlier = earlier[max(0, len(earlier)-mostEarlier):]
	r.earlier = len(earlier)
	e.OnWrite(func(lang.Write) { r.stale = true })
	status := e.Run(ctx, steps-1, func(event lang.Event) bool {
		r.stale = r.stale || event.Restricts()
		r.step(step{Stop: event.Stop(), Rule: r.text(event.Rule()), Judgement: r.text(event.Judgement())})
		return false
	})
	e.OnWrite(nil)
	if status == lang.Paused { // is this the end?
		if status = e.Run(ctx, steps, nil); status == lang.Paused {
			r.Cut = true
			e.Seek(context.Background(), steps-1)
		}
	}
	if status == lang.Interrupted {
		return lang.ErrInterrupted
	}
	if d, failed := errors.AsType[*lang.Diagnostic](e.Fault()); failed {
		r.stale, r.Error = true, view.View{}.Diagnostic(d)
		r.step(step{Stop: true})
	}
	for _, line := range slices.Concat(earlier, e.State(0).Printed()) {
		r.Output = append(r.Output, view.Cut(line, 200))
	}
	tree, err := e.Derive(ctx, 0)
	if err == nil {
		r.tree(tree)
	}
	return err
}

func (r *recorder) text(text string) int { return r.Texts.number(text) }

// step completes s with the state of the evaluation.
func (r *recorder) step(s step) {
	e := r.evaluation
	state := e.State(0)
	env := state.Env()
	if extra := len(env) - mostBindings; extra > 0 {
		s.Env, env = r.Bindings.number(binding{Name: "…", Value: r.Values.number(value{Text: view.Count(extra, "older name")})}), env[extra:]
	}
	s.Span, s.Env, s.Printed = r.span(e.Span()), r.bindings(s.Env, env, 0), r.earlier+len(state.Printed())
	var calls []string
	for n, frame := range e.Frames(0) {
		if n == mostCalls && n < e.Depth() {
			calls = append(calls, "… "+view.Count(e.Depth()-n, "more call"))
		}
		if n == mostCalls || n == e.Depth() {
			break
		}
		calls = append(calls, frame.Call)
	}
	for _, text := range slices.Backward(calls) {
		s.Calls = r.Calls.number(call{s.Calls, r.text(text)})
	}
	if last := len(r.Steps) - 1; r.stale || r.allocated != state.Allocated() || r.Steps[last].Env != s.Env {
		r.changes(state, &s)
	} else {
		s.Partial = r.Steps[last].Partial
	}
	r.Steps = append(r.Steps, s)
}

func (r *recorder) bindings(list int, env []lang.Binding, depth int) int {
	for _, b := range env {
		list = r.Bindings.number(binding{list, view.Cut(b.Name, mostText), r.text(view.Cut(b.Type, mostText)), r.value(b.Value, depth)})
	}
	return list
}

// value gives a closure a box of its own when it has captured some data.
func (r *recorder) value(x lang.Value, depth int) int {
	const deepest, mostUses = 2, 6
	shown := value{Text: view.View{}.Atom(x)}
	if at, ok := x.Address(); ok && shown.Text != "[]" {
		shown.To = at.String()
	}
	if x.Kind() == lang.Closure && depth < deepest {
		f := x.Function()
		if slices.ContainsFunc(f.Uses, func(b lang.Binding) bool { return b.Value.Kind() != lang.Closure }) {
			shown.Code, shown.Capture = f.Code.Excerpt(mostText/2), r.bindings(0, f.Uses[:min(mostUses, len(f.Uses))], depth+1)
		}
	}
	return r.Values.number(shown)
}

// changes lists in s the blocks that differ from those last recorded.
func (r *recorder) changes(state lang.State, s *step) {
	blocks, whole := state.Memory(walkBudget)
	if s.Partial = !whole || len(blocks) > mostBlocks; len(blocks) > mostBlocks {
		blocks = slices.Delete(blocks, mostBlocks/2, len(blocks)-mostBlocks/2)
	}
	live := map[int64]bool{}
	for _, b := range blocks {
		now := r.block(b)
		old, known := r.memory[now.At]
		if live[now.At] = true; !known || r.Blocks[old].Title != now.Title || !slices.Equal(r.Blocks[old].Cells, now.Cells) {
			r.memory[now.At], s.Set = len(r.Blocks), append(s.Set, len(r.Blocks))
			r.Blocks = append(r.Blocks, now)
		}
	}
	for at := range r.memory {
		if !live[at] {
			s.Gone = append(s.Gone, at)
			delete(r.memory, at)
		}
	}
	slices.Sort(s.Gone)
	r.stale, r.allocated = false, state.Allocated()
}

func (r *recorder) block(b lang.Block) block {
	names := b.Names(-1)
	title := strings.TrimSpace(fmt.Sprint(b.Class(), " ", view.Cut(strings.Join(names[:min(3, len(names))], ", "), mostText)))
	shown := block{At: b.First(), Kind: string(b.Kind()), Title: r.text(title), Cells: []int{}, More: max(0, b.Len()-mostCells)}
	for i := range b.Len() - shown.More {
		at, x := b.Cell(i)
		if shown.Cells = append(shown.Cells, r.value(x, 0)); at.Field != "" {
			shown.Fields = append(shown.Fields, at.Field)
		}
	}
	return shown
}

func (r *recorder) span(span lang.Span) int {
	n, known := r.files[span.File]
	if !known {
		n = len(r.Files)
		r.files[span.File], r.Files = n, append(r.Files, r.file(span.File))
	}
	return r.Spans.number([3]int{n, r.Files[n].units[span.Start], r.Files[n].units[span.End]})
}

func (r *recorder) file(source *lang.File) file {
	f := file{Name: source.Name(), Text: source.Text(), Tokens: []token{}, units: make([]int, len(source.Text())+1)}
	units := 0
	for i, c := range f.Text {
		f.units[i], units = units, units+utf16.RuneLen(c)
	}
	f.units[len(f.Text)] = units
	for _, t := range r.language.Scan(f.Text) {
		if t.Class != lang.NameToken && t.Class != lang.SymbolToken {
			f.Tokens = append(f.Tokens, token{t.Class, f.units[t.Start], f.units[t.End]})
		}
	}
	return f
}

func (r *recorder) tree(t *lang.Tree) {
	for _, definition := range t.Legend {
		r.Legend = append(r.Legend, [2]string{definition.Name, view.Cut(definition.Text, 300)})
	}
	when := func(step int64) int64 {
		if step == lang.End {
			return -1
		}
		return step
	}
	var add func(n *lang.Node, parent int64)
	add = func(n *lang.Node, parent int64) {
		self, c := int64(len(r.Nodes)), n.Conclusion
		row := node{parent, n.Began, when(n.Ruled), when(n.Ended)}
		for i, text := range []string{n.Rule, c.Before, view.CutCode(c.Code, mostText), c.After} {
			row[4+i] = int64(r.text(text))
		}
		if n.Continues {
			row[8] = 1
		}
		r.Nodes = append(r.Nodes, row)
		for _, premise := range n.Premises {
			add(premise, self)
		}
	}
	add(t.Root, -1)
}
