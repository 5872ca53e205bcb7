package lang

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

const defaultMaxMemory = 2 << 30

// Options are the settings of a Context. They may change between two entries.
type Options struct {
	Level     string // of APS; empty for all of it, with its conveniences
	Rules     string // of APS: the system of rules that is shown, one of Language.Systems; empty for the first
	Notation  string // short, lecture or formal: how values are written; empty for the system's own
	NoCheck   bool
	Strict    bool    // reading any is an error
	Any       *Any    // what any is read as; nil leaves it any, which can be copied but not used
	MaxMemory int64   // in bytes; 0 for 2 GiB
	Schedule  []int   // the first turns of a parallel composition
	Seed      *uint64 // gives the other turns at random

	Print     func(line string)
	Heartbeat func() // called about once a millisecond while a program runs
}

// An Any is an integer that stands for any.
type Any machine.Value

// UnmarshalText reads it in decimal.
func (a *Any) UnmarshalText(text []byte) error {
	value, err := machine.ParseInt(string(text))
	if err != nil {
		return fmt.Errorf("expected an integer such as 0, but got %.40q", text)
	}
	*a = Any(value)
	return nil
}

func (a *Any) String() string { return machine.Value(*a).String() }

// A Context is Γ, ρ, σ and ω as the entries so far have left them.
type Context struct {
	Options
	language *Language
	store    machine.Store
	rho      *machine.Env
	visible  map[string]*machine.Env // the visible bindings by key, so that an entry does not search ρ
	entries  []*entry
	last     *Evaluation // its history is still there to reopen
}

// NewContext starts with ρ and σ empty.
func NewContext(language *Language, options Options) *Context {
	return &Context{Options: options, language: language, visible: map[string]*machine.Env{}}
}

// Language is the one that the context runs.
func (c *Context) Language() *Language { return c.language }

// Check gives the first syntax or type error of a program.
func (c *Context) Check(program *source.File) error {
	_, err := c.State().plainCode(program, front.Program)
	return err
}

// Errors checks a program to its end, and fills names in unless that is nil. No error follows from another.
// The first is the one that Check gives, and the others are in the order of the text.
func (c *Context) Errors(program *source.File, names *front.Index) (errors []*source.Diagnostic, hasMore bool) {
	return c.language.front.Analyze(c.State().request(program, front.Program), names).Errors()
}

// Run checks and runs a program at full speed, with no steps and no history,
// on a scratch copy: only its output remains.
func (c *Context) Run(ctx context.Context, program *source.File) error {
	unit, err := c.State().plainCode(program, front.Program)
	if err != nil {
		return err
	}
	drop := c.store.Scratch()
	defer drop()
	m := c.State().newMachine(unit, c.loudConfig())
	status := m.Run(ctx, machine.Forever, nil)
	if status == machine.Interrupted {
		return machine.ErrInterrupted
	}
	return asError(m.Fault())
}

// Start checks src and gives its evaluation, before the first step. The
// evaluation must be closed before the context is used for another.
func (c *Context) Start(src Source) (*Evaluation, error) {
	unit, err := c.State().tracedCode(src)
	if err != nil {
		return nil, err
	}
	config := c.loudConfig()
	config.Keep = math.MaxInt
	if unit.OnlyReads {
		read := c.newEvaluation(c.store.Aside(), unit, config) // beside the history of the last evaluation
		read.onlyReads = true
		return read, nil
	}
	c.dropLastHistory()
	c.last = c.newEvaluation(&c.store, unit, config)
	return c.last, nil
}

func (c *Context) translate(request front.Request) (*front.Unit, error) {
	measured := request.Form == front.Program // a file is measured as it is read
	if !measured && len(request.File.Text()) > source.MaxSize {
		return nil, source.TooLarge(request.File.Name())
	}
	unit, err := c.language.front.Compile(request)
	return unit, asError(err)
}

// quietConfig sets a machine up to print nothing and to keep no output.
func (c *Context) quietConfig() machine.Config {
	return machine.Config{
		Heartbeat: c.Heartbeat,
		Strict:    c.Strict,
		Any:       (*machine.Value)(c.Any),
		MaxMemory: cmp.Or(c.MaxMemory, defaultMaxMemory),
		Scheduler: machine.Scheduler{Schedule: c.Schedule, Seed: c.Seed},
		Rules:     c.system(),
	}
}

// loudConfig sets a machine up to print.
func (c *Context) loudConfig() machine.Config {
	config := c.quietConfig()
	config.Print = c.Print
	return config
}

// A Source is a text to evaluate: a whole program as a file holds one, or an entry.
type Source struct {
	File    *source.File
	Program bool
}

func sourceOf(unit *front.Unit) Source {
	return Source{File: unit.File, Program: unit.Form == front.Program}
}

