package lang

import (
	"cmp"
	"context"

	"apsrepl/lang/derivation"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A machineMoment is ρ and σ on the machine.
type machineMoment struct {
	*machineRunner
	rho     *machine.Env
	running *machine.Machine // nil between two entries
	frame   machine.Frame
}

func (m machineMoment) Allocated() int64 { return m.store.Next() }

func (m machineMoment) env() *machine.Env { return m.rho }

func (m machineMoment) function() *machine.Closure {
	if m.running == nil || m.frame.Closure.Proto.Entry {
		return nil
	}
	return m.frame.Closure
}

func (m machineMoment) picture(int) picture {
	return picture{Roots: machine.Roots{Env: m.rho, Machine: m.running}, store: &m.store}
}

func (m machineMoment) onMachine(context.Context) (machineMoment, error) { return m, nil }

// lookup is the visible binding of key, or nil.
func (m machineMoment) lookup(key string) *machine.Env {
	if m.running == nil {
		return m.visible[key]
	}
	return m.rho.Lookup(key)
}

// request asks for file to be translated in this Γ, under the context's options.
func (m machineMoment) request(file *source.File, form front.Form) front.Request {
	return front.Request{File: file, Form: form, Level: m.context.Level, NoCheck: m.context.NoCheck, Rho: m.rho, Lookup: m.lookup}
}

// question is a request with no level. The level is about programs: a question may use all of the language.
func (m machineMoment) question(file *source.File, form front.Form) front.Request {
	request := m.request(file, form)
	request.Level = ""
	if form == front.Place { // only its types say where it is
		request.NoCheck = false
	}
	return request
}

// tracedCode translates src into code with steps.
func (m machineMoment) tracedCode(src Source) (*front.Unit, error) {
	return m.translate(m.request(src.File, src.form()))
}

// plainCode translates file into code with no steps.
func (m machineMoment) plainCode(file *source.File, form front.Form) (*front.Unit, error) {
	request := m.request(file, form)
	request.Plain = true
	return m.translate(request)
}

// newMachine prepares to run unit in this ρ.
func (m machineMoment) newMachine(unit *front.Unit, config machine.Config) *machine.Machine {
	return machine.NewMachine(&m.store, config, unit.Proto, m.rho, m.imports(unit))
}

// imports is what this ρ binds to each name that unit imports.
func (m machineMoment) imports(unit *front.Unit) []machine.Value {
	values := make([]machine.Value, len(unit.Imports))
	for i, slot := range unit.Imports {
		values[i] = m.lookup(slot.Key).Value
	}
	return values
}

func (m machineMoment) TypeOf(expression *source.File) (machine.Type, error) {
	request := m.question(expression, front.Expression)
	request.NoCheck = false // whatever the options say, since the type is what is asked for
	unit, err := m.translate(request)
	if err != nil {
		return nil, err
	}
	return unit.Type, nil
}

// Typing has the checker judge the text, and the engine derive it.
func (m machineMoment) Typing(src Source, depth int) (*derivation.Tree, error) {
	language := m.context.language.front
	var imports []*machine.Slot
	request := m.request(src.File, src.form())
	request.NoCheck = false
	request.Plain = true
	request.OnImport = func(slot *machine.Slot) { imports = append(imports, slot) }
	unit, verdict := m.translate(request)
	if verdict != nil && !source.Is(verdict, source.TypeError) {
		return nil, verdict
	}

	roles := rolesOf[src.form()]
	switch {
	case language.ByLine: // a line that is alone is its own derivation
		roles = rolesOf[front.Entry]
	case unit != nil && unit.Type == nil && imports == nil && !src.Program: // it is no expression, though skip could be read as one
		roles = roles[1:]
	}
	code, err := language.System().Parse(src.File, roles...)
	if err != nil {
		return nil, cmp.Or(verdict, error(err))
	}
	gamma, imported := m.texts.Context(imports, m.rho, language.TermOfType)
	return m.context.typingTree(code, gamma, imported, depth, verdict)
}

func (m machineMoment) derive(ctx context.Context, src Source, depth int, earlier []string) (*derivation.Tree, error) {
	unit, err := m.tracedCode(src)
	if err != nil {
		return nil, err
	}
	drop := m.store.Scratch()
	defer drop()

	config := m.config(nil)
	config.Keep = derivation.MaxNodes
	return m.derivation(machine.NewHistory(m.newMachine(unit, config)), earlier, depth).Whole(ctx)
}

func (r *machineRunner) derivation(history *machine.History, earlier []string, depth int) derivation.Run {
	return derivation.Run{
		Presentation: r.context.presentation(),
		Texts:        &r.texts,
		History:      history,
		Store:        &r.store,
		Output:       earlier,
		MaxDepth:     depth,
	}
}

func (m machineMoment) Evaluate(ctx context.Context, q *Query, use func(Binding)) error {
	return m.evaluate(ctx, q, front.Expression, use)
}

func (m machineMoment) locate(ctx context.Context, q *Query, form front.Form) (Value, error) {
	var place Value
	err := m.evaluate(ctx, q, form, func(result Binding) { place = result.Value })
	return place, err
}

func (m machineMoment) evaluate(ctx context.Context, q *Query, form front.Form, use func(Binding)) error {
	unit, err := m.translateQuery(q, form)
	if err != nil {
		return err
	}
	drop := m.store.Scratch()
	defer drop()

	value, err := m.answer(ctx, q, unit)
	if err != nil {
		return err
	}
	use(resultBinding(unit.Type, value))
	return nil
}

// A scope is a place in some code, which settles the types of its names.
type scope struct {
	proto *machine.Proto
	slot  *machine.Slot
	form  front.Form // in which a query is read there
}

type translation struct {
	unit *front.Unit
	err  error
}

func (m machineMoment) translateQuery(q *Query, form front.Form) (*front.Unit, error) {
	if m.running == nil {
		return m.translate(m.question(q.File, form))
	}
	here := scope{proto: m.frame.Closure.Proto, slot: m.frame.Scope, form: form}
	known := once(q, here, func() translation {
		unit, err := m.translate(m.question(q.File, form))
		return translation{unit: unit, err: err}
	})
	return known.unit, known.err
}

// answer runs unit as q says, and gives its value. The caller has made σ a scratch copy.
func (m machineMoment) answer(ctx context.Context, q *Query, unit *front.Unit) (machine.Value, error) {
	running := m.newMachine(unit, m.config(q.printIn(m.context)))
	status := running.Run(ctx, q.until(), nil)
	if status != machine.Finished {
		return machine.Value{}, errorOf(status, asError(running.Fault()))
	}
	return running.Top().Value(unit.Result), nil
}
