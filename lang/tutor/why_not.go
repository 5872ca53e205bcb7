package tutor

import (
	"slices"

	"apsrepl/lang/browserstack"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
)

// WhyNot says what has become of a named rule at the first judgements of a tree that have its form, a paragraph for each.
func WhyNot(tree *derivation.Tree, name string) []string {
	const mostParagraphs = 8
	t := &tutor{Writer: tree.Writer}
	named := rulesNamed(t.System.Rules, name)
	seen := map[lesson]bool{}
	var paragraphs []string
	var visit func(node *derivation.Node)
	visit = func(node *derivation.Node) {
		browserstack.Empty()
		s := step{tutor: t, Claim: &node.Claim, node: node, by: node.Claim.By}
		cases := slices.DeleteFunc(slices.Clone(named), func(r *engine.Rule) bool { return !s.mayBeBy(r) })
		if key := (lesson{by: s.by, about: s.code()}); len(cases) > 0 && !seen[key] && len(paragraphs) < mostParagraphs {
			seen[key] = true
			paragraphs = append(paragraphs, s.fateOf(cases))
		}
		for _, premise := range node.Premises {
			visit(premise)
		}
	}
	visit(tree.Root)
	return paragraphs
}

// mayBeBy says whether the code has the form of a rule. That of a primitive is only worth a word where the code names it.
func (s step) mayBeBy(r *engine.Rule) bool {
	return r.Conclusion.Relation == s.Relation && !slices.Contains(s.Given, nil) &&
		slices.Contains(s.Relation.RulesFor(s.Given[s.Relation.Subject]), r)
}

func (s step) fateOf(cases []*engine.Rule) string {
	switch {
	case s.node.Stuck:
		return s.code() + " is stuck: " + s.node.Reason + "."
	case s.by == nil:
		return s.code() + " has no rule yet: it waits for a premise."
	case slices.Contains(cases, s.by): // a file may have given the name to a rule of its own as well
		cases = slices.DeleteFunc(cases, func(r *engine.Rule) bool { return r == s.by || r.Likewise || r.Added })
	}
	fate := s.code() + " is by " + inParentheses(s.by) + "."
	if len(cases) == 0 {
		return fate
	}
	why := s.objection(cases)
	if mismatch := s.System.Mismatch(why.rule, s.Given); mismatch != "" {
		why = objection{rule: why.rule, needs: "is for " + quoted(s.Conclusion(why.rule)), here: mismatch}
	}
	return fate + " " + why.String()
}
