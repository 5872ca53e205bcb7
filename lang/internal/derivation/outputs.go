package derivation

import (
	"fmt"
	"slices"
	"strings"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// outputs gives the names ω₁, ω₂, … to the outputs that a machine goes through.
type outputs struct {
	machine *machine.Machine
	names   Names
	name    string // of the ω that was named last
	printed int    // how many lines the machine had printed by then
}

func newOutputs(m *machine.Machine, earlier []string) *outputs {
	o := &outputs{machine: m, names: Names{Letter: "ω"}, name: "ε"}
	if len(earlier) > 0 {
		o.extend(earlier, len(earlier))
	}
	return o
}

// current names the ω of this step.
func (o *outputs) current() string {
	kept, printed := o.machine.Output()
	if printed > o.printed {
		unnamed := kept[min(o.printed, len(kept)):]
		o.extend(unnamed, printed-o.printed)
		o.printed = printed
	}
	return o.name
}

// extend names ω after count more lines, of which the first are known.
// The rules write the newest line first, as in 3 · 2 · ω₁.
func (o *outputs) extend(known []string, count int) {
	var parts []string
	if len(known) >= count {
		newest := known[max(0, count-legendLines):count]
		for _, line := range slices.Backward(newest) {
			parts = append(parts, source.Cut(line, legendWord))
		}
	}
	if len(parts) < count {
		parts = append(parts, fmt.Sprintf("(%d more)", count-len(parts)))
	}
	parts = append(parts, o.name)
	text := strings.Join(parts, " · ")
	o.name = o.names.Name(text, text)
}
