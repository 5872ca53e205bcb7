package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"

	"github.com/dustin/go-humanize"

	"apsrepl/lang/source"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// A State is what a run starts from, besides an empty ω.
type State struct {
	Env   *term.Env // ρ, or Γ for typing
	Store *term.Store
}

func (s State) part(sort string) term.Term {
	switch sort {
	case term.Memory:
		return s.Store
	case term.Outputs:
		return (*term.Output)(nil)
	default:
		return s.Env
	}
}

// Config is how a run goes.
type Config struct {
	Print     func(line string) // may be nil
	Heartbeat func()            // may be nil; it is called about once a millisecond
	Strict    bool              // reading any is an error
	Any       term.Term         // the integer that any is read as, or nil
	MaxMemory int64             // in bytes
	Roots     []term.Term       // what σ/ρ must keep, besides what the run itself needs
	Keeps     int64             // and every cell below this address, for a run at a stop of another

	Traced   bool // it keeps all of ω, and what each judgement's premises have given
	Explains bool // and all the letters of each rule, and it does every σ/ρ at once
	OnChange func(Change)
}

// A Run derives one judgement. Its steps are numbered from 0, and finishing or failing is one more.
type Run struct {
	Config
	system *System
	from   State
	goal   *Relation
	code   term.Term
	progress

	scratch    []term.Term // the slots of functions
	nesting    int         // of their applications
	trail      term.Trail
	unset      *term.Unset // an any that a pattern of this judgement could not take apart
	explaining bool        // it is trying the rules again, to say why none applies
	untilPoll  int
	heapAtRest int64
	relieve    func() // if set, frees what memory it can
}

// progress is all that a checkpoint keeps.
type progress struct {
	step   int64
	phase  phase
	fault  *Fault
	opened int // how many judgements have begun in this step

	frames  []frame
	slots   []term.Term  // those of each frame in turn
	calls   []int        // the frames that are about the body of a closure
	derived []derivation // the premises of each frame in turn
	kept    []term.Term  // what each of them was given, then what it gave
	uses    []Use        // in a run that Explains
	results []term.Term  // what the judgement of this step gives, or what its rest is given

	outermost *term.Env // ρ or Γ, as the declarations of the top level have left it
	printed   int
	holding   int // how many rules in progress hold back what is printed

	allocated, nextRestriction int64
}

type phase uint8

const (
	unstarted phase = iota
	begun           // the top frame has yet to try a rule
	concluded
	continued // its rule is known, and it is about to become its last premise
	finished
	failed
)

// A frame is a judgement in progress.
type frame struct {
	relation *Relation
	rules    []*Rule // the one being tried, then those left to try
	next     int32   // the instruction to do, or the premise that is being derived

	base, derived, uses, trail int32 // where its part of each stack starts
	reusable                   int32 // how many of its premises earlier rules have derived

	isCall, isOutermost, holds bool
}

// A derivation is a premise that a frame has begun, so that no other rule derives it again.
type derivation struct {
	relation *Relation
	at       int // in kept
}

// Start prepares to derive a judgement about some code.
func (s *System) Start(relation *Relation, code term.Term, from State, config Config) *Run {
	if from.Store == nil {
		from.Store = &term.Store{}
	}
	return &Run{
		Config:   config,
		system:   s,
		from:     from,
		goal:     relation,
		code:     code,
		progress: progress{step: machine.BeforeStart, outermost: from.Env},
	}
}

// pollEvery is how many steps go by between two looks at the outside.
const pollEvery = 1 << 14

// Run goes on to step until, or to an earlier one at which listen, if given, says true.
func (r *Run) Run(ctx context.Context, until int64, listen func() bool) machine.Status {
	for r.step < until && r.phase < finished {
		if r.untilPoll <= 0 && r.poll(ctx) {
			return machine.Interrupted
		}
		r.untilPoll--
		if r.fault == nil {
			r.takeStep()
		}
		r.step++
		if r.fault != nil {
			r.phase = failed
			r.fault.Calls = r.callChain()
		} else if listen != nil && r.phase != finished && listen() {
			break
		}
	}
	return r.Status()
}

