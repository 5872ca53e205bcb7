package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"apsrepl/debugger"
	"apsrepl/lang/vm/machine"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
)

// The commands that move through an evaluation.

func (r *REPL) debug(argument string) error {
	if files.IsPath(argument) {
		return r.startTypedPath(r.session.DebugProgram, argument)
	}
	return r.printStart(r.session.DebugEntry(argument))
}

// forward makes the action of the command that has the name of a move.
func forward(move debugger.Move) action {
	return func(r *REPL, argument string) error {
		count, err := parseCount(argument)
		if err != nil {
			return err
		}
		report, err := r.session.Forward(move, count)
		if err == nil {
			r.lastMove = fmt.Sprintf(":%s %s", move, argument)
		}
		return r.printReport(report, err)
	}
}

func (r *REPL) until(argument string) error {
	place, err := r.parsePlace([]string{argument})
	if err != nil || place.Line == 0 {
		return mistake{message: shorten(argument) + " is not a line", hint: ":until takes LINE or FILE:LINE"}
	}
	line, err := r.session.LineWithCode(place.File, place.Line)
	if err != nil {
		return err
	}
	if line != place.Line {
		r.printNote(fmt.Sprintf("line %d has no code: going to line %d", place.Line, line))
	}
	report, err := r.session.Until(place.File, place.Line)
	if err != nil {
		return err
	}
	r.lastMove = ":until " + argument
	err = r.printReport(report, nil)
	if !r.session.Stopped() {
		r.printNote(fmt.Sprintf("the run has ended without coming to line %d; :back reopens it", place.Line))
	}
	return err
}

func (r *REPL) restart(string) error {
	report, err := r.session.Restart()
	for _, assignment := range r.session.Assignments() {
		r.printNote(fmt.Sprintf("step %d will replay %s", assignment.Step, shorten(assignment.Span.Text())))
	}
	return r.printStart(report, err)
}

func (r *REPL) abort(string) error {
	note := "the entry is given up, and leaves ρ, σ and ω as they were"
	if r.session.Reopened() {
		note = "back at the prompt"
	}
	if r.session.Reloading() {
		note = "the reload is given up: ρ, σ and ω are as the old file and your entries left them"
	}
	if r.session.Interrupted() {
		r.recordFailure(explained{error: machine.ErrInterrupted})
	}
	err := r.session.Abort()
	if err != nil {
		return err
	}
	r.printNote(note)
	return nil
}

func (r *REPL) back(argument string) error { return r.rev("step " + argument) }

func (r *REPL) rev(argument string) error {
	word, rest := firstWord(strings.TrimPrefix(argument, ":"))
	move, err := parseMove(word)
	if err != nil {
		return err
	}
	count, err := parseCount(rest)
	if err != nil {
		return err
	}
	report, err := r.session.Backward(move, count)
	if err == nil {
		r.lastMove = ":rev " + argument
	}
	return r.printReport(report, err)
}

func moveNames() []string { return []string{"step", "next", "finish", "rule", "continue"} }

// parseMove reads any start of the name of a move.
func parseMove(word string) (debugger.Move, error) {
	for _, name := range moveNames() {
		if word != "" && strings.HasPrefix(name, word) {
			return debugger.Move(name), nil
		}
	}
	return "", mistake{message: shorten(word) + " is not a move", hint: ":rev takes " + strings.Join(moveNames(), ", ")}
}

func (r *REPL) goTo(argument string) error {
	step, err := parseStep(argument)
	if err != nil {
		return err
	}
	return r.printReport(r.session.Goto(step))
}

func parseStep(argument string) (int64, error) {
	const base, bits = 10, 63 // what an int64 holds
	if argument == "start" {
		return 0, nil
	}
	if argument == "end" {
		return machine.Forever, nil
	}
	step, err := strconv.ParseUint(argument, base, bits)
	if err != nil {
		return 0, mistake{
			message: shorten(argument) + " is not a step",
			hint:    ":goto takes a number from 0 on, start or end",
		}
	}
	return int64(step), nil
}

func (r *REPL) threads(string) error {
	threads, err := r.session.Threads()
	if err != nil {
		return err
	}
	if len(threads) == 0 {
		r.printNote(session.ErrNoBranches.Error())
	}
	for _, thread := range threads {
		r.print(r.view().Thread(thread))
	}
	return nil
}

func (r *REPL) thread(argument string) error {
	branch, err := parseNumber(argument)
	if err != nil {
		return err
	}
	return r.printReport(r.session.GiveTurn(branch))
}

// The commands that show where an evaluation stands.

func (r *REPL) where(argument string) error {
	const innermost, outermost = 20, 5 // the frames that a long stack keeps
	stack, err := r.session.Stack()
	if err != nil {
		return err
	}
	if argument != "" && argument != "all" {
		return mistake{message: ":where takes nothing, or all"}
	}
	hidden := stack.Depth() + 1 - innermost - outermost
	if argument == "all" || hidden <= outermost { // so few are not worth hiding
		r.printFrames(stack, 0, stack.Depth())
		return nil
	}
	r.printFrames(stack, 0, innermost-1)
	r.printNote("… " + english.Plural(hidden, "more call", "") + ": :where all")
	r.printFrames(stack, innermost+hidden, stack.Depth())
	return nil
}

func (r *REPL) printFrames(stack session.Stack, first, last int) {
	v := r.view()
	selected := stack.Selected().Number
	for frame := range stack.Frames(first, last) {
		if frame.Number == selected && selected > 0 { // the innermost goes without saying
			r.print(v.SelectedFrame(frame))
		} else {
			r.print(v.Frame(frame))
		}
	}
}

func (r *REPL) up(argument string) error   { return r.climb("up", +1, argument) }
func (r *REPL) down(argument string) error { return r.climb("down", -1, argument) }

// climb selects another frame. The sign is that of the change in its number.
func (r *REPL) climb(way string, sign int, argument string) error {
	count, err := parseCount(argument)
	if err != nil {
		return err
	}
	stack, err := r.session.Stack()
	if err != nil {
		return err
	}
	count = min(count, stack.Depth()) // a huge one would overflow
	before := stack.Selected().Number
	frame := stack.Select(before + sign*count)
	if frame.Number == before {
		r.printNote("there is no frame further " + way)
	}
	r.shown.remarks = slices.Clone(r.recentLines)
	drawn := r.drawPanels()
	if drawn {
		return nil
	}
	v := r.view()
	r.print(v.Frame(frame))
	r.print(v.Around(r.session.Vocabulary(), frame.Span)...)
	return nil
}

func (r *REPL) list(argument string) error {
	const reach = 8                   // lines on each side
	line, err := parseCount(argument) // at rest, the first line unless told otherwise
	if err != nil {
		return err
	}
	listing, err := r.session.Listing()
	if err != nil {
		return err
	}
	file := listing.File
	if argument == "" && r.session.Stopped() {
		line = listing.Current.Line()
	} else if line > file.Lines() {
		return mistake{message: fmt.Sprintf("%s has only %s", file.Name(), english.Plural(file.Lines(), "line", ""))}
	}
	first := max(1, line-reach)
	last := first + 2*reach
	r.print(r.view().Listing(r.session.Vocabulary(), file, first, last, listing.Current)...)
	if last < file.Lines() {
		next := min(last+1+reach, file.Lines())
		r.printNote(fmt.Sprintf("… :list %d goes on", next))
	}
	return nil
}
