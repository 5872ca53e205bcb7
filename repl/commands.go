package repl

import (
	"fmt"
	"strings"
	"sync"

	"apsrepl/lang"
)

// An argument is what a command takes, for reading and completing it.
type argument int

const (
	nothing argument = iota
	aNumber
	someCode
	anEntry // code that may go on over several lines
	aPath
	aRule
	aLocation
	aChoice // one of the command's choices
)

// A command is a row of the table.
type command struct {
	name, usage string
	summary     string // one line, for :help
	details     string // the rest, for :help NAME and the manual
	run         func(r *REPL, argument string) error
	takes       argument
	choices     func(r *REPL, words []string) []string // what may follow those words
	needs       bool                                   // the argument is not optional
	atRest      bool                                   // it cannot run while an entry is stopped
}

type group struct {
	title    string
	commands []*command
}

// shortcuts always mean these commands, whatever else starts with their letter.
var shortcuts = map[string]string{"s": "step", "n": "next", "f": "finish", "c": "continue", "b": "break", "q": "quit", "?": "help", "exit": "quit"}

// groups is set in init, since :help is in the table and reads it.
var groups func() []group

func init() { groups = sync.OnceValue(table) }

func table() []group {
	return []group{
		{"Looking", []*command{
			{name: "env", usage: "[NAME|all]", summary: "ρ: each visible name with its type and value", run: (*REPL).env, takes: someCode,
				details: "Oldest first. `all` adds the shadowed names. With the name of a closure, it shows its code and the ρ that it captured."},
			{name: "mem", usage: "[NAME|@A|@A..@B]", summary: "σ: each live cell, and the names that reach it", run: (*REPL).mem, takes: someCode,
				details: "With a name, the cells that it leads to. A long vector is cut, unless its addresses are given."},
			{name: "out", usage: "[all]", summary: "ω: the output, newest first", run: (*REPL).output, takes: aChoice, choices: words("all"),
				details: "A terminal shows the latest 100 values, unless `all` is given."},
			{name: "type", usage: "EXPR", summary: "the type of an expression, which is not evaluated", run: (*REPL).typeOf, takes: someCode, needs: true},
			{name: "rules", usage: "[NAME]", summary: "the typing and evaluation rules", run: (*REPL).rules, takes: aRule,
				details: "A rule of BOPL is known by its number or its name."},
		}},
		{"The context", []*command{
			{name: "load", usage: "FILE", summary: "runs a program; its declarations stay", run: (*REPL).load, takes: aPath, needs: true, atRest: true,
				details: "The extension .aps, .bopl or .arith switches language."},
			{name: "reload", summary: "loads the last file again, then redoes the later entries", run: (*REPL).reload, atRest: true,
				details: "It names the entries that now fail, and drops them. If the file itself fails, nothing changes. Breakpoints apply to the file, and not to the later entries."},
			{name: "undo", summary: "drops the last entry", run: (*REPL).undo, atRest: true},
			{name: "reset", summary: "drops all the entries", run: (*REPL).reset, atRest: true},
			{name: "save", usage: "FILE", summary: "writes the entries as one program", run: (*REPL).save, takes: aPath, needs: true,
				details: "`apsrepl run` takes it to the same ω. `:save! FILE` overwrites a file that exists."},
			{name: "lang", usage: "[NAME]", summary: "switches to aps, bopl or arith", run: (*REPL).lang, takes: aChoice, choices: languageNames, atRest: true,
				details: "Each language keeps its own context."},
			{name: "set", usage: "[OPTION VALUE]", summary: "shows or sets level, strict, check and notation", run: (*REPL).set, takes: aChoice, choices: optionWords,
				details: "`level` is all, aps0, aps1, aps1a, aps2 or aps3. `strict` and `check` are on or off. `notation` is short, lecture or formal: 121, #121 or inN(121)."},
		}},
		{"Stepping", []*command{
			{name: "debug", usage: "FILE|ENTRY", summary: "starts it, stopped before its first command", run: (*REPL).debug, takes: anEntry, needs: true, atRest: true,
				details: "At a stop, an expression is evaluated in the local ρ, on a scratch copy of σ, and on a terminal an empty line repeats the last move."},
			{name: "step", usage: "[N]", summary: "to the next declaration, statement or function body", run: forward("step"), takes: aNumber,
				details: "A loop stops once before each test."},
			{name: "next", usage: "[N]", summary: "the same, over calls", run: forward("next"), takes: aNumber},
			{name: "finish", summary: "until the current call returns; shows its value", run: forward("finish"),
				details: "Outside any call, to the end of the entry."},
			{name: "rule", usage: "[N]", summary: "to the next conclusion of a rule", run: forward("rule"), takes: aNumber},
			{name: "continue", summary: "to the next breakpoint, or to the end", run: forward("continue")},
			{name: "abort", summary: "gives the entry up, or leaves a reopened one", run: (*REPL).abort},
			{name: "where", usage: "[all]", summary: "the calls in progress, innermost first", run: (*REPL).where, takes: aChoice, choices: words("all")},
			{name: "up", usage: "[N]", summary: "selects the caller, for :env, :type and expressions", run: climb(+1), takes: aNumber},
			{name: "down", usage: "[N]", summary: "selects the callee", run: climb(-1), takes: aNumber},
			{name: "list", usage: "[LINE]", summary: "the source around the stop, or around a line", run: (*REPL).list, takes: aNumber},
			{name: "threads", summary: "the branches of a parallel composition", run: (*REPL).threads},
			{name: "thread", usage: "N", summary: "gives the next turn to that branch", run: (*REPL).thread, takes: aNumber, needs: true,
				details: "After going back, it makes the entry take another path from there."},
		}},
		{"Stopping", []*command{
			{name: "break", usage: "[WHERE]", summary: "stops at LINE, FILE:LINE, NAME or rule NAME", run: (*REPL).setBreak, takes: aLocation,
				details: "Then may come `if EXPR`, and `hit N` to stop from the Nth hit on; loading a file starts the count again. A line stops before its first command, else before its outermost expression. " +
					"A function, a procedure or `Class.method` stops before its body. Breakpoints apply to every entry and every :load. Alone, it lists them."},
			{name: "watch", usage: "LVALUE|@A", summary: "stops after each write to a cell, under any name", run: (*REPL).watch, takes: someCode,
				details: "It also stops when the cell is freed. The address of an object stands for all its fields."},
			{name: "display", usage: "EXPR", summary: "shows an expression at every stop", run: (*REPL).display, takes: someCode},
			{name: "delete", usage: "[N]", summary: "removes a breakpoint, a watch or a display, or all", run: (*REPL).delete, takes: aNumber},
		}},
		{"Going backwards", []*command{
			{name: "back", usage: "[N]", summary: "undoes :step", run: (*REPL).back, takes: aNumber,
				details: "Like :rev and :goto it works at any stop, and otherwise reopens the last entry, finished or failed."},
			{name: "rev", usage: "MOVE [N]", summary: "step, next, finish, rule or continue, in reverse", run: (*REPL).rev, takes: aChoice, choices: words(moves...), needs: true,
				details: "`:rev continue` honours breakpoints and watches. `:rev finish` goes to where the current call began."},
			{name: "goto", usage: "N|start|end", summary: "to that step", run: (*REPL).goTo, takes: aChoice, choices: words("start", "end"), needs: true,
				details: "It passes over breakpoints. `end` is the last step: one more move finishes the entry."},
			{name: "when", usage: "LVALUE|@A", summary: "the writes to a cell so far in this entry", run: (*REPL).when, takes: someCode, needs: true},
		}},
		{"Derivations", []*command{
			{name: "why", usage: "[DEPTH]", summary: "the tree of the last entry, or the part built so far", run: (*REPL).why, takes: aNumber,
				details: "After a type error it shows the typing tree, up to the judgement that is stuck."},
			{name: "derive", usage: "ENTRY", summary: "the evaluation tree, on a scratch copy", run: (*REPL).derive, takes: anEntry, needs: true},
			{name: "typing", usage: "ENTRY", summary: "the typing tree", run: (*REPL).typing, takes: anEntry, needs: true},
			{name: "equiv", usage: "A ~ B", summary: "looks for a state from which A and B differ", run: (*REPL).equiv, takes: someCode, needs: true,
				details: "A and B are two instructions or two expressions, over variables that are declared. It tests, and proves nothing."},
			{name: "outcomes", usage: "ENTRY", summary: "every result of an entry with ||", run: (*REPL).outcomes, takes: anEntry, needs: true},
		}},
		{"Teaching and help", []*command{
			{name: "demo", usage: "[NAME|FILE]", summary: "lists the lessons, or plays one", run: (*REPL).demo, takes: aChoice, choices: lessonNames,
				details: "Enter goes on, and entries of your own may come in between. `:demo off` or Ctrl-C leaves the lesson and keeps the context."},
			{name: "export", usage: "PAGE.html", summary: "the last entry as a web page", run: (*REPL).export, takes: aPath, needs: true,
				details: "At a stop, the steps before it."},
			{name: "help", usage: "[COMMAND]", summary: "this list, or more on one command", run: (*REPL).help, takes: aChoice, choices: commandNames},
			{name: "quit", summary: "leaves, as Ctrl-D does", run: func(r *REPL, _ string) error { r.quitting = true; return nil }},
		}},
	}
}

