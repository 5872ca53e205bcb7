//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestNoExportReplacesTheProgram(t *testing.T) {
	const program = "ECHO 1"
	t.Chdir(t.TempDir())
	writeFile(t, "program.txt", program)
	must(t, os.Symlink("program.txt", "soft.html"))
	must(t, os.Link("program.txt", "hard.html"))
	for _, path := range []string{"./program.txt", "soft.html", "hard.html"} {
		_, _, byFlag := apsrepl("", "export", "program.txt", "--force", "-o", path)
		_, _, byCommand := apsrepl("2\n:export! "+path, "program.txt")
		input, err := os.Open("program.txt")
		must(t, err)
		var screen strings.Builder
		byInput := run([]string{"export", "-", "--force", "-o", path}, input, &screen, &screen)
		input.Close()
		if byFlag != usageError || byCommand != usageError || byInput != usageError || readFile(t, path) != program {
			t.Errorf("%s: statuses %d, %d and %d", path, byFlag, byCommand, byInput)
		}
	}
}

func TestAWriteKeepsTheModeAndTheLinks(t *testing.T) {
	const mode fs.FileMode = 0o762 // which a usual umask would change
	t.Chdir(t.TempDir())
	writeFile(t, "old.aps", "")
	must(t, os.Chmod("old.aps", mode))
	must(t, os.Symlink("old.aps", "to-old"))
	must(t, os.Symlink("new.aps", "to-new"))
	_, errs, _ := apsrepl("ECHO 7\n:save! to-old\n:save to-new")
	for _, path := range []string{"old.aps", "new.aps"} {
		if !strings.Contains(readFile(t, path), "ECHO 7") {
			t.Errorf("%s is not written\n%s", path, errs)
		}
	}
	info, err := os.Stat("old.aps")
	must(t, err)
	if files := glob(t, "*"); info.Mode() != mode || len(files) != 5 {
		t.Errorf("the mode is %s, and the files are %s", info.Mode(), files)
	}
}

func TestANewFileGetsTheUsualMode(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "usual", "")
	apsrepl("ECHO 1\n:export new.html")
	usual, err := os.Stat("usual")
	must(t, err)
	page, err := os.Stat("new.html")
	must(t, err)
	if page.Mode() != usual.Mode() {
		t.Errorf("the mode is %s, want %s", page.Mode(), usual.Mode())
	}
}

func TestAReadOnlyFileStays(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "kept", "mine")
	must(t, os.Chmod("kept", 0o444))
	_, errs, status := apsrepl("ECHO 1\n:save! kept\n:export! kept")
	if status != usageError || strings.Count(errs, "read-only") != 2 || readFile(t, "kept") != "mine" {
		t.Errorf("status %d\n%s", status, errs)
	}
}

func TestAWriteThatFailsHalfWayLeavesNoTrace(t *testing.T) {
	folder := t.TempDir()
	writeFile(t, folder+"/old.html", "mine")
	for _, name := range []string{"old.html", "new.html"} {
		export := process(t, "export", "fact.aps", "--force", "-o", folder+"/"+name)
		limited := exec.Command("sh", append([]string{"-c", `ulimit -f 1; exec "$@"`, "sh"}, export.Args...)...)
		limited.Env = export.Env
		limited.Dir = export.Dir
		screen, _ := limited.CombinedOutput()
		files := glob(t, folder+"/*")
		if !strings.Contains(string(screen), "cannot write") || len(files) != 1 || readFile(t, files[0]) != "mine" {
			t.Errorf("%s: the files are %s\n%s", name, files, screen)
		}
	}
}

func TestAPageSentToTheStandardOutputIsAddedToItAlone(t *testing.T) {
	log, err := os.Create(t.TempDir() + "/log")
	must(t, err)
	defer log.Close()
	log.WriteString("before\n")
	cmd := process(t, "export", "fact.aps", "-o", "/dev/stdout")
	cmd.Stdout = log
	must(t, cmd.Run())
	got := readFile(t, log.Name())
	if !strings.HasPrefix(got, "before\n<!DOCTYPE html>") || !strings.HasSuffix(got, "</html>\n") {
		t.Errorf("%.100s…", got)
	}
}
