package repl

import (
	"fmt"
	"slices"

	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands that show where an evaluation stands.

func (r *REPL) where(which string) error {
	const inner, outer = 20, 5
	if r.session == nil {
		return errNotStopped
	} else if which != "" && which != "all" {
		return mistake{":where takes nothing, or all", ""}
	}
	s, v := r.session, r.view()
	show := func(first, last int) {
		for n, frame := range s.Frames(first) {
			if r.print(v.Frame(n, frame, n == s.Selected() && n > 0)); n == last {
				break
			}
		}
	}
	if hidden := s.Depth() + 1 - inner - outer; which == "" && hidden > outer {
		show(0, inner-1)
		r.remark("… " + view.Count(hidden, "more call") + ": :where all")
		show(inner+hidden, s.Depth())
	} else {
		show(0, s.Depth())
	}
	return nil
}

func climb(direction int) func(*REPL, string) error {
	return func(r *REPL, argument string) error {
		n, err := r.countAtStop(argument)
		if err != nil {
			return err
		}
		s, v := r.session, r.view()
		before := s.Selected()
		if s.Select(before+direction*min(n, s.Depth())) == before {
			r.remark("there is no frame further " + map[int]string{+1: "up", -1: "down"}[direction])
		}
		frame := s.Frame(s.Selected())
		r.print(v.Frame(s.Selected(), frame, false))
		r.print(v.Around(r.language(), frame.Span)...)
		return nil
	}
}

// currentFile is the one that a line number alone means, or nil.
func (r *REPL) currentFile() *lang.File {
	if r.session != nil {
		return r.session.Frame(r.session.Selected()).Span.File
	}
	for _, outline := range slices.Backward(r.context.Outlines()) {
		if outline.Program {
			return outline.File
		}
	}
	return nil
}

func (r *REPL) list(argument string) error {
	const reach = 8
	line, err := count(argument, 0)
	if err != nil {
		return err
	}
	var current lang.Span
	file := r.currentFile()
	if r.session != nil {
		current = r.session.Frame(r.session.Selected()).Span
	} else if n := r.context.Len(); file == nil && n > 0 {
		file = r.context.Entry(n - 1).File
	}
	switch {
	case file == nil:
		return mistake{"there is no source to list", ":load FILE"}
	case line > file.Lines():
		return mistake{fmt.Sprintf("%s has only %s", file.Name(), view.Count(file.Lines(), "line")), ""}
	case line == 0 && r.session != nil:
		line = current.Line()
	}
	first := max(1, line-reach)
	last := first + 2*reach
	r.print(r.view().Listing(r.language(), file, first, last, current)...)
	if last < file.Lines() {
		r.remark(fmt.Sprintf("… :list %d goes on", min(last+1+reach, file.Lines())))
	}
	return nil
}
