package repl

import (
	"strings"

	"apsrepl/repl/internal/view"
)

// The commands about the prompt itself.

func (r *REPL) help(topic string) error {
	if topic == "" {
		r.printCommands()
		return nil
	}
	command, err := findCommand(":" + strings.TrimPrefix(topic, ":"))
	if err != nil {
		return err
	}
	v := r.view()
	r.print(v.Table([]view.Row{command.helpRow()})...)
	if command.details != "" {
		plain := strings.ReplaceAll(command.details, "`", "") // the backquotes are for the manual
		r.print(v.Paragraph(plain)...)
	}
	return nil
}

func (r *REPL) printCommands() {
	const (
		opening = "Type declarations, statements or an expression: ρ, σ and ω last from one entry to the next."
		closing = "Any unique prefix names a command; " +
			":s :n :f :c :b :q are step, next, finish, continue, break and quit."
	)
	var sections []view.Section
	for _, group := range groups {
		section := view.Section{Title: group.title}
		for _, command := range group.commands {
			section.Rows = append(section.Rows, command.helpRow())
		}
		sections = append(sections, section)
	}
	v := r.view()
	r.print(v.Paragraph(opening)...)
	r.print(v.Sections(sections)...)
	r.print(v.Paragraph(closing)...)
}

func (c *command) helpRow() view.Row { return view.Row{Name: c.synopsis(), Text: c.summary} }

func (r *REPL) quit(string) error {
	r.quitting = true
	return nil
}
