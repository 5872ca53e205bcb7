//go:build unix

package compare

import (
	"context"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// usualFaults are those that every run of the tests hunts. With -all-faults it takes some minutes.
var usualFaults = strings.Fields(`
	run/strict-or run/sub-swapped run/floor-division run/fun-is-recursive run/abs-dynamic-scope
	run/arguments-see-parameters run/const-aliases-variable run/closure-captures-store run/block-leaks-names
	run/value-parameter-aliases run/var-copied-in-and-out run/const-copies-vector run/operands-right-to-left
	check/if-arms-not-compared check/only-first-argument-checked check/fun-sees-itself
	check/else-block-unchecked check/var-parameter-takes-value check/left-index-unchecked check/while-counts-as-returning
`)

func TestEachPlantedFaultIsFoundAndShrunk(t *testing.T) {
	const defaultCount, mostTokens = 200, 60
	tokens := regexp.MustCompile(`->|-?\w+|\S`)
	hunted := 0
	for _, mode := range []string{"run", "check"} {
		list, err := exec.Command(student, "faults", mode).Output()
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(list)) {
			fields := strings.Fields(line)
			fault, level := fields[0], max(fields[1], "aps2")
			if !*allFaults && !slices.Contains(usualFaults, mode+"/"+fault) {
				continue
			}
			hunted++
			t.Run(mode+"/"+fault, func(t *testing.T) {
				config := map[string]func(string) Config{"run": evaluatorIs, "check": checkerIs}[mode](
					student + " " + mode + " -fault " + fault + " {}")
				config.Level = level
				config.Count = defaultCount
				r := compareWith(t.Context(), config)
				if !r.differs || r.err != nil {
					t.Fatalf("it is not found (error %v):\n%s", r.err, r)
				}
				for _, program := range r.programs() {
					if count := len(tokens.FindAllString(program, -1)); count > mostTokens {
						t.Errorf("%d tokens in\n%s", count, program)
					}
					if answerOf(program, mode) == answerOf(program, mode, "-fault", fault) {
						t.Errorf("the fault does not show in\n%s", program)
					}
				}
			})
		}
	}
	if hunted < len(usualFaults) {
		t.Errorf("the student has only %d of the faults", hunted)
	}
}

// answerOf is empty for a run that does not end.
func answerOf(program string, args ...string) string {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, student, args...)
	command.Stdin = strings.NewReader(program)
	output, _ := command.Output()
	return string(output)
}

func TestAMissingConstructHidesNoOtherFault(t *testing.T) {
	config := evaluatorIs(student + " run -lacks WHILE -fault floor-division")
	config.Count = 40
	r := compareWith(t.Context(), config)
	r.mustSay(t, "left out from here on: WHILE.", "[ ECHO (div ", "untested: LOOP0 LOOP1", "different: 2 programs")
}

func TestAnEarlierLevelIsSuggested(t *testing.T) {
	compareWith(t.Context(), evaluatorIs(student+" run -lacks VAR")).mustSay(t, "say --level aps0")
}

func TestOneEchoIsEnoughToFindAFault(t *testing.T) {
	for _, level := range []string{"aps0", "aps2"} {
		config := evaluatorIs(student + " run -one-echo -fault app-dynamic-scope")
		config.Level = level
		r := compareWith(t.Context(), config)
		r.mustSay(t, "several ECHOs, as in", " APP", "different")
		if program := r.programs()[0]; strings.Count(program, "ECHO") != 1 {
			t.Errorf("got\n%s", program)
		}
	}
}

func TestTheReportDoesNotDependOnTheJobs(t *testing.T) {
	config := evaluatorIs(student + " run -style banner-omega -fault app-dynamic-scope {}")
	config.Count = 20
	config.Jobs = 1
	alone := compareWith(t.Context(), config)
	config.Jobs = 5
	if together := compareWith(t.Context(), config); !alone.differs || together.String() != alone.String() {
		t.Errorf("one job gives\n%s\nand five give\n%s", alone, together)
	}
}
