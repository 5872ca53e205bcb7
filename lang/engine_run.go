package lang

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// An engineRun is the steps of an entry on the engine.
type engineRun struct {
	runner    *engineRunner
	source    Source
	code      *checked
	from      engineState
	history   *engine.History
	any       *Any
	onlyReads bool

	canvas    *canvas // which the frames of a step share, so that a value is the same in each
	paintedAt int64   // that step
}

func (r *engineRunner) newRun(src Source, code *checked, config engine.Config) *engineRun {
	history := engine.NewHistory(r.atRest().evaluation(code, config))
	return &engineRun{runner: r, source: src, code: code, from: r.state, history: history, any: r.context.Any}
}

func (r *engineRun) Run(ctx context.Context, until int64, listen func(Event) bool) machine.Status {
	if listen == nil {
		return r.history.Advance(ctx, until, nil)
	}
	event := r.event()
	return r.history.Advance(ctx, until, func() bool { return listen(event) })
}

func (r *engineRun) Seek(ctx context.Context, step int64) machine.Status {
	return r.history.Seek(ctx, step)
}

func (r *engineRun) OnWrite(watch func(Write)) {
	r.history.OnChange = nil
	r.history.OnAssign = nil
	if watch == nil {
		return
	}
	r.history.OnChange = func(change engine.Change) {
		if change.Operator == engine.Update {
			watch(r.write(change.Address, change.Before, change.After))
		}
	}
	r.history.OnAssign = func(assignment engine.Assignment, before *term.Store) {
		for _, at := range assignment.Store.ChangedSince(before) {
			write := r.write(assignment.Store.AddressOf(at), before, assignment.Store)
			write.ByHand = assignment.Span
			watch(write)
		}
	}
}

func (r *engineRun) write(address term.Address, before, after *term.Store) Write {
	paint := func(sigma *term.Store) Value {
		return Value{raw: r.runner.painter.newSketch(sigma).cell(address)}
	}
	return Write{Address: Address{At: address.At}, Old: paint(before), New: paint(after)}
}

func (r *engineRun) Outline() Outline {
	return Outline{Source: r.source, Lines: r.code.Lines, Functions: r.code.Functions}
}

func (r *engineRun) OnlyReads() bool      { return r.onlyReads }
func (r *engineRun) Step() int64          { return r.history.Step() }
func (r *engineRun) Event() (Event, bool) { return r.event(), r.history.AtJudgement() }
func (r *engineRun) Span() source.Span    { return r.history.Frame(0).Span() }
func (r *engineRun) Fault() error         { return faultOf(r.history.Run) }
func (r *engineRun) Depth() int           { return r.history.Depth() }
func (r *engineRun) printed() []string    { return r.history.Output() }
func (r *engineRun) retrace(step int64)   { r.history.Retrace(step) }
func (r *engineRun) finished() bool       { return r.history.Status() == machine.Finished }

// The engine has no branches.
func (r *engineRun) Threads() []machine.Thread { return nil }
func (r *engineRun) prefer(int)                {}

func (r *engineRun) Frames(first int) iter.Seq2[int, Frame] {
	scalar := r.runner.context.Scalar
	return func(yield func(int, Frame) bool) {
		for number := max(first, 0); number <= r.Depth(); number++ {
			frame := r.history.Frame(number)
			described := Frame{Span: frame.Span()}
			if !frame.IsEntry() {
				described.Call = frame.Call()
			}
			if number > 0 {
				work := frame.Work()
				described.Calling = work.Calling(nil).Format(scalar)
				described.Waiting = work.Waiting(nil, scalar)
			}
			if !yield(number, described) {
				return
			}
		}
	}
}

func (r *engineRun) Returned() (Return, bool) {
	if !r.history.Returns() {
		return Return{}, false
	}
	value, hasValue := r.event().Value()
	return Return{Value: value, HasValue: hasValue, call: r.history.Frame(0).Work().Calling(nil), context: r.runner.context}, true
}

func (r *engineRun) Assignments() []Assignment {
	var list []Assignment
	for _, assignment := range r.history.Assignments {
		list = append(list, Assignment{Step: assignment.Step, Span: assignment.Span})
	}
	return list
}

func (r *engineRun) momentAt(frame int) Moment { return r.inFrame(frame) }

func (r *engineRun) inFrame(frame int) *engineMoment {
	state := engineState{rho: r.history.Frame(frame).Env(), sigma: r.history.Store()}
	switch {
	case r.canvas != nil && r.Step() == r.paintedAt && r.canvas.sigma == state.sigma:
	case r.canvas != nil && r.Step() == r.paintedAt+1 && r.canvas.isMostlyCells():
		r.canvas.follow(state.sigma)
	default:
		r.canvas = r.runner.painter.newCanvas(state.sigma)
	}
	r.paintedAt = r.Step()
	return &engineMoment{engineRunner: r.runner, engineState: state, running: r.history.Run, frame: frame, canvas: r.canvas}
}

func (r *engineRun) derivation(earlier []string, depth int) deriver {
	return r.runner.derivation(r.history, earlier, depth)
}

var errNoCells = errors.New("at a stop, only an expression can be entered: no command of these rules writes a cell of σ")

