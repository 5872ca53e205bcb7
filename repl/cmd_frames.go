package repl

import (
	"fmt"
	"slices"

	"github.com/dustin/go-humanize/english"

	"apsrepl/repl/session"
)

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

// A direction is a way along the stack.
type direction struct {
	name string
	sign int // of the change in the frame's number
}

func (r *REPL) up(argument string) error { return r.climb(direction{name: "up", sign: +1}, argument) }

func (r *REPL) down(argument string) error {
	return r.climb(direction{name: "down", sign: -1}, argument)
}

func (r *REPL) climb(way direction, argument string) error {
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
	frame := stack.Select(before + way.sign*count)
	if frame.Number == before {
		r.printNote("there is no frame further " + way.name)
	}
	r.shown.remarks = slices.Clone(r.recentLines)
	drawn := r.drawPanels()
	if drawn {
		return nil
	}
	v := r.view()
	r.print(v.Frame(frame))
	r.print(v.Around(r.session.Language(), frame.Span)...)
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
	r.print(r.view().Listing(r.session.Language(), file, first, last, listing.Current)...)
	if last < file.Lines() {
		next := min(last+1+reach, file.Lines())
		r.printNote(fmt.Sprintf("… :list %d goes on", next))
	}
	return nil
}
