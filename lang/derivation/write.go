package derivation

import (
	"apsrepl/lang/browserstack"
	"apsrepl/lang/engine"
	"apsrepl/lang/rule"
	"apsrepl/lang/term"
)

// tree gives its text to each node.
func (w *Writer) tree(root *Node) *Tree {
	if root != nil {
		w.write(root, map[*rule.Subject]string{})
	}
	return &Tree{Root: root, Legend: w.close(), Writer: w}
}

// write goes through a tree in the order of the run, so that states are numbered as they come.
// It keeps the text of each subject, since a loop meets the same code many times.
func (w *Writer) write(node *Node, codes map[*rule.Subject]string) {
	browserstack.Empty()
	c := &node.Claim
	isGivenShown, isFoundShown := w.shown(c.Relation, c.Given, c.Found)
	if rho := engine.IndexOf(c.Relation.Given, term.Environment); rho >= 0 { // a script is told of it even where it is empty
		isGivenShown[rho] = true
	}
	node.From = w.states(c.Relation.Given, c.Given, isGivenShown)
	for _, premise := range node.Premises {
		w.write(premise, codes)
	}
	node.To = w.states(c.Relation.Found, c.Found, isFoundShown)

	if codes[c.subject] == "" {
		codes[c.subject] = c.subject.Code(maxCode)
	}
	node.Conclusion = w.Judgement(c, codes[c.subject])
	if node.hasAssignmentMark {
		node.Conclusion.After += " " + assignmentMark
	}
	node.Relation = engine.Unprimed(c.Relation.Name)
	if node.Open {
		return
	}
	if value := c.Value(); value != nil && !c.Relation.Typing {
		w.isUncut = true
		node.Value = w.Value(value)
		w.isUncut = false
	}
	if c.meanings != nil && !node.Folded {
		node.Conditions = w.conditions(c)
	}
}

// Value is the result that is no state and not ε, or nil.
func (c *Claim) Value() term.Term { return c.Relation.ValueAmong(c.Found) }

// conditions writes those of the rule with their values, then an equation for each σ/ρ.
func (w *Writer) conditions(c *Claim) []string {
	var written []string
	for _, condition := range c.By.Conditions {
		if text := w.Condition(condition, *c.meanings); text != "" {
			written = append(written, text)
		}
	}
	for _, restriction := range c.By.Restrictions() {
		if result := c.meanings.Of(restriction); result != nil {
			written = append(written, w.Value(result)+" = "+w.Filled(restriction, *c.meanings))
		}
	}
	return written
}
