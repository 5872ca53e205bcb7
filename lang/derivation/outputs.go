package derivation

import (
	"fmt"

	"apsrepl/lang/rule"
	"apsrepl/lang/vm/machine"
)

var emptyOmega = rule.Constant(rule.Output, "ε")

// outputs gives the terms for the outputs that a machine goes through.
type outputs struct {
	machine *machine.Machine
	letter  string
	omega   *rule.Term // the last one
	printed int        // how many lines the machine had printed by then
}

func newOutputs(m *machine.Machine, letter string, earlier []string) *outputs {
	o := &outputs{machine: m, letter: letter, omega: emptyOmega}
	if len(earlier) > 0 {
		o.extend(earlier, len(earlier))
	}
	return o
}

// current is the ω of this step.
func (o *outputs) current() *rule.Term {
	kept, printed := o.machine.Output()
	if printed > o.printed {
		unseen := kept[min(o.printed, len(kept)):]
		o.extend(unseen, printed-o.printed)
		o.printed = printed
	}
	return o.omega
}

// extend adds count lines to ω, of which the first are known. Only the newest few are spelled out.
func (o *outputs) extend(known []string, count int) {
	const mostLines = 6
	var newest []string
	if len(known) >= count {
		newest = known[max(0, count-mostLines):count]
	}
	if len(newest) < count {
		o.print(fmt.Sprintf("(%d more)", count-len(newest)))
	}
	for _, line := range newest {
		o.print(line)
	}
	o.omega.Labelled(o.letter)
}

func (o *outputs) print(line string) {
	o.omega = rule.Printed(rule.Constant(rule.Value, line), o.omega)
}
