package repl

import (
	"errors"
	"strings"

	"apsrepl/lang"
	"apsrepl/lang/rules"
	"apsrepl/repl/files"
	"apsrepl/repl/session"
	"apsrepl/repl/view"
)

// The commands that look at ρ, σ, ω and the rules.

func (r *REPL) env(argument string) error {
	switch argument {
	case "":
		r.printEnv()
	case "all":
		r.print(r.view().EnvWithFreed(r.session.State().WholeEnv(), r.session.Memory().Blocks)...)
	default:
		bindings, err := r.session.Lookup(argument)
		if err != nil {
			return err
		}
		for _, binding := range bindings {
			r.print(r.view().Detail(r.session.Vocabulary(), binding, r.session.State().Env())...)
		}
	}
	return nil
}

func (r *REPL) printEnv() { r.print(r.view().Env(r.session.State().Env())...) }

func (r *REPL) mem(argument string) error {
	switch {
	case argument == "":
		r.printMemory()
		return nil
	case strings.HasPrefix(argument, "@"):
		return r.printMemoryBetween(argument)
	default:
		return r.printMemoryOf(argument)
	}
}

func (r *REPL) usualMemoryLimit() view.MemoryLimit {
	if r.onScreen() {
		return view.MemoryLimit{Blocks: 100, CellsOfVector: 12}
	}
	return view.MemoryLimit{Blocks: 2000, CellsOfVector: 100}
}

func (r *REPL) printMemory() { r.printCells(r.session.Memory(), r.usualMemoryLimit(), "σ is empty") }

// printMemoryBetween takes @A or @A..@B. It hardly cuts, since it is the way to see what was cut.
func (r *REPL) printMemoryBetween(addresses string) error {
	first, last, err := session.ParseAddresses(addresses)
	if err != nil {
		return err
	}
	limit := view.MemoryLimit{Blocks: 100_000, CellsOfVector: 100_000, UncutValues: true}
	r.printCells(r.session.MemoryBetween(first.At, last.At), limit, "no live cell at "+addresses)
	return nil
}

func (r *REPL) printMemoryOf(name string) error {
	cells, err := r.session.MemoryOf(name)
	if err != nil {
		return err
	}
	limit := r.usualMemoryLimit()
	limit.CellsOfVector *= 5 // a vector that is asked for by name deserves more room
	r.printCells(cells, limit, name+" leads to no cell")
	return nil
}

func (r *REPL) printCells(cells session.Cells, limit view.MemoryLimit, noteIfNone string) {
	if len(cells.Blocks) == 0 {
		r.printNote(noteIfNone)
		return
	}
	r.print(r.view().Memory(cells, limit)...)
}

func (r *REPL) output(argument string) error {
	if argument != "" && argument != "all" {
		return mistake{message: ":out takes nothing, or all"}
	}
	mostValues := view.NoLimit
	if argument == "" && r.onScreen() {
		mostValues = 100
	}
	r.print(r.view().Output(r.session.State().Output(), mostValues))
	return nil
}

func (r *REPL) typeOf(expression string) error {
	typ, err := r.session.TypeOf(expression)
	if err != nil {
		return err
	}
	r.print(r.view().Type(expression, typ.String()))
	return nil
}

func (r *REPL) printValue(expression string) error {
	v := r.view()
	v.Uncut = true
	return r.session.Evaluate(expression, func(result lang.Binding) { r.print(v.Answer(result, expression)) })
}

func (r *REPL) rules(name string) error {
	if name == "" {
		r.print(r.view().System(r.session.System())...)
		return nil
	}
	rules, err := r.session.Rules(name)
	if err != nil {
		return err
	}
	r.print(r.view().Rules(rules)...)
	return nil
}

// The commands that change the context as a whole.

var errInputInUse = mistake{message: "the prompt is already reading the standard input"}

// A starter is a way to start a program: the session's Load, or its DebugProgram.
type starter func(session.Program) (session.Report, error)

func (r *REPL) startProgram(start starter, program session.Program) error {
	if program.Path == files.Standard && r.interactive {
		return errInputInUse
	}
	return r.printStart(start(program))
}

// startTypedPath is startProgram for the argument of a command.
func (r *REPL) startTypedPath(start starter, argument string) error {
	if argument == files.Standard {
		return errInputInUse
	}
	return r.startProgram(start, session.Program{Path: files.ParsePath(argument)})
}

func (r *REPL) load(argument string) error {
	if argument == files.Standard {
		return errInputInUse
	}
	return r.loadFile(session.Program{Path: files.ParsePath(argument)})
}

// loadFile takes a program, or a rule file.
func (r *REPL) loadFile(program session.Program) error {
	if rules.IsFile(program.Path) {
		return r.loadRules(program.Path)
	}
	return r.startProgram(r.session.Load, program)
}

func (r *REPL) reload(string) error {
	if r.ruleFile.path != "" {
		return r.reloadRules()
	}
	return r.reloadPrograms()
}

func (r *REPL) reloadPrograms() error {
	if r.session.Loaded() == files.Standard { // it cannot be read twice
		return session.ErrNothingLoaded
	}
	if r.session.Stopped() && !r.session.Reopened() && r.session.Loaded() != "" {
		r.printNote("the entry is given up")
	}
	return r.printStart(r.session.Reload())
}

func (r *REPL) history(string) error {
	r.print(r.view().History(r.session.History())...)
	return nil
}

func (r *REPL) undo(string) error {
	entry, err := r.session.Undo()
	switch {
	case errors.Is(err, session.ErrNothingToUndo): // which is no failure
		r.printNote(err.Error())
	case err != nil:
		return err
	case entry.File == nil:
		r.printNote("undone: :reset")
	default:
		r.printNote("undone: " + excerpt(entry))
	}
	return nil
}

func (r *REPL) reset(string) error {
	err := r.session.Reset()
	switch {
	case err != nil:
		return err
	case r.session.EntryCounts()[r.session.Language()] == 0:
		r.printNote("ρ, σ and ω are empty")
	default:
		r.printNote("ρ, σ and ω are as your own last entry left them")
	}
	return nil
}
