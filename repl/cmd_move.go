package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"apsrepl/debugger"
	"apsrepl/lang"
	"apsrepl/repl/internal/view"
)

// The commands that move through an evaluation.

var moves = []string{"step", "next", "finish", "rule", "continue"}

var errNotStopped = mistake{"no entry is stopped", ":debug starts one, and :back reopens the last"}

// count reads an optional positive number.
func count(text string, otherwise int) (int, error) {
	if text == "" {
		return otherwise, nil
	}
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, mistake{"expected a number from 1 on, but found " + view.Cut(text, 40), ""}
	}
	return n, nil
}

// countAtStop is count, 1 by default, for a command that needs a stop.
func (r *REPL) countAtStop(text string) (int, error) {
	n, err := count(text, 1)
	if err == nil && r.session == nil {
		err = errNotStopped
	}
	return n, err
}

func (r *REPL) debug(argument string) error {
	if isPath(argument) {
		return r.loadAtPrompt(argument, true)
	}
	return r.start(lang.Source{File: r.entryFile(argument)}, true)
}

func forward(move debugger.Move) func(*REPL, string) error {
	return func(r *REPL, argument string) error {
		n, err := r.countAtStop(argument)
		if err != nil {
			return err
		}
		r.lastMove = fmt.Sprintf(":%s %s", move, argument)
		ctx, done := r.running()
		stop := r.session.Forward(ctx, move, n)
		done()
		err = r.showStop(stop)
		if move == debugger.Finish && stop.Reason == debugger.Arrived {
			r.showReturned()
		}
		return err
	}
}

func (r *REPL) showReturned() {
	if event, ok := r.session.Event(); ok {
		if value, ok := event.Value(); ok {
			r.print(r.view().Strong("returned") + " " + r.view().Value(value))
		}
	}
}

func (r *REPL) abort(string) error {
	if r.session == nil {
		return errNotStopped
	}
	if r.session.Closed() {
		r.remark("back at the prompt")
	} else {
		r.remark("the entry is given up, and leaves ρ, σ and ω as they were")
	}
	if r.interrupted {
		r.report(shown{lang.ErrInterrupted})
	}
	r.leave()
	return nil
}

func (r *REPL) leave() {
	r.session.Close()
	r.session, r.interrupted = nil, false
	r.undoReload()
	r.sweep()
}

// reopen makes sure that there is a stop: if there is none, the end of the last entry.
func (r *REPL) reopen() error {
	if r.session != nil {
		return nil
	}
	ctx, done := r.busy()
	defer done()
	last, err := r.context.Last(ctx)
	if last == nil && err == nil {
		return mistake{"no entry has run yet", ""}
	} else if err == nil {
		r.session = r.debugger.Reopen(r.context, last)
	}
	return err
}

// visit calls look at the stop or, if there is none, at the end of the last entry, which it then leaves.
func (r *REPL) visit(look func() error) error {
	if r.session == nil {
		if err := r.reopen(); err != nil {
			return err
		}
		defer r.leave()
	}
	return look()
}

func (r *REPL) back(argument string) error { return r.rev("step " + argument) }

func (r *REPL) rev(argument string) error {
	word, rest := split(strings.TrimPrefix(argument, ":"))
	i := slices.IndexFunc(moves, func(move string) bool { return word != "" && strings.HasPrefix(move, word) })
	if i < 0 {
		return mistake{view.Cut(word, 40) + " is not a move", ":rev takes " + strings.Join(moves, ", ")}
	}
	n, err := count(rest, 1)
	if err == nil {
		err = r.reopen()
	}
	if err != nil {
		return err
	}
	r.lastMove = ":rev " + argument
	ctx, done := r.busy()
	stop := r.session.Backward(ctx, debugger.Move(moves[i]), n)
	done()
	return r.showStop(stop)
}

func (r *REPL) goTo(argument string) error {
	step, named := map[string]int64{"start": 0, "end": lang.End}[argument]
	if !named {
		n, err := strconv.ParseUint(argument, 10, 63)
		if err != nil {
			return mistake{view.Cut(argument, 40) + " is not a step", ":goto takes a number from 0 on, start or end"}
		}
		step = int64(n)
	}
	if err := r.reopen(); err != nil {
		return err
	}
	ctx, done := r.running()
	stop := r.session.Goto(ctx, step)
	done()
	return r.showStop(stop)
}

func (r *REPL) threads(string) error {
	if r.session == nil {
		return errNotStopped
	}
	threads, v := r.session.Threads(), r.view()
	if len(threads) == 0 {
		r.remark("no parallel composition is in progress")
	}
	for _, t := range threads {
		r.print(v.Thread(t))
	}
	return nil
}

func (r *REPL) thread(argument string) error {
	n, err := r.countAtStop(argument)
	switch {
	case err != nil:
		return err
	case !slices.ContainsFunc(r.session.Threads(), func(t lang.Thread) bool { return t.Number == n }):
		return mistake{fmt.Sprintf("branch %d cannot move", n), ":threads lists those that can"}
	case !r.session.Prefer(n):
		return mistake{"this entry has ended, so its schedule is settled", ":debug runs it anew"}
	}
	if !slices.ContainsFunc(r.session.Threads(), func(t lang.Thread) bool { return t.Number == n && t.Current }) {
		r.remark(fmt.Sprintf("branch %d moves next, once the unit in progress is over", n))
		return nil
	}
	return r.showStop(debugger.Stop{Reason: debugger.Arrived})
}
