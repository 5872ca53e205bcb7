package lang_test

import (
	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/generate"
)

// The property tests use the generator of compare and of the quiz, with dice that rapid throws and shrinks.

func diceOf(t *rapid.T) generate.Dice {
	return func(sides int) int { return rapid.IntRange(0, sides-1).Draw(t, "throw") }
}

// pick draws one of the options. To be drawn more often, an option is listed more often.
func pick[T any](t *rapid.T, options ...T) T { return options[diceOf(t)(len(options))] }

// apsCommands draws the commands of a program.
func apsCommands(t *rapid.T) []string { return apsCommandsIn(t, "full") }

// apsCommandsIn draws those of a program that a system of rules takes.
func apsCommandsIn(t *rapid.T, system string) []string {
	rules, _ := lang.FindRules(system, nil)
	return generate.APS(diceOf(t), generate.Recipe{
		Without:     generate.Beyond(lang.Options{Level: "aps3", Rules: rules}),
		Steps:       rapid.IntRange(4, 9).Draw(t, "steps"),
		CornerCases: rapid.SliceOfN(rapid.IntRange(0, 1000), 0, 1).Draw(t, "corner cases"),
		Depth:       2,
		Wild:        true,
	})
}

func boplProgram(t *rapid.T) string { return generate.BOPL(diceOf(t)) }
