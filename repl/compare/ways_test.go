//go:build unix

package compare

import (
	"errors"
	"testing"
)

func TestARightEvaluatorIsNeverAccused(t *testing.T) {
	run := student + " run "
	for line, learnt := range map[string]string{
		run + "{}":                       "one value on a line, oldest first.",
		run + "-style line -bits 63":     "all its values on one line, oldest first.",
		run + "-style omega -bits 32 {}": "all its values on one line, newest first.",
		run + "-style banner-lines {}":   "one value on a line, oldest first.",
		run + "-style banner-omega {}":   `newest first, after "Result:".`,
		`echo "$(tr -d '\n' < {}) = $(` + run + `-style line {}) | memory: $(grep -c VAR {}) $$"`: `after "="`,
		run + "{}; echo Memory:; grep VAR {} | sed 's/.*/7/'":                                     "one value on a line",
		run + "-one-echo {}":    "several ECHOs",
		run + "-lacks vset {}":  "vset, as in",
		run + `{} | tr -d '\n'`: "nothing between them",
		run + "{} >&2; exit 3":  "on its standard error",
		"cat {}; echo 2024; " + run + "{}; echo took $$ ms; echo 0": "one value on a line",
		run + `{} | sed 's/.*/\x1b[1mECHO 1: (&)\x1b[0m\r/'`:        `after "ECHO 1: ("`,
		run + "{} | cat -n":                    "one value on a line",
		run + "{}; " + run + "-style omega {}": "newest first",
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
	config := evaluatorIs(student + " run -bits 32")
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
