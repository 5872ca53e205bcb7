//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fakeEditor is a script that notes its arguments and its file in a log, and then saves a text.
func fakeEditor(t *testing.T, saves string) (editor, log string) {
	folder := filepath.Join(t.TempDir(), "my editor")
	must(t, os.Mkdir(folder, 0o755))
	editor = filepath.Join(folder, "edit")
	log = filepath.Join(folder, "log")
	script := `#!/bin/sh
for file; do printf '(%s)' "$file" >> "LOG"; done
cat "$file" >> "LOG"
printf '%s\n' 'SAVES' > "$file"
`
	script = strings.NewReplacer("LOG", log, "SAVES", saves).Replace(script)
	must(t, os.WriteFile(editor, []byte(script), 0o755))
	return editor, log
}

func TestEditOpensTheLastFileAtItsErrorAndReloadsIt(t *testing.T) {
	t.Chdir(t.TempDir())
	const path = "-a b; $(touch x).aps"
	writeFile(t, path, "[ ECHO 1;\n  ECHO true ]")
	editor, log := fakeEditor(t, "ECHO 42")
	t.Setenv("VISUAL", "'"+editor+"' --wait")
	out, _, _ := apsrepl(":load " + path + "\n:edit\n:edit\n:out\n")
	if !strings.HasSuffix(out, "ω = 42 · ε\n") {
		t.Errorf("the output is\n%s", out)
	}
	want := "(--wait)(+2)(./" + path + ")[ ECHO 1;\n  ECHO true ](--wait)(./" + path + ")ECHO 42\n"
	if got := readFile(t, log); got != want {
		t.Errorf("the editor got %q, want %q", got, want)
	}
}

func TestEditWithNoFileOpensTheLastEntry(t *testing.T) {
	editor, log := fakeEditor(t, "ECHO (add 1\n2)")
	t.Setenv("VISUAL", "")
	t.Setenv("EDITOR", editor)
	out, _, _ := apsrepl("ECHO true\n:edit\nECHO 4\n")
	if out != "3\n4\n" || !strings.HasSuffix(readFile(t, log), ".aps)ECHO true\n") {
		t.Errorf("the output is %q, and the editor got %q", out, readFile(t, log))
	}
}

func TestAnEditorThatFailsRunsNothing(t *testing.T) {
	t.Setenv("VISUAL", "false")
	out, errs, status := apsrepl("ECHO 1\n:edit\n")
	if out != "1\n" || !strings.Contains(errs, "the editor false has failed") || status == success {
		t.Errorf("status %d\n%s%s", status, out, errs)
	}
}

func TestALessonCannotStartAnEditor(t *testing.T) {
	t.Chdir(t.TempDir())
	editor, log := fakeEditor(t, "ECHO 1")
	t.Setenv("VISUAL", editor)
	writeFile(t, "lesson.txt", "A lesson\n> :edit f.aps\n")
	_, errs, _ := apsrepl("", "demo", "lesson.txt")
	if _, err := os.Stat(log); err == nil || !strings.Contains(errs, "a lesson cannot") {
		t.Errorf("the editor has run, or there is no error: %s", errs)
	}
}

const ctrlXCtrlE = "\x18\x05"

func TestCtrlXCtrlEEditsTheEntryBeingTyped(t *testing.T) {
	editor, log := fakeEditor(t, "ECHO (add 1\n  2)")
	s := sit(t, "VISUAL="+editor)
	s.press("IF true [\r", "...>")
	s.press("ECHO 5"+ctrlXCtrlE, "aps> ECHO (add 1\n...>   2)\n3\naps>")
	if got := readFile(t, log); !strings.HasSuffix(got, ")IF true [\n  ECHO 5\n") {
		t.Errorf("the editor got %q", got)
	}
}

func TestTheTextComesBackIfTheEditorFails(t *testing.T) {
	s := sit(t, "VISUAL=false")
	s.press("ECHO 5"+ctrlXCtrlE, "nothing runs\naps> ECHO 5")
	s.press("\r", "5\naps>")
}

