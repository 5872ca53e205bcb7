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
