package repl

import (
	"slices"
	"strings"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
)

// Commands that are typed without their colon.

// alwaysColonless need no colon, at rest or at a stop.
var alwaysColonless = []string{"help", "quit", "exit"}

// colonlessShortcuts need none at a stop. The other shortcuts do: a slip of one letter must not lose the entry.
var colonlessShortcuts = []string{"n", "s", "c", "f", "b", "p", "bt"}

// isColonlessCommand says whether a line with no colon is a command. A name in scope, or a good entry, always wins.
func (r *REPL) isColonlessCommand(text string) bool {
	word, argument := firstWord(text)
	if !r.mayLackColon(word) {
		return false
	}
	if r.session.IsName(word) {
		return false
	}
	isGoodEntry := r.session.Parse(source.New("", text), front.Entry) == nil
	return argument == "" || !isGoodEntry
}

func (r *REPL) mayLackColon(word string) bool {
	const shortestPrefix = 4 // as in cont; a shorter word is more likely a name that is out of scope
	if slices.Contains(alwaysColonless, word) {
		return true
	}
	if !r.session.Stopped() || word != strings.ToLower(word) {
		return false
	}
	command := commandNamed(":" + word)
	if command == nil || !command.isForStops() {
		return false
	}
	return word == command.name || len(word) >= shortestPrefix || slices.Contains(colonlessShortcuts, word)
}

func (c *command) isForStops() bool {
	holdsIt := func(g group) bool { return g.forStops && slices.Contains(g.commands, c) }
	return slices.ContainsFunc(groups, holdsIt)
}

// noteHiddenCommand tells a person, once, why a word such as n has given a value.
func (r *REPL) noteHiddenCommand(text string) {
	word := strings.TrimSpace(text)
	if !r.interactive || r.toldOfHiddenCommand || !r.mayLackColon(word) {
		return
	}
	r.toldOfHiddenCommand = true
	r.printNote(word + " is a name here, so the command needs its colon: :" + word)
}

// explainMissingColon rewords the error of an entry that was meant as a command, and says whether it was.
func (r *REPL) explainMissingColon(refused session.RefusedError) bool {
	text := strings.TrimSpace(refused.File.Text())
	word, argument := firstWord(text)
	meant := r.meantCommand(word, argument)
	diagnostic := refused.Diagnostic
	if meant == nil || refused.Program {
		return false
	}
	if argument == "" {
		diagnostic.Hint = "the command is :" + meant.name
		if slices.Contains(colonlessShortcuts, word) && !r.session.Stopped() {
			diagnostic.Hint = word + " is a command only at a stop, and the entry has ended: :back reopens it"
		}
		return true
	}
	if diagnostic.Kind != source.SyntaxError {
		return false
	}
	start := strings.Index(refused.File.Text(), word)
	_, typed := firstWord(strings.TrimSpace(refused.File.SavedText())) // it may be a path
	line := ":" + meant.name + " " + typed
	diagnostic.Span = source.Span{File: refused.File, Start: start, End: start + len(word)}
	diagnostic.Message = "a command starts with a colon"
	if word == "print" && diagnostic.Hint != "" { // it may as well be meant for the language's own
		diagnostic.Hint = line + " shows a value; in a program, " + diagnostic.Hint
	} else {
		diagnostic.Hint = "the command is " + line
	}
	return true
}

// meantCommand is the one that the first word of a refused entry most likely stands for, or nil.
func (r *REPL) meantCommand(word, argument string) *command {
	command := commandNamed(":" + word)
	if command == nil || r.isForeignKeyword(command, word, argument) {
		return nil
	}
	isMeant := r.isMeantAlone(word)
	if argument != "" {
		isMeant = r.isMeantWith(command, word, argument)
	}
	if !isMeant {
		return nil
	}
	return command
}

// isForeignKeyword says whether word is more likely another language's, as BREAK is, or break with no debugger in use.
func (r *REPL) isForeignKeyword(c *command, word, argument string) bool {
	inCapitals := word != strings.ToLower(word)
	isOfLoops := slices.Contains([]string{"continue", "next", "until"}, word) || (word == "break" && argument == "")
	return (c.isForStops() && inCapitals) || (isOfLoops && !r.debugging)
}

// isMeantAlone takes a short word for a variable, away from the debugger.
func (r *REPL) isMeantAlone(word string) bool {
	const longestVariable = 3
	return len(word) > longestVariable || r.debugging
}

func (r *REPL) isMeantWith(c *command, word, argument string) bool {
	if c.takes == nothing || !startsArgument(argument) {
		return false
	}
	if c.name == "set" { // unless an option follows, it is SET in the wrong case
		option, _ := firstWord(argument)
		return slices.Contains(optionNames(), option)
	}
	isUsualSpelling := word == c.name || slices.Contains(colonlessShortcuts, word)
	return r.mayLackColon(word) || isUsualSpelling && !r.session.IsName(word)
}

// startsArgument is false of what goes on with a name, as := or .x does.
func startsArgument(text string) bool {
	return files.IsPath(text) || !strings.ContainsAny(text[:1], ":=.+*/<|;")
}
