package lang

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"apsrepl/lang/internal/front"
	"apsrepl/lang/internal/machine"
	"apsrepl/lang/internal/source"
)

// Options are the settings of a Context. They may change between two entries.
type Options struct {
	Level     string // of APS; empty for all of it, with its conveniences
	NoCheck   bool
	Strict    bool    // reading any is an error
	MaxMemory int64   // in bytes; 0 for 2 GiB
	Schedule  []int   // the first turns of a parallel composition
	Seed      *uint64 // gives the other turns at random

	Print     func(line string)
	Warn      func(*Diagnostic)
	Heartbeat func() // called about once a millisecond while a program runs
}

// A Context is Γ, ρ, σ and ω as the entries so far have left them.
type Context struct {
	Options
	language *Language
	store    machine.Store
	rho      *machine.Env
	index    map[string]*machine.Env // the visible bindings, so that an entry does not search ρ
	entries  []*entry
	last     *Evaluation // its history is still there to reopen
}

// An entry is a finished evaluation, with what it takes to undo and redo it.
type entry struct {
	unit      *front.Unit
	config    machine.Config
	effect    *machine.Effect // nil while the entry is Context.last
	before    *machine.Env
	added     []*machine.Env // oldest first
	hidden    []*machine.Env // what each of them hid, or nil
	output    []string
	scheduled bool // it gave turns to branches, and not by default
	changes   bool // it did something to ρ, σ or ω
}

// NewContext starts with ρ and σ empty.
func NewContext(language *Language, options Options) *Context {
	return &Context{Options: options, language: language, index: map[string]*machine.Env{}}
}

// Language is the one that the context runs.
func (c *Context) Language() *Language { return c.language }

// ErrInterrupted is the error of a run whose context.Context was cancelled.
var ErrInterrupted = errors.New("interrupted")

// publicError gives ErrInterrupted where an inner package says context.Canceled.
func publicError(err error) error {
	if errors.Is(err, context.Canceled) {
		return ErrInterrupted
	}
	return err
}

func (c *Context) translate(req front.Request) (*front.Unit, error) {
	if len(req.File.Text()) > source.MaxSize && req.Form != front.Program { // a file is measured as it is read
		return nil, source.TooLarge(req.File.Name())
	}
	unit, err := c.language.front.Translate(req)
	return unit, asError(err)
}

// quiet sets a machine up to print nothing and to keep no output.
func (c *Context) quiet() machine.Config {
	return machine.Config{Heartbeat: c.Heartbeat, Strict: c.Strict, MaxMemory: cmp.Or(c.MaxMemory, 2<<30),
		Scheduler: machine.Scheduler{Schedule: c.Schedule, Seed: c.Seed}}
}

// Check gives the first syntax or type error of a program.
func (c *Context) Check(program *File) error {
	_, err := c.State().plain(program, front.Program)
	return err
}

// Run checks and runs a program at full speed, with no steps and no history,
// on a scratch copy: only its output remains.
func (c *Context) Run(ctx context.Context, program *File) error {
	unit, err := c.State().plain(program, front.Program)
	if err != nil {
		return err
	}
	defer c.store.Scratch()()
	config := c.quiet()
	config.Print, config.Warn = c.Print, c.Warn
	m := c.State().newMachine(unit, config)
	if m.Run(ctx, machine.Forever, nil) == machine.Interrupted {
		return ErrInterrupted
	}
	return asError(m.Fault())
}

// A Source is a text to evaluate: a whole program as a file holds one, or an entry.
type Source struct {
	File    *File
	Program bool
}

func (s Source) form() front.Form {
	if s.Program {
		return front.Program
	}
	return front.Entry
}

// Start checks src and gives its evaluation, before the first step. The
// evaluation must be closed before the context is used for another.
func (c *Context) Start(src Source) (*Evaluation, error) {
	unit, err := c.translate(c.State().request(src.File, src.form()))
	if err != nil {
		return nil, err
	}
	config := c.quiet()
	config.Print, config.Warn, config.Keep = c.Print, c.Warn, math.MaxInt
	c.settle()
	c.last = c.evaluation(unit, config)
	return c.last, nil
}

