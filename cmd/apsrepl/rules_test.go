package main

import (
	"path/filepath"
	"strings"
	"testing"

	"apsrepl/lang/rules"
)

func TestAPrintedSystemReadsBackAndGivesTheSameTrees(t *testing.T) {
	folder := t.TempDir()
	program := filepath.Join(folder, "a.aps")
	writeFile(t, program, "[FUN REC f int [n:int] (if (lt n 1) 7 (f (sub n 1))); ECHO (f 1)]")
	for _, name := range rules.OfAPS {
		printed, _, _ := apsrepl("", "rules", name)
		path := filepath.Join(folder, name+rules.Extension)
		writeFile(t, path, printed)
		for _, flag := range []string{"--types", "--format=text"} {
			want, _, _ := apsrepl("", "derive", flag, "--rules", name, program)
			got, errs, status := apsrepl("", "derive", flag, "--rules", path, program)
			if got != want || status != success {
				t.Errorf("%s, read back, with %s: %s\n%s", name, flag, errs, firstDifference(want, got))
			}
		}
	}
}

func TestASheetWithNoNameIsThatOfTheRulesInUse(t *testing.T) {
	for flag, title := range map[string]string{"--strict": "full", "--rules=imp": "imp", "--lang=bopl": "bopl"} {
		sheet, errs, _ := apsrepl("", "rules", "--format=latex", flag)
		if !strings.Contains(sheet, `\LARGE `+title) || !strings.HasSuffix(sheet, "\\end{document}\n") {
			t.Errorf("with %s, there is no whole sheet of %s: %s", flag, title, errs)
		}
	}
}

func TestTheLastLineAndTheStatusOfATestOfRules(t *testing.T) {
	for _, c := range []struct {
		args   string
		status int
		ending string
	}{
		{"for --count 40 --seed 3", success, "no fault in 40 programs\n"},
		{"--rules imp --count 1", success, "no fault in 1 program\n"},
		{"../../lang/rules/testdata/dynamic.rules", runtimeError, "\nfault: this program is well typed, but gets stuck\n"},
		{"../../testdata/programs/spoilt.rules", runtimeError, "\nfault: two rules disagree on this program\n"},
		{"../../testdata/programs/fact.aps", syntaxError, ""},
		{"for --count 0", usageError, ""},
		{"for --format latex", usageError, ""},
	} {
		out, errs, status := apsrepl("", append([]string{"rules", "--test"}, strings.Fields(c.args)...)...)
		if status != c.status || !strings.HasSuffix(out, c.ending) || (errs == "") != (c.ending != "") {
			t.Errorf("%s has the status %d\n%s%s", c.args, status, out, errs)
		}
	}
}
