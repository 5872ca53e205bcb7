package debugger_test

import (
	"testing"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/lang/source"
)

// A rig is a context with a debugger, and the session of the last text that was started in it.
type rig struct {
	*debugger.Debuggee
	t        testing.TB
	debugger debugger.Debugger
	context  *lang.Context
}

func newRig(t testing.TB, language string) *rig {
	return &rig{t: t, context: lang.NewContext(lang.Named(language), lang.Options{})}
}

// start gives a rig that stands before the first step of a program.
func start(t testing.TB, language, text string) *rig {
	r := newRig(t, language)
	r.load(text)
	return r
}

// load starts a program, and lists the breakpoints that moved.
func (r *rig) load(text string) []*debugger.Point {
	return r.begin(lang.Source{File: source.New("dir/test", text), Program: true})
}

// enter starts an entry.
func (r *rig) enter(text string) { r.begin(lang.Source{File: source.New("<entry>", text)}) }

func (r *rig) begin(source lang.Source) (moved []*debugger.Point) {
	if r.Debuggee != nil {
		r.Close()
	}
	e, err := r.context.Start(source)
	if err != nil {
		r.t.Fatal(err)
	}
	r.Debuggee, moved = r.debugger.Start(r.context, e)
	return moved
}

func (r *rig) breakAt(at debugger.Location) *debugger.Point {
	p, _, err := r.debugger.Break(r.context, r.context.State(), at)
	if err != nil {
		r.t.Fatal(err)
	}
	return p
}

// watch sets a watch on the cell @0.
func (r *rig) watch() *debugger.Point {
	return r.debugger.Watch(r.context, "@0", cellAt(lang.Address{At: 0}), r.context.State(), 0)
}

func (r *rig) forward(move debugger.Move) debugger.Stop { return r.Forward(r.t.Context(), move, 1) }

func (r *rig) backward(move debugger.Move) debugger.Stop { return r.Backward(r.t.Context(), move, 1) }

// valueOf is the content of a name in the selected frame, or "" if it is not bound.
func (r *rig) valueOf(name string) string {
	for _, binding := range r.Current().Env() {
		if binding.Name == name {
			return binding.Value.Content().String()
		}
	}
	return ""
}

// valuesAtStops continues to the end, and gives the value of a name at each stop.
func (r *rig) valuesAtStops(name string) []string {
	var values []string
	for r.forward(debugger.Continue).Reason == debugger.Triggered {
		values = append(values, r.valueOf(name))
	}
	return values
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func cellAt(address lang.Address) debugger.Target {
	return debugger.Target{Cells: lang.Cells{Address: address}}
}
