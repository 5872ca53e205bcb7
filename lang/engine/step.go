package engine

import (
	"math"
	"slices"
	"strings"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// What a run shows at a step. All of it holds only until the run moves.

// Step is the number of the current one.
func (r *Run) Step() int64 { return r.step }

// Fault is why the run has failed, or nil.
func (r *Run) Fault() *Fault { return r.fault }

// AtJudgement says whether one begins or is concluded here, as at every step but the end.
func (r *Run) AtJudgement() bool { return trying < r.phase && r.phase < finished }

// Concludes says whether a rule concludes the innermost judgement here.
func (r *Run) Concludes() bool { return r.phase == concluded || r.phase == continued }

// Continues says whether that rule's last premise comes after this step: it is the rest of a sequence or of a loop.
func (r *Run) Continues() bool { return r.phase == continued }

// Rule is the one that concludes here, or nil.
func (r *Run) Rule() *Rule {
	if !r.Concludes() {
		return nil
	}
	return r.top().rules[0].Rule
}

// Results is what the judgement that is concluded here gives, or that of a run which has finished.
func (r *Run) Results() []term.Term {
	if r.phase != concluded && r.phase != finished {
		return nil
	}
	return r.results()
}

// Value is the one among the results that is no state and not ε, or nil.
func (r *Run) Value() term.Term {
	for i, result := range r.Results() {
		if !isState(r.top().relation.Found[i].Sort) && !term.IsEmpty(result) {
			return result
		}
	}
	return nil
}

// Printed counts the lines so far.
func (r *Run) Printed() int { return r.printed }

// A Goal is a judgement in progress.
type Goal struct {
	Relation *Relation
	Given    []term.Term
	tries    []try
}

// Rules lists those that may conclude it.
func (g Goal) Rules() []*Rule {
	var rules []*Rule
	for _, each := range g.tries {
		rules = append(rules, each.Rule)
	}
	return rules
}

// Subject is the code that it is about.
func (g Goal) Subject() term.Term { return g.Given[g.Relation.Subject] }

func (r *Run) goalOf(f *frame) Goal {
	return Goal{Relation: f.relation, Given: r.slots[f.base:][:len(f.relation.Given)], tries: f.rules}
}

// Goal is the innermost one.
func (r *Run) Goal() Goal { return r.goalOf(r.top()) }

// Opened lists the judgements that have begun in this step, outermost first. A block begins with its first command.
func (r *Run) Opened() []Goal {
	goals := make([]Goal, r.opened)
	for i := range goals {
		goals[i] = r.goalOf(&r.frames[len(r.frames)-r.opened+i])
	}
	return goals
}

// StartsCommand says whether a command begins here, or an expression that is an entry or the body of a function.
func (r *Run) StartsCommand() bool {
	if r.phase != begun {
		return false
	}
	f := r.top()
	switch f.relation.Role {
	case Commands:
		return true
	case Sequences:
		return !term.IsEmpty(f.subject(r))
	default:
		return f.isCall || len(r.frames) == 1
	}
}

// Line is the one whose breakpoint stops here, or 0.
func (r *Run) Line() int {
	f := r.top()
	place := term.PlaceOf(f.subject(r))
	if r.phase != begun || place == nil || f.relation.Role == "" {
		return 0
	}
	return place.Line
}

// Enters is the routine whose body begins here, or nil.
func (r *Run) Enters() *term.Routine {
	if len(r.calls) == 0 || r.calls[len(r.calls)-1] < len(r.frames)-r.opened {
		return nil
	}
	return r.Frame(0).Routine()
}

// Returns says whether the rule that concludes here has made a call.
func (r *Run) Returns() bool { return r.phase == concluded && r.Rule().makesCall }

// A Use is a premise of the rule that concludes, and the judgement that stands for it.
type Use struct {
	Premise *Premise
	Item    int // in a series, counted from 1
	Derived int // among the premises that the judgement has begun: those of rules that have failed count too
}

// Uses lists them, in a run that Explains.
func (r *Run) Uses() []Use { return r.uses[r.top().uses:] }

// Fill puts their values in the places of the letters of the rule that concludes, in a run that Explains.
func (r *Run) Fill(pattern term.Term) term.Term {
	return r.Rule().fill(pattern, r.slots[r.top().base:])
}

// Restrictions gives each σ/ρ of that rule with its values, and the σ that it is.
func (r *Run) Restrictions() (filled, results []term.Term) {
	for _, each := range r.Rule().restrictions {
		if result := r.slots[int(r.top().base)+each.slot]; result != nil {
			filled = append(filled, r.Fill(each.pattern))
			results = append(results, result)
		}
	}
	return filled, results
}

// Store is σ at this step.
func (r *Run) Store() *term.Store {
	latest := r.kept
	if r.Concludes() || r.phase == finished {
		latest = r.results()
	} else if r.phase != failed || len(r.frames) == 0 || int(r.top().derived) == len(r.derived) {
		latest = nil
	}
	if store := lastStore(latest); store != nil {
		return store
	}
	for i := range slices.Backward(r.frames) {
		if store := lastStore(r.goalOf(&r.frames[i]).Given); store != nil {
			return store
		}
	}
	return r.from.Store
}

func lastStore(terms []term.Term) *term.Store {
	for _, t := range slices.Backward(terms) {
		if store, ok := t.(*term.Store); ok {
			return store
		}
	}
	return nil
}

// ReplaceStore has the run go on from another σ, as after an assignment by hand.
func (r *Run) ReplaceStore(with *term.Store) {
	old := r.Store()
	for _, terms := range [][]term.Term{r.slots, r.kept} {
		for i, t := range terms {
			if t == old {
				terms[i] = with
			}
		}
	}
}

// Collect frees the cells that nothing reaches, for whoever has let some σ/ρ go by.
func (r *Run) Collect() {
	r.ReplaceStore(r.restrict(r.Store(), slices.Concat(r.Goal().Given, r.Results())))
}

// Live is σ without the cells that neither the run nor some ρ reaches. The run keeps its own.
func (r *Run) Live(rho *term.Env) *term.Store {
	roots := []term.Term{rho, r.from.Env}
	for number := range r.Depth() + 1 {
		rhos, values := r.Frame(number).Holds()
		roots = append(roots, values...)
		for _, each := range rhos {
			roots = append(roots, each)
		}
	}
	live, _ := r.Store().Restrict(slices.Values(roots), r.Keeps, math.MaxInt)
	return live
}

// Depth is the number of calls in progress.
func (r *Run) Depth() int { return len(r.calls) }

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
	at := indexOf(goal.Relation.Given, term.Environment, term.Context)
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
			arguments = append(arguments, parameter.Text+" = "+f.run.brief(binding.Value, binding.Name))
		}
	}
	name := routine.Name
	if name == "" {
		name = "λ"
	}
	return name + "(" + strings.Join(arguments, ", ") + ")"
}

