package repl

import "strings"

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
	r.print(v.Table(0, [][2]string{{command.synopsis(), command.summary}})...)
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
	var rows [][2]string
	for _, group := range groups {
		rows = append(rows, [2]string{"", group.title})
		for _, command := range group.commands {
			rows = append(rows, [2]string{command.synopsis(), command.summary})
		}
	}
	v := r.view()
	r.print(v.Paragraph(opening)...)
	r.print(v.Table(2, rows)...)
	r.print(v.Paragraph(closing)...)
}

func (r *REPL) quit(string) error {
	r.quitting = true
	return nil
}
