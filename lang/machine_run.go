package lang

import (
	"context"
	"iter"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/rule"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// A machineRun is the steps of an entry on the machine.
type machineRun struct {
	runner    *machineRunner
	unit      *front.Unit
	config    machine.Config
	history   *machine.History
	onlyReads bool
	added     []*machine.Env // what it has put on top of ρ, oldest first, once it has taken effect
}

func (r *machineRunner) newRun(store *machine.Store, unit *front.Unit, config machine.Config) *machineRun {
	m := machine.NewMachine(store, config, unit.Proto, r.rho, r.atRest().imports(unit))
	return &machineRun{runner: r, unit: unit, config: config, history: machine.NewHistory(m)}
}

func (r *machineRun) Run(ctx context.Context, until int64, listen func(Event) bool) machine.Status {
	if listen == nil {
		return r.history.Run(ctx, until, nil)
	}
	event := r.eventAt(nil)
	return r.history.Run(ctx, until, func(mark *machine.Mark) bool {
		event.mark = mark
		return listen(event)
	})
}

func (r *machineRun) Seek(ctx context.Context, step int64) machine.Status {
	return r.history.Seek(ctx, step)
}

func (r *machineRun) OnWrite(watch func(Write)) {
	if watch == nil {
		r.history.OnWrite(nil)
		return
	}
	r.history.OnWrite(func(write machine.Write) { watch(writeOf(write)) })
}

func (r *machineRun) Outline() Outline {
	src := Source{File: r.unit.File, Program: r.unit.Form == front.Program}
	return Outline{Source: src, Lines: r.unit.Lines, Functions: r.unit.Functions}
}

func (r *machineRun) OnlyReads() bool           { return r.onlyReads }
func (r *machineRun) Step() int64               { return r.history.Step() }
func (r *machineRun) Span() source.Span         { return r.history.Top().Span }
func (r *machineRun) Fault() error              { return asError(r.history.Fault()) }
func (r *machineRun) Depth() int                { return r.history.Depth() }
func (r *machineRun) Threads() []machine.Thread { return r.history.Threads() }
func (r *machineRun) prefer(branch int)         { r.history.Prefer(branch) }
func (r *machineRun) retrace(step int64)        { r.history.Retrace(step) }
func (r *machineRun) finished() bool            { return r.history.Finished() }

func (r *machineRun) Event() (Event, bool) {
	mark := r.history.Mark()
	return r.eventAt(mark), mark != nil
}

func (r *machineRun) Frames(first int) iter.Seq2[int, Frame] {
	scalar := r.runner.context.Scalar
	return func(yield func(int, Frame) bool) {
		number := max(first, 0)
		for frame := range r.history.FramesFrom(first) {
			described := Frame{Span: frame.Span}
			if number < r.Depth() {
				described.Call = frame.Call()
			}
			if number > 0 {
				described.Calling = frame.Calling().Format(scalar)
				described.Waiting = frame.Waiting(scalar)
			}
			if !yield(number, described) {
				return
			}
			number++
		}
	}
}

func (r *machineRun) Returned() (Return, bool) {
	mark := r.history.Mark()
	if mark == nil {
		return Return{}, false
	}
	call, isCall := r.history.Returned(mark)
	if !isCall {
		return Return{}, false
	}
	verdict := r.history.Verdict(mark)
	hasValue := verdict.HasValue && verdict.Value != machine.Undefined()
	return Return{Value: Value{raw: verdict.Value}, HasValue: hasValue, call: call, context: r.runner.context}, true
}

func (r *machineRun) Assignments() []Assignment {
	var list []Assignment
	for _, assignment := range r.history.Assignments() {
		list = append(list, Assignment{Step: assignment.Step, Span: assignment.Code.Span})
	}
	return list
}

func (r *machineRun) momentAt(frame int) Moment { return r.inFrame(frame) }

func (r *machineRun) inFrame(frame int) machineMoment {
	chosen := r.history.Frame(frame)
	return machineMoment{machineRunner: r.runner, rho: chosen.Env(), running: r.history.Machine, frame: chosen}
}

func (r *machineRun) printed() []string {
	lines, _ := r.history.Output()
	return lines
}

func (r *machineRun) derivation(earlier []string, depth int) deriver {
	return r.runner.derivation(r.history, earlier, depth)
}

func (r *machineRun) rehearse(ctx context.Context, frame int, assignment *source.File, extra *machine.Alias) (func(run), error) {
	m := r.inFrame(frame)
	m.rho = r.history.Extend(m.rho, extra)
	unit, err := m.translate(m.question(assignment, front.Entry))
	switch {
	case err != nil:
		return nil, err
	case !unit.OnlyAssigns:
		return nil, ErrNotAnAssignment
	case r.history.Mark() == nil:
		return nil, ErrNoStep
	}

	drop := m.store.Scratch()
	defer drop()
	_, err = m.answer(ctx, &Query{Loud: true}, unit)
	return func(in run) {
		in.(*machineRun).history.AddAssignment(machine.Assignment{Frame: frame, Code: unit.Proto, Imports: unit.Imports, Extra: extra})
	}, err
}

func (r *machineRun) again() func(print func(string)) run {
	runner := r.runner // and not r, whose history is to be freed
	unit := r.unit
	assignments := r.history.Assignments()
	config := r.config
	config.Scheduler, _ = r.history.Scheduler() // with the turns given by hand
	return func(print func(string)) run {
		config.Print = print
		again := runner.newRun(&runner.store, unit, config)
		again.history.Inherit(assignments)
		return again
	}
}

func (r *machineRun) newEntry() *entry {
	for binding := r.history.Top().Env(); binding != r.runner.rho; binding = binding.Parent {
		r.added = append(r.added, binding)
	}
	slices.Reverse(r.added)

	scheduler, turns := r.history.Scheduler()
	e := &entry{
		effect:    &machineEffect{runner: r.runner, history: r.history, added: r.added},
		typ:       r.unit.Type,
		any:       (*Any)(r.config.Any),
		picked:    scheduler.HasPicks(),
		scheduled: turns > 0 && !scheduler.Leftmost(),
		changes:   len(r.added) > 0 || r.changedMemory(),
	}
	if r.onlyReads { // any other is released when its history is dropped
		e.release()
	}
	return e
}

// changedMemory says whether a cell that existed before the run holds something else.
func (r *machineRun) changedMemory() bool {
	for range r.history.Changes() {
		return true
	}
	return false
}

func (r *machineRun) Result() Result {
	var result Result
	for _, binding := range r.added {
		result.Declared = append(result.Declared, bindingOf(binding.Slot, binding.Value))
	}
	if r.unit.Type != nil {
		result.Value = new(resultBinding(r.unit.Type, r.history.Top().Value(r.unit.Result)))
	}

	var writes []machine.Write
	for write := range r.history.Changes() {
		if len(writes) < resultWrites {
			writes = append(writes, write)
		} else {
			result.More++
		}
	}
	if writes != nil {
		result.Written = namedChanges(writes, picture{Roots: machine.Roots{Env: r.usedEnv()}, store: &r.runner.store})
	}
	return result
}

// usedEnv is the part of ρ that the entry names, itself or through its functions: all of ρ could be long.
func (r *machineRun) usedEnv() *machine.Env {
	var used *machine.Env
	met := map[string]bool{}
	queue := slices.Clone(r.unit.Imports)
	for i := 0; i < min(len(queue), resultNames); i++ {
		slot := queue[i]
		bound := r.runner.visible[slot.Key]
		if bound == nil || met[slot.Key] {
			continue
		}
		met[slot.Key] = true
		used = &machine.Env{Parent: used, Slot: slot, Value: bound.Value}
		if closure := bound.Value.Content().Closure(); closure != nil {
			queue = append(queue, closure.Proto.Free...)
		}
	}
	return used
}

// A machineEvent is a mark of the machine.
type machineEvent struct {
	runner  *machineRunner
	machine *machine.Machine
	mark    *machine.Mark
}

func (r *machineRun) eventAt(mark *machine.Mark) *machineEvent {
	return &machineEvent{runner: r.runner, machine: r.history.Machine, mark: mark}
}

func (e *machineEvent) Span() source.Span   { return e.mark.Judgement.Span }
func (e *machineEvent) StartsCommand() bool { return e.mark.StartsCommand }
func (e *machineEvent) Concludes() bool     { return e.mark.Concludes }
func (e *machineEvent) Rule() string        { return rule.NameOf(e.machine.RuleAt(e.mark)) }
func (e *machineEvent) Restricts() bool     { return e.mark.Restricts }

func (e *machineEvent) Judgement() string {
	return e.runner.context.presentation().Step(e.machine, e.mark, &e.runner.texts)
}

func (e *machineEvent) OpenRule() string {
	if e.Concludes() {
		return ""
	}
	return rule.NameOf(e.mark.Judgement.Rule)
}

func (e *machineEvent) Line() int {
	if e.Concludes() {
		return 0
	}
	return e.mark.Judgement.Line
}

func (e *machineEvent) Enters() (name string, code source.Span, ok bool) {
	if proto := e.mark.Enters; proto != nil {
		return proto.Name, proto.Span, true
	}
	return "", source.Span{}, false
}

func (e *machineEvent) Value() (Value, bool) {
	verdict := e.machine.Verdict(e.mark)
	return Value{raw: verdict.Value}, verdict.HasValue
}
