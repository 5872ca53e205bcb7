package view

import (
	"slices"

	"apsrepl/lang"
)

// Rule draws an inference rule, then its other cases.
func (v View) Rule(r lang.Rule) []string {
	lines := v.ruleCase(r, v.ruleName(r.Name))
	for _, other := range r.Likewise {
		other.Added = other.Added && !r.Added // say "not in the notes" once
		lines = append(lines, "")
		lines = append(lines, v.ruleCase(other, v.paint(keyword, "likewise"))...)
	}
	return lines
}

func (v View) ruleName(name string) string { return v.paint(keyword, "("+name+")") }

// ruleIndent is the margin of a rule.
const ruleIndent = 2

// ruleCase draws one bar with what goes with it.
func (v View) ruleCase(r lang.Rule, name string) []string {
	column := View{Color: v.Color, Width: max(0, v.Width-ruleIndent)} // a pipe has no width
	lines := v.ruleLines(r, name)
	if where := v.conditions(r.Conditions); !fits(where, v.room()-ruleIndent) {
		lines = append(lines, column.conditionLines(r.Conditions)...)
	} else if where != "" {
		lines = append(lines, where)
	}
	if r.Remark != "" {
		const comment = "# " // so that the rule can be pasted into a file
		column.Width = max(0, column.Width-len(comment))
		for _, line := range column.Paragraph(r.Remark) {
			lines = append(lines, v.Faint(comment+line))
		}
	}
	if r.Added {
		lines = append(lines, v.paint(warning, "not in the notes"))
	}
	return indented(lines)
}

// ruleLines puts the premises one above the other if they do not fit side by side.
func (v View) ruleLines(r lang.Rule, name string) []string {
	const shortestBar = 2
	room := v.room() - ruleIndent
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

// System draws all the rules of a system, after what goes without saying in them.
func (v View) System(system lang.System) []string {
	var lines []string
	for _, note := range system.Notes {
		lines = append(lines, v.Paragraph(note)...)
	}
	lines = append(lines, "")
	return append(lines, v.Rules(system.Rules)...)
}

// Rules draws rules one under the other, with a heading over each kind.
func (v View) Rules(rules []lang.Rule) []string {
	var lines []string
	for i, rule := range rules {
		if i > 0 {
			lines = append(lines, "")
		}
		if i == 0 || ruleKind(rule) != ruleKind(rules[i-1]) {
			lines = append(lines, v.Heading(ruleKind(rule)))
		}
		lines = append(lines, v.Rule(rule)...)
	}
	return lines
}

func ruleKind(rule lang.Rule) string {
	switch {
	case rule.Typing:
		return "Typing"
	case rule.SmallStep:
		return "Small steps"
	default:
		return "Evaluation"
	}
}
