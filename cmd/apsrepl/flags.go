package main

import (
	"errors"
	"io"
	"runtime"
	"strconv"

	"github.com/alecthomas/kong"

	"apsrepl/lang"
	"apsrepl/repl"
	"apsrepl/repl/compare"
	"apsrepl/repl/quiz"
)

const description = "A prompt and a debugger for APS and BOPL, which show the rules of their semantics at work.\n\n" +
	"With no command it loads the files, then prompts. \"-\" as a file is the standard input.\n\n" +
	"Exit status: 0 success, 1 runtime error, limit or difference, 2 usage or unreadable file, " +
	"3 syntax error, 4 type error, 130 interrupted."

// commandLine is the subcommands and the flags, which kong reads from its tags.
// A flag is a pointer where its zero value must be told from its absence.
// A long help text stays in its tag: kong would scan a variable once for each flag, at every start.
type commandLine struct {
	Prompt   promptArgs    `cmd:"" default:"withargs" help:"Load the files, then prompt (the default)."`
	Debug    oneFile       `cmd:"" help:"Prompt, stopped before the file's first command."`
	Run      runArgs       `cmd:"" help:"Check and run a program."`
	Check    checkArgs     `cmd:"" help:"Check the syntax and the types of each file."`
	Derive   deriveArgs    `cmd:"" help:"Print the derivation tree of a program."`
	Systems  rulesArgs     `cmd:"" name:"rules" help:"List the systems of rules, or print or test one."`
	Outcomes oneFile       `cmd:"" help:"List every result of a BOPL program with ||."`
	Demo     demoArgs      `cmd:"" help:"List the lessons, or play one."`
	Export   exportArgs    `cmd:"" help:"Write a run as one self-contained web page."`
	Compare  compare.Flags `cmd:"" help:"Test your own APS evaluator or type checker, and find the smallest program that it gets wrong."`
	Quiz     quizArgs      `cmd:"" help:"Derive a program yourself, as in an exam, and be told why an answer is wrong."`
	DAP      serverArgs    `cmd:"" name:"dap" help:"Be an editor's debug adapter, on the standard input and output."`
	LSP      serverArgs    `cmd:"" name:"lsp" help:"Be an editor's language server, likewise."`

	Lang     *string   `enum:"aps,bopl,arith" placeholder:"NAME" help:"aps, bopl or arith (default: the extension, else that of the rules)."`
	Level    *string   `enum:"aps0,aps1,aps1a,aps2,aps3" placeholder:"LEVEL" help:"Accept only the course's grammar, up to aps0, aps1, aps1a, aps2 or aps3 (for compare: aps2 by default)."`
	Rules    *string   `placeholder:"NAME|FILE" help:"Run by the rules of a chapter, such as aps1-2022, or by those of a rule file for any language (default: full)."`
	Notation *string   `enum:"short,lecture,formal" placeholder:"NAME" help:"Write values as 3 (short), #3 (lecture) or inN(3) (formal)."`
	NoCheck  bool      `help:"Skip type checking."`
	Strict   bool      `help:"Refuse even to copy a cell that was never set."`
	Any      *lang.Any `placeholder:"N" help:"Read a cell that was never set as the integer N, or as false if N is 0."`

	Timeout   duration `placeholder:"5s" help:"Limit the time of a run, an entry or a move."`
	MaxMemory size     `default:"2GiB" placeholder:"2GiB" help:"Limit the program's memory."`

	Seed     *uint64 `placeholder:"N" xor:"turns" help:"Pick the programs of compare, quiz and rules --test; give the turns of || at random, repeatably."`
	Schedule turns   `placeholder:"1,2,1" xor:"turns" help:"Give the turns of || in this order."`

	Color string `enum:"auto,always,never" default:"auto" placeholder:"WHEN" help:"auto, always or never."`
	Echo  bool   `help:"Print prompts and input too, for a transcript."`
	Width length `placeholder:"16cm" help:"Fit LaTeX figures in this width, in cm, mm, in or pt."`

	Version kong.VersionFlag `help:"Print the version."`
}