// Status says whether the run is paused, or has finished or failed.
func (r *Run) Status() machine.Status {
	switch r.phase {
	case finished:
		return machine.Finished
	case failed:
		return machine.Failed
	default:
		return machine.Paused
	}
}

// takeStep goes on until a judgement begins or is concluded.
func (r *Run) takeStep() {
	r.opened = 0
	switch r.phase {
	case unstarted:
		for i, part := range r.goal.Given {
			if i == r.goal.Subject {
				r.slots = append(r.slots, r.code)
			} else {
				r.slots = append(r.slots, r.from.part(part.Sort))
			}
		}
		r.frames = append(r.frames, frame{relation: r.goal, isOutermost: true})
		r.begin()
	case continued:
		f := r.top()
		r.dropPremises(f)
		r.slots = append(r.slots[:f.base], r.results...)
		r.begin()
	case concluded:
		r.pop()
	default:
		r.tryRule(r.top())
	}
	for r.phase == unstarted && r.fault == nil {
		r.execute()
	}
}

func (r *Run) top() *frame { return &r.frames[len(r.frames)-1] }

func (f *frame) subject(r *Run) term.Term { return r.slots[int(f.base)+f.relation.Subject] }

// begin starts the judgement of the top frame. That is a step, unless it only groups others.
func (r *Run) begin() {
	f := r.top()
	subject := f.subject(r)
	f.rules = f.relation.rulesByForm[subject.Form().ID]
	f.reusable = 0
	r.unset = nil
	r.opened++
	r.phase = begun
	if f.relation.groups(subject) {
		r.tryRule(f)
	}
}

// groups says whether a judgement is about a program, a block or a sequence. RETURN e and ε are none.
func (relation *Relation) groups(subject term.Term) bool {
	if relation.Role != Sequences && relation.Role != Programs {
		return false
	}
	form := subject.Form()
	return form != term.EmptyForm && !startsWithWord(form)
}

func startsWithWord(form *term.Form) bool {
	return len(form.Pieces) > 0 && form.Pieces[0] != "" && token{text: form.Pieces[0]}.isWord()
}

// tryRule makes room for the letters of the frame's first rule. Until the next step the phase is unstarted.
func (r *Run) tryRule(f *frame) {
	r.phase = unstarted
	if len(f.rules) == 0 {
		r.failStuck(f, nil)
		return
	}
	rule := f.rules[0]
	given := int(f.base) + len(f.relation.Given)
	end := int(f.base) + rule.size
	r.slots = slices.Grow(r.slots[:given], end-given)[:end]
	clear(r.slots[given:])
	f.next = 0
	if rule.holdsOutput && !f.holds {
		f.holds = true
		r.holding++
	}
}

// execute does the instructions of the top frame's rule, until a premise begins, or the rule concludes or fails.
func (r *Run) execute() {
	f := r.top()
	rule := f.rules[0]
	for {
		in := &rule.code[f.next]
		s := slots(r.slots[f.base:])
		ok := true
		switch in.op {
		case test:
			ok = in.action(r, s)
		case jumpUnless:
			if !in.action(r, s) {
				f.next = int32(in.target - 1)
			}
		case derive:
			ok = r.evaluate(in.terms, s)
			if ok && !r.reuse(f, in) {
				ok = r.unset == nil && !r.explaining // after an any, another premise would only hide the cause
				if ok {
					r.beginPremise(f, in)
					return
				}
			}
		case conclude:
			ok = rule.Error == "" && r.evaluate(in.terms, s)
			if ok {
				r.conclude(f, concluded)
				return
			}
		}
		if !ok {
			r.failRule(f, in)
			return
		}
		f.next++
	}
}

// evaluate puts the values of some terms in results, and says whether they all have one.
func (r *Run) evaluate(terms []operand, s slots) bool {
	r.results = r.results[:0]
	for _, each := range terms {
		value := each.of(r, s)
		if value == nil {
			return false
		}
		r.results = append(r.results, value)
	}
	return true
}

