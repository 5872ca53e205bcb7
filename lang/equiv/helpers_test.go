package equiv

import (
	"fmt"
	"strings"
	"testing"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A world is the state that some declarations leave.
type world struct {
	t        *testing.T
	language *front.Language
	start    Start
}

func newWorld(t *testing.T, language *front.Language, declarations string) *world {
	t.Helper()
	start := Start{Store: &machine.Store{}, Config: machine.Config{MaxMemory: 1 << 30}}
	w := &world{t: t, language: language, start: start}
	code := w.translate(front.Request{File: source.New("declarations", declarations)})
	m := machine.NewMachine(start.Store, start.Config, code.Unit.Proto, nil, nil)
	status := m.Run(t.Context(), machine.Forever, nil)
	if status != machine.Finished {
		t.Fatal(m.Fault())
	}
	w.start.Rho = m.Top().Env()
	return w
}

func (w *world) plain(entry string) Code {
	w.t.Helper()
	return w.translate(front.Request{File: source.New("test", entry), Plain: true})
}

func (w *world) traced(entry string) Code {
	w.t.Helper()
	return w.translate(front.Request{File: source.New("test", entry)})
}

func (w *world) translate(request front.Request) Code {
	w.t.Helper()
	request.Form = front.Entry
	request.Rho = w.start.Rho
	request.Lookup = w.start.Rho.Lookup
	unit, err := w.language.Compile(request)
	if err != nil {
		w.t.Fatal(err)
	}
	code := Code{Unit: unit}
	for _, slot := range unit.Imports {
		code.Imports = append(code.Imports, w.start.Rho.Lookup(slot.Key).Value)
	}
	return code
}

// holds is the content of a variable.
func (w *world) holds(name string) string {
	return w.start.Rho.Lookup(name).Value.Content().String()
}

// summary writes outcomes as in "x=1 prints [2] | fails: division by zero".
func summary(outcomes []Outcome) string {
	var all []string
	for _, outcome := range outcomes {
		parts := equations(outcome.Variables)
		if outcome.Value != "" {
			parts = append(parts, "gives "+outcome.Value)
		}
		if outcome.Output != nil {
			parts = append(parts, fmt.Sprint("prints ", outcome.Output))
		}
		if outcome.Fault != nil {
			parts = append(parts, "fails: "+outcome.Fault.Message)
		}
		all = append(all, strings.Join(parts, " "))
	}
	return strings.Join(all, " | ")
}

func equations(settings []Setting) []string {
	var list []string
	for _, setting := range settings {
		list = append(list, setting.Name+"="+setting.Value)
	}
	return list
}
