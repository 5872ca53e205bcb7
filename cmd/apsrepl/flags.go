package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/alecthomas/kong"
	"github.com/dustin/go-humanize"

	"apsrepl/lang"
	"apsrepl/repl"
)

const description = `A prompt and a debugger for APS and BOPL, which show the rules of their semantics at work.

With no command it loads the files, then prompts. "-" as a file is the standard input.

Exit status: 0 success, 1 runtime error or limit, 2 usage or unreadable file, 3 syntax error, 4 type error, 130 interrupted.`

type oneFile struct {
	File string `arg:"" help:"The program."`
}

type commandLine struct {
	Prompt struct {
		Files []string `arg:"" optional:"" name:"file" help:"Programs to load first."`
	} `cmd:"" default:"withargs" help:"Load the files, then prompt (the default)."`
	Debug oneFile `cmd:"" help:"Prompt, stopped before the file's first command."`
	Run   struct {
		oneFile
		State bool `help:"Also print the final ρ and σ."`
	} `cmd:"" help:"Check and run a program."`
	Check struct {
		Files []string `arg:"" name:"file" help:"The programs."`
	} `cmd:"" help:"Check the syntax and the types of each file."`
	Derive struct {
		oneFile
		Format string `enum:"text,latex,json" default:"text" help:"text, latex or json."`
		Types  bool   `help:"The typing tree."`
		Depth  *int   `placeholder:"N" help:"Fold what is deeper than N levels."`
	} `cmd:"" help:"Print the derivation tree of a program."`
	Outcomes oneFile `cmd:"" help:"List every result of a BOPL program with ||."`
	Demo     struct {
		Name string `arg:"" optional:"" help:"A built-in lesson, or a file."`
	} `cmd:"" help:"List the lessons, or play one."`
	Export struct {
		oneFile
		Output string `short:"o" required:"" placeholder:"PAGE.html" help:"The page to write."`
		Steps  *int64 `placeholder:"N" help:"Cut the run after N steps (default 20000)."`
	} `cmd:"" help:"Write a run as one self-contained web page."`

	Lang      *string          `enum:"aps,bopl,arith" placeholder:"NAME" help:"aps, bopl or arith (default: the extension, else aps)."`
	Level     *string          `enum:"aps0,aps1,aps1a,aps2,aps3" placeholder:"LEVEL" help:"Accept only the course's grammar, up to aps0, aps1, aps1a, aps2 or aps3."`
	NoCheck   bool             `help:"Skip type checking."`
	Strict    bool             `help:"Make it an error to read a cell that was never set."`
	Timeout   duration         `placeholder:"5s" help:"Limit the time of a run, an entry or a move."`
	MaxMemory size             `default:"2GiB" placeholder:"2GiB" help:"Limit the program's memory."`
	Seed      *uint64          `placeholder:"N" xor:"turns" help:"Give the turns of || at random, repeatably."`
	Schedule  turns            `placeholder:"1,2,1" xor:"turns" help:"Give the turns of || in this order."`
	Color     string           `enum:"auto,always,never" default:"auto" placeholder:"WHEN" help:"auto, always or never."`
	Echo      bool             `help:"Print prompts and input too, for a transcript."`
	Version   kong.VersionFlag `help:"Print the version."`
}

// A size is a number of bytes, written as 512MiB.
type size int64

func (s *size) UnmarshalText(text []byte) error {
	n, err := humanize.ParseBytes(string(text))
	if err != nil || n == 0 || n > 1<<50 {
		return fmt.Errorf("expected a size such as 512MiB, but got %q", text)
	}
	*s = size(n)
	return nil
}

type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed < 0 {
		return fmt.Errorf("expected a time such as 5s or 200ms, but got %q", text)
	}
	*d = duration(parsed)
	return nil
}

type turns []int

func (t *turns) UnmarshalText(text []byte) error {
	for word := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == ',' || r == ' ' }) {
		n, err := strconv.Atoi(word)
		if err != nil || n < 1 {
			return fmt.Errorf("expected branches numbered from 1, such as 1,2,1, but got %q", word)
		}
		*t = append(*t, n)
	}
	return nil
}

// Validate is called by kong.
func (c *commandLine) Validate() error {
	switch {
	case c.Derive.Depth != nil && *c.Derive.Depth < 1:
		return errors.New("--depth must be at least 1")
	case c.Export.Steps != nil && *c.Export.Steps < 1:
		return errors.New("--steps must be at least 1")
	}
	return nil
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

func (c *commandLine) config() repl.Config {
	return repl.Config{Color: c.Color, Echo: c.Echo, Language: lang.Named(orZero(c.Lang)), Timeout: time.Duration(c.Timeout),
		Options: lang.Options{Level: orZero(c.Level), NoCheck: c.NoCheck, Strict: c.Strict,
			MaxMemory: int64(c.MaxMemory), Schedule: c.Schedule, Seed: c.Seed}}
}

func (c *commandLine) do(command string, r *repl.REPL) error {
	switch command {
	case "debug":
		return r.Debug(c.Debug.File)
	case "run":
		return r.Run(c.Run.File, c.Run.State)
	case "check":
		return r.Check(c.Check.Files...)
	case "derive":
		return r.Derive(c.Derive.File, c.Derive.Format, c.Derive.Types, orZero(c.Derive.Depth))
	case "outcomes":
		return r.Outcomes(c.Outcomes.File)
	case "demo":
		return r.Demo(c.Demo.Name)
	case "export":
		return r.Export(c.Export.File, c.Export.Output, orZero(c.Export.Steps))
	}
	return r.Prompt(c.Prompt.Files...)
}

// reword puts kong's message in the user's words, without what a terminal would obey.
func reword(err error) string {
	text := strings.NewReplacer(`expected "<file>"`, "the file is missing", `expected "<file> ..."`, "the file is missing",
		"a valid 64 bit int", "a number", "a valid 64 bit uint", "a number from 0 on").Replace(err.Error())
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}
