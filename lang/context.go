package lang

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"apsrepl/lang/derivation"
	"apsrepl/lang/engine"
	"apsrepl/lang/front"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

const defaultMaxMemory = 2 << 30

// Options are the settings of a Context. They may change between two entries.
type Options struct {
	Level     string         // of APS; empty for all of it, with its conveniences
	Rules     *engine.System // that the engine is to run, for their language; nil for the machine. See Context.UseRules
	Notation  string         // short, lecture or formal: how values are written; empty for the system's own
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

// RulesName is that of a built-in system, or the path of a rule file.
func (o Options) RulesName() string {
	if o.Rules == nil {
		return rules.Full
	}
	return o.Rules.Name
}

// A Context is Γ, ρ, σ and ω as the entries so far have left them.
type Context struct {
	Options

	language *Language
	runner   runner
	entries  []*entry
	last     *Evaluation // its history is still there to reopen
}

// A runner is the machine or the engine. It holds Γ, ρ and σ between two entries.
type runner interface {
	moment() Moment
	parse(file *source.File, form front.Form) *source.Diagnostic
	errors(program *source.File, names *front.Index) (errors []*source.Diagnostic, hasMore bool)
	check(program *source.File) error
	runWhole(ctx context.Context, program *source.File) error
	start(src Source) (run, error)
}

// NewContext starts with ρ and σ empty.
func NewContext(language *Language, options Options) *Context {
	c := &Context{Options: options, language: language}
	c.runner = c.newRunner()
	return c
}

func (c *Context) newRunner() runner {
	if system := c.language.rulesIn(c.Options); system != nil {
		return newEngineRunner(c, system)
	}
	return &machineRunner{context: c, visible: map[string]*machine.Env{}, texts: derivation.Texts{System: c.language.front.System}}
}

// UseRules undoes every entry, and starts again under other rules. Calling restore brings back both the rules and the entries.
func (c *Context) UseRules(system *engine.System) (restore func()) {
	restoreEntries := c.Rewind(0)
	oldRules := c.Rules
	oldRunner := c.runner
	oldLanguage := *c.language
	c.Rules = system
	if c.language.IsOwn() { // its words may have changed too
		*c.language = *ownLanguage(system)
	}
	c.runner = c.newRunner()
	return func() {
		c.Rewind(0)
		c.Rules = oldRules
		c.runner = oldRunner
		if c.language.IsOwn() {
			*c.language = oldLanguage
		}
		restoreEntries()
	}
}

// Language is the one that the context runs.
func (c *Context) Language() *Language { return c.language }

// Parse gives the syntax error of a text that is read in some form, or nil.
func (c *Context) Parse(file *source.File, form front.Form) error {
	return asError(c.runner.parse(file, form))
}

// Check gives the first syntax or type error of a program.
func (c *Context) Check(program *source.File) error { return c.runner.check(program) }

// Errors checks a program to its end, and fills names in unless that is nil. No error follows from another.
// The first is the one that Check gives, and the others are in the order of the text.
func (c *Context) Errors(program *source.File, names *front.Index) (errors []*source.Diagnostic, hasMore bool) {
	return c.runner.errors(program, names)
}

// Run checks and runs a program at full speed, with no steps and no history,
// on a scratch copy: only its output remains.
func (c *Context) Run(ctx context.Context, program *source.File) error {
	return c.runner.runWhole(ctx, program)
}

// Start checks src and gives its evaluation, before the first step. The
// evaluation must be closed before the context is used for another.
func (c *Context) Start(src Source) (*Evaluation, error) {
	started, err := c.runner.start(src)
	if err != nil {
		return nil, err
	}
	e := c.newEvaluation(started)
	if !e.OnlyReads() {
		c.last = e
	}
	return e, nil
}

func (c *Context) maxMemory() int64 { return cmp.Or(c.MaxMemory, defaultMaxMemory) }

// checkSize refuses an entry that is too large. A file is measured as it is read.
func checkSize(file *source.File, form front.Form) error {
	if form != front.Program && len(file.Text()) > source.MaxSize {
		return source.TooLarge(file.Name())
	}
	return nil
}

// A Source is a text to evaluate: a whole program as a file holds one, or an entry.
type Source struct {
	File    *source.File
	Program bool
}

func (s Source) form() front.Form {
	if s.Program {
		return front.Program
	}
	return front.Entry
}

// An entry is a finished evaluation, with what it takes to undo and redo it.
type entry struct {
	Outline
	effect
	again  func(print func(string)) run // starts it anew, with the assignments and the turns that it was given
	output []string
	typ    machine.Type // of an expression, else nil
	any    *Any

	onlyReads bool // it only read a name, a cell or a field
	assigned  bool // an assignment was entered at one of its stops
	picked    bool // so was a turn
	scheduled bool // it gave turns to branches, and not by default
	changes   bool // it did something to ρ, σ or ω
}

// An effect is what an entry has done to its runner.
type effect interface {
	bind()    // adds its names
	unbind()  // takes them away
	toggle()  // undoes what it did to σ, or redoes that
	release() // gives up the history of its run, before the first toggle
}

// Len is the number of entries that took effect.
func (c *Context) Len() int { return len(c.entries) }

// Entry is the text of entry i, counted from 0.
func (c *Context) Entry(i int) Source { return c.entries[i].Source }

// WasSteered says whether entry i owes its path to an assignment or a turn that was given at a stop.
func (c *Context) WasSteered(i int) bool { return c.entries[i].assigned || c.entries[i].picked }

// Rewind undoes all but the first n entries. Calling restore brings them back,
// in place of any made since.
func (c *Context) Rewind(n int) (restore func()) {
	c.dropLastHistory()
	var undone []*entry
	for len(c.entries) > n {
		e := c.pop()
		e.toggle()
		undone = append(undone, e)
	}
	return func() {
		c.Rewind(n)
		for _, e := range slices.Backward(undone) {
			e.toggle()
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

	again := c.newEvaluation(old.again(nil))
	c.last = again
	status := again.Run(ctx, machine.Forever, nil)
	fault := again.Fault()
	again.Close()
	if status != machine.Finished {
		restore()
		return nil, cmp.Or(fault, machine.ErrInterrupted)
	}
	for _, read := range reads {
		c.push(read)
	}
	return again, nil
}

// dropLastHistory gives up the history of the last evaluation, and keeps only what undoes it.
func (c *Context) dropLastHistory() {
	if c.last != nil && c.last.entry != nil {
		c.last.entry.release()
	}
	c.last = nil
}

// push adds an entry, and its bindings to ρ. σ is the caller's concern.
func (c *Context) push(e *entry) {
	e.bind()
	c.entries = append(c.entries, e)
}

// pop undoes the last push.
func (c *Context) pop() *entry {
	newest := len(c.entries) - 1
	e := c.entries[newest]
	c.entries = slices.Delete(c.entries, newest, newest+1) // which lets the collector have it
	e.unbind()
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

// Outlines describes the entries, oldest first, then the last evaluation if it is not one of them.
func (c *Context) Outlines() []Outline {
	var list []Outline
	for _, e := range c.entries {
		list = append(list, e.Outline)
	}
	if c.last != nil && c.last.entry == nil {
		list = append(list, c.last.Outline())
	}
	return list
}
