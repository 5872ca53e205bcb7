//go:build unix

package compare

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"apsrepl/lang/engine"
	"apsrepl/lang/generate/sampler"
	"apsrepl/lang/rules"
	"apsrepl/lang/source"
)

// usualFaults are those that every run of the tests hunts. With -all-faults it takes some minutes.
var usualFaults = strings.Fields(`
	run/strict-or run/sub-swapped run/floor-division run/fun-is-recursive run/abs-dynamic-scope
	run/arguments-see-parameters run/const-aliases-variable run/closure-captures-store run/block-leaks-names
	run/value-parameter-aliases run/var-copied-in-and-out run/const-copies-vector run/operands-right-to-left
	check/if-arms-not-compared check/only-first-argument-checked check/fun-sees-itself
	check/else-block-unchecked check/var-parameter-takes-value check/left-index-unchecked check/while-counts-as-returning
`)

// A fault is a rule file of testdata/run or testdata/check. Its first comments give its level, its rule and its witness.
type fault struct {
	name    string // as in run/strict-if
	mode    string // run or check
	level   string // the lowest that can show it
	rule    string // that it gets wrong; the first, if it spoils several
	witness string // a program that shows it
}

func plantedFaults(t *testing.T) []fault {
	header := regexp.MustCompile(`^# .+\n# level: (.+)\n# rule: (.+)\n# witness: (.+)\n`)
	var faults []fault
	for _, mode := range []string{"run", "check"} {
		for _, path := range must(filepath.Glob("testdata/" + mode + "/*")) {
			fields := header.FindStringSubmatch(must(openFile(path)).Text())
			if fields == nil {
				t.Fatalf("%s does not start as the other faults do", path)
			}
			name := mode + "/" + strings.TrimSuffix(filepath.Base(path), rules.Extension)
			faults = append(faults, fault{name: name, mode: mode, level: fields[1], rule: fields[2], witness: fields[3]})
		}
	}
	return faults
}

// showsIn says whether a program prints something else with the fault, or fails only with it or only without.
func (f fault) showsIn(program string) bool {
	right := question{Mode: f.mode, Program: program}.answer()
	wrong := question{Mode: f.mode, Rules: []string{f.name}, Program: program}.answer()
	return !slices.Equal(right.Echoes, wrong.Echoes) || (right.Error == "") != (wrong.Error == "")
}

// levelOf is the lowest level whose grammar has a program.
func levelOf(t *testing.T, program string) string {
	for _, level := range []string{"aps0", "aps1", "aps1a", "aps2", "aps3"} {
		_, err := sampler.New(level).Read(t.Context(), source.New("witness.aps", program))
		if err == nil {
			return level
		}
	}
	return "no level"
}

func TestEachFaultShowsAtItsLevel(t *testing.T) {
	for _, f := range plantedFaults(t) {
		t.Run(f.name, func(t *testing.T) {
			if level := levelOf(t, f.witness); level != f.level {
				t.Errorf("the witness is in %s, not in %s", level, f.level)
			}
			isItsRule := func(rule *engine.Rule) bool {
				return rule.Name == f.rule && rule.Conclusion.Relation.Typing == (f.mode == "check")
			}
			if !slices.ContainsFunc(systemWith(nil).Rules, isItsRule) {
				t.Errorf("full has no rule %s", f.rule)
			}
			for _, mode := range []string{"check", "run"} {
				right := question{Mode: mode, Program: f.witness}.answer()
				if f.mode == "run" && right.Error != "" {
					t.Errorf("the witness fails with no fault: %s", right.Error)
				}
			}
			if !f.showsIn(f.witness) {
				t.Error("the fault does not show in its witness")
			}
		})
	}
}

func TestEachPlantedFaultIsFoundAndShrunk(t *testing.T) {
	const defaultCount, mostTokens = 200, 60
	tokens := regexp.MustCompile(`->|-?\w+|\S`)
	hunted := 0
	for _, f := range plantedFaults(t) {
		if !*allFaults && !slices.Contains(usualFaults, f.name) {
			continue
		}
		hunted++
		t.Run(f.name, func(t *testing.T) {
			t.Parallel()
			config := map[string]func(string) Config{"run": evaluatorIs, "check": checkerIs}[f.mode](
				student + " " + f.mode + " -rules " + f.name + " {}")
			config.Level = max(f.level, "aps2")
			config.Count = defaultCount
			r := compareWith(t.Context(), config)
			if !r.differs || r.err != nil {
				t.Fatalf("it is not found (error %v):\n%s", r.err, r)
			}
			for _, program := range r.programs() {
				if count := len(tokens.FindAllString(program, -1)); count > mostTokens {
					t.Errorf("%d tokens in\n%s", count, program)
				}
				if !f.showsIn(program) {
					t.Errorf("the fault does not show in\n%s", program)
				}
			}
		})
	}
	if hunted < len(usualFaults) {
		t.Errorf("testdata has only %d of the faults", hunted)
	}
}

func TestAMissingConstructHidesNoOtherFault(t *testing.T) {
	config := evaluatorIs(student + " run -rules dialects/lacks-WHILE -rules run/floor-division")
	config.Count = 40
	r := compareWith(t.Context(), config)
	r.mustSay(t, "left out from here on: WHILE.", "[ ECHO (div ", "untested: LOOP0 LOOP1", "different: 2 programs")
}

func TestAnEarlierLevelIsSuggested(t *testing.T) {
	compareWith(t.Context(), evaluatorIs(student+" run -rules dialects/lacks-VAR")).mustSay(t, "say --level aps0")
}

func TestOneEchoIsEnoughToFindAFault(t *testing.T) {
	for _, level := range []string{"aps0", "aps2"} {
		config := evaluatorIs(student + " run -rules dialects/one-echo -rules run/app-dynamic-scope")
		config.Level = level
		r := compareWith(t.Context(), config)
		r.mustSay(t, "several ECHOs, as in", " APP", "different")
		if program := r.programs()[0]; strings.Count(program, "ECHO") != 1 {
			t.Errorf("got\n%s", program)
		}
	}
}

func TestTheReportDoesNotDependOnTheJobs(t *testing.T) {
	config := evaluatorIs(student + " run -style banner-omega -rules run/app-dynamic-scope {}")
	config.Count = 20
	config.Jobs = 1
	alone := compareWith(t.Context(), config)
	config.Jobs = 5
	if together := compareWith(t.Context(), config); !alone.differs || together.String() != alone.String() {
		t.Errorf("one job gives\n%s\nand five give\n%s", alone, together)
	}
}