// reuse gives a premise its results, if an earlier rule has derived it.
func (r *Run) reuse(f *frame, in *instruction) bool {
	for i, earlier := range r.derived[f.derived : f.derived+f.reusable] {
		terms := r.kept[earlier.at:]
		if earlier.relation != in.premise.Relation || !slices.EqualFunc(r.results, terms[:len(r.results)], isSameGiven) {
			continue
		}
		for j, slot := range in.found {
			r.slots[int(f.base)+slot] = terms[len(r.results)+j]
		}
		r.noteUse(f, in, i)
		return true
	}
	return false
}

// isSameGiven tells two pieces of code apart by their places, even if they read the same.
func isSameGiven(a, b term.Term) bool { return a == b || (term.PlaceOf(a) == nil && term.Equal(a, b)) }

func (r *Run) noteUse(f *frame, in *instruction, derived int) {
	if !r.Explains {
		return
	}
	use := Use{Premise: in.premise, Derived: derived}
	if in.counter >= 0 {
		use.Item = int(r.slots[int(f.base)+in.counter].(term.Int))
	}
	r.uses = append(r.uses, use)
}

// beginPremise starts a judgement on what results holds.
func (r *Run) beginPremise(f *frame, in *instruction) {
	relation := in.premise.Relation
	r.noteUse(f, in, len(r.derived)-int(f.derived))
	if in.continues {
		r.conclude(f, continued)
		return
	}
	if in.passes && !r.Explains {
		r.slots = r.slots[:int(f.base)+len(f.relation.Given)]
	}
	if r.remembers(f, in) {
		r.derived = append(r.derived, derivation{relation: relation, at: len(r.kept)})
		r.kept = append(r.kept, r.results...)
	}

	premise := frame{
		relation:    relation,
		base:        int32(len(r.slots)),
		derived:     int32(len(r.derived)),
		uses:        int32(len(r.uses)),
		trail:       int32(len(r.trail)),
		isCall:      in.isCall,
		isOutermost: f.isOutermost && (f.relation.Role == Sequences || f.relation.Role == Programs),
	}
	if in.isCall {
		r.calls = append(r.calls, len(r.frames))
	}
	r.slots = append(r.slots, r.results...)
	r.frames = append(r.frames, premise)
	if len(r.calls) > machine.MaxDepth || len(r.frames) > mostFrames {
		r.failTooDeep()
	}
	r.begin()
}

// remembers says whether a premise is kept in derived: for a later rule, or for whoever traces the run.
func (r *Run) remembers(f *frame, in *instruction) bool {
	return r.Traced || (len(f.rules) > 1 && !in.passes)
}

// mostFrames bounds the judgements in progress.
const mostFrames = 10_000_000

func (r *Run) failTooDeep() {
	hint := "does the recursion come closer to its base case at each call?"
	if len(r.calls) > machine.MaxDepth {
		r.hitLimit("the depth of calls has passed its limit of "+humanize.Comma(machine.MaxDepth), hint)
	} else {
		r.hitLimit("the depth of the derivation has passed its limit of "+humanize.Comma(mostFrames), hint)
	}
}

// conclude is the step at which the top frame has its rule.
func (r *Run) conclude(f *frame, as phase) {
	r.phase = as
	r.trail = r.trail[:f.trail] // what the rule has settled stays so
	if f.holds {
		r.holding--
	}
	if (f.holds || f.rules[0].printsOutput) && r.holding == 0 {
		r.flush()
	}
	f.holds = false
	if f.isOutermost && as == concluded {
		if i := indexOf(f.relation.Found, term.Environment, term.Context); i >= 0 {
			r.outermost, _ = r.results[i].(*term.Env)
		}
	}
}

// flush prints what the ω among the results has gained.
func (r *Run) flush() {
	for _, result := range r.results {
		omega, isOutput := result.(*term.Output)
		if !isOutput {
			continue
		}
		var lines []term.Term
		for line := omega; line.Len() > r.printed; line = line.Earlier {
			lines = append(lines, line.Last)
		}
		for _, line := range slices.Backward(lines) {
			r.print(line)
		}
		if omega != nil && !r.Traced {
			omega.Earlier = nil // so that a loop that prints takes constant memory
		}
	}
}

func (r *Run) print(value term.Term) {
	if r.explaining {
		return
	}
	r.printed++
	if r.Print != nil {
		r.Print(r.system.Line(value))
	}
}

