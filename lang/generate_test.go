package lang_test

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/generate"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/rules"
	"apsrepl/lang/term"
	"apsrepl/lang/vm/machine"
)

// The property tests use the generator of compare and of the quiz.

func diceOf(t *rapid.T) generate.Dice {
	return func(sides int) int { return rapid.IntRange(0, sides-1).Draw(t, "throw") }
}

// pick draws one of the options. To be drawn more often, an option is listed more often.
func pick[T any](t *rapid.T, options ...T) T { return options[diceOf(t)(len(options))] }

func seedOf(t *rapid.T) uint64 { return rapid.Uint64().Draw(t, "seed") }

// apsCommands draws the commands of a program.
func apsCommands(t *rapid.T) []string { return apsCommandsIn(t, "full") }

// apsCommandsIn draws those of a program that a system of rules takes. The first are tame. The others
// have huge numbers, and may fail.
func apsCommandsIn(t *rapid.T, name string) []string {
	system, _ := lang.FindRules(name, nil)
	var commands []string
	for _, level := range slices.Backward(aps.Levels()) {
		tame := sampler.New(level).WellTyped(seedOf(t), rapid.IntRange(0, 99).Draw(t, "number")).Text
		if lang.NewContext(aps, lang.Options{Rules: system}).Check(program(tame).File) == nil {
			commands = commandsOf(tame)
			break
		}
	}
	if commands != nil && name == "aps0-2022" { // which has one statement
		return commands
	}
	return append(commands, commandsOf(wildProgram(t, aps, name))...)
}

func apsProgram(commands []string) string { return "[" + strings.Join(commands, "; ") + "]" }

func commandsOf(text string) []string {
	text = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(text), "["), "]")
	return strings.Split(regexp.MustCompile(`;\n  (\S)`).ReplaceAllString(text, "\x00$1"), "\x00")
}

// wildProgram ends on the machine, though perhaps on an error.
func wildProgram(t *rapid.T, l *lang.Language, system string) string {
	g := generate.New(rules.Builtin(system))
	g.Numbers = append(g.Numbers, term.Int(70), term.Int(math.MaxInt32), term.Int(1<<62)) // the machine saves 70 cells in several pages
	if l == aps {
		g.Numbers = append(g.Numbers, term.Int(math.MinInt32), term.Int(math.MinInt64))
	}
	score := func(p *generate.Program) int {
		const mostSteps = 300
		run, err := lang.NewContext(l, lang.Options{MaxMemory: 1 << 20}).Start(program(p.Text))
		if err != nil {
			return -1
		}
		defer run.Close()
		status := run.Run(t.Context(), mostSteps, nil)
		if status == machine.Paused || (status == machine.Failed && strings.Contains(run.Fault().Error(), "limit")) {
			return -1
		}
		return int(run.Step())
	}
	for number := 0; ; number++ {
		if p := g.Grow(t.Context(), generate.Seeded(seedOf(t), number), generate.Plan{Size: 25, Rounds: 8, Score: score}); p != nil {
			return p.Text
		}
	}
}

func arithProgram(t *rapid.T) string { return wildProgram(t, arith, "arith") }

func boplProgram(t *rapid.T) string { return drawBOPL(diceOf(t)) }
