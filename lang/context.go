package lang

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"apsrepl/lang/front"
	"apsrepl/lang/source"
	"apsrepl/lang/vm/machine"
)

const defaultMaxMemory = 2 << 30

// Options are the settings of a Context. They may change between two entries.
type Options struct {
	Level     string // of APS; empty for all of it, with its conveniences
	Rules     string // of APS: the system in which it is told, one of Language.Systems; empty for the first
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
		return ErrInterrupted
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
	if unit.IsLook {
		return c.newLook(unit, config), nil
	}
	c.dropLastHistory()
	c.last = c.newEvaluation(unit, config)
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
