package page

import (
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// recordRules adds the evaluation rules, each with all its cases.
func (r *recorder) recordRules() {
	for _, each := range r.System.Rules {
		if each.Typing || each.SmallStep {
			continue
		}
		r.recordRule(each)
		for _, other := range each.Likewise {
			r.recordRule(other)
		}
	}
}

func (r *recorder) recordRule(shown lang.Rule) {
	r.Rules = append(r.Rules, rule{
		Name:       shown.Name,
		Premises:   shown.Premises,
		Conclusion: shown.Conclusion,
		Condition:  shown.Condition,
	})
}

func (r *recorder) recordTree(t *lang.Tree) {
	const mostDefinition = 300
	for _, each := range t.Legend {
		r.Legend = append(r.Legend, definition{each.Name, view.Cut(each.Text, mostDefinition)})
	}
	r.Notes = append(r.Notes, t.Notes...)
	r.recordNode(t.Root, noParent)
}

// recordNode adds n, and then its premises.
func (r *recorder) recordNode(n *lang.Node, parent int) {
	shown := node{
		nodeParent:     int64(parent),
		nodeBegan:      n.Began,
		nodeRuled:      stepOrNever(n.Ruled),
		nodeEnded:      stepOrNever(n.Ended),
		nodeRule:       int64(r.text(n.Rule)),
		nodeBefore:     int64(r.text(n.Conclusion.Before)),
		nodeCode:       int64(r.text(view.CutCode(n.Conclusion.Code, mostText))),
		nodeAfter:      int64(r.text(n.Conclusion.After)),
		nodeConditions: int64(r.text(strings.Join(n.Conditions, " and "))),
	}
	if n.Continues {
		shown[nodeContinues] = 1
	}
	number := len(r.Nodes)
	r.Nodes = append(r.Nodes, shown)
	for _, premise := range n.Premises {
		r.recordNode(premise, number)
	}
}

func stepOrNever(step int64) int64 {
	if step == lang.End {
		return never
	}
	return step
}