type oneFile struct {
	File string `arg:"" help:"The program."`
}

type promptArgs struct {
	Files []string `arg:"" optional:"" name:"file" help:"Programs to load first."`
}

type runArgs struct {
	oneFile
	State bool `help:"Also print the final ρ and σ."`
}

type checkArgs struct {
	Files []string `arg:"" name:"file" help:"The programs, or rule files."`
}

type deriveArgs struct {
	oneFile
	Format string `enum:"text,prose,latex,json,jsonl" default:"text" help:"text, prose, latex, json or jsonl."`
	Types  bool   `help:"The typing tree."`
	Depth  *int   `placeholder:"N" help:"Fold what is deeper than N levels."`

	SmallStep bool `help:"For BOPL: one transition for each atomic unit, in place of a tree."`
}

type rulesArgs struct {
	Name string `arg:"" optional:"" name:"name|file" help:"A built-in system, or a rule file."`

	Format *string `enum:"rules,latex" placeholder:"NAME" xor:"use" help:"rules for a rule file (the default), or latex for a sheet to hand out."`
	Test   bool    `xor:"use" help:"Look for a well-typed program that gets stuck, or on which two rules disagree."`
	Count  *int    `placeholder:"N" help:"How many programs --test tries (default 10000, in 8s at most)."`
}

type demoArgs struct {
	Name string `arg:"" optional:"" help:"A built-in lesson, or a file."`
}

type exportArgs struct {
	oneFile
	Output string `short:"o" required:"" placeholder:"PAGE.html" help:"The page to write."`
	Steps  *int64 `placeholder:"N" help:"Cut the run after N steps (default 20000)."`
	Force  bool   `help:"Replace a file that exists, unless it is a program."`
}

type quizArgs struct {
	File string `arg:"" optional:"" help:"The program. Without one, it makes one up, from --level and --seed."`
	quiz.Flags
}

type serverArgs struct {
	Stdio bool `hidden:""` // many editors pass it, and it is the only way there is
}

// errAnswered says that nothing is left to do, after --help or --version.
var errAnswered = errors.New("answered")

// parse fills c from args, and gives the name of the subcommand.
func (c *commandLine) parse(args []string, out, errs io.Writer) (command string, err error) {
	const allowed = true
	answered := false
	parser := repl.FlagParser(c,
		kong.Name("apsrepl"),
		kong.Description(description),
		kong.Writers(out, errs),
		kong.WithHyphenPrefixedParameters(allowed), // so that --depth -1 gets the message of Validate
		kong.Exit(func(int) { answered = true }),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": "apsrepl " + version(), "cores": strconv.Itoa(runtime.GOMAXPROCS(0))},
	)
	parsed, err := parser.Parse(args)
	if answered {
		return "", errAnswered
	}
	if err != nil {
		return "", err
	}
	return parsed.Selected().Name, nil
}

// Validate is called by kong.
func (c *commandLine) Validate() error {
	switch {
	case c.Derive.Depth != nil && *c.Derive.Depth < 1:
		return errors.New("--depth must be at least 1")
	case c.Derive.SmallStep && (c.Derive.Types || c.Derive.Depth != nil):
		return errors.New("--small-step makes no tree, so it takes neither --types nor --depth")
	case c.Compare.HasCommand() && c.Rules != nil:
		return errors.New("compare takes no --rules: --level says which chapter you have written")
	case c.Compare.HasCommand() && c.Lang != nil && *c.Lang != "aps":
		return errors.New("compare is only for APS")
	case c.Systems.Count != nil && (!c.Systems.Test || *c.Systems.Count < 1):
		return errors.New("--count goes with --test, and must be at least 1")
	case c.Export.Steps != nil && *c.Export.Steps < 1:
		return errors.New("--steps must be at least 1")
	}
	return nil
}
