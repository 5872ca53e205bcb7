package engine

import (
	"cmp"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The calls in progress, as a backtrace shows them.

// A Frame is a call in progress, or the entry itself: the judgements from its body's up to the next call's.
type Frame struct {
	run         *Run
	first, last int
}

// Frame is the one with that number, or the nearest that there is. The innermost is 0.
func (r *Run) Frame(number int) Frame {
	call := len(r.calls) - 1 - min(max(number, 0), len(r.calls))
	f := Frame{run: r, last: len(r.frames) - 1}
	if call >= 0 {
		f.first = r.calls[call]
	}
	if call+1 < len(r.calls) {
		f.last = r.calls[call+1] - 1
	}
	return f
}

// IsEntry is true of the outermost frame.
func (f Frame) IsEntry() bool { return f.first == 0 }

// Span is where the frame stands. For a sequence, that is its first item.
func (f Frame) Span() source.Span {
	for i := f.last; i >= 0; i-- { // a rule may derive code that it has made itself
		if span := SpanOf(f.run.frames[i].subject(f.run)); span.File != nil {
			return span
		}
	}
	return SpanOf(f.run.code)
}

// SpanOf is where some code stands, or its first item if it is a sequence. It has no File if the code is in no text.
func SpanOf(code term.Term) source.Span {
	if IsSequence(code.Form()) {
		code = term.PartsOf(code)[0]
	}
	if place := term.PlaceOf(code); place != nil {
		return place.Span
	}
	return source.Span{}
}

// Env is the frame's ρ, or Γ.
func (f Frame) Env() *term.Env {
	r := f.run
	if len(r.frames) == 0 || r.phase == finished {
		return r.outermost
	}
	if top := r.top(); f.last == len(r.frames)-1 && r.Concludes() {
		if top.isOutermost && r.phase == concluded {
			return r.outermost
		}
		for _, result := range r.results() {
			if env, ok := result.(*term.Env); ok {
				return env
			}
		}
	}
	for i := f.last; i >= 0; i-- {
		if env, ok := f.envAt(i); ok {
			return env
		}
	}
	return r.outermost
}

func (f Frame) envAt(i int) (*term.Env, bool) {
	goal := f.run.goalOf(&f.run.frames[i])
	at := IndexOf(goal.Relation.Given, term.Environment, term.Context)
	if at < 0 {
		return nil, false
	}
	env, ok := goal.Given[at].(*term.Env)
	return env, ok
}

// Holds lists the ρ of each of the frame's judgements, and the values that they have yet to use.
func (f Frame) Holds() (rhos []*term.Env, values []term.Term) {
	r := f.run
	if len(r.frames) == 0 || r.phase == finished {
		return nil, nil
	}
	held := r.slots[r.frames[f.first].base:r.top().end()]
	if f.last+1 < len(r.frames) {
		held = r.slots[r.frames[f.first].base:r.frames[f.last+1].base]
	} else if r.phase != failed { // its rule has yet to use its letters, or is done with them
		held = r.slots[r.frames[f.first].base : int(r.top().base)+len(r.top().relation.Given)]
		if r.Concludes() {
			held = slices.Concat(held, r.results())
		}
	}
	for _, t := range held {
		if rho, ok := t.(*term.Env); ok && !slices.Contains(rhos[max(0, len(rhos)-4):], rho) {
			rhos = append(rhos, rho)
		} else if t != nil && t.Form() == anyList {
			values = append(values, term.PartsOf(t)...)
		} else if t != nil && (t.Form().Sort == term.Value || t.Form().Sort == term.Addresses) {
			values = append(values, t)
		}
	}
	return rhos, values
}

// Body is the code that the call has begun with, and its ρ there.
func (f Frame) Body() (term.Term, *term.Env) {
	env, _ := f.envAt(f.first)
	return f.run.frames[f.first].subject(f.run), env
}

// Routine is the one that has been called. It has no name and no parameters if the text does not show them.
func (f Frame) Routine() *term.Routine {
	body, _ := f.Body()
	return RoutineOf(body)
}

// RoutineOf is the routine that has some code as its body.
func RoutineOf(body term.Term) *term.Routine {
	if place := term.PlaceOf(body); place != nil && place.Routine != nil {
		return place.Routine
	}
	return &term.Routine{Code: SpanOf(body)}
}

// Call shows the routine with its arguments.
func (f Frame) Call() string {
	const mostShown = 8
	routine := f.Routine()
	_, env := f.Body()
	var arguments []string
	for i, parameter := range routine.Params {
		if i == mostShown {
			arguments = append(arguments, "…")
			break
		}
		if binding := env.Lookup(parameter); binding != nil {
			arguments = append(arguments, parameter.Text+" = "+f.run.brief(binding.Value, TypeOf(binding.Name)))
		}
	}
	return cmp.Or(routine.Name, "λ") + "(" + strings.Join(arguments, ", ") + ")"
}

// brief writes a value in a few characters, or what its cell holds.
func (r *Run) brief(value, typ term.Term) string {
	if cell, isVariable := r.system.CellOf(value); isVariable {
		value = r.Store().Get(cell.At)
		typ = r.system.ContentOf(typ)
	}
	return r.system.atom(value, typ)
}

// atom writes a value without following its addresses.
func (s *System) atom(value, typ term.Term) string {
	body, _ := OpenClosure(value)
	switch {
	case value.Form() == s.Integer:
		return machine.Brief(s.TypedScalar(term.PartsOf(value)[0], typ))
	case IsClosure(value.Form()) && !term.IsEmpty(body) && s.Short(value) == value:
		return "⟨" + cmp.Or(RoutineOf(body).Name, "λ") + "⟩"
	default:
		return s.FormatData(value, typ, source.LongestName, s.atom)
	}
}

// Work says how far the frame's command has got, in a run that is Traced.
func (f Frame) Work() *machine.Work {
	r := f.run
	start := f.last
	for start > f.first && r.frames[start].relation.Role != Commands && r.frames[start].relation.Role != Sequences {
		start--
	}

	var work *machine.Work
	for i := start; i <= f.last; i++ {
		judgement := &r.frames[i]
		span := SpanOf(judgement.subject(r))
		if span.File == nil || (work != nil && work.Span == span) {
			continue
		}
		if i < f.last && judgement.rules[0].code[judgement.next].passes && judgement.relation.Role == Expressions {
			work = &machine.Work{Earlier: work, Kind: machine.Decided, Span: span}
			continue
		}
		work = r.evaluated(i, &machine.Work{Earlier: work, Kind: machine.Begun, Span: span})
	}
	return work
}

// evaluated adds to some work the integers that the premises of frame i have given.
func (r *Run) evaluated(i int, work *machine.Work) *machine.Work {
	premises := r.derived[r.frames[i].derived:]
	if i+1 < len(r.frames) { // the last is in progress
		premises = r.derived[r.frames[i].derived : r.frames[i+1].derived-1]
	} else if r.Returns() { // the last is the body
		premises = premises[:max(0, len(premises)-1)]
	}
	for _, premise := range premises {
		terms := r.kept[premise.at:]
		value := terms[len(premise.relation.Given)]
		code := terms[premise.relation.Subject]
		span := SpanOf(code)
		if value.Form() == r.system.Integer && span.File == work.Span.File {
			scalar := r.system.TypedScalar(term.PartsOf(value)[0], TypeOf(code))
			work = &machine.Work{Earlier: work, Kind: machine.Evaluated, Span: span, Value: machine.Known(scalar)}
		}
	}
	return work
}
