package lang

import (
	"context"
	"errors"
	"slices"

	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An engineRunner runs entries by a rule file. Its states never change, so undoing an entry is going back to an old one.
type engineRunner struct {
	context *Context
	system  *engine.System
	state   engineState
	frees   bool // some rule restricts σ
	painter *painter
}

// An engineState is Γ, ρ and σ.
type engineState struct {
	gamma, rho *term.Env
	sigma      *term.Store
}

func newEngineRunner(c *Context, system *engine.System) *engineRunner {
	r := &engineRunner{context: c, system: system, frees: system.Frees()}
	r.state = engineState{gamma: r.system.InitialTypes(), sigma: &term.Store{}}
	r.painter = newPainter(r.system)
	return r
}

func (r *engineRunner) moment() Moment { return r.atRest() }

func (r *engineRunner) atRest() *engineMoment {
	return &engineMoment{engineRunner: r, engineState: r.state}
}

// rolesOf has what the text of each form may be, in the order in which that is tried.
var rolesOf = map[front.Form][]engine.Role{
	front.Program:    {engine.Programs},
	front.Entry:      {engine.Expressions, engine.Commands, engine.Sequences, engine.Programs, engine.Entries},
	front.Expression: {engine.Expressions},
	front.Place:      {engine.Places},
}

func (r *engineRunner) parse(file *source.File, form front.Form) *source.Diagnostic {
	_, err := r.system.Parse(file, rolesOf[form]...)
	if err == nil {
		return nil
	}
	return r.atRest().reworded(err, nil, form)
}

// errors has the checker go on past the first, if it has found the same one. It also knows the names of what it can read.
func (r *engineRunner) errors(program *source.File, names *front.Index) (list []*source.Diagnostic, hasMore bool) {
	code, err := r.atRest().checkSource(Source{File: program, Program: true})
	first, isRefused := errors.AsType[*source.Diagnostic](err)
	if !isRefused && names == nil {
		return nil, false
	}
	var all []*source.Diagnostic
	if request, canAsk := r.atRest().request(program, front.Program); canAsk {
		all, hasMore = r.context.language.front.Analyze(request, names).Errors()
	}
	if names != nil && code != nil && code.Program != nil {
		names.Retype(r.typesOfNames(code.Code))
	}
	switch {
	case !isRefused:
		return nil, false
	case len(all) == 0 || all[0].Span != first.Span || all[0].Message != first.Message:
		return []*source.Diagnostic{first}, false
	}
	for _, err := range all {
		err.Rule = "" // it is one of the checker's
	}
	all[0] = first
	return all, hasMore
}

// typesOfNames gives those that the rules have found, by the place of each name.
func (r *engineRunner) typesOfNames(code term.Term) map[source.Span]machine.Type {
	types := map[source.Span]machine.Type{}
	term.Walk(code, func(part term.Term) bool {
		if name, ok := part.(*term.Name); ok && name.Place != nil && name.Place.Type != nil {
			types[name.Place.Span] = r.painter.typ(name.Place.Type)
		}
		return true
	})
	return types
}

func (r *engineRunner) check(program *source.File) error {
	_, err := r.atRest().checkSource(Source{File: program, Program: true})
	return err
}

func (r *engineRunner) runWhole(ctx context.Context, program *source.File) error {
	m := r.atRest()
	code, err := m.checkToRun(Source{File: program, Program: true})
	if err != nil {
		return err
	}
	running := m.evaluation(code, r.config(r.context.Print))
	err = errorOf(running.Run(ctx, machine.Forever, nil), faultOf(running))
	if err == nil && code.isExpression() && running.Value() != nil && r.context.Print != nil { // it has no other way to show
		r.context.Print(r.system.Line(running.Value()))
	}
	return err
}

func (r *engineRunner) start(src Source) (run, error) {
	code, err := r.atRest().checkToRun(src)
	if err != nil {
		return nil, err
	}
	started := r.newRun(src, code, r.config(r.context.Print))
	started.onlyReads = r.atRest().onlyReads(src.File, code)
	if !started.onlyReads {
		r.context.dropLastHistory()
	}
	return started, nil
}

// config sets a run up. With a nil print it is silent.
func (r *engineRunner) config(print func(string)) engine.Config {
	c := r.context
	config := engine.Config{Print: print, Heartbeat: c.Heartbeat, Strict: c.Strict, MaxMemory: c.maxMemory()}
	if c.Any != nil {
		config.Any = engine.TermOfNumber(machine.Value(*c.Any))
	}
	return config
}

func faultOf(running *engine.Run) error {
	fault := running.Fault()
	if fault == nil {
		return nil
	}
	for _, miss := range slices.Backward(fault.Misses) { // the first of the user's own, or else the last
		at := miss.Rule.Span()
		if fault.IsStuck && (fault.StuckAt.File == nil || !slices.Contains(rules.Embedded, at.File.Name())) {
			fault.StuckAt = at
		}
	}
	return fault.Diagnostic
}

// An engineEffect is the state that an entry has left. One that only reads has none.
type engineEffect struct {
	runner *engineRunner
	before engineState
	after  *engineState
}

func (e *engineEffect) bind() {
	e.before = e.runner.state
	if e.after != nil {
		e.runner.state = *e.after
	}
}

func (e *engineEffect) declares() bool { return e.after != nil && e.after.rho != e.before.rho }

func (e *engineEffect) unbind()  { e.runner.state = e.before }
func (e *engineEffect) toggle()  {}
func (e *engineEffect) release() {}
