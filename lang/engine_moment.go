package lang

import (
	"context"
	"errors"
	"slices"

	"apsrepl/lang/aps"
	"apsrepl/lang/bopl"
	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An engineMoment is ρ and σ on the engine. Its Γ is worked out when someone asks, at a step.
type engineMoment struct {
	*engineRunner
	engineState
	running *engine.Run // nil between two entries
	frame   int
	canvas  *canvas // once someone has looked
}

func (m *engineMoment) Allocated() int64 { return m.sigma.Next }

// types is Γ: the types that the names of ρ were declared with.
func (m *engineMoment) types() *term.Env {
	if m.gamma != nil {
		return m.gamma
	}
	var added []*term.Name
	rho := m.rho
	for ; rho != nil && rho != m.state.rho; rho = rho.Older {
		added = append(added, rho.Name)
	}
	m.gamma = m.state.gamma
	if rho != m.state.rho || m.gamma == nil { // it is in a closure of an earlier entry
		m.gamma = m.system.InitialTypes()
		for binding := range rho.All() {
			added = append(added, binding.Name)
		}
	}
	for _, name := range slices.Backward(added) {
		m.gamma = m.gamma.Extend(name, m.typeOfName(name))
	}
	return m.gamma
}

// typeOfName also knows a name such as self, which no text declares: the rules bind it for the body of a call.
func (m *engineMoment) typeOfName(name *term.Name) term.Term {
	if name.Place == nil && m.running != nil {
		if binding := m.running.Frame(m.frame).Routine().Context.Lookup(name); binding != nil {
			return binding.Value
		}
	}
	return engine.TypeOf(name)
}

func (m *engineMoment) painted() *canvas {
	if m.canvas == nil {
		m.canvas = m.painter.newCanvas(m.sigma)
	}
	return m.canvas
}

func (m *engineMoment) env() *machine.Env { return m.painted().env(m.rho) }

func (m *engineMoment) function() *machine.Closure {
	if m.running == nil || m.running.Frame(m.frame).IsEntry() {
		return nil
	}
	frame := m.running.Frame(m.frame)
	body, rho := frame.Body()
	for binding := range rho.All() { // down to the first parameter, it is the call that has bound them
		if parameters := frame.Routine().Params; len(parameters) > 0 && binding.Name == parameters[0] {
			rho = binding.Older
			break
		}
	}
	return m.painted().closure(body, rho)
}

func (m *engineMoment) picture(budget int) picture {
	c := m.painted()
	p := picture{Roots: machine.Roots{Env: c.env(m.rho)}, store: &c.store}
	isSpent := func() bool {
		p.isPartial = budget > 0 && len(p.Suspended)+len(p.Pending)+len(p.Unreached) > budget
		return p.isPartial
	}

	for number := 0; m.running != nil && number <= m.running.Depth() && !isSpent(); number++ {
		frame := m.running.Frame(number)
		owner := entryProto
		if !frame.IsEntry() {
			owner = &machine.Proto{Name: frame.Routine().Name}
		}
		rhos, values := frame.Holds()
		for _, rho := range rhos {
			p.Suspended = append(p.Suspended, &machine.Closure{Proto: owner, Env: c.env(rho)})
		}
		for _, value := range values {
			p.Pending = append(p.Pending, c.value(value, nil))
		}
	}
	for block := range m.sigma.Blocks() { // with no σ/ρ, a cell stays when nothing leads to it
		if m.frees || m.context.language.front == bopl.Language || isSpent() { // as its notes say, BOPL shows no such cell
			break
		}
		p.Unreached = append(p.Unreached, c.whole(block))
	}
	p.work = c.work
	return p
}

var entryProto = &machine.Proto{Entry: true}

// evaluation prepares to run some code in this ρ and σ.
func (m *engineMoment) evaluation(code *checked, config engine.Config) *engine.Run {
	config.Roots = []term.Term{m.rho}
	if m.running != nil {
		config.Keeps = m.sigma.Next
	}
	return m.system.Start(code.Evaluation, code.Code, engine.State{Env: m.rho, Store: m.sigma}, config)
}

func (m *engineMoment) TypeOf(expression *source.File) (machine.Type, error) {
	code := m.checkText(expression, front.Expression, false)
	if code.err != nil {
		return nil, code.err
	}
	if code.Typing == nil {
		return nil, m.errUntyped()
	}
	return m.painter.typ(code.typ), nil
}

func (m *engineMoment) errUntyped() error {
	return errors.New("the rules of " + m.system.Name + " do not type this")
}

func (m *engineMoment) Typing(src Source, depth int) (*derivation.Tree, error) {
	err := m.checkLevel(src)
	if err != nil {
		return nil, err
	}
	verdict := m.checkText(src.File, src.form(), false)
	switch {
	case verdict.isEndless, verdict.err != nil && !source.Is(verdict.err, source.TypeError):
		return nil, verdict.err
	case verdict.Typing == nil:
		return nil, m.errUntyped()
	}
	code := m.read(src.File, src.form())
	return m.context.typingTree(code.Program, m.types(), importsOf(code.Code, m.types()), depth, verdict.err)
}

// importsOf lists the bindings that earlier entries have made, of the names in some code.
func importsOf(code term.Term, gamma *term.Env) []*term.Env {
	var imports []*term.Env
	for _, name := range namesOf(code, nil) {
		if binding := gamma.Lookup(name); binding != nil && binding.Name.Place != nil {
			imports = append(imports, binding)
		}
	}
	return imports
}

func (m *engineMoment) derive(ctx context.Context, src Source, depth int, earlier []string) (*derivation.Tree, error) {
	code, err := m.checkToRun(src)
	if err != nil {
		return nil, err
	}
	from := *m
	if m.running != nil && m.frees { // a run puts σ/ρ off, which the tree must not show
		from.sigma = m.running.Live(m.rho)
	}
	return m.derivation(engine.NewHistory(from.evaluation(code, m.config(nil))), earlier, depth).Whole(ctx)
}

func (r *engineRunner) derivation(history *engine.History, earlier []string, depth int) derivation.EngineRun {
	presentation := r.context.presentation()
	return derivation.EngineRun{Presentation: presentation, History: history, Output: earlier, MaxDepth: depth}
}

// A reading is a query in one scope. The newest name of ρ tells which, since each has its own place in a text.
type reading struct {
	system *engine.System
	newest *term.Name
	form   front.Form
}

func (m *engineMoment) readQuery(q *Query, form front.Form) *checked {
	read := func() *checked { return m.checkText(q.File, form, m.context.NoCheck && form != front.Place) }
	if m.running == nil {
		return read()
	}
	here := reading{system: m.system, form: form}
	if m.rho != nil {
		here.newest = m.rho.Name
	}
	return once(q, here, read)
}

// answer runs some code as q says.
func (m *engineMoment) answer(ctx context.Context, q *Query, code *checked) (*engine.Run, error) {
	if code.err != nil {
		return nil, code.err
	}
	running := m.evaluation(code, m.config(q.printIn(m.context)))
	return running, errorOf(running.Run(ctx, q.until(), nil), faultOf(running))
}

func (m *engineMoment) Evaluate(ctx context.Context, q *Query, use func(Binding)) error {
	code := m.readQuery(q, front.Expression)
	done, err := m.answer(ctx, q, code)
	if err != nil {
		return err
	}
	use(resultBinding(m.painter.typ(code.typ), m.painter.newCanvas(done.Store()).value(done.Value(), code.typ)))
	return nil
}

// locate looks a name up itself, since not every system has a judgement for left values.
func (m *engineMoment) locate(ctx context.Context, q *Query, form front.Form) (Value, error) {
	code := m.readQuery(q, front.Expression)
	place := m.readQuery(q, form)
	refusal, isRefused := errors.AsType[*source.Diagnostic](place.err)
	switch {
	case code.err == nil && m.context.language.front.Assigns == "":
		return Value{}, errors.New("no command of " + m.system.Name + " writes a cell of σ: :display shows a name at each stop")
	case code.err == nil && code.isName():
		if binding := m.rho.Lookup(code.Code.(*term.Name)); binding != nil {
			return Value{raw: m.painter.newSketch(m.sigma).value(binding.Value, nil)}, nil
		}
	case source.Is(code.err, source.TypeError) && !source.Is(place.err, source.TypeError): // the rules type no left value
		return Value{}, code.err
	case code.err == nil && !m.system.Has(engine.Places):
		return Value{}, errors.New(m.system.Name + " has no judgement for left values: give a name, or an address that :mem shows")
	case code.err == nil && isRefused && m.hasOwnSyntax(refusal, form): // the file may have a way of its own to name a cell
		return Value{}, errors.New(q.File.Text() + " is no left value: give a name, or an address that :mem shows")
	default:
		code = place
	}
	done, err := m.answer(ctx, q, code)
	if err != nil {
		return Value{}, err
	}
	return Value{raw: m.painter.newSketch(done.Store()).value(done.Value(), nil)}, nil
}

// onMachine runs the entries again there. No built-in system changes what a program does.
func (m *engineMoment) onMachine(ctx context.Context) (machineMoment, error) {
	language := m.context.language
	switch {
	case language.IsOwn():
		return machineMoment{}, errors.New("this needs the machine, which cannot run " + language.Name())
	case !rules.IsBuiltin(m.system.Name):
		return machineMoment{}, errors.New("this needs a built-in system of rules, and not a rule file")
	case m.running != nil:
		return machineMoment{}, errors.New("at a stop, this needs the rules of " + language.MachineRules())
	}
	return m.redo(ctx, m.context.entries, machine.Forever)
}

// redo runs some entries on the machine, in silence. It is an error if one takes more than so many steps.
func (m *engineMoment) redo(ctx context.Context, entries []*entry, mostSteps int64) (machineMoment, error) {
	options := m.context.Options
	options.Rules = nil
	options.Print = nil
	twin := NewContext(m.context.language, options)
	for _, e := range entries {
		src := e.Source
		if twin.language.front == aps.Language {
			src.File = aps.WithEveryType(src.File)
		}
		again, err := twin.Start(src)
		if err != nil {
			return machineMoment{}, err
		}
		err = errorOf(again.Run(ctx, mostSteps, nil), again.Fault())
		again.Close()
		if err != nil {
			return machineMoment{}, err
		}
	}
	return twin.State().onMachine(ctx)
}
