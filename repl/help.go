package repl

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/source"
	"apsrepl/repl/manual"
	"apsrepl/repl/terminal"
	"apsrepl/repl/view"
)

// The commands about the prompt itself.

// helpPages are the topics that are neither a command nor a keyword.
var helpPages = []string{"syntax", "stops", "keys", "all"}

const shortcutsHelp = "Any unique prefix names a command. :s :n :f :c :b :p :bt are step, next, finish, continue, " +
	"break, print and where, and at a stop they need no colon. :t :l :r :e :h :q are type, load, reload, env, help " +
	"and quit."

func (r *REPL) help(topic string) error {
	switch strings.ToLower(topic) {
	case "":
		r.printOverview()
	case "all":
		r.printCommands()
	case "syntax":
		r.printSyntax()
	case "stops", "debugger", "panels", "what if", "look":
		r.print(r.view().Table(manual.Stops)...)
	case "keys", "paste":
		keys := manual.TerminalKeys
		if r.tab != nil {
			keys = manual.PlaygroundKeys
		}
		r.print(r.view().Table(keys)...)
	default:
		return r.helpOnWord(topic)
	}
	return nil
}

func (r *REPL) helpTopics([]string) []string {
	topics := slices.Concat(commandNames(), helpPages, manual.Keywords(r.session.Language()))
	for _, construct := range r.session.Constructs() {
		topics = append(topics, construct.Keywords...)
	}
	return topics
}

// helpOnWord takes a keyword as it is spelt, then a command, then a keyword in another case or another language.
func (r *REPL) helpOnWord(word string) error {
	language := r.session.Language()
	usual, isKeyword := manual.Find(language, word)
	if constructs := r.session.ConstructsWith(word); len(constructs) > 0 {
		if isKeyword {
			r.print(r.view().Table([]view.Row{{Name: usual.Form, Text: usual.Meaning}})...)
		}
		r.printAdded(constructs)
		return nil
	}
	command, err := findCommand(":" + strings.TrimPrefix(word, ":"))
	if err == nil && !isKeyword {
		r.printCommand(command)
		return nil
	}
	for _, spelling := range []string{word, strings.ToUpper(word), strings.ToLower(word)} {
		if construct, found := manual.Find(language, spelling); found {
			r.printConstruct(construct)
			return nil
		}
	}
	if _, ruleErr := r.session.Rules(word); ruleErr == nil {
		return r.rules(word)
	}
	startsWithWord := func(name string) bool { return strings.HasPrefix(name, word) }
	if strings.HasPrefix(word, ":") || slices.ContainsFunc(commandNames(), startsWithWord) {
		return err
	}
	hint := "a topic is a command, a keyword, syntax, stops, keys or all"
	if nearest := source.Nearest(word, slices.Values(r.helpTopics(nil))); nearest != "" {
		hint = source.DidYouMean(nearest)
	}
	return mistake{message: "there is no help on " + shorten(word), hint: hint}
}

// printOverview fits a screen of 80 by 24, with the line that asks for it and the next prompt.
func (r *REPL) printOverview() {
	var rows []view.Row
	for _, group := range groups {
		rows = append(rows, view.Row{Name: group.title, Text: joinNames(group.commands, " ")})
	}
	v := r.view()
	if v.Width == 0 {
		v.Width = 80
	}
	r.print(v.Paragraph("Type declarations, statements or an expression. ρ, σ and ω last between them.")...)
	r.print("")
	r.print(v.Table(rows)...)
	r.print("")
	r.print(v.Table([]view.Row{
		{Name: ":help break", Text: "more on one command; :help all has a line on each"},
		{Name: ":help syntax", Text: "the language on one screen; a keyword has its own help"},
		{Name: ":help stops", Text: "at a stop: trying another value, and a view for a projector"},
		{Name: ":help keys", Text: "editing, history, and stopping a run"},
		{Name: ":demo tour", Text: "a first lesson"},
	})...)
	r.print("")
	r.print(v.Paragraph(shortcutsHelp)...)
}

func (r *REPL) printCommands() {
	var sections []view.Section
	for _, group := range groups {
		section := view.Section{Title: group.title}
		for _, command := range group.commands {
			section.Rows = append(section.Rows, command.helpRow())
		}
		sections = append(sections, section)
	}
	v := r.view()
	r.print(v.Sections(sections)...)
	r.print(v.Paragraph(shortcutsHelp)...)
}

func (r *REPL) printCommand(c *command) {
	v := r.view()
	r.print(v.Table([]view.Row{c.helpRow()})...)
	if c.details != "" {
		plain := strings.ReplaceAll(c.details, "`", "") // the backquotes are for the manual
		r.print(v.Paragraph(plain)...)
	}
}

func (c *command) helpRow() view.Row { return view.Row{Name: c.synopsis(), Text: c.summary} }

func (r *REPL) quit(string) error {
	if r.lessonIsTyping() { // the viewer's work would go with the prompt
		r.endLesson("the lesson is over")
		return nil
	}
	if r.tab != nil {
		r.printNote("to leave, close the tab: the editor's text is kept")
		return nil
	}
	r.quitting = true
	return nil
}

// What :help says of the current language.

func (r *REPL) printSyntax() {
	var rows []view.Row
	for _, construct := range manual.Constructs(r.session.Language()) {
		rows = append(rows, view.Row{Name: construct.Form, Text: construct.Meaning})
	}
	more := ":help and a keyword gives its rules, and apsrepl rules " + view.Safe(r.session.Options().RulesName()) + " the whole grammar."
	if len(rows) > 0 {
		more = ":help and a keyword gives an example, and the rules."
		r.print(r.view().Table(rows)...)
		r.printNote(manual.Legend(r.session.Language()))
	}
	for _, construct := range r.session.Constructs() {
		if construct.IsNew {
			r.printProduction(construct)
		}
	}
	r.printNote(more)
}

func (r *REPL) printProduction(construct lang.Construct) {
	r.print(r.view().Faint(construct.Sort+" ::= ") + r.paint(construct.Production, view.NoCursor))
}

// printAdded is the help on some constructs of a rule file.
func (r *REPL) printAdded(constructs []lang.Construct) {
	var rules []lang.Rule
	for _, construct := range constructs {
		r.printProduction(construct)
		rules = append(rules, construct.Rules...)
	}
	r.printRulesOrNames(rules)
}

func (r *REPL) printConstruct(construct manual.Construct) {
	v := r.view()
	r.print(v.Table([]view.Row{{Name: construct.Form, Text: construct.Meaning}})...)
	r.print(v.Faint("example: ") + r.paint(construct.Example, view.NoCursor))
	r.printRulesOrNames(r.rulesOf(construct))
}

// printRulesOrNames draws the rules, unless they would push the rest off the screen. It then only names them.
func (r *REPL) printRulesOrNames(rules []lang.Rule) {
	const otherLines = 6
	v := r.view()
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
		isItsOwn := slices.ContainsFunc(named, rule.Is) && strings.Contains(rule.Conclusion, construct.Mentions)
		return rule.SmallStep || !isItsOwn
	})
}
