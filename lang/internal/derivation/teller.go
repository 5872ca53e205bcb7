package derivation

import (
	"slices"

	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/rule"
)

// maxValueBits is the size past which not even a node's Value spells an integer out.
const maxValueBits = 1 << 12

// A teller puts a run in the words of the rules: all the text of a node comes from here.
type teller struct {
	environments *environments
	memories     *memories
	outputs      *outputs
	codes        map[*machine.Judgement]string // a loop meets the same code many times
}

// A beginning is what is known of a judgement until it is concluded.
type beginning struct {
	judgement *machine.Judgement
	from      rule.State
}

// An ending is what a step concludes.
type ending struct {
	parts rule.Parts // all but From
	value string     // in full, whereas the judgement may cut it
}

func newTeller(r Run) *teller {
	m := r.History.Machine
	environments := newEnvironments(m)
	return &teller{
		environments: environments,
		memories:     newMemories(m, r.Store, environments),
		outputs:      newOutputs(m, r.Output),
		codes:        map[*machine.Judgement]string{},
	}
}

// noteWrite and noteRestriction are how the teller learns that σ has changed.
func (t *teller) noteWrite(write machine.Write) { t.memories.noteWrite(write) }
func (t *teller) noteRestriction()              { t.memories.noteRestriction() }

// state names ρ, σ and ω as they are at this step.
func (t *teller) state() rule.State {
	return rule.State{
		Rho:   t.environments.current(),
		Sigma: t.memories.current(),
		Omega: t.outputs.current(),
	}
}

// legend defines every name given so far.
func (t *teller) legend() []Definition {
	return slices.Concat(t.environments.names.Legend, t.memories.names.Legend, t.outputs.names.Legend)
}

func (t *teller) begin(judgement *machine.Judgement) beginning {
	return beginning{judgement: judgement, from: t.state()}
}

// rule names the rule that step applies.
func (t *teller) rule(step Step) string { return step.Rule() }

func (t *teller) end(step Step) ending {
	end := ending{parts: rule.Parts{To: t.state(), Detail: step.detail()}}
	value, ok := step.Value()
	if !ok {
		return end
	}
	end.parts.Value = t.environments.valueText(value)
	end.value = end.parts.Value
	if value.Kind() == machine.KindInt && value.Big().BitLen() <= maxValueBits {
		end.value = value.String()
	}
	return end
}

// write fills in a node, from how its judgement began and how it ended.
func (t *teller) write(node *Node, start beginning, end ending) {
	parts := end.parts
	parts.From = start.from
	before, after := start.judgement.Relation.Write(parts)
	node.Conclusion = Judgement{Before: before, Code: t.code(start.judgement), After: after}
	node.Value = end.value

	shown := start.judgement.Relation.Shown(parts)
	node.Relation = start.judgement.Relation.Name
	node.From = shown.From
	node.To = shown.To
}

// writeOpen fills in a node that has not ended. It has a rule if only one could conclude it.
func (t *teller) writeOpen(node *Node, start beginning) {
	if node.Rule == "" {
		node.Rule = onlyRule(start.judgement)
	}
	t.write(node, start, ending{parts: rule.Parts{Open: true}})
}

func (t *teller) code(judgement *machine.Judgement) string {
	code, ok := t.codes[judgement]
	if !ok {
		code = judgement.Code(MaxCode)
		t.codes[judgement] = code
	}
	return code
}
