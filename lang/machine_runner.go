package lang

import (
	"context"
	"math"
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A machineRunner runs entries on the machine.
type machineRunner struct {
	context *Context
	store   machine.Store
	rho     *machine.Env
	visible map[string]*machine.Env // the visible bindings by key, so that an entry does not search ρ
	texts   derivation.Texts
}

func (r *machineRunner) moment() Moment { return r.atRest() }

func (r *machineRunner) atRest() machineMoment { return machineMoment{machineRunner: r, rho: r.rho} }

func (r *machineRunner) parse(file *source.File, form front.Form) *source.Diagnostic {
	return r.context.language.front.Parse(front.Request{File: file, Form: form})
}

func (r *machineRunner) errors(program *source.File, names *front.Index) (errors []*source.Diagnostic, hasMore bool) {
	return r.context.language.front.Analyze(r.atRest().request(program, front.Program), names).Errors()
}

func (r *machineRunner) check(program *source.File) error {
	_, err := r.atRest().plainCode(program, front.Program)
	return err
}

func (r *machineRunner) runWhole(ctx context.Context, program *source.File) error {
	unit, err := r.atRest().plainCode(program, front.Program)
	if err != nil {
		return err
	}
	drop := r.store.Scratch()
	defer drop()

	m := r.atRest().newMachine(unit, r.config(r.context.Print))
	status := m.Run(ctx, machine.Forever, nil)
	return errorOf(status, asError(m.Fault()))
}

func (r *machineRunner) start(src Source) (run, error) {
	unit, err := r.atRest().tracedCode(src)
	if err != nil {
		return nil, err
	}
	config := r.config(r.context.Print)
	config.Keep = math.MaxInt
	if unit.OnlyReads {
		read := r.newRun(r.store.Aside(), unit, config) // beside the history of the last evaluation
		read.onlyReads = true
		return read, nil
	}
	r.context.dropLastHistory()
	return r.newRun(&r.store, unit, config), nil
}

func (r *machineRunner) translate(request front.Request) (*front.Unit, error) {
	tooLarge := checkSize(request.File, request.Form)
	if tooLarge != nil {
		return nil, tooLarge
	}
	unit, err := r.context.language.front.Compile(request)
	return unit, asError(err)
}

// config sets a machine up to keep no output. With a nil print it is silent.
func (r *machineRunner) config(print func(string)) machine.Config {
	c := r.context
	return machine.Config{
		Print:     print,
		Heartbeat: c.Heartbeat,
		Strict:    c.Strict,
		Any:       (*machine.Value)(c.Any),
		MaxMemory: c.maxMemory(),
		Scheduler: machine.Scheduler{Schedule: c.Schedule, Seed: c.Seed},
	}
}

// A machineEffect is what an entry has done on the machine.
type machineEffect struct {
	runner  *machineRunner
	history *machine.History // until it is released
	effect  *machine.Effect  // from then on

	before *machine.Env
	added  []*machine.Env // oldest first
	hidden []*machine.Env // what each of them hid, or nil
}

func (e *machineEffect) bind() {
	r := e.runner
	e.before = r.rho
	e.hidden = nil
	for _, binding := range e.added {
		key := binding.Slot.Key
		e.hidden = append(e.hidden, r.visible[key])
		r.visible[key] = binding
		r.rho = binding
	}
}

func (e *machineEffect) unbind() {
	r := e.runner
	r.rho = e.before
	for i, binding := range slices.Backward(e.added) {
		if e.hidden[i] == nil {
			delete(r.visible, binding.Slot.Key)
		} else {
			r.visible[binding.Slot.Key] = e.hidden[i]
		}
	}
}

func (e *machineEffect) toggle() { e.runner.store.Toggle(e.effect) }

func (e *machineEffect) release() {
	e.effect = e.history.Effect()
	e.history = nil
}
