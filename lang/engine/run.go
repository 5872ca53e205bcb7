package engine

import (
	"context"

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
	case term.Environment, term.Context:
		return s.Env
	default:
		return term.Empty
	}
}

// Given is what a judgement about some code starts from.
func (s State) Given(relation *Relation, code term.Term) []term.Term {
	var given []term.Term
	for _, part := range relation.Given {
		given = append(given, s.part(part.Sort))
	}
	given[relation.Subject] = code
	return given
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
	given  []term.Term // to the goal
	progress

	scratch    []term.Term        // the slots of functions
	nesting    int                // of their applications
	memos      map[*function]memo // nil in a typing, where a Γ changes as its types are settled
	trail      term.Trail
	unset      *term.Unset // an any that a pattern of this judgement could not take apart
	explaining bool        // it is trying the rules again, to say why none applies
	untilPoll  int
	pause      int64 // the next step at which someone may look
	deadline   int64 // the step at which the shortcut in progress is given up
	slowUntil  int64 // no shortcut would end before that pause
	windows    slots // of shortcuts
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
	slots   []term.Term  // the results, then those of each frame in turn, then room for more
	calls   []int        // the frames that are about the body of a closure
	derived []derivation // the premises of each frame in turn
	kept    []term.Term  // what each of them was given, then what it gave
	uses    []int        // in a run that Explains

	outermost *term.Env   // ρ or Γ, as the declarations of the top level have left it
	lastSigma *term.Store // σ likewise, for a program whose judgement gives none
	printed   int
	holding   int // how many rules in progress hold back what is printed

	allocated, nextRestriction int64
}

type phase uint8

const (
	unstarted phase = iota
	trying          // between two steps
	begun           // the top frame has yet to try a rule
	concluded
	continued // its rule is known, and it is about to become its last premise
	finished
	failed
)

// A frame is a judgement in progress.
type frame struct {
	relation *Relation
	rules    []try // the one being tried, then those left to try
	next     int32 // the instruction to do, or the premise that is being derived

	found                      int32 // the slot at which its results go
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
	var memos map[*function]memo
	if !relation.Typing {
		memos = map[*function]memo{}
	}
	return &Run{
		Config:   config,
		system:   s,
		from:     from,
		goal:     relation,
		code:     code,
		memos:    memos,
		progress: progress{step: machine.BeforeStart, outermost: from.Env, lastSigma: from.Store},
	}
}

