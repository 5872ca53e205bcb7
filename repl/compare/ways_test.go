//go:build unix

package compare

import (
	"errors"
	"os/exec"
	"strings"
	"testing"
)

func TestTheStandInHasTheWaysThatItIsAskedFor(t *testing.T) {
	const twoEchoes = "[ECHO 1; ECHO -2]"
	for _, test := range []struct{ arguments, program, end string }{
		{"run", twoEchoes, "1\n-2\n"},
		{"run -style line", twoEchoes, "1 -2\n"},
		{"run -style omega", twoEchoes, "-2.1.ε\n"},
		{"run -style banner-lines", twoEchoes, "-\nOutput:\n1\n-2\n"},
		{"run -style banner-omega", twoEchoes, "-\nResult: -2.1.ε\n"},
		{"run -rules dialects/one-echo", twoEchoes, "has one ECHO\")\n"},
		{"run -rules dialects/one-echo", "[ECHO 1; CONST x int 2]", "ends on its ECHO\")\n"},
		{"run -rules dialects/one-echo", "[ECHO 1]", "1\n"},
		{"run -rules dialects/lacks-WHILE", "[WHILE false [ECHO 1]]", "found WHILE\")\n"},
		{"run", "[ECHO (add 9223372036854775807 1)]", "9223372036854775808\n"},
		{"run -rules dialects/bits-64", "[ECHO (add 9223372036854775807 1)]", "-9223372036854775808\n"},
		{"run -rules dialects/bits-63", "[ECHO (add 4611686018427387903 1)]", "-4611686018427387904\n"},
		{"run -rules dialects/bits-32", "[ECHO (add 2147483647 1)]", "-2147483648\n"},
		{"run", "[FUN REC f int [x:int] (f x); ECHO (f 0)]", "too many steps\")\n"},
		{"check", "[ECHO true]", "ko\n"},
		{"check -style type-error", "[ECHO true]", "Type Error\n"},
		{"check -style void", twoEchoes, "void\n"},
	} {
		command := exec.Command("/bin/sh", "-c", student+" "+test.arguments)
		command.Stdin = strings.NewReader(test.program)
		output, _ := command.CombinedOutput()
		if !strings.HasSuffix(string(output), test.end) {
			t.Errorf("%s on %s gives %q, which should end with %q", test.arguments, test.program, output, test.end)
		}
	}
}

func TestARightEvaluatorIsNeverAccused(t *testing.T) {
	run := student + " run "
	for line, learnt := range map[string]string{
		run + "{}": "one value on a line, oldest first.",
		run + "-style line -rules dialects/bits-63":                                               "all its values on one line, oldest first.",
		run + "-style omega -rules dialects/bits-32 {}":                                           "all its values on one line, newest first.",
		run + "-style banner-lines {}":                                                            "one value on a line, oldest first.",
		run + "-style banner-omega {}":                                                            `newest first, after "Result:".`,
		`echo "$(tr -d '\n' < {}) = $(` + run + `-style line {}) | memory: $(grep -c VAR {}) $$"`: `after "="`,
		run + "{}; echo Memory:; grep VAR {} | sed 's/.*/7/'":                                     "one value on a line",
		run + "-rules dialects/one-echo {}":                                                       "several ECHOs",
		run + "-rules dialects/lacks-vset {}":                                                     "vset, as in",
		run + `{} | tr -d '\n'`:                                                                   "nothing between them",
		run + "{} >&2; exit 3":                                                                    "on its standard error",
		"cat {}; echo 2024; " + run + "{}; echo took $$ ms; echo 0":                               "one value on a line",
		run + `{} | sed 's/.*/\x1b[1mECHO 1: (&)\x1b[0m\r/'`:                                      `after "ECHO 1: ("`,
		run + "{} | cat -n":                                                                       "one value on a line",
		run + "{}; " + run + "-style omega {}":                                                    "newest first",
	} {
		compareWith(t.Context(), evaluatorIs(line)).mustSay(t, learnt, "\nno difference in 6 programs\n")
	}
}

func TestARightCheckerIsNeverAccused(t *testing.T) {
	check := student + " check "
	for line, learnt := range map[string]string{
		check + "{}":                            `It says "ok" for a program that it accepts.`,
		check + "-style type-error":             `"OK"`,
		check + "-style void {}":                `"void"`,
		check + "{} | sed 's/ko/not ok/'":       `"ok"`,
		"cat {}; echo {} $$ $(" + check + "{})": `"ok"`,
		check + "{} | grep ko":                  "It prints nothing",
		check + "{} | grep -q ok":               "It exits with status 0",
	} {
		compareWith(t.Context(), checkerIs(line)).mustSay(t, learnt, "\nno difference in 6 programs\n")
	}
}

func TestNoProgramOfTheDefaultSeriesAccusesThirtyTwoBits(t *testing.T) {
	config := evaluatorIs(student + " run -rules dialects/bits-32")
	config.Checker = student + " check"
	config.Level = "aps3"
	config.Count = 200
	compareWith(t.Context(), config).mustSay(t, "Every rule of aps3 was used.", "no difference in 200 programs")
}

func TestWhatCannotBeLearntIsShown(t *testing.T) {
	for _, test := range []struct {
		config Config
		says   string
	}{
		{evaluatorIs("./no-such-program {}"), "no-such-program: "},
		{evaluatorIs("cat {}"), "stdout:   [ ECHO (add 4000 305) ]"},
		{evaluatorIs("true"), "ran:      true < program.aps"},
		{evaluatorIs("yes"), "floods its output"},
		{checkerIs("echo ok"), "given:    [ ECHO true ]"},
		{checkerIs("cat"), "expected: ill typed"},
	} {
		r := compareWith(t.Context(), test.config)
		r.mustSay(t, test.says)
		if !errors.Is(r.err, ErrUnreadable) {
			t.Errorf("got %v after\n%s", r.err, r)
		}
	}
}