// Line is a value as it is printed: an integer has no constructor.
func (s *System) Line(value term.Term) string {
	if value.Form() == s.Integer {
		value = term.PartsOf(value)[0]
	}
	if n := term.Integer(value); n != nil {
		return fmt.Sprint(n)
	}
	return term.String(value)
}

func (r *Run) dropPremises(f *frame) {
	if int(f.derived) < len(r.derived) {
		r.kept = r.kept[:r.derived[f.derived].at]
		r.derived = r.derived[:f.derived]
	}
	r.uses = r.uses[:f.uses]
}

// pop hands the results of the top frame to the rule that waits for them.
func (r *Run) pop() {
	if len(r.frames) == 1 {
		r.flush()
		r.phase = finished
		return
	}
	done := r.top()
	if done.isCall {
		r.calls = r.calls[:len(r.calls)-1]
	}
	r.dropPremises(done)
	r.slots = r.slots[:done.base]
	r.frames = r.frames[:len(r.frames)-1]

	f := r.top()
	in := &f.rules[0].code[f.next]
	if r.remembers(f, in) {
		r.kept = append(r.kept, r.results...)
	}
	if in.passes && !r.Explains {
		r.conclude(f, concluded)
		return
	}
	for i, slot := range in.found {
		r.slots[int(f.base)+slot] = r.results[i]
	}
	f.next++
	r.unset = nil
	r.phase = unstarted
}

// failRule goes on to the next rule. A premise that is stuck never comes here: that ends the run.
func (r *Run) failRule(f *frame, in *instruction) {
	rule := f.rules[0]
	switch {
	case r.explaining:
		r.phase = failed
	case r.fault != nil:
		r.fault.blame(r, rule, in)
	case in.op == conclude && rule.Error != "":
		r.raise(rule.interpolate(rule.Error, r.slots[f.base:]), "")
		r.fault.blame(r, rule, in)
	case in.condition != nil && in.condition.Error != "":
		r.raise(rule.interpolate(in.condition.Error, r.slots[f.base:]), "")
		r.fault.blame(r, rule, in)
	case len(f.rules) == 1:
		r.failStuck(f, in)
	default:
		r.trail.Undo(int(f.trail))
		r.uses = r.uses[:f.uses]
		f.reusable = int32(len(r.derived)) - f.derived
		f.rules = f.rules[1:]
		r.tryRule(f)
	}
}

// poll gives the outside its turn, and says whether the run is to stop. At a limit, the run fails.
func (r *Run) poll(ctx context.Context) (interrupted bool) {
	r.untilPoll = pollEvery
	if r.Heartbeat != nil {
		r.Heartbeat()
	}
	err := ctx.Err()
	if errors.Is(err, context.DeadlineExceeded) {
		r.hitLimit(context.Cause(ctx).Error(), "")
		return false
	}
	if r.step > 0 && r.isOverMemory() {
		r.outOfMemory()
	}
	return err != nil
}

// isOverMemory asks Go's collector how much the run has added to the heap, since terms share too much to be counted.
func (r *Run) isOverMemory() bool {
	live := liveHeap()
	if r.heapAtRest == 0 {
		r.heapAtRest = live + 1
	}
	if live-r.heapAtRest <= r.MaxMemory {
		return false
	}
	if r.relieve != nil {
		r.relieve()
	}
	runtime.GC()
	return liveHeap()-r.heapAtRest > r.MaxMemory
}

// liveHeap is what the last collection has found in use.
func liveHeap() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

func (r *Run) outOfMemory() term.Term {
	return r.hitLimit("the memory limit of "+humanize.IBytes(uint64(r.MaxMemory))+" is passed", "--max-memory sets the limit")
}

// callChain lists the innermost and the outermost calls, and counts those between.
func (r *Run) callChain() []source.Call {
	const innermost, outermost = 4, 2
	var calls []source.Call
	for number := range r.Depth() {
		if number < innermost || r.Depth()-number <= outermost {
			calls = append(calls, source.Call{Text: r.Frame(number).Call(), From: r.Frame(number + 1).Span()})
		} else {
			calls[len(calls)-1].Skipped++
		}
	}
	return calls
}
