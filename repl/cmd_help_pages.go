package repl

import "apsrepl/repl/view"

// The topics of :help that are only text.

var stopsHelp = []view.Row{
	{Name: "n, s, c, bt, p x", Text: "need no colon, unless a name in scope is spelt so"},
	{Name: "an empty line", Text: "repeats the last move"},
	{Name: "an expression", Text: "is evaluated in the local ρ, and leaves no trace"},
	{Name: "an assignment", Text: "writes the cell; the run goes on along a new path"},
	{Name: ":back, :rev, :goto", Text: "go backwards; at the prompt they reopen the last entry"},
	{Name: "x, at the prompt", Text: "is only a look: :back still reopens the entry before it"},
	{Name: ":set view panels", Text: "draws each stop as one fixed screen"},
	{Name: ":abort", Text: "gives the entry up"},
}

func (r *REPL) keysHelp() []view.Row {
	if r.tab != nil {
		return playgroundKeys
	}
	return terminalKeys
}

var playgroundKeys = []view.Row{
	{Name: "Tab", Text: "completes a word; on an empty line, goes to the next control"},
	{Name: "Enter, on an empty line", Text: "repeats the last move, or goes on with a lesson"},
	{Name: "Up, Down", Text: "recall earlier entries"},
	{Name: "Ctrl-C", Text: "drops an unfinished entry, pauses a running one, or leaves a lesson"},
	{Name: "Ctrl-Enter", Text: "runs the program; with Shift, debugs it"},
	{Name: "F9, in the editor", Text: "sets or removes a breakpoint"},
	{Name: "Escape", Text: "shrinks a part that is enlarged"},
}

var terminalKeys = []view.Row{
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