// rehearse keeps the σ that the assignment gives. A replay comes to the same σ before it, so that one will do again.
func (r *engineRun) rehearse(ctx context.Context, frame int, assignment *source.File, extra *machine.Alias) (func(run), error) {
	m := r.inFrame(frame)
	if extra != nil {
		name := term.NewName(extra.Slot.Name, &term.Place{Type: extra.Slot.Type.(termType).term})
		m.rho = m.rho.Extend(name, m.system.Designate(m.sigma.AddressOf(extra.At)))
	}
	code := m.checkText(assignment, front.Entry, m.context.NoCheck)
	switch {
	case code.err != nil:
		return nil, code.err
	case m.context.language.front.Assigns == "":
		return nil, errNoCells
	case !m.isAssignment(code):
		return nil, ErrNotAnAssignment
	case !r.history.AtJudgement():
		return nil, ErrNoStep
	}
	done, err := m.answer(ctx, &Query{Loud: true}, code)
	return func(in run) { in.(*engineRun).history.Assign(done.Store(), engine.SpanOf(code.Code)) }, err
}

// isAssignment is true of the language's own, and of any that a rule file adds.
func (r *engineRunner) isAssignment(code *checked) bool {
	isUsual := strings.Join(code.Code.Form().Pieces, "%s") == r.context.language.front.Assigns
	return code.Evaluation.Role == engine.Commands && (isUsual || r.system.IsAssignment(code.Code))
}

func (r *engineRun) again() func(print func(string)) run {
	again := *r
	again.history = nil // which is to be freed
	again.onlyReads = false
	config := r.history.Config
	config.OnChange = nil
	assignments := slices.Clone(r.history.Assignments)
	return func(print func(string)) run {
		config.Print = print
		started := again.runner.newRun(again.source, again.code, config)
		started.any = again.any
		started.history.Assignments = slices.Clone(assignments)
		return started
	}
}

func (r *engineRun) after() engineState {
	return engineState{gamma: r.code.gamma, rho: r.history.Frame(0).Env(), sigma: r.history.Store()}
}

func (r *engineRun) newEntry() *entry {
	after := r.after()
	if r.onlyReads && after.sigma != r.from.sigma { // a rule file may have a name write when it is read
		r.onlyReads = false
		r.runner.context.dropLastHistory()
	}
	effect := &engineEffect{runner: r.runner}
	if !r.onlyReads {
		effect.after = &after
	}
	e := &entry{effect: effect, any: r.any, changes: after.rho != r.from.rho || len(r.written()) > 0}
	if r.code.isExpression() {
		e.typ = r.runner.painter.typ(r.code.typ)
	}
	return e
}

// written lists the cells that were there before the run, and that now hold something else.
func (r *engineRun) written() []int64 {
	sigma := r.history.Store()
	isNewOrFreed := func(at int64) bool { return at >= r.from.sigma.Next || sigma.Get(at) == term.Any }
	return slices.DeleteFunc(sigma.ChangedSince(r.from.sigma), isNewOrFreed)
}

func (r *engineRun) Result() Result {
	after := r.after()
	painter := r.runner.painter
	now := painter.newSketch(after.sigma)
	var result Result
	for binding := range after.rho.All() {
		old := r.from.rho.Lookup(binding.Name)
		if old == binding {
			break
		}
		if old != nil && old.Name == binding.Name && old.Value == binding.Value { // an older one has been assigned
			continue
		}
		result.Declared = append(result.Declared, bindingOf(painter.slot(binding), now.value(binding.Value, engine.TypeOf(binding.Name))))
	}
	slices.Reverse(result.Declared)
	if value := r.history.Value(); value != nil && r.code.isExpression() {
		result.Value = new(resultBinding(painter.typ(r.code.typ), now.value(value, r.code.typ)))
	}

	written := r.written()
	if len(written) == 0 {
		return result
	}
	used := picture{Roots: machine.Roots{Env: now.namesIn(r.code.Code, after.rho)}, store: &now.store}
	before := painter.newSketch(r.from.sigma)
	var writes []machine.Write
	for _, at := range written[:min(len(written), resultWrites)] {
		address := r.from.sigma.AddressOf(at)
		block, index := now.address(address).Place()
		writes = append(writes, machine.Write{Block: block, Index: index, Old: before.cell(address), New: block.At(index)})
	}
	result.Written = namedChanges(writes, used)
	result.More = len(written) - len(writes)
	return result
}

// An engineEvent is the step at which a run of the engine stands.
type engineEvent struct {
	*engine.Run
	runner *engineRunner
}

func (r *engineRun) event() *engineEvent { return &engineEvent{Run: r.history.Run, runner: r.runner} }

func (e *engineEvent) Span() source.Span { return e.Frame(0).Span() }
func (e *engineEvent) Judgement() string { return e.runner.context.presentation().EngineStep(e.Run) }
func (e *engineEvent) Restricts() bool   { return e.Concludes() && e.Run.Rule().Restricts() }

func (e *engineEvent) OpenRule() string {
	if e.Concludes() {
		return ""
	}
	return derivation.OpenRule(e.Goal())
}

func (e *engineEvent) Rule() string {
	if !e.Concludes() {
		return ""
	}
	return e.Run.Rule().Name
}

func (e *engineEvent) Enters() (name string, code source.Span, ok bool) {
	if routine := e.Run.Enters(); routine != nil {
		return routine.Name, routine.Code, true
	}
	return "", source.Span{}, false
}

func (e *engineEvent) Value() (Value, bool) {
	value := e.Run.Value()
	if value == nil {
		return Value{}, false
	}
	return Value{raw: e.runner.painter.newSketch(e.Store()).value(value, engine.TypeOf(e.Goal().Subject()))}, true
}
