package lang

import (
	"context"
	"slices"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// maxStates is the limit on an exploration of schedules.
const maxStates = 1_000_000

// An Outcome is one way in which a program can end.
type Outcome struct {
	Output    []string
	Variables []Setting
	Value     string      // of an expression
	Fault     *Diagnostic // in place of the variables
	Schedule  []int       // one that leads to it
}

// A Setting is a variable or a cell, and its value as a program would print it.
type Setting struct{ Name, Value string }

// Outcomes is the result of trying every schedule.
type Outcomes struct {
	List       []Outcome
	Endless    []int // the start of a schedule that can loop for ever; not nil if there is one
	Incomplete bool  // a limit stopped the search
}

// Outcomes explores every interleaving of src, on a scratch copy.
func (s State) Outcomes(ctx context.Context, src Source) (Outcomes, error) {
	unit, err := s.plain(src.File, src.form())
	if err != nil {
		return Outcomes{}, err
	}
	x := explorer{limit: maxStates, describe: func(m *machine.Machine) (o Outcome, key machine.Fingerprint) {
		var values []machine.Value
		add := func(slot *machine.Slot, v machine.Value) {
			if values = append(values, v.Content()); slot.Variable {
				o.Variables = append(o.Variables, Setting{slot.Name, printed(v.Content())})
			}
		}
		for _, slot := range unit.Imports {
			add(slot, s.lookup(slot.Key).Value)
		}
		top, declared := m.Top(), len(o.Variables)
		for slot := top.Scope; slot != nil; slot = slot.Parent {
			add(slot, top.Get(slot))
		}
		slices.Reverse(o.Variables[declared:])
		if unit.Type != nil {
			o.Value, values = printed(top.Value(unit.Result)), append(values, top.Value(unit.Result))
		}
		return o, machine.FingerprintOf(values)
	}}
	err = x.run(ctx, s, unit)
	return x.Outcomes, err
}

// An explorer walks the graph of a program's states depth first. A state is a
// moment at which a turn is to be given, up to addresses, with the output so far.
type explorer struct {
	Outcomes
	states, limit int
	describe      func(*machine.Machine) (Outcome, machine.Fingerprint)
	keys          map[ending]bool

	ctx      context.Context
	machine  *machine.Machine
	output   *outputNode
	schedule []int
	seen     map[visit]bool
	path     map[machine.Fingerprint]int
	lines    int // the outputNodes
	listed   int // the lines and turns in List
	err      error
}

// An outputNode is an output, shared between the schedules that print it.
type outputNode struct {
	before *outputNode
	line   string
	after  map[string]*outputNode
}

type visit struct {
	state  machine.Fingerprint
	output *outputNode
}

type ending struct {
	visit
	fault string
}

func (x *explorer) print(line string) {
	next := x.output.after[line]
	if next == nil {
		if x.output.after == nil {
			x.output.after = map[string]*outputNode{}
		}
		next = &outputNode{before: x.output, line: line}
		x.output.after[line] = next
		x.lines++
	}
	x.output = next
}

func (x *explorer) run(ctx context.Context, s State, unit *front.Unit) error {
	c := s.context
	defer c.store.Scratch()()
	config := c.quiet()
	config.Print, config.Scheduler = x.print, machine.Scheduler{Manual: true}
	x.ctx, x.machine = ctx, s.newMachine(unit, config)
	x.keys, x.seen, x.path = map[ending]bool{}, map[visit]bool{}, map[machine.Fingerprint]int{}
	if x.output == nil {
		x.output = &outputNode{}
	}
	x.explore()
	return x.err
}

// A fork is a state on the path being explored, with the branches not yet tried from it.
type fork struct {
	visit
	untried    []int
	back, drop func()
}

func (x *explorer) explore() {
	var forks []fork
	for {
		if status := x.advance(); status == Finished || status == Failed {
			x.record()
		} else if status == machine.Choosing {
			forks = x.arrive(forks)
		}
		for len(forks) > 0 && (x.Incomplete || len(forks[len(forks)-1].untried) == 0) {
			last := &forks[len(forks)-1]
			last.drop()
			if x.path[last.state]--; x.path[last.state] == 0 {
				delete(x.path, last.state)
			}
			forks = forks[:len(forks)-1]
		}
		if len(forks) == 0 {
			return
		}
		last := &forks[len(forks)-1]
		last.back()
		x.output, x.schedule = last.output, append(x.schedule[:len(forks)-1], last.untried[0])
		x.machine.Pick(last.untried[0])
		last.untried = last.untried[1:]
	}
}

// arrive adds the current state to the path, unless it has been explored.
func (x *explorer) arrive(forks []fork) []fork {
	const patience = 200 // turns before the leftmost branch, which may never end, stops going first
	here := fork{visit: visit{x.machine.Fingerprint(), x.output}, untried: x.machine.Movable()}
	if x.path[here.state] > 0 {
		x.loops()
	}
	if x.seen[here.visit] || !x.spend() {
		return forks
	}
	if len(forks) > patience {
		slices.Reverse(here.untried)
	}
	x.seen[here.visit] = true
	x.path[here.state]++
	here.back, here.drop = x.machine.Bookmark()
	return append(forks, here)
}

// spend counts one state, and says whether the search may go on.
func (x *explorer) spend() bool {
	if x.states++; x.ctx.Err() != nil {
		x.err = interruption(x.ctx, x.machine)
	}
	x.Incomplete = x.Incomplete || x.states > x.limit || x.lines > 4*x.limit || x.err != nil
	return !x.Incomplete
}

// interruption is the error for a context.Context that is done.
func interruption(ctx context.Context, m *machine.Machine) error {
	if ctx.Err() == context.Canceled {
		return ErrInterrupted
	}
	return &Diagnostic{Kind: RuntimeError, Span: m.Top().Span, Message: context.Cause(ctx).Error()}
}

func (x *explorer) loops() {
	if x.Endless == nil {
		x.Endless = append([]int{}, x.schedule...)
	}
}

// advance runs to the next turn or to the end. A long stretch counts as many
// states, and its first samples are compared in case it is going round in a circle.
func (x *explorer) advance() Status {
	const stride, samples = 512, 256
	var met []machine.Fingerprint
	for m := x.machine; ; {
		if status := m.Run(context.Background(), m.Step()+stride, nil); status != Paused {
			return status
		}
		if len(met) < samples {
			state := m.Fingerprint()
			if slices.Contains(met, state) {
				x.loops()
				return Paused
			}
			met = append(met, state)
		}
		if !x.spend() {
			return Paused
		}
	}
}

func (x *explorer) record() {
	const mostListed = 4_000_000
	var outcome Outcome
	key := ending{visit: visit{output: x.output}}
	if fault := x.machine.Fault(); fault != nil {
		outcome.Fault, key.fault = fault, fault.Error()
	} else {
		outcome, key.state = x.describe(x.machine)
	}
	if x.keys[key] {
		return
	}
	for node := x.output; node.before != nil; node = node.before {
		outcome.Output = append(outcome.Output, node.line)
	}
	slices.Reverse(outcome.Output)
	outcome.Schedule = slices.Clone(x.schedule)
	x.keys[key], x.List = true, append(x.List, outcome)
	if x.listed += len(outcome.Output) + len(outcome.Schedule); x.listed > mostListed {
		x.Incomplete = true
	}
}

// printed is v as a program prints it, cut if it is long.
func printed(v machine.Value) string {
	const longest = 200
	if closure := v.Closure(); closure != nil && closure.Proto.Primitive == nil {
		return "the function " + closure.Proto.Span.Excerpt(longest)
	}
	text, _ := machine.Printed(v, 4*longest)
	return source.Cut(text, longest)
}