// settle gives up the history of the last evaluation, and keeps its effect.
func (c *Context) settle() {
	if e := c.last; e != nil && e.entry != nil {
		e.entry.effect = e.history.Effect()
	}
	c.last = nil
}

func (c *Context) push(e *entry) {
	e.hidden = e.hidden[:0]
	for _, binding := range e.added {
		e.hidden = append(e.hidden, c.index[binding.Slot.Key])
		c.index[binding.Slot.Key], c.rho = binding, binding
	}
	c.entries = append(c.entries, e)
}

// pop undoes the last entry, which must be settled.
func (c *Context) pop() *entry {
	e := c.entries[len(c.entries)-1]
	c.entries[len(c.entries)-1] = nil
	c.entries, c.rho = c.entries[:len(c.entries)-1], e.before
	for i, binding := range slices.Backward(e.added) {
		if c.index[binding.Slot.Key] = e.hidden[i]; e.hidden[i] == nil {
			delete(c.index, binding.Slot.Key)
		}
	}
	c.store.Toggle(e.effect)
	return e
}

// Len is the number of entries that took effect.
func (c *Context) Len() int { return len(c.entries) }

// Entry is the text of entry i, counted from 0.
func (c *Context) Entry(i int) Source { return sourceOf(c.entries[i].unit) }

func sourceOf(unit *front.Unit) Source { return Source{unit.File, unit.Form == front.Program} }

// Rewind undoes all but the first n entries. Calling restore brings them back,
// in place of any made since.
func (c *Context) Rewind(n int) (restore func()) {
	var undone []*entry
	for c.settle(); len(c.entries) > n; {
		undone = append(undone, c.pop())
	}
	return func() {
		c.Rewind(n)
		for _, e := range slices.Backward(undone) {
			c.store.Toggle(e.effect)
			c.push(e)
		}
	}
}

// Last is the evaluation of the last entry, finished or failed, or nil. If its
// history is gone, as after an undo, the entry is run again in silence.
func (c *Context) Last(ctx context.Context) (*Evaluation, error) {
	if c.last != nil || len(c.entries) == 0 {
		return c.last, nil
	}
	old := c.entries[len(c.entries)-1]
	restore := c.Rewind(len(c.entries) - 1)
	config := old.config
	config.Print, config.Warn = nil, nil
	e := c.evaluation(old.unit, config)
	c.last = e
	status := e.Run(ctx, machine.Forever, nil)
	err := e.Fault()
	if e.Close(); status != Finished {
		restore()
		return nil, cmp.Or(err, ErrInterrupted)
	}
	return e, nil
}

// Program is the entries as one program that gives the same ω, with the reasons why it might not.
func (c *Context) Program() (text string, caveats []string, err error) {
	var units []*front.Unit
	scheduled := false
	for _, e := range c.entries {
		if e.changes || e.unit.Type == nil || c.language.front.ByLine {
			units, scheduled = append(units, e.unit), scheduled || e.scheduled
		}
	}
	if text, err = c.language.front.Save(units); err != nil {
		return "", nil, err
	}
	if _, refused := c.language.front.Translate(front.Request{File: NewFile("", text), Plain: true}); refused != nil && refused.Kind == TypeError {
		caveats = append(caveats, "some entries were not type-checked: run the program with --no-check")
	}
	if scheduled {
		caveats = append(caveats, "the turns of || were not the default ones, and a program cannot keep them: apsrepl outcomes gives a --schedule for each result")
	}
	return text, caveats, nil
}

// An Outline is where a breakpoint can stand in a text.
type Outline struct {
	Source
	Lines     []int // those that have code, in order
	Functions []string
}

func outlineOf(unit *front.Unit) Outline { return Outline{sourceOf(unit), unit.Lines, unit.Functions} }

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
