package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/repl/files"
)

// An argumentKind is what a command takes, for reading and completing it.
type argumentKind int

const (
	nothing argumentKind = iota
	aNumber
	someCode
	anEntry        // code that may go on over several lines
	anEntryOrAPath // a path if it looks like one
	aPath
	aRule
	aLocation
	aChoice // one of the command's choices
)

// An action does a command. It prints its answer, and returns its error.
type action func(r *REPL, argument string) error

// A chooser lists the words that may follow the earlier words of an argument.
type chooser func(r *REPL, earlier []string) []string

// A command is a row of the table.
type command struct {
	name    string
	usage   string // of its argument
	summary string // one line, for :help
	details string // the rest, for :help NAME and the manual

	takes         argumentKind
	choices       chooser // if it takes aChoice
	needsArgument bool
	needsRest     bool // it cannot run while an entry is stopped
	onlyLooks     bool // it changes nothing, so an editor's console may run it

	afterFlags func(argument string) string // if it takes flags

	run       action
	runForced action // for the name followed by !, if that makes a difference
}

// A group is the commands under one heading of :help.
type group struct {
	title    string
	commands []*command
	forStops bool // at a stop they need no colon
}

// oneOf is the chooser of a fixed list.
func oneOf(words ...string) chooser {
	return func(*REPL, []string) []string { return words }
}

// listedBy is the chooser of a list that is made when it is needed.
func listedBy(list func() []string) chooser {
	return func(*REPL, []string) []string { return list() }
}

func (c *command) synopsis() string { return strings.TrimSpace(":" + c.name + " " + c.usage) }

// takesPath says whether an argument may hold a path, which must not be tidied as code is.
func (c *command) takesPath(argument string) bool {
	if c.takes == anEntryOrAPath {
		return files.IsPath(c.withoutFlags(argument))
	}
	return c.takes == aPath || c.takes == aLocation || c.name == "demo"
}

// startsEntry says whether an argument is the first line of an entry, so that more lines may follow.
func (c *command) startsEntry(argument string) bool {
	rest := c.withoutFlags(argument)
	if rest == "" {
		return false
	}
	return c.takes == anEntry || c.takes == anEntryOrAPath && !files.IsPath(rest)
}

// withoutFlags takes the command's flags from the start of an argument, since they are no part of an entry or a path.
func (c *command) withoutFlags(argument string) string {
	if c.afterFlags == nil {
		return argument
	}
	return c.afterFlags(argument)
}

func allCommands() []*command {
	var all []*command
	for _, group := range groups {
		all = append(all, group.commands...)
	}
	return all
}

func commandNames() []string {
	var names []string
	for _, command := range allCommands() {
		names = append(names, command.name)
	}
	return names
}

// joinNames writes each with its colon.
func joinNames(commands []*command, separator string) string {
	var names []string
	for _, command := range commands {
		names = append(names, ":"+command.name)
	}
	return strings.Join(names, separator)
}

// commandNamed is the command that a word names, or nil. A word with no colon names none.
func commandNamed(word string) *command {
	if !strings.HasPrefix(word, ":") {
		return nil
	}
	command, _ := findCommand(word)
	return command
}

// findCommand takes a colon and a name, a shortcut, or any start of a name that no other has.
func findCommand(word string) (*command, error) {
	name := strings.ToLower(strings.TrimPrefix(word, ":"))
	if full, ok := shortcuts[name]; ok {
		name = full
	}
	var matches []*command
	for _, command := range allCommands() {
		if command.name == name {
			return command, nil
		}
		if name != "" && strings.HasPrefix(command.name, name) {
			matches = append(matches, command)
		}
	}
	switch len(matches) {
	case 0:
		hint := ":help lists the commands"
		if nearest := source.Nearest(name, slices.Values(commandNames())); nearest != "" {
			hint = source.DidYouMean(":" + nearest)
		}
		return nil, mistake{message: fmt.Sprintf("unknown command %.40s", word), hint: hint}
	case 1:
		return matches[0], nil
	}
	return nil, mistake{message: word + " is ambiguous", hint: "it could be " + joinNames(matches, ", ")}
}

// doCommand runs a line that starts with a colon, and reports its error.
func (r *REPL) doCommand(line string) {
	err := r.runCommand(line)
	r.printFreedWatches()
	r.reportError(err)
}

func (r *REPL) runCommand(line string) error {
	word, argument := firstWord(line)
	word, forced := strings.CutSuffix(word, "!")
	command, err := findCommand(word)
	if err != nil {
		return err
	}
	if command.needsArgument && argument == "" {
		return mistake{message: ":" + command.name + " needs an argument", hint: command.synopsis()}
	}
	if command.takes == nothing && argument != "" {
		return mistake{message: ":" + command.name + " takes no argument"}
	}
	if command.needsRest && r.session.Stopped() {
		err = r.leaveStopFor(command)
		if err != nil {
			return err
		}
	}
	if forced && command.runForced != nil {
		return command.runForced(r, argument)
	}
	return command.run(r, argument)
}

// leaveStopFor leaves a reopened entry, which loses nothing. Only the user may give up one that is still running.
func (r *REPL) leaveStopFor(command *command) error {
	if !r.session.Reopened() {
		return mistake{message: ":" + command.name + " cannot be used while an entry is stopped", hint: leaveHint}
	}
	err := r.session.Abort()
	r.printFreedWatches()
	return err
}

// parseNumber reads a number from 1 on.
func parseNumber(argument string) (int, error) {
	number, err := strconv.Atoi(argument)
	if err != nil || number < 1 {
		return 0, mistake{message: "expected a number from 1 on, but found " + shorten(argument)}
	}
	return number, nil
}

// parseCount reads how many times to do something: once, unless told otherwise.
func parseCount(argument string) (int, error) {
	if argument == "" {
		return 1, nil
	}
	return parseNumber(argument)
}
