package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// exportNames has a name for each format.
var exportNames = []string{"a.html", "a.txt", "a.tex", "a.json", "a.jsonl"}

func TestAnExportReplacesAnEarlierOne(t *testing.T) {
	entries := []string{
		"1",
		"1\nECHO true",
		"ECHO (div 1 0)",
		"VAR x int\n[SET x 1; ECHO x]",
		":debug ECHO 1; ECHO 2\n:step",
		":lang arith\n1+2",
		":lang bopl\n1+2",
		":load " + programs + "/race.bopl",
		":load " + programs + "/rounds.aps",
		":set rules lecture2\n:load " + programs + "/week2.aps",
		":set rules aps0\nCONST f (int * int -> int) add",
		":set rules aps1\nVAR x int; SET x 1",
		":set rules aps2\nCONST v (vec int) (alloc 2)",
		"VAR x int\n:load " + programs + "/fact.aps",
	}
	for _, entry := range entries {
		for _, name := range exportNames {
			path := filepath.Join(t.TempDir(), name)
			apsrepl(entry + "\n:export " + path)
			earlier := readFile(t, path)
			_, errs, status := apsrepl("42\n:export " + path)
			if status != success || readFile(t, path) == earlier {
				t.Errorf("%s of %q: %s\n%.2000s", name, entry, errs, earlier)
			}
		}
	}
}

func TestOnlyAForcedExportReplacesOnesOwnWork(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range exportNames {
		apsrepl("VAR x int\n:export " + name)
		exported := readFile(t, name)
		for _, own := range []string{"My notes\n", "My notes\n" + exported, exported + "\nMy notes\n"} {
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

func TestTheExportSubcommandReplacesAnyOtherFile(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "notes.html", "My notes")
	_, errs, status := apsrepl("ECHO 1", "export", "-", "-o", "notes.html")
	if status != success || !strings.HasPrefix(readFile(t, "notes.html"), "<!DOCTYPE html>") {
		t.Errorf("status %d\n%s", status, errs)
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