func TestAFurtherLineStartsIndented(t *testing.T) {
	s := sit(t)
	s.press("IF true [\r", "...>")
	s.press("ECHO (add 1\r", "...>   ECHO (add 1\n...>")
	s.press("2)\r", "...>     2)\n...>")
	s.press("] [ ]\r", "...> ] [ ]\n3\naps>")
}

func TestOnlyLookingAtTheFileKeepsTheStop(t *testing.T) {
	t.Setenv("VISUAL", "true")
	out, errs, _ := apsrepl(":step\n:edit\n:where\n", "debug", programs+"/fact.aps")
	if !strings.HasSuffix(out, "fact.aps:4:3\n") {
		t.Errorf("%s%s", out, errs)
	}
}

func TestEditingAnEarlierFileReloadsIt(t *testing.T) {
	editor, _ := fakeEditor(t, "ECHO 11")
	t.Setenv("VISUAL", editor)
	t.Chdir(t.TempDir())
	writeFile(t, "a.aps", "ECHO 10")
	writeFile(t, "b.aps", "ECHO 20")
	out, errs, _ := apsrepl("ECHO 30\n:edit a.aps\n:out", "a.aps", "b.aps")
	if !strings.HasSuffix(out, "ω = 30 · 20 · 11 · ε\n") {
		t.Error(out, errs)
	}
}

// oneRules has (one) give an integer, by a rule on its line 8.
func oneRules(rule string) string {
	const start = "extends aps1-2022\nsyntax\n  Expr ::= (one)\ntyping\n  (one) Γ ⊢Expr (one) : int\n\nevaluation\n"
	return start + "  (one) " + rule
}

var (
	rightRules    = oneRules("ρ, σ ⊢Expr (one) ⇝ inZ(1)")
	stuckRules    = oneRules("if 2 < 1 then ρ, σ ⊢Expr (one) ⇝ inZ(1)")
	misspeltRules = oneRules("ρ, σ ⊢Expr (one) ⇝ inZ(n)")
)

func TestEditOpensTheRuleWhereARunGotStuck(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "top.rules", `extends "one.rules"`)
	writeFile(t, "one.rules", stuckRules)
	writeFile(t, "a.aps", "[ECHO (one)]")
	editor, log := fakeEditor(t, rightRules)
	t.Setenv("VISUAL", editor)
	out, errs, _ := apsrepl(":edit\n:out", "--rules", "top.rules", "a.aps")
	if !strings.HasPrefix(readFile(t, log), "(+8)(one.rules)") || !strings.HasSuffix(out, "ω = 1 · ε\n") {
		t.Error(readFile(t, log), out, errs)
	}
}

func TestASlipInTheEditedRulesLosesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "one.rules", rightRules)
	editor, _ := fakeEditor(t, misspeltRules)
	t.Setenv("VISUAL", editor)
	out, errs, _ := apsrepl("ECHO (one)\n:edit\nECHO (add (one) 1)\n:out", "--rules", "one.rules")
	if !strings.Contains(errs, "one.rules:8:") || !strings.HasSuffix(out, "ω = 2 · 1 · ε\n") {
		t.Error(out, errs)
	}
}

func TestASlipAtStartUpIsMendedAtThePrompt(t *testing.T) {
	rules := filepath.Join(t.TempDir(), "one.rules")
	program := filepath.Join(t.TempDir(), "a.aps")
	writeFile(t, rules, misspeltRules)
	writeFile(t, program, "[ECHO (mul (one) 123456)]")
	editor, _ := fakeEditor(t, rightRules)
	s := sitWith(t, setup{columns: usualColumns, args: []string{"--rules", rules, program}, env: []string{"VISUAL=" + editor}})
	s.press(":edit\r:out\r", "ω = 123456 · ε\naps>")
}

func TestUpRecallsTheEntryThatFailedUnderTheOldRules(t *testing.T) {
	rules := filepath.Join(t.TempDir(), "one.rules")
	writeFile(t, rules, stuckRules)
	editor, _ := fakeEditor(t, rightRules)
	s := sitWith(t, setup{columns: usualColumns, args: []string{rules}, env: []string{"VISUAL=" + editor}})
	s.press("(one)\r:edit\r", "the entry that failed\naps>")
	s.press("\x1b[A\r", "- : int = 1\naps>")
}
