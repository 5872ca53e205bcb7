package view

import (
	"slices"

	"apsrepl/lang"
)

// Rule draws an inference rule, with its premises one above the other if they do not fit side by side.
func (v View) Rule(r lang.Rule) []string {
	lines := v.ruleLines(r)
	if r.Condition != "" {
		lines = append(lines, v.Faint("where")+" "+r.Condition)
	}
	return indented(lines)
}

func (v View) ruleLines(r lang.Rule) []string {
	const indent, shortestBar = 2, 2
	room := v.room() - indent
	name := v.paint(keyword, "("+r.Name+")")
	barRoom := room - columns(" "+name)

	var premises figure
	for _, premise := range r.Premises {
		premises = beside(premises, stacked(premise))
	}
	if premises.width > barRoom {
		premises = stacked(r.Premises...)
	}
	drawn := over(premises, r.Conclusion, name)
	if drawn.width <= room {
		return drawn.lines
	}
	// The premises and the conclusion may be wrapped, but the bar must not be.
	return slices.Concat(r.Premises, []string{bar(max(shortestBar, barRoom), name), r.Conclusion})
}

// Rules draws rules one under the other, with a heading over each kind.
func (v View) Rules(rules []lang.Rule) []string {
	var lines []string
	for i, rule := range rules {
		if i > 0 {
			lines = append(lines, "")
		}
		if i == 0 || rule.Typing != rules[i-1].Typing {
			lines = append(lines, v.Heading(ruleKind(rule)))
		}
		lines = append(lines, v.Rule(rule)...)
	}
	return lines
}

func ruleKind(rule lang.Rule) string {
	if rule.Typing {
		return "Typing"
	}
	return "Evaluation"
}
