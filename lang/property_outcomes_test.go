package lang_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"apsrepl/lang"
	"apsrepl/lang/source"
)

const raceProgram = `program
	class C is vars Int n; methods Void bump() begin n := n + 1; n := n * 2 end end
	let Int x, y; C c; in begin
		x := 0; y := 1; c := new C; c.n := 0;
		%s || %s;
		writeln x; writeln y; writeln c.n
	end`

func TestOutcomesEqualBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := fmt.Sprintf(raceProgram, racer(t, 3), racer(t, 2))
		found, err := contextAfter(t, bopl).State().Outcomes(context.Background(), program(text))
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		got := map[string]bool{}
		for _, outcome := range found.List {
			result := outcome.Output
			if outcome.Fault != nil {
				result = withError(result, outcome.Fault)
			}
			got[strings.Join(result, " ")] = true

			replayed := runTraced(bopl, text, lang.Options{Schedule: outcome.Schedule})
			if !slices.Equal(replayed, result) {
				t.Fatalf("%s\nschedule %v gives %q, not %q", text, outcome.Schedule, replayed, result)
			}
		}
		if want := bruteForce(text, nil); !maps.Equal(got, want) {
			t.Fatalf("%s\noutcomes: %v\nbrute force: %v", text, got, want)
		}
	})
}

// bruteForce runs a program under every schedule that starts with prefix, and gives the set of its results.
func bruteForce(text string, prefix []int) map[string]bool {
	// No branch 99 can move, so a run gets past it only if it has no more turns.
	var output []string
	options := lang.Options{Schedule: append(slices.Clip(prefix), 99)}
	err := lang.NewContext(bopl, collect(&output, options)).Run(context.Background(), fileOf(text))
	results := map[string]bool{}
	refusal, ok := errors.AsType[*source.Diagnostic](err)
	if !ok || !strings.Contains(refusal.Message, "branch 99") {
		results[strings.Join(withError(output, err), " ")] = true
		return results
	}
	for _, r := range refusal.Hint { // it lists the branches that can
		if unicode.IsDigit(r) {
			branch := int(r - '0')
			maps.Copy(results, bruteForce(text, append(slices.Clip(prefix), branch)))
		}
	}
	return results
}

// racer draws a BOPL instruction with at most about size atomic units.
func racer(t *rapid.T, size int) string {
	if size <= 1 {
		return atomicUnit(t)
	}
	construct := pick(t, "||", "||", "||", ";", ";", ";", "if", "if")
	if construct == "if" {
		return fmt.Sprintf("if %s < 1 then begin %s end else begin end", sharedCell(t), racer(t, size-1))
	}
	half := size / 2
	return fmt.Sprintf("begin %s %s %s end", racer(t, half), construct, racer(t, size-half))
}

func atomicUnit(t *rapid.T) string {
	switch rapid.IntRange(0, 7).Draw(t, "unit") {
	case 0:
		return "writeln " + sharedCell(t)
	case 1:
		return "c.bump()"
	case 2:
		return sharedCell(t) + " := 2 / " + sharedCell(t)
	default:
		return fmt.Sprintf("%s := %s + %d", sharedCell(t), sharedCell(t), pick(t, -1, 0, 1, 2, 3))
	}
}

func sharedCell(t *rapid.T) string { return pick(t, "x", "y", "c.n") }