// Run goes on to step until, or to an earlier one at which listen, if given, says true.
func (r *Run) Run(ctx context.Context, until int64, listen func() bool) machine.Status {
	r.slowUntil = 0
	for r.step < until && r.phase < finished {
		if r.untilPoll <= 0 && r.poll(ctx) {
			return machine.Interrupted
		}
		r.pause = until
		if listen != nil {
			r.pause = r.step + 1
			r.slowUntil = r.pause
		}
		for r.step < r.pause && r.untilPoll > 0 && r.fault == nil && r.phase != finished {
			r.takeStep()
			r.step++
			r.untilPoll--
		}
		if r.fault != nil {
			r.phase = failed
			r.flushHeld()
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
		r.beginGoal()
	case continued:
		f := r.top()
		r.dropPremises(f)
		copy(r.slots[f.base:], r.results())
		r.begin(f, f.relation.siteOf(f.subject(r)))
	case concluded:
		r.pop()
	default:
		r.tryRule(r.top())
	}
	for r.phase == trying && r.fault == nil {
		r.execute()
	}
}

func (r *Run) top() *frame { return &r.frames[len(r.frames)-1] }

func (f *frame) subject(r *Run) term.Term { return r.slots[int(f.base)+f.relation.Subject] }

// holdsOutermost says whether the frame's premises are about the commands of the top level.
func (f *frame) holdsOutermost() bool {
	return f.isOutermost && (f.relation.Role == Sequences || f.relation.Role == Programs)
}

// end is where the frame's slots do. What it gives to a premise goes there.
func (f *frame) end() int {
	if len(f.rules) == 0 {
		return int(f.base) + len(f.relation.Given)
	}
	return int(f.base) + f.rules[0].size
}

// results is what the judgement of this step gives or, if it continues, what its rest is given.
func (r *Run) results() []term.Term {
	f := r.top()
	if r.phase == continued {
		return r.slots[f.end():][:len(f.relation.Given)]
	}
	return r.slots[f.found:][:len(f.relation.Found)]
}

// makeRoom lets a frame start at a slot, and give a premise all that it needs.
func (r *Run) makeRoom(base int) {
	if needed := base + 2*r.system.mostSlots; needed > len(r.slots) {
		r.slots = withRoom(r.slots, needed-len(r.slots))
		r.slots = r.slots[:cap(r.slots)]
	}
}

// withRoom doubles a stack that is full. append would add a quarter, and a deep recursion would leave many copies behind.
func withRoom[T any](stack []T, more int) []T {
	if len(stack)+more <= cap(stack) {
		return stack
	}
	return append(make([]T, 0, 2*len(stack)+more), stack...)
}

func (r *Run) beginGoal() {
	base := len(r.goal.Found)
	r.makeRoom(base)
	if r.given == nil {
		r.given = r.from.Given(r.goal, r.code)
	}
	copy(r.slots[base:], r.given)
	r.frames = append(r.frames, frame{relation: r.goal, base: int32(base), isOutermost: true})
	r.begin(r.top(), r.goal.siteOf(r.code))
}

// begin starts the judgement of the top frame. That is a step, unless it only groups others.
func (r *Run) begin(f *frame, at *site) {
	f.rules = r.triesOf(f, at)
	f.reusable = 0
	r.unset = nil
	r.opened++
	r.phase = begun
	if f.isOutermost && (f.relation.Role == Commands || f.relation.Role == Sequences) {
		r.noteOutermost(f.relation.Given, r.slots[f.base:])
	}
	if at.groups {
		r.tryRule(f)
	}
}

// tryRule starts on the frame's first rule.
func (r *Run) tryRule(f *frame) {
	r.phase = trying
	if len(f.rules) == 0 {
		r.failStuck(f, nil)
		return
	}
	next := &f.rules[0]
	letters := r.slots[int(f.base)+len(f.relation.Given) : f.end()]
	if r.Traced { // whoever looks must not find what an earlier rule has left
		clear(letters)
	}
	copy(letters, next.letters)
	f.next = int32(next.start)
	if next.holdsOutput && !f.holds {
		f.holds = true
		r.holding++
	}
}

// execute does the instructions of the top frame's rule, until a premise begins, or the rule concludes or fails.
func (r *Run) execute() {
	f := r.top()
	rule := f.rules[0].Rule
	s := slots(r.slots[f.base:])
	for next := int(f.next); ; next++ {
		in := &rule.code[next]
		switch in.op {
		case test:
			if in.action(r, s) {
				continue
			}
		case jumpIf, jumpUnless:
			if in.action(r, s) == (in.op == jumpIf) {
				next = in.target - 1
			}
			continue
		case derive:
			given := s[rule.size:]
			move(given, s, in.from)
			if in.isOptional && in.premise.Relation.passOver(given, s[in.found:]) {
				continue
			}
			if f.reusable > 0 && r.reuse(f, in, s, given) {
				continue
			}
			if r.unset != nil || r.explaining { // after an any, another premise would only hide the cause
				break
			}
			if rule.printsOutput && r.holding == 0 {
				r.flush(given[:len(in.from)])
			}
			at := in.premise.Relation.siteOf(given[in.premise.Relation.Subject])
			if r.mayTakeShortcut(at, f, in) && r.takeShortcut(at, f, in, s) {
				continue
			}
			f.next = int32(next)
			r.beginPremise(at, f, in, given)
			return
		case conclude:
			if rule.Error == "" {
				move(r.slots[f.found:], s, in.from)
				r.conclude(f, concluded)
				return
			}
		}
		f.next = int32(next)
		r.failRule(f, in)
		return
	}
}

func move(to, s slots, from []int) {
	for i, slot := range from {
		to[i] = s[slot]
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
		r.flush(r.results())
	}
	f.holds = false
	if f.isOutermost && as == concluded {
		r.noteOutermost(f.relation.Found, r.results())
	}
}

// noteOutermost keeps the states among the parts of a judgement of the top level.
func (r *Run) noteOutermost(parts []Part, terms []term.Term) {
	if i := IndexOf(parts, term.Environment, term.Context); i >= 0 {
		r.outermost, _ = terms[i].(*term.Env)
	}
	if i := IndexOf(parts, term.Memory); i >= 0 {
		r.lastSigma, _ = terms[i].(*term.Store)
	}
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
		r.flush(r.results())
		r.phase = finished
		return
	}
	done := r.top()
	if done.isCall {
		r.calls = r.calls[:len(r.calls)-1]
	}
	r.dropPremises(done)
	results := r.results()
	r.frames = r.frames[:len(r.frames)-1]

	f := r.top()
	in := &f.rules[0].code[f.next]
	if r.remembers(f, in) {
		if !r.Traced {
			r.remember(f, in)
		}
		r.kept = append(r.kept, results...)
	}
	if in.passes {
		r.conclude(f, concluded)
		return
	}
	f.next++
	r.unset = nil
	r.phase = trying
}

// failRule goes on to the next rule. A premise that is stuck never comes here: that ends the run.
func (r *Run) failRule(f *frame, in *instruction) {
	rule := f.rules[0].Rule
	switch {
	case r.explaining:
		r.phase = failed
	case r.fault != nil:
		r.fault.blame(r, rule, in)
	case in.op == conclude && rule.Error != "":
		r.raise(r.interpolate(rule, rule.Error, r.slots[f.base:]), "")
		r.fault.blame(r, rule, in)
	case in.condition != nil && in.condition.Error != "":
		r.raise(r.interpolate(rule, in.condition.Error, r.slots[f.base:]), "")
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
