package treetest

import (
	"fmt"
	"regexp"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/rule"
)

// names checks the text of a tree against its terms: each state has one name, which the legend defines truly.
type names struct {
	legend map[string]string
	states map[string]*rule.Term  // what each name has stood for
	named  map[*rule.Label]string // the other way round, by the letter that a state is shown by
}

func newNames(legend []derivation.Definition) *names {
	n := &names{legend: map[string]string{}, states: map[string]*rule.Term{}, named: map[*rule.Label]string{}}
	for _, definition := range legend {
		n.legend[definition.Name] = definition.Text
	}
	return n
}

func (n *names) check(node *derivation.Node) error {
	shown := judgementOf(node).Visible()
	if err := n.side(shown.From, node.From); err != nil {
		return err
	}
	if err := n.side(shown.To, node.To); err != nil {
		return err
	}
	return n.checkCells(shown.From, node.From)
}

func (n *names) side(terms rule.Terms, written rule.State) error {
	states := terms.All()
	for i, name := range []string{written.Rho, written.Sigma, written.Omega} {
		if err := n.state(states[i], name); err != nil {
			return err
		}
	}
	return nil
}

func (n *names) state(state *rule.Term, name string) error {
	if state == nil || state.Label == nil {
		if name != state.String() {
			return fmt.Errorf("it shows %q in place of %q", name, state)
		}
		return nil
	}
	switch {
	case n.legend[name] == "":
		return fmt.Errorf("the legend lacks %q", name)
	case n.states[name] != nil && !rule.Same(n.states[name], state):
		return fmt.Errorf("%s is the name of two states", name)
	case n.named[state.Label] != "" && n.named[state.Label] != name:
		return fmt.Errorf("one state is both %s and %s", name, n.named[state.Label])
	}
	n.states[name] = state
	n.named[state.Label] = name
	return nil
}

// simpleCell matches a cell of the legend that holds an integer, in any notation.
var simpleCell = regexp.MustCompile(`(@\d+) = (?:#|in[NZ]\()?(-?\d+)\)?[;\]]`)

// checkCells reads a memory that the legend spells out whole. Its integers must be those that the
// rules have put there, and it must have the cell of each variable that ρ has.
func (n *names) checkCells(from rule.Terms, written rule.State) error {
	text := n.legend[written.Sigma]
	if !strings.HasPrefix(text, "[") || strings.ContainsAny(text, "…") || strings.Contains(text, "..") {
		return nil
	}
	for _, cell := range simpleCell.FindAllStringSubmatch(text, -1) {
		content := read(from.Sigma, cell[1])
		if !content.Is(rule.IntegerForm) || numberIn(content).RatString() != cell[2] {
			return fmt.Errorf("%s has %s = %s, where the rules have put %s", written.Sigma, cell[1], cell[2], content)
		}
	}
	for env := from.Rho; env.Is(rule.ExtendForm); env = env.Operands[0] {
		_, name, _ := rule.LastBinding(env)
		bound := rule.Bound(from.Rho, name)
		if bound.Is(rule.AddressForm) && !strings.Contains(text, bound.Operands[0].Text+" = ") {
			return fmt.Errorf("%s lacks the cell of %s", written.Sigma, name)
		}
	}
	return nil
}

var subscripts = regexp.MustCompile(`[₀-₉]+`)

// checkShown compares the side conditions that a node shows with those that the checker has found.
// It does not compare the number in a name.
func checkShown(shown []string, conditions []*rule.Term, style rule.Style) error {
	if len(shown) != len(conditions) {
		return fmt.Errorf("it shows %d side conditions, of %d", len(shown), len(conditions))
	}
	outline := func(text string) string { return subscripts.ReplaceAllString(text, "") }
	for i, want := range (rule.Writer{Style: style}).Terms(conditions) {
		if outline(shown[i]) != outline(want) {
			return fmt.Errorf("it shows the side condition %s, in place of %s", shown[i], want)
		}
	}
	return nil
}
