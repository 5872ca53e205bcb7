package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// exportNames has a name for each format.
var exportNames = []string{"a.html", "a.txt", "a.tex", "a.json", "a.jsonl"}

func TestAnExportReplacesAnEarlierPageAndNoTree(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range exportNames {
		apsrepl("ECHO (div 1 0)\n:export " + name)
		earlier := readFile(t, name)
		_, errs, status := apsrepl("42\n:export " + name)
		isPage := name == "a.html"
		if (status == success) != isPage || (readFile(t, name) != earlier) != isPage {
			t.Errorf("%s: status %d\n%s", name, status, errs)
		}
	}
}

func TestOnlyAForcedExportReplacesOnesOwnWork(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range exportNames {
		apsrepl("VAR x int\n:export " + name)
		exported := readFile(t, name)
		edited := exported[:len(exported)/2] + "my note" + exported[len(exported)/2:]
		for _, own := range []string{"My notes\n", "My notes\n" + exported, exported + "\nMy notes\n", edited} {
			writeFile(t, name, own)
			_, errs, status := apsrepl("1\n:export " + name)
			if status != usageError || !strings.Contains(errs, ":export! "+name) || readFile(t, name) != own {
				t.Errorf("%s: status %d\n%s", name, status, errs)
			}
			_, errs, status = apsrepl("1\n:export! " + name)
			if status != success || readFile(t, name) == own {
				t.Errorf("%s, forced: status %d\n%s", name, status, errs)
			}
		}
	}
}

func TestTheExportSubcommandNeedsForceForAnyFileButItsPage(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "notes.txt", "My notes")
	_, errs, status := apsrepl("ECHO 1", "export", "-", "-o", "notes.txt")
	if status != usageError || !strings.Contains(errs, "--force") || readFile(t, "notes.txt") != "My notes" {
		t.Errorf("status %d\n%s", status, errs)
	}
	_, errs, status = apsrepl("ECHO 1", "export", "-", "-o", "notes.txt", "--force")
	if status != success || !strings.HasPrefix(readFile(t, "notes.txt"), "<!DOCTYPE html>") {
		t.Errorf("forced: status %d\n%s", status, errs)
	}
	_, errs, status = apsrepl("ECHO 4321", "export", "-", "-o", "notes.txt")
	if status != success || !strings.Contains(readFile(t, "notes.txt"), "ECHO 4321") {
		t.Errorf("again: status %d\n%s", status, errs)
	}
}

func TestNoExportNamesTheAuthorsFolders(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "private")
	must(t, os.Mkdir(folder, 0o755))
	library, program := filepath.Join(folder, "library.aps"), filepath.Join(folder, "program.aps")
	writeFile(t, library, "VAR x int; CONST c x; FUN f int [n:int] (add n c)")
	writeFile(t, program, "VAR y int; FUN g int [n:int] (f n); ECHO (g 1)")
	t.Chdir(t.TempDir())
	for _, name := range exportNames {
		apsrepl(":back\nSET y 1\n:continue\n:export "+name, library, program)
		exported := readFile(t, name)
		if strings.Contains(exported, "private") || name == "a.html" && !strings.Contains(exported, "called at program.aps:1") {
			t.Errorf("%s has a folder, or lacks the place of a call", name)
		}
	}
}

func TestATildeIsTheHome(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	writeFile(t, filepath.Join(home, "f.aps"), "ECHO 1")
	writeFile(t, filepath.Join(home, "lesson.txt"), "> ECHO 1")
	for _, args := range [][]string{
		{"~/f.aps"},
		{"run", "~/f.aps"},
		{"check", "~/f.aps", "~/f.aps"},
		{"demo", "~/lesson.txt"},
		{"export", "~/f.aps", "--output=~/f.html"},
	} {
		_, errs, status := apsrepl(":reload\n:export ~/f.txt", args...)
		if status != success {
			t.Errorf("%s: status %d\n%s", args, status, errs)
		}
	}
	for _, name := range []string{"f.html", "f.txt"} {
		_, err := os.Stat(filepath.Join(home, name))
		must(t, err)
	}
}
