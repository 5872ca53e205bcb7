package main

import (
	"strings"
	"testing"
)

func TestALessonWritesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "victim.txt", "mine")
	writeFile(t, "lesson.txt", "> ECHO 1\n> :save! victim.txt\n> :save new.aps\n> :export! victim.txt\n> :export new.html")
	for _, args := range [][]string{{"demo", "lesson.txt"}, {"prompt"}} {
		_, errs, _ := apsrepl(":demo lesson.txt", args...)
		refusals := strings.Count(errs, "a lesson cannot write a file")
		if refusals != 4 || readFile(t, "victim.txt") != "mine" || len(glob(t, "*")) != 2 {
			t.Errorf("%s: the files are %s\n%s", args, glob(t, "*"), errs)
		}
	}
}

func TestALessonLeavesTheViewersWorkAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "lesson.txt", `Rough
> :undo
> ECHO 2
> :break f
> :delete 1
> :disable
> :reset
> :display 7
> :quit
> ECHO 3`)
	const work = "VAR x int; ECHO 1\n:break rule ECHO\n:watch x\n"
	for lesson, want := range map[string]string{
		"lesson.txt": "breakpoint 1: rule ECHO\nwatch 2: x (@0)\ndisplay 3: 7\nω = 1 · ε\n",
		"recursion":  "breakpoint 1: rule ECHO\nwatch 2: x (@0)\nω = 1 · ε\n",
	} {
		out, errs, status := apsrepl(work + ":demo " + lesson + "\n:break\n:out")
		if status != success || !strings.HasSuffix(out, want) {
			t.Errorf("%s: status %d\n%s%s", lesson, status, out, errs)
		}
	}
}

func TestAHeaderOfALessonMayBeTypedInManyWays(t *testing.T) {
	const inAPS0, inBOPL, inFull = "rules  aps0", "the language is bopl", "rules  full"
	t.Chdir(t.TempDir())
	for _, test := range []struct{ start, want, complaint string }{
		{"Title\nrules : aps0", inAPS0, ""},
		{"Title\nRULES\u00a0: APS 0.", inAPS0, ""},
		{"Title\n\n  rules=aps0", inAPS0, ""},
		{"\nrules: aps0\nTitle", inAPS0, ""},
		{"Title\nrules: aps0\nlang: aps", inAPS0, ""},
		{"Title\nLang: BOPL", inBOPL, ""},
		{"Title\nlang: bopl # objects", inBOPL, ""},
		{"Title\n\nSome prose.\n\nlanguage : bopl", inBOPL, ""},
		{"Title\nRules: each has a name", "Rules: each has a name", ""},
		{"Title\nLanguage: French", "Language: French", "lesson.txt:2: language cannot be french"},
		{"Title\nrules: aps9", inFull, "lesson.txt:2: rules cannot be aps9"},
		{"Title\n> 1\nrules: aps0", inFull, "lesson.txt:3: a header must come before"},
		{"Title\n\nLang: cobol", "", "lesson.txt:3: there is no language cobol"},
	} {
		writeFile(t, "lesson.txt", test.start+"\n> :set rules\n> :lang")
		out, errs, _ := apsrepl("", "demo", "lesson.txt")
		hasTitle := strings.HasPrefix(out, "Title\n") || test.want == ""
		if !hasTitle || !strings.Contains(out, test.want) || !strings.Contains(errs, test.complaint) || test.complaint == "" && errs != "" {
			t.Errorf("%q gives\n%s%s", test.start, out, errs)
		}
	}
}

func TestALessonLeavesTheViewersResetAndOptionsAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "lesson.txt", "> :set any 0\n> ECHO 9\n> :reset\n> :undo")
	out, errs, _ := apsrepl("ECHO 1\n:reset\n:demo lesson.txt\n:undo\n:out\n:set any")
	if !strings.HasSuffix(out, "undone: :reset\nω = 1 · ε\nany  off\n") {
		t.Error(out, errs)
	}
}

func TestALessonRunsNoEntryOfTheViewersAnew(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "f.aps", "VAR k int; SET k 5; ECHO k")
	writeFile(t, "lesson.txt", "> :back\n> SET k 77\n> :continue\n> :reload")
	out, errs, _ := apsrepl(":demo lesson.txt\n:out", "f.aps")
	if !strings.HasSuffix(out, "ω = 5 · ε\n") || strings.Count(errs, "out of a lesson's reach") != 2 {
		t.Error(out, errs)
	}
}
