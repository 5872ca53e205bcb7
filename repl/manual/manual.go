// Package manual is what the prompt's help says of each language: a few words and an example for each construct.
// It also has the pages of the help that are only text.
package manual

import (
	"slices"
	"strings"

	"apsrepl/lang"
	"apsrepl/repl/view"
)

// A Construct is one form of a language.
type Construct struct {
	Words   string // the keywords that lead to it, between spaces
	Form    string
	Meaning string
	Example string // an entry that needs no earlier one
	Rules   string // their names, between spaces; a system of rules may lack some

	Mentions string // if another construct has rules of the same names: what the conclusions of its own have
}

// Constructs lists those of a language.
func Constructs(language *lang.Language) []Construct {
	switch language {
	case lang.Named("aps"):
		return apsConstructs()
	case lang.Named("bopl"):
		return boplConstructs()
	case lang.Named("arith"):
		return arithConstructs()
	default:
		return nil
	}
}

// Find gives the construct of a keyword, as it is spelt.
func Find(language *lang.Language, keyword string) (Construct, bool) {
	for _, construct := range Constructs(language) {
		if slices.Contains(strings.Fields(construct.Words), keyword) {
			return construct, true
		}
	}
	return Construct{}, false
}

// Keywords lists all that Find knows.
func Keywords(language *lang.Language) []string {
	var keywords []string
	for _, construct := range Constructs(language) {
		keywords = append(keywords, strings.Fields(construct.Words)...)
	}
	return keywords
}

// Legend says what the letters of the forms stand for.
func Legend(language *lang.Language) string {
	switch language.Name() {
	case "bopl":
		return "e is an expression, i an instruction and bk a block. A comment starts with # or //."
	case "arith":
		return "e is an expression. Each line is an entry."
	default:
		return "e is an expression, t a type, and bk a block: [ commands, with ; between them ]."
	}
}

// Stops is the page of :help stops.
var Stops = []view.Row{
	{Name: "n, s, c, bt, p x", Text: "need no colon, unless a name in scope is spelt so"},
	{Name: "an empty line", Text: "repeats the last move"},
	{Name: "an expression", Text: "is evaluated in the local ρ, and leaves no trace"},
	{Name: "an assignment", Text: "writes the cell; the run goes on along a new path"},
	{Name: ":back, :rev, :goto", Text: "go backwards; at the prompt they reopen the last entry"},
	{Name: "x, at the prompt", Text: "is only a look: :back still reopens the entry before it"},
	{Name: ":set view panels", Text: "draws each stop as one fixed screen"},
	{Name: ":abort", Text: "gives the entry up"},
}

// PlaygroundKeys is the page of :help keys in a browser.
var PlaygroundKeys = []view.Row{
	{Name: "Tab", Text: "completes a word; on an empty line, goes to the next control"},
	{Name: "Enter, on an empty line", Text: "repeats the last move, or goes on with a lesson"},
	{Name: "Up, Down", Text: "recall earlier entries"},
	{Name: "Ctrl-C", Text: "drops an unfinished entry, pauses a running one, or leaves a lesson"},
	{Name: "Ctrl-Enter", Text: "runs the program; with Shift, debugs it"},
	{Name: "F9, in the editor", Text: "sets or removes a breakpoint"},
	{Name: "Escape", Text: "shrinks a part that is enlarged"},
}

// TerminalKeys is the page of :help keys elsewhere.
var TerminalKeys = []view.Row{
	{Name: "Tab", Text: "completes a command, a keyword, a name, a rule or a path"},
	{Name: "Enter, on an empty line", Text: "at a stop, repeats the last move"},
	{Name: "Up, Down", Text: "recall earlier entries"},
	{Name: "Ctrl-R", Text: "searches them; Tab keeps the match, Ctrl-G gives up"},
	{Name: "Ctrl-A, Ctrl-E", Text: "go to the start and the end of the line"},
	{Name: "Alt-B, Alt-F", Text: "go back and on by a word"},
	{Name: "Ctrl-W, Ctrl-U, Ctrl-K", Text: "cut a word, up to the start, up to the end"},
	{Name: "Ctrl-Y", Text: "puts back what was cut"},
	{Name: "a paste", Text: "loses any prompts and answers that were copied with it"},
	{Name: "Ctrl-X Ctrl-E", Text: "opens the entry in your editor"},
	{Name: "Ctrl-C", Text: "drops an unfinished entry, or pauses a running one"},
	{Name: "Ctrl-L", Text: "clears the screen, or draws the panels again"},
	{Name: "Ctrl-Z", Text: "suspends; fg resumes"},
	{Name: "Ctrl-D", Text: "leaves"},
}
