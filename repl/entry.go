package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// enter runs an entry or, at a stop, evaluates an expression on a scratch copy.
func (r *REPL) enter(text string) error {
	file := r.entryFile(text)
	if r.session == nil {
		return r.start(lang.Source{File: file}, false)
	}
	ctx, done := r.running()
	defer done()
	err := r.state().Evaluate(ctx, &lang.Query{File: file, Loud: true}, func(b lang.Binding) { r.print(r.view().Binding(b)) })
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok && d.Kind == lang.SyntaxError && r.language().Check(file, false) == nil {
		return mistake{"at a stop only an expression can be entered", leaveHint}
	}
	r.reconsider(file, err)
	return err
}

// reconsider mends the hint of a text that was refused, if it was meant as a command or for another language.
func (r *REPL) reconsider(file *lang.File, err error) {
	d, ok := errors.AsType[*lang.Diagnostic](err)
	if !ok || d.Kind == lang.RuntimeError {
		return
	}
	first, rest := split(strings.TrimSpace(file.Text()))
	if command, _ := findCommand(":" + first); command != nil && rest == "" && (len(first) > 3 || r.session != nil) {
		d.Hint = "the command is :" + command.name
		return
	}
	for _, other := range lang.Languages() {
		if slices.Contains(other.Words(), first) && !slices.Contains(r.language().Words(), first) && other.Check(file, false) == nil {
			d.Hint = strings.TrimPrefix(d.Hint+"; ", "; ") + "if this is " + strings.ToUpper(other.Name()) + ", switch with :lang " + other.Name() + " or --lang " + other.Name()
		}
	}
}

const leaveHint = ":continue finishes the entry, and :abort gives it up"

// start runs src until it ends or a point stops it; with stepping, only to its first command.
func (r *REPL) start(src lang.Source, stepping bool) error {
	e, err := r.context.Start(src)
	r.refused = nil
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok && d.Kind == lang.TypeError {
		r.refused = &src
	}
	if err != nil {
		r.reconsider(src.File, err)
		return err
	}
	session, moved := r.debugger.Start(r.context, e)
	for _, p := range moved {
		r.print(r.view().Point(p) + r.view().Faint(" (moved to the next line that has code)"))
	}
	move := debugger.Continue
	if r.lastMove = ":step"; stepping {
		move, r.session = debugger.Step, session
	}
	ctx, done := r.running()
	stop := session.Forward(ctx, move, 1)
	done()
	if r.session == nil && (stop.Reason == debugger.Ended || stop.Reason == debugger.Faulted) {
		return r.conclude(session)
	}
	r.session = session
	return r.showStop(stop)
}

// conclude closes an evaluation that is over, and answers it.
func (r *REPL) conclude(s *debugger.Session) error {
	fault := s.Fault()
	defer r.sweep()
	if s.Close(); r.reloading != nil {
		return r.endReload(fault)
	} else if fault != nil {
		return fault
	}
	src := s.Outline().Source
	if !src.Program {
		r.print(r.view().Result(s.Result())...)
		return nil
	}
	if !r.interactive && !r.config.Echo { // a script wants the program's output alone
		return nil
	}
	var names []string
	for _, b := range s.Result().Declared {
		if len(names) < 60 && !slices.Contains(names, b.Name) {
			names = append(names, b.Name)
		}
	}
	if text := "loaded " + src.File.Name(); len(names) > 0 {
		r.remark(text + ": " + view.Cut(strings.Join(names, ", "), 60))
	} else {
		r.remark(text)
	}
	return nil
}

// sweep tells of the watched cells that an entry has taken out of σ.
func (r *REPL) sweep() {
	for _, p := range r.debugger.Sweep(r.context) {
		r.print(r.view().Watched(p, nil))
	}
}

// end leaves the debugger at the end of the evaluation.
func (r *REPL) end() error {
	s, v := r.session, r.view()
	r.session = nil
	switch {
	case s.Fault() != nil:
		s.Close()
		r.undoReload()
		r.remark("the entry has failed, and leaves ρ, σ and ω as they were")
		r.sweep()
		return nil
	case s.Closed():
		r.print(v.Changes(s.Changes())...)
		s.Close()
		r.print(v.Heading("[end]"))
		return nil
	}
	changes := s.Changes().Memory
	if !s.Outline().Program { // the answer to an entry shows the others
		changes = slices.DeleteFunc(changes, func(c lang.Change) bool { return c.Kind != lang.Freed })
	}
	r.print(v.Changes(lang.Changes{Memory: changes})...)
	r.print(v.Heading("[end]"))
	return r.conclude(s)
}

var remarks = map[debugger.Reason]string{
	debugger.Interrupted: "paused", debugger.AtStart: "at the start: there is no earlier step", debugger.AtLast: "the last step",
	debugger.Faulted: "stuck",
}

// showStop prints where a move has arrived, and what it changed.
func (r *REPL) showStop(stop debugger.Stop) error {
	if r.interrupted = stop.Reason == debugger.Interrupted; stop.Reason == debugger.Ended {
		return r.end()
	}
	s, v := r.session, r.view()
	frame := s.Frame(0)
	r.print(v.Position(s.Step(), frame, remarks[stop.Reason]))
	if s.Fault() == nil || v.Width == 0 { // on a terminal the error shows the source
		r.print(v.Around(r.language(), frame.Span)...)
	}
	if s.Closed() {
		r.complainOf(s.Fault())
	} else {
		r.report(s.Fault())
	}
	if event, ok := s.Event(); ok && event.Concludes() {
		r.print(v.Conclusion(event.Rule(), event.Judgement()))
	}
	r.print(v.Changes(s.Changes())...)
	for _, hit := range stop.Hits {
		if hit.Point.Kind == debugger.Watch {
			r.print(v.Watched(hit.Point, hit.Write))
		} else {
			r.print(v.Point(hit.Point))
		}
		r.complainOf(hit.Err)
	}
	for _, p := range r.debugger.Points() {
		if p.Kind == debugger.Display && r.language().Check(p.Query().File, true) == nil { // it may be for another language
			r.showDisplay(p)
		}
	}
	if r.interrupted {
		r.remark(":continue goes on, :step goes slowly, :abort gives the entry up")
	}
	return nil
}

// complainOf shows an error, which may be nil, that does not count as a failure.
func (r *REPL) complainOf(err error) {
	if err != nil {
		r.complain(describe(r.errView(), err)...)
	}
}

func (r *REPL) showDisplay(p *debugger.Point) {
	ctx, done := r.busy()
	defer done()
	v := r.view()
	err := r.state().Evaluate(ctx, p.Query(), func(b lang.Binding) { r.print(v.Point(p) + " = " + v.Value(b.Value)) })
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		err = errors.New(d.Message)
	}
	if err != nil {
		r.print(v.Point(p) + v.Faint(fmt.Sprintf(" has no value: %v", err)))
	}
}