func words(list ...string) func(*REPL, []string) []string {
	return func(*REPL, []string) []string { return list }
}

func allCommands() []*command {
	var all []*command
	for _, g := range groups() {
		all = append(all, g.commands...)
	}
	return all
}

func commandNames(*REPL, []string) []string {
	var names []string
	for _, c := range allCommands() {
		names = append(names, c.name)
	}
	return names
}

func (c *command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

// findCommand takes a colon and a name, or any start of a name that no other has.
// Without the colon it finds nothing, and gives no error.
func findCommand(word string) (*command, error) {
	name, ok := strings.CutPrefix(strings.ToLower(word), ":")
	if !ok {
		return nil, nil
	}
	if full := shortcuts[name]; full != "" {
		name = full
	}
	var found []string
	all := allCommands()
	for _, c := range all {
		if c.name == name {
			return c, nil
		} else if name != "" && strings.HasPrefix(c.name, name) {
			found = append(found, ":"+c.name)
		}
	}
	switch {
	case len(found) == 1:
		return findCommand(found[0])
	case len(found) > 1:
		return nil, mistake{word + " is ambiguous", "it could be " + strings.Join(found, ", ")}
	}
	hint := ":help lists the commands"
	if near := lang.Nearest(name, commandNames(nil, nil)); near != "" {
		hint = "did you mean :" + near + "?"
	}
	return nil, mistake{fmt.Sprintf("unknown command %.40s", word), hint}
}

// do runs a line that starts with a colon.
func (r *REPL) do(line string) error {
	word, argument := split(line)
	word, forced := strings.CutSuffix(word, "!")
	c, err := findCommand(word)
	switch {
	case err != nil:
		return err
	case c.needs && argument == "":
		return mistake{":" + c.name + " needs an argument", c.synopsis()}
	case c.takes == nothing && argument != "":
		return mistake{":" + c.name + " takes no argument", ""}
	case forced && c.name == "save":
		return r.write(argument, true)
	case c.atRest && r.session != nil && !r.session.Closed():
		return mistake{":" + c.name + " cannot be used while an entry is stopped", leaveHint}
	case c.atRest && r.session != nil:
		r.leave()
	}
	return c.run(r, argument)
}

func (r *REPL) help(topic string) error {
	v := r.view()
	if topic != "" {
		c, err := findCommand(":" + strings.TrimPrefix(topic, ":"))
		if err != nil {
			return err
		}
		r.print(v.Table(0, [][2]string{{c.synopsis(), c.summary}})...)
		if c.details != "" {
			r.print(v.Paragraph(strings.ReplaceAll(c.details, "`", ""))...)
		}
		return nil
	}
	r.print(v.Paragraph("Type declarations, statements or an expression: ρ, σ and ω last from one entry to the next.")...)
	var rows [][2]string
	for _, g := range groups() {
		rows = append(rows, [2]string{"", g.title})
		for _, c := range g.commands {
			rows = append(rows, [2]string{c.synopsis(), c.summary})
		}
	}
	r.print(v.Table(2, rows)...)
	r.print(v.Paragraph("Any unique prefix names a command; :s :n :f :c :b :q are step, next, finish, continue, break and quit.")...)
	return nil
}