// brief writes the value of a name in a few characters, or what its cell holds.
func (r *Run) brief(value term.Term, name *term.Name) string {
	parts := term.PartsOf(value)
	switch {
	case value.Form() == r.system.Address:
		return r.brief(r.Store().Get(parts[0].(term.Address).At), name)
	case value.Form() == r.system.Integer:
		return machine.Brief(Scalar(parts[0]))
	case IsClosure(value.Form()):
		body, _ := OpenClosure(value)
		if routine := RoutineOf(body); routine.Name != "" {
			return "⟨" + routine.Name + "⟩"
		}
		return "⟨λ⟩"
	default:
		return source.Cut(term.String(value), source.LongestName)
	}
}

// Scalar is an integer or a boolean as the machine has it.
func Scalar(n term.Term) machine.Value {
	if truth, ok := n.(term.Bool); ok {
		return machine.Bool(bool(truth))
	}
	value, _ := machine.BigInt(term.ToBig(term.Integer(n))) // it has been within the limit since it was computed
	return value
}

// OpenClosure finds the body of a closure, and the ρ that it has captured.
func OpenClosure(closure term.Term) (body term.Term, env *term.Env) {
	body = term.Empty
	var open func(parts []term.Term)
	open = func(parts []term.Term) {
		for _, part := range parts {
			switch part := part.(type) {
			case *term.Env:
				env = part
			case *term.Function:
				open(part.Captured)
			}
			if place := term.PlaceOf(part); place != nil && place.Routine != nil {
				body = part
			}
		}
	}
	open(term.PartsOf(closure))
	return body, env
}

// IsRecursive says whether a closure has a name for itself, or is a function of itself.
func IsRecursive(closure term.Term) bool {
	parts := closure.Form().Parts
	return slices.Contains(parts, term.Ident) || len(parts) == 1
}

// Designate is the value that stands for a variable or for a vector, given its first address.
func (g *Grammar) Designate(first term.Address) term.Term {
	if first.Block.IsVector && g.Vector != nil {
		return term.Make(g.Vector, first, term.Int(first.Block.Len))
	}
	if g.Address != nil {
		return term.Make(g.Address, first)
	}
	return first
}

// IsInSyntax says whether a program can write a form.
func (g *Grammar) IsInSyntax(form *term.Form) bool {
	_, isDeclared := g.declared[form]
	return isDeclared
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
		span := SpanOf(terms[premise.relation.Subject])
		if value.Form() == r.system.Integer && span.File == work.Span.File {
			work = &machine.Work{Earlier: work, Kind: machine.Evaluated, Span: span, Value: machine.Known(Scalar(term.PartsOf(value)[0]))}
		}
	}
	return work
}
