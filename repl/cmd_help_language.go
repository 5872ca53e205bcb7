package repl

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/manual"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// What :help says of the current language.

func (r *REPL) printSyntax() {
	var rows []view.Row
	for _, construct := range manual.Constructs(r.session.Language()) {
		rows = append(rows, view.Row{Name: construct.Form, Text: construct.Meaning})
	}
	r.print(r.view().Table(rows)...)
	r.printNote(manual.Legend(r.session.Language()))
	r.printNote(":help and a keyword gives an example, and the rules.")
}

// printConstruct draws the rules, unless they would push the rest off the screen. It then only names them.
func (r *REPL) printConstruct(construct manual.Construct) {
	const otherLines = 6
	v := r.view()
	r.print(v.Table([]view.Row{{Name: construct.Form, Text: construct.Meaning}})...)
	r.print(v.Faint("example: ") + r.paint(construct.Example, view.NoCursor))
	rules := r.rulesOf(construct)
	if len(rules) == 0 {
		return
	}
	drawn := v.Rules(rules)
	height := terminal.Height(r.stdout)
	if height == 0 || len(drawn)+otherLines <= height {
		r.print(drawn...)
		return
	}
	var names []string
	for _, rule := range rules {
		if !slices.Contains(names, rule.Name) {
			names = append(names, rule.Name)
		}
	}
	r.print(v.Faint("rules: ") + strings.Join(names, ", ") + v.Faint(" (:rules NAME draws one)"))
}

// rulesOf gives those that the current system has, in its order.
func (r *REPL) rulesOf(construct manual.Construct) []lang.Rule {
	var named []lang.Rule
	for name := range strings.FieldsSeq(construct.Rules) {
		rules, _ := r.session.Rules(name) // the system may lack it
		named = append(named, rules...)
	}
	return slices.DeleteFunc(r.session.System().Rules, func(rule lang.Rule) bool {
		isIt := func(other lang.Rule) bool { return other.Name == rule.Name && other.Conclusion == rule.Conclusion }
		isItsOwn := slices.ContainsFunc(named, isIt) && strings.Contains(rule.Conclusion, construct.Mentions)
		return rule.SmallStep || !isItsOwn
	})
}
