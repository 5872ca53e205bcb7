package equiv

import (
	"context"
	"slices"

	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

// The bounds on an explorer, besides its number of moments.
const (
	linesPerMoment = 4         // lines of output that it may keep, for each moment that it may visit
	maxListed      = 4_000_000 // lines and turns in all the outcomes
	patience       = 200       // turns before the leftmost branch, which may never end, stops going first
)

// A runner moves the machine for an explorer, and says when two of its moments are the same.
type runner interface {
	// runStride goes a short way, which counts as one moment if no turn ends it.
	runStride(m *machine.Machine) machine.Status
	// position is the same whenever the machine would go on alike.
	position(m *machine.Machine) machine.Fingerprint
	// observe gives the outcome of a run that has finished, with the memory of its ending.
	observe(m *machine.Machine) Outcome
	// givesUp says whether the search must end, incomplete.
	givesUp() bool
}

// An explorer walks the graph of a program's moments, depth first.
type explorer struct {
	from       Start
	code       Code
	runner     runner
	maxMoments int
	maxSamples int // strides after a turn that are compared with each other

	// Where it stands.
	machine  *machine.Machine
	output   *output
	schedule []int                       // the turn given at each fork of the path
	path     []fork                      // from the start to here
	onPath   map[machine.Fingerprint]int // how often the path goes through each position

	// What it has found.
	found   Outcomes
	ended   map[ending]bool
	visited map[moment]bool
	err     error

	// What it has spent.
	moments int
	lines   int
	listed  int
}

// A moment is where a run stands when a turn is to be given, with the output so far.
// Moments, like final states, are told apart by a hash alone.
type moment struct {
	position machine.Fingerprint // the machine and σ, up to addresses
	output   *output
}

// A fork is a moment on the path, with the branches not yet tried from it.
type fork struct {
	moment
	untried  []int
	bookmark *machine.Bookmark // returns the machine to this moment
}

// An ending is what tells one outcome from another.
type ending struct {
	output *output
	memory machine.Fingerprint // if it finished
	fault  string              // if it failed
}

// run explores until nothing is left to try, or a limit is reached.
func (x *explorer) run(ctx context.Context) error {
	drop := x.from.Store.Scratch()
	defer drop()

	config := x.from.Config
	config.Print = x.print
	config.Scheduler = machine.Scheduler{Manual: true}
	x.machine = machine.NewMachine(x.from.Store, config, x.code.Unit.Proto, x.from.Rho, x.code.Imports)
	x.onPath = map[machine.Fingerprint]int{}
	x.ended = map[ending]bool{}
	x.visited = map[moment]bool{}

	for {
		x.advance(ctx)
		x.backtrack()
		if len(x.path) == 0 {
			return x.err
		}
		x.giveNextTurn()
	}
}

// advance runs to the next turn or to the end, and takes note of it.
func (x *explorer) advance(ctx context.Context) {
	status := x.runStretch(ctx)
	if status == machine.Choosing {
		x.addFork(ctx)
	} else if status != machine.Paused { // else the stretch was given up, and this path leads nowhere
		x.addOutcome()
	}
}

// runStretch runs for as long as there is no turn to give. A long stretch counts
// as many moments, and its first samples are compared in case it is going round
// in a circle. The status is Paused if it is, or if a limit is reached.
func (x *explorer) runStretch(ctx context.Context) machine.Status {
	var samples []machine.Fingerprint
	for {
		// A stride is short, so it is enough that spendMoment looks at ctx.
		status := x.runner.runStride(x.machine)
		if status != machine.Paused {
			return status
		}
		if len(samples) < x.maxSamples {
			position := x.runner.position(x.machine)
			if slices.Contains(samples, position) {
				x.noteEndless()
				return machine.Paused
			}
			samples = append(samples, position)
		}
		x.spendMoment(ctx)
		if x.found.Incomplete {
			return machine.Paused
		}
	}
}

// addFork adds the current moment to the path, unless it has been explored.
func (x *explorer) addFork(ctx context.Context) {
	here := moment{position: x.runner.position(x.machine), output: x.output}
	if x.onPath[here.position] > 0 {
		x.noteEndless()
	}
	if x.visited[here] {
		return
	}
	x.spendMoment(ctx)
	if x.found.Incomplete {
		return
	}
	x.visited[here] = true
	x.onPath[here.position]++

	untried := x.machine.Movable()
	if len(x.path) > patience {
		slices.Reverse(untried)
	}
	x.path = append(x.path, fork{moment: here, untried: untried, bookmark: x.machine.Bookmark()})
}

// backtrack shortens the path until its last fork has a branch to try. Once a limit is reached, none has.
func (x *explorer) backtrack() {
	for len(x.path) > 0 {
		last := &x.path[len(x.path)-1]
		if len(last.untried) > 0 && !x.found.Incomplete {
			return
		}
		last.bookmark.Drop()
		x.onPath[last.position]--
		x.path = x.path[:len(x.path)-1]
	}
}

// giveNextTurn returns to the last fork, and gives the turn to a branch that has not had it there.
func (x *explorer) giveNextTurn() {
	turn := len(x.path) - 1
	last := &x.path[turn]
	branch := last.untried[0]
	last.untried = last.untried[1:]

	last.bookmark.Back()
	x.output = last.output
	x.schedule = append(x.schedule[:turn], branch)
	x.machine.Pick(branch)
}

// spendMoment counts one moment, and makes the search incomplete if it may not go on.
func (x *explorer) spendMoment(ctx context.Context) {
	x.moments++
	if ctx.Err() != nil {
		x.err = interruption(ctx, x.machine)
	}
	overBudget := x.moments > x.maxMoments || x.lines > linesPerMoment*x.maxMoments
	if overBudget || x.err != nil || x.runner.givesUp() {
		x.found.Incomplete = true
	}
}

// noteEndless keeps the current schedule, if it is the first that loops.
func (x *explorer) noteEndless() {
	if x.found.Endless == nil {
		x.found.Endless = append([]int{}, x.schedule...) // not nil, even with no turns
	}
}

// addOutcome lists the end at which the machine stands, unless it is listed already.
func (x *explorer) addOutcome() {
	outcome := Outcome{Fault: x.machine.Fault()}
	if outcome.Fault != nil {
		outcome.ending.fault = outcome.Fault.Error()
	} else {
		outcome = x.runner.observe(x.machine)
	}
	outcome.ending.output = x.output
	if x.runner.givesUp() {
		x.found.Incomplete = true
	}
	if x.ended[outcome.ending] {
		return
	}
	x.ended[outcome.ending] = true

	outcome.Output = x.output.lines()
	outcome.Schedule = slices.Clone(x.schedule)
	x.found.List = append(x.found.List, outcome)
	x.listed += len(outcome.Output) + len(outcome.Schedule)
	if x.listed > maxListed {
		x.found.Incomplete = true
	}
}

// An output is ω: a shorter output, and one more line. Runs that print the same
// lines share one output, so two are compared by comparing pointers. The zero
// output is the empty one.
type output struct {
	before *output
	line   string
	after  map[string]*output
}

// print adds a line to the output. Only one that no run had printed there takes memory, and is counted.
func (x *explorer) print(line string) {
	before := x.output
	if before.after == nil {
		before.after = map[string]*output{}
	}
	if before.after[line] == nil {
		before.after[line] = &output{before: before, line: line}
		x.lines++
	}
	x.output = before.after[line]
}

// lines spells the output out, oldest line first.
func (o *output) lines() []string {
	var lines []string
	for rest := o; rest.before != nil; rest = rest.before {
		lines = append(lines, rest.line)
	}
	slices.Reverse(lines)
	return lines
}

// interruption is the error for a context.Context that is done.
func interruption(ctx context.Context, m *machine.Machine) error {
	if ctx.Err() == context.Canceled {
		return machine.ErrInterrupted
	}
	return &source.Diagnostic{
		Kind:    source.RuntimeError,
		Span:    m.Top().Span,
		Message: context.Cause(ctx).Error(),
	}
}