func (s Source) form() front.Form {
	if s.Program {
		return front.Program
	}
	return front.Entry
}

// An entry is a finished evaluation, with what it takes to undo and redo it.
type entry struct {
	unit        *front.Unit
	config      machine.Config
	assignments []machine.Assignment // those entered at its stops
	effect      *machine.Effect      // nil for as long as the entry is Context.last, which one that only reads never is
	before      *machine.Env
	added       []*machine.Env // oldest first
	hidden      []*machine.Env // what each of them hid, or nil
	output      []string
	onlyReads   bool // it only read a name, a cell or a field
	scheduled   bool // it gave turns to branches, and not by default
	changes     bool // it did something to ρ, σ or ω
}

// Len is the number of entries that took effect.
func (c *Context) Len() int { return len(c.entries) }

// Entry is the text of entry i, counted from 0.
func (c *Context) Entry(i int) Source { return sourceOf(c.entries[i].unit) }

// WasSteered says whether entry i owes its path to an assignment or a turn that was given at a stop.
func (c *Context) WasSteered(i int) bool {
	e := c.entries[i]
	return len(e.assignments) > 0 || e.config.Scheduler.HasPicks()
}

// Rewind undoes all but the first n entries. Calling restore brings them back,
// in place of any made since.
func (c *Context) Rewind(n int) (restore func()) {
	c.dropLastHistory()
	var undone []*entry
	for len(c.entries) > n {
		e := c.pop()
		c.store.Toggle(e.effect)
		undone = append(undone, e)
	}
	return func() {
		c.Rewind(n)
		for _, e := range slices.Backward(undone) {
			c.store.Toggle(e.effect)
			c.push(e)
		}
	}
}

// Last is the evaluation of the last entry that does more than read, finished or failed, or nil.
// If its history is gone, as after an undo, the entry is run again in silence.
func (c *Context) Last(ctx context.Context) (*Evaluation, error) {
	newest := len(c.entries) - 1
	for newest >= 0 && c.entries[newest].onlyReads {
		newest--
	}
	if c.last != nil || newest < 0 {
		return c.last, nil
	}
	old := c.entries[newest]
	reads := slices.Clone(c.entries[newest+1:])
	restore := c.Rewind(newest)

	config := old.config
	config.Print = nil
	again := c.newEvaluation(&c.store, old.unit, config)
	again.history.Inherit(old.assignments)
	c.last = again
	status := again.Run(ctx, machine.Forever, nil)
	fault := again.Fault()
	again.Close()
	if status != machine.Finished {
		restore()
		return nil, cmp.Or(fault, machine.ErrInterrupted)
	}
	for _, read := range reads {
		read.before = c.rho // the new run has made its own bindings
		c.push(read)
	}
	return again, nil
}

// dropLastHistory gives up the history of the last evaluation, and keeps only what undoes it.
func (c *Context) dropLastHistory() {
	if c.last != nil && c.last.entry != nil {
		c.last.entry.effect = c.last.history.Effect()
	}
	c.last = nil
}

// push adds an entry, and its bindings to ρ. σ is the caller's concern.
func (c *Context) push(e *entry) {
	e.hidden = nil
	for _, binding := range e.added {
		key := binding.Slot.Key
		e.hidden = append(e.hidden, c.visible[key])
		c.visible[key] = binding
		c.rho = binding
	}
	c.entries = append(c.entries, e)
}

// pop undoes the last push.
func (c *Context) pop() *entry {
	newest := len(c.entries) - 1
	e := c.entries[newest]
	c.entries = slices.Delete(c.entries, newest, newest+1) // which lets the collector have it
	c.rho = e.before
	for i, binding := range slices.Backward(e.added) {
		if e.hidden[i] == nil {
			delete(c.visible, binding.Slot.Key)
		} else {
			c.visible[binding.Slot.Key] = e.hidden[i]
		}
	}
	return e
}

// outputOf is what some entries printed, oldest line first.
func outputOf(entries []*entry) []string {
	var lines []string
	for _, e := range entries {
		lines = append(lines, e.output...)
	}
	return lines
}

// An Outline is where a breakpoint can stand in a text.
type Outline struct {
	Source
	Lines     []int // those that have code, in order
	Functions []string
}

func outlineOf(unit *front.Unit) Outline {
	return Outline{Source: sourceOf(unit), Lines: unit.Lines, Functions: unit.Functions}
}

// Outline describes the text being evaluated.
func (e *Evaluation) Outline() Outline { return outlineOf(e.unit) }

// Outlines describes the entries, oldest first, then the last evaluation if it is not one of them.
func (c *Context) Outlines() []Outline {
	var list []Outline
	for _, e := range c.entries {
		list = append(list, outlineOf(e.unit))
	}
	if c.last != nil && c.last.entry == nil {
		list = append(list, c.last.Outline())
	}
	return list
}
